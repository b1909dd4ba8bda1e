#include "verification/experiments/contours.hpp"

#include <algorithm>

#include "solver/detail/numbers/numbers.hpp"

namespace relaxcheck::detail {
namespace {

// A crossing lies on the segment between two neighbouring centres.
using Crossing = std::pair<std::size_t, std::size_t>;

// Marching squares. Each square links the crossing where its rim falls through the level to one where it
// rises.
std::map<Crossing, Crossing> link_crossings(const Solution& solution, const std::vector<double>& values,
                                            double level) {
  const std::size_t columns = solution.cells[0];
  std::map<Crossing, Crossing> next;
  for (std::size_t n = 0; n + columns + 1 < values.size(); ++n) {
    if ((n + 1) % columns == 0) continue;
    const std::array corners{n, n + 1, n + columns + 1, n + columns};
    const auto above = [&](std::size_t k) { return values[corners[k % 4]] > level; };
    const auto crossing = [&](std::size_t k) -> Crossing {
      return std::minmax(corners[k % 4], corners[(k + 1) % 4]);
    };
    for (std::size_t fall = 0; fall < 4; ++fall) {
      if (!above(fall) || above(fall + 1)) continue;
      std::size_t rise = fall + 1;
      while (!above(rise + 1)) ++rise;
      next[crossing(fall)] = crossing(rise);
    }
  }
  return next;
}

// Line `index` of the grid, running along `axis`.
Path grid_line(const Solution& solution, std::size_t axis, std::size_t index) {
  Path line;
  for (std::size_t n = 0; n <= solution.cells[axis]; ++n) {
    const std::size_t i = axis == 0 ? n : index;
    const std::size_t j = axis == 0 ? index : n;
    const std::size_t vertex = i + (solution.cells[0] + 1) * j;
    line.insert(line.end(), {solution.edges[0][solution.curved ? vertex : i],
                             solution.edges[1][solution.curved ? vertex : j]});
  }
  return line;
}

Figure plane_figure(const std::string& title, const std::string& caption, const std::vector<Path>& paths) {
  return {"", title, caption, {"x"}, {"y"}, {{"", Stroke::hairline, paths}}, {}, true};
}

}  // namespace

std::vector<Path> contour_lines(const Solution& solution, const std::vector<double>& values, double level) {
  std::map<Crossing, Crossing> next = link_crossings(solution, values, level);
  std::vector<Path> lines;
  std::map<Crossing, bool> reached;
  for (const auto& link : next) reached[link.second] = true;
  std::vector<Crossing> starts;  // open lines from their ends first, then the loops
  for (const bool loops : {false, true}) {
    for (const auto& link : next) {
      if (reached.contains(link.first) == loops) starts.push_back(link.first);
    }
  }
  for (Crossing at : starts) {
    if (!next.contains(at)) continue;
    Path& line = lines.emplace_back();
    while (true) {
      const double share = (level - values[at.first]) / (values[at.second] - values[at.first]);
      for (const Column& centres : solution.centres) {
        line.push_back(std::lerp(centres.values[at.first], centres.values[at.second], share));
      }
      const auto link = next.extract(at);
      if (link.empty()) break;
      at = link.mapped();
    }
  }
  return lines;
}

Figure contour_figure(const std::string& title, const Solution& solution, const std::vector<double>& values,
                      int levels) {
  const auto [least, most] = std::minmax_element(values.begin(), values.end());
  std::vector<Path> paths{grid_line(solution, 0, 0), grid_line(solution, 0, solution.cells[1]),
                          grid_line(solution, 1, 0), grid_line(solution, 1, solution.cells[0])};
  for (int n = 1; n <= levels; ++n) {
    for (Path& line : contour_lines(solution, values, std::lerp(*least, *most, n / (levels + 1.0))))
      paths.push_back(std::move(line));
  }
  return plane_figure(title,
                      std::to_string(levels) + " equally spaced levels between " + brief(*least) + " and " +
                          brief(*most) + ".",
                      paths);
}

Figure mesh_figure(const std::string& title, const Solution& solution) {
  std::vector<Path> paths;
  for (std::size_t axis = 0; axis < 2; ++axis) {
    for (std::size_t index = 0; index <= solution.cells[1 - axis]; ++index)
      paths.push_back(grid_line(solution, axis, index));
  }
  return plane_figure(title, "", paths);
}

}  // namespace relaxcheck::detail
