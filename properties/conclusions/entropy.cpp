// Entropy inequalities: of a cell, and of the relaxation system.
#include "properties/conclusions/conclusions.hpp"
#include "properties/conclusions/convex_formula.hpp"
#include "properties/conclusions/line.hpp"
#include "verification/measures.hpp"

namespace relaxcheck::detail {
namespace {

template <class T>
void judge_residuals(CaseChecker<T>& checker, const char* quantity, const std::vector<T>& residuals,
                     const T& size) {
  constexpr std::size_t terms = 4;  // two states of the cell, and its two faces
  for (std::size_t j = 0; j < residuals.size(); ++j)
    checker.at_most(quantity, residuals[j], T(0), size, terms, j);
}

void require_recordable(const std::vector<Exact>& u) {
  if (u.size() > most_recorded_cells)
    throw InputError("an entropy claim takes at most " + std::to_string(most_recorded_cells) + " cells");
}

template <class T>
void check_kruzhkov(CaseChecker<T>& checker, const LineCase& input) {
  FaceRecorder<T> recorder(checker.kernels());
  require_recordable(input.u);
  Line<T> line(checker, input, &recorder);
  const std::vector<T> before = line.start_from(input);
  const std::vector<T> after = line.advance();
  const T level = from_exact<T>(present("level", input.level));
  checker.show("before", before);
  checker.show("after", after);
  const auto faces = [&](const std::vector<T>& u) {
    recorder.take();
    line.step_from(u);
    return mean_face_fluxes<T>(recorder.take(), input.method().transport_weights());
  };
  judge_residuals(checker, "production of Kruzhkov's entropy",
                  kruzhkov_residuals(before, after, level, line.lambda(), faces),
                  T(line.size_of(before) + line.size_of({level})));
}

const char* const inequality_5_7 =
    "$∂_t η_j + (Q_{j+1/2} − Q_{j−1/2})/Δx + η_v (v_j − f(u_j))/ε ≤ 0$ for $η = G(v + cu) + H(v − cu)$, "
    "with the flux (5.8)";

template <class T>
void check_5_7(CaseChecker<T>& checker, const RelaxationEntropy<T, ConvexFormula<T>>& entropy,
               const StageFaces<T>& stage) {
  const T reach = reach_of(stage.u, stage.v, entropy.c) + reach_of(stage.face_u, stage.face_v, entropy.c);
  const T cells_reach = reach_of(stage.u, stage.v, entropy.c);
  const T stretch = cells_reach > 0 ? T(reach / cells_reach) : T(1);
  checker.show("u", stage.u);
  checker.show("v", stage.v);
  judge_residuals(checker, "left side of (5.7), times dx,",
                  semi_discrete_residuals(entropy, stage.u, stage.v, stage.face_u, stage.face_v),
                  T(entropy.c * stretch * (entropy.g.size(cells_reach) + entropy.h.size(cells_reach))));
}

}  // namespace

LineConclusion kruzhkov_cell_inequality() {
  return LineConclusion::of_steps(
      "$|u_j^{n+1} − k| − |u_j^n − k| + λ(Q_{j+1/2} − Q_{j−1/2}) ≤ 0$, with $Q = F(max(u, k)) − F(min(u, "
      "k))$",
      []<class T>(CaseChecker<T>& checker, const LineCase& input) { check_kruzhkov(checker, input); });
}

LineConclusion semi_discrete_entropy() {
  return LineConclusion::algebraic(inequality_5_7,
                                   []<class T>(CaseChecker<T>& checker, const LineCase& input) {
                                     require_recordable(input.u);
                                     // The faces of a relaxing Euler step are those of the semi-discrete
                                     // scheme, whatever its epsilon.
                                     LineSetting relaxing = input;
                                     relaxing.method().epsilon = 1;
                                     relaxing.method().time = TimeScheme::euler;
                                     FaceRecorder<T> recorder(checker.kernels());
                                     Line<T> line(checker, relaxing, input.u.size(), &recorder);
                                     line.start_from(input);
                                     line.advance();
                                     check_5_7(checker, entropy_of<T>(input), recorder.take().front());
                                   });
}

ConclusionOn<FaceCase> semi_discrete_entropy_at_faces() {
  return ConclusionOn<FaceCase>::algebraic(inequality_5_7,
                                           []<class T>(CaseChecker<T>& checker, const FaceCase& input) {
                                             require_recordable(input.u);
                                             StageFaces<T> stage{.u = from_exact<T>(input.u),
                                                                 .v = from_exact<T>(input.v),
                                                                 .face_u = from_exact<T>(input.face_u),
                                                                 .face_v = from_exact<T>(input.face_v)};
                                             stage.face_u.push_back(T(stage.face_u.front()));
                                             stage.face_v.push_back(T(stage.face_v.front()));
                                             check_5_7(checker, entropy_of<T>(input), stage);
                                           });
}

LineConclusion fully_discrete_entropy() {
  return LineConclusion::algebraic(
      "$η_j^{n+1} − η_j^n + λ(Q_{j+1/2} − Q_{j−1/2}) + z[η_v (v − f(u))]_j^{n+1} ≤ 0$ for $η = G(v + cu) + "
      "H(v − cu)$",
      []<class T>(CaseChecker<T>& checker, const LineCase& input) {
        const std::size_t cells = input.u.size();
        Line<T> line(checker, input);
        RelaxingStep<T> step;
        step.u = line.start_from(input);
        step.v = line.v();
        step.new_flux = step.new_u = line.advance();
        step.new_v = line.v();
        Evaluator<T>(input.flux()).on_row(step.new_u.data(), step.new_flux.data(), cells);
        step.lambda = line.lambda();
        step.stiffness = from_exact<T>(input.dt() / input.epsilon());
        step.dissipation =
            from_exact<T>(input.method().scheme == FaceScheme::upwind ? input.courant : input.method().beta);
        const auto entropy = entropy_of<T>(input);
        const T reach =
            maximum(reach_of(step.u, step.v, entropy.c), reach_of(step.new_u, step.new_v, entropy.c)) +
            largest_magnitude(step.new_flux);
        checker.show("u before", step.u);
        checker.show("v before", step.v);
        checker.show("u after", step.new_u);
        checker.show("v after", step.new_v);
        judge_residuals(checker, "entropy production", fully_discrete_residuals(entropy, step),
                        T((1 + step.stiffness) * (entropy.g.size(reach) + entropy.h.size(reach))));
      });
}

}  // namespace relaxcheck::detail
