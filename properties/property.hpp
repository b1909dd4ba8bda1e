// A property of any scheme, which `check`, `threshold`, `replay` and `prove` test. Each is one file of
// checks/.
#pragma once

#include "properties/cases/grid_case.hpp"
#include "properties/check_spec.hpp"
#include "properties/claim.hpp"
#include "reports/records/report.hpp"

namespace relaxcheck::detail {

/// Each has the properties that theory promises to such a scheme. The last two are what a scalar law, and a
/// program that makes whole runs, are checked for when no suite is named.
enum class Suite { basic, monotone, tvd, high_order, thorough, stiff, scalar_default, run_default };

/// Why a scheme cannot have a property, as words that follow its name; empty if it can.
struct Obstacle {
  std::string reason;
  /// Whether the law may have the property all the same, so that a report should say that it was left out.
  bool noted = false;
};

using BoundaryKinds = std::vector<BoundaryKind>;

inline BoundaryKinds any_boundary(const CheckSpec& /*spec*/) {
  return {BoundaryKind::periodic, BoundaryKind::outflow, BoundaryKind::reflecting};
}

/// What a user can declare, and a property then expects.
enum class ExpectedFigure { none, order, overshoot, stiff_order, uniform_order, l_stable, viscous };
inline constexpr std::array expected_figures{ExpectedFigure::order,       ExpectedFigure::overshoot,
                                             ExpectedFigure::stiff_order, ExpectedFigure::uniform_order,
                                             ExpectedFigure::l_stable,    ExpectedFigure::viscous};

/// What a property is about: steps up to some Courant number, steps of any length, or a limit.
enum class Reach { courant_bound, any_step, limit };

/// What a user may declare of a problem. A property is left out unless it takes all that are declared.
enum class Feature { source, varying_flux, mesh, sides, own_inflow };

struct Property {
  /// With no generator: enough to judge a stored case.
  Claim claim;
  /// Draws a case with one of these boundaries. A scalar law's spec has its range, and each its order.
  std::function<Case(const CheckSpec&, const BoundaryKinds&, Draw&)> draw;
  std::vector<Suite> suites;
  /// Those that it is in too, in one dimension.
  std::vector<Suite> suites_on_a_line;
  Reach reach = Reach::any_step;

  Obstacle (*obstacle)(const CheckSpec&) = [](const CheckSpec&) { return Obstacle{}; };
  /// An inflow counts as an outflow here.
  BoundaryKinds (*boundaries)(const CheckSpec&) = any_boundary;
  std::vector<Feature> takes;
  /// Whether its data may lie outside the ranges of a law that formulas give.
  bool leaves_the_ranges = false;
  /// Whether a program that takes only tubes can be checked for it.
  bool on_tubes = false;
  /// Whether its cases are the user's, who asks for it by giving them.
  bool comes_with_its_data = false;
  /// The property without which this one fails at walls, however sound those are.
  std::string walls_need;
  /// Whether it needs a scheme that takes epsilon: the built-in one, or a relaxing one.
  bool needs_epsilon = false;
  ExpectedFigure expects = ExpectedFigure::none;
  /// Gives the claim what depends on the scheme: its examples, say.
  void (*specialise)(Claim&, const CheckSpec&) = nullptr;

  /// Its cases on the data of a scalar case, at which another property has failed.
  std::vector<GridCase> (*suggest)(const GridCase& found) = nullptr;
  /// Whether most other violations follow from one of this, so that it is searched even if not asked for.
  bool leads_the_search = false;
  /// What a report should say of a result; empty for nothing.
  std::string (*note)(const Result&, const Report&, const CheckSpec&) = nullptr;
  /// The claims that promise it to a built-in scheme: to an upwind one, and to a central one.
  std::array<std::vector<std::string>, 2> theorems;
  /// Words that mark the conclusion of a claim as one about it.
  std::vector<std::string> keywords;

  bool is_in(Suite suite, const CheckSpec& spec) const {
    return std::ranges::count(suites, suite) > 0 ||
           (suite == Suite::thorough && is_in(Suite::high_order, spec)) ||
           (suite == Suite::run_default && is_in(Suite::basic, spec)) ||
           (spec.dimensions == 1 && std::ranges::count(suites_on_a_line, suite) > 0);
  }
};

/// In the order of a report.
const std::vector<Property>& properties();
std::vector<std::string> property_names();
/// Throws InputError for an unknown name.
const Property& property_named(const std::string& name);

}  // namespace relaxcheck::detail
