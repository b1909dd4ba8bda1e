// Every claim that `verify` checks. A new file of claims is declared here and listed in catalogue.cpp.
#pragma once

#include "properties/claim.hpp"

namespace relaxcheck::detail {

const std::vector<Claim>& catalogue();
/// Those whose ids match a pattern; all of them for none. Throws InputError if a pattern matches nothing.
std::vector<Claim> select_claims(const std::vector<Claim>& claims, const std::vector<std::string>& patterns);

using Claims = std::vector<Claim>;

// One for each file of claims.
Claims jin_xin_theorem_4_1();
Claims jin_xin_theorem_4_2();
Claims jin_xin_relaxed_limit();
Claims jin_xin_chapman_enskog();
Claims jin_xin_splitting_scheme();
Claims jin_xin_euler_lw_order();
Claims jin_xin_proposition_2_1();
Claims jin_xin_proposition_2_2();
Claims jin_xin_lemma_a_1();
Claims jin_xin_symmetric_systems();
Claims jin_xin_chapman_enskog_systems();
Claims jin_xin_scheme_remarks();
Claims jin_xin_majda_pego();
Claims jin_xin_remark_2_11();
Claims jin_xin_theorem_4_1_multi_d();
Claims jin_xin_condition_2_5();
Claims jin_xin_condition_2_19();
Claims jin_xin_boundary_layer();
Claims tang_1_theorem_1();
Claims tang_1_theorem_2();
Claims tang_1_convexity();
Claims tang_1_equilibrium_entropy();
Claims tang_1_identity_5_11();
Claims tang_1_theorem_3();
Claims tang_1_theorem_4();
Claims tang_1_theorem_5();
Claims tang_1_relaxed_limit();
Claims tang_1_orders();
Claims tang_2_tvd_remark();
Claims tang_2_splitting_scheme();
Claims tang_2_method_1();
Claims tang_2_monotone_plane();
Claims tang_wu_fully_discrete_entropy();
Claims varying_speed();
Claims scalar_orders();
Claims source_term();
Claims imex_pairs();
Claims conservation_form();
Claims monotone_theory();
Claims named_limiters();
Claims arithmetic();
Claims system_invariants();
Claims system_properties();
Claims positivity_of_slopes();
Claims system_orders();
Claims high_orders();
Claims suliciu_and_hancock();
Claims riemann_problems();
Claims grid_orders();
Claims solver_equals_reference();
Claims solver_threads();
Claims solver_user_system();
Claims solver_formulas();
Claims solver_numbers();
Claims solver_entropies();
Claims solver_refusals();

}  // namespace relaxcheck::detail
