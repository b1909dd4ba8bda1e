#include "verification/analysis/series_step.hpp"

#include "solver/detail/formula/expression.hpp"
#include "solver/detail/schemes/kernels_impl.hpp"
#include "solver/detail/stepping/stepper_impl.hpp"

namespace relaxcheck::detail {

template <>
std::unique_ptr<Transport<PowerSeries>> make_curved_transport(const StepContext<PowerSeries>& /*context*/) {
  throw std::logic_error("series run on a line");
}

namespace {

class SeriesLaw final : public Law<PowerSeries> {
 public:
  explicit SeriesLaw(const SeriesScheme& scheme) : scheme_(scheme) {}

  bool flux(std::size_t /*axis*/, const Rows<const PowerSeries>& state, const Rows<PowerSeries>& flux,
            std::size_t count, const VectorKernels* /*packs*/) const override {
    std::transform(state[0], state[0] + count, flux[0],
                   [&](const PowerSeries& u) { return scheme_.flux_at(u); });
    return true;
  }

  void slopes(std::size_t /*axis*/, const PowerSeries* u, PowerSeries* out,
              std::size_t count) const override {
    std::transform(u, u + count, out, [&](const PowerSeries& value) { return scheme_.slope_at(value); });
  }

 private:
  const SeriesScheme& scheme_;
};

}  // namespace

PowerSeries SeriesScheme::flux_at(const PowerSeries& u) const {
  return Evaluator<PowerSeries>(flux)(u, PowerSeries(flux_parameter));
}

PowerSeries SeriesScheme::slope_at(const PowerSeries& u) const {
  return Evaluator<PowerSeries>(Expression(flux, Expression::variables(2)).derivative(0).formula())(
      u, PowerSeries(flux_parameter));
}

SeriesLine step_on_series(const SeriesScheme& scheme, const SeriesLine& data) {
  const auto padded = [](std::vector<PowerSeries> cells) {
    cells.resize(cells.size() + most_ghost_width, PowerSeries::unknown());
    return Columns<PowerSeries>{cells};
  };
  const auto known = [&](const std::vector<PowerSeries>& cells) {
    return std::vector(cells.begin() + scheme.reach(), cells.begin() + std::ssize(data.u) - scheme.reach());
  };
  const Grid<PowerSeries> grid = Grid<PowerSeries>::line(data.u.size() + most_ghost_width, PowerSeries(1));
  Stepper<PowerSeries> stepper({std::make_shared<SeriesLaw>(scheme), grid, {}}, scheme.method);
  const bool relaxing = scheme.method.relaxing();
  const PowerSeries dt(Rational::variable(courant_variable) / Rational(scheme.speed));
  stepper.set_state(padded(data.u));
  if (relaxing) {
    stepper.set_relaxation(padded(data.v));
    stepper.set_rates(PowerSeries(scheme.method.beta), dt / PowerSeries(scheme.stiffness));
  }
  stepper.configure(equal_speeds(PowerSeries(scheme.speed)), dt);
  stepper.step();
  return {known(stepper.u()), relaxing ? known(stepper.v()) : std::vector<PowerSeries>{}};
}

}  // namespace relaxcheck::detail
