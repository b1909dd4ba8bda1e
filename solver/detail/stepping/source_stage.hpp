// The source in one stage of a step, on a row of cells: Jin and Xin's -(v - F(u)) / epsilon, or the law's
// own where that is implicit.
#pragma once

#include <mutex>

#include "solver/detail/laws/source.hpp"
#include "solver/detail/transport/transport.hpp"

namespace relaxcheck::detail {

/// result = start + sum factor kept + implicit dt S(result), for v or, with the law's own source, for u.
template <class T>
struct SourceSolve {
  /// Null if there is no source. They may be the same field.
  Field<T>* start = nullptr;
  Field<T>* result = nullptr;
  const Field<T>* u = nullptr;
  /// The dt S of earlier stages, each with its factor.
  std::vector<std::pair<T, const Field<T>*>> known;
  /// Where dt S(result) goes, if a later stage needs it.
  Field<T>* kept = nullptr;
  std::optional<T> implicit;
  T retention{0};
  /// Of the stage in the source's own tableau, as a share of the step.
  T time{0};
};

template <class T>
class SourceStage {
 public:
  struct Row {
    std::size_t thread, offset, count;
  };

  SourceStage(const StepContext<T>& context, std::size_t widest_row)
      : context_(context),
        own_(context.method.implicit_source ? context.domain.law->source.get() : nullptr),
        components_(context.domain.components()),
        rows_(own_ != nullptr || context.method.relaxing() ? context.threads : 0,
              Field<T>(components_, std::max(widest_row, 3 * components_))) {
    if (is_instant() && !own_->has_equilibrium()) throw InputError(remedy::source_needs_epsilon);
  }

  bool acts_on_u() const { return own_ != nullptr; }
  /// Whether epsilon is 0, so that each stage is put at the law's equilibrium.
  bool is_instant() const { return acts_on_u() && own_->stiff() && context_.method.epsilon == 0; }
  bool has_work(const SourceSolve<T>& solve) const {
    return solve.implicit || solve.kept != nullptr || !solve.known.empty() || is_instant();
  }

  void prepare(SourceSolve<T>& solve, const T& dt) {
    dt_ = dt;
    // The distance d from equilibrium solves d = d0 - implicit (dt / epsilon) d.
    if (solve.implicit && !acts_on_u())
      solve.retention = context_.epsilon / (context_.epsilon + *solve.implicit * dt);
  }

  /// Returns false if it met a state that is not physical.
  bool apply(const SourceSolve<T>& solve, const Row& row) {
    if (acts_on_u()) {
      if constexpr (Ordered<T>) solve_in_cells(solve, row);
      return true;
    }
    return visit_fluxes(*solve.u, row, [&](auto... block) { relax(solve, block...); });
  }

  /// Calls `visit(block, offset, flux, count)` with the equilibrium flux of each axis and component.
  template <class Visit>
  bool visit_fluxes(const Field<T>& state, const Row& row, const Visit& visit) {
    const Rows<T> flux = rows_[row.thread].rows(0, components_, 0);
    bool physical = true;
    for (std::size_t axis = 0; axis < context_.domain.dimensions(); ++axis) {
      physical &= context_.kernels.flux(*context_.domain.law, axis, context_.states(state, row.offset), flux,
                                        row.count);
      for (std::size_t c = 0; c < components_; ++c)
        visit(axis * components_ + c, row.offset, flux[c], row.count);
    }
    return physical;
  }

  /// The first cell of this slab in which Newton's method has failed. Its result there is NaN.
  std::optional<std::size_t> failed_cell() const { return failed_cell_; }
  void start_step(const T& time) {
    start_ = time;
    failed_cell_.reset();
  }

 private:
  void relax(const SourceSolve<T>& solve, std::size_t block, std::size_t offset, const T* flux,
             std::size_t count) const {
    const T* v = solve.start->block(block) + offset;
    T* const out = solve.result->block(block) + offset;
    for (const auto& [factor, earlier] : solve.known) {
      for (std::size_t i = 0; i < count; ++i) out[i] = v[i] + factor * earlier->block(block)[offset + i];
      v = out;
    }
    if (solve.implicit)
      context_.kernels.relax(
          {.v = v, .flux = flux, .retention = &solve.retention, .out = out, .count = count});
    if (solve.kept == nullptr) return;
    const T stiffness = dt_ / context_.epsilon;
    for (std::size_t i = 0; i < count; ++i)
      solve.kept->block(block)[offset + i] = stiffness * (flux[i] - out[i]);
  }

  void solve_in_cells(const SourceSolve<T>& solve, const Row& row) {
    T* const room = rows_[row.thread].block(0);
    const std::span<T> state(room, components_);
    const std::span<T> known(room + components_, components_);
    const std::span<T> rates(room + 2 * components_, components_);
    SourceArguments<T> arguments{context_.epsilon, T(0), T(0), T(0), start_ + solve.time * dt_};
    for (std::size_t at = row.offset; at < row.offset + row.count; ++at) {
      for (std::size_t axis = 0; axis < context_.positions.blocks(); ++axis)
        arguments[1 + axis] = context_.positions.block(axis)[at];
      bool finite = true;
      for (std::size_t c = 0; c < components_; ++c) {
        known[c] = state[c] = solve.start->block(c)[at];
        for (const auto& [factor, earlier] : solve.known) known[c] += factor * earlier->block(c)[at];
        finite = finite && is_finite(known[c]);
      }
      if (!solve.implicit || !finite) {
        std::ranges::copy(known, state.begin());
      } else if (!own_->solve(known, T(*solve.implicit * dt_), arguments, state)) {
        fail_at(at, state);
      }
      if (is_instant()) own_->equilibrate(state);
      if (solve.kept != nullptr) own_->evaluate_at(state, arguments, rates);
      for (std::size_t c = 0; c < components_; ++c) {
        solve.result->block(c)[at] = state[c];
        if (solve.kept != nullptr) solve.kept->block(c)[at] = dt_ * rates[c];
      }
    }
  }

  void fail_at(std::size_t offset, std::span<T> state) {
    std::ranges::fill(state, std::numeric_limits<T>::quiet_NaN());
    const std::size_t cell = context_.layout.number_at(offset);
    const std::lock_guard lock(failing_);
    failed_cell_ = std::min(cell, failed_cell_.value_or(cell));
  }

  const StepContext<T>& context_;
  const Source<T>* own_;
  std::size_t components_;
  std::vector<Field<T>> rows_;  // room for each thread to work in
  T dt_{0};
  T start_{0};
  std::mutex failing_;
  std::optional<std::size_t> failed_cell_;
};

}  // namespace relaxcheck::detail
