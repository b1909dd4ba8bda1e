#include "verification/outside/user_program.hpp"

#include "solver/detail/stepping/speed_margin.hpp"
#include "verification/fluid_units.hpp"
#include "verification/measures.hpp"
#include "verification/truth/signal_speed.hpp"

namespace relaxcheck::detail {

namespace {

constexpr std::size_t fewest_useful_digits = 5;

}  // namespace

Request<double> UserProgram::sample_for(const SolverTask& task, const BoundarySides& sides,
                                        std::size_t refinement) {
  const std::size_t axes = task.law.dimensions;
  const std::size_t side = refinement * std::max<std::size_t>(axes == 1 ? 16 : 4, task.traits.min_cells);
  Request<double> sample{.shape = {axes}, .sides = sides, .steps = task.traits.step_multiple};
  for (std::size_t axis = 0; axis < axes; ++axis) {
    sample.shape.cells[axis] = side;
    sample.widths[axis] = 1 / static_cast<double>(side);
  }
  const auto law = make_law<double>(task.law);
  sample.names = law->conserved_names();
  sample.fields.resize(law->components());
  std::vector<double> state(law->components());
  for (std::size_t n = 0; n < sample.shape.count(); ++n) {
    for (std::size_t c = 0; c < state.size(); ++c) {
      const double wobble = std::sin(1.0 + static_cast<double>(n + 2 * c));
      const bool velocity = c >= 1 && c <= axes;
      const auto& [low, high] = task.law.is_user_system() ? task.ranges.at(c) : task.range;
      state[c] = !task.law.has_momentum() ? checked_double(low + (high - low) * to_exact(0.5 + wobble / 3))
                 : velocity               ? wobble * usual_sound_speed(task.law.fluid()) / 8
                 : c == 0                 ? 1.5 + wobble / 4
                          : to_double(pressure_at(task.law.fluid(), to_exact(1.5 + wobble / 4)));
    }
    law->to_conserved(state);
    for (std::size_t c = 0; c < state.size(); ++c) sample.fields[c].push_back(state[c]);
  }
  if (task.traits.bed) sample.given[bed_name].assign(sample.shape.count(), 0);
  const Exact speed =
      task.law.scalar() || task.traits.relaxing ? task.speed
      : task.law.is_user_system()
          ? to_exact(speed_above(std::ranges::max(fastest_in_cells(
                task.law, sample.fields, Grid<double>{sample.shape, {}, sample.widths}.centres()))))
          : to_exact(2 * usual_sound_speed(task.law.fluid()));
  sample.dt = checked_double(1 / (speed * side * axes * 97));
  if (task.traits.relaxing) add_relaxation(sample, task.law, 16 * sample.dt, checked_double(square(speed)));
  if (task.pose) task.pose(sample);
  return sample;
}

void UserProgram::measure_digits(const SolverTask& task, const Request<double>& sample, const Digits& seen,
                                 const Columns<double>& first) {
  if (!digits_)
    digits_source_ = seen.single ? "since its answers are single-precision numbers" : "as it prints";
  digits_ = std::min(digits_.value_or(seen.significant), double_digits);
  const Columns<double> again = advance(sample);
  Exact unit = maximum(magnitude(task.range[0]), magnitude(task.range[1]));
  double change = 0;
  for (std::size_t c = 0; c < first.size(); ++c) {
    change = larger_or_nan(change, largest_difference(first[c], again[c]));
    if (!task.law.scalar()) unit = maximum(unit, to_exact(largest_magnitude(sample.fields[c])));
  }
  output_precision_ = {power_of(10, 1 - static_cast<long>(*digits_)), unit, !seen.fixed};
  const bool differs = change > output_precision_.allowance(to_double(output_precision_.unit), 2);
  inconclusive_reason_ = differs ? does_not_repeat_itself : "";
}

void UserProgram::assume_few_digits(const std::string& refusal) {
  if (!digits_) digits_source_ = "since it refused to show them";
  digits_ = digits_.value_or(fewest_useful_digits);
  output_precision_ = {power_of(10, 1 - static_cast<long>(*digits_)), 1, true};
  inconclusive_reason_ = refusal;
}

std::string UserProgram::resolution_note() const {
  return "The solver's answers are taken to have " + std::to_string(digits_.value_or(0)) +
         " significant digits, " + digits_source_ + ": a resolution of " +
         brief(output_precision_.resolution) + " for each value, times the size of the data.";
}

std::string UserProgram::inconclusive_reason() const {
  // The allowance for so few digits would hide most faults.
  if (!inconclusive_reason_.empty() || digits_ >= fewest_useful_digits) return inconclusive_reason_;
  return "the solver prints too few digits to tell; it needs " + std::to_string(fewest_useful_digits) +
         " or more";
}

}  // namespace relaxcheck::detail
