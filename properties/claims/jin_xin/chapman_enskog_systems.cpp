// Jin and Xin 1995, (2.4) and (2.18), and Tang II, (2.3): the viscosity that relaxation adds to a system.
#include "properties/claims/jin_xin/gas_states.hpp"
#include "solver/detail/laws/states.hpp"

namespace relaxcheck::detail {
namespace {

/// Conserved variables that are quadratic about a state: for each of them, the coefficients of x, y, x^2, y^2
/// and xy. The speeds are by axis, and then by component.
struct QuadraticFlow : GasState {
  std::vector<Exact> coefficients;
  std::vector<Exact> speeds;

  void fields(Fields& fields) {
    GasState::fields(fields);
    fields.required("coefficients", coefficients);
    fields.required("speeds", speeds);
    sized("coefficients", coefficients, 5 * gas.size());
    sized("speeds", speeds, axes() * gas.size());
  }
  LawSpec law() const { return system_law(water ? "shallow-water" : "euler", axes(), {gamma}); }
};

// The right side of (2.18), from the law's flux alone. Derivatives are differences of fractions.
class ReducedSystem {
 public:
  using Place = std::array<Exact, 2>;

  explicit ReducedSystem(const QuadraticFlow& input) : input_(input) { law_->to_conserved(centre_); }

  std::vector<Exact> state_at(const Place& place) const {
    const auto& [x, y] = place;
    std::vector<Exact> state = centre_;
    for (std::size_t c = 0; c < state.size(); ++c) {
      const Exact* const k = &input_.coefficients[5 * c];
      state[c] += x * (k[0] + k[2] * x) + y * (k[1] + k[3] * y + k[4] * x);
    }
    return state;
  }

  /// A_i u_i less F_i' times the sum of F_j' u_j, where a subscript of u is a derivative.
  std::vector<Exact> viscous_flux(std::size_t axis, const Place& place) const {
    const std::vector<Exact> state = state_at(place);
    std::vector<Exact> change(state.size());
    for (std::size_t other = 0; other < input_.axes(); ++other)
      std::ranges::transform(change, jacobian_times(other, state, slope(other, place)), change.begin(),
                             std::plus<Exact>());
    std::vector<Exact> flux = jacobian_times(axis, state, change);
    const std::vector<Exact> own = slope(axis, place);
    for (std::size_t c = 0; c < flux.size(); ++c)
      flux[c] = square(input_.speeds[axis * flux.size() + c]) * own[c] - flux[c];
    return flux;
  }

  std::vector<Exact> viscosity() const {
    std::vector<Exact> sum(centre_.size());
    for (std::size_t axis = 0; axis < input_.axes(); ++axis)
      std::ranges::transform(sum,
                             derivative(axis, {}, [&](const Place& at) { return viscous_flux(axis, at); }),
                             sum.begin(), std::plus<Exact>());
    return sum;
  }

 private:
  template <class Function>
  static std::vector<Exact> derivative(std::size_t axis, Place place, const Function& function) {
    const Exact step = power_of(2, -20);
    place.at(axis) += step;
    std::vector<Exact> values = function(place);
    place.at(axis) -= 2 * step;
    std::ranges::transform(
        values, function(place), values.begin(),
        [&](const Exact& ahead, const Exact& behind) -> Exact { return (ahead - behind) / (2 * step); });
    return values;
  }

  std::vector<Exact> slope(std::size_t axis, const Place& place) const {
    return derivative(axis, place, [&](const Place& at) { return state_at(at); });
  }

  std::vector<Exact> jacobian_times(std::size_t axis, const std::vector<Exact>& state,
                                    const std::vector<Exact>& change) const {
    return derivative(0, {}, [&](const Place& at) {
      Columns<Exact> moved;
      for (std::size_t c = 0; c < state.size(); ++c) moved.push_back({state[c] + at[0] * change[c]});
      const Columns<Exact> fluxes = fluxes_of(*law_, input_.axes(), moved);
      std::vector<Exact> flux;
      for (std::size_t c = 0; c < state.size(); ++c) flux.push_back(fluxes[axis * state.size() + c][0]);
      return flux;
    });
  }

  const QuadraticFlow& input_;
  std::shared_ptr<const Law<Exact>> law_ = make_law<Exact>(input_.law());
  std::vector<Exact> centre_ = input_.gas;
};

// As for (1.7): two Euler steps at the middle of five tiny cells along each axis, with and without epsilon.
// It gives their difference over epsilon dt, where epsilon / dt is dx.
template <class T>
std::vector<T> measured_viscosity(const Kernels<T>& kernels, const QuadraticFlow& input,
                                  const ReducedSystem& reduced, const Exact& dx) {
  const std::size_t components = input.gas.size();

  const Exact dt = dx / 16;
  Grid<T> grid{.shape = {input.axes(), {5, input.axes() == 2 ? 5U : 1U, 1}}};
  grid.width.fill(from_exact<T>(dx));
  Columns<T> start(components);
  for (long n = 0; n < static_cast<long>(grid.shape.count()); ++n) {
    const std::vector<Exact> state =
        reduced.state_at({(n % 5 - 2) * dx, input.axes() == 1 ? 0 : Exact((n / 5 - 2) * dx)});
    for (std::size_t c = 0; c < components; ++c) start[c].push_back(from_exact<T>(state[c]));
  }
  Speeds<T> speeds = equal_speeds(T(1));
  for (std::size_t n = 0; n < input.speeds.size(); ++n)
    speeds[n / components][n % components] = from_exact<T>(input.speeds[n]);
  const auto after_two_steps = [&](const Exact& epsilon) {
    Method method = method_of(FaceScheme::upwind, "none", TimeScheme::euler);
    method.epsilon = epsilon;
    Stepper<T> stepper({make_law<T>(input.law()), grid, {}}, method, kernels);
    stepper.set_state(start);
    stepper.configure(speeds, from_exact<T>(dt));
    stepper.step();
    stepper.step();
    std::vector<T> middle;
    while (middle.size() < components) middle.push_back(stepper.u(middle.size())[grid.shape.count() / 2]);
    return middle;
  };
  std::vector<T> gain = after_two_steps(dt * dx);
  const std::vector<T> relaxed = after_two_steps(0);
  for (std::size_t c = 0; c < components; ++c) gain[c] = (gain[c] - relaxed[c]) / from_exact<T>(dt * dt * dx);
  return gain;
}

// What (2.18) leaves out is of the order of dx. Richardson's extrapolation leaves dx^2, which is far below
// the bound of dx times the size of the terms.
template <class T>
void check_reduced_system(CaseChecker<T>& checker, const QuadraticFlow& input) {
  const ReducedSystem reduced(input);
  const Exact dx = power_of(2, -9);
  const std::vector<T> coarse = measured_viscosity(checker.kernels(), input, reduced, dx);
  const std::vector<T> fine = measured_viscosity(checker.kernels(), input, reduced, dx / 2);
  const std::vector<T> viscosity = from_exact<T>(reduced.viscosity());
  const T size = from_exact<T>(
      square(Exact(largest_magnitude(input.speeds) * (1 + largest_magnitude(input.coefficients)))));
  for (std::size_t c = 0; c < fine.size(); ++c)
    checker.at_most("error in the viscosity", magnitude(T(2 * fine[c] - coarse[c] - viscosity[c])),
                    size * from_exact<T>(dx), size, 0, c);
}

Claim relaxation_adds_viscosity_on(std::size_t axes, const Heading& heading) {
  const auto within = [](const std::vector<Exact>& values, const Exact& low, const Exact& high) {
    return std::ranges::min(values) >= low && std::ranges::max(values) <= high;
  };
  return headed<QuadraticFlow>(
      heading,
      {.hypotheses =
           {{"a gas or water with $ρ$, $p$, $h$ and $g$ or $γ$ within 1 to 2, and velocities within ±1",
             [=](const QuadraticFlow& input) {
               return input.axes() == axes &&
                      within({input.gas.front(), input.water ? 1 : input.gas.back(), input.gamma}, 1, 2) &&
                      within({input.gas[1], input.gas[axes]}, -1, 1) && (input.water || input.gamma > 1);
             }},
            {"quadratic data with coefficients within ±1, and speeds within 3 to 4",
             [=](const QuadraticFlow& input) {
               return within(input.coefficients, -1, 1) && within(input.speeds, 3, 4);
             }}},
       .conclusion = ConclusionOn<QuadraticFlow>::analytic(
           "$u$ gains $ε ∑_{i,j} ((δ_{ij} A_i − F_i′F_j′) u_{x_j})_{x_i}$ in unit time, as $Δx$ and $ε/Δt$ "
           "vanish",
           []<class T>(CaseChecker<T>& checker, const QuadraticFlow& input) {
             check_reduced_system(checker, input);
           }),
       .generate =
           [=](Draw& draw) {
             QuadraticFlow input{
                 {draw.fraction(9, 16, 8), {draw.fraction(8, 16, 8)}, draw.one_in(2)}, {}, {}};
             while (input.gas.size() <= axes) input.gas.push_back(draw.fraction(-8, 8, 8));
             if (!input.water) input.gas.push_back(draw.fraction(8, 16, 8));
             while (input.coefficients.size() < 5 * input.gas.size())
               input.coefficients.push_back(draw.fraction(-8, 8, 8));
             while (input.speeds.size() < axes * input.gas.size())
               input.speeds.push_back(draw.fraction(12, 16, 4));
             return input;
           },
       .counts = {100, 20}});
}

}  // namespace

Claims jin_xin_chapman_enskog_systems() {
  return {
      relaxation_adds_viscosity_on(1,
                                   {.id = "jin-xin.reduced-2.4",
                                    .source = "Jin and Xin 1995, (2.4), and Tang II, (2.3)",
                                    .statement = "For a system and a diagonal $A$, the relaxation adds the "
                                                 "viscosity $ε(A − F′^2)$."}),
      relaxation_adds_viscosity_on(2, {.id = "jin-xin.reduced-2.18",
                                       .source = "Jin and Xin 1995, (2.18)",
                                       .statement = "In two dimensions, the relaxation adds the viscosity "
                                                    "$ε(δ_{ij} A_i − F_i′F_j′)$."})};
}

}  // namespace relaxcheck::detail
