#include "properties/diagnosis/diagnosis.hpp"

#include <set>

#include "properties/diagnosis/order_loss.hpp"
#include "properties/diagnosis/variations.hpp"
#include "properties/engine/search.hpp"
#include "properties/grids/hypotheses.hpp"
#include "properties/grids/tubes.hpp"
#include "properties/settings/remedies.hpp"
#include "solver/detail/text/names.hpp"
#include "verification/user_solutions/placement.hpp"

namespace relaxcheck::detail {

namespace {

std::string boundaries_text(const std::set<BoundaryKind>& kinds) {
  std::vector<std::string> names;
  for (const BoundaryKind kind : kinds)
    names.push_back(kind == BoundaryKind::reflecting ? "walls" : name_of(kind) + " boundaries");
  return joined(names, " or ");
}

/// The cases that were judged for one property, by their circumstances.
class Trials {
 public:
  Trials(const Claim& claim, const SchemeUnderTest& tested, bool stopped)
      : claim_(claim), tested_(stopped ? impatient(tested) : tested), stopped_(stopped) {}

  /// Returns whether it fails, in the same way. One that misses a hypothesis or shows nothing does not count.
  template <class C>
  bool fails(const C& typed) {
    Case input = typed;
    try {
      if (claim_.adjust) claim_.adjust(input);
    } catch (const InputError&) {
      return false;
    }
    const std::optional<Outcome> outcome = probe(claim_, input, tested_);
    if (!outcome || (outcome->violated ? outcome->stop.empty() == stopped_ : !outcome->unjudged.empty()))
      return false;
    if (outcome->violated || claim_.could_fail(input))
      (outcome->violated ? failed : passed).push_back(circumstances_of(typed, tested_.traits));
    return outcome->violated;
  }

  /// Whether no case failed without a circumstance, and some passed without it. None if there is no telling.
  template <class Has>
  std::optional<bool> need(const Has& has) const {
    if (!std::ranges::all_of(failed, has)) return false;
    const auto is_alike = [&](const Circumstances& one) {
      return !has(one) && one.boundary == failed.front().boundary;
    };
    return std::ranges::any_of(passed, is_alike) ? std::optional(true) : std::nullopt;
  }

  std::vector<Circumstances> failed;
  std::vector<Circumstances> passed;

 private:
  const Claim& claim_;
  SchemeUnderTest tested_;
  bool stopped_;
};

GridCase fresh_case(const Claim& claim, const SchemeUnderTest& tested, std::size_t index) {
  Draw draw(random_stream(0, "diagnosis", 0, index), {.single = tested.output_precision.single()});
  return claim.generate(draw).as<GridCase>();
}

// A shrunk case has only what this fault needs in one place, so fresh ones show where else it is.
void vary_grid(Trials& trials, const Claim& claim, const GridCase& found, std::size_t cell,
               const CheckSpec& spec, const SchemeUnderTest& tested, std::size_t draws) {
  if (claim.counts.examples_only) {
    for (const Case& example : claim.examples) trials.fails(example.as<GridCase>());
    return;
  }
  if (found.relaxing) return;
  for (const GridCase& varied : variations_of(found, spec, cell)) trials.fails(varied);
  for (std::size_t n = 0, varied_too = 0; n < draws * spec.traits.boundaries.size(); ++n) {
    GridCase fresh = fresh_case(claim, tested, n);
    if (trials.fails(fresh) && claim.shrinks && varied_too++ == 0) {
      for (const GridCase& varied : variations_of(fresh, spec, 0)) trials.fails(varied);
    }
    if (spec.dimensions == 1 || found.other_axis || n >= draws) continue;
    fresh.boundary = found.boundary;
    for (std::size_t axis = 0; axis < spec.dimensions; ++axis)
      trials.fails(along_one_axis(fresh, spec, 0, axis, axis));
  }
}

// Each adds its finding to the diagnosis, and returns its words; none if it has nothing to tell.
std::string tell_boundaries(Diagnosis& diagnosis, const Trials& trials) {
  std::set<BoundaryKind> failing;
  for (const Circumstances& one : trials.failed) failing.insert(one.boundary);
  std::set<BoundaryKind> tried = failing;
  for (const Circumstances& one : trials.passed) tried.insert(one.boundary);
  diagnosis.boundaries.clear();
  for (const BoundaryKind kind : failing) diagnosis.boundaries.push_back(name_of(kind));
  if (failing.size() > 1 && failing == tried) return "with each boundary";
  return (tried.size() > failing.size() ? "only with " : "with ") + boundaries_text(failing);
}

std::string tell_axes(Diagnosis& diagnosis, const Trials& trials, const CheckSpec& spec) {
  const std::size_t dimensions = spec.dimensions;
  std::size_t tried = 0;
  for (std::size_t axis = 0; axis < dimensions; ++axis) {
    const auto along = [&](const Circumstances& one) { return one.axis == axis; };
    if (std::ranges::any_of(trials.failed, along)) diagnosis.axes.emplace_back(1, "xyz"[axis]);
    if (std::ranges::any_of(trials.failed, along) || std::ranges::any_of(trials.passed, along)) ++tried;
  }
  if (dimensions == 1 || tried < dimensions) return "";
  if (diagnosis.axes.empty()) return "along no one axis alone";
  const bool only_the_flow =
      !takes_any_widths(spec.traits) && trials.failed.front().boundary == BoundaryKind::reflecting;
  return (only_the_flow ? "in a flow along " : "along ") +
         (diagnosis.axes.size() == dimensions ? "each axis" : joined(diagnosis.axes, " and "));
}

std::vector<std::string> tell_data(Diagnosis& diagnosis, const Trials& trials) {
  if (trials.failed.front().supersonic)
    diagnosis.needs_supersonic = trials.need([](const Circumstances& one) { return one.supersonic == true; });
  diagnosis.needs_jump = trials.need([](const Circumstances& one) { return one.jumps; });
  return {diagnosis.needs_supersonic == true ? "only where the flow is supersonic" : "",
          diagnosis.needs_jump == true ? "only at a jump" : "",
          trials.need([](const Circumstances& one) { return one.drift; }) == true
              ? "only with a flow across the tube"
              : ""};
}

// Whether the property that a wall needs fails away from walls.
std::string tell_cause(const Property& property, const Checklist& checklist, const SchemeUnderTest& tested,
                       std::size_t draws) {
  const Claim needed = checklist.property(property.walls_need);
  Trials trials(needed, tested, false);
  for (std::size_t n = 0; n < 4 * draws; ++n) {
    const GridCase fresh = fresh_case(needed, tested, n);
    if (fresh.boundary_kind() != BoundaryKind::reflecting && trials.fails(fresh))
      return " The walls may be sound: " + needed.id + " fails with " +
             boundaries_text({fresh.boundary_kind()}) + " too, and a wall needs that, so mend it first.";
  }
  return "";
}

class Diagnostician {
 public:
  Diagnostician(const Claim& claim, const Counterexample& found, const Checklist& checklist,
                const SchemeUnderTest& tested)
      : claim_(claim),
        found_(found),
        checklist_(checklist),
        tested_(tested),
        input_(claim.load(stored_case(found), Fields::Way::load)),
        trials_(claim, tested, found.stopped),
        draws_(found.stopped || tested.traits.whole_runs() || !claim.shrinks ? 3 : 12) {}

  Diagnosis diagnosis() {
    if (input_.is<WaveCase>() && !input_.as<WaveCase>().solution.empty())
      return of_manufactured(input_.as<WaveCase>());
    if (checklist_.spec().problem.has_domain()) return of_posed_problem();
    if (input_.is<WaveCase>()) of_wave(input_.as<WaveCase>());
    if (input_.is<JumpCase>()) of_tube(input_.as<JumpCase>());
    if (input_.is<GridCase>()) of_grid(input_.as<GridCase>());
    return diagnosis_;
  }

 private:
  // What was measured until then still stands.
  static void as_far_as_it_goes(const std::function<void()>& runs) {
    try {
      runs();
    } catch (const Interruption&) {
      return;
    } catch (const std::runtime_error&) {
      return;
    }
  }

  void take_grid(const Shape& shape) {
    diagnosis_.cells.assign(shape.cells.begin(), shape.cells.begin() + static_cast<long>(shape.dimensions));
  }

  void compose(std::vector<std::string> parts) {
    std::erase(parts, "");
    diagnosis_.text = (found_.stopped     ? "gets no answer "
                       : !found_.finite() ? "breaks down "
                                          : "fails ") +
                      joined(parts) + '.';
    diagnosis_.runs = trials_.failed.size() + trials_.passed.size() - 1;
  }

  Diagnosis of_manufactured(const WaveCase& wave) {
    trials_.failed = {{wave.boundary_kind()}};
    name_the_sides(wave);
    compose({"on the manufactured solution " + wave.solution});
    diagnosis_.text += remedy::mind_the_forcing;
    return diagnosis_;
  }

  // Its variations would be cases of another problem.
  Diagnosis of_posed_problem() {
    const GridSetting setting =
        input_.is<GridCase>() ? GridSetting(input_.as<GridCase>()) : GridSetting(input_.as<JumpCase>());
    trials_.failed = {{setting.boundary_kind()}};
    name_the_sides(setting);
    std::vector<std::string> parts{
        "with " + (setting.problem.sides ? "these sides" : boundaries_text({setting.boundary_kind()}))};
    if (input_.is<GridCase>() && claim_.shrinks) {
      const auto& grid = input_.as<GridCase>();
      take_grid(grid.shape());
      diagnosis_.steps = grid.steps.value_or(1);
      parts.emplace_back(std::ranges::all_of(grid.columns(), is_uniform) && grid.upper.empty()
                             ? "even on uniform data"
                             : "");
      parts.push_back(diagnosis_.steps == 1U ? "in the first step"
                                             : "within " + std::to_string(grid.steps.value_or(1)) + " steps");
    }
    compose(parts);
    return diagnosis_;
  }

  void name_the_sides(const GridSetting& setting) {
    for (const std::string& name : split_list(sides_text(setting.sides(), checklist_.spec().dimensions))) {
      if (std::ranges::count(diagnosis_.boundaries, name) == 0) diagnosis_.boundaries.push_back(name);
    }
  }

  void of_wave(const WaveCase& wave) {
    diagnosis_.boundaries = {name_of(wave.boundary_kind())};
    diagnosis_.needs_jump = false;
    trials_.failed = {{wave.boundary_kind()}};
    compose({"on a smooth wave"});
    if (tested_.search_precision() == Precision::double_precision && !wave.past_double && found_.finite())
      as_far_as_it_goes([&] { find_order_loss(diagnosis_, wave, checklist_.spec(), tested_); });
  }

  // The finest grid takes most of the time, and a plain fault does not need it.
  JumpCase on_fewest_grids(const JumpCase& tube) const {
    Trials coarser(claim_, tested_, found_.stopped);
    JumpCase fewer = tube;
    for (fewer.most = tube.enough; fewer.most < tube.most; fewer.most *= 2) {
      if (coarser.fails(fewer)) return fewer;
    }
    return tube;
  }

  void of_tube(const JumpCase& tube) {
    trials_.failed = {circumstances_of(tube, tested_.traits)};
    as_far_as_it_goes([&] {
      if (tube.past_double) return;
      for (const JumpCase& varied : variations_of(on_fewest_grids(tube), checklist_.spec()))
        trials_.fails(varied);
    });
    const auto state = [](const std::vector<Exact>& values) {
      std::vector<std::string> texts;
      for (const Exact& value : values) texts.push_back(brief(value));
      return values.size() == 1 ? texts[0] : '(' + joined(texts) + ')';
    };
    std::vector<std::string> parts{tell_boundaries(diagnosis_, trials_),
                                   tell_axes(diagnosis_, trials_, checklist_.spec())};
    std::ranges::move(tell_data(diagnosis_, trials_), std::back_inserter(parts));
    parts.push_back("on the jump from " + state(tube.left) + " to " + state(tube.right));
    take_grid(tube.shape_at(1));
    compose(parts);
  }

  void of_grid(const GridCase& grid) {
    const CheckSpec& spec = checklist_.spec();
    trials_.failed = {circumstances_of(grid, tested_.traits)};
    // A violation that only more digits show would seem to vanish in every variation.
    if (found_.precision == name_of(tested_.search_precision()))
      as_far_as_it_goes([&] {
        vary_grid(trials_, claim_, grid, found_.cell.value_or(0) % grid.shape().count(), spec, tested_,
                  draws_);
      });
    std::vector<std::string> parts{tell_boundaries(diagnosis_, trials_)};
    if (grid.other_axis) {
      const auto [one, other] = std::minmax(present("axis", grid.axis), *grid.other_axis);
      diagnosis_.axes = {std::string(1, "xyz"[one]), std::string(1, "xyz"[other])};
    }
    parts.push_back(grid.other_axis ? "between " + joined(diagnosis_.axes, " and ")
                                    : tell_axes(diagnosis_, trials_, spec));
    const bool uniform = std::ranges::all_of(grid.columns(), is_uniform) && grid.upper.empty();
    std::ranges::move(tell_data(diagnosis_, trials_), std::back_inserter(parts));
    if (uniform && (!grid.relaxing || grid.steps <= grid.fewest_steps()))
      parts.emplace_back(grid.relaxing ? "on uniform data, where only the source acts"
                                       : "even on uniform data");
    take_grid(grid.shape());
    if (!tested_.traits.whole_runs()) diagnosis_.steps = grid.steps.value_or(1);
    if (diagnosis_.steps && !grid.order_low)
      parts.push_back(diagnosis_.steps == 1U ? "in the first step"
                                             : "within " + std::to_string(grid.steps.value_or(1)) + " steps");
    if (grid.order_low) diagnosis_.loss = "time";
    if (grid.order_low) parts = {"in time, since only the step was refined"};
    compose(parts);
    // A tube is as long as its property needs.
    if (claim_.shrinks && !tube_axis(grid) &&
        std::ranges::max(grid.cells) > 2 * std::max<std::size_t>(spec.traits.min_cells, 6))
      diagnosis_.text += " The least grid on which it was seen has " + shape_text(grid.shape()) + " cells.";
    const Property& property = property_named(claim_.id);
    if (!property.walls_need.empty() &&
        diagnosis_.boundaries == std::vector{name_of(BoundaryKind::reflecting)} && !found_.stopped)
      as_far_as_it_goes([&] { diagnosis_.text += tell_cause(property, checklist_, tested_, draws_); });
  }

  const Claim& claim_;
  const Counterexample& found_;
  const Checklist& checklist_;
  const SchemeUnderTest& tested_;
  Case input_;
  Trials trials_;
  std::size_t draws_;
  Diagnosis diagnosis_;
};

}  // namespace

void diagnose(Report& report, const Checklist& checklist, const std::vector<Claim>& claims,
              const SchemeUnderTest& tested, const Budget& budget) {
  const BudgetScope scope(budget);
  std::map<std::string, Diagnosis> known;
  for (Result& result : report.results) {
    if (!result.counterexample) continue;
    const Claim& claim = *std::ranges::find(claims, result.id, &Claim::id);
    if (!known.contains(result.id))
      known[result.id] = Diagnostician(claim, *result.counterexample, checklist, tested).diagnosis();
    result.diagnosis = known[result.id];
  }
}

}  // namespace relaxcheck::detail
