#include "reports/readers/value_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "reports/readers/text_table.hpp"

namespace relaxcheck::detail {

ValueFile read_value_file(const std::filesystem::path& path, const std::vector<std::string>& names) {
  const bool scalar = names.size() == 1;
  const auto meaning = [&](const std::string& heading) {
    static const std::map<std::string, std::string> for_scalars{
        {"value", "u"}, {"values", "u"}, {"u0", "u"}, {"q", "u"}};
    static const std::map<std::string, std::string> for_systems{
        {"rho", "density"}, {"u", "velocity"}, {"p", "pressure"}, {"h", "depth"}};
    const auto& aliases = scalar ? for_scalars : for_systems;
    const auto alias = aliases.find(heading);
    return alias == aliases.end() ? heading : alias->second;
  };
  TextTable table = read_table(path, [&](const std::string& heading) {
    return heading == "x" || std::find(names.begin(), names.end(), meaning(heading)) != names.end();
  });
  if (scalar && table.rows.size() == 1) {  // all the values on one line
    const TextRow row = table.rows.front();
    table.rows.clear();
    table.header.cells.clear();
    for (const std::string& cell : row.cells) table.rows.push_back({row.line, {cell}});
  }
  std::vector<std::string> headings;
  for (const std::string& cell : table.header.cells) headings.push_back(meaning(plain_heading(cell)));
  const TextRow& first = table.rows.front();
  if (scalar && headings.size() == 1 && headings.front() != "x") headings = names;
  if (headings.empty()) {
    if (first.cells.size() != names.size()) {
      table.fail(first.line, fmt::format("with no header, {} columns are ambiguous; add a row such as: x, {}",
                                         first.cells.size(), fmt::join(names, ", ")));
    }
    headings = names;
  }
  const auto column_of = [&](const std::string& name) {
    if (std::count(headings.begin(), headings.end(), name) > 1) {
      table.fail(table.header.line, fmt::format("two columns stand for '{}'; keep one", name));
    }
    return static_cast<std::size_t>(std::find(headings.begin(), headings.end(), name) - headings.begin());
  };
  ValueFile file{{}, {}, std::vector<std::vector<std::string>>(names.size()), table.notes};
  const std::size_t position = column_of("x");
  for (std::size_t n = 0; n < names.size(); ++n) {
    const std::size_t column = column_of(names[n]);
    if (column == headings.size())
      table.fail(table.header.line, fmt::format("no column is headed '{}'", names[n]));
    for (const TextRow& row : table.rows) {
      table.require_width(row, headings.size());
      file.fields[n].push_back(table.number(row, column));
    }
  }
  for (const TextRow& row : table.rows) {
    file.lines.push_back(row.line);
    if (position < headings.size()) file.x.push_back(table.number(row, position));
  }
  return file;
}

}  // namespace relaxcheck::detail
