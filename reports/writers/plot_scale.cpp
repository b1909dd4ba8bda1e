#include "reports/writers/plot_scale.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "reports/writers/text.hpp"

namespace relaxcheck::detail {

PlotScale::PlotScale(const Figure& figure, std::size_t coordinate)
    : axis_(coordinate == 0 ? figure.x : figure.y) {
  std::vector<double> seen;
  const auto include = [&](double value) {
    if (std::abs(units(value)) < 1e300) seen.push_back(units(value));
  };
  for (const double end : axis_.range) include(end);
  const bool fitted = seen.empty();
  for (const Series& series : figure.series) {
    if (!fitted || series.stroke == Stroke::region) continue;
    for (const Path& path : series.paths) {
      for (std::size_t i = coordinate; i < path.size(); i += 2) include(path[i]);
    }
  }
  if (seen.empty()) return;
  low_ = *std::min_element(seen.begin(), seen.end());
  high_ = *std::max_element(seen.begin(), seen.end());
  const double size = std::max(std::abs(low_), std::abs(high_));
  double margin = fitted && !figure.equal_scales ? span() * 0.07 : 0;
  if (span() <= 1e-12 * size + 1e-300) margin = size > 1e-300 ? size / 10 : 1;
  low_ -= margin;
  high_ += margin;
  // Room for the reference slopes, which lie under the data.
  if (coordinate == 1 && fitted && !figure.slopes.empty()) low_ -= span() * 0.15;
}

double PlotScale::units(double value) const { return axis_.logarithmic ? std::log10(value) : value; }

void PlotScale::place(double from, double to) {
  from_ = from;
  to_ = to;
}

std::vector<Tick> PlotScale::decade_ticks() const {
  std::vector<Tick> ticks;
  const auto step = static_cast<int>(std::ceil(span() / 6));
  const std::vector<int> multiples = span() < 0.8   ? std::vector{1, 2, 3, 5, 7}
                                     : span() < 1.9 ? std::vector{1, 2, 5}
                                                    : std::vector{1};
  for (int decade = static_cast<int>(std::floor(low_ / step)) * step; decade <= high_; decade += step) {
    for (const int multiple : multiples) {
      const double position = decade + std::log10(multiple);
      if (position < low_ || position > high_) continue;
      ticks.push_back({position, std::max(-low_, high_) < 3.5
                                     ? fmt::format("{:g}", multiple * std::pow(10.0, decade))
                                     : fmt::format(R"({}10<tspan dy="-5" font-size="10">{}{}</tspan>)",
                                                   multiple == 1 ? "" : fmt::format("{}·", multiple),
                                                   decade < 0 ? "−" : "", std::abs(decade))});
    }
  }
  return ticks;
}

std::vector<Tick> PlotScale::ticks() const {
  std::vector<Tick> ticks;
  for (const std::string& name : axis_.categories) {
    ticks.push_back({static_cast<double>(ticks.size()), escape_markup(name)});
  }
  if (!ticks.empty()) return ticks;
  if (axis_.logarithmic) return decade_ticks();
  const double rough = span() / std::clamp(std::abs(to_ - from_) / 50, 3.0, 8.0);
  const double decade = std::pow(10.0, std::floor(std::log10(rough)));
  const double step = decade * (rough <= decade ? 1 : rough <= 2 * decade ? 2 : rough <= 5 * decade ? 5 : 10);
  const double first = std::ceil(low_ / step - 1e-9);
  for (int n = 0; n <= 10 && (first + n) * step <= high_ + 1e-9 * step; ++n) {
    ticks.push_back({(first + n) * step, fmt::format("{:.6g}", (first + n) * step + 0.0)});
  }
  return ticks;
}

std::string colour_of(double share) {
  if (!std::isfinite(share)) return "#b3261e";
  constexpr std::array<std::array<double, 3>, 3> stops{{{255, 250, 205}, {70, 170, 175}, {20, 40, 110}}};
  const std::size_t low = share < 0.5 ? 0 : 1;
  const double along = 2 * share - static_cast<double>(low);
  const auto mixed = [&](std::size_t c) {
    return std::lround(std::lerp(stops[low][c], stops[low + 1][c], along));
  };
  return fmt::format("#{:02x}{:02x}{:02x}", mixed(0), mixed(1), mixed(2));
}

}  // namespace relaxcheck::detail
