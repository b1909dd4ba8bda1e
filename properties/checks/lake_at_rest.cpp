// Still water over any bed stays still.
#include "properties/checks/parts.hpp"
#include "properties/settings/remedies.hpp"

namespace relaxcheck::detail {

namespace {

// That of the deepest cell.
Exact surface_of(const GridCase& input, const std::vector<Exact>& depths) {
  const auto deepest = std::ranges::max_element(depths);
  return *deepest + input.bed.at(static_cast<std::size_t>(deepest - depths.begin()));
}

GridHypothesis still_water() {
  return {"water at rest with a level surface, above which the bed of any dry cell is",
          [](const GridCase& input) {
            if (input.bed.empty()) return false;
            const Columns<Exact> columns = input.columns();
            const Exact surface = surface_of(input, columns[0]);
            for (std::size_t n = 0; n < input.bed.size(); ++n) {
              if (columns[0][n] != maximum(Exact(surface - input.bed[n]), Exact(0))) return false;
            }
            return at_rest(input, columns);
          }};
}

void fill_lake(GridCase& input, const CheckSpec& spec, Draw& draw) {
  fill_subsonic(input, spec, draw);
  add_dry_cells(input, draw);
  Columns<Exact> columns = input.columns();
  stop_the_flow(columns, input);
  const Exact surface =
      *std::max_element(columns[0].begin(), columns[0].end()) * draw.among<long>({0, 1, 1, 2});
  const Exact deepest = std::ranges::max(columns[0]);
  for (std::size_t n = 0; n < columns[0].size(); ++n)
    columns.back()[n] = columns[0][n] > 0 ? Exact(surface - columns[0][n])
                                          : Exact(surface + deepest * draw.fraction(0, 3, 4));
  input.set_columns(columns);
}

// The bed follows the depth, so that the surface stays level.
void keep_level(GridCase& input) {
  const std::vector<Exact> depths = input.columns()[0];
  const Exact surface = surface_of(input, depths);
  for (std::size_t n = 0; n < depths.size(); ++n)
    input.bed[n] = depths[n] > 0 ? Exact(surface - depths[n]) : maximum(input.bed[n], surface);
  fit_step(input);
}

}  // namespace

Property lake_at_rest_property() {
  return {.claim = claim_on_steps({.id = "lake-at-rest",
                                   .statement = "Still water over any bed stays still.",
                                   .hypotheses = {still_water()},
                                   .conclusion = stays_as_it_is("no field changes"),
                                   .adjust = keep_level}),
          .draw = few_steps_from(fill_lake),
          .suites = named_suites,
          .obstacle =
              [](const CheckSpec& spec) {
                if (!spec.traits.bed) return Obstacle{remedy::needs_bed};
                const bool inflow = spec.problem.sides &&
                                    has_side(*spec.problem.sides, spec.dimensions, BoundaryKind::dirichlet);
                return Obstacle{inflow ? "needs sides without an inflow" : "", true};
              },
          .takes = mesh_and_sides};
}

}  // namespace relaxcheck::detail
