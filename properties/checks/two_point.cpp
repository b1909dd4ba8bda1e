// A fluid's two-point flux is consistent, is symmetric, or conserves entropy.
#include "properties/conclusions/two_point.hpp"

#include "properties/checks/parts.hpp"
#include "properties/settings/remedies.hpp"
#include "solver/detail/laws/states.hpp"

namespace relaxcheck::detail {
namespace {

template <class T>
void check_consistency(CaseChecker<T>& checker, const GridCase& input) {
  const CellPairs<T> pairs(checker, input);
  const Columns<T> own = fluxes_of(*pairs.run.domain.law, 1, pairs.run.state);
  for (std::size_t n = 0; n < pairs.cells(); ++n) {
    const std::vector<T> flux = pairs.flux(n, n);
    for (std::size_t c = 0; c < flux.size(); ++c)
      checker.at_most(
          ("distance of the flux of " + pairs.name(c) + " between equal states from the law's").c_str(),
          magnitude(T(flux[c] - own[c][n])), T(0), pairs.sizes[c], 4, n);
  }
}

template <class T>
void check_symmetry(CaseChecker<T>& checker, const GridCase& input) {
  const CellPairs<T> pairs(checker, input);
  for (std::size_t n = 0; n + 1 < pairs.cells(); ++n) {
    const std::vector<T> flux = pairs.flux(n, n + 1);
    const std::vector<T> swapped = pairs.flux(n + 1, n);
    for (std::size_t c = 0; c < flux.size(); ++c)
      checker.at_most(
          ("change in the flux of " + pairs.name(c) + " as a cell and the next trade places").c_str(),
          magnitude(T(flux[c] - swapped[c])), T(0), pairs.sizes[c], 4, n);
  }
}

template <class T>
void check_entropy_conservation(CaseChecker<T>& checker, const GridCase& input) {
  const CellPairs<T> pairs(checker, input);
  if (input.has_energy()) checker.confirm_at_most_in(Precision::high);
  const auto variables_of = [&](std::size_t cell) {
    std::vector<T> state = cell_of(pairs.run.state, cell);
    pairs.run.domain.law->to_primitive(state);
    return entropy_variables(state, from_exact<T>(input.parameters.at(0)), [](const T& value) -> T {
      using std::log;
      if constexpr (!is_algebraic<T>) return log(value);
      throw InputError("the entropy of a gas has no value in fractions");
    });
  };
  for (std::size_t n = 0; n + 1 < pairs.cells(); ++n) {
    const std::vector<T> left = variables_of(n);
    const std::vector<T> right = variables_of(n + 1);
    const std::vector<T> flux = pairs.flux(n, n + 1);
    T residual = left.back() - right.back();
    T size = magnitude(left.back()) + magnitude(right.back());
    for (std::size_t c = 0; c < flux.size(); ++c) {
      residual += (right[c] - left[c]) * flux[c];
      size += (magnitude(left[c]) + magnitude(right[c])) * pairs.sizes[c];
    }
    const char* const quantity = "entropy that the face after a cell produces, [v].F - [psi],";
    residual < 0 ? checker.at_least(quantity, residual, T(0), size, 8, n)
                 : checker.at_most(quantity, residual, T(0), size, 8, n);
  }
}

Obstacle needs_a_two_point_flux(const CheckSpec& spec) {
  return {spec.method && spec.method->numerical_flux && spec.has_momentum() ? ""
                                                                            : remedy::needs_two_point_flux};
}

bool has_entropy_variables(const std::string& law, std::size_t dimensions) {
  return dimensions == 1 && (law == "euler" || law == "shallow-water");
}

Property two_point_property(const ClaimOn<GridCase>& claim) {
  return {.claim = claim_on_steps(
              claim, {"admissible states", [](const GridCase& input) { return input.has_momentum(); }}),
          .draw = one_step_from(fill_moderate),
          .obstacle = needs_a_two_point_flux,
          .takes = all_but_own_inflow};
}

}  // namespace

Property consistency_property() {
  Property property = two_point_property(
      {.id = "consistency",
       .statement = "Between equal states, the two-point flux is the law's.",
       .conclusion = GridConclusion::algebraic("$F(U, U) = f(U)$",
                                               []<class T>(CaseChecker<T>& checker, const GridCase& input) {
                                                 check_consistency(checker, input);
                                               })});
  property.claim.informative = nullptr;
  return property;
}

Property symmetry_property() {
  return two_point_property(
      {.id = "symmetry",
       .statement = "The two-point flux is symmetric.",
       .conclusion = GridConclusion::algebraic(
           "$F(U, W) = F(W, U)$",
           []<class T>(CaseChecker<T>& checker, const GridCase& input) { check_symmetry(checker, input); })});
}

Property entropy_conservation_property() {
  Property property =
      two_point_property({.id = "entropy-conservation",
                          .statement = "The two-point flux conserves entropy.",
                          .hypotheses = {{"an ideal gas or water, on a line",
                                          [](const GridCase& input) {
                                            return has_entropy_variables(input.law, input.cells.size());
                                          }}},
                          .conclusion = GridConclusion::algebraic(
                              "$[v]·F = [ψ]$, for the entropy variables $v$ and the flux potential $ψ$",
                              []<class T>(CaseChecker<T>& checker, const GridCase& input) {
                                check_entropy_conservation(checker, input);
                              })});
  property.obstacle = [](const CheckSpec& spec) {
    return has_entropy_variables(spec.law, spec.dimensions)
               ? needs_a_two_point_flux(spec)
               : Obstacle{"needs an ideal gas or water, on a line"};
  };
  property.specialise = [](Claim& claim, const CheckSpec& spec) {
    if (spec.has_energy()) std::get<2>(claim.conclusion.checks) = nullptr;
  };
  return property;
}

}  // namespace relaxcheck::detail
