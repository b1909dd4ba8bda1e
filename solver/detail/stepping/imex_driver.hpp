// Takes one step of any pair of tableaux, by the stage rules of schemes/imex_pair.hpp.
#pragma once

#include <deque>

#include "solver/detail/grid/ghosts.hpp"
#include "solver/detail/stepping/explicit_source.hpp"
#include "solver/detail/stepping/source_stage.hpp"
#include "solver/detail/transport/cell_sides.hpp"

namespace relaxcheck::detail {

template <class T>
class ImexDriver final : RowEpilogue {
 public:
  ImexDriver(const StepContext<T>& context, const std::vector<StageRule>& rules,
             std::unique_ptr<Transport<T>> transport)
      : context_(context),
        strips_(context.layout.shape, context.threads),
        transport_(std::move(transport)),
        explicit_source_(context, strips_.width()),
        source(context, strips_.width()),
        u(fresh(context.domain.components())),
        v(fresh(context.method.relaxing() ? context.domain.dimensions() * u->blocks() : 0)) {
    for (std::size_t i = 0; i < rules.size(); ++i) add_stage(rules, i);
    if (context.method.has_side_states()) sides_.emplace(context);
  }

  void configure(const Speeds<T>& speeds, const T& dt) {
    dt_ = dt;
    transport_->prepare(speeds, dt);
    if (sides_) sides_->prepare(dt);
    for (Plan& stage : stages_) source.prepare(stage.solve, dt);
  }

  /// Returns false, with the state left as it is, if it is `guarded` and not physical or its source cannot be
  /// solved for, or if `may_go_on` objects. That is called after the first transport and each later one but
  /// the last, with the transport's number and its u. The ghosts of the step's own u are filled by then.
  template <class Check>
  bool step(const T& time, bool guarded, const Check& may_go_on) {
    const auto stops = [&](bool sound) {
      return guarded && !true_for_all(context_.domain.grid.slab.communicator, sound);
    };
    source.start_step(time);
    // The transport of a relaxing scheme does not look at the states, but its source does.
    const bool looks = guarded && v != nullptr;
    if (looks && !source.has_work(stages_[0].solve) && stops(for_each_flux([](auto...) {}))) return false;
    std::size_t number = 0;
    for (std::size_t i = 0; i < stages_.size(); ++i) {
      current_ = &stages_[i];
      const bool physical = current_->transports ? transport(time, stages_[i - 1]) : work_on_rows();
      if (source.acts_on_u() ? stops(!source.failed_cell()) : looks && i == 0 && stops(physical))
        return false;
      if (!current_->transports) continue;
      if (++number == 1 && stops(physical)) return false;
      if ((number == 1 || i + 1 < stages_.size()) && !may_go_on(number, *current_->u)) return false;
    }
    if (stages_.back().u != u) std::swap(*u, *stages_.back().u);
    if (stages_.back().v != v) std::swap(*v, *stages_.back().v);
    return true;
  }

  /// Calls `visit(block, offset, flux, count)` with the equilibrium flux of every row, axis and component.
  template <class Visit>
  bool for_each_flux(const Visit& visit) {
    return all_rows([&](auto... row) { return source.visit_fluxes(*u, {row...}, visit); });
  }

 private:
  /// sum += factor (later - earlier)
  struct Term {
    Field<T>* sum;
    const Field<T>* later;
    const Field<T>* earlier;
    Uniform<T> factor;
  };

  struct Plan {
    /// Y_i, and X_i. They share a field unless both are read.
    Field<T>* u = nullptr;
    Field<T>* v = nullptr;
    Field<T>* unrelaxed_u = nullptr;
    Field<T>* unrelaxed_v = nullptr;
    std::vector<Term> terms;
    SourceSolve<T> solve;
    bool transports = false;
    bool blends = false;
    std::optional<T> weight;  // none for 1/2
    T time{0};
  };

  Field<T>* fresh(std::size_t blocks) {
    return blocks == 0 ? nullptr : &fields_.emplace_back(blocks, context_.layout.size);
  }
  Field<T>* fresh_like(const Field<T>* other) { return fresh(other == nullptr ? 0 : other->blocks()); }

  static bool are_zero(const std::vector<Exact>& shares) {
    return std::ranges::all_of(shares, [](const Exact& share) { return share == 0; });
  }

  // Whether a later stage has a share of stage i.
  static bool is_read(const std::vector<StageRule>& rules, std::size_t i,
                      std::vector<Exact> StageRule::*shares) {
    return std::any_of(rules.begin() + static_cast<std::ptrdiff_t>(i) + 1, rules.end(),
                       [&](const StageRule& later) { return (later.*shares)[i] != 0; });
  }

  void add_stage(const std::vector<StageRule>& rules, std::size_t i) {
    const StageRule& rule = rules[i];
    Plan& stage = stages_.emplace_back(
        Plan{.transports = rule.weight != 0, .blends = rule.weight != 1, .time = from_exact<T>(rule.time)});
    if (stage.blends && rule.weight != ratio(1, 2)) stage.weight = from_exact<T>(rule.weight);
    // The result replaces y row by row, unless a stencil or a term still reads that, or the step may fail.
    const bool in_place = i + 1 == rules.size() && stage.transports && stages_[i - 1].u != u &&
                          are_zero(rule.of_stages) && rule.of_sources[0] == 0 && !source.acts_on_u();
    const bool is_y = !stage.transports && are_zero(rule.of_stages);
    stage.unrelaxed_u = in_place || i == 0 || (is_y && !source.acts_on_u()) ? u : fresh_like(u);
    stage.unrelaxed_v = in_place || i == 0 ? v : fresh_like(v);
    std::tie(stage.u, stage.v) = std::tie(stage.unrelaxed_u, stage.unrelaxed_v);
    for (std::size_t j = 0; j < i; ++j) {
      add_term(rule.of_stages[j], stage.unrelaxed_u, stages_[j].u, u);
      add_term(rule.of_stages[j], stage.unrelaxed_v, stages_[j].v, v);
    }
    if (v != nullptr || source.acts_on_u()) add_source(rules, i);
  }

  void add_source(const std::vector<StageRule>& rules, std::size_t i) {
    const StageRule& rule = rules[i];
    Plan& stage = stages_[i];
    SourceSolve<T>& solve = stage.solve;
    Field<T>*& result = v != nullptr ? stage.v : stage.u;
    solve.start = result;
    solve.time = from_exact<T>(rule.source_time);
    if (!source.is_instant()) {
      if (i == 0 ? rule.implicit != 0
                 : is_read(rules, i, &StageRule::of_sources) || !are_zero(rule.of_explicit))
        result = fresh_like(result);
      if (is_read(rules, i, &StageRule::of_explicit)) solve.kept = fresh_like(result);
      if (rule.implicit != 0) solve.implicit = from_exact<T>(rule.implicit);
      for (std::size_t j = 0; j < i; ++j) {
        const SourceSolve<T>& earlier = stages_[j].solve;
        add_term(rule.of_sources[j], solve.start, earlier.result, earlier.start);
        if (rule.of_explicit[j] != 0)
          solve.known.emplace_back(from_exact<T>(rule.of_explicit[j]), earlier.kept);
      }
    }
    solve.result = result;
    solve.u = stage.u;
  }

  void add_term(const Exact& factor, Field<T>* sum, const Field<T>* later, const Field<T>* earlier) {
    if (factor != 0 && sum != nullptr)
      stages_.back().terms.emplace_back(Term{sum, later, earlier, {}}).factor.set(from_exact<T>(factor));
  }

  bool adds_source() const { return current_->transports && explicit_source_.acts(); }
  bool has_epilogue() const {
    return adds_source() || !current_->terms.empty() || source.has_work(current_->solve);
  }

  void fill_ghosts(Field<T>& of_u, Field<T>* of_v, const T& time) {
    context_.kernels.fill_ghosts({.domain = context_.domain,
                                  .layout = context_.layout,
                                  .u = of_u,
                                  .v = of_v,
                                  .time = time,
                                  .threads = context_.threads});
  }

  // Hancock's predicted state gets the source of its half step, and its ghosts. Returns its time.
  T complete_half_step(CellSides<T>& sides, const Field<T>& from, const T& time) {
    const T half = dt_ / T(2);
    if (adds_source()) {
      explicit_source_.start_stage(from, time, half);
      all_rows([&](auto... row) {
        explicit_source_.add_to(sides.predicted, row...);
        return true;
      });
    }
    fill_ghosts(sides.predicted, nullptr, time + half);
    sides.centre_on(sides.predicted, 1);
    return time + half;
  }

  bool transport(const T& start, const Plan& from) {
    T time = &from == &stages_.front() ? start : T(start + from.time * dt_);
    fill_ghosts(*from.u, from.v, time);
    // With a vacuum, it is the sweep that knows which states are physical.
    const bool physical = !sides_ || sides_->reconstruct(*from.u) || context_.method.positivity;
    const bool predicts = sides_ && context_.method.time == TimeScheme::hancock;
    if (predicts) time = complete_half_step(*sides_, *from.u, time);
    if (adds_source())
      explicit_source_.start_stage(predicts ? sides_->predicted : *from.u, time,
                                   current_->weight   ? T(*current_->weight * dt_)
                                   : current_->blends ? T(dt_ / T(2))
                                                      : dt_);
    return transport_->apply({.u = {from.u, current_->blends ? u : nullptr, current_->unrelaxed_u},
                              .v = {from.v, current_->blends ? v : nullptr, current_->unrelaxed_v},
                              .weight = current_->weight ? &*current_->weight : nullptr,
                              .epilogue = has_epilogue() ? this : nullptr,
                              .sides = sides_ ? &*sides_ : nullptr}) &&
           physical;
  }

  // A stage with no transport starts from y.
  bool work_on_rows() {
    if (!has_epilogue() && current_->unrelaxed_u == u && current_->unrelaxed_v == v) return true;
    return all_rows([&](std::size_t thread, std::size_t offset, std::size_t count) {
      for (const auto& [from, to] : {std::pair(u, current_->unrelaxed_u), {v, current_->unrelaxed_v}}) {
        for (std::size_t b = 0; from != to && b < from->blocks(); ++b)
          std::copy_n(from->block(b) + offset, count, to->block(b) + offset);
      }
      return finish(thread, offset, count);
    });
  }

  template <class Work>
  bool all_rows(const Work& work) {
    return strips_.all_rows([&](std::size_t thread, const Index& cell, std::size_t count) {
      return work(thread, context_.layout.offset(cell), count);
    });
  }

  void finish_row(std::size_t thread, std::size_t offset, std::size_t count) override {
    finish(thread, offset, count);
  }

  bool finish(std::size_t thread, std::size_t offset, std::size_t count) {
    if (adds_source()) explicit_source_.add_to(*current_->unrelaxed_u, thread, offset, count);
    for (const Term& term : current_->terms) {
      for (std::size_t b = 0; b < term.sum->blocks(); ++b) {
        context_.kernels.update({.base = term.sum->block(b) + offset,
                                 .behind = term.later->block(b) + offset,
                                 .ahead = term.earlier->block(b) + offset,
                                 .ratio = term.factor.coefficient(),
                                 .out = term.sum->block(b) + offset,
                                 .count = count});
      }
    }
    return !source.has_work(current_->solve) || source.apply(current_->solve, {thread, offset, count});
  }

  const StepContext<T>& context_;
  Strips strips_;
  std::unique_ptr<Transport<T>> transport_;
  ExplicitSource<T> explicit_source_;
  std::optional<CellSides<T>> sides_;
  std::deque<Field<T>> fields_;
  std::vector<Plan> stages_;
  const Plan* current_ = nullptr;
  T dt_{0};

 public:
  SourceStage<T> source;
  /// The state between steps. A relaxed scheme has no v.
  Field<T>* const u;
  Field<T>* const v;
};

}  // namespace relaxcheck::detail
