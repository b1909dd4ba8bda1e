#include "verification/outside/outside_solver.hpp"

#include "verification/interruption.hpp"
#include "verification/measures.hpp"

namespace relaxcheck::detail {

OutsideSolver::OutsideSolver(std::string command, double timeout_seconds, std::optional<std::size_t> digits)
    : UserProgram(timeout_seconds, digits), command_(std::move(command)) {
  idle_.push_back(take_copy());
}

std::unique_ptr<SolverProcess> OutsideSolver::take_copy() {
  const std::lock_guard lock(guard_);
  if (!failure_.empty()) throw Breakdown(failure_);
  if (idle_.empty()) return std::make_unique<SolverProcess>(command_, patience_.timeout());
  std::unique_ptr<SolverProcess> copy = std::move(idle_.back());
  idle_.pop_back();
  return copy;
}

void OutsideSolver::keep_copy(std::unique_ptr<SolverProcess> copy) {
  const std::lock_guard lock(guard_);
  idle_.push_back(std::move(copy));
}

Columns<double> OutsideSolver::ask(const Request<double>& request, std::vector<std::string>* words) {
  std::unique_ptr<SolverProcess> copy = take_copy();
  const auto answer_to = [&](const Request<double>& asked) {
    return patience_.timed(
        asked, [&](double seconds) { return copy->exchange(asked, traits_.protocol, seconds, words); });
  };
  Columns<double> fields;
  try {
    fields = answer_to(request);
    if (traits_.protocol == Protocol::line && request.steps > 1) {
      // A program should not have to read NaN. It gets its last data again, since a staggered one counts its
      // steps.
      Request<double> next = request;
      for (std::size_t left = request.steps - 1; left > 0; --left) {
        const bool finite = is_finite(largest_magnitude(fields.front()));
        if (finite) next.fields = fields;
        Columns<double> answer = answer_to(next);
        if (finite) fields = std::move(answer);
      }
    }
  } catch (const SolverStopped&) {
    throw;
  } catch (const CaseDeclined&) {
    keep_copy(std::move(copy));
    throw;
  } catch (const Breakdown& failure) {
    const std::lock_guard lock(guard_);
    if (failure_.empty()) failure_ = failure.what();
    throw Breakdown(failure_);
  }
  keep_copy(std::move(copy));
  return fields;
}

Columns<double> OutsideSolver::advance(const Request<double>& request) { return ask(request, nullptr); }

Columns<double> OutsideSolver::ask_first(const Request<double>& sample, std::vector<std::string>& words) {
  try {
    return ask(sample, &words);
  } catch (const Breakdown&) {
    if (!traits_.either_protocol) throw;
  }
  const std::string on_the_line = std::exchange(failure_, "");
  traits_.protocol = Protocol::grid;
  try {
    return ask(sample, &words);
  } catch (const Breakdown&) {
    throw Breakdown(failure_ = on_the_line + "\n  on the grid protocol, " + failure_);
  }
}

void OutsideSolver::calibrate(const SolverTask& task) {
  traits_ = task.traits;
  std::vector<BoundarySides> all_sides;
  for (const BoundaryKind kind : traits_.boundaries) all_sides.push_back(on_all_sides(kind));
  if (task.sides) all_sides = {*task.sides};
  std::string refusal;
  bool measured = false;
  // One that refuses small grids is given larger ones.
  for (std::size_t refinement = 1; !measured && refinement * task.law.dimensions <= 8; refinement *= 2) {
    for (const BoundarySides& sides : all_sides) {
      try {
        const Request<double> sample = sample_for(task, sides, refinement);
        std::vector<std::string> words;
        const Columns<double> answer = measured ? advance(sample) : ask_first(sample, words);
        if (!measured) measure_digits(task, sample, digits_of(words), answer);
        measured = true;
      } catch (const CaseDeclined& declined) {
        refusal = declined.what();
      }
    }
  }
  if (!measured) assume_few_digits(refusal);
}

std::optional<std::string> OutsideSolver::finish() {
  if (!failure_.empty()) return std::nullopt;
  bool ended = true;
  for (const std::unique_ptr<SolverProcess>& copy : idle_) ended = copy->finish() && ended;
  if (ended) return std::nullopt;
  return "The solver did not end when its input did, so it was killed, and its exit status is unknown.";
}

}  // namespace relaxcheck::detail
