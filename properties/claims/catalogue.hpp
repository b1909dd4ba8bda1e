// Every claim that `verify` checks. A new family of claims is one file and one line in catalogue.cpp.
#pragma once

#include "properties/claim.hpp"

namespace relaxcheck::detail {

const std::vector<Claim>& catalogue();
/// Those whose ids match a pattern; all of them for none. Throws InputError if a pattern matches nothing.
std::vector<Claim> select_claims(const std::vector<Claim>& claims, const std::vector<std::string>& patterns);

using Claims = std::vector<Claim>;
void add_upwind_theorems(Claims& claims);
void add_central_theorems(Claims& claims);
void add_entropy_theorems(Claims& claims);
void add_muscl_entropy_claims(Claims& claims);
void add_relaxation_claims(Claims& claims);
void add_time_scheme_claims(Claims& claims);
void add_order_claims(Claims& claims);
void add_scheme_properties(Claims& claims);
void add_implementation_claims(Claims& claims);
void add_dissipation_claims(Claims& claims);
void add_multidimensional_monotonicity(Claims& claims);
void add_system_claims(Claims& claims);
void add_system_order_claims(Claims& claims);

/// The report's overviews.
std::vector<Figure> limiter_figures();
std::vector<Figure> threshold_figures();
std::vector<Figure> stability_figures();

/// Hypotheses that the properties of `check` share with the claims.
Hypothesis waves_stay_apart();
Hypothesis before_the_shock();
Hypothesis short_travel();

}  // namespace relaxcheck::detail
