#include "properties/proofs/theorems.hpp"

#include "properties/generators.hpp"
#include "properties/proofs/admissible_states.hpp"
#include "properties/proofs/algebraic_propositions.hpp"
#include "properties/proofs/relaxation_entropy.hpp"
#include "verification/measures.hpp"

namespace relaxcheck::detail {

namespace {

const std::vector<TimeScheme> two_stage_schemes{TimeScheme::jin_rk2, TimeScheme::tang_rk2,
                                                TimeScheme::tang_damped};
const std::vector<TimeScheme> euler_and_two_stages{TimeScheme::euler, TimeScheme::jin_rk2,
                                                   TimeScheme::tang_rk2, TimeScheme::tang_damped};

SymbolicScheme euler_scheme(FaceScheme faces, const std::string& limiter, const Exact& courant,
                            const Exact& beta = 1) {
  return {method_of(faces, limiter, TimeScheme::euler, beta), Symbolic(courant)};
}

SymbolicScheme in_swebys_region(const Exact& courant) {
  SymbolicScheme scheme = euler_scheme(FaceScheme::upwind, "minmod", courant);
  scheme.limiter = any_limiter_within({});
  return scheme;
}

Region up_to(const SymbolicScheme& scheme) {
  return {scheme,
          {step_map(scheme)},
          [scheme](Question& question, const Symbolic& courant, const Symbolic& /*beta*/) {
            question.assume_at_most(courant, scheme.courant);
            return Symbols{courant / scheme.courant};
          }};
}

// u - nu A - nu (1 - nu) B is (1 - nu)^2 u + 2 nu (1 - nu) E(1/2) + nu^2 (u - A).
Region euler_lw_region() {
  return {in_swebys_region(1),
          {step_map(in_swebys_region(ratio(1, 2))), step_map(euler_scheme(FaceScheme::upwind, "none", 1))},
          [](Question& question, const Symbolic& nu, const Symbolic& /*beta*/) {
            question.assume_at_most(nu, Symbolic(1));
            return Symbols{Symbolic(2) * nu * (Symbolic(1) - nu), nu * nu};
          }};
}

// The kernel divides by dt, so the corner (beta, lambda) = (1, 0) is reached along a line through two of its
// stages.
StageMap without_flux(FaceScheme faces, const std::string& limiter) {
  return combination({{2, step_map(euler_scheme(faces, limiter, ratio(1, 2)))},
                      {-1, step_map(euler_scheme(faces, limiter, 1))}});
}

Region first_order_central_region(FaceScheme faces) {
  const SymbolicScheme scheme = euler_scheme(faces, "none", 1);
  return {scheme,
          {without_flux(faces, "none"), step_map(scheme)},
          [](Question& question, const Symbolic& nu, const Symbolic& beta) {
            question.assume_at_most(nu, beta);
            question.assume_at_most(beta, Symbolic(1));
            return Symbols{beta - nu, nu};
          }};
}

Region repaired_theorem_2_region() {
  const SymbolicScheme apex = euler_scheme(FaceScheme::central, "minmod", ratio(2, 7), ratio(6, 7));
  return {apex,
          {without_flux(FaceScheme::central, "minmod"), step_map(apex)},
          [](Question& question, const Symbolic& nu, const Symbolic& beta) {
            question.assume_at_most(nu, beta / Symbolic(3));
            question.assume_at_most(nu, Symbolic(2) * (Symbolic(1) - beta));
            return Symbols{beta - Symbolic(3) * nu, Symbolic(ratio(7, 2)) * nu};
          }};
}

// A first-order step on a grid is a convex combination of steps along its lines: upwind at nu = 1 with the
// weights nu_i, and central at d nu_i with the weights 1/d.
void pose_grid_from_lines(Obligations& o, FaceScheme faces, std::size_t axes) {
  Question& question = o.question;
  question.scope.subcharacteristic = false;
  const Shape shape{axes, {3, 3, axes == 3 ? 3U : 1U}};
  const Symbols courants = question.fresh("nu", axes);
  for (const Symbolic& courant : courants) question.assume_positive(courant);
  SymbolicScheme scheme = euler_scheme(faces, "none", 1);
  scheme.beta = question.fresh("beta");
  o.u = question.fresh("u", shape.count());
  Symbols rest = symbolic_grid_step(question, scheme, shape, courants, o.u);
  const Symbolic count(static_cast<int>(axes));
  for (std::size_t axis = 0; axis < axes; ++axis) {
    const bool upwind = faces == FaceScheme::upwind;
    if (!upwind) scheme.courant = count * courants[axis];
    const Symbolic weight = upwind ? courants[axis] : Symbolic(1) / count;
    for (std::size_t first = 0; first < shape.count(); ++first) {
      if (shape.index_of(first)[axis] != 0) continue;
      const std::array cells{first, first + shape.stride(axis), first + 2 * shape.stride(axis)};
      const Symbols line =
          symbolic_axis_step(question, scheme, axis, {o.u[cells[0]], o.u[cells[1]], o.u[cells[2]]});
      for (std::size_t j = 0; j < cells.size(); ++j)
        rest[cells[j]] = rest[cells[j]] - weight * (line[j] - o.u[cells[j]]);
    }
  }
  for (std::size_t n = 0; n < rest.size(); ++n) question.require_equal(rest[n], o.u[n]);
}

Pose grid_from_lines(FaceScheme faces, std::size_t axes) {
  return [=](Obligations& o) { pose_grid_from_lines(o, faces, axes); };
}

std::vector<Pose> all_of_these(const std::vector<std::vector<Pose>>& lists) {
  std::vector<Pose> all;
  for (const std::vector<Pose>& list : lists) all.insert(all.end(), list.begin(), list.end());
  return all;
}

std::map<std::string, ProofPlan> make_proof_plans() {
  using enum FaceScheme;
  using enum TimeScheme;
  const std::string fluxes = ", for all data and every flux with |f'| <= c";
  const std::string limiters = " and every limiter in Sweby's region" + fluxes;
  const std::string entropies = ", for all u and v, every flux, and every convex G and H";
  const Region first_order = up_to(euler_scheme(upwind, "none", 1));
  const Region muscl = up_to(in_swebys_region(ratio(1, 2)));
  const Region lax_friedrichs = first_order_central_region(central);
  // The second stage of RK2 needs the first to keep the data where the flux is bounded.
  const std::vector<std::string> tvd_and_bounds{"tvd", "max-principle"};
  const std::vector<std::string> kruzhkov{"entropy", "monotone"};
  const ProofPlan rank_one{"for any number of terms, by induction", rank_one_questions(), false};
  const ProofPlan dissipation{"for symmetric matrices of any size, given the spectral theorem",
                              dissipation_questions(), false};
  const std::string quartics = "as an identity, for all quartic G and H";
  return {
      {"jin-xin.lemma-a.1", rank_one},
      {"jin-xin.cond-2.26", rank_one},
      {"jin-xin.prop-2.1", dissipation},
      {"jin-xin.prop-2.1.shallow-water", dissipation},
      {"jin-xin.prop-2.2", dissipation},
      {"jin-xin.prop-2.2.shallow-water", dissipation},
      {"jin-xin.prop-2.2.symmetric", dissipation},
      {"tang-1.pair-5.3", {quartics, {pose_pair_of_5_3}, false}},
      {"tang-1.identity-5.11", {quartics, {pose_identity_5_11}, false}},
      {"tang-wu.source",
       {"for all u and v, every flux, and every convex G and H that meet (5.5)",
        {pose_source_takes_entropy},
        false}},
      {"jin-xin.thm-4.1",
       {"at every Courant number up to 1" + fluxes, throughout(first_order, {"monotone"}, {euler})}},
      {"jin-xin.thm-4.1.multi-d",
       {"in two and three dimensions, whenever the Courant numbers sum to at most 1" + fluxes,
        all_of_these({throughout(first_order, {"monotone"}, {euler}),
                      {grid_from_lines(upwind, 2), grid_from_lines(upwind, 3)}})}},
      {"jin-xin.thm-4.2",
       {"at every Courant number up to 1" + limiters, throughout(euler_lw_region(), {"tvd"}, {euler_lw})}},
      {"jin-xin.thm-4.2.lines",
       {"at every Courant number up to 1/2" + limiters, throughout(muscl, {"tvd"}, {euler})}},
      {"jin-xin.thm-4.2.rk2",
       {"at every Courant number up to 1/2" + limiters,
        throughout(muscl, tvd_and_bounds, two_stage_schemes)}},
      {"tang-1.thm-1",
       {"at every Courant number up to 1" + fluxes,
        throughout(lax_friedrichs, {"monotone"}, two_stage_schemes)}},
      {"tang-1.thm-2.repaired",
       {"for every beta, at every Courant number up to min(beta/3, 2(1 - beta))" + fluxes,
        throughout(repaired_theorem_2_region(), tvd_and_bounds, euler_and_two_stages)}},
      {"tang-1.thm-3", {"for all face values that meet (5.12)" + entropies, {pose_entropy_from_faces}}},
      {"tang-1.thm-4",
       {"at every Courant number up to 1" + entropies,
        {pose_entropy_from_faces, faces_meet_5_12(central, false)}}},
      {"tang-1.thm-5.repaired",
       {"for every limiter and Courant number that meet (5.13)" + entropies,
        {pose_entropy_from_faces, faces_meet_5_12(central_characteristic, true)}}},
      {"tang-2.monotone-2d",
       {"in two dimensions, for every beta up to 1 and Courant numbers up to beta/2" + fluxes,
        all_of_these({throughout(lax_friedrichs, {"monotone"}, {euler}), {grid_from_lines(central, 2)}})}},
      {"tang-wu.upwind",
       {"at every Courant number up to 1 and every dt/epsilon" + entropies,
        fully_discrete_entropy_questions(upwind)}},
      {"tang-wu.central",
       {"for every beta up to 1, every Courant number up to beta and every dt/epsilon" + entropies,
        fully_discrete_entropy_questions(central)}},
      {"system.positivity",
       {"for each fluid and all its parameters, in up to three dimensions, whenever the speed is at least "
        "|u| + c and the Courant numbers sum to at most 1",
        all_of_these({admissibility_lemmas(),
                      {pose_upwind_as_states, grid_from_lines(upwind, 2), grid_from_lines(upwind, 3)}})}},
      {"scheme.kruzhkov",
       {"upwind at every Courant number up to 1, and central for every beta up to 1 and Courant number up to "
        "beta" +
            fluxes,
        all_of_these({throughout(first_order, kruzhkov, euler_and_two_stages),
                      throughout(first_order, {}, {euler_lw}),
                      throughout(lax_friedrichs, kruzhkov, euler_and_two_stages),
                      throughout(first_order_central_region(central_characteristic), kruzhkov,
                                 euler_and_two_stages)})}}};
}

}  // namespace

const std::map<std::string, ProofPlan>& proof_plans() {
  static const std::map<std::string, ProofPlan> plans = make_proof_plans();
  return plans;
}

std::vector<Pose> throughout(const Region& region, const std::vector<std::string>& properties,
                             const std::vector<TimeScheme>& times) {
  std::vector<Pose> questions;
  for (const std::string& property : properties) {
    for (const StageMap& corner : region.corners)
      questions.push_back(on_every_grid(property, corner).front());
  }
  for (const TimeScheme time : times) {
    const auto anywhere = [=](Question& question) {
      SymbolicScheme scheme = region.scheme;
      scheme.method.time = time;
      scheme.courant = question.fresh("nu");
      scheme.beta = question.fresh("beta");
      question.assume_positive(scheme.courant);
      return scheme;
    };
    questions.emplace_back([=](Obligations& o) {
      const SymbolicScheme stage = euler_stage_of(anywhere(o.question));
      pose_blend(o, step_map(stage), region.corners, region.weights(o.question, stage.courant, stage.beta));
    });
    if (Method{.time = time}.stages() > 1)
      questions.emplace_back([=](Obligations& o) { pose_mean_of_stages(o, anywhere(o.question)); });
  }
  return questions;
}

}  // namespace relaxcheck::detail
