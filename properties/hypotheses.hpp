// Hypotheses that several scalar claims share. Each is checked on every case, whatever its generator meant.
#pragma once

#include "properties/claim.hpp"

namespace relaxcheck::detail {

enum class Slopes { none, limited, any };
enum class Stages { euler, euler_lw, two, euler_or_two };

/// The scheme that a theorem is about.
Hypothesis relaxed_scheme(FaceScheme scheme, Slopes slopes, Stages stages);
Hypothesis method_is(const std::string& text, const std::function<bool(const Method&)>& test);

Hypothesis subcharacteristic();
using Bound = std::function<Exact(const Case&)>;
/// On nu = c dt / dx.
Hypothesis courant_at_most(const std::string& text, const Bound& bound);
Hypothesis courant_at_most(const Exact& bound);
/// For a claim that is tested in a part of its range only.
Hypothesis courant_within(const Exact& low, const Exact& high);
/// On (dt / dx) sup |f'|.
Hypothesis wave_courant_at_most(const std::string& text, const Bound& bound);
Hypothesis sweby_region();
/// The formulas G and H are tried at 65 points, over the values of v + cu and v - cu.
Hypothesis convex_entropy();
Hypothesis ordered_states();
Hypothesis flux_among(const std::vector<std::string>& fluxes);
Hypothesis steps_at_most(const std::string& text, long most);
/// Upwind within its TVD bound, or first-order central with lambda sup |f'| <= beta <= 1.
Hypothesis within_stability_bound();

Hypothesis not_needed(Hypothesis hypothesis);
/// The same, but the sharpness study keeps it.
Hypothesis never_dropped(Hypothesis hypothesis);

/// The largest Courant number that within_stability_bound allows.
Exact stability_bound(const Method& method);

}  // namespace relaxcheck::detail
