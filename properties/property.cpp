#include "properties/property.hpp"

#include "solver/detail/text/names.hpp"

// clang-format off
// One line for each file of checks/, which defines NAME_property().
#define RELAXCHECK_EACH_PROPERTY(ONE) \
  ONE(conservation) \
  ONE(end_fluxes) \
  ONE(source) \
  ONE(inflow) \
  ONE(constants) \
  ONE(mirror) \
  ONE(shift) \
  ONE(wall_image) \
  ONE(axes) \
  ONE(axis_swap) \
  ONE(rotation) \
  ONE(scaling) \
  ONE(consistency) \
  ONE(symmetry) \
  ONE(entropy_conservation) \
  ONE(positivity) \
  ONE(max_principle) \
  ONE(tvd) \
  ONE(monotone) \
  ONE(l1_contraction) \
  ONE(entropy) \
  ONE(contact) \
  ONE(lake_at_rest) \
  ONE(well_balanced) \
  ONE(entropy_solution) \
  ONE(strong_shocks) \
  ONE(riemann_problems) \
  ONE(relaxed_limit) \
  ONE(overshoot) \
  ONE(extrema) \
  ONE(order) \
  ONE(recorded_answers) \
  ONE(relaxation_rate) \
  ONE(damping) \
  ONE(time_order) \
  ONE(stiff_order) \
  ONE(uniform_order) \
  ONE(viscosity) \
  ONE(stability)
// clang-format on

namespace relaxcheck::detail {

#define RELAXCHECK_DECLARE(name) Property name##_property();
RELAXCHECK_EACH_PROPERTY(RELAXCHECK_DECLARE)
#undef RELAXCHECK_DECLARE

const std::vector<Property>& properties() {
#define RELAXCHECK_MAKE(name) name##_property(),
  static const std::vector<Property> all{RELAXCHECK_EACH_PROPERTY(RELAXCHECK_MAKE)};
#undef RELAXCHECK_MAKE
  return all;
}

std::vector<std::string> property_names() {
  std::vector<std::string> names;
  for (const Property& property : properties()) names.push_back(property.claim.id);
  return names;
}

const Property& property_named(const std::string& name) {
  for (const Property& property : properties()) {
    if (property.claim.id == lower_case(name)) return property;
  }
  reject_name(name, "property", property_names());
}

}  // namespace relaxcheck::detail
