#include "properties/engine/campaign.hpp"

#include <condition_variable>
#include <mutex>

#include "properties/engine/courant_search.hpp"
#include "properties/engine/cross_check.hpp"
#include "properties/engine/turns.hpp"
#include "properties/engine/verdicts.hpp"
#include "properties/settings/remedies.hpp"
#include "solver/detail/settings/remedies.hpp"
#include "solver/detail/text/names.hpp"
#include "solver/detail/transport/parallel.hpp"

namespace relaxcheck::detail {
namespace {

constexpr std::size_t draws_per_case = 100;
/// Nine in ten cases are then judged, if a solver refuses up to 46% of them.
constexpr std::size_t most_redraws = 2;
constexpr std::size_t full_profile_factor = 100;

std::size_t cases_for(const Claim& claim, Precision precision, const Campaign& campaign) {
  if (claim.counts.examples_only) return claim.examples.size();
  const std::size_t usual =
      precision == Precision::double_precision ? claim.counts.in_double : claim.counts.otherwise;
  if (!campaign.cases) return usual * (campaign.full ? full_profile_factor : 1);
  const std::size_t basis = claim.counts.as_asked || claim.counts.in_double >= CaseCounts{}.in_double
                                ? CaseCounts{}.in_double
                                : usual;
  const std::size_t wanted = std::max(
      (*campaign.cases * basis + CaseCounts{}.in_double - 1) / CaseCounts{}.in_double, claim.counts.fewest);
  // Fewer cases could miss a counterexample that the gate depends on.
  return claim.expected == Verdict::refuted ? std::max(wanted, std::min(usual, claim.counts.otherwise))
                                            : wanted;
}

// Whatever the other cases give.
bool cannot_pass(const Claim& claim, const Result& part) {
  return !part.error.empty() ||
         (claim.expected != Verdict::refuted &&
          (part.counterexample || part.tally.round_off_cases > 0 || part.tally.unclear > 0));
}

/// One claim in one precision.
struct Job {
  const Claim* claim;
  Precision precision;
  std::size_t cases;
  Result result;
  InconclusiveReason inconclusive_reason;
  bool assigned = false;
  /// Whether it stopped the run, and whether some of its cases were skipped for that reason.
  bool alarmed = false;
  bool cut_short = false;
  bool finished = false;
  /// If cases run in turns: the next one, whether the solver stopped on one, and what they have taken.
  std::size_t next = 0;
  bool stopped = false;
  double seconds = 0;
  double work = 0;

  Standing standing() const {
    return {next, std::clamp<std::size_t>(claim->counts.fewest, 1, std::max<std::size_t>(cases, 1)), cases,
            claim->answers_per_case};
  }
};

/// One case of a job, and what came of it.
struct Turn {
  std::size_t number;
  Job* job;
  std::size_t index;
  Budget budget;
  Result part;
  bool overdrawn = false;
  double seconds = 0;
  double work = 0;
};

/// Every `stride`th case of a job, from `first` to below `end`.
struct Task {
  Job* job;
  std::size_t first;
  std::size_t end;
  std::size_t stride;
};

class CampaignRun {
 public:
  CampaignRun(const std::vector<Claim>& claims, const SchemeUnderTest& tested, const Campaign& campaign)
      : claims_(claims), tested_(tested), campaign_(campaign) {
    if (draws_ahead_) tested_ = with_requests(tested, [this](auto& /*request*/) { wait_for_own_turn(); });
    for (const Claim& claim : claims) {
      for (const Precision precision : campaign.precisions) {
        if (!claim.runs_in(precision)) continue;
        jobs_.push_back({&claim, precision, cases_for(claim, precision, campaign),
                         blank_result(claim, name_of(precision)),
                         claim.inconclusive_reason(precision, tested)});
        jobs_.back().result.position = jobs_.size() - 1;
      }
    }
    if (jobs_.empty())
      throw InputError(
          "none of the chosen claims runs in the chosen precision; an order or a limit has no exact form");
    for (Job& job : jobs_) plan_tasks(job);
    // The longest first, so that no thread is left with one at the end; to fail fast, a few cases of each
    // claim first.
    std::stable_sort(tasks_.begin(), tasks_.end(), [&](const Task& a, const Task& b) {
      const auto cost = [](const Task& task) {
        return std::pair(task.job->claim->shrinks ? task.first : 100 * (task.first + 1), urgency(task));
      };
      return campaign.fail_fast ? cost(a) < cost(b) : urgency(a) > urgency(b);
    });
  }

  Report run() {
    campaign_.budget.is_set() || tested_.user_precision ? run_in_turns() : run_tasks();
    in_parallel(jobs_.size(), campaign_.threads, [&](std::size_t i) { finish(jobs_[i]); });
    Report report{.notes = notes_};
    report.seed = campaign_.seed;
    if (campaign_.budget.work) report.work = static_cast<std::size_t>(spent_);
    if (campaign_.shard.count > 1)
      report.shard = Shard{campaign_.shard.index, campaign_.shard.count, jobs_.size()};
    std::size_t unfinished = 0;
    for (Job& job : jobs_) {
      // A shard keeps them all, so that a merge sees which cases are missing.
      const bool left_out = job.cut_short && !job.alarmed && !report.shard;
      unfinished += left_out ? 1 : 0;
      if (job.assigned && !left_out) report.results.push_back(std::move(job.result));
    }
    if (unfinished > 0) {
      report.notes.push_back("The run stopped at its first failure. " + std::to_string(unfinished) +
                             " of its " + std::to_string(jobs_.size()) +
                             " results were not finished, and are left out.");
    }
    if (!report.shard && !failed_) try_everywhere(report, claims_, tested_);
    report.complete = !interrupted;
    settle(report);
    if (failed_) report.pass = false;
    return report;
  }

 private:
  void run_tasks() {
    const auto beside_others = [](const Task& task) { return !task.job->claim->runs_alone; };
    const auto alone = std::stable_partition(tasks_.begin(), tasks_.end(), beside_others);
    in_parallel(static_cast<std::size_t>(alone - tasks_.begin()), campaign_.threads,
                [&](std::size_t i) { run_task(tasks_[i]); });
    std::for_each(alone, tasks_.end(), [&](const Task& task) { run_task(task); });
  }

  // Each thread takes the next case in turn. What they find is taken in that same order, so that the report
  // is that of one thread.
  void run_in_turns() {
    const std::size_t threads = draws_ahead_ ? 2 : campaign_.threads;
    do {
      in_parallel(threads, threads, [&](std::size_t /*thread*/) {
        while (std::optional<Turn> turn = next_turn()) {
          const BudgetScope scope(turn->budget);
          const Deadline start = std::chrono::steady_clock::now();
          own_turn = &*turn;
          turn->overdrawn = !try_case(*turn->job, turn->index, turn->part);
          own_turn = nullptr;
          turn->work = scope.spent();
          turn->seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
          hand_in(*std::move(turn));
        }
      });
    } while (shrink_within_budget());
    for (Job& job : jobs_) {
      if (!is_open(job) || job.result.requested >= job.cases) continue;
      job.cut_short = failed_;
      if (interrupted || failed_) job.result.requested = job.cases;
    }
    if (!campaign_.budget.is_set() || interrupted || failed_) return;
    note_cases_reached();
    count_missing_cases();
  }

  bool is_open(const Job& job) const {
    if (job.finished || job.stopped || !job.result.error.empty()) return false;
    return !job.result.counterexample || !(job.claim->stops_at_first || campaign_.budget.is_set());
  }

  std::optional<Turn> next_turn() {
    const std::lock_guard lock(merging_);
    Job* next = nullptr;
    for (Job& job : jobs_) {
      if (is_open(job) && job.next < job.cases &&
          (next == nullptr || job.standing().rank() < next->standing().rank()))
        next = &job;
    }
    if (next == nullptr || interrupted || failed_ || ran_out_ || to_shrink_ != nullptr) return std::nullopt;
    return Turn{turns_given_++, next, next->next++, campaign_.budget.after(spent_)};
  }

  // Before each request of a case that was drawn ahead. What went before may have made it needless.
  void wait_for_own_turn() {
    if (own_turn == nullptr) return;
    std::unique_lock lock(merging_);
    handed_in_.wait(lock, [&] { return turns_taken_ == own_turn->number || failed_; });
    if (failed_ || !is_open(*own_turn->job)) throw Interruption();
  }

  void hand_in(Turn done) {
    const std::lock_guard lock(merging_);
    handed_in_.notify_all();
    waiting_.emplace(done.number, std::move(done));
    for (; waiting_.contains(turns_taken_); waiting_.erase(turns_taken_++)) {
      Turn& turn = waiting_.at(turns_taken_);
      Job& job = *turn.job;
      if (!is_open(job) || failed_ || ran_out_ || to_shrink_ != nullptr) continue;
      job.seconds += turn.seconds;
      if (turn.overdrawn || spent_ + turn.work > campaign_.budget.work.value_or(HUGE_VAL)) {
        ran_out_ = true;
        spent_ = campaign_.budget.work.value_or(spent_);
        continue;
      }
      spent_ += turn.work;
      job.work += turn.work;
      job.stopped = turn.part.counterexample && turn.part.counterexample->stopped;
      take({&job, turn.index, turn.index + 1, 1}, std::move(turn.part));
      failed_ = failed_ || (campaign_.fail_fast && job.alarmed);
      if (job.result.counterexample && campaign_.budget.is_set()) to_shrink_ = &job;
    }
  }

  // A violation is shrunk while there is some budget left for that. Returns whether there was one.
  bool shrink_within_budget() {
    if (to_shrink_ == nullptr) return false;
    for (Job& job : jobs_) job.next = job.result.requested;
    const auto open = std::ranges::count_if(jobs_, [&](const Job& job) { return is_open(job); });
    const BudgetScope scope(campaign_.budget.after(spent_).share(1 + static_cast<std::size_t>(open)));
    finish(*std::exchange(to_shrink_, nullptr));
    spent_ += scope.spent();
    return true;
  }

  // Half as much again as the needed cases take, at the pace that was seen.
  void count_missing_cases() {
    double seconds = std::chrono::duration<double>(began_ - campaign_.start).count();
    double work = campaign_.spent;
    for (const Job& job : jobs_) {
      const auto done = static_cast<double>(job.result.requested);
      const auto needed = static_cast<double>(job.standing().needed);
      const double answers = job.claim->answers_per_case;
      seconds += needed * (done > 0 ? job.seconds / done
                                    : std::max(2 * job.seconds, answers * tested_.seconds_per_answer));
      work += needed * (done > 0 ? job.work / done : job.claim->work_per_case);
    }
    const Budget& given = campaign_.budget;
    const double allowed =
        std::chrono::duration<double>(given.deadline.value_or(campaign_.start) - campaign_.start).count();
    const std::string reason = advised(
        OutOfBudget().what(),
        given.work ? remedy::raise_work + brief(std::max(1.5 * work, 2 * *given.work), 2)
                   : remedy::raise_budget + brief(std::ceil(std::max(1.5 * seconds, 2 * allowed)), 9));
    for (Job& job : jobs_) {
      Result& result = job.result;
      const std::size_t needed = job.standing().needed;
      if (!is_open(job) || result.requested >= needed) continue;
      result.tally.unjudged[reason] = needed - result.requested;
      result.requested = needed;
    }
  }

  void note_cases_reached() {
    std::vector<std::string> parts;
    for (const Job& job : jobs_) {
      const Result& result = job.result;
      if (result.requested >= job.cases || result.counterexample) continue;
      parts.push_back(result.id + (campaign_.precisions.size() > 1 ? " (" + result.precision + ") " : " ") +
                      std::to_string(result.requested) + " of " + std::to_string(job.cases));
    }
    if (!parts.empty()) notes_.push_back("The cases that the budget reached: " + joined(parts) + ".");
  }

  static int urgency(const Task& task) {
    const Claim& claim = *task.job->claim;
    if (task.first == 0 && claim.illustrate && task.job->precision == Precision::double_precision) return 5;
    return (claim.shrinks ? 0 : 3) + static_cast<int>(task.job->precision);
  }

  // A rough cost, for the time left.
  static double effort_of(const Task& task) {
    const bool in_double = task.job->precision == Precision::double_precision;
    const double per_case = task.job->claim->shrinks ? (in_double ? 1 : 3) : (in_double ? 40 : 2000);
    return per_case * static_cast<double>(task.end - task.first);
  }

  // Dealt in turn, starting one shard further on for each job, so that short jobs are spread too.
  void plan_tasks(Job& job) {
    const Shard& shard = campaign_.shard;
    const std::size_t per_task =
        job.claim->stops_at_first
            ? job.cases
            : std::max<std::size_t>(job.claim->shrinks ? 50 : 1, job.cases / 4096) * shard.count;
    const std::size_t offset =
        (shard.index - 1 + shard.count - job.result.position % shard.count) % shard.count;
    for (std::size_t first = offset; first < job.cases; first += per_task) {
      tasks_.push_back({&job, first, std::min(first + per_task, job.cases), shard.count});
      effort_ += effort_of(tasks_.back());
      job.assigned = true;
    }
  }

  // A case that takes the place of a refused one is plain: no example, no search and no long grid.
  std::optional<Case> draw_case(const Job& job, std::size_t index, std::size_t refused, Tally& tally) const {
    const Claim& claim = *job.claim;
    if (refused == 0 && index < claim.examples.size() && claim.admits(claim.examples[index]))
      return claim.examples[index];
    if (claim.counts.examples_only) return std::nullopt;
    // The other precisions are given what the searches find. The first could take up a whole budget.
    const bool searches = refused == 0 && claim.conclusion.searchable &&
                          job.precision == tested_.search_precision() &&
                          index % claim.courant_search_every == 4 &&
                          (!campaign_.budget.is_set() || index > claim.courant_search_every);
    const std::uint64_t variant = static_cast<std::uint64_t>(job.precision) + 8 * refused;
    Draw draw(random_stream(campaign_.seed, claim.id, variant, index),
              {job.precision, campaign_.full, searches || refused > 0 ? 0 : index + 1,
               tested_.output_precision.single()});
    if (searches) {
      if (std::optional<Case> hard = search_courant(claim, tested_, draw); hard && claim.could_fail(*hard))
        return hard;
    }
    const Probe as_drawn = [&](const Case& input) { return probe(claim, input, tested_); };
    for (std::size_t attempt = 0; attempt < draws_per_case; ++attempt, ++tally.discarded) {
      Case input = claim.generate(draw);
      if (!claim.could_fail(input) || !claim.admits(input)) continue;
      const std::size_t steps = job.precision == Precision::double_precision ? claim.climb / 5 : claim.climb;
      return steps == 0 ? input : climb(claim, input, as_drawn, draw, steps, true);
    }
    return std::nullopt;
  }

  void add_figures(const Job& job, const Outcome& outcome, Result& part) const {
    const Claim& claim = *job.claim;
    const bool leading = job.result.position == 0 || jobs_[job.result.position - 1].claim != &claim;
    // High precision follows the relaxed limit further, so both are worth a plot.
    if (claim.plot && (leading || !claim.examples.empty())) {
      Figure figure = *claim.plot;
      figure.name = claim.id + "." + name_of(job.precision);
      figure.series = outcome.curves;
      if (!figure.series.empty()) part.figures.push_back(figure);
    }
    if (!claim.illustrate || !leading) return;
    for (Figure& figure : claim.illustrate()) part.figures.push_back(std::move(figure));
  }

  void run_case(const Job& job, std::size_t index, Result& part, std::size_t refused = 0) const {
    const Claim& claim = *job.claim;
    if (!job.inconclusive_reason.can_refute)
      return count_outcome(part.tally, {.unjudged = job.inconclusive_reason.reason});
    const std::optional<Case> input = draw_case(job, index, refused, part.tally);
    if (!input) return;
    const bool plotted = index == 0 && campaign_.figures;
    Outcome outcome = claim.judge(*input, job.precision, tested_, plotted && claim.plot);
    if (!outcome.margin && outcome.unjudged.empty()) throw std::logic_error("the conclusion checked nothing");
    if (!job.inconclusive_reason.reason.empty()) outcome.unjudged = job.inconclusive_reason.reason;
    const bool confirmed = claim.confirms(*input, job.precision, outcome, tested_);
    if (plotted) add_figures(job, outcome, part);
    count_outcome(part.tally, outcome);
    if (outcome.refused && refused < most_redraws) return run_case(job, index, part, refused + 1);
    if (!outcome.violated) return;
    if (!confirmed) {
      ++part.tally.round_off_cases;
      part.tally.round_off_size = std::max(part.tally.round_off_size, -*outcome.margin);
      return;
    }
    ++part.tally.violations;
    if (part.counterexample) return;
    store_case(input->stored(), part.counterexample.emplace());
    part.counterexample->case_index = index;
    if (!outcome.stop.empty()) part.counterexample->quantity = outcome.stop;
    part.counterexample->stopped = !outcome.stop.empty();
  }

  // Returns false if the budget ran out within the case.
  bool try_case(const Job& job, std::size_t index, Result& part) {
    ++part.requested;
    try {
      BudgetScope::spend(0);
      run_case(job, index, part);
    } catch (const InputError&) {
      const std::lock_guard lock(merging_);
      handed_in_.notify_all();
      own_turn = nullptr;
      failed_ = true;
      throw;
    } catch (const OutOfBudget&) {
      return false;
    } catch (const Interruption&) {
      return true;
    } catch (const std::exception& error) {
      part.error = error.what();
    }
    return true;
  }

  void run_task(const Task& task) {
    Result part;
    bool cut_short = false;
    for (std::size_t index = task.first; index < task.end; index += task.stride) {
      if (task.job->claim->stops_at_first && part.counterexample) break;
      cut_short = cut_short || failed_;
      if (interrupted || cut_short || !part.error.empty()) {
        ++part.requested;
        continue;
      }
      try_case(*task.job, index, part);
      if (campaign_.fail_fast && cannot_pass(*task.job->claim, part)) failed_ = true;
    }
    const std::lock_guard lock(merging_);
    task.job->cut_short |= cut_short;
    take(task, std::move(part));
  }

  void take(const Task& task, Result part) {
    task.job->alarmed |= cannot_pass(*task.job->claim, part);
    absorb(task.job->result, std::move(part));
    progress_ += effort_of(task);
    campaign_.progress(progress_ / effort_);
  }

  void finish(Job& job) const {
    Result& result = job.result;
    if (std::exchange(job.finished, true) || (job.cut_short && !job.alarmed && campaign_.shard.count == 1))
      return;
    if (result.counterexample) {
      const Counterexample raw = *std::exchange(result.counterexample, std::nullopt);
      Claim claim = *job.claim;
      if (interrupted) claim.shrinks = false;
      try {
        result.counterexample =
            make_counterexample(claim, stored_case(raw), job.precision, tested_, raw.stopped);
        result.counterexample->case_index = raw.case_index;
      } catch (const Interruption&) {
        ++result.tally.unclear;
        ++result.tally.unjudged["a case failed, but the run was interrupted before it could be described"];
      } catch (const std::runtime_error& error) {
        result.error = (raw.stopped ? "the " + raw.quantity + "; but " : "") + error.what();
      }
    }
    settle(result, campaign_.shard.count > 1 && !interrupted);
  }

  static inline thread_local const Turn* own_turn = nullptr;
  const std::vector<Claim>& claims_;
  SchemeUnderTest tested_;
  const Campaign& campaign_;
  const bool draws_ahead_ = campaign_.draws_ahead && campaign_.threads == 1 && !campaign_.budget.is_set();
  std::vector<Job> jobs_;
  std::vector<Task> tasks_;
  std::vector<std::string> notes_;
  std::mutex merging_;
  std::condition_variable handed_in_;
  double effort_ = 0;
  double progress_ = 0;
  const Deadline began_ = std::chrono::steady_clock::now();
  double spent_ = campaign_.spent;
  bool ran_out_ = false;
  Job* to_shrink_ = nullptr;
  std::size_t turns_given_ = 0;
  std::size_t turns_taken_ = 0;
  std::map<std::size_t, Turn> waiting_;
  std::atomic<bool> failed_ = false;
};

}  // namespace

Result blank_result(const Claim& claim, const std::string& precision) {
  Result result{claim.id, precision};
  result.text = claim.text();
  result.expected = claim.expected;
  return result;
}

Report run_campaign(const std::vector<Claim>& claims, const SchemeUnderTest& tested,
                    const Campaign& campaign) {
  return CampaignRun(claims, tested, campaign).run();
}

}  // namespace relaxcheck::detail
