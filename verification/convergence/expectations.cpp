#include "verification/convergence/expectations.hpp"

#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {

double design_order(const Method& method, const std::string& parameter, const std::string& norm,
                    const Regime& regime) {
  if (parameter == "epsilon") return 1;
  if (parameter == "dt") {
    const bool resolved_source = method.relaxing() && !regime.stiff;
    return !method.two_stage() || (resolved_source && method.source_weights().gamma != -2) ? 1 : 2;
  }
  // euler-lw leaves the viscosity dt (a - f'^2) / 2.
  const bool undamped = regime.undamped && method.scheme == FaceScheme::upwind;
  if (!method.two_stage() && !(undamped && method.time == TimeScheme::euler_lw)) return 1;
  if (method.first_order()) return 1;
  // Undamped, superbee squares off a wave that has crossed some thousand cells. These are the measured dips.
  if (undamped && method.two_stage() && method.limiter.kind == kind_of<Superbee>)
    return norm == "l1" ? 1.5 : norm == "l2" ? 1 : 0.75;
  // A limiter clips an extremum. If that leaves an error h^q over a width h^(2 - q), the order in L^p is
  // q + (2 - q)/p. Measured, q tends to 3/2 for van Leer's limiter, and 4/3 for the piecewise linear ones.
  const double clipped = method.limiter.kind == kind_of<VanLeer> ? 1.5 : 4.0 / 3;
  if (norm != "l1" && method.limiter.formula)
    throw InputError("a limiter formula has an expected order in l1 only; give --expect-order a number");
  return norm == "l1" ? 2 : norm == "l2" ? 1 + clipped / 2 : clipped;
}

std::vector<Expectation> expectations_from(const Options& options, const std::vector<std::string>& norms,
                                           const std::function<double(const std::string& norm)>& automatic) {
  if (!options.has("expect-order")) {
    for (const std::string key : {"norm", "tolerance", "at-least"}) {
      if (options.has(key)) throw InputError("--" + key + " goes with --expect-order");
    }
    return {};
  }
  const bool has_l1 = std::find(norms.begin(), norms.end(), "l1") != norms.end();
  const std::string wanted = options.text("norm", has_l1 ? "l1" : "all");
  const Exact tolerance = options.number("tolerance").value_or(order_tolerance());
  if (tolerance < 0) throw InputError("--tolerance is negative");
  const bool by_design = lower_case(options.text("expect-order")) == "auto";
  std::vector<Expectation> expectations;
  for (const std::string& norm : lower_case(wanted) == "all" ? norms : split_list(wanted)) {
    const double order = by_design ? automatic(lower_case(norm))
                                   : checked_double(options.positive("expect-order").value_or(0));
    expectations.push_back(
        {norm, order, checked_double(tolerance), by_design || options.text("at-least", "false") == "true"});
  }
  return expectations;
}

}  // namespace relaxcheck::detail
