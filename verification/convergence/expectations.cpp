#include "solver/detail/names.hpp"
#include "verification/convergence/study.hpp"

namespace relaxcheck::detail {

double design_order(const Method& method, const std::string& parameter, const std::string& norm) {
  if (parameter == "epsilon" || !method.two_stage()) return 1;
  if (parameter == "dt") return method.relaxing() && method.source_weights().gamma != -2 ? 1 : 2;
  if (method.first_order()) return 1;
  // A limiter clips an extremum. If that leaves an error h^q over a width h^(2 - q), the order in L^p is
  // q + (2 - q)/p. Measured, q tends to 3/2 for van Leer's limiter, and 4/3 for the piecewise linear ones.
  const double clipped = method.limiter.kind == LimiterKind::van_leer ? 1.5 : 4.0 / 3;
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
        {norm, order, checked_double(tolerance), options.text("at-least", "false") == "true"});
  }
  return expectations;
}

}  // namespace relaxcheck::detail
