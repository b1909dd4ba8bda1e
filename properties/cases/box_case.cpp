#include "properties/cases/box_case.hpp"

#include "solver/detail/formula/named.hpp"

namespace relaxcheck::detail {
namespace {

constexpr std::array flux_keys{"flux-x", "flux-y", "flux-z"};

}  // namespace

Shape BoxCase::shape() const {
  if (cells.size() > 3) throw InputError("the case has more than three axes");
  Shape shape{cells.size(), {1, 1, 1}};
  for (std::size_t n = 0; n < cells.size(); ++n)
    shape.cells[n] = parse_count(to_text(cells[n]), "cells", fewest_cells, 2000);
  return shape;
}

Formula BoxCase::flux(std::size_t along) const {
  if (fluxes.at(along).empty()) reject_case(flux_keys.at(along), "is missing");
  return parse_flux(fluxes[along]);
}

void BoxCase::fields(Fields& fields) {
  fields.method(built_in);
  fields.optional("law", law);
  fields.optional("parameter", parameter);
  for (std::size_t n = 0; n < fluxes.size(); ++n) fields.optional(flux_keys[n], fluxes[n]);
  fields.required("cells", cells);
  fields.required("widths", widths);
  sized("widths", widths, cells.size());
  fields.optional("bend", bend);
  fields.named("curved-method", curved_method, parse_curved_method);
  fields.named("boundary", boundary, parse_boundary_kind);
  fields.required("speeds", speeds);
  fields.positive("dt", dt);
  fields.required("primitive", primitive);
  fields.optional("upper", upper);
  fields.count("axis", axis, 0, 2);
  fields.count("dimensions", dimensions, 2, 3);
}

}  // namespace relaxcheck::detail
