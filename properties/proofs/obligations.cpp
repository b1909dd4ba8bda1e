#include "properties/proofs/obligations.hpp"

#include "verification/entropy.hpp"
#include "verification/measures.hpp"

namespace relaxcheck::detail {
namespace {

const Symbolic& around(const Symbols& values, std::size_t j, int shift) {
  return values[(j + values.size() - 2 + static_cast<std::size_t>(shift + 2)) % values.size()];
}

void require_bounds(Obligations& o, const Symbols& after) {
  Symbolic low = o.u.front();
  Symbolic high = o.u.front();
  for (const Symbolic& value : o.u) {
    low = min(low, value);
    high = max(high, value);
  }
  for (const Symbolic& value : after) {
    o.question.require_at_most(value, high);
    o.question.require_at_most(low, value);
  }
}

// Any two ordered states are joined by raising one cell at a time.
void require_order(Obligations& o, const SymbolicScheme& scheme, const Symbols& after,
                   bool one_cell_at_a_time) {
  const Symbols& raised = o.other = o.question.fresh("w", o.u.size());
  for (std::size_t j = 0; j < raised.size(); ++j) o.question.assume_at_most(o.u[j], raised[j]);
  for (std::size_t cell = 0; cell < (one_cell_at_a_time ? raised.size() : 1); ++cell) {
    Symbols other = one_cell_at_a_time ? o.u : raised;
    other[cell] = raised[cell];
    const Symbols other_after = symbolic_step(o.question, scheme, other).u;
    for (std::size_t j = 0; j < after.size(); ++j) o.question.require_at_most(after[j], other_after[j]);
  }
}

void require_kruzhkov(Obligations& o, const SymbolicScheme& scheme, const Symbols& after) {
  const Symbolic& level = o.level.emplace(o.question.fresh("k"));
  o.question.flux(level);
  const auto faces = [&](const Symbols& u) {
    return mean_face_fluxes<Symbolic>(symbolic_step(o.question, scheme, u).stages);
  };
  for (const Symbolic& residual : kruzhkov_residuals(o.u, after, level, Symbolic(scheme.courant), faces)) {
    o.question.require_at_most(residual, Symbolic(0));
  }
}

void require_conservation_form(Obligations& o, const SymbolicScheme& scheme, const SymbolicStep& step) {
  const Symbols& faces = step.stages.front().face_v;
  for (std::size_t j = 0; j < o.u.size(); ++j) {
    o.question.require_equal(step.u[j],
                             o.u[j] - Symbolic(scheme.courant) * (faces[(j + 1) % o.u.size()] - faces[j]));
  }
}

// A value g_j between the fluxes at the two faces of cell j. Any choice is sound; this one is the sum of the
// cell's own contributions to those two fluxes.
Symbolic middle_flux(Obligations& o, const SymbolicScheme& scheme, std::size_t j) {
  const auto slope = [&](int of_flux, int of_u) {
    const auto w = [&](int shift) {
      const Symbolic& u = around(o.u, j, shift);
      const Symbolic f = o.question.flux(u);
      return of_flux == 0 ? u : of_u > 0 ? f + u : f - u;
    };
    const Limiter& limiter = scheme.method.limiter;
    const bool mirrored = of_u < 0 && !limiter.formula && !limiter.symmetric();
    return mirrored ? symbolic_slope(o.question, scheme, w(1) - w(0), w(0) - w(-1))
                    : symbolic_slope(o.question, scheme, w(0) - w(-1), w(1) - w(0));
  };
  const Method& method = scheme.method;
  const Symbolic f = o.question.flux(o.u[j]);
  if (method.scheme != FaceScheme::upwind)
    return f + Symbolic(Exact(method.beta / scheme.courant / 2)) * slope(0, 1);
  const Exact weight = method.time == TimeScheme::euler_lw ? Exact(1 - scheme.courant) : Exact(1);
  return f + Symbolic(Exact(weight / 4)) * (slope(1, 1) - slope(1, -1));
}

// Harten 1983: with C du = lambda (g_j - F) and D du = lambda (g_{j+1} - F) at each face, C, D >= 0 and C + D
// <= 1.
void require_harten(Obligations& o, const SymbolicScheme& scheme, const SymbolicStep& step) {
  const std::size_t cells = o.u.size();
  for (std::size_t j = 0; j < cells; ++j) {
    const std::size_t next = (j + 1) % cells;
    const Symbolic jump = o.u[next] - o.u[j];
    const auto oriented = [&](const Symbolic& x) { return pick(jump < Symbolic(0), -x, x); };
    const Symbolic& face = step.stages.front().face_v[next];
    const Symbolic c = oriented(Symbolic(scheme.courant) * (middle_flux(o, scheme, j) - face));
    const Symbolic d = oriented(Symbolic(scheme.courant) * (middle_flux(o, scheme, next) - face));
    o.question.require_at_most(Symbolic(0), c);
    o.question.require_at_most(Symbolic(0), d);
    o.question.require_at_most(c + d, abs(jump));
  }
}

struct Kink {
  Symbolic at;
  Symbolic value(const Symbolic& w) const { return abs(w - at); }
  Symbolic tangent(const Symbolic& w, const Symbolic& step) const { return pick(w < at, -step, step); }
};

}  // namespace

void pose_on_cells(Obligations& o, const std::string& property, const SymbolicScheme& scheme,
                   std::size_t cells) {
  o.u = o.question.fresh("u", cells);
  const Symbols after = symbolic_step(o.question, scheme, o.u).u;
  if (property == "conservation") o.question.require_equal(sum_of(after), sum_of(o.u));
  if (property == "max-principle") require_bounds(o, after);
  if (property == "tvd") o.question.require_at_most(total_variation(after), total_variation(o.u));
  if (property == "monotone") require_order(o, scheme, after, false);
  if (property == "entropy") require_kruzhkov(o, scheme, after);
}

void pose_for_every_grid(Obligations& o, const std::string& property, const SymbolicScheme& scheme) {
  SymbolicScheme stage = scheme;
  if (scheme.method.two_stage()) stage.method.time = TimeScheme::euler;
  stage.method.alpha.reset();
  // As many cells as one stencil has, so that the cells of each stencil are independent.
  o.u = o.question.fresh("u", scheme.method.first_order() && !scheme.any_limiter ? 3 : 5);
  const SymbolicStep step = symbolic_step(o.question, stage, o.u);
  if (property == "conservation" || property == "tvd") require_conservation_form(o, stage, step);
  if (property == "tvd") require_harten(o, stage, step);
  if (property == "max-principle") require_bounds(o, step.u);
  if (property == "monotone") require_order(o, stage, step.u, true);
  if (property == "entropy") require_kruzhkov(o, stage, step.u);
  if (!scheme.method.two_stage()) return;
  // The mean of two stages has Kruzhkov's inequality with Crandall and Majda's flux if each stage is
  // monotone.
  if (property == "entropy") require_order(o, stage, step.u, true);
  const Symbols twice = symbolic_step(o.question, stage, step.u).u;
  const Symbols whole = symbolic_step(o.question, scheme, o.u).u;
  for (std::size_t j = 0; j < whole.size(); ++j)
    o.question.require_equal(whole[j], (o.u[j] + twice[j]) / Symbolic(2));
}

void pose_relaxation_entropy(Obligations& o, const SymbolicScheme& scheme, bool fully_discrete) {
  o.u = o.question.fresh("u", 3);
  const Symbols v = o.question.fresh("v", 3);
  const RelaxationEntropy<Symbolic, Kink> entropy{
      {o.question.fresh("p")}, {o.question.fresh("q")}, Symbolic(1)};
  const SymbolicStep step = symbolic_step(o.question, scheme, o.u, v);
  const Method& method = scheme.method;
  Symbols new_flux;
  for (const Symbolic& u : step.u) new_flux.push_back(o.question.flux(u));
  const RelaxingStep<Symbolic> relaxing{
      o.u,
      v,
      step.u,
      step.v,
      new_flux,
      Symbolic(scheme.courant),
      Symbolic(Exact(scheme.courant / method.epsilon)),
      Symbolic(method.scheme == FaceScheme::upwind ? scheme.courant : method.beta)};
  const StageFaces<Symbolic>& faces = step.stages.front();
  for (const Symbolic& residual :
       fully_discrete ? fully_discrete_residuals(entropy, relaxing)
                      : semi_discrete_residuals(entropy, o.u, v, faces.face_u, faces.face_v)) {
    o.question.require_at_most(residual, Symbolic(0));
  }
}

}  // namespace relaxcheck::detail
