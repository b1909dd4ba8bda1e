#include "verification/convergence/expectations.hpp"

#include <numeric>

#include "solver/detail/text/names.hpp"
#include "verification/convergence/order_conditions.hpp"
#include "verification/settings/remedies.hpp"

namespace relaxcheck::detail {

namespace {

Exact weighted(const std::vector<Exact>& row, const std::vector<Exact>& values) {
  return std::inner_product(row.begin(), row.end(), values.begin(), Exact(0));
}

// Of u, up to 3, by the order conditions of Pareschi and Russo 2005. The two of second order that couple the
// tableaux count in their sum only: the data are in equilibrium and the source leaves u alone, so their
// difference does not add up over the steps.
double order_in_time(const ImexPair& pair, bool resolved_source) {
  const std::vector<Exact>& b = pair.transport.back();
  const std::vector<Exact>& source_b = pair.source.back();
  const std::vector<Exact> c = stage_times(pair.transport);
  const std::vector<Exact> source_c = stage_times(pair.source);
  const auto is_one = [&](const Exact& sum) { return abs(sum - 1) <= 2 * pair.slack; };
  if (!is_one(2 * weighted(b, c))) return 1;
  if (resolved_source &&
      (!is_one(2 * weighted(source_b, source_c)) || !is_one(weighted(b, source_c) + weighted(source_b, c))))
    return 1;
  return order_of(order_conditions(pair), resolved_source ? Coupling::any : Coupling::explicit_only) >= 3 ? 3
                                                                                                          : 2;
}

}  // namespace

double design_order(const Method& method, const std::string& parameter, const std::string& norm,
                    const Regime& regime) {
  if (parameter == "epsilon") return 1;
  if (method.numerical_flux)
    throw InputError(advised("a numerical flux has no known order", remedy::give_order));
  const double in_time = order_in_time(method.time_scheme()->pair, method.relaxing() && !regime.stiff);
  if (parameter == "dt") return in_time;
  if (method.limiter.wide()) {
    // The widths and the normals of a mapped grid are of second order, and the central damping goes as h /
    // dt.
    const double in_space = regime.uniform_grid ? static_cast<double>(2 * method.limiter.reach() - 1) : 2;
    return std::min(in_time * regime.dt_power,
                    in_space - (method.scheme == FaceScheme::upwind ? 0 : regime.dt_power - 1));
  }
  // euler-lw leaves the viscosity dt (a - f'^2) / 2.
  const bool undamped = regime.undamped && !method.is_central();
  if (method.stages() == 1 && method.time != TimeScheme::hancock &&
      !(undamped && method.time == TimeScheme::euler_lw))
    return 1;
  if (method.first_order()) return 1;
  // Undamped, superbee squares off a wave that has crossed some thousand cells. These are the measured dips.
  if (undamped && method.time != TimeScheme::euler_lw && method.limiter.kind == kind_of<Superbee>)
    return norm == "l1" ? 1.5 : norm == "l2" ? 1 : 0.75;
  // A limiter clips an extremum. If that leaves an error h^q over a width h^(2 - q), the order in L^p is
  // q + (2 - q)/p. Measured, q tends to 3/2 for van Leer's limiter, and 4/3 for the piecewise linear ones.
  const double clipped = method.limiter.kind == kind_of<VanLeer> ? 1.5 : 4.0 / 3;
  if (norm != "l1" && method.limiter.formula)
    throw InputError(advised("a limiter formula has an expected order in l1 only", remedy::give_order));
  return norm == "l1" ? 2 : norm == "l2" ? 1 + clipped / 2 : clipped;
}

double no_design_order(const std::string& /*norm*/) { throw InputError(remedy::no_design_order); }

std::vector<Expectation> expectations_of(const std::optional<OrderGate>& gate,
                                         const std::vector<std::string>& norms,
                                         const std::function<double(const std::string& norm)>& order_in) {
  if (!gate) return {};
  const bool has_l1 = std::find(norms.begin(), norms.end(), "l1") != norms.end();
  std::vector<std::string> wanted = gate->norms;
  if (wanted.empty()) wanted = has_l1 && !gate->every_norm ? std::vector<std::string>{"l1"} : norms;
  std::vector<Expectation> expectations;
  for (const std::string& norm : wanted) {
    expectations.push_back({.norm = norm,
                            .order = gate->order ? checked_double(*gate->order) : order_in(lower_case(norm)),
                            .tolerance = checked_double(gate->tolerance),
                            .at_least = !gate->order || gate->at_least});
  }
  return expectations;
}

}  // namespace relaxcheck::detail
