// analyze: the formal order, the modified equation and the stability of a scheme; or the order conditions of
// a pair.
#include "cli/commands/command.hpp"
#include "cli/commands/one_scheme.hpp"
#include "cli/output/delivery.hpp"
#include "solver/detail/formula/named.hpp"
#include "verification/analysis/analysis.hpp"
#include "verification/evidence.hpp"
#include "verification/settings/trait_settings.hpp"

namespace relaxcheck::detail {
namespace {

constexpr Setting<Exact> state_setting{
    {"state", "U", "with --flux: the value of u to expand about; default {default}", "1"}, as_number};
constexpr Setting<Exact> width_setting{
    {"dx", "X", "with --epsilon: the cell width, which sets dt/epsilon; default {default}", "1/100"},
    as_positive};
constexpr Setting<std::size_t> least_order_setting{
    {"expect-order", "P", "fail unless the order is P or more"}, as_count<1, highest_formal_order>};

std::vector<Declaration> settings_of_space() {
  return {setting::numerical_flux,
          setting::scheme,
          setting::limiter,
          setting::beta,
          setting::flux.reworded("F", "one flux; by default any, and u for what is linear"),
          state_setting,
          setting::speed.reworded("C", "c; by default |f'|, or twice that with --epsilon"),
          setting::a,
          setting::cfl.reworded("X", "the Courant number for values and plots; default {default}"),
          setting::epsilon,
          width_setting,
          setting::dt.reworded("X", "with --epsilon: the time step, in place of --dx")};
}

AnalysisSpec analysis_from(const Options& options, const Method& method) {
  if (method.local_speed)
    throw InputError(
        "a speed at each face is a bound of f' over its cells, which has no series; give one --speed");
  options.refuse_both(setting::dt, width_setting);
  AnalysisSpec spec{method, options.get(setting::cfl)};
  if (options.has(setting::flux))
    std::tie(spec.flux, spec.state) =
        std::pair(parse_flux(options.text(setting::flux)), options.get(state_setting));
  if (const std::vector<Exact> squares = speeds_from(options, 1)[0]; !squares.empty())
    spec.speed = exact_root(squares[0]).value_or(to_exact(std::sqrt(to_double(squares[0]))));
  spec.dt = options.find(setting::dt, method.relaxing());
  spec.dx = options.get(width_setting, method.relaxing());
  return spec;
}

// A flux that was given is judged itself, on the values that the scheme holds.
void judge(Analysis& analysis, std::size_t expected, bool point_values) {
  const bool of_a_flux = !analysis.pair && !analysis.linear;
  const std::optional<std::size_t> found = !of_a_flux     ? analysis.order
                                           : point_values ? analysis.points->step
                                                          : analysis.averages->step;
  const std::size_t order = found.value_or(highest_formal_order + 1);
  OrderCheck check{.norm = "formal",
                   .expected = static_cast<double>(expected),
                   .tolerance = 0,
                   .observed = static_cast<double>(order),
                   .pass = order >= expected};
  const std::string on = analysis.pair  ? ""
                         : !of_a_flux   ? "on a linear flux "
                         : point_values ? "on point values "
                                        : "on cell averages ";
  check.reason = "the order " + on + "is " + (found ? "" : "at least ") + std::to_string(order) + ", and " +
                 std::to_string(expected) + " was expected";
  if (analysis.pair && !check.pass)
    check.reason += analysis.pair->first_failure
                        ? "; the condition " + analysis.pair->first_failure->condition + " fails"
                        : "; no condition above order 4 is checked";
  if (analysis.linear &&
      std::max(analysis.averages->step.value_or(order), analysis.points->step.value_or(order)) < expected &&
      check.pass)
    check.reason += "; other fluxes have a lower one, and --flux judges one of them";
  analysis.checks.push_back(check);
}

Exit run_analyze(const Invocation& invocation) {
  const Options& options = invocation.options;
  if (options.peek(setting::numerical_flux).find(';') != std::string::npos)
    throw InputError("analyze takes the numerical flux of a scalar law; prove takes that of a fluid");
  // Hancock's step is no tableau: it needs slopes.
  const bool pair_alone =
      lower_case(options.peek(setting::time)) != name_of(TimeScheme::hancock) &&
      (options.has(setting::time) || options.has(setting::alpha) || options.has(setting::tang_gamma)) &&
      std::ranges::none_of(settings_of_space(), [&](const Declaration& one) { return options.has(one); });
  const Method method = method_from(pair_alone ? options.with({{setting::epsilon, "1"}}) : options);
  const std::optional<AnalysisSpec> spec =
      pair_alone ? std::nullopt : std::optional(analysis_from(options, method));
  const std::optional<std::size_t> expected = options.find(least_order_setting);
  Delivery delivery(invocation);
  Report report;
  report.analysis = spec ? analyse_scheme(*spec) : analyse_pair(method.time_scheme()->pair);
  report.subject = pair_alone ? "The time scheme " + method.time_name() +
                                    " alone; --limiter or --numerical-flux adds a scheme in space"
                              : scheme_name(options) + name_of(method) +
                                    (method.is_central() ? ", beta " + to_text(method.beta) : "");
  if (expected)
    judge(*report.analysis, *expected,
          method.limiter.wide() || (spec && spec->flux && options.get(setting::point_values)));
  settle(report);
  delivery.begin();
  return delivery.deliver_new([&] { return report; });
}

}  // namespace

Command analyze_command() {
  return {"analyze",
          "Find a scheme's formal order, modified equation and stability limit, or a tableau's order",
          "",
          {{"The scheme in space", settings_of_space()},
           {"The scheme in time, which may be given alone",
            {setting::time.reworded("NAME", "{choices}, or a TOML file with a pair of tableaux"),
             setting::alpha, setting::tang_gamma}},
           {"Verdict",
            {least_order_setting,
             setting::point_values.reworded("", "with --flux: judge the order on values at the centres"),
             setting::case_file}},
           report_flags()},
          {"--numerical-flux 'f((ul+ur)/2 - lambda*(f(ur)-f(ul))/2)' --time euler --expect-order 2",
           "--limiter none --epsilon 1e-3 --out out", "--time examples/ars222.toml"},
          run_analyze};
}

}  // namespace relaxcheck::detail
