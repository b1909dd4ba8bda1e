// A uniform state stays.
#include "properties/checks/parts.hpp"
#include "properties/grids/posed.hpp"
#include "properties/settings/remedies.hpp"

namespace relaxcheck::detail {

namespace {

GridHypothesis uniform_state() {
  return {"a uniform state, which is at rest if there are walls", [](const GridCase& input) {
            const Columns<Exact> columns = input.columns();
            return std::all_of(columns.begin(), columns.end(), is_uniform) &&
                   std::ranges::all_of(reversed_by_walls(input, input.cells.size()),
                                       [&](std::size_t c) { return is_zero(columns[c]); }) &&
                   (!input.problem.has_own_inflow() ||
                    std::ranges::equal(own_inflow(input.problem),
                                       std::span(input.primitive).first(input.components())));
          }};
}

void fill_uniform(GridCase& input, const CheckSpec& spec, Draw& draw) {
  fill_moderate(input, spec, draw);
  Columns<Exact> columns = input.columns();
  std::for_each(columns.begin(), columns.end(), flatten);
  if (input.boundary_kind() != BoundaryKind::reflecting && draw.one_in(8)) stop_the_flow(columns, input);
  for (const std::size_t c : reversed_by_walls(input, spec.dimensions)) std::ranges::fill(columns[c], 0);
  for (std::size_t c = 0; c < own_inflow(spec.problem).size(); ++c)
    std::ranges::fill(columns[c], own_inflow(spec.problem)[c]);
  input.set_columns(columns);
}

// With the fields that relax. A code may add up terms of dt / epsilon times those.
template <class T>
void check_equilibrium_stays(CaseChecker<T>& checker, const GridRun<T>& run) {
  const Request<T> request = run.request();
  const Columns<T> after = run.scheme(checker).advance(request);
  const std::vector<T> sizes = run.sizes(checker.tested.output_precision);
  for (std::size_t c = 0; c < after.size(); ++c) {
    checker.show(run.shape(), request.names[c], "before", request.fields[c]);
    checker.show(run.shape(), request.names[c], "after", after[c]);
    const bool is_v = c >= sizes.size();
    const T size = is_v ? T(sizes[c - sizes.size()] * run.speeds[0][0] + largest_magnitude(request.fields[c]))
                        : sizes[c];
    const std::size_t terms =
        is_v || !run.law.conserves(c)
            ? run.terms() *
                  (1 + static_cast<std::size_t>(to_double(T(run.dt / request.parameters.at("epsilon")))))
            : run.terms();
    checker.equal(("change in " + request.names[c]).c_str(), after[c], request.fields[c], size, terms);
  }
}

}  // namespace

GridConclusion stays_as_it_is(const std::string& text) {
  return GridConclusion::algebraic(text, []<class T>(CaseChecker<T>& checker, const GridCase& input) {
    const GridRun<T> run(input);
    if (input.relaxing) return check_equilibrium_stays(checker, run);
    expect_same(checker, run, run.advanced(checker), "before", run.state,
                run.sizes(checker.tested.output_precision));
  });
}

Property constants_property() {
  Claim claim = claim_on_steps({.id = "constants",
                                .statement = "A uniform state stays.",
                                .hypotheses = {uniform_state()},
                                .conclusion = stays_as_it_is("no field changes")});
  claim.informative = nullptr;
  return {.claim = claim,
          .draw = few_steps_from(fill_uniform, LongGrids::longest),
          .suites = named_and_stiff_suites,
          .obstacle =
              [](const CheckSpec& spec) {
                return Obstacle{
                    inflow_is_steady(setting_of(spec), spec.dimensions) ? "" : remedy::needs_free_inflow,
                    true};
              },
          .takes = {Feature::mesh, Feature::sides, Feature::own_inflow}};
}

}  // namespace relaxcheck::detail
