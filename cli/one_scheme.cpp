#include "cli/one_scheme.hpp"

#include "properties/engine/properties.hpp"
#include "solver/detail/text/names.hpp"
#include "verification/settings/named_problems.hpp"

namespace relaxcheck::detail {

Options with_problem_flux(const Options& options) {
  if (!options.has("problem")) return options;
  const Options problem = resolve_problem(options);
  if (!problem.has("flux"))
    throw InputError("the properties are those of scalar laws, and " + options.text("problem") +
                     " is a system");
  return options.with({{"flux", problem.text("flux")}});
}

std::string required_property(const Options& options) {
  if (!options.has("property")) throw InputError("give --property, one of: " + joined(property_names()));
  return bare_property(options.text("property")).id;
}

std::string scheme_name(const Options& options) {
  return options.has("solver") ? "Your solver, " + options.text("solver") + ": " : "The built-in solver: ";
}

Flag property_flag() {
  return {"property", "NAME",
          "conservation, max-principle, tvd, monotone, entropy; for threshold also l1-contraction"};
}
Flag cell_width_flag() { return {"dx", "X", "cell width, which matters only beside epsilon; default 1/16"}; }

}  // namespace relaxcheck::detail
