#include "properties/cases/grid_case.hpp"

#include "solver/detail/formula/named.hpp"
#include "solver/detail/laws/source.hpp"
#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {

namespace {

constexpr std::array flux_keys{"flux-x", "flux-y", "flux-z"};

}  // namespace

Formula GridSetting::flux(std::size_t along) const {
  if (fluxes.at(along).empty()) reject_case(flux_keys.at(along), "is missing");
  return parse_flux(fluxes[along]);
}

LawSpec GridSetting::law_on(std::size_t axes) const {
  if (!scalar()) {
    LawSpec system =
        has_momentum()
            ? system_law(law, axes, parameters)
            : user_law(split_list(variables),
                       {fluxes.begin(), fluxes.begin() + static_cast<std::ptrdiff_t>(axes)}, problem.terms);
    system.takes_vacuum = (built_in && built_in->positivity) || problem.dry_cells;
    return has_momentum() ? with_terms(system, problem.terms) : system;
  }
  LawSpec spec{"scalar", axes};
  for (std::size_t along = 0; along < axes; ++along) spec.fluxes.push_back(flux(along));
  return spec;
}

void GridSetting::fields(Fields& fields) {
  fields.method(built_in);
  fields.optional("law", law);
  fields.optional("variables", variables);
  if (is_user_system() == variables.empty())
    reject_case("variables", "must be given for the law 'own', and for no other");
  fields.parameters(law, parameters);
  for (std::size_t n = 0; n < fluxes.size(); ++n) fields.optional(flux_keys[n], fluxes[n]);
  fields.named("boundary", boundary, parse_boundary_kind);
  fields.positive("courant", courant);
  fields.count("min-cells", min_cells, fewest_cells, 256);
  fields.count("step-multiple", step_multiple, 1, 64);
  fields.mark("square-cells", square_cells);
  fields.mark("tubes-only", tubes_only);
  fields.optional("given-speeds", given_speeds);
  problem.fields(fields);
  fields.mark("point-values", point_values);
  fields.mark("relaxing", relaxing);
  if (built_in)
    built_in->implicit_source = !problem.terms.source.empty() && (relaxing || built_in->has_stiff_pair());
}

void StiffTerms::stiff_fields(Fields& fields) {
  fields.positive("run-epsilon", epsilon_of_the_run);
  fields.positive("least-stiffness", least_stiffness);
  fields.optional("swings", swings);
  if (std::ranges::any_of(swings, [](const Exact& swing) { return swing <= 0; }))
    reject_case("swings", "must be positive");
  fields.optional("order-low", order_low);
  fields.optional("order-high", order_high);
  fields.mark("at-equilibrium", at_equilibrium);
  fields.mark("l-stable", l_stable);
  fields.mark("viscous", viscous);
}

void grid_fields(Fields& fields, std::vector<Exact>& cells, std::vector<Exact>& widths) {
  fields.required("cells", cells);
  fields.required("widths", widths);
  sized("widths", widths, cells.size());
  if (std::any_of(widths.begin(), widths.end(), [](const Exact& width) { return width <= 0; }))
    reject_case("widths", "must be positive");
}

Shape shape_of(const std::vector<Exact>& cells) {
  constexpr std::size_t most_in_a_grid = 1U << 22U;
  if (cells.empty() || cells.size() > 3) throw InputError("the case must have from one to three axes");
  Shape shape{cells.size(), {1, 1, 1}};
  for (std::size_t n = 0; n < cells.size(); ++n)
    shape.cells[n] = counted("cells", cells[n], fewest_cells, 1U << 15U);
  if (shape.count() > most_in_a_grid)
    reject_case("cells", "must be at most " + std::to_string(most_in_a_grid) + " in all");
  return shape;
}

Span GridCase::range() const {
  const Span ends = span_of({&primitive, &upper, &bounds});
  return level && in_each_cell ? Span{minimum(ends[0], *level), maximum(ends[1], *level)} : ends;
}

Columns<Exact> GridCase::columns() const {
  const std::size_t count = shape().count();
  Columns<Exact> all(components());
  sized("primitive", primitive, count * all.size());
  for (std::size_t n = 0; n < primitive.size(); ++n) all[n % all.size()].push_back(primitive[n]);
  if (!upper.empty()) all.push_back(sized("upper", upper, count));
  if (!bed.empty()) all.push_back(sized("bed", bed, count));
  return all;
}

void GridCase::set_columns(const Columns<Exact>& all) {
  const std::size_t own = components();
  primitive.resize(all.front().size() * own);
  for (std::size_t n = 0; n < primitive.size(); ++n) primitive[n] = all[n % own][n / own];
  if (all.size() > own) (scalar() ? upper : bed) = all[own];
}

void GridCase::fields(Fields& fields) {
  GridSetting::fields(fields);
  grid_fields(fields, cells, widths);
  fields.optional("bend", bend);
  fields.named("curved-method", curved_method, parse_curved_method);
  fields.optional("speeds", speeds);
  fields.positive("dt", dt);
  fields.count("steps", steps, 1, 100000);
  fields.required("primitive", primitive);
  fields.optional("upper", upper);
  fields.optional("bed", bed);
  fields.count("axis", axis, 0, 2);
  fields.count("other-axis", other_axis, 0, 2);
  fields.count("dimensions", dimensions, 2, 3);
  fields.optional("offset", offset);
  fields.optional("units", units);
  fields.optional("level", level);
  fields.mark("in-each-cell", in_each_cell);
  fields.mark("walls-only", walls_only);
  fields.optional("overshoot", overshoot);
  fields.optional("recorded", recorded);
  fields.optional("recorded-resolution", recorded_resolution);
  fields.optional("rtol", rtol);
  fields.optional("start", start);
  fields.optional("entering", entering);
  fields.mark("high-side", high_side);
  fields.mark("cell-speeds", cell_speeds);
  scalar_fields(fields);
  stiff_fields(fields);
  if (!v.empty() && !on_scalar_line()) reject_case("v", "belongs to a scalar law on a line");
  if (!bed.empty() && !(has_momentum() && law_model(law).takes_a_bed))
    reject_case("bed", "belongs to shallow water");
}

}  // namespace relaxcheck::detail
