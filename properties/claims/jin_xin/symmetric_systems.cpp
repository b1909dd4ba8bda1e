// Jin and Xin 1995, the remarks (ii) on Propositions 2.1 and 2.2: where the genuine eigenvalues serve.
#include "properties/claims/vocabulary.hpp"
#include "solver/detail/formula/dual.hpp"

namespace relaxcheck::detail {
namespace {

/// A state of a scalar law, with the second derivative of an entropy there.
struct ScalarEntropyState : LineSetting {
  Exact u;
  Exact curvature;

  void fields(Fields& fields) {
    LineSetting::fields(fields);
    fields.required("u", u);
    fields.positive("curvature", curvature);
  }
};

Claim scalar_condition_is_lius() {
  return ClaimOn<ScalarEntropyState>{
      .id = "jin-xin.cond-2.10.scalar",
      .source = "Jin and Xin 1995, Proposition 2.1, remark (ii)",
      .statement = "For a scalar law, with any entropy, (2.10) is the subcharacteristic condition (1.4).",
      .hypotheses = {flux_among(smooth_fluxes)},
      .conclusion = ConclusionOn<ScalarEntropyState>::algebraic(
          "$a − λμ = (c − f′)(c + f′)$, for $λ = |η″f′|$ and $μ = |f′/η″|$",
          []<class T>(CaseChecker<T>& checker, const ScalarEntropyState& input) {
            const T slope = Differentiator<T>(input.flux())(from_exact<T>(input.u)).slope;
            const T curvature = from_exact<T>(input.curvature);
            const T c = from_exact<T>(input.speed);
            checker.equal("difference of the two sides",
                          {square(c) - magnitude(T(curvature * slope)) * magnitude(T(slope / curvature))},
                          {(c - slope) * (c + slope)}, T(square(c) + square(slope)), 4);
          }),
      .generate =
          [](Draw& draw) {
            ScalarEntropyState input{case_with(draw_smooth_flux(draw), {}, 1), draw.fraction(-16, 16, 8),
                                     draw.fraction(1, 32, 8)};
            input.speed = draw.fraction(1, 16, 4);
            return input;
          },
      .counts = {200, 50}};
}

/// Three equations in two dimensions. Each Jacobian is a diagonal matrix between two like reflections, so it
/// is symmetric and its eigenvalues are known. The lists have three entries for x, and then three for y.
struct SymmetricSystem {
  std::vector<Exact> eigenvalues;
  /// The reflection takes (1, p, q) to its negative; these are p and q for each axis.
  std::vector<Exact> normals;
  std::vector<Exact> a;
  std::vector<Exact> gradient;

  void fields(Fields& fields) {
    fields.required("eigenvalues", eigenvalues);
    fields.required("normals", normals);
    fields.required("a", a);
    fields.required("gradient", gradient);
    sized("eigenvalues", eigenvalues, 6);
    sized("normals", normals, 4);
    sized("a", a, 2);
    sized("gradient", gradient, 6);
  }

  template <class T>
  std::array<T, 3> reflected(std::size_t axis, std::array<T, 3> x) const {
    const std::array<T, 3> normal{T(1), from_exact<T>(normals[2 * axis]),
                                  from_exact<T>(normals[2 * axis + 1])};
    const T share =
        2 * (x[0] + normal[1] * x[1] + normal[2] * x[2]) / (1 + square(normal[1]) + square(normal[2]));
    for (std::size_t c = 0; c < 3; ++c) x[c] -= share * normal[c];
    return x;
  }

  Exact sum_of_2_25() const {
    Exact sum = 0;
    for (std::size_t axis = 0; axis < 2; ++axis)
      sum += square(largest_magnitude(std::vector(&eigenvalues[3 * axis], &eigenvalues[3 * axis] + 3))) /
             a[axis];
    return sum;
  }
};

template <class T>
void check_symmetric_form(CaseChecker<T>& checker, const SymmetricSystem& input) {
  std::array<T, 3> moved{T(0), T(0), T(0)};
  T damping(0);
  for (std::size_t axis = 0; axis < 2; ++axis) {
    std::array<T, 3> x;
    for (std::size_t c = 0; c < 3; ++c) x[c] = from_exact<T>(input.gradient[3 * axis + c]);
    damping += from_exact<T>(input.a[axis]) * (square(x[0]) + square(x[1]) + square(x[2]));
    x = input.reflected(axis, x);
    for (std::size_t c = 0; c < 3; ++c) x[c] *= from_exact<T>(input.eigenvalues[3 * axis + c]);
    std::ranges::transform(moved, input.reflected(axis, x), moved.begin(), std::plus<T>());
  }
  checker.at_most("square of the sum of F' times the gradient",
                  square(moved[0]) + square(moved[1]) + square(moved[2]), damping, damping, 16);
}

// Half of the cases have one eigenvector for both axes, and the gradient along it that is worst.
SymmetricSystem draw_symmetric_system(Draw& draw) {
  SymmetricSystem input{draw_values(draw, 6, {-2, 2}),
                        draw_values(draw, 4, {-2, 2}),
                        {draw.integer(1, 8), draw.integer(1, 8)},
                        draw_values(draw, 6, {-2, 2})};
  const bool worst = draw.one_in(2);
  for (std::size_t axis = 0; axis < 2; ++axis) {
    input.eigenvalues[3 * axis] = draw.fraction(8, 16, 4);
    if (!worst) continue;
    std::copy_n(input.normals.begin(), 2 * axis, input.normals.begin() + 2);
    std::ranges::copy(input.reflected<Exact>(0, {input.eigenvalues[3 * axis] / input.a[axis], 0, 0}),
                      &input.gradient[3 * axis]);
  }
  const Exact factor = input.sum_of_2_25() / draw.share();
  for (Exact& a : input.a) a *= factor;
  return input;
}

Claim symmetric_systems_dissipate() {
  return ClaimOn<SymmetricSystem>{
      .id = "jin-xin.prop-2.2.symmetric",
      .source = "Jin and Xin 1995, Proposition 2.2, remark (ii)",
      .statement = "For a symmetric system, (2.25) serves with the genuine eigenvalues.",
      .hypotheses =
          {{.text = "$∑_i (λ^{(i)})^2/a_i ≤ 1$, for the spectral radii $λ^{(i)}$ of the symmetric $F_i′$",
            .holds =
                [](const SymmetricSystem& input) {
                  return std::ranges::min(input.a) > 0 && input.sum_of_2_25() <= 1;
                },
            .name = "subcharacteristic",
            .drop = [](SymmetricSystem& input, Draw&) { input.a[0] /= 16; }}},
      .conclusion = ConclusionOn<SymmetricSystem>::algebraic(
          "(2.19) holds: $|∑_i F_i′ y_i|^2 ≤ ∑_i a_i |y_i|^2$",
          []<class T>(CaseChecker<T>& checker, const SymmetricSystem& input) {
            check_symmetric_form(checker, input);
          }),
      .generate = draw_symmetric_system,
      .counts = {500, 100}};
}

}  // namespace

Claims jin_xin_symmetric_systems() { return {scalar_condition_is_lius(), symmetric_systems_dissipate()}; }

}  // namespace relaxcheck::detail
