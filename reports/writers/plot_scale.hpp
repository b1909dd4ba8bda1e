// Maps one axis of a figure to pixels, and chooses its ticks.
#pragma once

#include "reports/records/figure.hpp"

namespace relaxcheck::detail {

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

}  // namespace relaxcheck::detail
