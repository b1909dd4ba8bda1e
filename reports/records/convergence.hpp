// A convergence table.
#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace relaxcheck::detail {

/// A double, or the digits of a number in higher precision.
using Number = std::variant<double, std::string>;

struct ErrorEntry {
  std::optional<Number> error;
  std::optional<double> order;
  bool round_off = false;
};

struct ConvergenceRow {
  std::optional<std::size_t> cells;
  Number step;
  std::vector<ErrorEntry> errors;  // one for each norm
  /// Richardson's estimate of this row's error, and Roache's index, in the first judged norm.
  std::optional<double> richardson;
  std::optional<double> gci;
  std::string note;
};

struct OrderCheck {
  std::string norm;
  double expected = 0;
  double tolerance = 0;
  std::optional<double> observed;
  bool pass = false;
  std::string reason;
};

struct ConvergenceSeries {
  std::string label;
  std::vector<std::string> norms;
  std::vector<ConvergenceRow> rows;  // from coarse to fine
  std::vector<std::optional<double>> least_squares_orders;
  std::string estimated_norm;
  std::vector<OrderCheck> checks;
  std::vector<std::string> notes;
};

struct Convergence {
  std::string parameter = "h";  // or dt, or epsilon
  std::string reference;        // what the errors are measured against
  std::vector<ConvergenceSeries> series;
};

}  // namespace relaxcheck::detail
