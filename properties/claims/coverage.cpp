#include "properties/claims/coverage.hpp"

#include "properties/claims/catalogue.hpp"
#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {

std::vector<std::string> theorem_notes(const LineCase& widest, const std::vector<Claim>& properties) {
  if (widest.method().local_speed)
    return {"The theorems are for one speed; the claims varying-speed.* say what carries over."};
  const bool upwind = widest.method().scheme == FaceScheme::upwind;
  const std::map<std::string, std::vector<std::string>> theorems{
      {"tvd", upwind ? std::vector<std::string>{"jin-xin.thm-4.2", "jin-xin.thm-4.2.lines",
                                                "jin-xin.thm-4.2.rk2", "scheme.l1-contraction"}
                     : std::vector<std::string>{"tang-1.thm-2.repaired", "scheme.l1-contraction"}},
      {"monotone", {upwind ? "jin-xin.thm-4.1" : "tang-1.thm-1", "scheme.l1-contraction"}},
      {"max-principle", {"scheme.max-principle"}},
      {"l1-contraction", {"scheme.l1-contraction"}},
      {"entropy", {"scheme.kruzhkov"}}};
  std::vector<std::string> notes;
  for (const Claim& property : properties) {
    if (!theorems.contains(property.id)) continue;
    // The nearest theorem is one about this very scheme, with the fewest other hypotheses missed.
    std::optional<std::tuple<bool, std::size_t, std::size_t, std::string>> nearest;
    std::size_t rank = 0;
    for (const std::string& id : theorems.at(property.id)) {
      const Claim theorem = select_claims(catalogue(), {id}).front();
      std::vector<std::string> missed;
      for (const Hypothesis& hypothesis : theorem.hypotheses) {
        if (!hypothesis.holds(widest)) missed.push_back(hypothesis.text);
      }
      const std::string name = id + " (" + theorem.source + ")";
      const auto candidate = std::tuple(!theorem.hypotheses.front().holds(widest), missed.size(), rank++,
                                        missed.empty() ? "covered by " + name
                                                       : "no theorem covers it; the nearest, " + name +
                                                             ", needs " + joined(missed, " and "));
      if (!nearest || candidate < *nearest) nearest = candidate;
    }
    if (nearest) notes.push_back(property.id + ": " + std::get<3>(*nearest));
    std::erase(notes.back(), '$');
  }
  return notes;
}

}  // namespace relaxcheck::detail
