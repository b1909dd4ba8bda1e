// Solutions are streamed, since one may take most of the memory.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <ostream>

#include "reports/json.hpp"
#include "reports/writers/formats.hpp"
#include "reports/writers/solution_pictures.hpp"
#include "reports/writers/text.hpp"

namespace relaxcheck::detail {
namespace {

std::string value_text(const Column& column, std::size_t i) {
  return column.digits.empty() ? fmt::format("{}", column.values[i]) : column.digits[i];
}

std::string number_text(const Number& number, bool as_json) {
  if (const double* value = std::get_if<double>(&number)) return fmt::format("{}", *value);
  return as_json ? json_string(std::get<std::string>(number)) : std::get<std::string>(number);
}

void write_rows(std::ostream& out, const Solution& solution, bool aligned) {
  std::vector<const Column*> columns;
  for (const auto* group : {&solution.centres, &solution.fields}) {
    for (const Column& column : *group) columns.push_back(&column);
  }
  const std::size_t count = columns.front()->values.size();
  std::vector<std::size_t> widths(columns.size());
  for (std::size_t c = 0; aligned && c < columns.size(); ++c) {
    widths[c] = columns[c]->name.size();
    for (std::size_t i = 0; i < count; ++i)
      widths[c] = std::max(widths[c], value_text(*columns[c], i).size());
  }
  const auto write_row = [&](auto text_of, const std::string& time) {
    for (std::size_t c = 0; c < columns.size(); ++c) {
      const std::string text = text_of(*columns[c]);
      if (c > 0) out << (aligned ? "  " : ",");
      out << std::string(aligned ? widths[c] - text.size() : 0, ' ') << text;
    }
    out << (solution.timed && !aligned ? ',' + time : "") << '\n';
  };
  write_row([](const Column& column) { return column.name; }, "time");
  const std::string time = number_text(solution.time, false);
  for (std::size_t i = 0; i < count; ++i)
    write_row([&](const Column& column) { return value_text(column, i); }, time);
}

void write_aligned(std::ostream& out, const Solution& solution) {
  out << "# time " << number_text(solution.time, false);
  if (solution.steps) out << ", " << *solution.steps << " steps";
  for (const auto& [name, value] : solution.star)
    out << ", star " << name << ' ' << number_text(value, false);
  out << (!solution.vacuum                  ? "\n"
          : solution.star.contains("depth") ? ", with a dry bed\n"
                                            : ", with a vacuum\n");
  write_rows(out, solution, true);
}

void write_json_columns(std::ostream& out, const std::vector<Column>& columns, const char* indent) {
  for (const Column& column : columns) {
    out << (&column == &columns.front() ? "\n" : ",\n") << indent << json_string(column.name) << ": [";
    const char* quote = column.digits.empty() ? "" : "\"";
    for (std::size_t i = 0; i < column.values.size(); ++i) {
      out << (i == 0 ? "" : ",") << quote << value_text(column, i) << quote;
    }
    out << ']';
  }
}

void write_json(std::ostream& out, const Solution& solution) {
  out << fmt::format("{{\n  \"schema_version\": {},\n  \"kind\": \"solution\",\n  \"precision\": \"{}\",\n",
                     schema_version, solution.precision)
      << "  \"time\": " << number_text(solution.time, true) << ",\n";
  if (solution.steps) out << "  \"steps\": " << *solution.steps << ",\n";
  if (!solution.star.empty()) {
    out << "  \"star\": {";
    for (const auto& [name, value] : solution.star)
      out << json_string(name) << ": " << number_text(value, true) << ", ";
    out << fmt::format("\"vacuum\": {}}},\n", solution.vacuum);
  }
  out << fmt::format("  \"cells\": [{}],", fmt::join(solution.cells, ","));
  write_json_columns(out, solution.centres, "  ");
  out << ",\n  \"fields\": {";
  write_json_columns(out, solution.fields, "    ");
  out << "\n  }\n}\n";
}

// VTK's legacy format, with the fields as cell data.
void write_vtk(std::ostream& out, const Solution& solution) {
  const auto write_values = [&](const std::vector<double>& values) {
    for (const double value : values) out << fmt::format("{}\n", value);
  };
  std::array<std::size_t, 3> points{1, 1, 1};
  for (std::size_t axis = 0; axis < solution.cells.size(); ++axis) points.at(axis) = solution.cells[axis] + 1;
  out << fmt::format("# vtk DataFile Version 3.0\nrelaxcheck solution, format {}, time {:.60}\nASCII\n",
                     schema_version, number_text(solution.time, false))
      << fmt::format("DATASET {}_GRID\nFIELD FieldData 1\nTIME 1 1 double\n{}\nDIMENSIONS {}\n",
                     solution.curved ? "STRUCTURED" : "RECTILINEAR", approximate(solution.time),
                     fmt::join(points, " "));
  if (solution.curved) {
    out << "POINTS " << solution.edges[0].size() << " double\n";
    for (std::size_t i = 0; i < solution.edges[0].size(); ++i) {
      out << fmt::format("{} {} 0\n", solution.edges[0][i], solution.edges[1][i]);
    }
  }
  for (std::size_t axis = 0; !solution.curved && axis < 3; ++axis) {
    out << "XYZ"[axis] << "_COORDINATES " << points.at(axis) << " double\n";
    write_values(axis < solution.edges.size() ? solution.edges[axis] : std::vector{0.0});
  }
  const std::size_t count = solution.fields.front().values.size();
  out << "CELL_DATA " << count << "\nFIELD fields " << solution.fields.size() << '\n';
  for (const Column& field : solution.fields) {
    out << field.name << " 1 " << count << " double\n";
    write_values(field.values);
  }
}

}  // namespace

std::string series_text(const std::vector<std::pair<std::string, double>>& files) {
  std::vector<std::string> entries;
  for (const auto& [name, time] : files)
    entries.push_back(fmt::format(R"(    {{"name": {}, "time": {}}})", json_string(name), time));
  return fmt::format("{{\n  \"file-series-version\": \"1.0\",\n  \"files\": [\n{}\n  ]\n}}\n",
                     fmt::join(entries, ",\n"));
}

void write_solution(std::ostream& out, const Solution& solution, const std::string& format) {
  if (format == "svg" || format == "html") {
    out << (format == "svg" ? solution_svg(solution) : solution_html(solution));
    return;
  }
  if (format == "json") return write_json(out, solution);
  if (format == "vtk") return write_vtk(out, solution);
  if (format == "csv") return write_rows(out, solution, false);
  write_aligned(out, solution);
}

}  // namespace relaxcheck::detail
