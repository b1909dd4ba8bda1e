#include "properties/proofs/algebraic_propositions.hpp"

#include "properties/claims/tang_1/quartic_pairs.hpp"
#include "solver/detail/schemes/faces.hpp"

namespace relaxcheck::detail {
namespace {

// So many symbols that are at least zero.
template <std::size_t count>
std::array<Symbolic, count> sizes(Question& question) {
  return tabulated<std::array<Symbolic, count>>([&](std::size_t /*n*/) {
    Symbolic size = question.fresh("s");
    question.assume_at_most(Symbolic(0), size);
    return size;
  });
}

// With Q, P and S for the sums of g x, b x^2 and g^2 / b: one more term keeps Q^2 <= S P. Here g is b t. For
// b = 1 this is Cauchy and Schwarz's inequality.
void pose_one_more_term(Obligations& o) {
  o.u = o.question.fresh("x", 3);
  const auto [q, x, t] = std::tie(o.u[0], o.u[1], o.u[2]);
  const auto [p, s, b] = sizes<3>(o.question);
  const Symbolic gain = s * square(x) + p * square(t) - Symbolic(2) * q * t * x;
  o.question.require_equal((s + b * square(t)) * (p + b * square(x)) - square(q + b * t * x),
                           s * p - square(q) + b * gain);
  o.question.assume_at_most(square(q), s * p);
  o.question.require_at_most(Symbolic(0), gain);
}

// At x = g / b the three sums are equal, so the form P - Q^2 is S (1 - S).
void pose_worst_vector(Obligations& o) {
  o.u = o.question.fresh("x", 2);
  const auto [g, b] = std::tie(o.u[0], o.u[1]);
  o.question.assume_positive(b);
  o.question.require_equal(g * (g / b), square(g) / b);
  o.question.require_equal(b * square(g / b), square(g) / b);
}

// In a basis of eigenvectors, one more component keeps |M y|^2 <= lambda^2 |y|^2.
void pose_one_more_eigenvalue(Obligations& o) {
  o.u = o.question.fresh("x", 2);
  const auto [eigenvalue, component] = std::tie(o.u[0], o.u[1]);
  const auto [radius, length, image] = sizes<3>(o.question);
  o.question.assume_at_most(abs(eigenvalue), radius);
  o.question.assume_at_most(image, square(radius) * length);
  o.question.require_at_most(image + square(eigenvalue * component),
                             square(radius) * (length + square(component)));
}

// Two vectors are no longer than p and r. Their product is then at most p r, and their sum no longer than p +
// r.
void pose_product_of_vectors(Obligations& o) {
  o.u = o.question.fresh("x", 2);
  const Symbolic& product = o.u[0];
  const auto [first, second, p, r] = sizes<4>(o.question);
  o.question.assume_at_most(square(product), first * second);
  o.question.assume_at_most(first, square(p));
  o.question.assume_at_most(second, square(r));
  o.question.require_at_most(product, p * r);
  o.question.require_at_most(first + Symbolic(2) * product + second, square(p + r));
}

template <class Remainders>
void require_no_remainder(Obligations& o, const Remainders& remainders) {
  o.u = o.question.fresh("u", 3);
  const QuarticPair<Symbolic> entropy{
      {o.question.fresh("g", 4)}, {o.question.fresh("h", 4)}, o.question.fresh("c")};
  for (const Symbolic& rest : remainders(entropy, o.u, o.question.fresh("v", 3)))
    o.question.require_equal(rest, Symbolic(0));
}

// A convex function, of which only the slopes at two places are met.
struct TwoSlopes {
  Symbolic first_place;
  Symbols slopes;

  Symbolic tangent(const Symbolic& w, const Symbolic& step) const {
    return step * slopes[w.is_same(first_place) ? 0 : 1];
  }
};

}  // namespace

std::vector<Pose> rank_one_questions() { return {pose_one_more_term, pose_worst_vector}; }

std::vector<Pose> dissipation_questions() {
  return {pose_one_more_eigenvalue, pose_one_more_term, pose_product_of_vectors};
}

void pose_pair_of_5_3(Obligations& o) { require_no_remainder(o, remainders_of_5_1<Symbolic>); }

void pose_identity_5_11(Obligations& o) { require_no_remainder(o, remainder_of_5_11<Symbolic>); }

void pose_source_takes_entropy(Obligations& o) {
  Question& question = o.question;
  o.u = question.fresh("x", 4);
  const auto [v, f, u, c] = std::tie(o.u[0], o.u[1], o.u[2], o.u[3]);
  const RelaxationEntropy<Symbolic, TwoSlopes> entropy{
      {f + c * u, question.fresh("g", 2)}, {f - c * u, question.fresh("h", 2)}, c};
  for (const Symbols& slopes : {entropy.g.slopes, entropy.h.slopes})
    question.assume_at_most(Symbolic(0), (slopes[1] - slopes[0]) * (v - f));
  const Symbolic at_equilibrium = entropy.change(u, f, Symbolic(0), Symbolic(1));
  question.assume_at_most(abs(at_equilibrium), Symbolic(0));
  question.require_at_most(Symbolic(0), entropy.change(u, v, Symbolic(0), v - f));
}

}  // namespace relaxcheck::detail
