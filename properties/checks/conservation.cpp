// Steps keep each total.
#include "properties/checks/parts.hpp"
#include "properties/grids/totals.hpp"
#include "properties/settings/remedies.hpp"
#include "solver/detail/formula/jacobian.hpp"

namespace relaxcheck::detail {

namespace {

template <class T>
void check_total(CaseChecker<T>& checker, const Stepping<T>& step, const Total& total) {
  const GridRun<T>& run = step.run;
  const Columns<T>& after = step.after;
  const std::vector<T> weights = run.weights();
  std::vector<T> changes(weights.size(), T(0));
  T size(0);
  for (const auto& [c, formula] : total.factors) {
    const std::vector<T> factors = factors_in_cells<T>(formula, run.mesh.get(), weights.size());
    for (std::size_t n = 0; n < changes.size(); ++n)
      changes[n] += factors[n] * (after[c][n] - run.state[c][n]);
    size += largest_magnitude(factors) * step.sizes[c];
  }
  T change(0);
  std::size_t most_changed = 0;
  for (std::size_t n = 0; n < changes.size(); ++n) {
    if (!is_finite(changes[n]) || magnitude(changes[n]) > magnitude(changes[most_changed])) most_changed = n;
    change += weights[n] * changes[n];
  }
  const std::string quantity = "change in the sum of " + total.name;
  checker.at_most(quantity.c_str(), magnitude(change), T(0), size,
                  terms_with_user_rounding(checker, run, after, total.factors.begin()->first,
                                           magnitude(change), size, changes.size() * run.steps),
                  most_changed);
}

template <class T>
void check_totals(CaseChecker<T>& checker, const GridCase& input) {
  const std::vector<Total> totals = kept_totals(input, input.cells.size(), !is_uniform(input.bed));
  for (Stepping<T> step(checker, input); step.next();) {
    for (const Total& total : totals) check_total(checker, step, total);
    for (std::size_t c = 0; c < step.after.size() && !checker.violated(); ++c) {
      if (!is_finite(largest_magnitude(step.after[c])))
        checker.at_most(step.run.domain.law->conserved_names()[c].c_str(), sum_of(step.after[c]), T(0),
                        step.sizes[c], 1);
    }
  }
}

Obstacle needs_a_total(const CheckSpec& spec) {
  if (spec.traits.relaxing || spec.traits.whole_runs()) return {};
  GridSetting setting = setting_of(spec);
  if (!spec.traits.has(BoundaryKind::periodic) && spec.traits.has(BoundaryKind::reflecting))
    setting.boundary = BoundaryKind::reflecting;
  return {kept_totals(setting, spec.dimensions, false).empty() ? remedy::needs_a_total : "", true};
}

void fill_with_shores(GridCase& input, const CheckSpec& spec, Draw& draw) {
  fill_moderate(input, spec, draw);
  add_dry_cells(input, draw);
}

// A long run of an unstable scheme would magnify round-off.
GridCase draw_for_totals(const CheckSpec& spec, const BoundaryKinds& kinds, Draw& draw) {
  if (const BoundaryKind kind = spec.traits.whole_runs() ? draw.among(kinds) : kinds.front();
      kind == BoundaryKind::outflow)
    return draw_long_tube(spec, {kind}, draw);
  if (!spec.scalar() || !spec.relaxing()) return few_steps_from(fill_with_shores)(spec, kinds, draw);
  GridCase input = one_step_from(fill_moderate)(spec, kinds, draw);
  input.steps = std::min(input.steps.value_or(1), 2 * input.fewest_steps());
  return input;
}

bool is_long_tube(const GridCase& input) {
  return is_plain_tube(input) && std::ranges::max(input.cells) >= long_tube_cells;
}

GridHypothesis totals_are_known() {
  return {"periodic or reflecting boundaries; or a tube with open ends, whose fluxes are then taken off",
          [](const GridCase& input) {
            return input.boundary_kind() != BoundaryKind::outflow || is_plain_tube(input);
          }};
}

// Most programs run their tubes with open ends only.
BoundaryKinds ends_for_totals(const CheckSpec& spec) {
  BoundaryKinds kinds = periodic_or_walls(spec);
  GridSetting between_walls = setting_of(spec);
  between_walls.boundary = BoundaryKind::reflecting;
  if (!spec.problem.sides && spec.traits.has(BoundaryKind::reflecting) &&
      kept_totals(between_walls, spec.dimensions, false).empty())
    kinds.pop_back();
  if (spec.traits.whole_runs()) kinds.push_back(BoundaryKind::outflow);
  return kinds;
}

}  // namespace

GridConclusion conserves_each_total() {
  return GridConclusion::algebraic(
      "the total of each field is kept; between walls or over an uneven bed, that of mass and energy",
      []<class T>(CaseChecker<T>& checker, const GridCase& input) {
        const bool open = input.boundary_kind() == BoundaryKind::outflow;
        // Otherwise a wrong flux would seem to be a fault of the open ends.
        if (open || (checker.tested.traits.whole_runs() && is_long_tube(input)))
          check_end_fluxes(checker, input);
        if (!open) check_totals(checker, input);
      });
}

Property conservation_property() {
  return {.claim = with_line_form(claim_on_steps({.id = "conservation",
                                                  .statement = "Steps keep each total.",
                                                  .hypotheses = {totals_are_known()},
                                                  .conclusion = conserves_each_total()})),
          .draw = draw_for_totals,
          .suites = {Suite::basic, Suite::monotone, Suite::tvd, Suite::high_order, Suite::stiff,
                     Suite::scalar_default},
          .reach = Reach::courant_bound,
          .obstacle = needs_a_total,
          .boundaries = ends_for_totals,
          .takes = all_but_own_inflow,
          .on_tubes = true,
          .walls_need = "mirror",
          .suggest = as_found};
}

}  // namespace relaxcheck::detail
