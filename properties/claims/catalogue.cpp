#include "properties/claims/catalogue.hpp"

#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {

const std::vector<Claim>& catalogue() {
  static const std::vector<Claim> claims = [] {
    Claims all;
    add_upwind_theorems(all);
    add_central_theorems(all);
    add_entropy_theorems(all);
    add_muscl_entropy_claims(all);
    add_relaxation_claims(all);
    add_time_scheme_claims(all);
    add_order_claims(all);
    add_scheme_properties(all);
    add_implementation_claims(all);
    add_dissipation_claims(all);
    add_multidimensional_monotonicity(all);
    add_system_claims(all);
    add_system_order_claims(all);
    const std::vector<std::string> groups{"jin-xin", "tang-1", "tang-2", "tang-wu",
                                          "order",   "scheme", "system"};
    const auto group = [&](const Claim& claim) {
      return std::find(groups.begin(), groups.end(), claim.id.substr(0, claim.id.find('.')));
    };
    std::stable_sort(all.begin(), all.end(),
                     [&](const Claim& a, const Claim& b) { return group(a) < group(b); });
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
