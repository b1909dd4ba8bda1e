#include "verification/settings/study_settings.hpp"

#include "solver/detail/text/names.hpp"
#include "verification/settings/named_problems.hpp"

namespace relaxcheck::detail {
namespace {

constexpr std::size_t most_levels = 64;
constexpr std::size_t most_series = 64;

struct Refinable {
  Declaration setting;
  Refined refined;
};

const Refinable& varied_setting(const Options& options) {
  static constexpr std::array<Refinable, 4> all{{{setting::cells, Refined::cells},
                                                 {setting::dt, Refined::dt},
                                                 {setting::steps, Refined::steps},
                                                 {setting::epsilon, Refined::epsilon}}};
  const auto is_list = [&](const Refinable& one) { return split_list(options.text(one.setting)).size() > 1; };
  if (std::count_if(all.begin(), all.end(), is_list) != 1)
    throw InputError(
        "a study needs a list of two or more values for exactly one of --cells, --dt, --steps and --epsilon");
  return *std::find_if(all.begin(), all.end(), is_list);
}

// From coarse to fine.
std::vector<std::string> levels_of(const Options& options, const Refinable& varied) {
  std::vector<std::string> values = split_list(options.text(varied.setting));
  if (values.size() > most_levels)
    throw InputError("a study has at most " + std::to_string(most_levels) + " levels");
  if (varied.refined == Refined::cells &&
      (options.has(setting::dx) || options.has(setting::edges) || options.has(setting::values))) {
    throw InputError(
        "--dx, --edges and listed values fix the grid, so it cannot be refined; use --domain, --grid-x or "
        "--initial");
  }
  const std::string flag = varied.setting.flag();
  const bool counted = varied.refined == Refined::cells || varied.refined == Refined::steps;
  std::map<Exact, std::string> by_fineness;
  for (const std::string& value : values) {
    const Exact size = parse_number(value.substr(0, value.find_first_of("xX")), flag);
    if (size <= 0) throw InputError(flag + " must be positive in a study, not " + value);
    if (!by_fineness.emplace(counted ? size : Exact(1 / size), value).second) {
      throw InputError(flag + " repeats " + value + "; each level must differ from the others");
    }
  }
  values.clear();
  for (const auto& [fineness, value] : by_fineness) values.push_back(value);
  return values;
}

std::vector<std::pair<std::string, Options>> variants_of(const Options& options) {
  std::vector<std::pair<std::string, Options>> variants{{"", options}};
  for (const Declaration& key :
       std::initializer_list<Declaration>{setting::scheme, setting::limiter, setting::time, setting::beta}) {
    const std::vector<std::string> choices = split_list(options.text(key));
    if (choices.size() < 2) continue;
    if (variants.size() * choices.size() > most_series)
      throw InputError("a study has at most " + std::to_string(most_series) + " series");
    std::vector<std::pair<std::string, Options>> expanded;
    for (const auto& [label, base] : variants) {
      for (const std::string& choice : choices) {
        const std::string name = key.flag() == setting::beta.flag() ? "beta " + choice : choice;
        expanded.emplace_back(label.empty() ? name : joined({label, name}, " "), base.with({{key, choice}}));
      }
    }
    variants = std::move(expanded);
  }
  return variants;
}

}  // namespace

std::optional<Exact> as_order(const std::string& text, const Declaration& declared) {
  if (lower_case(text) == "auto") return std::nullopt;
  return as_positive(text, declared);
}

std::optional<OrderGate> order_gate_from(const Options& options) {
  if (!options.has(setting::expect_order)) {
    for (const Declaration& part :
         std::initializer_list<Declaration>{setting::norm, setting::tolerance, setting::at_least}) {
      if (options.has(part)) throw InputError(part.flag() + " goes with --expect-order");
    }
    return std::nullopt;
  }
  OrderGate gate{.order = options.get(setting::expect_order),
                 .every_norm = lower_case(options.text(setting::norm)) == "all",
                 .tolerance = options.get(setting::tolerance),
                 .at_least = options.get(setting::at_least)};
  if (!gate.every_norm) gate.norms = options.get(setting::norm);
  if (gate.tolerance < 0) throw InputError("--tolerance is negative");
  return gate;
}

StudySpec study_from(const Options& given) {
  const Refinable& varied = varied_setting(given);
  const std::vector<std::string> values = levels_of(given, varied);
  const Options finest = resolve_problem(given.with({{varied.setting, values.back()}}));
  const auto variants = variants_of(finest);
  StudySpec spec{.finest = problem_from(variants.front().second), .refined = varied.refined};
  for (const std::string& value : values) {
    StudyLevel& level = spec.levels.emplace_back(StudyLevel{spec.finest.grid.shape, 0});
    if (varied.refined == Refined::cells) {
      level.shape = problem_shape_from(finest.with({{setting::cells, value}}));
      if (level.shape.dimensions != spec.finest.law.dimensions)
        throw InputError("the grids of a study must all have the same axes");
    } else {
      level.value = varied.refined == Refined::steps ? Exact(setting::steps.read(value, setting::steps))
                                                     : as_number(value, varied.setting);
    }
  }
  for (const auto& [label, options] : variants) spec.series.push_back({label, method_from(options)});
  spec.gate = order_gate_from(finest);
  return spec;
}

}  // namespace relaxcheck::detail
