#include "properties/proofs/proved_threshold.hpp"

namespace relaxcheck::detail {

namespace {

// The positive fraction with the least denominator, from `low` to below `high`.
Exact simplest_from(const Exact& low, const Exact& high) {
  for (long denominator = 1;; ++denominator) {
    Exact fraction = maximum(ceiling_of(low * denominator), Exact(1)) / denominator;
    if (fraction < high) return fraction;
  }
}

}  // namespace

void prove_threshold(Threshold& threshold, const ProofRequest& request) {
  constexpr int most_tries = 24;
  constexpr double most_seconds_just_above = 10;
  const Exact just = ratio(1, 1000);
  Exact low = to_exact(threshold.holds_up_to.value_or(0));
  threshold.proof = "the search found no Courant number at which it holds";
  if (low == 0) return;
  Exact high = threshold.fails_at ? to_exact(*threshold.fails_at) : Exact(low + just);
  bool high_is_refuted = threshold.fails_at.has_value();
  Exact retreat = ratio(1, 32);
  const auto ask = [&](const Exact& courant, double seconds) {
    ProofRequest here = request;
    here.courant = courant;
    here.timeout_seconds = seconds;
    const Proof proof = prove_property(here);
    if (proof.up_to) threshold.proved_up_to = to_text(courant);
    if (proof.up_to || threshold.proved_up_to.empty())
      threshold.proof = (proof.up_to ? "" : "at " + to_text(courant) + ", ") + proof.result.note;
    if (proof.result.counterexample) {
      threshold.counterexample = proof.result.counterexample;
      high = courant;
      high_is_refuted = true;
    }
    return proof.up_to                   ? Verdict::proved
           : proof.result.counterexample ? Verdict::refuted
                                         : Verdict::inconclusive;
  };
  for (int tries = 0; tries < most_tries && low + just / 2 < high; ++tries) {
    const Exact courant = simplest_from(low, high);
    const Verdict verdict = ask(courant, request.timeout_seconds);
    if (verdict == Verdict::inconclusive) break;
    if (verdict == Verdict::proved) {
      low = courant + just;
      if (low >= high ||
          ask(low, std::min(request.timeout_seconds, most_seconds_just_above)) != Verdict::proved)
        break;
    } else if (threshold.proved_up_to.empty()) {  // the search missed a violation, or tried fewer fluxes
      low = maximum(Exact(0), Exact(high - retreat));
      retreat *= 4;
    }
  }
  if (high_is_refuted && !threshold.proved_up_to.empty()) threshold.refuted_at = to_text(high);
}

}  // namespace relaxcheck::detail
