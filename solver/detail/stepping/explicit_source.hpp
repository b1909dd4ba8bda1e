// A source that is not stiff, and a forcing. They join the transport, in its tableau and at its stages'
// times, and so have its order.
#pragma once

#include "solver/detail/laws/source.hpp"
#include "solver/detail/transport/transport.hpp"

namespace relaxcheck::detail {

template <class T>
class ExplicitSource {
 public:
  ExplicitSource(const StepContext<T>& context, std::size_t widest_row)
      : context_(context),
        own_(context.method.implicit_source ? nullptr : context.domain.law->source.get()),
        components_(context.domain.components()) {
    if (acts()) rows_.assign(context.threads, Field<T>(components_ + 2, widest_row));
  }

  bool acts() const { return own_ != nullptr || context_.domain.forcing; }

  /// For the rows that follow: out += factor S(from, time).
  void start_stage(const Field<T>& from, const T& time, const T& factor) {
    std::tie(from_, time_, factor_) = std::tuple(&from, time, factor);
  }

  void add_to(Field<T>& out, std::size_t thread, std::size_t offset, std::size_t count) {
    Field<T>& room = rows_[thread];
    const Rows<T> rates = room.rows(0, components_, 0);
    const auto add = [&] {
      for (std::size_t c = 0; c < components_; ++c) {
        T* const values = out.block(c) + offset;
        for (std::size_t i = 0; i < count; ++i) values[i] = values[i] + factor_ * rates[c][i];
      }
    };
    if (context_.domain.forcing) {
      context_.domain.forcing(time_, context_.layout.number_at(offset), rates, count);
      add();
    }
    if (own_ == nullptr) return;
    const T* const zeros = room.block(components_);
    std::array<const T*, source_arguments> arguments{zeros, zeros, zeros, zeros, room.block(components_ + 1)};
    std::fill_n(room.block(components_ + 1), count, time_);
    for (std::size_t axis = 0; axis < context_.positions.blocks(); ++axis)
      arguments[1 + axis] = context_.positions.block(axis) + offset;
    own_->evaluate(from_->const_rows(0, components_, offset), arguments, rates, count);
    add();
  }

 private:
  const StepContext<T>& context_;
  const Source<T>* own_;
  std::size_t components_;
  std::vector<Field<T>> rows_;  // for each thread: the rates, a row of zeros, and the time
  const Field<T>* from_ = nullptr;
  T time_{0};
  T factor_{0};
};

}  // namespace relaxcheck::detail
