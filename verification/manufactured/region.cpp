#include "verification/manufactured/region.hpp"

#include "solver/detail/laws/vocabulary.hpp"
#include "solver/detail/text/names.hpp"
#include "verification/tolerance.hpp"

namespace relaxcheck::detail {

bool is_negligible(double value, double size) { return std::abs(value) <= clear_of_noise * round_off(size); }

Region::Region(const GridSpec& grid, const Exact& end) : end_(to_double(end)) {
  std::vector<Exact> ends =
      grid.edges.empty() ? grid.ends : std::vector{grid.edges.front(), grid.edges.back()};
  for (std::size_t axis = 0; grid.dx && axis < grid.shape.dimensions; ++axis) {
    ends.resize(std::max(ends.size(), 2 * axis + 2), grid.ends.front());
    ends[2 * axis + 1] = ends[2 * axis] + *grid.dx * grid.shape.cells[axis];
  }
  for (const Formula& formula : grid.map.empty() ? parse_map({}, ends, grid.shape.dimensions) : grid.map)
    map_.emplace_back(formula);
}

Region::Place Region::at(const Place& shares) const {
  Place place{0, 0, 0, end_ * shares[3]};
  for (std::size_t axis = 0; axis < map_.size(); ++axis)
    place[axis] = map_[axis].trace({&shares[0], &shares[1], &shares[2]}).back();
  return place;
}

// Kronecker's sequence, with the roots of the first primes.
std::vector<Region::Place> Region::spread(std::size_t count, std::optional<std::size_t> axis,
                                          std::size_t side) {
  std::vector<Place> all(count, Place{2, 3, 5, 7});
  for (std::size_t n = 0; n < count; ++n) {
    for (double& share : all[n]) share = std::fmod(static_cast<double>(n + 1) * std::sqrt(share), 1.0);
    if (axis) all[n][*axis] = static_cast<double>(side);
  }
  return all;
}

std::vector<double> Region::largest(const std::vector<Expression>& expressions,
                                    const std::vector<Place>& shares) const {
  const Evaluator<double> evaluate(Expression::shared_formula(expressions));
  std::vector<double> most(expressions.size());
  for (const Place& share : shares) {
    const std::vector<double> values = evaluate.results_at(at(share));
    for (std::size_t n = 0; n < most.size(); ++n)
      most[n] = std::isfinite(values[n]) ? std::max(most[n], std::abs(values[n])) : most[n];
  }
  return most;
}

// The best of many places and of the corners, from which a compass search goes on.
std::pair<double, Region::Place> Region::least(const Expression& expression) const {
  const Evaluator<double> evaluate(expression.formula());
  double lowest = HUGE_VAL;
  Place best{};
  const auto lowers = [&](const Place& shares) {
    const double value = evaluate.results_at(at(shares))[0];
    if (std::isnan(lowest) || (std::isfinite(value) && value >= lowest)) return false;
    std::tie(lowest, best) = std::pair(std::isfinite(value) ? value : NAN, shares);
    return true;
  };
  for (const Place& shares : spread(8192)) lowers(shares);
  for (const Index& half : {Index{0, 0, 0},
                            {1, 1, 1},
                            {2, 2, 2},
                            {2, 0, 0},
                            {0, 2, 0},
                            {0, 0, 2},
                            {0, 2, 2},
                            {2, 0, 2},
                            {2, 2, 0}}) {
    for (const double time : {0.0, 1.0})
      lowers({static_cast<double>(half[0]) / 2, static_cast<double>(half[1]) / 2,
              static_cast<double>(half[2]) / 2, time});
  }
  for (int octave = 3, moves = 0; octave < 40 && moves < 4000; ++moves) {
    bool moved = false;
    for (std::size_t way = 0; way < 8; ++way) {
      Place next = best;
      next[way / 2] = std::clamp(next[way / 2] + std::ldexp(way % 2 == 0 ? 1 : -1, -octave), 0.0, 1.0);
      moved = lowers(next) || moved;
    }
    if (!moved) ++octave;
  }
  return {lowest, at(best)};
}

bool Region::is_periodic(const std::vector<Expression>& expressions, std::size_t axis) const {
  const Evaluator<double> evaluate(Expression::shared_formula(expressions));
  const std::vector<double> sizes = largest(expressions, spread(64));
  for (Place shares : spread(16, axis, 0)) {
    const std::vector<double> low = evaluate.results_at(at(shares));
    shares[axis] = 1;
    const std::vector<double> high = evaluate.results_at(at(shares));
    for (std::size_t n = 0; n < sizes.size(); ++n) {
      if (!(std::abs(high[n] - low[n]) <= worst_user_rounding(sizes[n]))) return false;
    }
  }
  return true;
}

std::string Region::text_of(const Place& place) const {
  std::vector<std::string> parts;
  for (std::size_t n = 0; n < place.size(); ++n) {
    if (n < dimensions() || n == 3) parts.push_back(space_and_time[n] + " = " + brief(place[n]));
  }
  return joined(parts);
}

}  // namespace relaxcheck::detail
