#include "verification/convergence/functional.hpp"

#include "verification/truth/roots.hpp"

namespace relaxcheck::detail {

namespace {

// Equation (3) with s = -1. Its absolute value is left out, since it would give an order to growing changes.
std::optional<double> oscillating_order(double coarse_ratio, double fine_ratio, double growth) {
  const auto mismatch = [&](const double& p) {
    return std::log1p(std::pow(coarse_ratio, p)) - std::log1p(std::pow(fine_ratio, -p)) - std::log(growth);
  };
  const double reach = 300 / std::log(std::max(coarse_ratio, fine_ratio));
  if (!(mismatch(0) < 0 && mismatch(reach) > 0)) return std::nullopt;
  return find_root<double>(mismatch, 0.0, reach, 1e-13);
}

std::optional<double> share_of(const High& part, const High& whole) {
  return whole == 0 ? std::nullopt : std::optional(to_double(magnitude(High(part / whole))));
}

void estimate_limit(const Sample& coarse, const Sample& middle, const Sample& fine, const High& floor,
                    FunctionalRow& row) {
  const High earlier = middle.value - coarse.value;
  const High latest = fine.value - middle.value;
  row.convergence = "unresolved";
  if (magnitude(earlier) <= floor && magnitude(latest) > floor) row.convergence = "absent";
  if (magnitude(earlier) <= floor || magnitude(latest) <= floor) return;
  const double refinement = to_double(High(middle.step / fine.step));
  const bool monotone = earlier * latest > 0;
  const std::optional<double> order = monotone
                                          ? order_from_differences({coarse.step, middle.step, fine.step},
                                                                   magnitude(earlier), magnitude(latest))
                                          : oscillating_order(to_double(High(coarse.step / middle.step)),
                                                              refinement, to_double(High(-earlier / latest)));
  row.convergence = !order || *order < least_order ? "absent" : monotone ? "monotone" : "oscillating";
  if (!order || *order < least_order) return;
  const High correction = latest / std::expm1(*order * std::log(refinement));  // (4)
  row.apparent_order = order;
  row.extrapolated = to_double(High(fine.value + correction));
  row.extrapolated_error = share_of(correction, fine.value + correction);  // (6)
  row.gci = roache_safety_factor * to_double(magnitude(correction));
  row.gci_relative = share_of(High(*row.gci), fine.value);  // (7)
}

std::string finding_of(const FunctionalRow& finest) {
  if (finest.convergence == "absent")
    return "the changes from grid to grid do not shrink, so there is no convergence, and no estimate";
  if (finest.convergence == "unresolved")
    return "the value did not change between the finest grids, which gives no order; print more digits, or "
           "take coarser grids";
  if (finest.convergence == "oscillating")
    return "the values oscillate, so the apparent order and the GCI are rough guides at best; add a grid";
  return "";
}

}  // namespace

Functional analyse_functional(const std::string& label, const std::vector<Sample>& samples, const High& floor,
                              const std::optional<Expectation>& expected) {
  Functional functional{label};
  bool too_close = false;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    FunctionalRow& row = functional.rows.emplace_back(
        FunctionalRow{samples[i].cells, to_double(samples[i].step), to_double(samples[i].value)});
    if (i > 0)
      row.relative_change = share_of(samples[i].value - samples[i - 1].value, samples[i].value);  // (5)
    if (i > 1) estimate_limit(samples[i - 2], samples[i - 1], samples[i], floor, row);
    too_close = too_close || (i > 0 && samples[i - 1].step < (least_ratio - 1e-9) * samples[i].step);
  }
  const FunctionalRow& finest = functional.rows.back();
  const std::string finding = finding_of(finest);
  std::vector<std::string>& notes = functional.notes;
  if (!finding.empty()) notes.push_back("On the three finest grids " + finding + '.');
  if (too_close) notes.emplace_back("Grids in a ratio below 1.3 are too close for a sound estimate.");
  if (finest.gci && !finest.gci_relative)
    notes.push_back("The finest value is zero, so the GCI is given in its units: " + brief(*finest.gci) +
                    '.');
  const std::optional<double>& before = functional.rows[samples.size() - 2].apparent_order;
  if (finding.empty() && samples.size() == 3)
    notes.emplace_back("Three grids cannot show whether they are asymptotic; a fourth can.");
  if (finding.empty() && samples.size() > 3 &&
      !(std::abs(before.value_or(-1) - finest.apparent_order.value_or(0)) <= settled_within))
    notes.emplace_back("The grids are not yet asymptotic: the last two rows do not agree on the order.");
  if (!expected) return functional;
  OrderCheck check{"apparent order",      expected->order, expected->tolerance,
                   finest.apparent_order, false,           finding};
  if (finding.empty()) compare_order(*expected, check);
  functional.checks.push_back(check);
  return functional;
}

}  // namespace relaxcheck::detail
