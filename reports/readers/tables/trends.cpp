#include "reports/readers/tables/trends.hpp"

#include <algorithm>
#include <cmath>

namespace relaxcheck::detail {

namespace {

// Up to where the first value comes again, and without repeats of a neighbour's.
Values first_run(Values values) {
  std::erase_if(values, [](double x) { return std::isnan(x); });
  values.erase(std::unique(values.begin(), values.end()), values.end());
  if (!values.empty())
    values.erase(std::find(values.begin() + 1, values.end(), values.front()), values.end());
  return values;
}

template <class Test>
bool at_each_step(const Values& run, Test test) {
  return run.size() > 1 && std::equal(run.begin(), run.end() - 1, run.begin() + 1, test);
}

}  // namespace

bool is_constant(const Values& values) {
  return std::all_of(values.begin(), values.end(), [&](double x) { return x == values.front(); });
}

bool are_whole(const Values& values) {
  return std::all_of(values.begin(), values.end(),
                     [](double x) { return std::isnan(x) || x == std::round(x); });
}

bool counts_rows(const Values& values) {
  const Values run = first_run(values);
  return are_whole(values) && direction_of(run) != 0 && values[0] != values[1] &&
         at_each_step(run, [](double a, double b) { return std::abs(b - a) == 1; });
}

int direction_of(const Values& values) {
  const Values run = first_run(values);
  return at_each_step(run, std::less<>()) ? 1 : at_each_step(run, std::greater<>()) ? -1 : 0;
}

bool refines(const Values& values) {
  Values run = first_run(values);
  // A list of counts may be in any order.
  if (are_whole(run)) std::sort(run.begin(), run.end());
  return direction_of(run) != 0 && at_each_step(run, [](double a, double b) {
           return std::min(a, b) > 0 && std::max(a, b) >= 1.1 * std::min(a, b);
         });
}

bool falls_steeply(const Values& values) {
  const Values run = first_run(values);
  return at_each_step(run, [](double a, double b) { return b > 0 && a > 1.3 * b; }) && run.back() < 0.1;
}

bool is_a_power_of(const Values& counts, const Values& grid) {
  const std::size_t last = counts.size() - 1;
  const double power =
      last == 0 ? 0
                : std::abs(std::log(counts[last] / counts[last - 1]) / std::log(grid[last] / grid[last - 1]));
  return std::abs(power - std::clamp(std::round(power), 1.0, 3.0)) < 0.25;
}

bool are_rates_of(const Values& rates, const Values& errors, const std::vector<Values>& grids) {
  if (rates.front() > 0 && falls_steeply(rates)) return false;
  // A rate stands beside the finer or beside the coarser of its two rows.
  for (const std::size_t lag : {0U, 1U}) {
    std::size_t compared = 0;
    std::size_t matched = 0;
    for (std::size_t i = 1; i < errors.size(); ++i) {
      const double rate = std::abs(rates[i - lag]);
      const double factor = errors[i - 1] / errors[i];
      if (!(rate > 0) || !(factor > 0)) continue;
      Values readings{factor, 1 / factor, std::log2(factor)};
      for (const Values& grid : grids) {
        for (const int dimensions : {1, 2, 3})
          readings.push_back(dimensions * std::log(factor) / std::log(grid[i] / grid[i - 1]));
      }
      ++compared;
      matched += std::any_of(readings.begin(), readings.end(),
                             [&](double x) {
                               return rate > 0.2 && std::abs(std::abs(x) - rate) <= 0.01 + 0.03 * rate;
                             })
                     ? 1
                     : 0;
    }
    if (matched > 0 && 3 * matched >= 2 * compared && (matched > 1 || !(rates.front() > 0))) return true;
  }
  return false;
}

}  // namespace relaxcheck::detail
