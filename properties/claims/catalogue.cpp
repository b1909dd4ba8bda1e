#include "properties/claims/catalogue.hpp"

#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {

const std::vector<Claim>& catalogue() {
  static const std::vector<Claim> claims = [] {
    Claims all;
    for (const auto file : {jin_xin_theorem_4_1,
                            jin_xin_theorem_4_2,
                            jin_xin_scheme_remarks,
                            jin_xin_relaxed_limit,
                            jin_xin_chapman_enskog,
                            jin_xin_chapman_enskog_systems,
                            jin_xin_splitting_scheme,
                            jin_xin_euler_lw_order,
                            jin_xin_proposition_2_1,
                            jin_xin_proposition_2_2,
                            jin_xin_symmetric_systems,
                            jin_xin_lemma_a_1,
                            jin_xin_majda_pego,
                            jin_xin_remark_2_11,
                            jin_xin_theorem_4_1_multi_d,
                            jin_xin_condition_2_5,
                            jin_xin_condition_2_19,
                            jin_xin_boundary_layer,
                            tang_1_theorem_1,
                            tang_1_theorem_2,
                            tang_1_convexity,
                            tang_1_equilibrium_entropy,
                            tang_1_identity_5_11,
                            tang_1_theorem_3,
                            tang_1_theorem_4,
                            tang_1_theorem_5,
                            tang_1_relaxed_limit,
                            tang_1_orders,
                            tang_2_tvd_remark,
                            tang_2_splitting_scheme,
                            tang_2_method_1,
                            tang_2_monotone_plane,
                            tang_wu_fully_discrete_entropy,
                            varying_speed,
                            scalar_orders,
                            source_term,
                            imex_pairs,
                            conservation_form,
                            monotone_theory,
                            named_limiters,
                            arithmetic,
                            system_invariants,
                            system_properties,
                            positivity_of_slopes,
                            system_orders,
                            high_orders,
                            suliciu_and_hancock,
                            riemann_problems,
                            grid_orders,
                            solver_equals_reference,
                            solver_threads,
                            solver_user_system,
                            solver_formulas,
                            solver_numbers,
                            solver_entropies,
                            solver_refusals}) {
      for (Claim& claim : file()) all.push_back(std::move(claim));
    }
    return all;
  }();
  return claims;
}

std::vector<Claim> select_claims(const std::vector<Claim>& claims, const std::vector<std::string>& patterns) {
  std::vector<std::string> ids;
  for (const Claim& claim : claims) ids.push_back(claim.id);
  std::vector<Claim> selected;
  for (const std::size_t index : select_by_patterns(patterns, ids, "claim"))
    selected.push_back(claims[index]);
  return selected;
}

}  // namespace relaxcheck::detail
