// Solutions are streamed, since one may take most of the memory.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <ostream>

#include "reports/json.hpp"
#include "reports/writers/formats.hpp"
#include "reports/writers/solution_pictures.hpp"
#include "reports/writers/solution_vtk.hpp"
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

void write_rows(Sink& sink, const Solution& solution, bool aligned) {
  std::vector<const Column*> columns;
  for (const auto* group : {&solution.centres, &solution.fields}) {
    for (const Column& column : *group) columns.push_back(&column);
  }
  const std::size_t count = columns.front()->values.size();
  std::vector<double> widths(columns.size());
  for (std::size_t c = 0; aligned && c < columns.size(); ++c) {
    std::size_t width = columns[c]->name.size();
    for (std::size_t i = 0; i < count; ++i) width = std::max(width, value_text(*columns[c], i).size());
    widths[c] = static_cast<double>(width);
  }
  sink.raise_to_maximum(widths);
  const auto row = [&](auto text_of, const std::string& time) {
    std::string line;
    for (std::size_t c = 0; c < columns.size(); ++c) {
      const std::string text = text_of(*columns[c]);
      if (c > 0) line += aligned ? "  " : ",";
      line.append(aligned ? static_cast<std::size_t>(widths[c]) - text.size() : 0, ' ') += text;
    }
    return line += (solution.timed && !aligned ? ',' + time : "") + '\n';
  };
  sink.once(row([](const Column& column) { return column.name; }, "time"));
  const std::string time = number_text(solution.time, false);
  sink.in_order([&](std::ostream& out) {
    for (std::size_t i = 0; i < count; ++i)
      out << row([&](const Column& column) { return value_text(column, i); }, time);
  });
}

void write_aligned(Sink& sink, const Solution& solution) {
  std::string title = "# time " + number_text(solution.time, false);
  if (solution.steps) title += fmt::format(", {} steps", *solution.steps);
  for (const auto& [name, value] : solution.star)
    title += fmt::format(", star {} {}", name, number_text(value, false));
  sink.once(title + (!solution.vacuum                  ? "\n"
                     : solution.star.contains("depth") ? ", with a dry bed\n"
                                                       : ", with a vacuum\n"));
  write_rows(sink, solution, true);
}

void write_json_columns(Sink& sink, const std::vector<Column>& columns, std::size_t first_cell,
                        const char* indent) {
  for (const Column& column : columns) {
    sink.once(
        fmt::format("{}\n{}{}: [", &column == &columns.front() ? "" : ",", indent, json_string(column.name)));
    const char* quote = column.digits.empty() ? "" : "\"";
    sink.in_order([&](std::ostream& out) {
      for (std::size_t i = 0; i < column.values.size(); ++i)
        out << (first_cell + i == 0 ? "" : ",") << quote << value_text(column, i) << quote;
    });
    sink.once("]");
  }
}

void write_json(Sink& sink, const Solution& solution) {
  std::string head = fmt::format(
      "{{\n  \"schema_version\": {},\n  \"kind\": \"solution\",\n  \"precision\": \"{}\",\n  \"time\": {},\n",
      schema_version, solution.precision, number_text(solution.time, true));
  if (solution.steps) head += fmt::format("  \"steps\": {},\n", *solution.steps);
  if (!solution.star.empty()) {
    head += "  \"star\": {";
    for (const auto& [name, value] : solution.star)
      head += fmt::format("{}: {}, ", json_string(name), number_text(value, true));
    head += fmt::format("\"vacuum\": {}}},\n", solution.vacuum);
  }
  sink.once(head + fmt::format("  \"cells\": [{}],", fmt::join(solution.cells, ",")));
  write_json_columns(sink, solution.centres, solution.first_cell, "  ");
  sink.once(",\n  \"fields\": {");
  write_json_columns(sink, solution.fields, solution.first_cell, "    ");
  sink.once("\n  }\n}\n");
}

}  // namespace

std::string series_text(const std::vector<std::pair<std::string, double>>& files) {
  std::vector<std::string> entries;
  for (const auto& [name, time] : files)
    entries.push_back(fmt::format(R"(    {{"name": {}, "time": {}}})", json_string(name), time));
  return fmt::format("{{\n  \"file-series-version\": \"1.0\",\n  \"files\": [\n{}\n  ]\n}}\n",
                     fmt::join(entries, ",\n"));
}

void write_solution(Sink& sink, const Solution& solution, const std::string& format) {
  if (format == "svg") return sink.once(solution_svg(solution, sink));
  if (format == "html") return sink.once(solution_html(solution, sink));
  if (format == "json") return write_json(sink, solution);
  if (format.starts_with("vtk"))
    return write_vtk(sink, solution, number_text(solution.time, false), format == "vtk-binary");
  if (format == "csv") return write_rows(sink, solution, false);
  write_aligned(sink, solution);
}

}  // namespace relaxcheck::detail
