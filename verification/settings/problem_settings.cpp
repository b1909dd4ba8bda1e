#include "verification/settings/problem_settings.hpp"

#include <regex>

#include "solver/detail/laws/states.hpp"
#include "solver/detail/text/names.hpp"
#include "verification/manufactured/default_solution.hpp"
#include "verification/settings/named_problems.hpp"
#include "verification/settings/range_settings.hpp"
#include "verification/truth/formula_field.hpp"

namespace relaxcheck::detail {
namespace {

ListedValues listed_values_from(const Options& options, const LawSpec& law) {
  ListedValues listed{options.get(setting::values), options.get(setting::form, law.has_momentum())};
  for (const std::vector<Exact>& list : listed.columns) {
    if (list.size() != listed.columns.front().size())
      throw InputError("the lists of --values differ in length");
  }
  return listed;
}

// Beside listed values, --form describes those alone.
bool is_conserved(const Options& options, const Declaration& state, const LawSpec& law) {
  return options.has(state) && !options.has(setting::values) &&
         std::ranges::count(options.get(setting::of_the_problem), std::string(state)) == 0 &&
         options.get(setting::form, law.has_momentum());
}

std::vector<Exact> primitive_state_from(const Options& options, const Setting<std::vector<Exact>>& side,
                                        const LawSpec& law) {
  std::vector<Exact> state = options.get(side);
  if (!is_conserved(options, side, law) || !law.has_momentum()) return state;
  LawSpec on_a_line = law.on_a_line(0);
  on_a_line.takes_vacuum = true;  // whether the run takes one is asked later
  const auto exact_law = make_law<Exact>(on_a_line);
  conserved_state(*exact_law, state, side.flag(), true);
  exact_law->to_primitive(state);
  return state;
}

ConstantPieces pieces_from(const Options& options, const LawSpec& law) {
  const bool riemann = options.has(setting::left);
  ConstantPieces pieces{.states = riemann ? Columns<Exact>{primitive_state_from(options, setting::left, law),
                                                           primitive_state_from(options, setting::right, law)}
                                          : options.get(setting::states),
                        .jumps = options.get(setting::jump),
                        .labels = {setting::left.flag(), setting::right.flag()},
                        .riemann = riemann,
                        .periodic = options.text(setting::boundary) == "periodic"};
  if (std::max<std::size_t>(pieces.jumps.size(), 1) + 1 != pieces.states.size() ||
      !std::is_sorted(pieces.jumps.begin(), pieces.jumps.end())) {
    throw InputError("--jump takes one position between each two states, in order");
  }
  return pieces;
}

// Data may leave out the variables that relax. Those then get a place, whose value the equilibrium replaces.
template <class Value>
bool make_room_for_equilibrium(std::vector<Value>& given, const LawSpec& law, const Value& placeholder) {
  if (law.equilibrium.empty() || std::ssize(given) != std::ranges::count(law.equilibrium, nullptr))
    return false;
  for (std::size_t c = 0; c < law.equilibrium.size(); ++c) {
    if (law.equilibrium[c]) given.insert(given.begin() + static_cast<std::ptrdiff_t>(c), placeholder);
  }
  return true;
}

bool make_room_for_equilibrium(InitialData& data, const LawSpec& law) {
  if (auto* field = std::get_if<FieldData>(&data))
    return make_room_for_equilibrium(field->components, law, parse_formula("1", {}, ""));
  if (auto* listed = std::get_if<ListedValues>(&data))
    return make_room_for_equilibrium(listed->columns, law,
                                     std::vector<Exact>(listed->columns.front().size(), 1));
  auto* pieces = std::get_if<ConstantPieces>(&data);
  if (pieces == nullptr || pieces->states.front().size() != pieces->states.back().size()) return false;
  return std::ranges::all_of(pieces->states, [&](std::vector<Exact>& state) {
    return make_room_for_equilibrium(state, law, Exact(1));
  });
}

void set_initial_v(ProblemSpec& spec, const std::string& text) {
  if (spec.method.implicit_source)
    throw InputError(
        "with --source there is no v; for data off equilibrium, give every variable in --initial");
  if (split_list(text).size() > 1 && text.find(';') == std::string::npos) {
    spec.v = as_numbers(text, setting::v);
    return;
  }
  const auto law = make_law<double>(spec.law);
  const std::regex flux_of_u(R"(\b[fF]\s*\(\s*[uU]\s*\))");
  for (const std::string& part : split_components(text)) {
    if (part.size() > longest_formula) throw InputError("--v is longer than a formula may be");
    spec.v_formulas.push_back(
        parse_formula(std::regex_replace(part, flux_of_u, "f"), variables_of_v(*law), "--v"));
  }
  if (spec.v_formulas.size() != law->components() * spec.law.dimensions)
    throw InputError("--v needs a formula for each component along each axis, split by semicolons");
}

// The text of one that runs from 0 to 1 over the domain.
std::string unit_coordinate(const Options& options, std::size_t axis) {
  const std::vector<Exact> ends = options.get(setting::domain);
  if (ends.size() % 2 != 0 || ends.empty())
    throw InputError("--domain takes a low and a high end, for all axes or for each");
  const Exact& low = ends[2 * axis % ends.size()];
  const Exact length = ends[2 * axis % ends.size() + 1] - low;
  const std::string from_low =
      low == 0 ? space_and_time[axis]
               : '(' + space_and_time[axis] + (low < 0 ? '+' : '-') + to_text(abs(low)) + ')';
  return length == 1
             ? from_low
             : from_low + (denominator(length) == 1 ? '/' + to_text(length) : "/(" + to_text(length) + ')');
}

std::string default_solution_from(const Options& options, const LawSpec& law) {
  SolutionDesign design;
  while (design.coordinates.size() < law.dimensions)
    design.coordinates.push_back(unit_coordinate(options, design.coordinates.size()));
  if (!law.has_momentum()) design.ranges = ranges_from(options, law);
  if (const std::optional<BoundarySpec> sides = boundaries_from(options, law, true))
    design.sides = sides->kinds;
  return joined(default_solution(law, design), ";");
}

InitialData initial_data_from(const Options& options, const LawSpec& law) {
  static const Names<Flow> flows{{"density-wave", Flow::density_wave},
                                 {"explosion", Flow::explosion},
                                 {"isentropic-vortex", Flow::isentropic_vortex},
                                 {"regular-reflection", Flow::regular_reflection},
                                 {"double-mach", Flow::double_mach},
                                 {"cylinder", Flow::cylinder}};
  const std::string kind = options.get(setting::data);
  if (const std::optional<Flow> flow = flows.try_find(kind)) return GasFlow{*flow, kind};
  if (kind == "values") return listed_values_from(options, law);
  if (kind == "pieces") return pieces_from(options, law);
  if (kind == "sine" && law.components() > 1) throw InputError("this problem is for a scalar law");
  if (kind == "sine" && !law.scalar())
    return FieldData{as_formulas_in_space(options.text(setting::mean) + '+' +
                                              options.text(setting::amplitude) + "*sin(2*pi*" +
                                              unit_coordinate(options, options.get(setting::axis)) + ')',
                                          setting::initial)};
  if (kind == "sine") return SineData{options.get(setting::mean), options.get(setting::amplitude)};
  const Setting<std::vector<Formula>>& source = options.has(setting::initial)        ? setting::initial
                                                : options.has(setting::manufactured) ? setting::manufactured
                                                                                     : setting::exact;
  options.use(source);
  const FieldData field = options.has(setting::initial) ? FieldData{formulas_from(options, source, law),
                                                                    is_conserved(options, source, law)}
                                                        : solution_from(options, law);
  const std::vector<Formula>& formulas = field.components;
  if (law.scalar()) require_one_for_each(formulas, law, source);
  const auto uses = [&](std::size_t variable) {
    return std::ranges::any_of(formulas,
                               [&](const Formula& formula) { return formula->uses_variable(variable); });
  };
  for (std::size_t axis = law.dimensions; axis < 3; ++axis) {
    if (uses(axis))
      throw InputError(source.flag() + " has " + space_and_time[axis] +
                       " in it, and needs a grid with that axis, such as --cells 100x100");
  }
  if (law.scalar() && !uses(1) && !uses(2) && !uses(3)) return FormulaData{formulas.front()};
  if (options.get(setting::axis) != 0)
    throw InputError("--axis turns the data of a line; write these formulas in x, y and z instead");
  return field;
}

}  // namespace

std::size_t as_axis(const std::string& text, const Declaration& declared) {
  return Names<std::size_t>{{"x", 0}, {"y", 1}, {"z", 2}}.find(text, declared.name);
}

bool as_conserved(const std::string& text, const Declaration& declared) {
  return Names<bool>{{"primitive", false}, {"conserved", true}}.find(text, declared.flag());
}

std::vector<Formula> as_formulas_in_space(const std::string& text, const Declaration& declared) {
  std::vector<Formula> formulas;
  for (const std::string& part : split_components(text))
    formulas.push_back(parse_formula(part, space_and_time, declared.flag()));
  return formulas;
}

std::vector<Formula> formulas_from(const Options& options, const Setting<std::vector<Formula>>& state,
                                   const LawSpec& law, bool used) {
  if (!options.has(state) || (law.given.empty() && !law.has_stiff_source())) return options.get(state, used);
  Vocabulary words;
  for (std::size_t n = 0; n < space_and_time.size(); ++n)
    words.add(space_and_time[n], Expression::variable(n));
  words.add_position(law, 0);
  std::vector<Formula> formulas;
  for (const std::string& part : split_components(used ? options.text(state) : options.peek(state))) {
    if (law.has_stiff_source() && has_name(part, epsilon_name))
      words.add(epsilon_name, Expression(options.get(setting::epsilon)));
    formulas.push_back(words.parse(part, state.flag()));
  }
  return formulas;
}

FieldData solution_from(const Options& options, const LawSpec& law) {
  for (const Declaration& data :
       std::initializer_list<Declaration>{setting::exact, setting::problem, setting::initial, setting::values,
                                          setting::left, setting::left_value, setting::right_value})
    options.refuse_both(setting::manufactured, data);
  const auto& typed = options.has(setting::manufactured) ? setting::manufactured : setting::exact;
  if (!options.has(typed)) return {};
  options.use(setting::manufactured);
  if (options.peek(setting::manufactured) == without_a_value)
    return {formulas_from(options.with({{typed, default_solution_from(options, law)}}), typed, law)};
  FieldData solution{formulas_from(options, typed, law, false), is_conserved(options, typed, law)};
  require_one_for_each(solution.components, law, typed);
  return solution;
}

void require_one_for_each(const std::vector<Formula>& formulas, const LawSpec& law,
                          const Declaration& declared) {
  const std::vector<std::string> names = make_law<double>(law)->primitive_names();
  if (formulas.size() != names.size())
    throw InputError(declared.flag() + " has " + std::to_string(formulas.size()) +
                     " formula(s), and the law needs one for each of " + joined(names) +
                     ", split by semicolons");
}

std::size_t least_dimensions(const Options& options) {
  const auto has_axis = [&](const char* name, const Declaration& flux, const Declaration& map) {
    const std::initializer_list<Declaration> formulas{setting::flux, setting::source, setting::given,
                                                      setting::manufactured};
    const bool is_variable = has_name(options.peek(setting::variables), name);
    return options.has(flux) || options.has(map) ||
           std::ranges::any_of(formulas, [&](const Declaration& one) {
             return !is_variable && has_name(options.peek(one), name);
           });
  };
  std::size_t axes = has_axis("z", setting::flux_z, setting::grid_z)   ? 3
                     : has_axis("y", setting::flux_y, setting::grid_y) ? 2
                                                                       : 1;
  const LawModel* const model = find_law_model(lower_case(options.peek(setting::law)));
  const std::size_t formulas = std::max(split_components(options.peek(setting::source)).size(),
                                        split_components(options.peek(setting::manufactured)).size());
  while (model != nullptr && axes < model->most_dimensions && model->components(axes + 1) <= formulas) ++axes;
  return axes;
}

Shape problem_shape_from(const Options& options) {
  std::optional<std::size_t> listed;
  if (options.has(setting::values)) {
    const std::string values = options.text(setting::values);
    listed = split_list(values.substr(0, values.find(';'))).size();
  }
  return shape_from(options, listed, options.get(setting::usual_cells));
}

ProblemSpec problem_from(const Options& given) {
  const Options options = resolve_problem(given);
  const Shape shape = problem_shape_from(options);
  ProblemSpec spec{.law = law_from(options, shape.dimensions), .grid = grid_from(options, shape)};
  spec.data = initial_data_from(options, spec.law);
  spec.at_equilibrium = make_room_for_equilibrium(spec.data, spec.law);
  if (const auto* field = std::get_if<FieldData>(&spec.data))
    require_one_for_each(field->components, spec.law,
                         options.has(setting::initial) ? setting::initial : setting::exact);
  if (!spec.starts_from<GasFlow>()) spec.axis = options.get(setting::axis, !spec.starts_from<ListedValues>());
  if (spec.axis >= shape.dimensions) throw InputError("the grid has no axis " + options.text(setting::axis));
  spec.exact = solution_from(options, spec.law);
  spec.manufactured = options.has(setting::manufactured);
  spec.boundaries = boundaries_from(options, spec.law, !spec.exact.empty());
  if (spec.boundaries) {
    for (const auto& sides : spec.boundaries->kinds) {
      if (std::ranges::count(sides, BoundaryKind::dirichlet) > 0) options.use(setting::exact);
    }
    spec.boundaries->states[0].conserved = is_conserved(options, setting::left_value, spec.law);
    spec.boundaries->states[1].conserved = is_conserved(options, setting::right_value, spec.law);
  }
  spec.threads = options.find(setting::threads);
  spec.method = method_from(options);
  spec.schedule = schedule_from(options);
  if (options.has(setting::v)) set_initial_v(spec, options.get(setting::v));
  spec.speeds = speeds_from(options, make_law<double>(spec.law)->components());
  return spec;
}

ProblemSpec named_problem(const std::string& name, const std::vector<std::size_t>& cells) {
  std::vector<std::string> counts;
  for (const std::size_t count : cells) counts.push_back(std::to_string(count));
  return problem_from({{setting::problem, name}, {setting::cells, joined(counts, "x")}});
}

}  // namespace relaxcheck::detail
