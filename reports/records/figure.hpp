// A plot, as data.
#pragma once

#include <string>
#include <vector>

namespace relaxcheck::detail {

enum class Stroke { line, dashed, marks, line_and_marks, hairline, region };

/// x0, y0, x1, y1, ...
using Path = std::vector<double>;

struct Series {
  std::string label;  // empty for one that the legend leaves out
  Stroke stroke = Stroke::line;
  std::vector<Path> paths;
};

struct PlotAxis {
  std::string label;
  bool logarithmic = false;
  std::vector<double> range;            // low and high; empty to fit the data
  std::vector<std::string> categories;  // names for the values 0, 1, 2, ...
};

struct Figure {
  std::string name;  // of its file
  std::string title;
  std::string caption;
  PlotAxis x;
  PlotAxis y;
  std::vector<Series> series;
  /// Reference slopes, on logarithmic axes.
  std::vector<double> slopes;
  bool equal_scales = false;
};

inline Path path_through(const std::vector<double>& x, const std::vector<double>& y) {
  Path path;
  for (std::size_t i = 0; i < x.size() && i < y.size(); ++i) path.insert(path.end(), {x[i], y[i]});
  return path;
}

}  // namespace relaxcheck::detail
