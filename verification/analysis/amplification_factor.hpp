// A step's response to a small change of smooth data, as a function of the Fourier mode.
#pragma once

#include <complex>
#include <map>

#include "verification/analysis/series_step.hpp"

namespace relaxcheck::detail {

/// The sum over j of a_j exp(i j theta), by j.
struct FourierSum {
  std::map<long, Rational> terms;

  friend FourierSum operator+(FourierSum a, const FourierSum& b);
  friend FourierSum operator*(const FourierSum& a, const FourierSum& b);
  friend FourierSum operator-(const FourierSum& a, const FourierSum& b) {
    return a + FourierSum{{{0, Rational(-1)}}} * b;
  }
  friend bool operator==(const FourierSum& a, const FourierSum& b) = default;

  FourierSum conjugate() const;
  FourierSum with(std::size_t variable, const Exact& value) const;
  /// With the cosine of theta as `place_variable`.
  Rational real_part() const;
  /// In h = i theta, with so many terms.
  PowerSeries series(std::size_t count) const;
  /// Its coefficients must be numbers.
  std::complex<double> at(double theta) const;
};

/// The factors g solve g^2 - trace g + determinant = 0. A relaxed scheme has one, and no determinant.
struct AmplificationFactor {
  FourierSum trace;
  FourierSum determinant;

  bool operator==(const AmplificationFactor&) const = default;
  AmplificationFactor with(std::size_t variable, const Exact& value) const {
    return {trace.with(variable, value), determinant.with(variable, value)};
  }
  /// The series of log g in h, for the g that is 1 on uniform data. Warming and Hyett 1974.
  PowerSeries logarithm(std::size_t count) const;
  /// The other g there.
  Rational retention() const { return trace.series(1)[0] - Rational(1); }
};

struct Linearisation {
  /// With each factor, the data that have it; nothing if all do. A kink gives several.
  std::vector<std::pair<std::string, AmplificationFactor>> sides;
  /// They hold for as long as none of these changes its sign.
  std::vector<Rational> assumed;
  Exact noise = 0;
  /// Whether the scheme chooses by differences of the data, as a limiter does.
  bool limited = false;

  /// It then has no `assumed`.
  Linearisation with(std::size_t variable, const Exact& value) const;
};

/// About data that pass through `state` with a slope, so that a limiter's r is near 1. `sample` has nu, z and
/// s. Throws NoExpansion if the response is not linear even on one side of a kink. Unless it is to
/// `look_for_kinks`, it takes one side for all.
Linearisation linearise(const SeriesScheme& scheme, const Exact& state, const std::array<Exact, 3>& sample,
                        bool look_for_kinks = true);

}  // namespace relaxcheck::detail
