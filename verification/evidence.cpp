#include "verification/evidence.hpp"

#include <algorithm>

namespace relaxcheck::detail {

namespace {

void count_part(Evidence& evidence, bool pass) {
  ++evidence.asked;
  ++evidence.judged;
  evidence.failed += pass ? 0 : 1;
}

// A failure that a baseline knows is let pass, but shows nothing.
Evidence evidence_of(const Report& report) {
  Evidence parts{.unclear = report.complete ? 0U : 1U, .error = !first_error(report).empty()};
  for (const Result& result : report.results) {
    if (!result.known) count_part(parts, result.pass);
  }
  for (const Experiment& experiment : report.experiments) count_part(parts, experiment.pass);
  if (report.threshold) count_part(parts, verdict_of(evidence_of(*report.threshold)) == Verdict::holds);
  if (report.convergence) {
    for (const auto& [label, check] : report.convergence->checks()) count_part(parts, check.pass);
  }
  if (report.analysis) count_part(parts, std::ranges::all_of(report.analysis->checks, &OrderCheck::pass));
  parts.failed += report.regression.empty() ? 0U : 1U;
  // A table with no expectation, and one shard of a run, give no verdict, and their reports say so.
  if (report.shard || (report.convergence && report.convergence->checks().empty())) count_part(parts, true);
  return parts;
}

}  // namespace

Verdict verdict_of(const Evidence& evidence) {
  if (evidence.error) return Verdict::error;
  if (evidence.failed > 0) return Verdict::refuted;
  const bool enough = evidence.judged > 0 && 10 * evidence.judged >= 9 * evidence.asked;
  return enough && evidence.unclear == 0 ? Verdict::holds : Verdict::inconclusive;
}

Evidence evidence_of(const Result& result) {
  return {.asked = result.requested,
          .judged = result.tally.cases,
          .failed = result.counterexample ? 1U : 0U,
          .unclear = result.tally.unclear + result.tally.round_off_cases,
          .error = !result.error.empty()};
}

Evidence evidence_of(const Experiment& experiment) {
  Evidence comparisons{.error = !experiment.error.empty()};
  for (const Comparison& comparison : experiment.comparisons) count_part(comparisons, comparison.pass);
  return comparisons;
}

// The statement is the bracket, so a failure above it is none of its own.
Evidence evidence_of(const Threshold& threshold) {
  const bool unproved = !threshold.proof.empty() && threshold.proved_up_to.empty();
  return {.asked = threshold.cases,
          .judged = threshold.inconclusive_reason.empty() ? threshold.cases : 0,
          .unclear = !threshold.bracketed() || unproved ? 1U : 0U};
}

void settle(Report& report) { report.pass = verdict_of(evidence_of(report)) == Verdict::holds; }

std::string first_error(const Report& report) {
  std::string error = report.error;
  for (const Result& result : report.results) error = error.empty() ? result.error : error;
  for (const Experiment& experiment : report.experiments) error = error.empty() ? experiment.error : error;
  return error;
}

int exit_status(const Report& report) {
  return !first_error(report).empty() && report.complete ? 3 : report.pass ? 0 : 1;
}

}  // namespace relaxcheck::detail
