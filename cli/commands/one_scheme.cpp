#include "cli/commands/one_scheme.hpp"

#include "solver/detail/text/names.hpp"
#include "verification/settings/named_problems.hpp"
#include "verification/settings/solution_settings.hpp"
#include "verification/settings/trait_settings.hpp"

namespace relaxcheck::detail {

Options with_problem_law(const Options& options) {
  if (!options.has(setting::problem)) return options;
  const Options problem = resolve_problem(Options(options.values()));
  if (problem.has(setting::variables) || options.has(setting::flux)) return options;
  options.use(setting::problem);
  if (problem.has(setting::flux)) return options.with({{setting::flux, problem.text(setting::flux)}});
  const std::string axes = std::to_string(std::max<std::size_t>(problem.get(setting::usual_cells).size(), 1));
  Options law{{setting::law, problem.text(setting::law)}, {setting::dimensions, axes}};
  for (const Declaration& parameter : with_law_parameters({})) {
    if (problem.has(parameter)) law.set(parameter, problem.text(parameter));
  }
  return law.with(options);
}

std::string required_property(const Options& options, const std::vector<std::string>& names) {
  if (!options.has(setting::property)) throw InputError("give --property, one of: " + joined(names));
  std::string name = lower_case(options.text(setting::property));
  if (std::find(names.begin(), names.end(), name) == names.end()) reject_name(name, "property", names);
  return name;
}

std::string scheme_name(const Options& options) {
  if (options.has(setting::numerical_flux)) return "Your numerical flux: ";
  if (options.has(setting::run))
    return "Your program, " + options.find(setting::solver_name).value_or(options.text(setting::run)) + ": ";
  if (!options.has(setting::solver)) return "The built-in solver: ";
  return "Your solver, " + options.find(setting::solver_name).value_or(options.text(setting::solver)) + ": ";
}

Declaration cell_width_flag() {
  return setting::dx.reworded("X", "cell width, which matters only beside epsilon; default 1/16");
}

FlagGroup run_flags() {
  return {
      "A program that reads its own input file",
      {setting::run.reworded(
           "COMMAND",
           "a shell command that solves on {cells} cells until {t_end}, and writes the file {out}. "
           "It starts from a jump in the middle of {axis}, between {left_density}, {left_velocity}, "
           "{left_pressure} and the same for the right; or from the file {input}"),
       setting::domain.reworded(
           "LOW,HIGH", "of each axis, here and in a declared problem; by default that of its output, or 0,1"),
       setting::fields,
       setting::form.reworded("NAME", "primitive (default) or conserved, for fields without names"),
       setting::index_order, setting::ghost_cells}};
}

FlagGroup law_flags() {
  FlagGroup group{"What it implements",
                  with_law_parameters(
                      {setting::problem.reworded("NAME", "take the law of a named problem"), setting::law})};
  group.flags.insert(group.flags.end(), {setting::boundary_kinds, setting::entropy, setting::dry_cells});
  const std::vector<Declaration> traits = trait_flags().flags;
  group.flags.insert(group.flags.end(), traits.begin(), traits.end());
  return group;
}

}  // namespace relaxcheck::detail
