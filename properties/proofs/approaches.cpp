#include "properties/proofs/approaches.hpp"

#include "properties/engine/checklist.hpp"
#include "properties/grids/scalar_range.hpp"
#include "properties/proofs/limiter_bounds.hpp"
#include "properties/proofs/refutation.hpp"
#include "properties/settings/remedies.hpp"
#include "solver/detail/formula/slope_bound.hpp"
#include "solver/detail/limiters/formula_limiter.hpp"
#include "solver/detail/schemes/numerical_flux.hpp"
#include "verification/consistent_flux.hpp"
#include "verification/settings/remedies.hpp"

namespace relaxcheck::detail {

namespace {

const std::string all_data = "for all data and every flux with |f'| <= c";

std::string within(const Span& range) {
  return "data within [" + to_text(range[0]) + ", " + to_text(range[1]) + "]";
}

std::vector<Approach> for_built_in(const ProofRequest& request, const Deadline& deadline) {
  const Limiter& limiter = request.method.limiter;
  if (limiter.wide()) return {{{}, {}, all_data}};
  Question probe;
  probe.require_at_most(LimiterFunction<Symbolic>(limiter)(probe.fresh("a"), probe.fresh("b")), Symbolic(0));
  std::vector<Approach> approaches;
  if (!probe.linear() && (request.property == "tvd" || request.property == "max-principle")) {
    for (const ShownBounds& shown : bounds_of_limiter(limiter, deadline))
      approaches.push_back({{},
                            any_limiter_within(shown.bounds),
                            all_data + "; " + shown.text + ", and the proof is for every such limiter",
                            shown.lemmas});
  }
  approaches.push_back({{}, {}, all_data});
  return approaches;
}

Approach for_one_flux(const ProofRequest& request) {
  const Checklist checklist(spec_of(request, request.flux));
  ProofScope scope{parse_flux(request.flux), checklist.spec().data_range(),
                   widest_case(checklist.spec()).speed};
  if (scope.flux->linear() && !request.range) scope.range.reset();
  const std::string data = scope.range ? "all " + within(*scope.range) : "all data";
  const std::string step =
      request.user_step ? ", with dx = " + to_text(request.dx) + " and dt = dx times the Courant number over "
                        : ", with c = ";
  return {scope, {}, "for the flux " + request.flux + " and " + data + step + to_text(scope.speed)};
}

bool may_be_consistent(const ProofRequest& request, const ProofScope& scope, const Deadline& deadline) {
  Question question;
  question.scope = scope;
  question.checks_divisors = false;
  const Symbols u = question.data("u", 2);
  const SymbolicScheme stage = euler_stage_of({request.method, Symbolic(request.courant)});
  const Symbolic face = symbolic_step(question, stage, Symbols(3, u[0])).stages.front().face_v.front();
  question.require_equal(face, question.flux(u[0]));
  return question.settle(deadline, u[0], u[1]) != Question::Answer::violated;
}

Approach for_every_flux(const ProofRequest& request, const Exact& speed) {
  Approach free{
      {.range = request.range, .speed = speed},
      {},
      request.range ? "for all " + within(*request.range) + " and every flux with |f'| <= c" : all_data};
  if (scales_with_speed(*request.method.numerical_flux)) return free;
  free.text += ", with c = " + to_text(speed) + " only, since the formula does not scale with c";
  free.partial = !request.speed && request.flux.empty();
  return free;
}

bool is_defined_everywhere(const Program& flux) {
  using enum Operation;
  return std::ranges::none_of(flux.instructions, [&](const Instruction& step) {
    return step.operation == divide
               ? flux.instructions[step.operands[1]].operation != constant
               : step.operation == power || step.operation == sqrt || step.operation == log;
  });
}

// Conservation form is an identity. It needs no range and no bound of f', unless a divisor does.
Approach without_hypotheses(Approach approach, const std::string& flux) {
  approach.scope.range.reset();
  approach.scope.subcharacteristic = approach.needs_range = false;
  approach.text = "for all data and " + (approach.scope.flux ? "the flux " + flux : "every flux") +
                  approach.text.substr(std::min(approach.text.rfind(", with c = "), approach.text.size()));
  return approach;
}

std::vector<Approach> for_unnamed_flux(const ProofRequest& request, const Deadline& deadline) {
  const Approach free = for_every_flux(request, request.speed.value_or(1));
  try {
    require_consistent(request.method.numerical_flux, parse_flux("burgers"),
                       request.range.value_or(Span{-1, 1}), free.scope.speed,
                       request.courant / free.scope.speed);
    if (!may_be_consistent(request, free.scope, deadline))
      throw InputError("the numerical flux is not consistent: F(u, u, u, u) is not f(u) for every u and f");
  } catch (const InputError& error) {
    throw InputError(advised(error.what(), remedy::name_the_flux));
  }
  if (request.property == "conservation") return {without_hypotheses(free, ""), free};
  return {free};
}

// A proof for every flux with |f'| <= c is about the named one only where that meets the bound.
std::vector<Approach> for_named_flux(const ProofRequest& request, const Deadline& deadline) {
  const Approach one = for_one_flux(request);
  const Program& flux = *one.scope.flux;
  const bool scales = scales_with_speed(*request.method.numerical_flux);
  Approach free = for_every_flux(request, scales ? request.speed.value_or(1) : one.scope.speed);
  const bool is_generic = may_be_consistent(request, free.scope, deadline);
  if ((flux.algebraic() || !is_generic) && !may_be_consistent(request, one.scope, deadline))
    throw InputError(
        "the numerical flux is not consistent: F(u, u, u, u) is not f(u) for every u, with the flux " +
        request.flux);
  std::vector<Approach> approaches;
  if (request.property == "conservation")
    approaches.push_back(
        without_hypotheses(is_generic && is_defined_everywhere(flux) ? free : one, request.flux));
  if (!flux.algebraic())
    std::erase_if(approaches, [](const Approach& approach) { return bool(approach.scope.flux); });
  const Span range = one.scope.range.value_or(Span{-1, 1});
  const bool is_within_speed = slope_bound(one.scope.flux, range[0], range[1]) <= one.scope.speed;
  const bool stays_in_range = flux.linear() || takes_flux_of_cells_only(*request.method.numerical_flux);
  free.needs_range = free.needs_range || !flux.linear();
  if (!stays_in_range) {
    free.partial = true;
    free.text += "; that covers the flux " + request.flux + " only while f is taken of " + within(range);
  }
  if (is_generic && is_within_speed && (stays_in_range || !flux.algebraic())) approaches.push_back(free);
  if (flux.algebraic()) approaches.push_back(one);
  if (approaches.empty())
    throw InputError(
        "the flux " + request.flux +
        " has no value in fractions, so a proof must be for every flux with |f'| <= c; but for " +
        within(range) + ", |f'| may be above c = " + to_text(one.scope.speed));
  return approaches;
}

// The values may leave the range of the data, as ENO's do, so a range and a steepness twice as large are
// tried too.
std::vector<Approach> by_reconstruction(const ProofRequest& request, Approach approach,
                                        const Deadline& deadline) {
  const std::optional<Reconstruction> found = reconstruction_in(request.method.numerical_flux);
  const SymbolicScheme scheme{request.method, Symbolic(request.courant), request.kernels};
  std::vector<Approach> approaches;
  approach.text += "; it is shown to be a monotone flux of two reconstructed values";
  for (int times = 1; found && times <= 2; ++times) {
    Reconstruction& parts = approach.reconstruction.emplace(*found);
    for (int& steepness : parts.steepness) steepness *= times;
    if (const std::optional<Span>& range = approach.scope.range) {
      const Exact more = (times - 1) * ((*range)[1] - (*range)[0]) / 2;
      parts.range = Span{(*range)[0] - more, (*range)[1] + more};
    }
    std::array<Obligations, 2> lemmas;
    lemmas[0].question.scope = lemmas[1].question.scope = approach.scope;
    lemmas[1].question.scope.range = parts.range;
    pose_stage_from_parts(lemmas[0], parts, scheme);
    pose_monotone_two_point(lemmas[1], parts, scheme);
    if (!std::ranges::all_of(lemmas,
                             [&](Obligations& o) { return o.settle(deadline) == Question::Answer::proved; }))
      continue;
    approach.lemmas = {
        {"that the stage is a two-point flux of two values", lemmas[0].question},
        {"that the two-point flux is monotone, and no steeper than is assumed below", lemmas[1].question}};
    approaches.push_back(approach);
  }
  return approaches;
}

}  // namespace

std::vector<Approach> approaches_to(const ProofRequest& request, const Deadline& deadline) {
  if (request.user_step) return {for_one_flux(request)};
  if (!request.method.numerical_flux) return for_built_in(request, deadline);
  std::vector<Approach> approaches;
  for (const Approach& whole :
       request.flux.empty() ? for_unnamed_flux(request, deadline) : for_named_flux(request, deadline)) {
    if (request.property == "tvd" || request.property == "max-principle")
      std::ranges::copy(by_reconstruction(request, whole, deadline), std::back_inserter(approaches));
    approaches.push_back(whole);
  }
  return approaches;
}

}  // namespace relaxcheck::detail
