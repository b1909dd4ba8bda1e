// Jin and Xin's Theorem 4.1 in two and three dimensions.
#include "properties/conclusions/box_run.hpp"
#include "solver/detail/formula/named.hpp"
#include "solver/detail/formula/slope_bound.hpp"

namespace relaxcheck::detail {
namespace {

Exact axis_wave_bound(const Case& input, std::size_t axis) {
  const std::vector<Exact>& lower = input.list("primitive");
  const std::vector<Exact>& upper = input.list("upper", lower.size());
  return slope_bound(parse_flux(input.text(std::string("flux-") + "xyz"[axis])),
                     *std::min_element(lower.begin(), lower.end()),
                     *std::max_element(upper.begin(), upper.end()));
}

Exact summed_courant(const Case& input) {
  const std::size_t axes = shape_of(input).dimensions;
  Exact sum = 0;
  for (std::size_t axis = 0; axis < axes; ++axis)
    sum += input.list("speeds", axes)[axis] / input.list("widths", axes)[axis];
  return sum * input.positive("dt");
}

void set_summed_courant(Case& input, const Exact& courant) {
  input.numbers["dt"] = 1;
  input.numbers["dt"] = courant / summed_courant(input);
}

Case draw_two_ordered_boxes(Draw& draw) {
  Case input;
  input.set_method(method_of(FaceScheme::upwind, "none", TimeScheme::euler));
  const std::size_t axes = draw.one_in(3) ? 3 : 2;
  for (std::size_t axis = 0; axis < axes; ++axis) {
    input.lists["cells"].emplace_back(draw.integer(3, axes == 2 ? 4 : 3));
    input.lists["widths"].push_back(power_of(2, -draw.integer(0, 2)));
    input.texts[std::string("flux-") + "xyz"[axis]] = draw.word({"advection", "burgers", "cubic", "-u/2"});
  }
  const Span range{-2, 2};
  input.lists["primitive"] = draw_values(draw, shape_of(input).count(), range);
  input.lists["upper"] = draw_above(draw, input.list("primitive"), range);
  for (std::size_t axis = 0; axis < axes; ++axis) {
    input.lists["speeds"].push_back(maximum(axis_wave_bound(input, axis), ratio(1, 4)) *
                                    (draw.one_in(3) ? 2 : 1));
  }
  set_summed_courant(input, draw.share());
  return input;
}

}  // namespace

void add_multidimensional_monotonicity(Claims& claims) {
  Claim claim{"jin-xin.thm-4.1.multi-d",
              "Jin and Xin 1995, Theorem 4.1, remark (ii)",
              "The relaxed first-order upwind scheme is monotone in two and three dimensions.",
              Verdict::holds,
              {relaxed_scheme(FaceScheme::upwind, Slopes::none, Stages::euler),
               {ordered_states().text,
                [](const Case& input) {
                  const std::vector<Exact>& lower = input.list("primitive");
                  return std::equal(lower.begin(), lower.end(), input.list("upper", lower.size()).begin(),
                                    std::less_equal<>());
                }},
               {"$|f_i′| ≤ c_i$ along each axis",
                [](const Case& input) {
                  const std::size_t axes = shape_of(input).dimensions;
                  for (std::size_t axis = 0; axis < axes; ++axis) {
                    if (axis_wave_bound(input, axis) > input.list("speeds", axes)[axis]) return false;
                  }
                  return true;
                },
                "subcharacteristic", [](Case& input, Draw&) { input.lists["speeds"].back() /= 4; }},
               {"$∑_i ν_i ≤ 1$", [](const Case& input) { return summed_courant(input) <= 1; }, "cfl",
                [](Case& input, Draw& draw) { set_summed_courant(input, draw.fraction(17, 32, 16)); }}},
              draw_two_ordered_boxes,
              Conclusion::algebraic(keeps_order().text, []<class T>(Trial<T>& trial) {
                Box<T> box(trial.input);
                const std::vector<T> lower = box.advanced(trial.kernels()).front();
                T size = box.size();
                box.state = {from_exact<T>(trial.input.list("upper", lower.size()))};
                const std::vector<T> upper = box.advanced(trial.kernels()).front();
                size += box.size();
                trial.show("u after", lower);
                trial.show("w after", upper);
                for (std::size_t n = 0; n < lower.size(); ++n)
                  trial.at_most("new value of the lower state", lower[n], upper[n], size, 2, n);
              })};
  claims.push_back(claim);
}

}  // namespace relaxcheck::detail
