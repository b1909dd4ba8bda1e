#include "properties/proofs/fluids/positivity.hpp"

#include "solver/detail/formula/evaluate.hpp"
#include "solver/detail/schemes/numerical_flux.hpp"

namespace relaxcheck::detail {
namespace {

// For each of the states whose sum a face gives a cell, what keeps it admissible unless it is negative.
using Margins = std::vector<std::vector<Rational>>;

// Z3's terms for the rational functions. The conditions on a face must hold with its two cells' waves within
// the speed, and lambda within the Courant number, if that is above 0.
class FaceTerms {
  using enum TwoStates::Unknown;

 public:
  FaceTerms(const TwoStates& states, const Exact& courant) : unknowns_(question.fresh("x", first_named)) {
    for (const std::size_t n :
         {+root_of_parameter, +root_of_density, root_of_density + 1, +sound, sound + 1, +step_ratio})
      question.assume_positive(unknowns_[n]);
    if (states.has_energy()) question.assume_positive(unknowns_[root_of_parameter] - Symbolic(1));
    if (const std::optional<Exact>& fixed = states.fixed_parameter()) {
      assume_equal(square(unknowns_[root_of_parameter]), Symbolic(*fixed));
    }
    if (courant > 0) question.assume_at_most(unknowns_[step_ratio] * unknowns_[speed], Symbolic(courant));
    for (std::size_t side = 0; side < 2; ++side) {
      for (const Symbolic& flow : {unknowns_[velocity + side], -unknowns_[velocity + side]})
        question.assume_at_most(flow + unknowns_[sound + side], unknowns_[speed]);
    }
    for (const auto& [operation, operands] : states.named()) {
      const Symbolic first = of(operands[0]);
      if (operation == Operation::sqrt) question.require_at_most(Symbolic(0), first);
      unknowns_.push_back(operation == Operation::max ? question.fresh("max") : root_of(first, unknowns_[0]));
      if (operation == Operation::max) assume_equal(unknowns_.back(), max(first, of(operands[1])));
    }
  }

  // Where its branch is taken, no divisor is zero, no margin is below zero, and in one of the states each is
  // above.
  void require_margins(const TwoStates::Branch& branch, const Margins& margins) {
    const auto require_where_taken = [&](Symbolic value) {
      for (const auto& [choice, above] : branch.choices)
        value = above ? pick(Symbolic(0) < sign_of(choice), value, Symbolic(0))
                      : pick(Symbolic(0) < sign_of(choice), Symbolic(0), value);
      question.require_at_most(Symbolic(0), value);
    };
    for (const Rational& divisor : branch.divisors) require_where_taken(abs(sign_of(divisor)) - Symbolic(1));
    Symbolic best(0);
    for (const std::vector<Rational>& of_a_state : margins) {
      Symbolic least(1);
      for (const Rational& margin : of_a_state) {
        require_where_taken(sign_of(margin));
        least = min(least, sign_of(margin));
      }
      best = max(best, least);
    }
    require_where_taken(best - Symbolic(1));
  }

  Question question;

 private:
  void assume_equal(const Symbolic& a, const Symbolic& b) {
    question.assume_at_most(a, b);
    question.assume_at_most(b, a);
  }

  // By the signs of its factors, which Z3 finds far easier than a quotient. It is -1/2 at a pole, which no
  // requirement accepts.
  Symbolic sign_of(const Rational& value) const {
    if (value.is_zero()) return Symbolic(0);
    const Polynomial::Factors factors = (value.top() * value.bottom()).factors();
    Symbolic sign(factors.constant > 0 ? 1 : -1);
    for (const auto& [factor, power] : factors.parts) {
      const Symbolic term = of(factor);
      sign = pick(term == Symbolic(0), Symbolic(0),
                  power % 2 == 0 ? sign : pick(term < Symbolic(0), -sign, sign));
    }
    for (const auto& [factor, power] : value.bottom().factors().parts)
      sign = pick(of(factor) == Symbolic(0), Symbolic(ratio(-1, 2)), sign);
    return sign;
  }

  Symbolic of(const Rational& value) const { return of(value.top()) / of(value.bottom()); }
  Symbolic of(const Polynomial& value) const {
    Symbolic sum;
    for (const auto& [coefficient, powers] : value.terms()) {
      Symbolic term(coefficient);
      for (std::size_t n = 0; n < unknowns_.size(); ++n)
        term = powers.at(n) > 0 ? term * whole_power(unknowns_[n], powers[n]) : term;
      sum = sum + term;
    }
    return sum;
  }

  Symbols unknowns_;
};

// The a and the b, from the first two components. None unless they fit the last.
std::optional<std::array<Rational, 2>> weights_of(const TwoStates& states, const FluidState& flux) {
  FluidState along_a, along_b, target;
  for (std::size_t c = 0; c < flux.size(); ++c) {
    along_a.push_back(states.flux(0)[c] - states.flux(1)[c]);
    along_b.push_back(states.conserved(0)[c] - states.conserved(1)[c]);
    target.push_back(flux[c] - states.flux(1)[c]);
  }
  const auto cross = [](const FluidState& x, const FluidState& y) { return x[0] * y[1] - x[1] * y[0]; };
  const Rational a = cross(target, along_b) / cross(along_a, along_b);
  const Rational b = cross(along_a, target) / cross(along_a, along_b);
  return states.is_zero(a * along_a.back() + b * along_b.back() - target.back())
             ? std::optional(std::array{a, b})
             : std::nullopt;
}

// At least the root of (gamma - 1) / (2 gamma), which the lemma needs.
Exact kappa_for(const std::optional<Exact>& gamma) {
  Exact kappa = ratio(3, 4);
  for (Exact step = ratio(1, 2); gamma && step > power_of(2, -30); step /= 2) {
    if (step < kappa && 2 * *gamma * square(Exact(kappa - step)) >= *gamma - 1) kappa -= step;
  }
  return kappa;
}

}  // namespace

// Each face gives the cell on each side half of that cell's state, less lambda times what the flux takes
// beyond half of the cell's own flux. The two faces of a cell add up to its new state.
std::vector<Question> positivity_questions(TwoStates& states, const Program& numerical_flux,
                                           const Exact& courant) {
  using enum TwoStates::Unknown;
  const std::vector<TwoStates::Branch> branches = states.branches(numerical_flux, {{0, 1}});
  for (const TwoStates::Named& named : states.named()) {
    if (named.operation != Operation::max && named.operation != Operation::sqrt) return {};
  }
  // Without lambda in the flux, a shorter step lies between the longest and no step.
  const bool has_lambda = numerical_flux.uses_variable(two_point_ratio);
  const Rational lambda =
      has_lambda ? Rational::variable(step_ratio) : Rational(courant) / Rational::variable(speed);
  const Rational half(ratio(1, 2));
  const Rational kappa(states.has_energy() ? kappa_for(states.fixed_parameter()) : Exact(0));
  const auto margins = [&](std::size_t side, const Rational& w, const Rational& t) {
    const Rational share = w + t * Rational::variable(velocity + side);
    const Rational spread = t * kappa * Rational::variable(sound + side);
    return spread.is_zero() ? std::vector{share} : std::vector{share - spread, share + spread};
  };
  FaceTerms by_weights(states, has_lambda ? courant : Exact(0));
  FaceTerms by_depth(states, has_lambda ? courant : Exact(0));
  bool has_weights = true;
  for (const TwoStates::Branch& branch : branches) {
    const auto weights = weights_of(states, branch.fluxes[0]);
    has_weights = has_weights && weights;
    for (std::size_t side = 0; side < 2; ++side) {
      const Rational out(side == 0 ? 1 : -1);
      if (!states.has_energy())
        by_depth.require_margins(branch,
                                 {{half * states.conserved(side)[0] -
                                   lambda * out * (branch.fluxes[0][0] - half * states.flux(side)[0])}});
      if (!weights) continue;
      const auto& [a, b] = *weights;
      const Rational own_share = side == 0 ? a : Rational(1) - a;
      by_weights.require_margins(branch, {margins(side, half / lambda - b, out * (half - own_share)),
                                          margins(1 - side, b, out * (own_share - Rational(1)))});
    }
  }
  std::vector<Question> questions;
  if (has_weights) questions.push_back(by_weights.question);
  if (!states.has_energy()) questions.push_back(by_depth.question);
  return questions;
}

}  // namespace relaxcheck::detail
