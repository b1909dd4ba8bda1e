#include "reports/readers/tables/description.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <cmath>

#include "reports/readers/tables/trends.hpp"
#include "reports/readers/text_table.hpp"
#include "reports/settings/remedies.hpp"

namespace relaxcheck::detail {

namespace {

// The heading in the upper row of the header, for each of these columns.
std::vector<std::string> groups_of(const Sheet& sheet, const Roles& roles,
                                   const std::vector<std::size_t>& columns) {
  std::vector<std::string> groups(columns.size());
  Cells upper = sheet.upper;
  if (!sheet.places.empty())
    std::erase_if(upper, [](const Cell& cell) { return read_heading(cell.text).meaning == Meaning::grid; });
  for (std::size_t n = 0; n < columns.size() && !upper.empty(); ++n) {
    if (sheet.places.empty()) {
      for (std::size_t c = 0; c <= columns[n] && c < upper.size(); ++c) {
        if (!upper[c].text.empty() && roles.grid != c) groups[n] = upper[c].text;
      }
    } else if (columns.size() % upper.size() == 0) {
      groups[n] = upper[n / (columns.size() / upper.size())].text;
    } else {
      const auto distance = [&](const Cell& cell) {
        return std::abs(static_cast<double>(cell.from + cell.to) / 2 - sheet.places[columns[n]]);
      };
      groups[n] = std::ranges::min(upper, {}, distance).text;
    }
  }
  return groups;
}

std::string grid_in_words(const Sheet& sheet, const Roles& roles, const TableChoices& choices) {
  const std::string ratio = choices.ratio.value_or("2");
  if (!roles.grid) return fmt::format("none; each is finer than the one before in the ratio {}", ratio);
  const std::string label = sheet.label(*roles.grid);
  const std::size_t axes = choices.dimensions.value_or(1);
  switch (roles.kind) {
    case GridKind::h: return label + ", the width of a cell";
    case GridKind::dt: return label + ", the time step";
    case GridKind::epsilon: return label + ", the relaxation rate";
    case GridKind::level: return fmt::format("{}, levels of refinement in the ratio {}", label, ratio);
    default:
      if (axes == 1 || !sheet.at(0, *roles.grid).further_axes.empty())
        return label + ", the count along one axis";
      return fmt::format("{}, the count over all {} axes", label, axes);
  }
}

bool may_be_totals(const Values& counts) {
  if (counts.size() < 2) return false;
  const auto are_powers = [&](double exponent) {
    return counts.size() > 2 && std::all_of(counts.begin(), counts.end(), [&](double n) {
             return std::pow(std::round(std::pow(n, 1 / exponent)), exponent) == n;
           });
  };
  const auto leaps = [](double a, double b) { return std::max(a, b) >= 3.4 * std::min(a, b); };
  return are_powers(2) || are_powers(3) ||
         std::equal(counts.begin(), counts.end() - 1, counts.begin() + 1, leaps);
}

// Compares the last order that the table prints beside its first error with the one that its grid gives.
std::optional<std::string> doubt_from_rates(const Sheet& sheet, const Roles& roles,
                                            const TableChoices& choices, std::size_t grid) {
  const std::size_t error = roles.columns(ColumnRole::value).front();
  const std::size_t row = sheet.rows.size() - 1;
  if (row == 0 || error + 1 == sheet.width() || roles.of[error + 1] != ColumnRole::rate ||
      roles.kind == GridKind::level)
    return std::nullopt;
  const double factor = sheet.at(row - 1, error).value() / sheet.at(row, error).value();
  const double axes = is_a_width(roles.kind) ? 1 : static_cast<double>(choices.dimensions.value_or(1));
  const double order = std::abs(axes * std::log(factor) /
                                std::log(sheet.at(row, grid).value() / sheet.at(row - 1, grid).value()));
  const double printed = std::abs(sheet.at(row, error + 1).value());
  const std::string heading = plain_heading(sheet.headings[error + 1]);
  const bool is_factor =
      std::abs(printed / factor - 1) < 0.05 && heading.find("order") == std::string::npos && heading != "eoc";
  if (!(std::abs(printed - order) > 0.2 + 0.05 * order) || is_factor || printed == 0) return std::nullopt;
  return fmt::format("the table prints the order {} on line {}, but {} gives {:.2f}; {}, or {}",
                     sheet.at(row, error + 1).text, sheet.rows[row].line, sheet.label(grid), order,
                     remedy::give_the_dimensions, remedy::name_the_grid);
}

// Without a grid column, only the errors can show where a second study starts.
std::vector<Doubt> doubts_about_restarts(const Sheet& sheet, const Roles& roles) {
  for (const std::size_t c : roles.columns(ColumnRole::value)) {
    const Values errors = sheet.values(c);
    for (std::size_t i = 2; i + 1 < errors.size(); ++i) {
      if (errors[i - 1] < errors[i - 2] && errors[i] > 2 * errors[i - 1] && errors[i + 1] < errors[i])
        return {{fmt::format(
            "{} rises at line {}, where another study may start; if so, give each a file of its own",
            sheet.label(c), sheet.rows[i].line)}};
    }
  }
  return {};
}

}  // namespace

std::vector<std::string> names_of_values(const Sheet& sheet, const Roles& roles) {
  const std::vector<std::size_t> columns = roles.columns(ColumnRole::value);
  const std::vector<std::string> groups = groups_of(sheet, roles, columns);
  std::vector<std::string> own;
  for (const std::size_t c : columns) {
    const std::string& norm = roles.headings[c].norm;
    own.push_back(!norm.empty()                ? norm
                  : !sheet.headings[c].empty() ? sheet.headings[c]
                  : columns.size() == 1        ? "error"
                                               : sheet.label(c));
  }
  std::vector<std::string> names = own;
  for (std::size_t n = 0; n < names.size(); ++n) {
    const bool generic = plain_heading(own[n]) == "error";
    if (groups[n].empty() || groups[n] == sheet.headings[columns[n]] ||
        (!generic && std::count(own.begin(), own.end(), own[n]) == 1))
      continue;
    const std::string norm = read_heading(groups[n]).norm;
    names[n] = !generic ? groups[n] + ' ' + sheet.headings[columns[n]] : norm.empty() ? groups[n] : norm;
  }
  own = names;
  for (std::size_t n = 0; n < names.size(); ++n) {
    if (std::count(own.begin(), own.end(), own[n]) > 1)
      names[n] += fmt::format(" (column {})", columns[n] + 1);
  }
  return names;
}

std::vector<std::string> describe_roles(const Sheet& sheet, const Roles& roles, const TableChoices& choices) {
  const auto labels = [&](ColumnRole role) {
    std::vector<std::string> all;
    for (const std::size_t c : roles.columns(role)) {
      if (std::find(all.begin(), all.end(), sheet.label(c)) == all.end()) all.push_back(sheet.label(c));
    }
    return fmt::format("{}", fmt::join(all, ", "));
  };
  std::vector<std::string> lines{
      "Grid: " + grid_in_words(sheet, roles, choices) + '.',
      fmt::format("{}: {}.", choices.functional ? "Results" : "Errors", labels(ColumnRole::value))};
  using enum ColumnRole;
  std::vector<std::string> others;
  for (const auto& [role, words] : {std::pair{other_grid, "another measure of the grid"},
                                    {rate, "rate"},
                                    {counter, "counter"},
                                    {label, "label"},
                                    {constant, "constant"},
                                    {zero, "zero"},
                                    {aside, "other"}}) {
    if (!labels(role).empty()) others.push_back(fmt::format("{} ({})", labels(role), words));
  }
  if (!others.empty()) lines.push_back(fmt::format("Not judged: {}.", fmt::join(others, "; ")));
  return lines;
}

std::vector<Doubt> doubts_about_grid(const Sheet& sheet, const Roles& roles, const TableChoices& choices) {
  if (!roles.grid) return choices.functional ? std::vector<Doubt>{} : doubts_about_restarts(sheet, roles);
  const std::size_t grid = *roles.grid;
  const std::string label = sheet.label(grid);
  Values values = sheet.values(grid);
  values.erase(std::find(values.begin() + 1, values.end(), values.front()), values.end());
  std::vector<Doubt> doubts;
  const std::vector<double>& first_axes = sheet.at(0, grid).further_axes;
  const bool open_count = roles.kind == GridKind::cells && !choices.dimensions &&
                          !roles.headings[grid].along_an_axis && first_axes.empty();
  const std::vector totals{choices.with(&TableChoices::dimensions, 2U),
                           choices.with(&TableChoices::dimensions, 3U)};
  if (open_count && (may_be_totals(values) || choices.functional)) {
    doubts.push_back({fmt::format(
        "the counts of {} may be totals over two or three axes, which would double or triple the order; {}",
        label, remedy::give_the_dimensions)});
    if (may_be_totals(values)) doubts.back().others = totals;
  } else if (const std::optional<std::string> doubt = doubt_from_rates(sheet, roles, choices, grid)) {
    doubts.push_back({*doubt, open_count ? totals : std::vector<TableChoices>{}});
  }
  if (open_count && !choices.grid_kind && values.size() > 2 && counts_rows(values) && values.front() < 10)
    doubts.push_back({fmt::format("{} goes up by one, and may be levels of refinement; {}", label,
                                  remedy::say_the_grid_kind),
                      {choices.with(&TableChoices::grid_kind, GridKind::level)}});
  const std::vector<double>& last_axes = sheet.at(values.size() - 1, grid).further_axes;
  if (!first_axes.empty() && !last_axes.empty() &&
      std::abs(last_axes[0] / first_axes[0] * values.front() / values.back() - 1) > 0.1)
    doubts.push_back({fmt::format(
        "the axes of {} are refined in different ratios, and the orders are by the first; for others, {}",
        label, remedy::name_the_grid)});
  for (const std::size_t other : roles.columns(ColumnRole::other_grid)) {
    if (sheet.headings[other] == sheet.headings[grid] && sheet.values(other) != sheet.values(grid) &&
        !choices.grid_column)
      doubts.push_back({fmt::format("column {} is also headed {}, and has other grids; {}, and {}", other + 1,
                                    label, remedy::name_the_grid, remedy::name_the_columns),
                        {choices.with(&TableChoices::grid_column, std::to_string(other + 1))}});
  }
  if (choices.dimensions && roles.kind != GridKind::cells && roles.kind != GridKind::unknowns)
    doubts.push_back(
        {fmt::format("the number of dimensions is not needed, since the grid is {}; for a count, {}", label,
                     remedy::name_the_grid)});
  if (choices.ratio && roles.kind != GridKind::level)
    doubts.push_back({fmt::format("the ratio is not needed, since the grid is {}; if that is a level, {}",
                                  label, remedy::say_the_grid_kind)});
  return doubts;
}

}  // namespace relaxcheck::detail
