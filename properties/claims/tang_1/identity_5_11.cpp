// Tang I, (5.1) to (5.3) and (5.11): the entropy pairs, and their production at a face as two integrals.
#include "properties/claims/families/entropy_pairs.hpp"
#include "properties/claims/tang_1/quartic_pairs.hpp"

namespace relaxcheck::detail {

namespace {

/// Two cells and any face between them. G and H have the coefficients of w to w^4.
struct QuarticFace {
  Exact speed;
  std::vector<Exact> u;
  std::vector<Exact> v;
  Exact face_u;
  Exact face_v;
  std::vector<Exact> g;
  std::vector<Exact> h;

  void fields(Fields& fields) {
    fields.positive("speed", speed);
    fields.required("u", u);
    fields.required("v", v);
    fields.required("face-u", face_u);
    fields.required("face-v", face_v);
    fields.required("g", g);
    fields.required("h", h);
    sized("u", u, 2);
    sized("v", v, 2);
    sized("g", g, 4);
    sized("h", h, 4);
  }
};

template <class T, class Remainders>
void check_identity(CaseChecker<T>& checker, const QuarticFace& input, const Remainders& remainders) {
  const QuarticPair<T> entropy{
      {from_exact<T>(input.g)}, {from_exact<T>(input.h)}, from_exact<T>(input.speed)};
  const T& c = entropy.c;
  const std::vector<T> u = from_exact<T>(std::vector{input.u[0], input.u[1], input.face_u});
  const std::vector<T> v = from_exact<T>(std::vector{input.v[0], input.v[1], input.face_v});
  const T reach = 2 + largest_magnitude(v) + c * (2 + largest_magnitude(u));
  const T size = c * square(T((1 + c) * square(reach))) *
                 (largest_magnitude(entropy.g.k) + largest_magnitude(entropy.h.k));
  const std::vector<T> rests = remainders(entropy, u, v);
  checker.equal("difference of the two sides", rests, std::vector<T>(rests.size(), T(0)), size, 8);
}

Claim identity_for_quartics(const Heading& heading, const ConclusionOn<QuarticFace>& conclusion) {
  return headed<QuarticFace>(
      heading,
      {.hypotheses = {{"$G$ and $H$ are polynomials of degree 4, not both zero",
                       [](const QuarticFace& input) {
                         return largest_magnitude(input.g) + largest_magnitude(input.h) > 0;
                       }}},
       .conclusion = conclusion,
       .generate =
           [](Draw& draw) {
             const auto some = [&](std::size_t count) {
               std::vector<Exact> values;
               while (values.size() < count) values.push_back(draw.fraction(-16, 16, 8));
               return values;
             };
             QuarticFace input{
                 draw.fraction(1, 12, 4), some(2), some(2), some(1)[0], some(1)[0], some(3), some(4)};
             input.g.push_back(draw.fraction(1, 8, 4));
             return input;
           },
       .counts = {500, 100}});
}

}  // namespace

Claims tang_1_identity_5_11() {
  return {
      identity_for_quartics(
          {.id = "tang-1.pair-5.3",
           .source = "Tang I, (5.1) to (5.3)",
           .statement = "For any $G$ and $H$, (5.3) is an entropy pair of the relaxation system."},
          ConclusionOn<QuarticFace>::algebraic(
              "$aη_v = q_u$, $η_u = q_v$, $η_{uu} = aη_{vv}$ and $q_{uu} = aq_{vv}$",
              []<class T>(CaseChecker<T>& checker, const QuarticFace& input) {
                check_identity(checker, input, remainders_of_5_1<T>);
              })),
      identity_for_quartics(
          {.id = "tang-1.identity-5.11",
           .source = "Tang I, (5.11)",
           .statement =
               "For any face values, the left side of (5.7) is the sum of two integrals of $G″$ and $H″$."},
          ConclusionOn<QuarticFace>::algebraic(
              "$Δx$ times the left side of (5.7) is $c∫(s − w^−_{j+1/2})H″ ds + c∫(w^+_{j+1/2} − t)G″ dt$",
              []<class T>(CaseChecker<T>& checker, const QuarticFace& input) {
                check_identity(checker, input, remainder_of_5_11<T>);
              }))};
}

}  // namespace relaxcheck::detail
