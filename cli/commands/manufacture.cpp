// manufacture: the forcing of a manufactured solution, as formulas, as values or as code.
#include <iostream>

#include "cli/commands/command.hpp"
#include "cli/output/console.hpp"
#include "cli/output/delivery.hpp"
#include "reports/json.hpp"
#include "solver/detail/text/names.hpp"
#include "verification/manufactured/code.hpp"
#include "verification/manufactured/printing.hpp"
#include "verification/manufactured/review.hpp"
#include "verification/settings/problem_settings.hpp"
#include "verification/settings/trait_settings.hpp"
#include "verification/truth/formula_field.hpp"

namespace relaxcheck::detail {
namespace {

constexpr Setting<std::vector<Exact>> at_setting{
    {"at", "X,Y,T", "give the values there: a position for each axis, and then the time"}, as_numbers};
constexpr Setting<std::vector<Exact>> widths_setting{
    {"widths", "LIST",
     "give averages over the cell about that point, with this width along all axes or along each"},
    as_positives};
constexpr auto emit_setting = flag_only<std::string>(
    {{"emit", "NAME", "print a file of code: {choices}", nullptr, language_names}, as_text});

/// Conserved, as numbers in JSON.
struct PointValues {
  std::vector<std::string> state;
  std::vector<std::string> forcing;
  std::vector<std::string> source;
};

template <class T>
std::vector<std::string> values_of(const std::vector<Expression>& expressions, const std::vector<Exact>& at,
                                   const std::vector<Exact>& widths) {
  const std::size_t axes = at.size() - 1;
  std::vector<T> values;
  if (widths.empty()) {
    std::vector<Exact> point(at.begin(), at.end() - 1);
    point.resize(time_variable);
    point.push_back(at.back());
    const Formula formula = Expression::shared_formula(expressions);
    if (is_algebraic<T> && !formula->algebraic())
      throw InputError(
          advised("the solution or its forcing has no value in exact fractions", remedy::use_high));
    values = Evaluator<T>(formula).results_at(from_exact<T>(point));
  } else if constexpr (is_algebraic<T>) {
    throw InputError(advised("cell averages are not found in fractions", remedy::use_high));
  } else {
    CellBox<T> box;
    for (std::size_t axis = 0; axis < axes; ++axis) {
      const Exact& width = widths[axis % widths.size()];
      std::tie(box.low[axis], box.width[axis]) =
          std::pair(from_exact<T>(at[axis] - width / 2), from_exact<T>(width));
    }
    for (const std::vector<T>& column : formula_field<T>(formulas_of(expressions, "this solution"), nullptr,
                                                         axes, {box}, from_exact<T>(at.back())))
      values.push_back(column.front());
  }
  std::vector<std::string> texts;
  for (const T& value : values) {
    if (!is_finite(value)) throw InputError("the solution or its forcing is not finite at the point of --at");
    texts.push_back(to_text(value));
  }
  return texts;
}

PointValues point_values_from(const Options& options, const Balance& balance, std::size_t dimensions) {
  const std::vector<Exact> at = options.get(at_setting);
  const std::vector<Exact> widths = options.get(widths_setting);
  if (at.size() != dimensions + 1)
    throw InputError("--at takes " + std::to_string(dimensions + 1) +
                     " numbers here: a position for each axis, and then the time");
  if (widths.size() > 1 && widths.size() != dimensions)
    throw InputError("--widths takes one width, or one for each axis");
  try {
    return in_precision(options.get(setting::precision), [&]<class T>() {
      return PointValues{values_of<T>(balance.state, at, widths), values_of<T>(balance.forcing(), at, widths),
                         values_of<T>(balance.source, at, widths)};
    });
  } catch (const std::overflow_error&) {
    throw InputError("the solution or its forcing divides by zero at the point of --at");
  }
}

std::vector<std::string> texts_of(const std::vector<Formula>& formulas) {
  std::vector<std::string> texts;
  for (const Formula& formula : formulas) texts.emplace_back(trimmed(formula->text));
  return texts;
}

void print_text(const FormulaState& solution, const Balance& balance,
                const std::optional<PointValues>& values, const std::string& place) {
  const Components names = solution.law.names();
  const auto print = [](const std::string& heading, const std::vector<std::string>& labels,
                        const std::vector<std::string>& texts) {
    if (!texts.empty()) std::cout << heading << '\n';
    for (std::size_t n = 0; n < texts.size(); ++n)
      std::cout << "  " << labels[n] << " = " << texts[n] << '\n';
  };
  std::vector<std::string> of_forcing;
  std::vector<std::string> of_source;
  for (const std::string& name : names.conserved_names()) {
    of_forcing.push_back("Q[" + name + ']');
    of_source.push_back("S[" + name + ']');
  }
  print("The solution U:", solution.conserved ? names.conserved_names() : names.primitive_names(),
        texts_of(solution.components));
  print("The law's own source S:", of_source, texts_of(solution.law.source));
  if (values) {
    print("The conserved state " + place + ':', names.conserved_names(), values->state);
    return print("The forcing there:", of_forcing, values->forcing);
  }
  const PrintedFormulas printed = with_shared_terms(balance.forcing());
  std::vector<std::string> labels;
  std::vector<std::string> texts;
  for (const auto& [name, text] : printed.terms) {
    labels.push_back(name);
    texts.push_back(text);
  }
  labels.insert(labels.end(), of_forcing.begin(), of_forcing.end());
  texts.insert(texts.end(), printed.results.begin(), printed.results.end());
  print(std::string("The forcing Q, with U_t + div F(U) = ") +
            (solution.law.source.empty() ? "Q:" : "S(U) + Q:"),
        labels, texts);
}

void print_json(const FormulaState& solution, const Balance& balance,
                const std::optional<PointValues>& values, bool in_double,
                const std::vector<std::string>& warnings) {
  std::vector<std::string> entries{"\"schema_version\": 1", R"("kind": "manufactured")",
                                   "\"dimensions\": " + std::to_string(solution.law.dimensions)};
  const auto add = [&](const char* key, std::vector<std::string> items, bool quoted = true) {
    if (quoted) std::ranges::transform(items, items.begin(), json_string);
    entries.push_back(json_string(key) + ": [" + joined(items) + ']');
  };
  const Components names = solution.law.names();
  add("names", names.conserved_names());
  add("solution_names", solution.conserved ? names.conserved_names() : names.primitive_names());
  add("solution", texts_of(solution.components));
  std::vector<std::string> formulas;
  for (const Expression& forcing : balance.forcing()) {
    const std::optional<std::string> text = in_one_formula(forcing);
    formulas.push_back(text ? json_string(*text) : "null");
  }
  add("forcing_formulas", formulas, false);
  if (values) {
    add("state", values->state, !in_double);
    add("forcing", values->forcing, !in_double);
    add("source", values->source, !in_double);
  }
  add("warnings", warnings);
  std::cout << "{\n  " << joined(entries, ",\n  ") << "\n}\n";
}

Exit run_manufacture(const Invocation& invocation) {
  Options options = invocation.options;
  if (!options.has(setting::manufactured)) options.set(setting::manufactured, without_a_value);
  options.refuse_both(emit_setting, at_setting);
  options.refuse_both(emit_setting, setting::format);
  if (options.has(widths_setting) && !options.has(at_setting)) throw InputError("--widths goes with --at");
  const std::size_t listed = options.get(at_setting).size();
  const std::size_t least = least_dimensions(options);
  const std::size_t dimensions = options.find(setting::dimensions)
                                     .value_or(listed > least + 1 && listed <= 4 &&
                                                       options.peek(setting::manufactured) == without_a_value
                                                   ? listed - 1
                                                   : least);
  if (options.get(setting::bed) && !options.has(setting::given))
    throw InputError("--bed needs its height, as --given bed=FORMULA");
  const LawSpec law = law_from(options, dimensions);
  if (options.get(setting::bed) && !law.has_bed())
    throw InputError("--bed is for shallow water, with a coefficient that is called bed");
  const FieldData typed = solution_from(options, law);
  const FormulaState solution{law, typed.components, typed.conserved,
                              options.get(setting::epsilon, law.has_stiff_source())};
  for (std::size_t axis = dimensions; axis < 3; ++axis) {
    if (std::ranges::any_of(typed.components,
                            [&](const Formula& formula) { return formula->uses_variable(axis); }))
      throw InputError("--manufactured has " + space_and_time[axis] + " in it, and the law has no such axis");
  }
  const Exact end = options.find(setting::t_end).value_or(1);
  if (end < 0) throw InputError(remedy::negative_end);
  const std::optional<BoundarySpec> sides = boundaries_from(options, law, true);
  const std::vector<std::string> warnings =
      review_manufactured(solution, Region(grid_from(options, {dimensions}), end),
                          sides ? std::optional(sides->kinds) : std::nullopt);
  std::ranges::for_each(warnings, warn);
  if (options.has(emit_setting)) {
    std::cout << manufactured_code(solution, options.get(emit_setting));
    return Exit::passed;
  }
  const bool as_json = format_from(options, {"table", "json"}) == "json";
  const Balance balance(solution);
  const std::optional<PointValues> values =
      options.has(at_setting) ? std::optional(point_values_from(options, balance, dimensions)) : std::nullopt;
  if (as_json)
    print_json(solution, balance, values,
               options.get(setting::precision, false) == Precision::double_precision, warnings);
  if (!as_json)
    print_text(solution, balance, values,
               (options.has(widths_setting) ? "averaged about " : "at ") + options.peek(at_setting));
  return Exit::passed;
}

}  // namespace

Command manufacture_command() {
  return {
      "manufacture",
      "Derive the forcing of a manufactured solution, and print it, its values, or code for it",
      "",
      {{"The law",
        with_law_parameters(
            {setting::law, setting::flux, setting::variables, setting::flux_y, setting::flux_z,
             setting::source, setting::equilibrium, setting::epsilon.reworded("X", "the eps of --source"),
             setting::given, setting::bed.reworded("", "shallow water over the bed that --given has"),
             setting::mirror, setting::admissible,
             setting::dimensions.reworded("N", "1, 2 or 3; by default as many as the formulas need"),
             setting::case_file})},
       manufactured_flags(),
       {"Where it must be admissible",
        {setting::form.reworded("NAME", "primitive (default) or conserved: the variables of the solution"),
         setting::domain, setting::t_end.reworded("T", "default 1"), setting::boundary}},
       {"Output",
        {at_setting, widths_setting, setting::precision, emit_setting,
         setting::format.reworded("NAME", "table (default) or json")}}},
      {"--flux burgers", "--law euler --dimensions 2 --emit fortran",
       "--flux burgers --manufactured '1+sin(2*pi*x+1)*cos(3*t)/2' --at 0.3,0.2 --precision high"},
      run_manufacture,
      false,
      true};
}

}  // namespace relaxcheck::detail
