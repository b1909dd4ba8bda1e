#include "properties/claims/lookup.hpp"

#include <map>

#include "properties/claims/catalogue.hpp"
#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {

namespace {

// The claims of the other properties have the property's name in their ids.
bool concludes(const Claim& claim, const std::string& property) {
  static const std::multimap<std::string, std::string> signs{{"tvd", "TV("},
                                                             {"tvd", "total variation"},
                                                             {"monotone", "is monotone"},
                                                             {"monotone", "stay in order"},
                                                             {"entropy", "Q_{j+1/2}"},
                                                             {"entropy", "Kruzhkov"}};
  const auto [first, last] = signs.equal_range(property);
  return std::any_of(first, last, [&](const auto& sign) {
    return claim.conclusion.text.find(sign.second) != std::string::npos;
  });
}

}  // namespace

std::vector<Claim> look_up_claims(const std::vector<Claim>& claims, const std::vector<std::string>& words) {
  std::vector<std::string> patterns;
  for (const std::string& word : words) {
    const std::size_t before = patterns.size();
    const bool is_pattern =
        word.empty() || std::any_of(claims.begin(), claims.end(),
                                    [&](const Claim& claim) { return matches_pattern(word, claim.id); });
    const std::string part = lower_case(word);
    for (const Claim& claim : claims) {
      if (!is_pattern && (concludes(claim, part) || matches_pattern('*' + part + '*', claim.id)))
        patterns.push_back(claim.id);
    }
    if (patterns.size() == before) patterns.push_back(word);
  }
  return select_claims(claims, patterns);
}

}  // namespace relaxcheck::detail
