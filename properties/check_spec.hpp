// What `check` and `threshold` are told about the scheme under test.
#pragma once

#include "properties/cases/grid_case.hpp"
#include "properties/cases/line_cases.hpp"
#include "solver/detail/formula/named.hpp"
#include "solver/detail/laws/source.hpp"
#include "verification/outside/request.hpp"

namespace relaxcheck::detail {

/// Two primitive states on a line.
using TubeStates = std::array<std::vector<Exact>, 2>;

struct CheckSpec {
  /// None for a user's own scheme.
  std::optional<Method> method;
  std::string flux;
  /// Along y and z; empty for the same as along x.
  std::array<std::string, 2> later_fluxes;
  Exact courant = ratio(2, 5);
  Exact dx = ratio(1, 16);
  /// None for the fastest wave of each case.
  std::optional<Exact> speed;
  /// Of the data; none for the flux's natural one.
  std::optional<Span> range;
  /// The least order in L1; none for the method's own.
  std::optional<Exact> order;

  /// The name of a system, with its parameters; empty for the scalar law with that flux.
  std::string law;
  std::vector<Exact> parameters;
  /// Of a user's own system, with the range of the data in each.
  std::vector<std::string> variables;
  std::vector<Span> ranges;
  std::size_t dimensions = 1;
  SolverTraits traits;
  /// Of the built-in solver for a system: each component's relaxation speed over the least. Empty for equal
  /// ones.
  std::vector<Exact> speed_ratios;
  /// The most that a jump may overshoot, over its height.
  Exact overshoot = ratio(1, 100);
  /// The user's own; and the requests whose answers are to be recorded, or have been.
  std::vector<TubeStates> riemann_problems;
  std::vector<GridCase> recorded_cases;

  PosedProblem problem;
  /// Whether the scheme may be sent the forcing of a manufactured solution.
  bool may_force = false;
  /// For the stiff suite: what is declared of the scheme.
  Exact stiff_order = 1;
  Exact uniform_order = 1;
  bool l_stable = false;
  bool viscous = false;

  /// Whether the scheme is neither a user's step nor a user's numerical flux.
  bool built_in() const { return method && !method->numerical_flux; }
  bool relaxing() const { return method && method->relaxing(); }
  /// Of a scalar law, once a Checklist has settled it.
  const Span& data_range() const { return present("range", range); }
  bool scalar() const { return law.empty(); }
  bool on_periodic_line() const {
    return scalar() && !problem.has_domain() && dimensions == 1 &&
           traits.boundaries == SolverTraits{}.boundaries;
  }
  bool is_user_system() const { return law == user_system; }
  bool has_momentum() const { return !scalar() && !is_user_system(); }
  /// Of a named system.
  Fluid fluid() const { return law_model(law).fluid(parameters); }
  bool has_walls() const { return has_momentum() || !problem.terms.mirror.empty(); }
  bool has_energy() const { return has_momentum() && law_model(law).has_energy(); }
  std::vector<std::string> fluxes() const {
    std::vector<std::string> all{flux};
    for (std::size_t axis = 1; axis < dimensions; ++axis)
      all.push_back(later_fluxes.at(axis - 1).empty() ? flux : later_fluxes.at(axis - 1));
    return all;
  }
  bool has_one_flux() const { return fluxes() == std::vector(dimensions, flux); }
  LawSpec law_spec() const {
    if (has_momentum()) return with_terms(system_law(law, dimensions, parameters), problem.terms);
    return user_law(is_user_system() ? variables : std::vector<std::string>{"u"}, fluxes(), problem.terms);
  }
};

}  // namespace relaxcheck::detail
