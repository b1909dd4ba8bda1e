// The properties that `check` has for users' solvers, with the same data, on the built-in schemes.
#include "properties/cases/grid_case.hpp"
#include "properties/claims/families/fluid_properties.hpp"
#include "properties/claims/vocabulary.hpp"

namespace relaxcheck::detail {

namespace {

// The digits of a fraction multiply with each division and stage.
Method any_method(Draw& draw) {
  Method method = draw_any_method(draw);
  method.beta /= 4;
  if (draw.effort.precision == Precision::exact && method.stages() > 1) method.time = TimeScheme::euler;
  return method;
}

Method first_order_upwind(Draw& /*draw*/) { return method_of(FaceScheme::upwind, "none", TimeScheme::euler); }

Method upwind_in_two_stages(Draw& draw) {
  return method_of(FaceScheme::upwind, draw.word({"none", "minmod", "van-leer"}), TimeScheme::jin_rk2);
}

}  // namespace

Claims system_properties() {
  const Exact usual = ratio(2, 5);
  Claim positive =
      property_on_fluids("positivity", "The new state is a convex combination of admissible ones",
                         first_order_upwind, 1, {300, 30});
  positive.hypotheses.push_back(
      on_any_case(HypothesisOn<GridCase>(relaxed_scheme(FaceScheme::upwind, Slopes::none, Stages::euler))));
  positive.hypotheses.push_back(on_any_case<GridCase>(
      {"a Courant number of at most 1, and one relaxation speed for all components",
       [](const GridCase& input) { return input.courant <= Exact(1) && input.given_speeds.empty(); }}));
  positive.statement =
      "The first-order upwind scheme keeps density, pressure and depth above zero, near a vacuum too.";
  return {property_on_fluids("constants", "The consistency of the face fluxes", any_method, usual, {200, 20}),
          property_on_fluids("shift", "The same stencil at every cell", any_method, usual, {200, 20}),
          property_on_fluids("scaling", "The schemes hold no constant that has units", any_method, usual,
                             {200, 20}),
          positive,
          property_on_fluids("entropy-solution",
                             "The exact solutions of Toro 2009, chapter 4, and Toro 2001, chapter 5",
                             upwind_in_two_stages, usual, {6, 0})};
}

}  // namespace relaxcheck::detail
