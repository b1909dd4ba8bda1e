#include "properties/proofs/symbolic_line.hpp"

#include "solver/detail/limiters/formula_limiter.hpp"

namespace relaxcheck::detail {
namespace {

class FreeFlux final : public Law<Symbolic> {
 public:
  explicit FreeFlux(Question& question) : question_(question) {}

  bool flux(std::size_t /*axis*/, const Rows<const Symbolic>& state, const Rows<Symbolic>& flux,
            std::size_t count, const VectorKernels* /*packs*/) const override {
    for (std::size_t i = 0; i < count; ++i) flux[0][i] = question_.flux(state[0][i]);
    return true;
  }

 private:
  Question& question_;
};

// The face kernel itself, instantiated with a limiter whose values are free.
class AnyLimiterKernels final : public ForwardingKernels<Symbolic> {
 public:
  AnyLimiterKernels(const Kernels<Symbolic>& inner, Question& question)
      : ForwardingKernels(inner), question_(question) {}

  void faces(const FaceRow<Symbolic>& row) const override {
    face_row_with<OneLane<Symbolic>>(
        row, [&](const Symbolic& a, const Symbolic& b) { return question_.any_slope(a, b); });
  }

 private:
  Question& question_;
};

}  // namespace

SymbolicStep symbolic_step(Question& question, const SymbolicScheme& scheme, const Symbols& u,
                           const Symbols& v) {
  const Kernels<Symbolic>& given = scheme.kernels != nullptr ? *scheme.kernels : standard_kernels<Symbolic>();
  const AnyLimiterKernels freed(given, question);
  FaceRecorder<Symbolic> recorder(scheme.any_limiter ? freed : given);
  Stepper<Symbolic> stepper(
      {std::make_shared<FreeFlux>(question), Grid<Symbolic>::line(u.size(), Symbolic(1)), {}}, scheme.method,
      recorder);
  stepper.set_state({u});
  if (!v.empty()) stepper.set_relaxation({v});
  stepper.configure(equal_speeds(Symbolic(1)), Symbolic(scheme.courant));
  stepper.step();
  return {stepper.u(), scheme.method.relaxing() ? stepper.v() : Symbols{}, recorder.take()};
}

Symbolic symbolic_slope(Question& question, const SymbolicScheme& scheme, const Symbolic& a,
                        const Symbolic& b) {
  return scheme.any_limiter ? question.any_slope(a, b)
                            : LimiterFunction<Symbolic>(scheme.method.limiter)(a, b);
}

}  // namespace relaxcheck::detail
