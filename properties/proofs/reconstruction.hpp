// A wide numerical flux, taken apart as a two-point flux G of two reconstructed values. Osher 1985.
#pragma once

#include "properties/proofs/obligations.hpp"

namespace relaxcheck::detail {

struct Reconstruction {
  /// The values on the left and on the right of a face, as numerical fluxes.
  std::array<Formula, 2> values;
  /// With ul and ur for those values.
  Formula two_point;
  /// For each value: G changes by at most this many times c, for each unit that it does.
  std::array<int, 2> steepness{};
  /// Where that is shown.
  std::optional<Span> range;
};

/// None if the flux reads two cells only, or has no such form, or if G has lambda in it.
std::optional<Reconstruction> reconstruction_in(const Formula& numerical_flux);

/// That G rises with its left value and falls with its right one, within the steepness. The values are in the
/// scope's range.
void pose_monotone_two_point(Obligations& obligations, const Reconstruction& parts,
                             const SymbolicScheme& scheme);
/// That a stage of the scheme is in conservation form, with G of the two values.
void pose_stage_from_parts(Obligations& obligations, const Reconstruction& parts,
                           const SymbolicScheme& scheme);
/// The stage with any such G. It requires the values to be within the range.
StageMap with_any_monotone_flux(const Reconstruction& parts, const SymbolicScheme& scheme);

}  // namespace relaxcheck::detail
