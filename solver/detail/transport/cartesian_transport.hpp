// Transport on a Cartesian grid in one, two or three dimensions, or on a non-uniform line.
#pragma once

#include "solver/detail/transport/cartesian_sweep.hpp"

namespace relaxcheck::detail {

template <class T>
class CartesianTransport final : public Transport<T> {
 public:
  explicit CartesianTransport(const Setting<T>& setting)
      : setting_(setting),
        strips_(setting.layout.shape, setting.threads),
        coefficients_(setting.domain.dimensions() * setting.domain.components()) {
    for (std::size_t axis = 0; axis < setting.domain.dimensions(); ++axis) {
      widths_.emplace_back(setting.domain, axis);
    }
    for (std::size_t thread = 0; thread < setting.threads; ++thread) {
      sweeps_.push_back(std::make_unique<Isolated>(setting, coefficients_, strips_.width()));
    }
  }

  void prepare(const Speeds<T>& speeds, const T& dt) override {
    const std::size_t components = setting_.domain.components();
    for (std::size_t axis = 0; axis < widths_.size(); ++axis) {
      for (std::size_t c = 0; c < components; ++c) {
        coefficients_[axis * components + c].set(setting_, widths_[axis], speeds[axis][c], dt);
      }
    }
  }

  bool apply(const Stage<T>& stage) override {
    return strips_.all_of([&](std::size_t thread, const Strip& strip) {
      return sweeps_[thread]->advance(stage, strip, thread);
    });
  }

 private:
  // On cache lines of its own, since a thread writes to its sweep all the time.
  struct alignas(128) Isolated : CartesianSweep<T> {
    using CartesianSweep<T>::CartesianSweep;
  };

  const Setting<T>& setting_;
  Strips strips_;
  std::vector<AxisWidths<T>> widths_;
  std::vector<FaceCoefficients<T>> coefficients_;
  std::vector<std::unique_ptr<Isolated>> sweeps_;
};

}  // namespace relaxcheck::detail
