#include "reports/readers/solutions/field_names.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "reports/files.hpp"
#include "reports/settings/remedies.hpp"

namespace relaxcheck::detail {

namespace {

// A vector U has the fields U_x, U_y and U_z.
bool belongs_to(const Column& field, const std::string& own) {
  return field.name == own ||
         (field.name.size() == own.size() + 2 && field.name.starts_with(own + '_') &&
          std::string_view("xyz012345678").find(field.name.back()) != std::string_view::npos);
}

bool has_array(const std::vector<Column>& fields, const std::string& own) {
  return std::ranges::any_of(fields, [&](const Column& field) { return belongs_to(field, own); });
}

void pick_fields(SolutionFile& file, const SolutionHints& hints) {
  std::vector<std::string> names;
  for (const Column& field : file.fields) names.push_back(field.name);
  std::vector<Column> picked;
  for (const Pick& pick : picks_in(hints)) {
    if (!has_array(file.fields, pick.own)) refuse_pick(file.name, pick.own, names);
    const bool exact = std::ranges::count(names, pick.own) > 0;
    for (const Column& field : file.fields) {
      if (exact ? field.name == pick.own : belongs_to(field, pick.own))
        picked.push_back({pick.name + field.name.substr(pick.own.size()), field.values, field.digits});
    }
  }
  file.fields = std::move(picked);
}

}  // namespace

std::vector<Pick> picks_in(const SolutionHints& hints) {
  std::vector<Pick> picks;
  for (const std::string& entry : hints.names) {
    const std::size_t sign = entry.find('=');
    picks.push_back({entry.substr(0, sign), sign == std::string::npos ? entry : entry.substr(sign + 1)});
  }
  return picks;
}

bool has_picks(const std::vector<Column>& fields, const SolutionHints& hints) {
  return !hints.names.empty() &&
         std::ranges::all_of(picks_in(hints), [&](const Pick& pick) { return has_array(fields, pick.own); });
}

bool picks_fields(const std::vector<Column>& fields, const SolutionHints& hints, bool prefer_picking) {
  return std::ranges::any_of(picks_in(hints), [](const Pick& pick) { return pick.name != pick.own; }) ||
         (has_picks(fields, hints) && (prefer_picking || hints.names.size() != fields.size()));
}

void rename_fields(SolutionFile& file, const SolutionHints& hints, bool prefer_picking) {
  if (hints.names.empty()) return;
  if (picks_fields(file.fields, hints, prefer_picking)) return pick_fields(file, hints);
  if (hints.names.size() != file.fields.size())
    throw FileError(fmt::format("{} has {} column(s) or array(s), and {} are named; {}", file.name,
                                file.fields.size(), hints.names.size(), remedy::name_the_fields));
  for (std::size_t c = 0; c < file.fields.size(); ++c) file.fields[c].name = hints.names[c];
  std::erase_if(file.fields, [](const Column& field) { return field.name == "-"; });
}

void refuse_pick(const std::string& file, const std::string& own, const std::vector<std::string>& names) {
  throw FileError(fmt::format("{} has no array '{:.60}'; it has '{:.300}'", file, own,
                              fmt::format("{}", fmt::join(names, ", "))));
}

}  // namespace relaxcheck::detail
