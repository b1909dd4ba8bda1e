#include "properties/proofs/reconstruction.hpp"

#include "solver/detail/formula/expression.hpp"
#include "solver/detail/schemes/numerical_flux.hpp"

namespace relaxcheck::detail {
namespace {

// A program with a list of results would pass for a fluid's flux.
Formula as_scalar_flux(const Expression& term) {
  Program flux = *term.formula();
  flux.results.clear();
  return std::make_shared<const Program>(flux);
}

// Each term of the flux, with these in the place of some of them.
std::vector<Expression> terms_of(const Program& flux,
                                 const std::map<std::size_t, Expression>& replaced = {}) {
  std::vector<Expression> terms;
  for (const Instruction& step : flux.instructions) {
    std::vector<Expression> in;
    while (in.size() < operand_count(step.operation)) in.push_back(terms[step.operands[in.size()]]);
    terms.push_back(replaced.contains(terms.size())         ? replaced.at(terms.size())
                    : step.operation == Operation::constant ? Expression(flux.constants[step.parameter])
                    : step.operation == Operation::variable
                        ? Expression::variable(step.parameter)
                        : Expression::apply(step.operation, in, step.parameter));
  }
  return terms;
}

// Whether it has no f in it, and gives back constant data. This only picks the candidates, so two tries do.
bool may_be_a_value(const Formula& term) {
  const auto keeps = [&](double u) {
    std::vector<Expression> meanings(face_speed, Expression::variable(0));
    meanings.resize(mesh_ratio + 1, Expression(ratio(1, 4)));
    return Evaluator<double>(Expression(term, meanings).formula())(u) == u;
  };
  return std::ranges::none_of(term->instructions,
                              [](const Instruction& step) {
                                return step.operation == Operation::flux_call ||
                                       step.operation == Operation::slope_call;
                              }) &&
         keeps(3) && keeps(-5);
}

// Below zero if the cells that it reads lie more behind the face than ahead.
int lean_of(const Program& term) {
  int lean = 0;
  for (std::size_t cell = 0; cell < face_speed; ++cell)
    lean += term.uses_variable(cell) ? 2 * static_cast<int>(cell) - 5 : 0;
  return lean;
}

Symbols faces_by(Question& question, const Formula& flux, SymbolicScheme scheme, const Symbols& u) {
  scheme.method.numerical_flux = flux;
  return symbolic_step(question, euler_stage_of(scheme), u).stages.front().face_v;
}

// `flux(left, right)` is G.
template <class Flux>
Moved stage_from(Question& question, const Reconstruction& parts, const SymbolicScheme& scheme,
                 const Symbols& u, const Flux& flux) {
  const Symbols left = faces_by(question, parts.values[0], scheme, u);
  const Symbols right = faces_by(question, parts.values[1], scheme, u);
  const Symbolic lambda = scheme.courant / Symbolic(question.scope.speed);
  Moved moved;
  for (std::size_t j = 0; j < u.size(); ++j) {
    moved.faces.push_back(lambda * flux(left[j], right[j]));
    moved.middles.push_back(lambda * flux(left[j + 1], right[j]));
    moved.u.push_back(u[j] - (lambda * flux(left[j + 1], right[j + 1]) - moved.faces[j]));
  }
  return moved;
}

}  // namespace

std::optional<Reconstruction> reconstruction_in(const Formula& numerical_flux) {
  if (reach_of(*numerical_flux) == 1) return std::nullopt;
  const Formula flux = terms_of(*numerical_flux).back().formula();  // equal terms are now one
  const std::vector<Expression> terms = terms_of(*flux);
  // By their places, innermost first. A side that G does not read has a place past the end.
  std::array<std::vector<std::size_t>, 2> candidates{{{terms.size()}, {terms.size()}}};
  for (std::size_t n = 0; n < terms.size(); ++n) {
    const Formula term = terms[n].formula();
    if (may_be_a_value(term)) candidates[lean_of(*term) < 0 ? 0 : 1].push_back(n);
  }
  const std::size_t spare = mesh_ratio + 1;
  for (std::size_t n = 0; n < candidates[0].size() * candidates[1].size(); ++n) {
    const std::array places{candidates[0][n / candidates[1].size()], candidates[1][n % candidates[1].size()]};
    const Formula outer = terms_of(*flux, {{places[0], Expression::variable(spare)},
                                           {places[1], Expression::variable(spare + 1)}})
                              .back()
                              .formula();
    if (std::ranges::any_of(outer->instructions, [&](const Instruction& step) {
          return step.operation == Operation::variable && step.parameter < spare &&
                 step.parameter != face_speed;
        }))
      continue;
    Reconstruction parts;
    std::vector<Expression> meanings = Expression::variables(spare);
    for (std::size_t side = 0; side < 2; ++side) {
      meanings.push_back(Expression::variable(left_cell + side));
      parts.steepness[side] = places[side] < terms.size() ? 1 : 0;
      parts.values[side] = as_scalar_flux(parts.steepness[side] > 0 ? terms[places[side]] : meanings.back());
    }
    parts.two_point = as_scalar_flux(Expression(outer, meanings));
    return parts;
  }
  return std::nullopt;
}

void pose_monotone_two_point(Obligations& o, const Reconstruction& parts, const SymbolicScheme& scheme) {
  o.u = o.question.data("u", 3);
  const auto [low, high, other] = std::tie(o.u[0], o.u[1], o.u[2]);
  o.question.assume_at_most(low, high);
  const auto flux = [&](const Symbolic& left, const Symbolic& right) {
    return faces_by(o.question, parts.two_point, scheme, {left, right, right})[1];
  };
  const std::array rises{flux(high, other) - flux(low, other), flux(other, low) - flux(other, high)};
  for (std::size_t side = 0; side < 2; ++side) {
    o.question.require_at_most(Symbolic(0), rises[side]);
    o.question.require_at_most(
        rises[side], Symbolic(Exact(parts.steepness[side] * o.question.scope.speed)) * (high - low));
  }
}

void pose_stage_from_parts(Obligations& o, const Reconstruction& parts, const SymbolicScheme& scheme) {
  o.question.checks_divisors = o.question.scope.subcharacteristic = o.question.searches_equalities = false;
  o.u = o.question.data("u", 2 * scheme.method.reach() + 1);
  const Moved rebuilt =
      stage_from(o.question, parts, scheme, o.u, [&](const Symbolic& left, const Symbolic& right) {
        return faces_by(o.question, parts.two_point, scheme, {left, right, right})[1];
      });
  const Symbols after = symbolic_step(o.question, euler_stage_of(scheme), o.u).u;
  for (std::size_t j = 0; j < after.size(); ++j) o.question.require_equal(after[j], rebuilt.u[j]);
}

StageMap with_any_monotone_flux(const Reconstruction& parts, const SymbolicScheme& scheme) {
  const auto apply = [=](Question& question, const Symbols& u) {
    for (const Formula& value : parts.values) {
      const Symbolic at_a_face = faces_by(question, value, scheme, u).front();
      if (!parts.range) continue;
      question.require_at_most(Symbolic((*parts.range)[0]), at_a_face);
      question.require_at_most(at_a_face, Symbolic((*parts.range)[1]));
    }
    return stage_from(question, parts, scheme, u, [&](const Symbolic& left, const Symbolic& right) {
      return question.any_monotone_flux({left, right}, parts.steepness);
    });
  };
  return {apply, 2 * scheme.method.reach() + 1, true};
}

}  // namespace relaxcheck::detail
