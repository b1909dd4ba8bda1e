// The two kinds of JSON that hold a solution, as docs/report-format.md describes them.
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "reports/files.hpp"
#include "reports/readers/solutions/field_names.hpp"
#include "reports/readers/solutions/formats.hpp"
#include "reports/readers/solutions/numbers.hpp"
#include "reports/records/report.hpp"
#include "reports/writers/text.hpp"

namespace relaxcheck::detail {

namespace {

using SolutionJson = nlohmann::ordered_json;

double number_in(const SolutionJson& item) {
  return item.is_string() ? approximate(item.get<std::string>()) : item.get<double>();
}

// From every `stride`th item of the list.
Column column_in(const SolutionJson& list, std::string name, std::size_t first = 0, std::size_t stride = 1) {
  Column column{std::move(name)};
  for (std::size_t i = first; i < list.size(); i += stride) {
    column.values.push_back(number_in(list.at(i)));
    if (list.front().is_string()) column.digits.push_back(list[i].get<std::string>());
  }
  return column;
}

NumberColumns columns_in(const SolutionJson& json, const std::string& name) {
  NumberColumns columns{{.name = name, .time = number_in(json.at("time"))}};
  std::vector<Column>& all = columns.file.fields;
  all.push_back(column_in(json.at("x"), "x"));
  for (const char* axis : {"y", "z"}) {
    if (json.contains(axis)) all.push_back(column_in(json[axis], axis));
  }
  for (const auto& field : json.at("fields").items()) all.push_back(column_in(field.value(), field.key()));
  for (const Column& column : all) {
    if (column.values.empty() || column.values.size() != all.front().values.size())
      throw FileError(name + " is damaged: its lists differ in length");
  }
  return columns;
}

// Without names, the first axis is that of the fields if the law has so many.
bool starts_with_fields(const std::vector<std::size_t>& shape, const SolutionHints& hints) {
  if (hints.dimensions) return shape.size() > *hints.dimensions;
  if (shape.size() == 1) return false;
  return shape.size() == 4 || hints.names.size() > 1 || hints.components.at(shape.size() - 2) > 1;
}

SolutionFile array_in(const SolutionJson& json, const std::string& name, const SolutionHints& hints) {
  SolutionFile file{.name = name};
  for (const SolutionJson& size : json.at("shape")) {
    if (!size.is_number_unsigned() || size == 0)
      throw FileError(name + " has a shape that is not of positive whole numbers");
    file.counts.push_back(size);
  }
  const SolutionJson& values = json.at("values");
  const auto names = json.value("names", std::vector<std::string>{});
  if (file.counts.size() < (names.empty() ? 1U : 2U) || file.counts.size() > 4)
    throw FileError(name +
                    " must have from 1 to 3 axes, after one for its fields if it has several or names them");
  if (checked_product(file.counts, name) != values.size())
    throw FileError(fmt::format("{} has {} values, which do not fill its shape", name, values.size()));
  const bool has_fields = !names.empty() || starts_with_fields(file.counts, hints);
  const std::size_t fields = has_fields ? file.counts.front() : 1;
  if (has_fields) file.counts.erase(file.counts.begin());
  if (!names.empty() && names.size() != fields)
    throw FileError(fmt::format("{} has {} names for {} fields", name, names.size(), fields));
  const std::size_t of_law = hints.components.at(file.counts.size() - 1);
  if (has_fields && names.empty() && hints.names.empty() && of_law != 0 && fields != of_law)
    throw FileError(
        fmt::format("{} has {} fields along its first axis, and the law has {} in {} dimension(s)", name,
                    fields, of_law, file.counts.size()));
  for (std::size_t c = 0; c < fields; ++c)
    file.fields.push_back(column_in(values, names.empty() ? "" : names[c], c, fields));
  rename_fields(file, hints);
  return file;
}

}  // namespace

SolutionFile read_own_json(const std::string& text, const std::string& name, const SolutionHints& hints) {
  try {
    const auto json = SolutionJson::parse(text, [&](int depth, SolutionJson::parse_event_t, SolutionJson&) {
      return depth < 8 ? true : throw FileError(name + " nests too deeply to be a solution");
    });
    if (json.at("schema_version") == schema_version && json.at("kind") == "array")
      return array_in(json, name, hints);
    if (json.at("kind") != "solution" || json.at("schema_version") != schema_version)
      throw FileError(name + " is not a solution that this relaxcheck wrote");
    return on_lattice(columns_in(json, name), hints);
  } catch (const SolutionJson::exception& error) {
    throw FileError(
        fmt::format("{} is not a solution in relaxcheck's JSON: {:.200}", name, printable(error.what())));
  }
}

}  // namespace relaxcheck::detail
