// Jin and Xin 1995, Theorem 4.1, in two and three dimensions.
#include "properties/boxes/hypotheses.hpp"
#include "properties/claims/vocabulary.hpp"
#include "properties/conclusions/box_conclusions.hpp"
#include "properties/conclusions/box_run.hpp"
#include "solver/detail/formula/slope_bound.hpp"

namespace relaxcheck::detail {
namespace {

Exact axis_wave_bound(const BoxCase& input, std::size_t axis) {
  const std::vector<Exact>& lower = input.primitive;
  const std::vector<Exact>& upper = sized("upper", input.upper, lower.size());
  return slope_bound(input.flux(axis), *std::min_element(lower.begin(), lower.end()),
                     *std::max_element(upper.begin(), upper.end()));
}

Exact summed_courant(const BoxCase& input) {
  const std::size_t axes = input.shape().dimensions;
  Exact sum = 0;
  for (std::size_t axis = 0; axis < axes; ++axis)
    sum += sized("speeds", input.speeds, axes)[axis] / input.widths[axis];
  return sum * input.dt;
}

void set_summed_courant(BoxCase& input, const Exact& courant) {
  input.dt = 1;
  input.dt = courant / summed_courant(input);
}

BoxCase draw_two_ordered_boxes(Draw& draw) {
  BoxCase input;
  input.built_in = method_of(FaceScheme::upwind, "none", TimeScheme::euler);
  const std::size_t axes = draw.one_in(3) ? 3 : 2;
  for (std::size_t axis = 0; axis < axes; ++axis) {
    input.cells.emplace_back(draw.integer(3, axes == 2 ? 4 : 3));
    input.widths.push_back(power_of(2, -draw.integer(0, 2)));
    input.fluxes[axis] = draw.word({"advection", "burgers", "cubic", "-u/2"});
  }
  const Span range{-2, 2};
  input.primitive = draw_values(draw, input.shape().count(), range);
  input.upper = draw_above(draw, input.primitive, range);
  for (std::size_t axis = 0; axis < axes; ++axis) {
    input.speeds.push_back(maximum(axis_wave_bound(input, axis), ratio(1, 4)) * (draw.one_in(3) ? 2 : 1));
  }
  set_summed_courant(input, draw.share());
  return input;
}

Claim upwind_is_monotone_on_boxes() {
  return ClaimOn<BoxCase>{
      .id = "jin-xin.thm-4.1.multi-d",
      .source = "Jin and Xin 1995, Theorem 4.1, remark (ii)",
      .statement = "The relaxed first-order upwind scheme is monotone in two and three dimensions.",
      .hypotheses = {relaxed_scheme(FaceScheme::upwind, Slopes::none, Stages::euler),
                     second_state_above(),
                     {"$|f_i′| ≤ c_i$ along each axis",
                      [](const BoxCase& input) {
                        const std::size_t axes = input.shape().dimensions;
                        for (std::size_t axis = 0; axis < axes; ++axis) {
                          if (axis_wave_bound(input, axis) > sized("speeds", input.speeds, axes)[axis])
                            return false;
                        }
                        return true;
                      },
                      "subcharacteristic", [](BoxCase& input, Draw&) { input.speeds.back() /= 4; }},
                     {"$∑_i ν_i ≤ 1$", [](const BoxCase& input) { return summed_courant(input) <= 1; }, "cfl",
                      [](BoxCase& input, Draw& draw) {
                        set_summed_courant(input, draw.fraction(17, 32, 16));
                      }}},
      .conclusion = box_keeps_order(),
      .generate = draw_two_ordered_boxes};
}

}  // namespace

Claims jin_xin_theorem_4_1_multi_d() { return {upwind_is_monotone_on_boxes()}; }

}  // namespace relaxcheck::detail
