#include "verification/settings/study_settings.hpp"

#include "solver/detail/schemes/tableau_text.hpp"
#include "solver/detail/text/names.hpp"
#include "verification/settings/named_problems.hpp"
#include "verification/settings/remedies.hpp"
#include "verification/settings/trait_settings.hpp"

namespace relaxcheck::detail {
namespace {

constexpr std::size_t most_levels = 64;
constexpr std::size_t most_series = 64;

struct Refinable {
  Declaration setting;
  Refined refined;
};

constexpr std::array<Refinable, 3> refinables{
    {{setting::cells, Refined::cells}, {setting::dt, Refined::dt}, {setting::steps, Refined::steps}}};

bool is_list(const Options& options, const Declaration& setting) {
  return split_list(options.peek(setting)).size() > 1;
}

Refinable varied_setting(const Options& options) {
  const auto is_varied = [&](const Refinable& one) { return is_list(options, one.setting); };
  const auto lists = std::ranges::count_if(refinables, is_varied);
  if (lists == 0 && is_list(options, setting::epsilon)) return {setting::epsilon, Refined::epsilon};
  if (lists != 1)
    throw InputError(
        "a study needs a list of two or more values for exactly one of --cells, --dt and --steps, or for "
        "--epsilon, or for both");
  return *std::ranges::find_if(refinables, is_varied);
}

OrderGate gate_from(const Options& options, const std::optional<Exact>& order, bool at_least) {
  OrderGate gate{.order = order,
                 .every_norm = lower_case(options.text(setting::norm)) == "all",
                 .tolerance = options.get(setting::tolerance),
                 .at_least = at_least};
  if (!gate.every_norm) gate.norms = options.get(setting::norm);
  if (gate.tolerance < 0) throw InputError("--tolerance is negative");
  return gate;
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
    const std::vector<std::string> choices = split_list(options.peek(key));
    if (choices.size() < 2) continue;
    if (variants.size() * choices.size() > most_series)
      throw InputError("a study has at most " + std::to_string(most_series) + " series");
    std::vector<std::pair<std::string, Options>> expanded;
    for (const auto& [label, base] : variants) {
      for (const std::string& choice : choices) {
        const std::string name = key.flag() == setting::beta.flag() ? "beta " + choice : pair_name(choice);
        expanded.emplace_back(label.empty() ? name : joined({label, name}, " "), base.with({{key, choice}}));
      }
    }
    variants = std::move(expanded);
  }
  return variants;
}

// With --dimensions, one number of cells stands for every axis.
Options on_every_axis(const Options& given) {
  const std::size_t axes = given.find(setting::dimensions)
                               .value_or(given.has(setting::manufactured) ? least_dimensions(given) : 1);
  if (axes == 1 || !given.has(setting::cells) || resolve_problem(given).has(setting::usual_cells))
    return given;
  std::vector<std::string> grids = split_list(given.text(setting::cells));
  for (std::string& grid : grids) {
    if (grid.find_first_of("xX") == std::string::npos) grid = joined(std::vector(axes, grid), "x");
  }
  return given.with({{setting::cells, joined(grids, ",")}});
}

// Off the keyed protocol, a user's solver has one kind on all sides. So one kind is the problem's, and
// several are those that the solver has.
Options without_boundary_list(Options options, bool user_solver) {
  if (user_solver && options.find(setting::protocol) != Protocol::keyed && options.has(setting::boundary) &&
      options.get(setting::boundary_kinds).size() > 1 && !needs_keyed(options))
    options.erase(setting::boundary);
  return options;
}

SolverTraits study_traits_from(Options options, const LawSpec& law, bool user_solver) {
  if (!user_solver) {
    for (const Declaration& unused :
         std::initializer_list<Declaration>{setting::boundary, setting::square_cells, setting::min_cells,
                                            setting::step_multiple, setting::relaxing})
      options.erase(unused);
    if (law.has_bed() && options.get(setting::bed)) options.erase(setting::bed);
  }
  options.use(setting::dt_power);
  // Here --boundary periodic also describes the problem, and is given with solvers on the line protocol.
  const bool either = !options.has(setting::relaxing) && !needs_keyed(options) && law.components() == 1 &&
                      law.dimensions == 1 && options.has(setting::boundary) &&
                      !options.has(setting::protocol) &&
                      options.get(setting::boundary_kinds) == SolverTraits{}.boundaries;
  if (either) options.erase(setting::boundary);
  SolverTraits traits = traits_from(options, law, user_solver);
  traits.either_protocol = either;
  if (traits.protocol != Protocol::line && !options.has(setting::boundary)) traits.boundaries.clear();
  return traits;
}

}  // namespace

std::optional<Exact> as_order(const std::string& text, const Declaration& declared) {
  if (lower_case(text) == "auto") return std::nullopt;
  return as_positive(text, declared);
}

std::vector<std::string> levels_in_cells(const Options& options) {
  return levels_of(options, {setting::cells, Refined::cells});
}

std::vector<std::string> levels_in_steps(const Options& options) {
  return levels_of(options, {setting::steps, Refined::steps});
}

bool is_over_epsilon(const Options& options) {
  return is_list(options, setting::epsilon) &&
         std::ranges::any_of(refinables, [&](const Refinable& one) { return is_list(options, one.setting); });
}

EpsilonSweep sweep_from(const Options& options) {
  constexpr std::size_t most_values = 1024;
  if (!is_over_epsilon(options)) return {};
  EpsilonSweep sweep{as_numbers(options.text(setting::epsilon), setting::epsilon), order_gate_from(options)};
  std::ranges::sort(sweep.values, std::greater<>());
  if (sweep.values.size() > most_values)
    throw InputError("a study has at most " + std::to_string(most_values) + " values of --epsilon");
  if (sweep.values.back() < 0) throw InputError("--epsilon has a negative value");
  if (const auto twin = std::ranges::adjacent_find(sweep.values); twin != sweep.values.end())
    throw InputError("--epsilon repeats " + brief(*twin));
  if (sweep.at_largest && !sweep.at_largest->order)
    throw InputError(advised("the order depends on epsilon", remedy::give_order));
  if (options.has(setting::stiff_order))
    sweep.at_least = gate_from(options, options.get(setting::stiff_order), true);
  if (options.has(setting::uniform_order))
    sweep.uniform = gate_from(options, options.get(setting::uniform_order), true);
  for (const std::string& norm :
       sweep.gated() ? gate_from(options, {}, true).norms : std::vector<std::string>{})
    Names<bool>{{"l1", true}, {"l2", true}, {"linf", true}}.find(norm, "norm");
  return sweep;
}

std::optional<OrderGate> order_gate_from(const Options& options) {
  if (options.has(setting::expect_order))
    return gate_from(options, options.get(setting::expect_order), options.get(setting::at_least));
  if (options.has(setting::stiff_order) || options.has(setting::uniform_order)) return std::nullopt;
  for (const Declaration& part :
       std::initializer_list<Declaration>{setting::norm, setting::tolerance, setting::at_least}) {
    if (options.has(part)) throw InputError(part.flag() + " goes with --expect-order");
  }
  return std::nullopt;
}

StudySpec study_from(const Options& typed, bool user_solver) {
  Options given = without_boundary_list(on_every_axis(typed), user_solver);
  const Refinable varied = varied_setting(given);
  const EpsilonSweep sweep = sweep_from(given);
  if (!sweep.values.empty()) given.set(setting::epsilon, to_text(sweep.values.front()));
  const std::vector<std::string> values = levels_of(given, varied);
  const Options finest = resolve_problem(given.with({{varied.setting, values.back()}}));
  const auto variants = variants_of(finest);
  StudySpec spec{.finest = problem_from(variants.front().second), .refined = varied.refined, .sweep = sweep};
  if (varied.refined == Refined::epsilon || !sweep.values.empty()) {
    if (spec.finest.method.implicit_source && !spec.finest.law.has_stiff_source())
      throw InputError("--epsilon is a list, and the source has no eps in it");
    if (spec.finest.manufactured)
      throw InputError(
          "--manufactured takes one --epsilon, since its solution and its forcing may depend on that");
  }
  if (given.has(setting::v) && !spec.finest.method.relaxing())
    throw InputError("a relaxed scheme has v = f(u); give an --epsilon above 0 to set v");
  if (varied.refined == Refined::cells && !spec.finest.v.empty())
    throw InputError("listed values of --v fix the grid, so it cannot be refined; give a formula");
  if (varied.refined == Refined::cells && sweep.values.empty()) finest.use(setting::exact);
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
  if (typed.has(setting::dimensions) && typed.get(setting::dimensions) != spec.finest.law.dimensions)
    throw InputError("the grid has " + std::to_string(spec.finest.law.dimensions) +
                     " dimension(s), and --dimensions does not agree");
  spec.traits = study_traits_from(typed, spec.finest.law, user_solver);
  spec.finest.point_values = spec.traits.point_values;
  if (spec.traits.dt_power != 1 && (spec.refined != Refined::cells || spec.finest.schedule.steps))
    throw InputError("--dt-power is for a study in --cells, with --cfl or --dt");
  if (user_solver && spec.traits.relaxing &&
      (sweep.values.empty() ? spec.finest.method.epsilon : sweep.values.back()) == 0)
    throw InputError("a relaxing solver needs an --epsilon above 0");
  if (sweep.values.empty()) spec.gate = order_gate_from(finest);
  return spec;
}

}  // namespace relaxcheck::detail
