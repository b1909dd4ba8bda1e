// The orders of a relaxed scheme, from the error of one step on smooth data that rise or fall.
#pragma once

#include "reports/records/analysis.hpp"
#include "verification/analysis/series_step.hpp"

namespace relaxcheck::detail {

/// The least over these schemes, which differ in their flux, and over data about the value `state` with each
/// sign of the slope and of the curvature. Coefficients may be off by `noise`.
FormalOrders formal_orders(const std::vector<SeriesScheme>& schemes, const Exact& state, const Exact& courant,
                           bool averages, const Exact& noise);

/// A polynomial with this slope at `state`, whose other derivatives there stand in no simple relation.
Formula generic_flux(const Exact& state, const Exact& slope);

}  // namespace relaxcheck::detail
