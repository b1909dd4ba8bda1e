#include "properties/proofs/relaxation_entropy.hpp"

#include "properties/generators.hpp"
#include "verification/entropy.hpp"

namespace relaxcheck::detail {

namespace {

struct Kink {
  Symbolic at;
  Symbolic value(const Symbolic& w) const { return abs(w - at); }
  Symbolic tangent(const Symbolic& w, const Symbolic& step) const { return pick(w < at, -step, step); }
};

RelaxationEntropy<Symbolic, Kink> any_kinks(Question& question) {
  return {{question.fresh("p")}, {question.fresh("q")}, Symbolic(1)};
}

// Sets o.u, and returns v. The unknowns are the waves v + u and v - u, which the schemes treat apart.
Symbols any_waves(Obligations& o, std::size_t cells) {
  o.question.scope.subcharacteristic = false;
  Symbols v;
  for (std::size_t j = 0; j < cells; ++j) {
    const Symbolic plus = o.question.fresh("plus");
    const Symbolic minus = o.question.fresh("minus");
    o.u.push_back((plus - minus) / Symbolic(2));
    v.push_back((plus + minus) / Symbolic(2));
  }
  return v;
}

SymbolicScheme relaxing_scheme(FaceScheme scheme, const Symbolic& courant) {
  Method method = method_of(scheme, "none", TimeScheme::euler, 1);
  method.epsilon = 1;
  return {method, courant};
}

// (5.12) says that both are at most 0, at the face on the left of cell j.
Symbols inward_parts(const StageFaces<Symbolic>& at, std::size_t j) {
  const std::size_t left = (j + at.u.size() - 1) % at.u.size();
  Symbols parts;
  for (const Symbolic& c : {Symbolic(1), Symbolic(-1)}) {
    const Symbolic behind = at.v[left] + c * at.u[left];
    const Symbolic ahead = at.v[j] + c * at.u[j];
    const Symbolic face = at.face_v[j] + c * at.face_u[j];
    const Symbolic inward = parts.empty() ? face - behind : ahead - face;
    parts.push_back(pick(ahead == behind, Symbolic(0), pick(behind < ahead, inward, -inward)));
  }
  return parts;
}

// The two ratios at a face share their denominator.
SymbolicLimiter any_limiter_under_5_13(const Symbolic& courant) {
  const auto known = std::make_shared<std::vector<std::array<Symbolic, 3>>>();
  return [=](Question& question, const Symbolic& a, const Symbolic& b) {
    for (const auto& [top, bottom, phi] : *known) {
      if (top.is_same(a) && bottom.is_same(b)) return phi * b;
    }
    const Symbolic phi = question.fresh("phi");
    question.assume_at_most(Symbolic(0), phi);
    question.assume_at_most(phi, Symbolic(1));
    for (const auto& [top, bottom, other] : *known) {
      if (!bottom.is_same(b)) continue;
      for (const Symbolic& gap : {phi - other, other - phi})
        question.assume_at_most((Symbolic(2) + gap) * courant, Symbolic(2) - phi - other);
    }
    known->push_back({a, b, phi});
    return phi * b;
  };
}

// A step without its source, from the kernel's faces.
RelaxingStep<Symbolic> transport_of(Obligations& o, const SymbolicScheme& scheme, const Symbols& v) {
  const StageFaces<Symbolic> at = symbolic_step(o.question, scheme, o.u, v).stages.front();
  RelaxingStep<Symbolic> step{
      .u = o.u,
      .v = v,
      .lambda = scheme.courant,
      .dissipation = scheme.method.scheme == FaceScheme::upwind ? scheme.courant : scheme.beta};
  for (std::size_t j = 0; j < v.size(); ++j) {
    step.new_u.push_back(o.u[j] - scheme.courant * (at.face_v[j + 1] - at.face_v[j]));
    step.new_v.push_back(v[j] - scheme.courant * (at.face_u[j + 1] - at.face_u[j]));
  }
  step.new_flux = step.new_v;
  return step;
}

RelaxingStep<Symbolic> blend_of(const std::vector<RelaxingStep<Symbolic>>& steps, const Symbols& weights) {
  RelaxingStep<Symbolic> sum{.u = steps[0].u, .v = steps[0].v, .new_u = steps[0].u, .new_v = steps[0].v};
  for (std::size_t n = 0; n < steps.size(); ++n) {
    sum.lambda = sum.lambda + weights[n] * steps[n].lambda;
    sum.dissipation = sum.dissipation + weights[n] * steps[n].dissipation;
    for (std::size_t j = 0; j < sum.u.size(); ++j) {
      sum.new_u[j] = sum.new_u[j] + weights[n] * (steps[n].new_u[j] - sum.u[j]);
      sum.new_v[j] = sum.new_v[j] + weights[n] * (steps[n].new_v[j] - sum.v[j]);
    }
  }
  sum.new_flux = sum.new_v;
  return sum;
}

// At nu = most; and for the central scheme, both for beta = 1, also at nu = 0.
std::vector<RelaxingStep<Symbolic>> transport_corners(Obligations& o, FaceScheme scheme, const Exact& most,
                                                      const Symbols& v) {
  const auto at = [&](const Exact& courant) {
    return transport_of(o, relaxing_scheme(scheme, Symbolic(courant)), v);
  };
  if (scheme == FaceScheme::upwind) return {at(most)};
  return {at(most), blend_of({at(most / 2), at(most)}, {Symbolic(2), Symbolic(-1)})};
}

void pose_step_from_corners(Obligations& o, FaceScheme faces, const Exact& most) {
  Question& question = o.question;
  const Symbols v = any_waves(o, 3);
  const Symbolic share = question.fresh("share");
  SymbolicScheme scheme = relaxing_scheme(faces, share * Symbolic(most));
  scheme.beta = question.fresh("beta");
  scheme.epsilon = question.fresh("epsilon");
  question.assume_positive(share);
  question.assume_positive(scheme.epsilon);
  question.assume_at_most(share, scheme.beta);
  question.assume_at_most(scheme.beta, Symbolic(1));
  const RelaxingStep<Symbolic> moved =
      blend_of(transport_corners(o, faces, most, v), {share, scheme.beta - share});
  const SymbolicStep step = symbolic_step(question, scheme, o.u, v);
  question.require_equal(moved.lambda, scheme.courant);
  question.require_equal(moved.dissipation, faces == FaceScheme::upwind ? scheme.courant : scheme.beta);
  for (std::size_t j = 0; j < v.size(); ++j) {
    question.require_equal(step.u[j], moved.new_u[j]);
    question.require_equal(scheme.courant / scheme.epsilon * (step.v[j] - question.flux(step.u[j])),
                           moved.new_v[j] - step.v[j]);
  }
}

// The source moves v from v* to v', and its term is eta_v (v* - v'): a tangent, which lies below eta.
void pose_source_lowers_entropy(Obligations& o) {
  o.u = o.question.fresh("v", 2);
  const Symbolic u = o.question.fresh("u");
  const auto entropy = any_kinks(o.question);
  o.question.require_at_most(entropy.eta(u, o.u[0]) + entropy.change(u, o.u[0], Symbolic(0), o.u[1] - o.u[0]),
                             entropy.eta(u, o.u[1]));
}

}  // namespace

void pose_entropy_from_faces(Obligations& o) {
  const Symbols v = any_waves(o, 3);
  StageFaces<Symbolic> at{o.u, v, o.question.fresh("face_u", 3), o.question.fresh("face_v", 3)};
  for (std::size_t j = 0; j < v.size(); ++j) {
    for (const Symbolic& part : inward_parts(at, j)) o.question.assume_at_most(part, Symbolic(0));
  }
  at.face_u.push_back(Symbolic(at.face_u.front()));
  at.face_v.push_back(Symbolic(at.face_v.front()));
  for (const Symbolic& residual :
       semi_discrete_residuals(any_kinks(o.question), o.u, v, at.face_u, at.face_v))
    o.question.require_at_most(residual, Symbolic(0));
}

Pose faces_meet_5_12(FaceScheme faces, bool sloped, const Exact& most) {
  return [=](Obligations& o) {
    const Symbols v = any_waves(o, sloped ? 4 : 3);
    SymbolicScheme scheme = relaxing_scheme(faces, o.question.fresh("nu"));
    o.question.assume_positive(scheme.courant);
    o.question.assume_at_most(scheme.courant, Symbolic(most));
    if (sloped) scheme.limiter = any_limiter_under_5_13(scheme.courant);
    const StageFaces<Symbolic> at = symbolic_step(o.question, scheme, o.u, v).stages.front();
    o.question.require_equal(at.face_u.back(), at.face_u.front());
    o.question.require_equal(at.face_v.back(), at.face_v.front());
    for (std::size_t j = 0; j < v.size(); ++j) {
      for (const Symbolic& part : inward_parts(at, j)) o.question.require_at_most(part, Symbolic(0));
    }
  };
}

std::vector<Pose> fully_discrete_entropy_questions(FaceScheme scheme, const Exact& most) {
  const auto corners = [=](Obligations& o) {
    const Symbols v = any_waves(o, 3);
    const auto entropy = any_kinks(o.question);
    for (const RelaxingStep<Symbolic>& corner : transport_corners(o, scheme, most, v)) {
      for (const Symbolic& residual : fully_discrete_residuals(entropy, corner))
        o.question.require_at_most(residual, Symbolic(0));
    }
  };
  return {corners, [=](Obligations& o) { pose_step_from_corners(o, scheme, most); },
          pose_source_lowers_entropy};
}

}  // namespace relaxcheck::detail
