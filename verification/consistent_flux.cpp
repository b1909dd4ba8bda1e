#include "verification/consistent_flux.hpp"

#include "solver/detail/laws/states.hpp"
#include "solver/detail/schemes/numerical_flux.hpp"
#include "solver/detail/text/names.hpp"
#include "verification/measures.hpp"
#include "verification/tolerance.hpp"

namespace relaxcheck::detail {

std::vector<High> on_constant_data(const Formula& numerical_flux, const Law<High>& law,
                                   const std::vector<High>& u, const High& speed, const High& lambda) {
  std::vector<High> found(u.size());
  FaceRow<High> row{.speed = {&speed}, .damping = {&lambda}, .face_v = found.data(), .count = u.size()};
  row.u.fill(u.data());
  NumericalFlux<High>(numerical_flux, law).faces(row);
  return found;
}

void require_consistent(const Formula& numerical_flux, const Formula& flux, const std::array<Exact, 2>& range,
                        const Exact& speed, const Exact& lambda) {
  constexpr long parts = 256;
  const auto law = make_law<High>(scalar_law(flux));

  const High c = from_exact<High>(speed);
  const High dt_over_dx = from_exact<High>(lambda);
  const High reach = from_exact<High>(magnitude(range[0]) + magnitude(range[1]));
  std::vector<Exact> values;
  for (long n = 0; n <= parts; ++n) values.push_back(range[1] - (range[1] - range[0]) * ratio(n, parts));
  const std::vector<High> u = from_exact<High>(values);
  const std::vector<High> fluxes = on_constant_data(numerical_flux, *law, u, c, dt_over_dx);
  const Evaluator<High> f(flux);
  for (std::size_t n = 0; n < u.size(); ++n) {
    const Exact& value = values[n];
    const High wanted = f(u[n]);
    const High& found = fluxes[n];
    const High size = magnitude(wanted) + (c + 1 / dt_over_dx) * reach;
    if (!is_finite(wanted) || magnitude(High(found - wanted)) <= round_off(size)) continue;
    const std::string where = "the numerical flux is not consistent with f = " + flux->text +
                              ": with u = " + brief(value) + " in every cell";
    if (!is_finite(found))
      throw InputError(where +
                       " it has no value; guard a quotient as in if(ur-ul, (f(ur)-f(ul))/(ur-ul), 0), or "
                       "write a limiter with minmod");
    throw InputError(where + ", c = " + brief(speed) + " and lambda = " + brief(lambda) + " it gives " +
                     brief(to_double(found), 15) + ", and f(u) is " + brief(to_double(wanted), 15));
  }
}

template <class T>
std::vector<T> flux_between(const Formula& two_point_flux, const Law<T>& law,
                            const std::array<std::vector<T>, 2>& states, const T& speed, const T& lambda) {
  std::vector<T> flux(law.components());
  std::array<Rows<const T>, 2> sides{};
  Rows<T> results{};
  for (std::size_t c = 0; c < flux.size(); ++c)
    std::tie(sides[0][c], sides[1][c], results[c]) = std::tuple(&states[0][c], &states[1][c], &flux[c]);
  NumericalFlux<T>(two_point_flux, law)
      .two_point_faces(sides, {.speed = {&speed}, .damping = {&lambda}, .count = 1}, results);
  return flux;
}

void require_consistent(const Formula& two_point_flux, const LawSpec& spec) {
  const auto law = make_law<High>(spec);
  for (const long flow : {1, -3, 0, 11}) {
    std::vector<High> state(law->components(), High(flow) / 4);
    state[0] = High(5) / 4;
    for (std::size_t c = 2; c < state.size(); ++c) state[c] = High(c + 1) / 7;
    std::vector<std::string> values;
    for (const High& value : state) values.push_back(brief(to_double(value)));
    law->to_conserved(state);
    Columns<High> cell;
    for (const High& value : state) cell.push_back({value});
    const Columns<High> wanted = fluxes_of(*law, 1, cell);
    const std::vector<High> found =
        flux_between<High>(two_point_flux, *law, {state, state}, 16, High(1) / 32);
    for (std::size_t c = 0; c < found.size(); ++c) {
      if (magnitude(High(found[c] - wanted[c][0])) <=
          round_off(High(64 * (largest_magnitude(state) + magnitude(wanted[c][0])))))
        continue;
      throw InputError("the numerical flux is not consistent: with the primitive state (" + joined(values) +
                       ") on both sides, that of " + law->conserved_names()[c] + " is " +
                       brief(to_double(found[c]), 15) + ", and the law's is " +
                       brief(to_double(wanted[c][0]), 15));
    }
  }
}

template std::vector<double> flux_between(const Formula&, const Law<double>&,
                                          const std::array<std::vector<double>, 2>&, const double&,
                                          const double&);
template std::vector<High> flux_between(const Formula&, const Law<High>&,
                                        const std::array<std::vector<High>, 2>&, const High&, const High&);
template std::vector<Exact> flux_between(const Formula&, const Law<Exact>&,
                                         const std::array<std::vector<Exact>, 2>&, const Exact&,
                                         const Exact&);

}  // namespace relaxcheck::detail
