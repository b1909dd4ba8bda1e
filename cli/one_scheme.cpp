#include "cli/one_scheme.hpp"

#include "properties/engine/properties.hpp"
#include "solver/detail/text/names.hpp"
#include "verification/settings/named_problems.hpp"

namespace relaxcheck::detail {

Options with_problem_flux(const Options& options) {
  if (!options.has(setting::problem)) return options;
  const Options problem = resolve_problem(options);
  if (!problem.has(setting::flux))
    throw InputError("the properties are those of scalar laws, and " + options.text(setting::problem) +
                     " is a system");
  return options.with({{setting::flux, problem.text(setting::flux)}});
}

std::string required_property(const Options& options) {
  if (!options.has(setting::property))
    throw InputError("give --property, one of: " + joined(property_names()));
  return bare_property(options.text(setting::property)).id;
}

std::string scheme_name(const Options& options) {
  return options.has(setting::solver) ? "Your solver, " + options.text(setting::solver) + ": "
                                      : "The built-in solver: ";
}

Declaration cell_width_flag() {
  return setting::dx.reworded("X", "cell width, which matters only beside epsilon; default 1/16");
}
Declaration problem_flux_flag() {
  return setting::problem.reworded("NAME", "take the flux of a named problem");
}

}  // namespace relaxcheck::detail
