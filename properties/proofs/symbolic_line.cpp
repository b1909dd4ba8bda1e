#include "properties/proofs/symbolic_line.hpp"

#include "solver/detail/limiters/formula_limiter.hpp"
#include "solver/detail/schemes/numerical_flux.hpp"
#include "verification/entropy.hpp"

namespace relaxcheck::detail {

namespace {

class QuestionsFlux final : public Law<Symbolic> {
 public:
  QuestionsFlux(Question& question, std::size_t first_axis) : question_(question), first_axis_(first_axis) {}

  bool flux(std::size_t axis, const Rows<const Symbolic>& state, const Rows<Symbolic>& flux,
            std::size_t count, const VectorKernels* /*packs*/) const override {
    for (std::size_t i = 0; i < count; ++i) flux[0][i] = question_.flux(state[0][i], first_axis_ + axis);
    return true;
  }

  void slopes(std::size_t /*axis*/, const Symbolic* u, Symbolic* out, std::size_t count) const override {
    std::transform(u, u + count, out, [&](const Symbolic& value) { return question_.flux_slope(value); });
  }

 private:
  Question& question_;
  std::size_t first_axis_;
};

// The face kernel itself, instantiated with the scheme's stand-in for a limiter if it has one.
class SchemesKernels final : public ForwardingKernels<Symbolic> {
 public:
  SchemesKernels(Question& question, const SymbolicScheme& scheme)
      : ForwardingKernels(scheme.kernels != nullptr ? *scheme.kernels : standard_kernels<Symbolic>()),
        question_(question),
        limiter_(scheme.limiter) {}

  void faces(const FaceRow<Symbolic>& row) const override {
    if (!limiter_) return ForwardingKernels::faces(row);
    face_row_with<OneLane<Symbolic>>(
        row, [&](const Symbolic& a, const Symbolic& b) { return limiter_(question_, a, b); });
  }

 private:
  Question& question_;
  SymbolicLimiter limiter_;
};

Symbolic time_step_of(const Question& question, const SymbolicScheme& scheme) {
  return scheme.courant / Symbolic(question.scope.speed);
}

SymbolicStep step_on(Question& question, const SymbolicScheme& scheme, const Grid<Symbolic>& grid,
                     std::size_t first_axis, const Symbols& u, const Symbols& v) {
  const SchemesKernels kernels(question, scheme);
  FaceRecorder<Symbolic> recorder(kernels);
  const Kernels<Symbolic>& watched = recorder;
  Stepper<Symbolic> stepper({std::make_shared<QuestionsFlux>(question, first_axis), grid, {}}, scheme.method,
                            grid.shape.dimensions == 1 ? watched : kernels);
  stepper.set_state({u});
  if (!v.empty()) stepper.set_relaxation({v});
  stepper.set_rates(scheme.beta, scheme.epsilon);
  stepper.configure(equal_speeds(Symbolic(question.scope.speed)), time_step_of(question, scheme));
  stepper.step();
  return {stepper.u(), scheme.method.relaxing() ? stepper.v() : Symbols{}, recorder.take()};
}

// The sum of the cell's own shares in the fluxes at its two faces, times lambda.
Symbolic middle_flux(Question& question, const SymbolicScheme& scheme, const Symbols& u, std::size_t j) {
  const Method& method = scheme.method;
  const Symbolic lambda = time_step_of(question, scheme);
  Symbolic plain = lambda * question.flux(u[j]);
  if (method.numerical_flux || method.limiter.wide()) return plain;
  const auto slope = [&](int of_flux, int of_u) {
    const auto w = [&](std::size_t place) {
      const Symbolic& value = u[(j + u.size() + place - 1) % u.size()];
      const Symbolic f = question.flux(value);
      return of_flux == 0 ? value : of_u > 0 ? f + value : f - value;
    };
    const bool mirrored = of_u < 0 && !method.limiter.formula && !method.limiter.symmetric();
    const Symbolic a = mirrored ? w(2) - w(1) : w(1) - w(0);
    const Symbolic b = mirrored ? w(1) - w(0) : w(2) - w(1);
    return scheme.limiter ? scheme.limiter(question, a, b) : LimiterFunction<Symbolic>(method.limiter)(a, b);
  };
  if (method.scheme != FaceScheme::upwind) return plain + scheme.beta / Symbolic(2) * slope(0, 1);
  const Symbolic weight = method.time == TimeScheme::euler_lw ? Symbolic(1) - scheme.courant : Symbolic(1);
  return plain + lambda * weight / Symbolic(4) * (slope(1, 1) - slope(1, -1));
}

}  // namespace

SymbolicLimiter any_limiter_within(const SlopeBounds& bounds) {
  return [bounds](Question& question, const Symbolic& a, const Symbolic& b) {
    return question.any_slope(a, b, bounds);
  };
}

SymbolicStep symbolic_step(Question& question, const SymbolicScheme& scheme, const Symbols& u,
                           const Symbols& v) {
  return step_on(question, scheme, Grid<Symbolic>::line(u.size(), Symbolic(1)), 0, u, v);
}

StageMap step_map(const SymbolicScheme& scheme) {
  const Formula& own = scheme.method.numerical_flux;
  const std::size_t reach = scheme.limiter ? least_ghost_width : scheme.method.reach();
  const auto apply = [scheme](Question& question, const Symbols& u) {
    const SymbolicStep step = symbolic_step(question, scheme, u);
    const Symbols fluxes = mean_face_fluxes<Symbolic>(step.stages, scheme.method.transport_weights());
    Moved moved{step.u, {}, {}};
    for (std::size_t j = 0; j < u.size(); ++j) {
      moved.faces.push_back(time_step_of(question, scheme) * fluxes[j]);
      moved.middles.push_back(middle_flux(question, scheme, u, j));
    }
    return moved;
  };
  return {apply, 2 * reach + 1, own != nullptr};
}

SymbolicScheme euler_stage_of(SymbolicScheme scheme) {
  if (scheme.method.stages() > 1) scheme.method.time = TimeScheme::euler;
  scheme.method.alpha.reset();
  return scheme;
}

Symbols symbolic_grid_step(Question& question, const SymbolicScheme& scheme, const Shape& shape,
                           const Symbols& courants, const Symbols& u) {
  Grid<Symbolic> grid{shape};
  for (std::size_t axis = 0; axis < shape.dimensions; ++axis)
    grid.width[axis] = scheme.courant / courants[axis];
  return step_on(question, scheme, grid, 0, u, {}).u;
}

Symbols symbolic_axis_step(Question& question, const SymbolicScheme& scheme, std::size_t axis,
                           const Symbols& u) {
  return step_on(question, scheme, Grid<Symbolic>::line(u.size(), Symbolic(1)), axis, u, {}).u;
}

}  // namespace relaxcheck::detail
