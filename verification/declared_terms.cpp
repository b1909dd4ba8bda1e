#include "verification/declared_terms.hpp"

#include "solver/detail/formula/expression.hpp"
#include "solver/detail/laws/spectrum.hpp"
#include "verification/measures.hpp"
#include "verification/tolerance.hpp"

namespace relaxcheck::detail {
namespace {

std::vector<Expression> entropy_slopes(const LawSpec& law) {
  const std::size_t size = law.components();
  const std::vector<Expression> variables = Expression::variables(size + 3);
  std::vector<Expression> all{law.entropy ? Expression(law.entropy, variables) : Expression()};
  if (!law.entropy) return all;
  for (std::size_t n = 0; n < size * size; ++n)
    all.push_back(all[0].derivative(n / size).derivative(n % size));
  for (const Expression& flux : expressions_of(law.fluxes, variables)) {
    for (std::size_t c = 0; c < size; ++c) all.push_back(flux.derivative(c));
  }
  return all;
}

}  // namespace

DeclaredTerms::DeclaredTerms(const LawSpec& law)
    : law_(law),
      fluxes_(Expression::shared_formula(
          expressions_of(law.fluxes, Expression::variables(law.components() + 3)))),
      slopes_(Expression::shared_formula(entropy_slopes(law))) {}

std::string DeclaredTerms::wrong_mirror(std::vector<double> state) const {
  const std::size_t size = law_.components();
  state.resize(size + 3);
  const std::vector<double> flux = fluxes_.results_at(state);
  for (std::size_t axis = 0; axis < law_.mirrors.size(); ++axis) {
    std::vector<double> image = state;
    std::vector<double> signs(size, 1);
    for (const std::size_t c : law_.mirrors[axis]) image[c] *= signs[c] = -1;
    const std::vector<double> mirrored = fluxes_.results_at(image);
    for (std::size_t n = 0; n < flux.size(); ++n) {
      const double expected = (n / size == axis ? -1 : 1) * signs[n % size] * flux[n];
      if (std::abs(mirrored[n] - expected) > worst_user_rounding(largest_magnitude(flux)))
        return std::string("the mirror across ") + "xyz"[axis] +
               " is not one of the law: it takes the flux of " + law_.variables[n % size] + " from " +
               brief(flux[n]) + " to " + brief(mirrored[n]) + ", and not to " + brief(expected);
    }
    const double entropy = slopes_.results_at(state)[0];
    if (std::abs(slopes_.results_at(image)[0] - entropy) > worst_user_rounding(std::abs(entropy) + 1))
      return "the mirror changes the entropy";
  }
  return "";
}

std::string DeclaredTerms::wrong_entropy(std::vector<double> state) const {
  if (!law_.entropy) return "";
  const std::size_t size = law_.components();
  state.resize(size + 3);
  const std::vector<double> values = slopes_.results_at(state);
  if (!is_finite(largest_magnitude(values))) return "the entropy has no finite value";
  const std::span<const double> hessian(&values[1], size * size);
  const Spectrum curvatures = spectrum_of(hessian, size);
  if (curvatures.radius == 0 || curvatures.real_parts[0] < -worst_user_rounding(curvatures.radius))
    return "the entropy is not convex: its Hessian has the eigenvalue " + brief(curvatures.real_parts[0]);
  for (std::size_t axis = 0; axis < law_.dimensions; ++axis) {
    const double* const jacobian = &values[1 + (axis + 1) * size * size];
    std::vector<double> product(size * size);
    for (std::size_t n = 0; n < product.size() * size; ++n)
      product[n / size] +=
          hessian[n / size / size * size + n % size] * jacobian[n % size * size + n / size % size];
    for (std::size_t n = 0; n < product.size(); ++n) {
      if (std::abs(product[n] - product[n % size * size + n / size]) >
          worst_user_rounding(largest_magnitude(product)))
        return std::string("the entropy has no flux along ") + "xyz"[axis] +
               ", since its Hessian times the Jacobian is not symmetric in " + law_.variables[n / size] +
               " and " + law_.variables[n % size];
    }
  }
  return "";
}

}  // namespace relaxcheck::detail
