// A box with walls behaves as one half, quarter or eighth of its mirrored box.
#include "properties/checks/parts.hpp"
#include "properties/conclusions/symmetries.hpp"

namespace relaxcheck::detail {

namespace {

template <class T>
GridRun<T> with_its_images(const GridRun<T>& run, bool periodic) {
  const Shape& shape = run.shape();
  Shape doubled = shape;
  for (std::size_t axis = 0; axis < shape.dimensions; ++axis) doubled.cells[axis] *= 2;
  // The box itself is the middle of a periodic one, so that its walls meet no boundary of that.
  const auto place = [&](const Index& cell, std::size_t axis) {
    return (cell[axis] + doubled.cells[axis] - (periodic ? shape.cells[axis] / 2 : 0)) % doubled.cells[axis];
  };
  GridRun<T> image = rearranged<T>(run, doubled, [&](Index cell) {
    for (std::size_t axis = 0; axis < shape.dimensions; ++axis)
      cell[axis] = std::min(place(cell, axis), doubled.cells[axis] - 1 - place(cell, axis));
    return cell;
  });
  for (std::size_t axis = 0; axis < shape.dimensions; ++axis) {
    const std::vector<std::size_t> reversed = run.law.reversed_by(axis);
    if (periodic) image.domain.boundaries[axis].fill({BoundaryKind::periodic, {}});
    for (std::size_t n = 0; n < doubled.count(); ++n) {
      if (place(doubled.index_of(n), axis) < shape.cells[axis]) continue;
      for (const std::size_t c : reversed) image.state[c][n] *= -1;
    }
  }
  return image;
}

template <class T>
void check_wall_image(CaseChecker<T>& checker, const GridCase& input) {
  const GridRun<T> run(input);
  const Columns<T> after = run.advanced(checker);
  const bool periodic = !input.walls_only;
  const GridRun<T> image = after_its_steps(checker, with_its_images(run, periodic));
  const GridRun<T> part = rearranged<T>(image, run.shape(), [&](Index cell) {
    for (std::size_t axis = 0; periodic && axis < run.shape().dimensions; ++axis)
      cell[axis] += run.shape().cells[axis] / 2;
    return cell;
  });
  expect_same(checker, run, after, "in the mirrored box", part.state,
              run.sizes(checker.tested.output_precision));
}

void fill_between_walls(GridCase& input, const CheckSpec& spec, Draw& draw) {
  fill_moderate(input, spec, draw);
  input.walls_only = !spec.traits.has(BoundaryKind::periodic);
}

}  // namespace

Property wall_image_property() {
  return {
      .claim = claim_on_steps(
          {.id = "wall-image",
           .statement = "A wall acts as the mirror image of the flow beside it.",
           .hypotheses = {ends_among({BoundaryKind::reflecting})},
           .conclusion = GridConclusion::algebraic(
               "the result is that of a box twice as long along each axis, which holds the data and their "
               "mirror images; it is periodic if the solver has that",
               []<class T>(CaseChecker<T>& checker, const GridCase& input) {
                 check_wall_image(checker, input);
               })}),
      .draw = few_steps_from(fill_between_walls),
      .suites = {Suite::thorough},
      .obstacle =
          [](const CheckSpec& spec) { return Obstacle{spec.has_walls() ? "" : "needs a law with walls"}; },
      .boundaries = [](const CheckSpec&) { return BoundaryKinds{BoundaryKind::reflecting}; },
      .walls_need = "mirror"};
}

}  // namespace relaxcheck::detail
