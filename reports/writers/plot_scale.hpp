// Maps one axis of a figure to pixels, and chooses its ticks.
#pragma once

#include <algorithm>
#include <array>

#include "reports/records/figure.hpp"

namespace relaxcheck::detail {

/// Okabe and Ito's colours, which colour-blind readers can tell apart.
inline constexpr std::array series_colours{"#0072b2", "#d55e00", "#008a63", "#b3568c", "#333333", "#b07a00"};

struct Tick {
  double position;  // in the scale's own units
  std::string markup;
};

/// For a share from 0 to 1: from pale yellow through teal to dark blue, so that it also reads in grey. Red if
/// it is not finite.
std::string colour_of(double share);

/// Works in the logarithm to base 10 on a logarithmic axis.
class PlotScale {
 public:
  /// `coordinate` is 0 for x and 1 for y.
  PlotScale(const Figure& figure, std::size_t coordinate);

  /// Not finite for a value that the axis cannot show.
  double units(double value) const;
  double pixel(double position) const { return from_ + (position - low_) / span() * (to_ - from_); }
  double low() const { return low_; }
  double span() const { return high_ - low_; }
  void place(double from, double to);
  std::vector<Tick> ticks() const;

 private:
  std::vector<Tick> decade_ticks() const;

  const PlotAxis& axis_;
  double low_ = 0;
  double high_ = 1;
  double from_ = 0;
  double to_ = 1;
};

/// The two ends of a line of that slope, in the scales' units. Such lines fan out from the lower middle,
/// where a converging error leaves room.
inline std::array<double, 4> reference_line(double slope, const PlotScale& x, const PlotScale& y) {
  const double from_x = x.low() + 0.45 * x.span();
  const double from_y = y.low() + 0.04 * y.span();
  const double run = std::min(0.33 * x.span(), 0.4 * y.span() / slope);
  return {from_x, from_y, from_x + run, from_y + slope * run};
}

}  // namespace relaxcheck::detail
