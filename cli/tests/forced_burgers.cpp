// Burgers' equation on the unit interval, forced to have the solution 1 + sin(2 pi x + 1) cos(3t)/2. The
// scheme is fifth-order upwind with SSPRK3, and the forcing is worked out by hand. The words of the command
// choose the ends and any slip. It answers the keyed protocol; after "run CELLS END" it prints a whole run.
#include <array>
#include <cmath>
#include <cstdio>
#include <iostream>
#include <map>
#include <numbers>
#include <set>
#include <sstream>
#include <string>
#include <vector>

namespace {

using Values = std::vector<double>;
using Words = std::set<std::string>;
constexpr double wave_number = 2 * std::numbers::pi;

// The profile's average over a cell is its value at the centre, times this.
double smoothing(double width) {
  return width == 0 ? 1 : std::sin(wave_number * width / 2) / (wave_number * width / 2);
}

double centre(std::size_t cell, double width) { return (static_cast<double>(cell) + 0.5) * width; }

double solution(double x, double t, double width) {
  return 1 + smoothing(width) * std::sin(wave_number * x + 1) * std::cos(3 * t) / 2;
}

double forcing(double x, double t, double width) {
  const double phase = wave_number * x + 1;
  const double height = std::cos(3 * t) / 2;
  return smoothing(width) *
             (wave_number * height * std::cos(phase) - 1.5 * std::sin(3 * t) * std::sin(phase)) +
         smoothing(2 * width) * wave_number * height * height * std::sin(2 * phase) / 2;
}

// The stage is at the time t + share dt.
Values euler_stage(const Words& words, Values u, double t, double dt, double share) {
  const std::size_t n = u.size();
  const double h = 1 / static_cast<double>(n);
  const double ghost_time = t + (words.contains("frozen-ghosts") ? 0 : share) * dt;
  const double ghost_width = words.contains("point-ghosts") ? 0 : h;
  const bool dirichlet = words.contains("dirichlet");
  Values q;
  for (std::size_t i = 0; i < n + 5; ++i)  // with three ghosts on the left
    q.push_back(dirichlet && (i < 3 || i >= n + 3) ? solution(centre(i, h) - 3 * h, ghost_time, ghost_width)
                                                   : u[(i + n - 3) % n]);
  const auto flux = [&](std::size_t i) {
    return std::pow((2 * q[i] - 13 * q[i + 1] + 47 * q[i + 2] + 27 * q[i + 3] - 3 * q[i + 4]) / 60, 2) / 2;
  };
  const double time = t + dt * (words.contains("frozen") ? 0 : words.contains("midpoint") ? 0.5 : share);
  const double width = words.contains("point-forcing") ? 0 : h;
  const double weight = words.contains("unforced") ? 0 : 1;
  for (std::size_t i = 0; i < n; ++i)
    u[i] += dt * (weight * forcing(centre(i, h), time, width) - (flux(i + 1) - flux(i)) / h);
  return u;
}

void advance_by(const Words& words, Values& u, double start, double dt, long steps) {
  const bool swapped = words.contains("swapped");
  const std::array<double, 3> shares{0, swapped ? 0.5 : 1, swapped ? 1 : 0.5};
  const std::array<double, 3> weights{1, 0.25, 2.0 / 3};
  for (long step = 0; step < steps; ++step) {
    Values stage = u;
    for (std::size_t s = 0; s < 3; ++s) {
      stage = euler_stage(words, stage, start + static_cast<double>(step) * dt, dt, shares[s]);
      for (std::size_t i = 0; i < u.size(); ++i) stage[i] = u[i] + weights[s] * (stage[i] - u[i]);
    }
    u = stage;
  }
}

void print_run(const Words& words, std::size_t cells, double end) {
  const double h = 1 / static_cast<double>(cells);
  Values u(cells);
  for (std::size_t i = 0; i < cells; ++i)
    u[i] = solution(centre(i, h), 0, words.contains("point-start") ? 0 : h);
  const double steps = std::ceil(2 * end * static_cast<double>(cells));
  advance_by(words, u, 0, end / steps, std::lround(steps));
  std::printf("x,u\n");
  for (std::size_t i = 0; i < cells; ++i) std::printf("%.17g,%.17g\n", centre(i, h), u[i]);
}

void answer_requests(const Words& words) {
  std::map<std::string, Values> keys;
  for (std::string line, key; std::getline(std::cin, line);) {
    std::istringstream rest(line);
    rest >> key;
    if (key == "field") rest >> key;
    keys[key].clear();
    for (double value = 0; rest >> value;) keys[key].push_back(value);
    if (key != "go") continue;
    advance_by(words, keys["u"], keys["time"][0], keys["dt"][0], std::lround(keys["steps"][0]));
    for (const double value : keys["u"]) std::printf("%.17g ", value);
    std::printf("\n");
    std::fflush(stdout);
  }
}

}  // namespace

int main(int count, char** arguments) {
  const Words words(arguments + 1, arguments + count);
  words.contains("run") ? print_run(words, std::stoul(arguments[2]), std::stod(arguments[3]))
                        : answer_requests(words);
}
