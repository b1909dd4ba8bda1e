#include "cli/inputs.hpp"

#include <numeric>

#include "cli/console.hpp"
#include "reports/readers/value_file.hpp"
#include "solver/detail/text/names.hpp"
#include "verification/settings/named_problems.hpp"

namespace relaxcheck::detail {
namespace {

// Printed positions are rounded, so they need only be within a hundredth of a cell of evenly spaced.
std::string domain_of(const std::string& path, const ValueFile& file, const std::vector<Exact>& x,
                      const std::vector<std::size_t>& order) {
  const Exact dx = (x[order.back()] - x[order.front()]) / (order.size() - 1);
  for (std::size_t j = 0; j < order.size(); ++j) {
    if (100 * magnitude(Exact(x[order[j]] - x[order.front()] - j * dx)) > dx) {
      throw InputError(place_in(path, file.lines[order[j]]) +
                       ": the positions x are not evenly spaced; give the grid with --edges or --dx");
    }
  }
  return to_text(Exact(x[order.front()] - dx / 2)) + "," + to_text(Exact(x[order.back()] + dx / 2));
}

}  // namespace

std::string place_in(const std::string& path, std::size_t line) {
  return path + ", line " + std::to_string(line);
}

std::vector<std::size_t> sorted_order(const std::vector<Exact>& keys,
                                      const std::function<std::string(std::size_t, std::size_t)>& describe) {
  std::vector<std::size_t> order(keys.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::stable_sort(order.begin(), order.end(),
                   [&](std::size_t a, std::size_t b) { return keys[a] < keys[b]; });
  const auto repeat = std::adjacent_find(order.begin(), order.end(),
                                         [&](std::size_t a, std::size_t b) { return keys[a] == keys[b]; });
  if (repeat != order.end()) throw InputError(describe(repeat[0], repeat[1]));
  return order;
}

Options with_initial_file(const Options& given) {
  Options options = given;
  options.refuse_both(setting::initial, setting::initial_file);
  std::error_code ignored;
  const std::filesystem::path initial = options.text(setting::initial);
  const bool looks_like_file =
      initial.extension() == ".csv" || initial.extension() == ".txt" || initial.extension() == ".dat";
  if (looks_like_file || std::filesystem::is_regular_file(initial, ignored)) {
    options.set(setting::initial_file, initial.string());
    options.erase(setting::initial);
  }
  if (!options.has(setting::initial_file)) return options;
  options.refuse_both(setting::initial_file, setting::values);
  const std::string path = options.text(setting::initial_file);
  if (options.text(setting::cells).find('x') != std::string::npos) {
    throw InputError(
        "a file of cell values is for a line; in several dimensions use --values or a named problem");
  }
  const ValueFile file = read_value_file(
      path, make_law<double>(law_from(resolve_problem(options.with({{setting::values, "0"}})), 1))
                ->primitive_names());
  for (const std::string& note : file.notes) warn(note);
  std::vector<Exact> x;
  for (std::size_t i = 0; i < file.lines.size(); ++i)
    x.push_back(file.x.empty() ? Exact(i) : parse_number(file.x[i], place_in(path, file.lines[i])));
  const std::vector<std::size_t> order = sorted_order(x, [&](std::size_t a, std::size_t b) {
    return place_in(path, file.lines[b]) + ": x = " + file.x[b] + " repeats line " +
           std::to_string(file.lines[a]);
  });
  const bool gridded = options.has(setting::dx) || options.has(setting::domain) ||
                       options.has(setting::edges) || options.has(setting::grid_x);
  if (!file.x.empty() && order.size() > 1 && !gridded)
    options.set(setting::domain, domain_of(path, file, x, order));
  std::vector<std::string> fields;
  for (const std::vector<std::string>& field : file.fields) {
    std::vector<std::string> sorted;
    for (const std::size_t i : order) {
      parse_number(field[i], place_in(path, file.lines[i]));
      sorted.push_back(field[i]);
    }
    fields.push_back(joined(sorted, ","));
  }
  options.set(setting::values, joined(fields, ";"));
  return options;
}

}  // namespace relaxcheck::detail
