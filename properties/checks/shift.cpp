// Shifted data give the shifted result.
#include "properties/checks/parts.hpp"
#include "properties/conclusions/symmetries.hpp"
#include "properties/grids/posed.hpp"

namespace relaxcheck::detail {

namespace {

template <class T>
GridRun<T> shifted(const GridRun<T>& run, const GridCase& input, bool back) {
  const Shape& shape = run.shape();
  Index by{};
  for (std::size_t axis = 0; axis < shape.dimensions; ++axis) {
    by[axis] = counted("offset", sized("offset", input.offset, shape.dimensions)[axis], 0, 1U << 15U) %
               shape.cells[axis];
    if (!back) by[axis] = shape.cells[axis] - by[axis];
  }
  return rearranged<T>(run, shape, [&](Index cell) {
    for (std::size_t axis = 0; axis < shape.dimensions; ++axis)
      cell[axis] = (cell[axis] + by[axis]) % shape.cells[axis];
    return cell;
  });
}

GridConclusion commutes_with_shift() {
  return GridConclusion::algebraic(
      "steps commute with a shift by whole cells",
      []<class T>(CaseChecker<T>& checker, const GridCase& input) {
        const GridRun<T> run(input);
        const Columns<T> after = run.advanced(checker);
        expect_same(checker, run, after, "by the shifted run",
                    shifted(after_its_steps(checker, shifted(run, input, false)), input, true).state,
                    run.sizes(checker.tested.output_precision));
      });
}

void fill_with_shift(GridCase& input, const CheckSpec& spec, Draw& draw) {
  fill_moderate(input, spec, draw);
  input.offset.resize(spec.dimensions);
  for (const std::size_t axis : shift_axes(spec))
    input.offset[axis] = 1 + draw.index(input.shape().cells[axis] - 1);
}

GridHypothesis shifts_along_periodic_axes() {
  return {
      "periodic boundaries along the axes of the shift, along which the problem does not vary",
      [](const GridCase& input) {
        const LawSpec law = input.law_on(input.cells.size());
        for (std::size_t axis = 0; axis < law.dimensions; ++axis) {
          if (sized("offset", input.offset, law.dimensions)[axis] != 0 &&
              (input.sides()[axis][0] != BoundaryKind::periodic || varies_along(input.problem, law, axis)))
            return false;
        }
        return true;
      }};
}

}  // namespace

Property shift_property() {
  return {
      .claim = claim_on_steps({.id = "shift",
                               .statement = "Shifted data give the shifted result.",
                               .hypotheses = {shifts_along_periodic_axes()},
                               .conclusion = commutes_with_shift()}),
      .draw = few_steps_from(fill_with_shift),
      .suites = named_and_stiff_suites,
      .obstacle =
          [](const CheckSpec& spec) {
            return Obstacle{shift_axes(spec).empty() ? "needs a periodic axis along which the source, the "
                                                       "coefficients and the mesh do not vary"
                                                     : "",
                            true};
          },
      .boundaries =
          [](const CheckSpec& spec) { return spec.problem.sides ? any_boundary(spec) : periodic_only(spec); },
      .takes = all_but_own_inflow};
}

}  // namespace relaxcheck::detail
