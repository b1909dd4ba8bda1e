// The totals of a tube change by the law's fluxes at its ends. Those are the fluxes of uniform states, which
// every consistent scheme has to round-off.
#include "properties/checks/parts.hpp"
#include "properties/grids/posed.hpp"
#include "properties/grids/tubes.hpp"
#include "solver/detail/laws/states.hpp"

namespace relaxcheck::detail {

namespace {

// Over the data's size: how far the waves, or their numerical tails, have changed the cells about the
// quarters of the tube.
template <class T>
T disturbance(const GridRun<T>& run, const Columns<T>& after, const std::vector<T>& sizes, std::size_t axis) {
  const std::size_t length = run.shape().cells[axis];
  T largest(0);
  for (std::size_t n = 0; n < run.shape().count(); ++n) {
    const std::size_t place = run.shape().index_of(n)[axis];
    const std::size_t from_end = std::min(place, length - 1 - place);
    for (std::size_t c = 0; from_end + 2 >= length / 4 && from_end <= length / 4 + 1 && c < after.size();
         ++c) {
      if (sizes[c] > 0)
        largest = larger_or_nan(largest, T(magnitude(T(after[c][n] - run.state[c][n])) / sizes[c]));
    }
  }
  return largest;
}

}  // namespace

// Ends that are not open send waves of their own, so the middle half of the tube then stands for it.
template <class T>
void check_end_fluxes(CaseChecker<T>& checker, const GridCase& input) {
  constexpr int tail_factor = 16;  // for what has passed those cells
  const GridRun<T> run(input);
  const Shape& shape = run.shape();
  const std::size_t axis = present("axis", tube_axis(input));
  const std::size_t length = shape.cells[axis];
  const std::size_t skipped =
      input.boundary_kind() == BoundaryKind::outflow && !input.problem.sides ? 0 : length / 4;
  const Columns<T> after = run.advanced(checker);
  run.show_start(checker);
  run.show(checker, "after", after);
  const std::vector<T> sizes = run.sizes(checker.tested.output_precision);
  const Columns<T> fluxes = fluxes_of(*run.domain.law, shape.dimensions, run.state);
  const T tail = disturbance(run, after, sizes, axis);
  if (clear_of_noise * tail > 1) checker.measured_nothing("the waves reach the ends of the tube");
  for (std::size_t c = 0; c < after.size(); ++c) {
    T change = 0 * largest_magnitude(after[c]);  // NaN outside the middle half counts too
    for (std::size_t n = 0; n < shape.count(); ++n) {
      const std::size_t place = shape.index_of(n)[axis];
      if (place >= skipped && place < length - skipped) change += after[c][n] - run.state[c][n];
    }
    const std::vector<T>& flux = fluxes[axis * after.size() + c];
    const T due =
        (flux.front() - flux.back()) * run.dt * static_cast<T>(run.steps) / run.domain.grid.width[axis];
    const T miss = magnitude(T(change * static_cast<T>(length) / static_cast<T>(shape.count()) - due));
    const std::string quantity = "change in the sum of " + run.domain.law->conserved_names()[c] +
                                 " along the tube, beyond what the fluxes at its ends bring,";
    checker.at_most(quantity.c_str(), miss, T(tail_factor * tail * sizes[c]), sizes[c],
                    terms_with_user_rounding(checker, run, after, c, miss, sizes[c], length + run.terms()));
  }
}

template void check_end_fluxes(CaseChecker<double>&, const GridCase&);
template void check_end_fluxes(CaseChecker<High>&, const GridCase&);
template void check_end_fluxes(CaseChecker<Exact>&, const GridCase&);

GridCase draw_long_tube(const CheckSpec& spec, const BoundaryKinds& kinds, Draw& draw) {
  GridCase input = draw_grid(spec, kinds, draw);
  fill_moderate(input, spec, draw);
  if (spec.problem.sides) input.axis = axis_for_tubes(*spec.problem.sides, spec.dimensions);
  make_tube(
      input, spec, draw,
      std::max(long_tube_cells / (spec.traits.whole_runs() ? 1 : 2), std::ranges::max(input.shape().cells)));
  Columns<Exact> columns = input.columns();
  if (input.boundary_kind() == BoundaryKind::reflecting)
    stop_the_flow(columns, input, present("axis", input.axis));
  input.set_columns(columns);
  if (spec.traits.whole_runs()) input.steps = steps_for(4 / spec.courant, 1);
  fit_step(input);
  return input;
}

bool is_plain_tube(const GridCase& input) {
  const std::optional<std::size_t> axis = tube_axis(input);
  return axis && is_uniform(input.bed) &&
         (input.boundary_kind() != BoundaryKind::reflecting || at_rest(input, input.columns(), *axis));
}

Property end_fluxes_property() {
  Claim claim = claim_on_steps(
      {.id = "end-fluxes",
       .statement = "The totals of a tube change by the law's fluxes at its ends.",
       .hypotheses =
           {{"two states in the halves of a tube, over a flat bed, with no flow into a wall beside it",
             is_plain_tube}},
       .conclusion = GridConclusion::algebraic("each total changes by $t(F(U_l) − F(U_r))$, to round-off",
                                               []<class T>(CaseChecker<T>& checker, const GridCase& input) {
                                                 check_end_fluxes(checker, input);
                                               })});
  claim.counts = {100, 10};
  return {.claim = claim,
          .draw = draw_long_tube,
          .suites = {Suite::thorough},
          .obstacle = needs_an_axis_for_tubes,
          .takes = {Feature::sides},
          .on_tubes = true};
}

}  // namespace relaxcheck::detail
