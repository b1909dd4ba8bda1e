// Data that vary along one axis evolve alike along each.
#include "properties/checks/parts.hpp"
#include "properties/conclusions/symmetries.hpp"

namespace relaxcheck::detail {

namespace {

template <class T>
GridRun<T> in_half_steps(GridRun<T> run) {
  run.dt /= 2;
  run.steps *= 2;
  return run;
}

// A scheme that has two widths mixed up turns with them. It answers to the width across the data, and not to
// the one along them.
template <class T>
void check_widths(CaseChecker<T>& checker, const GridCase& input, const GridRun<T>& run, Columns<T> after,
                  const std::vector<T>& sizes) {
  // A counterexample stores this answer a second time.
  if (checker.detailed() || checker.tested.recorded_answers != nullptr) after = run.advanced(checker);
  const auto widened = [&](std::size_t axis) {
    GridRun<T> wider = run;
    wider.domain.grid.width[axis] *= 2;
    return wider.advanced(checker);
  };
  const Columns<T> along = widened(axis_of("axis", input.axis, input));
  for (std::size_t c = 0; c < after.size(); ++c) {
    if (!(largest_difference(along[c], after[c]) <= checker.allowance(sizes[c], run.terms()))) return;
  }
  const Columns<T> across = widened(axis_of("other-axis", input.other_axis, input));
  for (std::size_t c = 0; c < after.size(); ++c) {
    if (!(largest_difference(across[c], after[c]) >
          clear_of_noise * checker.allowance(sizes[c], run.terms())))
      continue;
    run.show(checker, "with cells twice as wide across", across);
    const std::string quantity =
        "width along the data has no effect, and with twice the width across them the change in " +
        run.domain.law->conserved_names()[c];
    checker.equal(quantity.c_str(), across[c], after[c], sizes[c], run.terms());
  }
}

template <class T>
void check_axes(CaseChecker<T>& checker, const GridCase& input) {
  const GridRun<T> whole(input);
  GridRun<T> run = whole;
  const std::vector<T> sizes = run.sizes(checker.tested.output_precision);
  const auto turned_run = [&](const GridRun<T>& own) {
    return swapped(after_its_steps(checker, swapped(own, input)), input).state;
  };
  const auto near = [&](const Columns<T>& a, const Columns<T>& b) {
    for (std::size_t c = 0; c < a.size(); ++c) {
      T allowed = checker.allowance(sizes[c], run.terms());
      if constexpr (!is_algebraic<T>) allowed += worst_user_rounding(sizes[c]);
      if (!(largest_difference(a[c], b[c]) <= allowed)) return false;
    }
    return true;
  };
  const Columns<T> after_whole = whole.advanced(checker);
  Columns<T> after = after_whole;
  Columns<T> turned = turned_run(run);
  // Strang's splitting takes two half steps along one axis where it takes a whole one along another.
  for (int halved = 0; halved < 2 && checker.tested.user_precision && !checker.tested.traits.whole_runs() &&
                       !near(after, turned);
       ++halved) {
    Columns<T> other = halved == 0 ? in_half_steps(run).advanced(checker) : turned_run(in_half_steps(run));
    if (!near(other, halved == 0 ? turned : after)) continue;
    (halved == 0 ? after : turned) = std::move(other);
    if (halved == 0) run = in_half_steps(run);
    checker.cover("agreed with two half steps along one axis, as in Strang's splitting");
  }
  expect_same(checker, run, after, "by the turned run", turned, sizes);
  if (checker.tested.user_precision && !checker.tested.traits.whole_runs() && !input.square_cells &&
      !checker.violated() && checker.has_more_answers())
    check_widths(checker, input, whole, after_whole, sizes);
}

GridHypothesis varies_along_one_axis() {
  return {"data that vary along one axis, and do not move across it if there are walls",
          [](const GridCase& input) {
            const Columns<Exact> columns = input.columns();
            const std::size_t axis = counted("axis", present("axis", input.axis), 0, input.cells.size() - 1);
            return std::all_of(
                       columns.begin(), columns.end(),
                       [&](const auto& column) { return varies_along_only(column, input.shape(), axis); }) &&
                   (input.boundary_kind() != BoundaryKind::reflecting || at_rest(input, columns, axis));
          }};
}

void fill_along_one_axis(GridCase& input, const CheckSpec& spec, Draw& draw) {
  fill_with_two_axes(input, spec, draw);
  const Shape shape = input.shape();
  const std::size_t along = present("axis", input.axis);
  Columns<Exact> columns = input.columns();
  for (std::size_t axis = 0; axis < spec.dimensions; ++axis) {
    if (axis != along) repeat_slice(columns, shape, axis, draw.index(shape.cells[axis]));
  }
  if (input.boundary_kind() == BoundaryKind::reflecting) stop_the_flow(columns, input, along);
  input.set_columns(columns);
}

}  // namespace

Property axes_property() {
  return {.claim = claim_on_steps({.id = "axes",
                                   .statement = "Data that vary along one axis evolve alike along each.",
                                   .hypotheses = {varies_along_one_axis()},
                                   .conclusion = GridConclusion::algebraic(
                                       "the result is the same along another axis, or is so with two half "
                                       "steps along one of them; and it follows the width along the data",
                                       []<class T>(CaseChecker<T>& checker, const GridCase& input) {
                                         check_axes(checker, input);
                                       })}),
          .draw = few_steps_from(fill_along_one_axis, LongGrids::longest),
          .suites = named_suites,
          .obstacle = needs_alike_axes,
          .on_tubes = true};
}

}  // namespace relaxcheck::detail
