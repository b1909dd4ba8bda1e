#include "properties/cases/grid_studies.hpp"

namespace relaxcheck::detail {

Shape GridStudy::shape_at(std::size_t refinement) const {
  std::vector<Exact> counts = cells;
  for (std::size_t axis = 0; axis < counts.size(); ++axis)
    counts[axis] *= varies_along(axis) ? refinement : 1;
  return shape_of(counts);
}

void GridStudy::fields(Fields& fields) {
  GridSetting::fields(fields);
  grid_fields(fields, cells, widths);
  fields.required("direction", direction);
  sized("direction", direction, cells.size());
  fields.positive("end", end);
  fields.count("enough-refinement", enough, 1, 1024);
  fields.count("most-refinement", most, enough, 1024);
  fields.count("judged-refinement", judged_from, 2, 1024);
  fields.mark("past-double", past_double);
  fields.mark("two-grids", two_grids);
  fields.positive("dt-power", dt_power);
  fields.mark("flat-bed", flat_bed);
  if (dt_power && (*dt_power < 1 || *dt_power > 4)) reject_case("dt-power", "must be from 1 to 4");
  if (std::count(direction.begin(), direction.end(), 0) == std::ssize(direction) ||
      std::any_of(direction.begin(), direction.end(),
                  [](const Exact& sign) { return sign != 0 && abs(sign) != 1; }))
    reject_case("direction", "must have -1, 0 or 1 for each axis, and not all 0");
}

void WaveCase::fields(Fields& fields) {
  GridStudy::fields(fields);
  fields.required("order-low", order_low);
  fields.optional("solution", solution);
  if (!solution.empty()) return;
  fields.required("mean", mean);
  sized("mean", mean, components_on(cells.size()));
  fields.positive("amplitude", amplitude);
  fields.optional("swings", swings);
  if (is_user_system()) sized("swings", swings, mean.size());
  fields.required("phase", phase);
  fields.mark("carried", carried);
  fields.optional("order-high", order_high);
  fields.count("doublings", doublings, 1, 4);
}

std::size_t JumpCase::axis() const {
  if (std::count(direction.begin(), direction.end(), 0) + 1 != std::ssize(direction))
    reject_case("direction", "must be along one axis");
  std::size_t along = 0;
  while (!varies_along(along)) ++along;
  return along;
}

void JumpCase::fields(Fields& fields) {
  GridStudy::fields(fields);
  fields.required("left", left);
  fields.required("right", right);
  sized("left", left, components_on(1));
  sized("right", right, left.size());
  fields.optional("drift", drift);
  fields.optional("overshoot", overshoot);
  fields.mark("strict", strict);
  fields.mark("centred", centred);
}

}  // namespace relaxcheck::detail
