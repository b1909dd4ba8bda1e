// Jin and Xin 1995: the remarks on (3.17), on Theorem 4.1 and on Theorem 4.2 that are about one step.
#include "properties/claims/families/entropy_pairs.hpp"

namespace relaxcheck::detail {
namespace {

// The faces of a step's first stage, and u after the step.
template <class T>
std::pair<StageFaces<T>, std::vector<T>> recorded_step(CaseChecker<T>& checker, const LineCase& input,
                                                       T& size) {
  FaceRecorder<T> recorder(checker.kernels());
  Line<T> line(checker, input, &recorder);
  size = line.size_of(line.start_from(input));
  const std::vector<T> after = line.advance();
  return {recorder.take().front(), after};
}

HypothesisOn<LineCase> few_enough_cells() {
  return {"at most 256 cells", [](const LineCase& input) { return input.u.size() <= most_recorded_cells; }};
}

template <class T>
void check_3_10(CaseChecker<T>& checker, const LineCase& input) {
  T size(0);
  const auto [at, after] = recorded_step(checker, input, size);
  const T c = from_exact<T>(input.speed);
  const T lambda = from_exact<T>(input.dt() / input.dx());
  std::vector<T> face_u;
  std::vector<T> new_u;
  for (std::size_t j = 0, cells = after.size(); j < cells; ++j) {
    const auto [left, right] = std::pair((j + cells - 1) % cells, (j + 1) % cells);
    face_u.push_back((at.u[left] + at.u[j] - (at.v[j] - at.v[left]) / c) / 2);
    new_u.push_back(at.u[j] -
                    lambda * (at.v[right] - at.v[left] - c * (at.u[right] - 2 * at.u[j] + at.u[left])) / 2);
  }
  checker.equal("difference from u in (3.10)", after, new_u, size, 2);
  checker.equal("difference from u at a face in (3.9)", {at.face_u.begin(), at.face_u.end() - 1}, face_u,
                size, 2);
}

Claim no_slopes_give_first_order() {
  Method method = method_of(FaceScheme::upwind, "0*r", TimeScheme::euler);
  method.epsilon = 1;
  return LineClaim{
      .id = "jin-xin.zero-slopes",
      .source = "Jin and Xin 1995, remark (i) after (3.17)",
      .statement = "With slopes of zero, the relaxing MUSCL scheme (3.17) is the upwind scheme (3.10).",
      .hypotheses = {method_is("the relaxing upwind scheme, with forward Euler and $φ = 0$",
                               [](const Method& m) {
                                 return m.scheme == FaceScheme::upwind && m.relaxing() &&
                                        m.time == TimeScheme::euler && name_of(m.limiter) == "0*r";
                               }),
                     few_enough_cells()},
      .conclusion = LineConclusion::algebraic(
          "the new $u$ is that of (3.10), and the flux of $v$ that of (3.9)",
          []<class T>(CaseChecker<T>& checker, const LineCase& input) { check_3_10(checker, input); }),
      .generate =
          [=](Draw& draw) {
            LineCase input = draw_line(draw, method, draw.share());
            add_relaxation_state(input, draw);
            return input;
          },
      .counts = {300, 60}};
}

// A three-point step with the viscosity Q multiplies a sawtooth about its mean by 1 - 2Q. The upwind scheme
// has Q = nu.
Claim lax_friedrichs_is_most_dissipative() {
  return LineClaim{
      .id = "jin-xin.thm-4.1.most-dissipative",
      .source = "Jin and Xin 1995, Theorem 4.1, remark (iii), read for three-point schemes",
      .statement = "A three-point scheme with more viscosity than that of Lax and Friedrichs is unstable.",
      .hypotheses = {relaxed_scheme(FaceScheme::upwind, Slopes::none, Stages::euler),
                     courant_within(1, 2),
                     {"a sawtooth of four cells",
                      [](const LineCase& input) {
                        return input.u.size() == 4 && input.u[0] == input.u[2] && input.u[1] == input.u[3];
                      }}},
      .conclusion = LineConclusion::algebraic(
          "a step with $ν$ times that viscosity multiplies each jump by $1 − 2ν$",
          []<class T>(CaseChecker<T>& checker, const LineCase& input) {
            Line<T> line(checker, input);
            const std::vector<T> before = line.start_from(input);
            const std::vector<T> after = line.advance();
            checker.equal("error in the new jump", {after[1] - after[0]},
                          {from_exact<T>(1 - 2 * input.courant) * (before[1] - before[0])},
                          line.size_of(before), 2);
          }),
      .generate =
          [](Draw& draw) {
            LineCase input =
                draw_line(draw, method_of(FaceScheme::upwind, "none", TimeScheme::euler), 1 + draw.share());
            const Span range = input.range();
            input.u = {range[0], range[1], range[0], range[1]};
            return input;
          },
      .counts = {200, 50}};
}

// Lax and Wendroff 1960. With a test function, these make the error in the weak form at most nu dx TV(u)
// times the function's slope, in each step.
template <class T>
void check_weak_form(CaseChecker<T>& checker, const LineCase& input) {
  T size(0);
  const auto [at, after] = recorded_step(checker, input, size);
  const T c = from_exact<T>(input.speed);
  const T lambda = from_exact<T>(input.dt() / input.dx());
  const Evaluator<T> flux(input.flux());
  std::vector<T> conservative;
  for (std::size_t j = 0; j < after.size(); ++j) {
    conservative.push_back(at.u[j] - lambda * (at.face_v[j + 1] - at.face_v[j]));
    checker.at_most("distance of the flux after a cell from the cell's own",
                    magnitude(T(at.face_v[j + 1] - flux(at.u[j]))),
                    c * magnitude(T(at.u[(j + 1) % after.size()] - at.u[j])), T(c * size), 4, j);
  }
  checker.equal("difference from conservation form", after, conservative, size, 2);
}

Claim limits_are_weak_solutions() {
  return LineClaim{
      .id = "jin-xin.weak-limit",
      .source = "Jin and Xin 1995, Theorem 4.2, remark (i)",
      .statement =
          "The TVD scheme (4.11) meets the weak form of the law up to $Δx$ times the total variation.",
      .hypotheses = {relaxed_scheme(FaceScheme::upwind, Slopes::limited, Stages::euler_lw),
                     never_dropped(sweby_region()), never_dropped(subcharacteristic()),
                     never_dropped(courant_at_most(1)), few_enough_cells()},
      .conclusion = LineConclusion::algebraic(
          "the step is in conservation form, with $|F_{j+1/2} − f(u_j)| ≤ c|u_{j+1} − u_j|$",
          []<class T>(CaseChecker<T>& checker, const LineCase& input) { check_weak_form(checker, input); }),
      .generate =
          [](Draw& draw) {
            return draw_line(draw,
                             method_of(FaceScheme::upwind, draw_sweby_limiter(draw), TimeScheme::euler_lw),
                             draw.share());
          },
      .counts = {500, 60}};
}

}  // namespace

Claims jin_xin_scheme_remarks() {
  return {no_slopes_give_first_order(), lax_friedrichs_is_most_dissipative(), limits_are_weak_solutions()};
}

}  // namespace relaxcheck::detail
