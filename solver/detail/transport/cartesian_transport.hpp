// Transport on a Cartesian grid in one, two or three dimensions, or on a non-uniform line.
#pragma once

#include "solver/detail/transport/cartesian_sweep.hpp"

namespace relaxcheck::detail {

template <class T>
class CartesianTransport final : public Transport<T> {
 public:
  explicit CartesianTransport(const StepContext<T>& context)
      : context_(context),
        strips_(context.layout.shape, context.threads),
        coefficients_(context.domain.dimensions() * context.domain.components()) {
    for (std::size_t axis = 0; axis < context.domain.dimensions(); ++axis) {
      widths_.emplace_back(context.domain, axis);
    }
    for (std::size_t thread = 0; thread < context.threads; ++thread) {
      sweeps_.push_back(std::make_unique<Isolated>(context, coefficients_, strips_));
    }
  }

  void prepare(const Speeds<T>& speeds, const T& dt) override {
    const std::size_t components = context_.domain.components();
    for (std::size_t axis = 0; axis < widths_.size(); ++axis) {
      for (std::size_t c = 0; c < components; ++c) {
        coefficients_[axis * components + c].set(context_, widths_[axis], speeds[axis][c], dt);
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

  const StepContext<T>& context_;
  Strips strips_;
  std::vector<AxisWidths<T>> widths_;
  std::vector<FaceCoefficients<T>> coefficients_;
  std::vector<std::unique_ptr<Isolated>> sweeps_;
};

}  // namespace relaxcheck::detail
