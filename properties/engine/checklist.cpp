#include "properties/engine/checklist.hpp"

#include "properties/conclusions/grid_run.hpp"
#include "properties/conclusions/manufactured.hpp"
#include "properties/conclusions/weak_form.hpp"
#include "properties/engine/cross_check.hpp"
#include "properties/grids/hypotheses.hpp"
#include "properties/grids/posed.hpp"
#include "properties/grids/scalar_range.hpp"
#include "properties/grids/stiff_cases.hpp"
#include "properties/settings/remedies.hpp"
#include "solver/detail/formula/named.hpp"
#include "solver/detail/formula/slope_bound.hpp"
#include "solver/detail/stepping/speed_margin.hpp"
#include "solver/detail/text/names.hpp"
#include "verification/consistent_flux.hpp"
#include "verification/convergence/expectations.hpp"
#include "verification/settings/remedies.hpp"
#include "verification/user_ranges.hpp"

namespace relaxcheck::detail {

namespace {

BoundaryKinds boundaries_for(const Property& property, const CheckSpec& spec) {
  BoundaryKinds kinds = property.boundaries(spec);
  if (!spec.has_walls()) std::erase(kinds, BoundaryKind::reflecting);
  return kinds;
}

BoundaryKinds boundaries_tried(const Property& property, const CheckSpec& spec) {
  BoundaryKinds kinds = boundaries_for(property, spec);
  if (spec.problem.sides) {
    for (std::size_t n = 0; n < 2 * spec.dimensions; ++n) {
      const BoundaryKind kind = (*spec.problem.sides)[n / 2][n % 2];
      if (std::ranges::count(kinds, kind == BoundaryKind::dirichlet ? BoundaryKind::outflow : kind) == 0)
        return {};
    }
    return spec.traits.boundaries;
  }
  std::erase_if(kinds, [&](BoundaryKind kind) { return !spec.traits.has(kind); });
  return kinds;
}

// Why the property is left out for something that the user has declared; empty if it is not.
std::string feature_not_taken(const Property& property, const CheckSpec& spec) {
  const PosedProblem& problem = spec.problem;
  if (!problem.has_domain()) return "";
  const LawSpec law = spec.law_spec();
  const auto lacks = [&](Feature feature) { return std::ranges::count(property.takes, feature) == 0; };
  if (!law.source.empty() && lacks(Feature::source)) return "need not hold with a source";
  if (law.flux_uses_position() && lacks(Feature::varying_flux))
    return "need not hold for a flux that depends on the position";
  if (problem.has_mesh() && lacks(Feature::mesh)) return remedy::needs_uniform_grid;
  if (problem.has_own_inflow() && lacks(Feature::own_inflow)) return remedy::needs_free_inflow;
  if (problem.sides && lacks(Feature::sides)) return "needs one kind of boundary on all sides";
  return property.takes.empty() ? "is not checked on a fixed domain" : "";
}

bool has_form_in_fractions(const LawSpec& law) {
  std::vector<Formula> formulas = law.fluxes;
  for (const auto& more :
       {law.source, law.admissible, std::vector<Formula>(law.entropy ? 1 : 0, law.entropy)})
    formulas.insert(formulas.end(), more.begin(), more.end());
  return std::ranges::all_of(formulas, &Program::algebraic);
}

Obstacle obstacle_to(const Property& property, const CheckSpec& spec) {
  if (spec.traits.relaxing && !property.is_in(Suite::stiff, spec))
    return {"is not in the stiff suite, which is all that a --relaxing solver is checked for"};
  if (property.needs_epsilon && !spec.built_in() && !spec.traits.relaxing)
    return {"needs the built-in solver or a --relaxing one, since only those have an epsilon"};
  Obstacle own = property.obstacle(spec);
  const std::string declared = feature_not_taken(property, spec);
  if (!declared.empty() && (own.reason.empty() || own.noted)) return {declared, true};
  if (!own.reason.empty()) return own;
  if (spec.traits.given == GivenData::tubes && !property.on_tubes) return {remedy::needs_any_data, true};
  if (!boundaries_tried(property, spec).empty()) return {};
  return {"needs " + ends_among(boundaries_for(property, spec)).text, true};
}

// Each example of a study shows other faults, so it needs them all. One that has none needs two cases for
// each kind of boundary, unless it has counts of its own.
void size_study(Claim& claim, const CheckSpec& spec) {
  constexpr double usual_answers = 50;
  const std::size_t examples = claim.examples.size();
  const std::size_t needed =
      examples > 0 ? examples : std::max<std::size_t>(4, 2 * spec.traits.boundaries.size());
  // Their errors are far above its round-off.
  claim.double_only = !spec.on_periodic_line() || examples == 0 || claim.counts.fewest > 0;
  if (claim.counts.fewest == 0)
    claim.counts = {
        .in_double = needed + (spec.dimensions == 1 ? 4 : 2), .otherwise = needed, .fewest = needed};
  if (claim.answers_per_case == 1) claim.answers_per_case = usual_answers;
  claim.work_per_case = 5000 * claim.answers_per_case * std::pow(spec.traits.min_cells, spec.dimensions - 1);
  if (!spec.method && spec.traits.protocol == Protocol::line) claim.answers_per_case *= 6;
}

GridHypothesis within_ranges(const CheckSpec& spec) {
  if (spec.scalar()) {
    return {"data within " + range_text(spec), [range = spec.data_range()](const GridCase& input) {
              const Span own = input.range();
              return own[0] >= range[0] && own[1] <= range[1];
            }};
  }
  return {"data within the ranges", [ranges = spec.ranges, walls = spec.has_walls()](const GridCase& input) {
            for (std::size_t n = 0; n < input.primitive.size(); ++n) {
              const Span& range = ranges[n % ranges.size()];
              if ((input.primitive[n] < range[0] || input.primitive[n] > range[1]) &&
                  !(walls && input.primitive[n] == 0))
                return false;
            }
            return true;
          }};
}

void size_steps(Claim& claim, const CheckSpec& spec, bool leaves_the_ranges) {
  const bool scalar_line = spec.scalar() && spec.dimensions == 1;
  if (claim.counts.in_double == CaseCounts{}.in_double || spec.traits.whole_runs())
    claim.counts = spec.traits.whole_runs() ? CaseCounts{2 * least_cases}
                   : spec.traits.relaxing   ? CaseCounts{200, 40}
                   : scalar_line            ? CaseCounts{1000, 200}
                   : spec.dimensions == 1   ? CaseCounts{500, 100}
                   : spec.dimensions == 2   ? CaseCounts{300, 30}
                                            : CaseCounts{100, 10};
  claim.counts.as_asked = true;
  claim.counts.fewest = least_cases;
  claim.work_per_case = 64 * std::pow(spec.traits.min_cells, spec.dimensions - 1);
  claim.conclusion.searchable = claim.conclusion.searchable && !spec.traits.whole_runs();
  // A user's step may cost a round trip.
  claim.courant_search_every = (spec.method ? 25U : 80U) * (scalar_line ? 1U : 2U);
  if (!spec.has_momentum() && !leaves_the_ranges && !spec.problem.has_own_inflow())
    claim.hypotheses.push_back(on_any_case(within_ranges(spec)));
  if (scalar_line || spec.relaxing() || spec.traits.relaxing) claim.fixed.push_back(Part::dx);
  if (spec.scalar() && spec.relaxing() && claim.conclusion.searchable)
    claim.statement += " For a relaxing scheme, each step of a long run is compared with the start.";
  // A part of the range may have waves too slow for double, in which the searches run.
  if (spec.scalar() && why_not_in_double(spec).empty()) {
    claim.informative = [own = claim.informative](const Case& any) {
      const auto& input = any.as<GridCase>();
      return (!own || own(any)) && fits_double(square(Exact(input.widths[0] / input.dt)));
    };
  }
}

// Every case has the same speed, since a user's code may have it built in.
void settle_relaxation_speed(CheckSpec& spec) {
  const Formula flux = spec.scalar() ? parse_flux(spec.flux) : nullptr;
  const Exact fastest = flux ? slope_bound(flux, spec.data_range()[0], spec.data_range()[1])
                             : to_exact(fastest_within(spec.law_spec(), spec.ranges));
  if (spec.speed && *spec.speed < fastest)
    throw InputError(advised("the subcharacteristic condition fails: the relaxation speed is " +
                                 brief(*spec.speed) + " and the fastest wave " + brief(fastest),
                             remedy::choose_range));
  // A speed that is no more than the waves has no viscosity to measure.
  if (!spec.speed)
    spec.speed = !flux                      ? to_exact(speed_above(to_double(fastest)))
                 : fastest == 0             ? Exact(1)
                 : flux->piecewise_linear() ? Exact(2 * fastest)
                                            : fastest;
}

std::string scalar_description(const CheckSpec& spec, bool with_courant, bool with_flux) {
  StoredCase shown = stored<LineSetting>(widest_case(spec));
  if (!spec.speed) shown.numbers.erase("speed");
  if (!with_courant) shown.numbers.erase("courant");
  if (!with_flux) shown.texts.erase("flux");
  if (spec.method) shown.texts["time"] = spec.method->time_name();
  std::vector<std::string> parts;
  for (const auto& [key, value] : shown.texts) parts.push_back(joined({key, value}, " "));
  for (const auto& [key, value] : shown.numbers)
    parts.push_back(joined({key == "courant" ? "cfl" : key, brief(value)}, " "));
  return joined(parts) + ", data within " + range_text(spec);
}

}  // namespace

Suite parse_suite(const std::string& name) {
  static const Names<Suite> names{{"basic", Suite::basic},       {"monotone", Suite::monotone},
                                  {"tvd", Suite::tvd},           {"high-order", Suite::high_order},
                                  {"thorough", Suite::thorough}, {"stiff", Suite::stiff}};
  return names.find(name, "suite");
}

Case draw_case_of(const Property& property, const CheckSpec& spec, Draw& draw) {
  Case input = property.draw(spec, boundaries_tried(property, spec), draw);
  if (spec.traits.relaxing && property.claim.shrinks) draw_stiffness(input.as<GridCase>(), spec, draw);
  return input;
}

void keep_hypotheses_for(Claim& claim, bool system, bool relaxing) {
  std::erase_if(claim.hypotheses, [&](const Hypothesis& hypothesis) {
    return hypothesis.concerns == Concerns::systems
               ? !system
               : hypothesis.concerns == Concerns::relaxing_schemes && !relaxing;
  });
}

Checklist::Checklist(CheckSpec spec) : spec_(std::move(spec)) {
  if (spec_.method && spec_.method->limiter.wide()) spec_.traits.point_values = true;
  if (!spec_.order)
    spec_.order = spec_.built_in() && !spec_.traits.relaxing
                      ? to_exact(design_order(*spec_.method, "h", "l1",
                                              {.dt_power = to_double(spec_.traits.dt_power),
                                               .uniform_grid = !spec_.problem.has_mesh()}))
                      : Exact(1);
  if (spec_.scalar()) spec_.range = range_for(spec_);
  if (spec_.traits.relaxing && spec_.problem.terms.source.empty()) settle_relaxation_speed(spec_);
  if (!spec_.scalar()) return;
  if (!spec_.method) return;
  const LineCase widest = widest_case(spec_);
  if (spec_.speed) refuse_pole(*spec_.method, widest.dt(), Precision::double_precision);
  for (const std::string& text : spec_.method->numerical_flux ? spec_.fluxes() : std::vector<std::string>{})
    require_consistent(spec_.method->numerical_flux, parse_flux(text), spec_.data_range(), widest.speed,
                       spec_.courant / widest.speed);
}

Claim Checklist::property(const std::string& name) const {
  const Property& property = property_named(name);
  Claim claim = property.claim;
  if (const Obstacle obstacle = obstacle_to(property, spec_); !obstacle.reason.empty())
    throw InputError(claim.id + " " + obstacle.reason);
  if (spec_.method && spec_.method->numerical_flux && spec_.has_momentum() && claim.id != "consistency")
    require_consistent(spec_.method->numerical_flux, spec_.law_spec());
  keep_hypotheses_for(claim, spec_.has_momentum(), spec_.scalar() && spec_.relaxing());
  const auto spec = std::make_shared<const CheckSpec>(spec_);
  claim.generate = [&property, spec](Draw& draw) { return draw_case_of(property, *spec, draw); };
  claim.inconclusive_reason = [spec](Precision precision, const SchemeUnderTest& tested) {
    return reason_in(precision, *spec, tested);
  };
  if (property.suggest != nullptr && spec_.scalar() && !spec_.traits.relaxing &&
      !spec_.problem.has_domain()) {
    claim.borrow = [&property, spec](const Counterexample& found) {
      return suggested_cases(property, *spec, boundaries_tried(property, *spec), found);
    };
  }
  if (spec_.traits.relaxing || !has_form_in_fractions(spec_.law_spec()) ||
      (spec_.method && (!spec_.method->algebraic() || !step_fits_fractions(*spec_.method, spec_.scalar()))))
    std::get<2>(claim.conclusion.checks) = nullptr;
  if (property.specialise != nullptr) property.specialise(claim, spec_);
  if (claim.shrinks) size_steps(claim, spec_, property.leaves_the_ranges);
  if (!claim.shrinks && !spec_.traits.relaxing) size_study(claim, spec_);
  // The nodes of a mesh, and the states of an inflow, are sent in double.
  claim.double_only = claim.double_only || spec_.problem.has_mesh() || spec_.problem.sides.has_value();
  return claim;
}

bool Checklist::lists(const Property& property, std::optional<Suite> suite) const {
  // With an open side, it alone sees whether the totals are kept.
  if (property.claim.id == "end-fluxes" && spec_.problem.sides &&
      boundaries_tried(property_named("conservation"), spec_).empty())
    return true;
  return property.is_in(suite.value_or(spec_.traits.relaxing                           ? Suite::stiff
                                       : spec_.traits.whole_runs()                     ? Suite::run_default
                                       : spec_.scalar() && !spec_.problem.has_domain() ? Suite::scalar_default
                                                                                       : Suite::basic),
                        spec_);
}

std::vector<std::string> Checklist::properties_of(std::optional<Suite> suite) const {
  std::vector<std::string> names;
  for (const Property& property : properties()) {
    if (lists(property, suite) && obstacle_to(property, spec_).reason.empty())
      names.push_back(property.claim.id);
  }
  return names;
}

std::vector<std::string> Checklist::properties_with_data() const {
  std::vector<std::string> names;
  for (const Property& property : properties()) {
    if (property.comes_with_its_data && property.obstacle(spec_).reason.empty())
      names.push_back(property.claim.id);
  }
  return names;
}

std::vector<std::string> Checklist::left_out_of(std::optional<Suite> suite) const {
  std::vector<std::string> reasons;
  for (const Property& property : properties()) {
    const Obstacle obstacle = lists(property, suite) ? obstacle_to(property, spec_) : Obstacle{};
    if (obstacle.noted && !obstacle.reason.empty())
      reasons.push_back(joined({property.claim.id, obstacle.reason}, " "));
  }
  return reasons;
}

SolverTask Checklist::task() const {
  SolverTask task{.law = spec_.law_spec(),
                  .traits = spec_.traits,
                  .ranges = spec_.ranges,
                  .courant = spec_.courant,
                  .dx = spec_.dx};
  if (spec_.scalar())
    std::tie(task.range, task.speed) = std::pair(spec_.data_range(), widest_case(spec_).speed);
  if (spec_.traits.relaxing)
    task.speed = spec_.speed ? *spec_.speed : to_exact(fastest_within(task.law, spec_.ranges));
  pose(task, setting_of(spec_));
  return task;
}

std::string Checklist::description(bool with_courant, bool with_flux) const {
  std::vector<std::string> parts;
  with_courant = with_courant && !spec_.traits.whole_runs();
  if (spec_.scalar()) {
    parts.push_back(scalar_description(spec_, with_courant, with_flux));
    if (!spec_.has_one_flux()) parts.push_back("fluxes by axis " + joined(spec_.fluxes(), " | "));
  } else {
    parts.push_back(spec_.is_user_system() ? "flux " + joined(spec_.fluxes(), " | ") : "law " + spec_.law);
    for (std::size_t n = 0; n < spec_.parameters.size(); ++n)
      parts.push_back(law_model(spec_.law).parameters[n].setting.name + (' ' + brief(spec_.parameters[n])));
    for (std::size_t c = 0; c < spec_.ranges.size(); ++c)
      parts.push_back(spec_.variables[c] + " within [" + brief(spec_.ranges[c][0]) + ", " +
                      brief(spec_.ranges[c][1]) + "]");
    if (const std::optional<Method>& method = spec_.method) {
      parts.insert(parts.end(), {"scheme " + name_of(method->scheme), "limiter " + name_of(method->limiter),
                                 "time " + method->time_name()});
      if (method->is_central()) parts.push_back("beta " + brief(method->beta));
      if (method->positivity) parts.emplace_back("positivity");
      if (method->local_speed) parts.emplace_back("local speeds");
      if (method->relaxing()) parts.push_back("epsilon " + brief(method->epsilon));
    }
    if (with_courant) parts.push_back("cfl " + brief(spec_.courant));
  }
  const SolverTraits& traits = spec_.traits;
  if (!spec_.on_periodic_line()) {
    std::vector<std::string> kinds;
    for (const BoundaryKind kind : traits.boundaries) kinds.push_back(name_of(kind));
    parts.insert(parts.end(),
                 {std::to_string(spec_.dimensions) + "-D",
                  spec_.problem.sides ? "sides " + sides_text(*spec_.problem.sides, spec_.dimensions)
                                      : "boundaries " + joined(kinds, " or ")});
  }
  std::ranges::move(spec_.problem.description(spec_.law_spec()), std::back_inserter(parts));
  if (traits.relaxing && spec_.speed) parts.push_back("relaxing with a = " + brief(square(*spec_.speed)));
  if (traits.least_stiffness > 0) parts.push_back("dt/epsilon from " + brief(traits.least_stiffness));
  if (traits.bed) parts.emplace_back("over a bed");
  if (traits.square_cells && spec_.dimensions > 1) parts.emplace_back("square cells");
  if (traits.point_values) parts.emplace_back("point values");
  if (traits.step_multiple > 1)
    parts.push_back("steps in multiples of " + std::to_string(traits.step_multiple));
  return joined(parts);
}

}  // namespace relaxcheck::detail
