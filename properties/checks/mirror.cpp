// Mirrored data give the mirrored result.
#include "properties/checks/parts.hpp"
#include "properties/conclusions/symmetries.hpp"
#include "properties/grids/posed.hpp"
#include "properties/settings/remedies.hpp"
#include "solver/detail/formula/evaluate.hpp"

namespace relaxcheck::detail {

namespace {

// A scalar has no momentum to turn round. Its flux is even about the case's level, so its mirror reverses
// every axis, and u about that level.
template <class T>
GridRun<T> mirrored(const GridRun<T>& run, const GridCase& input) {
  const Shape& shape = run.shape();
  const std::size_t flipped = input.scalar() ? 0 : axis_of("axis", input.axis, input);
  GridRun<T> image = rearranged<T>(run, shape, [&](Index cell) {
    for (std::size_t axis = 0; axis < shape.dimensions; ++axis) {
      if (input.scalar() || axis == flipped) cell[axis] = shape.cells[axis] - 1 - cell[axis];
    }
    return cell;
  });
  const T twice_level = input.scalar() ? from_exact<T>(2 * present("level", input.level)) : T(0);
  if (!input.scalar() && !run.law.has_walls(flipped)) reject_case("mirror", "is missing");
  for (const std::size_t c : input.scalar() ? std::vector<std::size_t>{0} : run.law.reversed_by(flipped)) {
    for (T& value : image.state[c]) value = twice_level - value;
  }
  return image;
}

bool is_even_about(const Formula& flux, const Exact& level, const std::array<Exact, 2>& range) {
  const Evaluator<High> f(flux);
  return agree_on(range, [&](const High& u) {
    return std::array{f(u), f(High(from_exact<High>(2 * level) - u))};
  });
}

GridHypothesis law_has_the_mirror() {
  return {"a system, or a flux that is even about some value of $u$", [](const GridCase& input) {
            return !input.scalar() ||
                   std::ranges::all_of(input.law_on(input.cells.size()).fluxes, [&](const Formula& flux) {
                     return is_even_about(flux, present("level", input.level), input.range());
                   });
          }};
}

void fill_with_mirror(GridCase& input, const CheckSpec& spec, Draw& draw) {
  fill_moderate(input, spec, draw);
  if (spec.scalar()) input.level = (spec.data_range()[0] + spec.data_range()[1]) / 2;
  if (!spec.scalar()) input.axis = draw.among(mirror_axes(spec));
  add_dry_cells(input, draw);
}

Obstacle needs_a_mirror(const CheckSpec& spec) {
  if (spec.variables.size() > 1 && !spec.has_walls()) return {remedy::needs_mirror, true};
  if (spec.scalar() ? spec.problem.has_domain() : mirror_axes(spec).empty())
    return {
        "needs an axis across which the source, the coefficients, the mesh and the sides have a mirror too",
        true};
  if (!spec.scalar()) return {};
  const auto even = [&](const Formula& flux) {
    return is_even_about(flux, (spec.data_range()[0] + spec.data_range()[1]) / 2, spec.data_range());
  };
  if (std::ranges::all_of(spec.law_spec().fluxes, even)) return {};
  return {"needs a flux that is even about the middle of the range", true};
}

}  // namespace

GridConclusion commutes_with_mirror() {
  return GridConclusion::algebraic(
      "steps commute with reversing an axis and the momentum along it; for a scalar law, with reversing "
      "every axis and $u$",
      []<class T>(CaseChecker<T>& checker, const GridCase& input) {
        const GridRun<T> run(input);
        const GridRun<T> image = mirrored(run, input);
        const Columns<T> after = run.advanced(checker);
        std::vector<T> sizes = run.sizes(checker.tested.output_precision);
        sizes[0] = maximum(sizes[0], image.sizes(checker.tested.output_precision)[0]);
        expect_same(checker, run, after, "by the mirrored run",
                    mirrored(after_its_steps(checker, image), input).state, sizes);
      });
}

Property mirror_property() {
  return {.claim = claim_on_steps({.id = "mirror",
                                   .statement = "Mirrored data give the mirrored result.",
                                   .hypotheses = {law_has_the_mirror()},
                                   .conclusion = commutes_with_mirror()}),
          .draw = few_steps_from(fill_with_mirror),
          .suites = named_and_stiff_suites,
          .obstacle = needs_a_mirror,
          .takes = all_but_own_inflow,
          .on_tubes = true};
}

}  // namespace relaxcheck::detail
