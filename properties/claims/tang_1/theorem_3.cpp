// Tang I, Theorem 3: which face values give the semi-discrete entropy inequality.
#include "properties/claims/families/entropy_pairs.hpp"

namespace relaxcheck::detail {
namespace {

// (5.12): the face's v + cu lies beyond the left cell's, seen from the right cell, and v - cu the other way.
bool meets_5_12(const FaceCase& input) {
  const std::size_t cells = input.u.size();
  const Exact& c = input.speed;
  for (const int sign : {1, -1}) {
    const std::vector<Exact> w = wave_values(input.u, input.v, sign * c);
    for (std::size_t j = 0; j < cells; ++j) {
      const Exact face = input.face_v[j] + sign * c * input.face_u[j];
      const Exact& left = w[(j + cells - 1) % cells];
      if ((w[j] - left) * (sign > 0 ? Exact(face - left) : Exact(w[j] - face)) > 0) return false;
    }
  }
  return true;
}

// `reach` of 0 is the upwind face; above 0 the face lies further out, and below 0 between the cells.
void set_faces(FaceCase& input, const std::function<Exact()>& reach) {
  const std::vector<Exact> plus = wave_values(input.u, input.v, input.speed);
  const std::vector<Exact> minus = wave_values(input.u, input.v, -input.speed);
  std::vector<Exact> face_u;
  std::vector<Exact> face_v;
  for (std::size_t j = 0; j < plus.size(); ++j) {
    const std::size_t left = (j + plus.size() - 1) % plus.size();
    const Exact rightward = plus[left] + reach() * (plus[left] - plus[j]);
    const Exact leftward = minus[j] + reach() * (minus[j] - minus[left]);
    face_u.push_back((rightward - leftward) / (2 * input.speed));
    face_v.push_back((rightward + leftward) / 2);
  }
  input.face_u = face_u;
  input.face_v = face_v;
}

Claim face_values_give_entropy() {
  return ClaimOn<FaceCase>{
      .id = "tang-1.thm-3",
      .source = "Tang I, Theorem 3",
      .statement = "Any face values that meet (5.12) give the semi-discrete entropy inequality.",
      .hypotheses = {convex_entropy<FaceCase>(),
                     {.text = "(5.12): a face's $v + cu$ is not on the right cell's side of the left cell's, "
                              "and likewise for $v − cu$ with the sides exchanged",
                      .holds = meets_5_12,
                      .name = "face-values",
                      .drop = [](FaceCase& input,
                                 Draw& draw) { set_faces(input, [&] { return draw.fraction(-4, 1, 4); }); }}},
      .conclusion = semi_discrete_entropy_at_faces(),
      .generate = [](Draw& draw) {
        const LineCase line = draw_entropy_case(draw, {}, 1);
        FaceCase input{.speed = line.speed, .u = line.u, .v = line.v, .g = line.g, .h = line.h};
        set_faces(input, [&] { return draw.one_in(2) ? Exact(0) : draw.fraction(0, 8, 4); });
        return input;
      }};
}

}  // namespace

Claims tang_1_theorem_3() { return {face_values_give_entropy()}; }

}  // namespace relaxcheck::detail
