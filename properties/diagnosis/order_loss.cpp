#include "properties/diagnosis/order_loss.hpp"

#include "properties/conclusions/refiner.hpp"
#include "properties/grids/studies.hpp"
#include "properties/settings/remedies.hpp"
#include "solver/detail/text/names.hpp"
#include "verification/convergence/table.hpp"
#include "verification/settings/remedies.hpp"

namespace relaxcheck::detail {

namespace {

class OrderTrials {
 public:
  OrderTrials(Diagnosis& diagnosis, const SchemeUnderTest& tested) : diagnosis_(diagnosis), tested_(tested) {}

  /// Between this grid and the one before. None if a run fails, or noise hides an error.
  std::optional<double> order(const WaveCase& wave, std::size_t refinement) {
    CaseChecker<double> checker(tested_, false);
    Refiner<double> refiner(checker, wave, truth_of(wave));
    ++diagnosis_.runs;
    if (!refiner.add(refinement / 2) || !refiner.add(refinement)) return std::nullopt;
    const std::vector<GridError>& grids = refiner.grids;
    if (grids[1].error <= 2 * grids[1].noise) return std::nullopt;
    return order_between(grids[0], grids[1]);
  }

  /// On the finest grids up to this one that its shorter steps can afford.
  std::optional<double> order_with_power(WaveCase wave, const Exact& power, std::size_t refinement) {
    constexpr double most_work = 2e7;
    constexpr double first_steps = 8;
    wave.dt_power = power;
    while (refinement > 4 && first_steps * std::pow(refinement, to_double(power)) *
                                     static_cast<double>(wave.shape_at(refinement).count()) >
                                 most_work)
      refinement /= 2;
    return order(wave, refinement);
  }

 private:
  Diagnosis& diagnosis_;
  const SchemeUnderTest& tested_;
};

// The power of h that a time scheme of the observed order would need.
Exact power_for(const Exact& expected, double observed, const WaveCase& wave) {
  const Exact now = wave.dt_power.value_or(1);
  const long in_time = std::max(1L, std::lround(observed / to_double(now) - 0.3));
  return std::clamp(Exact(expected / in_time), Exact(now * ratio(5, 4)),
                    maximum(Exact(4), Exact(now * ratio(5, 4))));
}

void find_axes(Diagnosis& diagnosis, OrderTrials& trials, const WaveCase& wave, const CheckSpec& spec,
               std::size_t refinement) {
  std::vector<std::string> failing;
  for (std::size_t axis = 0; axis < spec.dimensions; ++axis) {
    WaveCase along = wave;
    const GridStudy grid = study_along(spec, along_axes(spec, axis, 1),
                                       static_cast<std::size_t>(to_double(std::ranges::max(wave.cells))));
    std::tie(along.cells, along.widths, along.direction) = std::tie(grid.cells, grid.widths, grid.direction);
    const std::optional<double> order = trials.order(along, refinement);
    if (!order) return;
    if (*order < to_double(wave.order_low)) failing.emplace_back(1, "xyz"[axis]);
  }
  diagnosis.axes = failing;
  if (failing.size() < spec.dimensions)
    diagnosis.text += failing.empty() ? " Waves along each axis alone have the order."
                                      : " Of waves along one axis, only those along " +
                                            joined(failing, " and ") + " lose it.";
}

}  // namespace

void find_order_loss(Diagnosis& diagnosis, const WaveCase& wave, const CheckSpec& spec,
                     const SchemeUnderTest& tested) {
  OrderTrials trials(diagnosis, tested);
  const double low = to_double(wave.order_low);
  const Exact expected = wave.order_low + order_tolerance();
  std::size_t refinement = 8;
  std::optional<double> observed = trials.order(wave, refinement);
  for (; observed >= low - 0.2 && 2 * refinement <= wave.most; observed = trials.order(wave, refinement))
    refinement *= 2;
  if (!observed || *observed >= low) return;
  const Exact power = power_for(expected, *observed, wave);
  const std::string shorter = remedy::dt_power_flag + to_text(power);
  const auto conclude = [&](const char* loss, const std::string& change, double order,
                            std::vector<std::string> flags) {
    diagnosis.loss = loss;
    diagnosis.text = "loses its order in " + diagnosis.loss + ": it is " + brief(*observed, 3) + ", and " +
                     brief(order, 3) + ' ' + change + '.';
    if (order >= low) diagnosis.explained_by = std::move(flags);
  };
  WaveCase other_values = wave;
  other_values.point_values = !wave.point_values;
  const std::string values = wave.point_values ? remedy::without_point_values : remedy::with_point_values;
  const bool may_differ = tested.user_precision.has_value() && *observed > 1.5;  // the two differ by h^2
  if (const auto order = may_differ ? trials.order(other_values, refinement) : std::nullopt; order >= low)
    return conclude("space", values, order.value_or(0), {remedy::point_values_flag});
  if (tested.traits.whole_runs()) {
    diagnosis.text = "has the order " + brief(*observed, 3) +
                     ". The program chooses its own steps, so space and time cannot be told apart.";
    return;
  }
  const std::optional<double> in_space = trials.order_with_power(wave, power, refinement);
  if (!in_space) return;
  if (*in_space >= low) return conclude("time", "with " + shorter, *in_space, {shorter});
  if (const auto order = may_differ ? trials.order_with_power(other_values, power, refinement) : std::nullopt;
      order >= low)
    return conclude("time", "with " + shorter + " and " + values, order.value_or(0),
                    {shorter, remedy::point_values_flag});
  const std::string steps = "with steps in proportion to h^" +
                            (denominator(power) == 1 ? to_text(power) : '(' + to_text(power) + ')');
  conclude(2 * *in_space >= *observed + to_double(expected) ? "time" : "space", steps, *in_space, {});
  if (*observed < stalled_order && *in_space < stalled_order) {
    diagnosis.loss = "consistency";
    diagnosis.text =
        "does not converge to the solution: the order is " + brief(*observed, 2) +
        ", and shorter steps do not raise it. A flux, a width or the length of a step is not as stated.";
  }
  if (spec.dimensions > 1) find_axes(diagnosis, trials, wave, spec, refinement);
}

}  // namespace relaxcheck::detail
