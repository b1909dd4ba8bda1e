// Just above a threshold hardly any random case fails, and the margin is flat around those that do not. So
// each restart finds a violation well above it, and follows that down: it lowers the Courant number as far as
// the case still fails, climbs to make the violation larger, and lowers it again.
#include "properties/engine/threshold.hpp"

#include "properties/engine/properties.hpp"
#include "properties/engine/search.hpp"
#include "solver/detail/parallel.hpp"

namespace relaxcheck::detail {
namespace {

constexpr long notches_per_unit = 128;
constexpr long highest_notch = 4 * notches_per_unit;

class Descent {
 public:
  Descent(const Claim& claim, const Subject& subject, const rc::Random& random)
      : claim_(claim), subject_(subject), draw_(random, {}) {}

  void run() {
    constexpr std::size_t climb_steps = 160;
    constexpr int patience = 3;
    if (!find_start()) return;
    for (int stalled = 0; stalled < patience && notch > 1;) {
      witness = climb(claim_, at(notch), subject_, draw_, climb_steps, false);
      cases += climb_steps;
      stalled = lower() ? 0 : stalled + 1;
    }
    witness = at(notch);
    // Only a confirmed violation counts; the same case fails by more a notch higher.
    while (notch <= highest_notch &&
           !claim_.judge(witness, claim_.confirming_precision(subject_), subject_).violated)
      witness = at(++notch);
  }

  Case witness;
  long notch = highest_notch + 1;
  std::size_t cases = 0;

 private:
  Case at(long candidate) const {
    Case input = witness;
    input.numbers["courant"] = ratio(candidate, notches_per_unit);
    return input;
  }

  bool fails_at(long candidate) {
    ++cases;
    const std::optional<Outcome> outcome = probe(claim_, at(candidate), subject_);
    return outcome && outcome->violated;
  }

  // From low Courant numbers upwards, since a violation far above the threshold may be of another kind.
  bool find_start() {
    constexpr int draws = 40;
    for (const long candidate : {16L, 48L, 72L, 88L, 104L, 128L, 160L, 256L, highest_notch}) {
      for (int attempt = 0; attempt < draws; ++attempt) {
        witness = claim_.generate(draw_);
        if (!fails_at(candidate)) continue;
        notch = candidate;
        lower();
        return true;
      }
    }
    return false;
  }

  bool lower() {
    if (notch == 1 || !fails_at(notch - 1)) return false;
    --notch;
    for (long holds = 0; notch - holds > 1;) {
      const long middle = (holds + notch) / 2;
      (fails_at(middle) ? notch : holds) = middle;
    }
    return true;
  }

  const Claim& claim_;
  const Subject& subject_;
  Draw draw_;
};

}  // namespace

Threshold find_threshold(const std::string& property, const Options& options, const Subject& subject,
                         const ThresholdSearch& search) {
  const bool own_scheme = subject.own_precision.has_value();
  std::vector<Claim> claims;
  for (const std::string& flux : options.has("flux") || own_scheme
                                     ? std::vector{options.text("flux")}
                                     : std::vector<std::string>{"advection", "burgers", "cubic"}) {
    claims.push_back(Configuration(flux.empty() ? options : options.with({{"flux", flux}}), own_scheme)
                         .property(property));
  }
  if (!bare_property(property).conclusion.is_algebraic()) {
    throw InputError(property +
                     " is about a limit; threshold takes conservation, max-principle, tvd, monotone, "
                     "l1-contraction or entropy");
  }
  std::vector<Descent> descents;
  descents.reserve(search.restarts);
  for (std::size_t n = 0; n < search.restarts; ++n)
    descents.emplace_back(claims[n % claims.size()], subject, random_stream(search.seed, "threshold", 0, n));
  in_parallel(descents.size(), search.threads, [&](std::size_t n) { descents[n].run(); });

  Threshold threshold{claims.front().id};
  std::size_t best = 0;
  for (std::size_t n = 0; n < descents.size(); ++n) {
    threshold.cases += descents[n].cases;
    if (descents[n].notch < descents[best].notch) best = n;
  }
  const auto notch = static_cast<double>(descents[best].notch);
  threshold.holds_up_to = (notch - 1) / notches_per_unit;
  if (notch > highest_notch) return threshold;
  threshold.fails_at = notch / notches_per_unit;
  threshold.counterexample = make_counterexample(claims[best % claims.size()], descents[best].witness,
                                                 Precision::double_precision, subject);
  return threshold;
}

}  // namespace relaxcheck::detail
