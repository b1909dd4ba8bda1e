#include "reports/readers/tables/roles.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <cmath>

#include "reports/readers/cells.hpp"
#include "reports/readers/tables/trends.hpp"
#include "reports/readers/text_table.hpp"
#include "reports/settings/remedies.hpp"

namespace relaxcheck::detail {

namespace {

constexpr double highest_level = 20;

class RoleChooser {
  using enum ColumnRole;

 public:
  RoleChooser(const Sheet& sheet, const TableChoices& choices) : sheet_(sheet), choices_(choices) {
    for (std::size_t c = 0; c < sheet.width(); ++c) {
      roles_.headings.push_back(read_heading(sheet.headings[c]));
      values_.push_back(sheet.values(c));
    }
  }

  Roles choose() {
    for (std::size_t c = 0; c < sheet_.width(); ++c) roles_.of.push_back(own_role(c));
    for (const std::string& name : choices_.columns) {
      for (const std::size_t c : columns_named(name)) asked_.push_back(c);
    }
    choose_grid();
    mark_rates();
    asked_.empty() ? sift_values() : take_asked_columns();
    if (roles_.grid && !choices_.grid_column) doubt_the_grid(*roles_.grid);
    if (roles_.columns(value).empty())
      sheet_.fail(sheet_.header_line,
                  fmt::format("no column of {} was found{}; {}", choices_.functional ? "results" : "errors",
                              among(), remedy::name_the_columns));
    choose_kind();
    return std::move(roles_);
  }

 private:
  Meaning meaning(std::size_t c) const { return roles_.headings[c].meaning; }
  bool is_asked(std::size_t c) const { return std::find(asked_.begin(), asked_.end(), c) != asked_.end(); }

  void doubt(std::string text, std::vector<TableChoices> others = {}) {
    roles_.doubts.push_back({std::move(text), std::move(others)});
  }
  bool follows_the_grid(std::size_t c) const {
    return roles_.grid && is_a_power_of(values_[c], values_[*roles_.grid]);
  }

  std::string among() const {
    const std::string listed = fmt::format("{}", fmt::join(sheet_.headings, ", "));
    return listed.find_first_not_of(", ") == std::string::npos ? "" : fmt::format(" among '{:.100}'", listed);
  }

  std::vector<std::size_t> columns_named(const std::string& name) const {
    if (!name.empty() && name.size() < 6 && name.find_first_not_of("0123456789") == std::string::npos) {
      const std::size_t number = std::stoul(name);
      if (number < 1 || number > sheet_.width())
        sheet_.fail(sheet_.header_line,
                    fmt::format("there is no column {}; they count from 1 to {}", name, sheet_.width()));
      return {number - 1};
    }
    for (const int looseness : {0, 1, 2}) {
      std::vector<std::size_t> found;
      for (std::size_t c = 0; c < sheet_.width(); ++c) {
        const std::string& heading = sheet_.headings[c];
        const std::string plain = plain_heading(name);
        if (looseness == 0 ? heading == name
                           : !plain.empty() &&
                                 plain == (looseness == 1 ? plain_heading(heading) : roles_.headings[c].norm))
          found.push_back(c);
      }
      if (!found.empty()) return found;
    }
    sheet_.fail(sheet_.header_line,
                fmt::format("no column is headed '{:.60}'{}; its number from 1 names it too", name, among()));
  }

  // What a column shows without a look at the others.
  ColumnRole own_role(std::size_t c) const {
    Cells cells;
    for (std::size_t row = 0; row < sheet_.rows.size(); ++row) cells.push_back(sheet_.at(row, c));
    const std::size_t numbers = count_of(cells, Cell::Kind::number) + count_of(cells, Cell::Kind::failed);
    const std::size_t words = count_of(cells, Cell::Kind::word);
    const Values& values = values_[c];
    // Errors may be headed p, for the pressure, or "second order".
    const bool like_errors =
        values.front() > 0 &&
        (falls_steeply(values) || (sheet_.headings[c].size() == 1 && !are_whole(values)) ||
         std::ranges::all_of(values, [](double x) { return x > 0 && x < 0.3; }));
    if (meaning(c) == Meaning::rate && !like_errors &&
        !(choices_.functional && sheet_.headings[c].size() == 1 && !std::isnan(values.front())))
      return rate;
    if (numbers == 0)
      return words > 0 ? label : meaning(c) == Meaning::error && roles_.headings[c].bare ? value : empty;
    if (meaning(c) == Meaning::error) return value;
    if (meaning(c) == Meaning::aside) return aside;
    if (meaning(c) == Meaning::grid)
      return roles_.headings[c].grid != GridKind::level && values.front() == 0 && counts_rows(values)
                 ? counter
                 : other_grid;
    if (words > numbers || (meaning(c) == Meaning::label && are_whole(values))) return label;
    if (counts_rows(values) && c + 1 < sheet_.width()) return counter;
    return meaning(c) == Meaning::size ? other_grid : value;
  }

  std::optional<std::size_t> headed_grid() const {
    std::optional<std::size_t> best;
    const auto rank = [&](std::size_t c) {
      const GridKind kind = roles_.headings[c].grid;
      const bool uncounted = kind == GridKind::unknowns && !choices_.dimensions;
      return std::tuple(is_constant(values_[c]), uncounted, meaning(c) == Meaning::size, kind);
    };
    for (const std::size_t c : roles_.columns(other_grid)) {
      if (!is_asked(c) && (!best || rank(c) < rank(*best))) best = c;
    }
    return best;
  }

  // Without a heading that names it, the grid is the first column that is refined, if another is left to
  // judge.
  std::optional<std::size_t> grid_by_values() {
    const std::vector<std::size_t> candidates = roles_.columns(value);
    const auto counters = roles_.columns(counter);
    for (const std::size_t c : candidates) {
      if (meaning(c) == Meaning::error) break;
      if (is_constant(values_[c]) && sheet_.rows.size() > 1) continue;
      if (is_asked(c) || c == candidates.back() || !refines(values_[c]) ||
          (choices_.ratio && !are_whole(values_[c])))
        break;
      // Among the errors of several quantities, the first is no grid.
      const bool named = !sheet_.headings[c].empty() && !are_whole(values_[c]) && !halves(values_[c]);
      if (named || (sheet_.transposed && !are_whole(values_[c]) && !halves(values_[c])) ||
          values_[c].front() > 1e12)
        break;
      if (!sheet_.headings[c].empty())
        doubt(fmt::format("{} is taken for the grid, from its values; if it is not, {}", sheet_.label(c),
                          remedy::name_the_grid));
      return c;
    }
    const bool unheaded = !counters.empty() && meaning(counters.front()) != Meaning::counter;
    return unheaded || (!counters.empty() && choices_.grid_kind) ? std::optional(counters.front())
                                                                 : std::nullopt;
  }

  static bool halves(const Values& values) {
    return std::abs(std::abs(std::log2(values[0] / values[1])) - 1) < 1e-3;
  }

  void choose_grid() {
    roles_.grid =
        choices_.grid_column ? std::optional(columns_named(*choices_.grid_column).front()) : headed_grid();
    if (!choices_.grid_column && (!roles_.grid || is_constant(values_[*roles_.grid]))) {
      if (const std::optional<std::size_t> found = grid_by_values(); found || choices_.ratio)
        roles_.grid = found;
    }
    if (roles_.grid) roles_.of[*roles_.grid] = grid;
    if (!roles_.grid && !choices_.ratio)
      sheet_.fail(sheet_.header_line, fmt::format("no column N or h was found{}; {}, or {}", among(),
                                                  remedy::give_the_ratio, remedy::name_the_grid));
  }

  // A small N may be a polynomial degree, and a column without a known heading may be anything.
  void doubt_the_grid(std::size_t taken) {
    const bool open = meaning(taken) != Meaning::grid || (plain_heading(sheet_.headings[taken]) == "n" &&
                                                          std::ranges::max(values_[taken]) <= highest_level);
    for (std::size_t c = 0; open && c < sheet_.width(); ++c) {
      const ColumnRole role = roles_.of[c];
      if ((role != other_grid && role != label && role != aside) || meaning(c) == Meaning::aside ||
          follows_the_grid(c))
        continue;
      const std::string text = fmt::format("{} is taken for the grid, which may be in {}; {}",
                                           sheet_.label(taken), sheet_.label(c), remedy::name_the_grid);
      if (refines(values_[c]))
        doubt(text, {choices_.with(&TableChoices::grid_column, std::to_string(c + 1))});
    }
  }

  void mark_rates() {
    std::vector<Values> grids;
    for (std::size_t c = 0; c < sheet_.width(); ++c) {
      if (roles_.of[c] == grid || roles_.of[c] == other_grid) grids.push_back(values_[c]);
    }
    std::vector<std::size_t> errors;
    for (const std::size_t c : roles_.columns(value)) {
      const bool starts_blank = sheet_.at(0, c).kind == Cell::Kind::blank && !falls_steeply(values_[c]);
      const auto follows = [&](std::size_t error) { return are_rates_of(values_[c], values_[error], grids); };
      if (meaning(c) != Meaning::error && !errors.empty() &&
          (starts_blank || (!choices_.functional && std::any_of(errors.begin(), errors.end(), follows)))) {
        roles_.of[c] = rate;
      } else {
        errors.push_back(c);
      }
    }
  }

  // A column that is headed as an error is judged whatever it does, since a scheme that stalls must fail.
  ColumnRole idle_role(std::size_t c) const {
    if (!is_constant(values_[c]) || sheet_.rows.size() < 2) return value;
    if (values_[c].front() == 0) return roles_.headings[c].bare ? value : zero;
    return meaning(c) == Meaning::error ? value : constant;
  }

  void sift_values() {
    const std::vector<std::size_t> candidates = roles_.columns(value);
    for (const std::size_t c : candidates) {
      const bool tally =
          meaning(c) != Meaning::error && are_whole(values_[c]) && !choices_.functional &&
          direction_of(values_[c]) * finer_direction() >= 0 &&
          (sheet_.at(0, c).text.find_first_of(".eE") == std::string::npos || follows_the_grid(c));
      roles_.of[c] = idle_role(c) != value ? idle_role(c) : tally ? aside : value;
    }
    if (roles_.columns(value).empty() && candidates.size() == 1) roles_.of[candidates.front()] = value;
    if (choices_.functional) return;
    const std::vector<std::size_t> judged = roles_.columns(value);
    std::vector<std::string> headed;
    for (const std::size_t c : judged) {
      if (meaning(c) == Meaning::error) headed.push_back(std::to_string(c + 1));
    }
    for (const std::size_t c : judged) {
      if (meaning(c) == Meaning::error ||
          (refines(values_[c]) && direction_of(values_[c]) * finer_direction() <= 0))
        continue;
      doubt(fmt::format("{} does not fall steadily, and may hold no errors; {}", sheet_.label(c),
                        headed.empty() ? remedy::use_functional : remedy::name_the_columns));
      if (headed.empty()) continue;
      roles_.doubts.back().others = {choices_.with(&TableChoices::columns, headed)};
      // A signed value is no error, and nor is a ratio of norms, such as max/L1.
      if (std::ranges::min(values_[c]) < 0 || sheet_.headings[c].find("/L") != std::string::npos)
        roles_.of[c] = aside;
    }
  }

  void take_asked_columns() {
    for (const std::size_t c : roles_.columns(value)) roles_.of[c] = aside;
    for (const std::size_t c : asked_) {
      if (roles_.grid == c)
        sheet_.fail(sheet_.header_line, sheet_.label(c) + " cannot be both the grid and a column to judge");
      roles_.of[c] = choices_.functional ? value : idle_role(c);
      if (roles_.of[c] != value)
        doubt(sheet_.label(c) + " is not judged, since it is the same on every grid");
    }
  }

  // 1 if the rows go from coarse to fine, and -1 if the other way; a guess until the grid's kind is known.
  int finer_direction() const {
    if (!roles_.grid) return 1;
    const std::size_t c = *roles_.grid;
    const GridKind kind = meaning(c) == Meaning::grid ? roles_.headings[c].grid
                          : are_whole(values_[c])     ? GridKind::cells
                                                      : GridKind::h;
    return direction_of(values_[c]) * (is_a_width(kind) ? -1 : 1);
  }

  // 1 if the errors grow with the grid column's values, -1 if they shrink, and 0 if they do neither steadily.
  int trend_with(const Values& grid_values) const {
    const Values judged = values_[roles_.columns(value).front()];
    std::vector<std::pair<double, double>> points;
    for (std::size_t i = 0; i < judged.size() && (i == 0 || grid_values[i] != grid_values[0]); ++i) {
      if (!std::isnan(grid_values[i])) points.emplace_back(grid_values[i], judged[i]);
    }
    std::sort(points.begin(), points.end());
    Values sizes;
    for (std::size_t i = choices_.functional ? 1 : 0; i < points.size(); ++i)
      sizes.push_back(std::abs(points[i].second - (choices_.functional ? points[i - 1].second : 0)));
    return refines(sizes) ? direction_of(sizes) : 0;
  }

  GridKind kind_by_values(std::size_t c) {
    const Values& values = values_[c];
    if (!are_whole(values) || (choices_.functional && std::ranges::min(values) == 1 && !counts_rows(values)))
      return GridKind::h;
    const auto or_else = [&](GridKind kind) {
      return std::vector{choices_.with(&TableChoices::grid_kind, kind)};
    };
    if (counts_rows(values) && std::ranges::max(values) <= highest_level &&
        (values.size() > 2 || values.front() != 1)) {
      doubt(fmt::format("{}, {}, ... may be levels of refinement, and are read so; if they are not, {}",
                        values[0], values[1], remedy::say_the_grid_kind),
            or_else(GridKind::cells));
      return GridKind::level;
    }
    const int trend = trend_with(values);
    const std::string& written = sheet_.at(0, c).text;
    const bool with_decimals =
        written.find_first_not_of("0123456789") != std::string::npos && !may_be_grouped(written);
    if (with_decimals && trend > 0 && (direction_of(values) < 0 || std::ranges::min(values) < 3))
      return GridKind::h;
    const std::string either =
        fmt::format("{} may be a number of cells or the width h, which give orders of opposite signs; {}",
                    sheet_.label(c), remedy::say_the_grid_kind);
    // Rows mostly go from coarse to fine, so rising counts with growing errors may be a scheme that diverges.
    if (trend > 0 ? direction_of(values) <= 0 || choices_.functional
                  : with_decimals && direction_of(values) < 0)
      sheet_.fail(sheet_.rows.front().line, either);
    if (trend > 0) doubt(either, or_else(GridKind::h));
    return GridKind::cells;
  }

  void choose_kind() {
    if (!roles_.grid) return;
    const std::size_t c = *roles_.grid;
    const bool headed = meaning(c) == Meaning::grid || !sheet_.at(0, c).further_axes.empty();
    roles_.kind = choices_.grid_kind ? *choices_.grid_kind
                  : headed           ? roles_.headings[c].grid
                                     : kind_by_values(c);
    if (headed && !choices_.grid_kind && !choices_.functional &&
        trend_with(values_[c]) == (is_a_width(roles_.kind) ? -1 : 1))
      doubt(fmt::format("the errors grow as {} is refined; if it is not what its heading says, {}",
                        sheet_.label(c), remedy::say_the_grid_kind));
    if (roles_.kind == GridKind::unknowns && !choices_.dimensions)
      sheet_.fail(sheet_.header_line,
                  fmt::format("{} counts unknowns, which give an order only with the number of axes; {}",
                              sheet_.label(c), remedy::give_the_dimensions));
    if (roles_.kind == GridKind::cells || roles_.kind == GridKind::unknowns) roles_.count = c;
    for (const std::size_t other : roles_.columns(other_grid)) {
      if (!roles_.count && !choices_.grid_column && meaning(other) == Meaning::grid &&
          roles_.headings[other].grid == GridKind::cells && roles_.kind != GridKind::level)
        roles_.count = other;
    }
  }

  const Sheet& sheet_;
  const TableChoices& choices_;
  std::vector<Values> values_;
  std::vector<std::size_t> asked_;
  Roles roles_;
};

}  // namespace

std::vector<std::size_t> Roles::columns(ColumnRole role) const {
  std::vector<std::size_t> found;
  for (std::size_t c = 0; c < of.size(); ++c) {
    if (of[c] == role) found.push_back(c);
  }
  return found;
}

Roles roles_of(const Sheet& sheet, const TableChoices& choices) {
  return RoleChooser(sheet, choices).choose();
}

int likeness_to_table(const Sheet& sheet) {
  const auto has = [&](Meaning wanted) {
    return std::any_of(sheet.headings.begin(), sheet.headings.end(),
                       [&](const std::string& text) { return read_heading(text).meaning == wanted; });
  };
  // A run's history has a time step too.
  const bool history = std::any_of(sheet.headings.begin(), sheet.headings.end(), [](const std::string& text) {
    return plain_heading(text) == "step" || plain_heading(text) == "t";
  });
  const bool grid = (has(Meaning::grid) || has(Meaning::size)) && !history;
  const int signs = int{grid} + int{has(Meaning::error) && !history} + int{has(Meaning::rate)};
  const bool of_timings = read_heading(sheet.title).meaning == Meaning::aside &&
                          sheet.title.find_first_of("0123456789") == std::string::npos;
  return std::min(signs, of_timings ? 1 : 2);
}

}  // namespace relaxcheck::detail
