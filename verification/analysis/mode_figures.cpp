#include "verification/analysis/mode_figures.hpp"

#include <numbers>

namespace relaxcheck::detail {

std::vector<Figure> mode_figures(const Linearisation& linear, const Exact& courant, const Exact& slope) {
  constexpr int points = 128;
  const std::string at = "At ν = " + brief(courant) + ", for the mode exp(iθx/Δx). The exact solution has 1.";
  const PlotAxis angle{.label = "θ/π", .range = {0, 1}};
  Figure dissipation{"dissipation", "Dissipation", at, angle, {"|g|"}};
  Figure dispersion{"dispersion", "Dispersion", at, angle, {"phase speed over f′"}};
  for (const auto& [where, general] : linear.sides) {
    const AmplificationFactor factor = general.with(courant_variable, courant);
    std::array<Path, 3> paths;
    std::complex<double> slow = 1;
    double phase = 0;
    for (int n = 1; n < points; ++n) {
      const double theta = std::numbers::pi * n / points;
      const std::complex<double> trace = factor.trace.at(theta);
      const std::complex<double> root = std::sqrt(trace * trace - 4.0 * factor.determinant.at(theta));
      std::array pair{(trace + root) / 2.0, (trace - root) / 2.0};
      std::ranges::sort(pair, {}, [&](const std::complex<double>& g) { return std::abs(g - slow); });
      if (factor.determinant.terms.empty()) pair[0] = trace;
      phase += std::arg(pair[0] * std::conj(slow));
      slow = pair[0];
      const std::array values{std::abs(slow), std::abs(pair[1]),
                              -phase / (theta * to_double(Exact(courant * slope)))};
      for (std::size_t k = 0; k < paths.size(); ++k)
        paths[k].insert(paths[k].end(), {1.0 * n / points, values[k]});
    }
    const std::string label = where.empty() ? "the wave" : where;
    dissipation.series.push_back({label, Stroke::line, {paths[0]}});
    if (!factor.determinant.terms.empty())
      dissipation.series.push_back(
          {"relaxing mode" + (where.empty() ? "" : ", " + where), Stroke::dashed, {paths[1]}});
    dispersion.series.push_back({label, Stroke::line, {paths[2]}});
  }
  return slope == 0 ? std::vector{dissipation} : std::vector{dissipation, dispersion};
}

}  // namespace relaxcheck::detail
