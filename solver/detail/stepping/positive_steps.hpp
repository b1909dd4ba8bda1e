// Positivity needs the speed above the waves of every stage, and of the ghosts. Where one overtakes it, the
// step is taken again in parts, with a higher speed and no higher Courant number.
#pragma once

#include "solver/detail/stepping/imex_driver.hpp"
#include "solver/detail/stepping/long_fractions.hpp"
#include "solver/detail/stepping/speed_margin.hpp"

namespace relaxcheck::detail {

template <class T>
class PositiveSteps {
 public:
  PositiveSteps(const StepContext<T>& context, ImexDriver<T>& driver)
      : context_(context), driver_(driver), needed_(context.domain.grid, true) {}

  /// The driver is configured with these speeds and this step, before and afterwards.
  bool step(const Speeds<T>& usual, const T& dt, const T& time, bool guarded, int depth = 0) {
    constexpr int deepest = 8;
    constexpr double most_parts = 1e6;
    constexpr int most_unphysical_parts = 256;
    constexpr double few_parts = 3;
    std::optional<Speeds<T>> raised;
    double parts = 1;
    const bool physical = driver_.step(time, guarded, [&](std::size_t number, const Field<T>& stage) {
      require_short_stage(context_, number, stage);
      const std::array<double, 3> waves = needed_(waves_above(usual, number, stage));
      for (std::size_t axis = 0; depth < deepest && axis < context_.domain.dimensions(); ++axis) {
        const double excess = speed_above(waves[axis]) / to_double(usual[axis][0]);
        if (!(waves[axis] > to_double(usual[axis][0]) && excess < most_parts)) continue;
        (raised ? *raised : raised.emplace(usual))[axis].fill(T(speed_above(waves[axis])));
        parts = std::max(parts, std::ceil(excess));
      }
      return !raised;
    });
    if (!raised) return physical;
    const T part = dt / T(parts);
    driver_.configure(*raised, part);
    // Later parts may mend a state that is not physical. One that stays so, and whose waves leap, ends the
    // step.
    if (depth == 0) std::tie(unphysical_parts_, given_up_) = std::pair(0, false);
    for (int n = 0; !given_up_ && n < static_cast<int>(parts); ++n) {
      require_short_fractions(context_, *driver_.u, "a step that is taken in parts");
      const auto take = [&](bool looks) { return step(*raised, part, T(time + n * part), looks, depth + 1); };
      if (take(true) || given_up_) continue;
      given_up_ = ++unphysical_parts_ >= most_unphysical_parts && parts > few_parts;
      if (!given_up_) take(false);
    }
    driver_.configure(usual, dt);
    return !given_up_;
  }

 private:
  // The fastest along x, y and z, in the states that the stages so far start from. One that is surely slower
  // than the speed may go unmeasured.
  std::array<double, 3> waves_above(const Speeds<T>& speeds, std::size_t number,
                                    const Field<T>& stage) const {
    const Layout& layout = context_.layout;
    const Shape& shape = layout.shape;
    const bool curved = context_.domain.grid.curved();
    std::vector<std::array<double, 3>> fastest(context_.threads);
    Strips(shape, context_.threads).all_of([&](std::size_t thread, const Strip& strip) {
      const auto include = [&](std::size_t axis, const Field<T>& state, std::size_t offset,
                               std::size_t count) {
        const Law<T>& law = *context_.domain.law;
        const Rows<const T> row = context_.states(state, offset);
        for (std::size_t along = curved ? 0 : axis; along <= (curved ? 1 : axis); ++along) {
          double& wave = fastest[thread][along];
          if (!law.surely_slower(along, row, count,
                                 curved ? wave : std::max(wave, to_double(speeds[axis][0]))))
            wave = std::max(wave, law.fastest_wave(along, row, count));
        }
      };
      for (Index cell{strip.column, strip.rows.begin, strip.plane}; cell[1] < strip.rows.end; ++cell[1]) {
        const std::size_t offset = layout.offset(cell);
        for (std::size_t axis = 0; axis < shape.dimensions; ++axis) {
          const bool seen = curved && axis > 0;
          if (!seen && number < context_.method.stages()) include(axis, stage, offset, strip.count);
          if (number > 1) continue;
          const std::size_t margin = axis == 0 ? 1 : 0;
          if (!seen) include(axis, *driver_.u, offset - margin, strip.count + 2 * margin);
          if (axis > 0 && cell[axis] == 0)
            include(axis, *driver_.u, offset - layout.stride[axis], strip.count);
          if (axis > 0 && cell[axis] + 1 == shape.cells[axis])
            include(axis, *driver_.u, offset + layout.stride[axis], strip.count);
        }
      }
      return true;
    });
    for (const std::array<double, 3>& own : fastest)
      std::ranges::transform(own, fastest[0], fastest[0].begin(), maximum<double>);
    if (const Communicator* communicator = context_.domain.grid.slab.communicator)
      communicator->raise_to_maximum(fastest[0]);
    return fastest[0];
  }

  const StepContext<T>& context_;
  ImexDriver<T>& driver_;
  NeededSpeeds needed_;
  int unphysical_parts_ = 0;
  bool given_up_ = false;
};

}  // namespace relaxcheck::detail
