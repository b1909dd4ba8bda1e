#include "verification/user_solutions/mesh_averages.hpp"

#include <numeric>

#include "verification/measures.hpp"
#include "verification/tolerance.hpp"
#include "verification/truth/roots.hpp"

namespace relaxcheck::detail {

namespace {

/// On the unit interval.
struct LineRule {
  std::vector<double> nodes;
  std::vector<double> weights;
  /// A relative difference from the rule before, at which this one is good enough.
  double settled = 0;
};

LineRule gauss_rule(int nodes, int parts, double settled = 0) {
  const GaussRule<double> gauss(nodes);
  LineRule rule{.settled = settled};
  for (int part = 0; part < parts; ++part) {
    for (const double node : gauss.nodes) rule.nodes.push_back((part + node) / parts);
    for (const double weight : gauss.weights) rule.weights.push_back(weight / parts);
  }
  return rule;
}

// Simpson's rule has the corners, and so sees a jump that passes Gauss's nodes by.
std::vector<LineRule> rules_for(std::size_t axes, bool smooth) {
  if (!smooth)
    return {{{0, 0.5, 1}, {1.0 / 6, 2.0 / 3, 1.0 / 6}},
            gauss_rule(3, 1, 1e-6),
            gauss_rule(2, std::array{2048, 16, 5}.at(axes - 1))};
  constexpr int most_nodes = 12;
  std::vector<LineRule> rules;
  // The error of a rule with n nodes falls as the n-th power of one ratio.
  for (int n = 2; n <= most_nodes; ++n)
    rules.push_back(gauss_rule(
        n, 1, std::max(round_off(1.0), std::pow(std::numeric_limits<double>::epsilon(), (n - 1.0) / n) / 8)));
  return rules;
}

// For the listed cells, a batch at a time, so that the nodes take little memory.
Columns<double> means_by_rule(const CellMesh& mesh, const std::vector<std::size_t>& cells,
                              const LineRule& rule, const PointSolution& solution) {
  constexpr std::size_t batch = 1 << 15;
  Shape nodes{mesh.part_axes};
  std::fill_n(nodes.cells.begin(), mesh.part_axes, rule.nodes.size());
  Columns<double> means;
  for (std::size_t next = 0; next < cells.size();) {
    std::vector<Point<double>> points;
    std::vector<double> weights;
    std::vector<std::size_t> starts{0};
    for (; next < cells.size() && points.size() < batch; ++next) {
      for (std::size_t part = mesh.first_part[cells[next]]; part < mesh.first_part[cells[next] + 1]; ++part) {
        for (std::size_t n = 0; n < nodes.count(); ++n) {
          const auto [i, j, k] = nodes.index_of(n);
          const auto [point, jacobian] = mesh.map(part, {rule.nodes[i], rule.nodes[j], rule.nodes[k]});
          points.push_back(point);
          weights.push_back(jacobian * rule.weights[i] * rule.weights[j] * rule.weights[k]);
        }
      }
      starts.push_back(points.size());
    }
    const Columns<double> values = solution(points);
    means.resize(values.size());
    for (std::size_t cell = 0; cell + 1 < starts.size(); ++cell) {
      const double* first = weights.data() + starts[cell];
      const double* last = weights.data() + starts[cell + 1];
      for (std::size_t c = 0; c < values.size(); ++c)
        means[c].push_back(std::inner_product(first, last, &values[c][starts[cell]], 0.0) /
                           std::accumulate(first, last, 0.0));
    }
  }
  return means;
}

std::vector<std::size_t> all_cells_of(const CellMesh& mesh) {
  std::vector<std::size_t> cells(mesh.size());
  std::iota(cells.begin(), cells.end(), std::size_t{0});
  return cells;
}

}  // namespace

std::vector<Point<double>> centroids_of(const CellMesh& mesh) {
  if (mesh.of_points()) return mesh.points;
  const Columns<double> means =
      means_by_rule(mesh, all_cells_of(mesh), gauss_rule(2, 1), [](const std::vector<Point<double>>& points) {
        Columns<double> coordinates(3);
        for (const Point<double>& point : points) {
          for (std::size_t axis = 0; axis < 3; ++axis) coordinates[axis].push_back(point[axis]);
        }
        return coordinates;
      });
  std::vector<Point<double>> centroids;
  for (std::size_t n = 0; n < mesh.size(); ++n) centroids.push_back({means[0][n], means[1][n], means[2][n]});
  return centroids;
}

Columns<double> averages_on(const CellMesh& mesh, const PointSolution& solution, bool smooth) {
  std::vector<std::size_t> open = all_cells_of(mesh);
  const std::vector<LineRule> rules = rules_for(mesh.part_axes, smooth);
  Columns<double> averages = means_by_rule(mesh, open, rules.front(), solution);
  std::vector<double> sizes;
  for (const std::vector<double>& column : averages) sizes.push_back(largest_magnitude(column));
  for (std::size_t r = 1; r < rules.size() && !open.empty(); ++r) {
    const Columns<double> finer = means_by_rule(mesh, open, rules[r], solution);
    std::size_t kept = 0;
    for (std::size_t n = 0; n < open.size(); ++n) {
      bool settled = true;
      for (std::size_t c = 0; c < finer.size(); ++c)
        settled = std::abs(finer[c][n] - std::exchange(averages[c][open[n]], finer[c][n])) <=
                      rules[r].settled * sizes[c] &&
                  settled;
      if (!settled) open[kept++] = open[n];
    }
    open.resize(kept);
  }
  return averages;
}

}  // namespace relaxcheck::detail
