#include "cli/input/user_tables.hpp"

#include "cli/input/inputs.hpp"
#include "cli/output/console.hpp"
#include "reports/files.hpp"
#include "reports/json.hpp"
#include "reports/readers/compression.hpp"
#include "reports/readers/tables/convergence_file.hpp"
#include "reports/readers/text_table.hpp"
#include "reports/writers/document.hpp"
#include "solver/detail/text/names.hpp"
#include "verification/convergence/functional.hpp"
#include "verification/convergence/second_reading.hpp"
#include "verification/settings/solution_settings.hpp"
#include "verification/settings/trait_settings.hpp"
#include "verification/tolerance.hpp"

namespace relaxcheck::detail {

namespace {

GridKind as_grid_kind(const std::string& text, const Declaration& declared) {
  Names<GridKind> kinds{{"n", GridKind::cells}};
  for (std::size_t n = 0; n < grid_kind_names.size(); ++n)
    kinds.add(grid_kind_names.at(n), static_cast<GridKind>(n));
  return kinds.find(text, declared.flag());
}

Exact as_refinement(const std::string& text, const Declaration& declared) {
  Exact refinement = as_number(text, declared);
  if (refinement <= 1) throw InputError(declared.flag() + " must be above 1, not " + text);
  return refinement;
}

constexpr Setting<std::string> grid_column{
    {"grid-column", "C", "the column of the grid, by heading or by number from 1"}, as_text};
constexpr Setting<GridKind> grid_kind{
    {"grid-kind", "NAME", "what that column holds: cells, h, level, unknowns, dt or epsilon"}, as_grid_kind};
constexpr Setting<Exact> refinement_ratio{
    {"ratio", "R", "the refinement from row to row, in a table of levels or without a grid column", "2"},
    as_refinement};
constexpr Setting<std::size_t> table_number{
    {"table", "N", "read only this table of the file, counted from 1"}, as_count<1, 1000000>};

struct SortedRow {
  const ReadSeries::Row* read;
  std::optional<std::size_t> cells;
  High step;
  std::vector<High> values;
};

// A report in JSON is read as its CSV is.
std::string table_text(const std::filesystem::path& path) {
  std::string text = text_in(read_unpacked(path, largest_table_file), path.string());
  const std::string_view start = std::string_view(text).substr(0, 400);
  if (start.find("<testsuite") != std::string_view::npos || start.find("<svg") < start.find("<html"))
    throw FileError(
        path.string() +
        " holds verdicts or a picture, and no table; give the report.json that was written with it");
  if (!start.starts_with('{') || text.find("\"schema_version\"") == std::string::npos) return text;
  const Report report = report_from_text(text, path);
  if (!report.convergence) throw FileError(path.string() + " is a report without a convergence table");
  return csv_text(flat_table_of(report));
}

TableChoices choices_from(const Options& options, bool functional) {
  return {
      .functional = functional,
      .table = options.find(table_number),
      .grid_column = options.find(grid_column),
      .grid_kind = options.find(grid_kind),
      .columns = options.get(setting::columns),
      .dimensions = options.find(setting::dimensions),
      .ratio = options.has(refinement_ratio) ? std::optional(options.text(refinement_ratio)) : std::nullopt};
}

class UserTable {
 public:
  UserTable(const Options& options, const std::string& text, const TableChoices& choices)
      : path_(options.text(choices.functional ? setting::functional : setting::errors)),
        ratio_(options.get(refinement_ratio)),
        of_results_(choices.functional) {
    reading = read_convergence_table(text, path_, choices);
    for (std::size_t n = 0; n < reading.series.size(); ++n)
      part_ended_columns(n, options.find(setting::floor));
  }

  // Without its series.
  Convergence described(const std::string& reference) const {
    const auto parameter_of = [](GridKind kind) {
      return grid_kind_names.at(is_a_width(kind) ? static_cast<std::size_t>(kind) : 0);
    };
    Convergence convergence{.parameter = parameter_of(reading.series.front().kind),
                            .reference = reference,
                            .reading = reading.roles};
    for (const ReadSeries& series : reading.series) {
      if (parameter_of(series.kind) != convergence.parameter)
        throw InputError(path_ + " has tables in " + convergence.parameter + " and in " +
                         parameter_of(series.kind) + "; choose one with --table");
    }
    for (const Doubt& doubt : reading.doubts) {
      const std::string line = "Warning: " + doubt.text + '.';
      if (std::ranges::count(convergence.reading, line) == 0) convergence.reading.push_back(line);
    }
    return convergence;
  }

  // From coarse to fine.
  std::vector<SortedRow> rows_of(const ReadSeries& series) const {
    const std::size_t fewest = of_results_ ? 3 : 2;
    if (series.rows.size() < fewest) {
      throw InputError(path_ + " has " + std::to_string(series.rows.size()) + " row(s) of numbers" +
                       (series.label.empty() ? "" : " for " + series.label) + "; an order takes " +
                       std::to_string(fewest) + " or more");
    }
    std::vector<SortedRow> rows;
    std::vector<Exact> fineness;
    for (const ReadSeries::Row& row : series.rows) {
      rows.push_back(numbers_of(series, row));
      fineness.push_back(-to_exact(rows.back().step));
    }
    const auto repeat = [&](std::size_t a, std::size_t b) {
      return place_in(path_, series.rows[b].line) + ": the grid " + series.rows[b].grid + " repeats line " +
             std::to_string(series.rows[a].line);
    };
    std::vector<SortedRow> sorted;
    for (const std::size_t i : sorted_order(fineness, repeat)) {
      if (series.kind == GridKind::h && rows[i].cells && !sorted.empty() &&
          rows[i].cells <= sorted.back().cells)
        throw InputError(place_in(path_, series.rows[i].line) +
                         ": N and h do not agree on which grid is the finer; choose one with --grid-column");
      sorted.push_back(rows[i]);
    }
    return sorted;
  }

  TableReading reading;

 private:
  // A column may stop where its next error would be round-off. It becomes a series of its own.
  void part_ended_columns(std::size_t index, const std::optional<Exact>& floor) {
    for (std::size_t c = reading.series[index].names.size(); c-- > 0;) {
      ReadSeries& series = reading.series[index];
      const auto has_ended = [&](const ReadSeries::Row& row) {
        return c < row.values.size() && row.values[c].empty();
      };
      const auto end = std::ranges::find_if(series.rows, has_ended);
      if (end == series.rows.end()) continue;
      const std::string place = place_in(path_, end->line);
      const auto error = [&](int back) { return to_double(parse_number((end - back)->values.at(c), place)); };
      const double next = error(1) * error(1) / error(2);
      if (!std::all_of(end, series.rows.end(), has_ended) ||
          !(next <= (floor ? to_double(*floor) : clear_of_noise * round_off(1.0))))
        throw InputError(place + ": " + in_quotes(series.names[c]) +
                         " has no value; if its errors have reached round-off, say where with --floor");
      reading.doubts.push_back({in_quotes(series.names[c]) + " ends before line " +
                                std::to_string(end->line) + ", where it would reach round-off"});
      ReadSeries own = series;
      own.label += (own.label.empty() ? "" : ", ") + series.names[c];
      own.rows.resize(static_cast<std::size_t>(end - series.rows.begin()));
      const auto move_column = [&](std::vector<std::string>& from, std::vector<std::string>& to) {
        to = {from.at(c)};
        from.erase(from.begin() + static_cast<std::ptrdiff_t>(c));
      };
      move_column(series.names, own.names);
      move_column(series.floors, own.floors);
      std::vector<std::string> past_its_end;
      for (std::size_t i = 0; i < series.rows.size(); ++i) {
        if (!series.rows[i].values.empty())
          move_column(series.rows[i].values, i < own.rows.size() ? own.rows[i].values : past_its_end);
      }
      reading.series.push_back(own);
    }
  }

  static High in_range(const High& value, const std::string& text, const std::string& place) {
    const double rounded = to_double(value);
    if (!std::isfinite(rounded) || (rounded == 0 && value != 0))
      throw InputError(place + ": " + text + " is past the range of double");
    return value;
  }

  SortedRow numbers_of(const ReadSeries& series, const ReadSeries::Row& row) const {
    const std::string place = place_in(path_, row.line);
    SortedRow sorted{&row};
    if (!row.cells.empty()) sorted.cells = parse_count(row.cells, place + ": N", 1, std::size_t{1} << 53U);
    const High grid = from_exact<High>(parse_number(row.grid, place));
    if (grid <= 0 && series.kind != GridKind::level)
      throw InputError(place + ": the grid " + row.grid + " is not positive");
    sorted.step = in_range(is_a_width(series.kind)          ? grid
                           : series.kind == GridKind::level ? High(pow(from_exact<High>(ratio_), -grid))
                           : series.axes_counted == 1       ? High(1 / grid)
                                                            : High(pow(grid, High(-1) / series.axes_counted)),
                           row.grid, place);
    for (const std::string& text : row.values) {
      sorted.values.push_back(in_range(from_exact<High>(parse_number(text, place)), text, place));
      if (sorted.values.back() < 0 && !of_results_)
        throw InputError(place + ": the error " + text +
                         " is not positive; choose the errors with --columns, or use --functional for the "
                         "values of a result");
    }
    return sorted;
  }

  std::string path_;
  Exact ratio_;
  bool of_results_;
};

Levels levels_of_errors(const UserTable& table, const ReadSeries& series, const Options& options) {
  Levels levels{series.label.empty() ? "your errors" : series.label,
                series.names,
                {},
                series.self_convergence,
                options.get(setting::precision) != Precision::double_precision};
  const std::optional<Exact> floor = options.find(setting::floor);
  std::vector<High> floors;
  if (floor || series.self_convergence ||
      std::ranges::any_of(series.floors, [](const std::string& text) { return !text.empty(); })) {
    for (const std::string& text : series.floors)
      floors.push_back(from_exact<High>(floor.value_or(text.empty() ? -1 : parse_number(text, "round-off"))));
    levels.not_exact = floor ? "every error is at or below --floor" : "every error is zero or round-off";
  }
  for (const SortedRow& row : table.rows_of(series)) {
    if (!levels.levels.empty() && levels.levels.back().errors.empty())
      throw InputError(place_in(options.text(setting::errors), row.read->line) +
                       ": a coarser grid than this has no errors");
    const bool differs = series.self_convergence && !levels.levels.empty();
    levels.levels.push_back({row.cells, row.step, row.values,
                             differs ? levels.levels.back().errors : std::vector<High>{}, floors});
  }
  return levels;
}

// A column that is not the judged norm is judged too if it grows at each step, and more than doubles.
void add_growing_columns(std::vector<Expectation>& expected, const Levels& table) {
  const std::vector<Level>& rows = table.levels;
  const std::size_t last = rows.size() - (table.self_convergence ? 2 : 1);
  for (std::size_t c = 0; c < table.norms.size(); ++c) {
    bool grows = rows[last].errors[c] > 2 * rows[0].errors[c] &&
                 rows[last].errors[c] > clear_of_noise * round_off(1.0) &&
                 (rows[last].floors.empty() || rows[last].errors[c] > rows[last].floors[c]);
    for (std::size_t i = 0; i < last; ++i) grows = grows && rows[i + 1].errors[c] > rows[i].errors[c];
    if (grows && std::ranges::count(expected, table.norms[c], &Expectation::norm) == 0)
      expected.emplace_back(Expectation(expected.front())).norm = table.norms[c];
  }
}

Convergence study_of_errors(const Options& options, const UserTable& table) {
  const std::optional<OrderGate> gate = order_gate_from(options);
  const std::vector<ReadSeries>& all = table.reading.series;
  Convergence convergence =
      table.described(all.front().self_convergence
                          ? "Self-convergence in your file: each row is its difference from the next level"
                          : "Errors from your file");
  const auto has_norm = [](const ReadSeries& series, const std::string& norm) {
    return std::ranges::any_of(series.names,
                               [&](const std::string& name) { return lower_case(name) == lower_case(norm); });
  };
  for (const ReadSeries& series : all) {
    std::vector<Expectation> expected = expectations_of(gate, series.names, no_design_order);
    // A norm that only another table has is judged there.
    const bool passed_over =
        std::erase_if(expected, [&](const Expectation& one) {
          return !has_norm(series, one.norm) &&
                 std::ranges::any_of(all, [&](const ReadSeries& other) { return has_norm(other, one.norm); });
        }) > 0;
    const Levels levels = levels_of_errors(table, series, options);
    if (gate && gate->norms.empty()) add_growing_columns(expected, levels);
    convergence.series.push_back(analyse(levels, expected));
    if (passed_over)
      convergence.series.back().notes.emplace_back(
          "This table lacks a column of --norm, which is judged in the others only.");
  }
  return convergence;
}

Convergence study_of_results(const Options& options, const UserTable& table) {
  const std::vector<Expectation> expected =
      expectations_of(order_gate_from(options), {"value"}, no_design_order);
  Convergence convergence =
      table.described("Each row's estimates come from its grid and the two above it (Celik et al. 2008)");
  for (const ReadSeries& series : table.reading.series) {
    const std::vector<SortedRow> rows = table.rows_of(series);
    for (std::size_t column = 0; column < series.names.size(); ++column) {
      std::vector<Sample> samples;
      for (const SortedRow& row : rows) samples.push_back({row.cells, row.step, row.values.at(column)});
      const std::string& name = series.names[column];
      convergence.functionals.push_back(analyse_functional(
          (series.label.empty() ? "" : series.label + ", ") + (name == "error" ? "value" : name), samples,
          from_exact<High>(options.get(setting::floor)),
          expected.empty() ? std::nullopt : std::optional(expected.front())));
    }
  }
  return convergence;
}

Convergence study_of_table(const Options& options, bool functional) {
  const std::string path = options.text(functional ? setting::functional : setting::errors);
  const std::string text = table_text(path);
  const auto study = functional ? study_of_results : study_of_errors;
  const TableChoices choices = choices_from(options, functional);
  const UserTable table(options, text, choices);
  for (const Doubt& doubt : table.reading.doubts) warn(path + ": " + doubt.text);
  Convergence convergence = study(options, table);
  const auto read_with = [&](const TableChoices& other) {
    return study(options, UserTable(options, text, other));
  };
  for (const Doubt& doubt : table.reading.doubts) {
    if (convergence.checks().empty()) break;
    // The other choices are for one table of the file.
    for (const TableChoices& other : doubt.others)
      require_same_verdict(
          passes(convergence) ? convergence : read_with(choices.with(&TableChoices::table, other.table)),
          [&] { return read_with(other); }, doubt.text);
  }
  return convergence;
}

}  // namespace

std::vector<Declaration> table_flags() { return {grid_column, grid_kind, refinement_ratio, table_number}; }

Convergence convergence_of_errors(const Options& options) { return study_of_table(options, false); }

Convergence convergence_of_functional(const Options& options) {
  options.refuse_both(setting::functional, setting::norm);
  return study_of_table(options, true);
}

}  // namespace relaxcheck::detail
