#include "cli/options/case_file.hpp"

#include <set>

#include "cli/options/tableau_file.hpp"
#include "cli/options/toml_file.hpp"
#include "cli/output/console.hpp"
#include "solver/detail/text/names.hpp"
#include "verification/settings/solution_settings.hpp"
#include "verification/settings/trait_settings.hpp"

namespace relaxcheck::detail {
namespace {

std::set<std::string> case_keys(const Command& command) {
  std::set<std::string> keys;
  for (const FlagGroup& group : command.groups) {
    for (const Declaration& flag : group.flags) {
      if (flag.in_case_file) keys.insert(flag.name);
    }
  }
  return keys;
}

// Whether a flag sets the same thing as a key, in another way.
bool displaced(const std::string& key, const Options& flags) {
  const std::vector<std::vector<Declaration>> alternatives{
      {setting::cfl, setting::dt},
      {setting::speed, setting::a},
      {setting::speed_y, setting::b},
      {setting::dx, setting::domain},
      {setting::alpha, setting::tang_gamma},
      {setting::boundary, setting::sides},
      {setting::values, setting::initial, setting::initial_file, setting::problem, setting::manufactured}};
  const auto is_key = [&](const Declaration& one) { return key == one.name; };
  const auto is_given = [&](const Declaration& one) { return flags.has(one); };
  return !is_key(setting::problem) &&
         std::any_of(alternatives.begin(), alternatives.end(), [&](const auto& group) {
           return std::any_of(group.begin(), group.end(), is_key) &&
                  std::any_of(group.begin(), group.end(), is_given);
         });
}

std::string each_beside(const std::filesystem::path& file, const std::string& list) {
  std::vector<std::string> paths = split_list(list);
  for (std::string& path : paths) path = (file.parent_path() / path).string();
  return joined(paths, ",");
}

// Whether `check` is meant to take the problem: a file for `solve` alone may have a mesh and an inflow, but
// none of these.
bool declares_a_problem(const Options& all) {
  const std::initializer_list<Declaration> keys{setting::given, setting::conserved, setting::steady,
                                                setting::sides, setting::grid_z};
  return std::ranges::any_of(keys, [&](const Declaration& key) { return all.has(key); }) ||
         all.peek(setting::protocol) == "keyed" || (all.has(setting::source) && !has_stiff_source(all));
}

// A file that also serves `solve` may name the boundary of a scalar problem. That alone must not change the
// protocol of a check.
bool boundary_is_of_a_problem(const Command& command, const Options& all) {
  return (command.name == "check" || command.name == "threshold") &&
         lower_case(all.text(setting::law)) == "scalar" && !all.has(setting::dimensions) &&
         !all.has(setting::protocol) && !all.has(setting::mirror) && !declares_a_problem(all);
}

// Nor must the Riemann problem of such a file, or its domain, join a gate that has not asked for it.
std::vector<Declaration> keys_of_a_problem(const Command& command, const Options& all) {
  if (command.name != "check") return {};
  std::vector<Declaration> keys;
  if (!all.has(setting::run))
    keys = {setting::form, setting::fields, setting::index_order, setting::ghost_cells};
  if (!declares_a_problem(all))
    keys.insert(keys.end(), {setting::grid_x, setting::grid_y, setting::left_value, setting::right_value});
  if (!declares_a_problem(all) && !all.has(setting::run)) keys.push_back(setting::domain);
  if (lower_case(all.text(setting::suite)) != "thorough" && !all.has(setting::run) &&
      lower_case(all.text(setting::properties)).find("riemann-problems") == std::string::npos)
    keys.insert(keys.end(), {setting::left_states, setting::right_states});
  return keys;
}

}  // namespace

Options with_case_file(const Options& flags, const Command& command, const std::vector<Command>& commands) {
  const std::filesystem::path path = flags.text(setting::case_file);
  TomlFile file = read_toml(path.string(), "case files");
  std::set<std::string> known;
  for (const Command& other : commands) known.merge(case_keys(other));
  const std::set<std::string> used = case_keys(command);
  std::map<std::string, std::string> values;
  std::vector<std::string> unused;
  for (const auto& [key, entry] : file.entries) {
    try {
      if (!known.contains(key)) reject_name(key, "key", {known.begin(), known.end()});
    } catch (const InputError& error) {
      file.fail(entry.line, error.what());
    }
    const std::filesystem::path beside = path.parent_path() / entry.value;
    std::error_code ignored;
    const bool names_file =
        key == setting::initial_file.name || key == setting::errors.name || key == setting::functional.name ||
        (key == setting::initial.name && std::filesystem::is_regular_file(beside, ignored));
    if (!used.contains(key)) {
      unused.push_back(key);
    } else if (!displaced(key, flags)) {
      values[key] = key == setting::solutions.name ? each_beside(path, entry.value)
                    : key == setting::time.name    ? with_tableau_files(entry.value, path.parent_path())
                    : names_file                   ? beside.string()
                                                   : entry.value;
    }
  }
  if (boundary_is_of_a_problem(command, Options(values).with(flags)) && values.erase(setting::boundary) > 0)
    unused.emplace_back(setting::boundary);
  for (const Declaration& key : keys_of_a_problem(command, Options(values).with(flags))) {
    if (values.erase(key) > 0) unused.emplace_back(key);
  }
  if (!unused.empty())
    warn(command.name + " does not use these keys of " + path.string() + ": " + joined(unused));
  Options options = Options(values).with(flags);
  options.erase(setting::case_file);
  return options;
}

}  // namespace relaxcheck::detail
