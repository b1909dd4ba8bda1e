#include "properties/claims/families/fluid_properties.hpp"

#include "properties/claims/vocabulary.hpp"
#include "properties/engine/checklist.hpp"

namespace relaxcheck::detail {

Claim property_on_fluids(const std::string& property, const std::string& source, Method (*method)(Draw&),
                         const Exact& courant, CaseCounts counts) {
  Claim claim = property_named(property).claim;
  claim.id = "system." + property;
  claim.source = source;
  claim.counts = counts;
  claim.double_only = !claim.shrinks;
  claim.stops_at_first = false;
  claim.generate = [=, study = !claim.shrinks](Draw& draw) {
    CheckSpec spec{.method = method(draw), .courant = courant, .order = Exact(2)};
    spec.dimensions = draw.count(1, draw.effort.precision == Precision::double_precision && !study ? 3 : 2);
    std::tie(spec.law, spec.parameters) = draw_fluid(draw, spec.dimensions);
    spec.traits.boundaries = {BoundaryKind::periodic, BoundaryKind::outflow, BoundaryKind::reflecting};
    // Not every fluid has a contact.
    while (!property_named(property).obstacle(spec).reason.empty())
      std::tie(spec.law, spec.parameters) = draw_fluid(draw, spec.dimensions);
    // The properties that compare one cell with another are those that see a fault at the end of a long row.
    if (property == "shift" || property == "mirror" || property == "conservation")
      return draw_case_of(property_named(property), spec, draw);
    Draw small = draw.on_small_grids();
    return draw_case_of(property_named(property), spec, small);
  };
  return claim;
}

}  // namespace relaxcheck::detail
