#include "solver/detail/settings/solver_settings.hpp"

#include <algorithm>

#include "solver/detail/laws/source.hpp"
#include "solver/detail/laws/vocabulary.hpp"
#include "solver/detail/schemes/numerical_flux.hpp"
#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {
namespace {

using SpeedSetting = Setting<std::vector<Exact>>;

std::vector<Exact> squares_of_axis(const Options& options, const SpeedSetting& speeds,
                                   const SpeedSetting* squares, std::size_t components) {
  if (squares != nullptr) options.refuse_both(speeds, *squares);
  const bool squared = squares != nullptr && options.has(*squares);
  const SpeedSetting& given = squared ? *squares : speeds;
  std::vector<Exact> values = options.get(given);
  if (values.size() > 1 && values.size() != components) {
    throw InputError(given.flag() + " has " + std::to_string(values.size()) + " values, but the law has " +
                     std::to_string(components) + " component(s); give one speed, or one for each");
  }
  if (!squared)
    std::transform(values.begin(), values.end(), values.begin(), [](const Exact& c) { return square(c); });
  return values;
}

std::vector<Formula> map_from(const Options& options, std::size_t dimensions) {
  const bool whole = options.has(setting::grid_x) && (dimensions == 1 || options.has(setting::grid_y));
  return parse_map({options.get(setting::grid_x), options.get(setting::grid_y), ""},
                   options.get(setting::domain, !whole), dimensions);
}

bool is_local(const std::string& speed) { return lower_case(trimmed(speed)) == "local"; }

LawSpec formula_law_from(const Options& options, std::size_t dimensions) {
  const std::vector<std::string> variables = options.get(setting::variables);
  if (options.has(setting::variables) && !options.has(setting::flux))
    throw InputError("--variables needs a --flux, with a formula for each");
  if (variables.empty() && options.text(setting::flux).find(';') != std::string::npos)
    throw InputError("the --flux of a system needs --variables, such as --variables rho,m");
  std::vector<std::string> fluxes{options.text(setting::flux)};
  for (const Setting<std::string>& later : {setting::flux_y, setting::flux_z}) {
    if (fluxes.size() == dimensions && options.has(later))
      throw InputError(later.flag() +
                       " needs a grid with that axis, such as --cells 100x100; for check, --dimensions");
    if (fluxes.size() < dimensions && !options.has(later) && variables.size() > 1)
      throw InputError("a system in " + std::to_string(dimensions) + " dimensions needs " + later.flag());
    if (fluxes.size() < dimensions) fluxes.push_back(options.find(later).value_or(fluxes.front()));
  }
  return user_law(variables.empty() ? std::vector<std::string>{"u"} : variables, fluxes,
                  law_terms_from(options));
}

void require_fit_terms(const Options& options, const LawSpec& law) {
  if (options.peek(setting::numerical_flux).find(';') != std::string::npos)
    require_fit_flux(*parse_numerical_flux(options.peek(setting::numerical_flux)), law);
  for (const GivenCoefficient& given : law.given) {
    const auto uses_it = [&](const auto& entry) {
      // In its own definition a coefficient stands before its formula.
      const std::size_t from =
          entry.first == setting::given.name ? entry.second.find(given.formula->text) : 0;
      const std::string text = entry.second.substr(std::min(from, entry.second.size()));
      return has_name(text, given.name) || has_slope_of(text, given.name);
    };
    if ((law.has_bed() && given.formula == law.coefficient(bed_name)) ||
        std::ranges::any_of(options.values(), uses_it))
      continue;
    throw InputError("--given has the coefficient " + given.name + ", which no formula uses");
  }
}

void refuse_foreign_parameters(const Options& options, const std::string& law) {
  std::map<std::string, std::vector<std::string>> owners;
  for (const LawModel& model : law_models()) {
    for (const LawParameter& parameter : model.parameters) {
      if (options.has(parameter.setting)) owners[parameter.setting.flag()].push_back(model.name);
    }
  }
  for (const auto& [flag, laws] : owners) {
    if (std::ranges::count(laws, law) > 0) continue;
    throw InputError(flag + " belongs to --law " + joined(laws, " or ") +
                     (flag == "--gamma" ? "; Tang's time scheme takes --tang-gamma" : ""));
  }
}

}  // namespace

std::vector<Declaration> with_law_parameters(std::vector<Declaration> settings) {
  for (const LawModel& model : law_models()) {
    for (const LawParameter& parameter : model.parameters) {
      const auto is_it = [&](const Declaration& known) { return known.flag() == parameter.setting.flag(); };
      if (std::ranges::none_of(settings, is_it)) settings.push_back(parameter.setting);
    }
  }
  return settings;
}

std::vector<Exact> as_speeds(const std::string& text, const Declaration& declared) {
  return is_local(text) ? std::vector<Exact>{} : as_positives(text, declared);
}

std::vector<Declaration> flux_settings() {
  return {setting::flux, setting::variables, setting::flux_y, setting::flux_z};
}

std::vector<std::size_t> as_cell_counts(const std::string& text, const Declaration& declared) {
  constexpr std::size_t most_on_an_axis = 2'000'000'000;
  std::string list = lower_case(text);
  std::replace(list.begin(), list.end(), 'x', ',');
  std::vector<std::size_t> counts;
  for (const std::string& item : split_list(list))
    counts.push_back(parse_count(item, declared.flag(), 0, most_on_an_axis));
  if (counts.size() > 3) throw InputError("--cells takes N, NXxNY or NXxNYxNZ, not " + in_quotes(text));
  if (text.find(',') != std::string::npos)
    throw InputError("--cells takes one grid here, such as 200 or 60x20");
  return counts;
}

bool as_on_waves(const std::string& text, const Declaration& declared) {
  return Names<bool>{{"speed", false}, {"waves", true}}.find(text, declared.flag());
}

TimedState as_timed_state(const std::string& text, const Declaration& declared) {
  TimedState state{declared.flag(), {}};
  for (const std::string& item : split_list(text))
    state.components.push_back(parse_formula(item, {"t"}, state.label));
  return state;
}

LawTerms law_terms_from(const Options& options) {
  for (const Declaration& term : {setting::given, setting::source, setting::equilibrium, setting::mirror,
                                  setting::admissible, setting::entropy}) {
    if (options.has(term) && trimmed(options.peek(term)).empty()) throw InputError(term.flag() + " is empty");
  }
  return {options.get(setting::given),       options.get(setting::source),
          options.get(setting::equilibrium), options.get(setting::mirror, false),
          options.get(setting::admissible),  options.get(setting::entropy, false)};
}

bool has_stiff_source(const Options& options) {
  return has_name(options.peek(setting::source), epsilon_name);
}

LawSpec law_from(const Options& options, std::size_t dimensions) {
  const std::string name = lower_case(options.get(setting::law));
  const LawModel* const model = name == "scalar" ? nullptr : &law_model(name);
  refuse_foreign_parameters(options, name);
  if (options.has(setting::equilibrium) && !options.has(setting::source))
    throw InputError("--equilibrium goes with --source");
  if (model == nullptr) {
    LawSpec law = formula_law_from(options, dimensions);
    require_fit_terms(options, law);
    law.takes_vacuum = options.get(setting::positivity);
    if (law.takes_vacuum && law.admissible.empty()) throw InputError(remedy::positivity_needs_flow);
    return law;
  }
  for (const Declaration& formula : flux_settings()) {
    if (options.has(formula))
      throw InputError(formula.flag() + " belongs to scalar laws and your own systems, and this law is " +
                       name);
  }
  std::vector<Exact> parameters;
  for (const LawParameter& parameter : model->parameters)
    parameters.push_back(options.get(parameter.setting));
  LawSpec law = system_law(name, dimensions, parameters);
  // A run of no steps only shows its data.
  law.takes_vacuum = options.get(setting::positivity) || options.find(setting::steps) == 0U;
  law = with_terms(law, law_terms_from(options));
  require_fit_terms(options, law);
  return law;
}

Method method_from(const Options& options) {
  Method method;
  method.scheme = options.get(setting::scheme);
  method.limiter = options.get(setting::limiter);
  if (options.has(setting::numerical_flux)) {
    for (const Declaration& replaced :
         std::initializer_list<Declaration>{setting::scheme, setting::limiter, setting::beta})
      options.refuse_both(setting::numerical_flux, replaced);
    if (options.get(setting::variables).size() > 1)
      throw InputError(remedy::numerical_flux_needs_a_known_law);
    const std::string text = options.text(setting::numerical_flux);
    if (lower_case(options.get(setting::law)) != "scalar" && text.find(';') == std::string::npos)
      throw InputError(
          "for a fluid, --numerical-flux takes a formula for each conserved variable, split by semicolons, "
          "such as 'mean(h*u); mean(h*u^2+g*h^2/2)'");
    method.numerical_flux = parse_numerical_flux(text);
    method.limiter = {};
  }
  const bool relaxes = has_stiff_source(options) || options.has(setting::equilibrium);
  method.epsilon = options.get(setting::epsilon);
  // The papers' RK2 has a pole, whose place a stiff source would move from cell to cell.
  const bool may_be_stiff = relaxes || (options.has(setting::source) && options.has(setting::variables) &&
                                        method.epsilon == 0 && !options.has(setting::positivity));
  method.set_time(options.find(setting::time).value_or(may_be_stiff ? "ars222" : setting::time.fallback));
  method.implicit_source =
      relaxes || (options.has(setting::source) && method.has_stiff_pair() && method.epsilon == 0);
  method.beta = options.get(setting::beta, method.is_central());
  const bool has_source = method.relaxing() || method.implicit_source;
  method.alpha = options.find(setting::alpha, has_source);
  method.positivity = options.get(setting::positivity);
  method.local_speed = is_local(options.text(setting::speed));
  if (method.scheme == FaceScheme::suliciu && (options.has(setting::speed) || options.has(setting::a)))
    throw InputError(remedy::suliciu_has_own_speeds);
  if (const std::optional<Exact> gamma = options.find(setting::tang_gamma, has_source)) {
    if (method.alpha && *method.alpha + *gamma != -1) {
      throw InputError("Tang's time scheme is consistent only for alpha + gamma = -1, and these sum to " +
                       to_text(Exact(*method.alpha + *gamma)));
    }
    method.alpha = -1 - *gamma;
  }
  if (method.alpha && !options.has(setting::time)) method.set_time("tang-rk2");
  method.validate();
  return method;
}

SquaredSpeeds speeds_from(const Options& options, std::size_t components) {
  return {squares_of_axis(options, setting::speed, &setting::a, components),
          squares_of_axis(options, setting::speed_y, &setting::b, components),
          squares_of_axis(options, setting::speed_z, nullptr, components)};
}

Schedule schedule_from(const Options& options) {
  return {.courant = options.find(setting::cfl),
          .on_waves = options.get(setting::cfl_on),
          .dt = options.find(setting::dt),
          .end = options.find(setting::t_end),
          .steps = options.find(setting::steps),
          .snapshots = options.get(setting::snapshots)};
}

Shape shape_from(const Options& options, std::optional<std::size_t> listed,
                 const std::vector<std::size_t>& usual) {
  std::vector<std::size_t> counts = options.get(setting::cells);
  for (std::size_t axis = 1; counts.size() == axis && axis < usual.size(); ++axis) {
    counts.push_back((counts[0] * usual[axis] + usual[0] / 2) / usual[0]);
  }
  const auto fix_count = [&](std::size_t count, const std::string& source) {
    if (!options.has(setting::cells)) counts = {count};
    const std::size_t total =
        counts[0] * (counts.size() > 1 ? counts[1] : 1) * (counts.size() > 2 ? counts[2] : 1);
    if (total != count)
      throw InputError(source + " for " + std::to_string(count) + " cells, and --cells does not agree");
  };
  if (options.has(setting::edges))
    fix_count(split_list(options.text(setting::edges)).size() - 1, "there are edges");
  if (listed) fix_count(*listed, "there are values");
  Shape shape{counts.size(), {1, 1, 1}};
  std::copy(counts.begin(), counts.end(), shape.cells.begin());
  return shape;
}

GridSpec grid_from(const Options& options, const Shape& shape) {
  options.refuse_both(setting::dx, setting::domain);
  const bool mapped = options.has(setting::grid_x) || options.has(setting::grid_y);
  const bool uniform = !options.has(setting::edges) && !mapped;
  GridSpec grid{
      .shape = shape, .ends = options.get(setting::domain, uniform), .dx = options.find(setting::dx)};
  if (grid.ends.size() != 2 && grid.ends.size() != 2 * shape.dimensions) {
    throw InputError("--domain takes a low and a high end, for all axes or for each");
  }
  for (std::size_t low = 0; low < grid.ends.size(); low += 2) {
    if (grid.ends[low + 1] <= grid.ends[low])
      throw InputError("--domain must give the low end before the high end");
  }
  options.refuse_both(setting::edges, setting::grid_x);
  options.refuse_both(setting::dx, setting::edges);
  options.refuse_both(setting::dx, setting::grid_x);
  options.refuse_both(setting::dx, setting::grid_y);
  grid.edges = options.get(setting::edges);
  if (!grid.edges.empty() && (shape.dimensions > 1 || grid.edges.size() != shape.cells[0] + 1)) {
    throw InputError("--edges takes one more number than there are cells, on a line");
  }
  if (mapped && shape.dimensions == 3) throw InputError("here a mapped grid has one or two axes");
  if (mapped) grid.map = map_from(options, shape.dimensions);
  if (options.has(setting::curved_method) && grid.map.size() != 2)
    throw InputError("--curved-method needs a curved grid");
  grid.curved_method = options.get(setting::curved_method);
  return grid;
}

std::optional<BoundarySpec> boundaries_from(const Options& options, const LawSpec& law, bool has_exact) {
  const std::array ends{setting::left_value, setting::right_value};
  const bool named = options.has(setting::boundary);
  if (!named && !options.has(ends[0]) && !options.has(ends[1])) return std::nullopt;
  std::vector<std::string> kinds =
      named ? options.get(setting::boundary) : std::vector<std::string>{"outflow"};
  if (kinds.size() != 1 && kinds.size() != 2 * law.dimensions) {
    throw InputError("--boundary takes one kind, or one for the low and one for the high side of each axis");
  }
  kinds.resize(2 * law.dimensions, std::string(kinds.front()));
  BoundarySpec spec;
  for (std::size_t axis = 0; axis < law.dimensions; ++axis) {
    std::array<BoundaryKind, 2>& sides = spec.kinds[axis];
    for (std::size_t side = 0; side < 2; ++side) {
      const BoundaryKind kind = parse_boundary_kind(kinds[2 * axis + side]);
      const bool valued = axis == 0 && options.has(ends[side]);
      if (valued && named && kind != BoundaryKind::dirichlet) {
        throw InputError(ends[side].flag() + " needs a dirichlet boundary on its side");
      }
      if (kind == BoundaryKind::reflecting && law.scalar()) {
        throw InputError("a scalar law has no momentum for a wall to reflect; use outflow or dirichlet");
      }
      if (kind == BoundaryKind::reflecting && !law.has_walls(axis))
        throw InputError(remedy::user_system_has_no_wall);
      if (kind == BoundaryKind::reflecting) options.use(setting::mirror);
      if (kind == BoundaryKind::dirichlet && !valued && law.dimensions > 1 && !has_exact) {
        throw InputError(
            "in several dimensions, dirichlet is for the first axis, with --left-value or --right-value; or "
            "for any side, with --exact");
      }
      sides[side] = valued ? BoundaryKind::dirichlet : kind;
      if (valued) spec.states[side] = options.get(ends[side]);
    }
    if ((sides[0] == BoundaryKind::periodic) != (sides[1] == BoundaryKind::periodic)) {
      throw InputError("a periodic boundary must be periodic on both sides");
    }
  }
  return spec;
}

}  // namespace relaxcheck::detail
