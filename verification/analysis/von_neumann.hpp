// The Courant numbers at which no Fourier mode grows.
#pragma once

#include "verification/algebra/real_roots.hpp"
#include "verification/analysis/amplification_factor.hpp"

namespace relaxcheck::detail {

inline constexpr long largest_courant_tested = 64;

struct StabilityLimit {
  /// Every Courant number below it is stable, and some just above it are not. None if it is stable at the
  /// largest tested.
  std::optional<RealRoot> courant;
  /// If not, it rests on exact tests at every 1/32 and on bisection, which could miss a narrow unstable band.
  bool exact = true;
};

/// `about` linearises the scheme at a Courant number, with numbers for the other variables. Its coefficients
/// may be off by `noise`, and growth within that is excused. Throws NoExpansion at a kink.
StabilityLimit stability_limit(const std::function<Linearisation(const Exact& courant)>& about,
                               const Exact& noise);

/// The stretches of z in which the factor's magnitude is above 1. The last may have no end.
std::vector<std::array<std::optional<double>, 2>> unstable_bands(const Rational& retention,
                                                                 const Exact& noise);

}  // namespace relaxcheck::detail
