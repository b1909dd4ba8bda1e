#include "properties/engine/sharpness.hpp"

namespace relaxcheck::detail {

std::vector<Claim> without_each_hypothesis(const std::vector<Claim>& claims) {
  std::vector<Claim> weakened;
  for (const Claim& claim : claims) {
    for (std::size_t h = 0; claim.expected == Verdict::holds && h < claim.hypotheses.size(); ++h) {
      const Hypothesis& dropped = claim.hypotheses[h];
      if (!dropped.drop) continue;
      Claim& variant = weakened.emplace_back(claim);
      variant.id += ".without-" + dropped.name;
      variant.expected = dropped.needed ? Verdict::refuted : Verdict::holds;
      variant.hypotheses[h] = {"it is not so that " + dropped.text,
                               [holds = dropped.holds](const Case& input) { return !holds(input); }};
      variant.generate = [generate = claim.generate, drop = dropped.drop](Draw& draw) {
        Case input = generate(draw);
        drop(input, draw);
        return input;
      };
      variant.examples.clear();
      variant.illustrate = nullptr;
    }
  }
  return weakened;
}

}  // namespace relaxcheck::detail
