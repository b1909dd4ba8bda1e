#include "properties/proofs/obligations.hpp"

#include "verification/entropy.hpp"
#include "verification/measures.hpp"

namespace relaxcheck::detail {

namespace {

std::size_t cells_to_ask(const Obligations& o, const StageMap& stage) {
  return stage.uniform ? 1 : o.u.size();
}

// The first state, or the second.
Symbols state_of(Obligations& o, std::size_t which, std::size_t cells) {
  Symbols values = o.question.data(which == 0 ? "u" : "w", cells);
  for (std::size_t j = 0; j < o.given.at(which).size(); ++j) {
    o.question.assume_at_most(values[j], Symbolic(o.given.at(which)[j]));
    o.question.assume_at_most(Symbolic(o.given.at(which)[j]), values[j]);
  }
  return values;
}

void require_bounds(Obligations& o, const StageMap& stage) {
  const Symbols after = stage.apply(o.question, o.u).u;
  Symbolic low = o.u.front();
  Symbolic high = o.u.front();
  for (const Symbolic& value : o.u) {
    low = min(low, value);
    high = max(high, value);
  }
  for (std::size_t j = 0; j < cells_to_ask(o, stage); ++j) {
    o.question.require_at_most(after[j], high);
    o.question.require_at_most(low, after[j]);
  }
}

// Any two ordered states are joined by raising one cell at a time.
void require_order(Obligations& o, const StageMap& stage, bool one_cell_at_a_time) {
  const Symbols after = stage.apply(o.question, o.u).u;
  const Symbols& raised = o.other = state_of(o, 1, o.u.size());
  for (std::size_t j = 0; j < raised.size(); ++j) o.question.assume_at_most(o.u[j], raised[j]);
  for (std::size_t cell = 0; cell < (one_cell_at_a_time ? raised.size() : 1); ++cell) {
    Symbols other = one_cell_at_a_time ? o.u : raised;
    other[cell] = raised[cell];
    const Symbols other_after = stage.apply(o.question, other).u;
    for (std::size_t j = 0; j < cells_to_ask(o, stage); ++j)
      o.question.require_at_most(after[j], other_after[j]);
  }
}

void require_kruzhkov(Obligations& o, const StageMap& stage) {
  const Moved moved = stage.apply(o.question, o.u);
  const Symbolic& level = o.level.emplace(o.question.data("k", 1).front());
  if (moved.faces.empty()) {
    const Symbols constant(o.u.size(), level);
    return o.question.require_at_most(summed_distance(moved.u, constant), summed_distance(o.u, constant));
  }
  o.question.flux(level);
  const auto faces = [&](const Symbols& u) { return stage.apply(o.question, u).faces; };
  const Symbols residuals = kruzhkov_residuals(o.u, moved.u, level, Symbolic(1), faces);
  for (std::size_t j = 0; j < cells_to_ask(o, stage); ++j)
    o.question.require_at_most(residuals[j], Symbolic(0));
}

Moved require_conservation_form(Obligations& o, const StageMap& stage) {
  Moved moved = stage.apply(o.question, o.u);
  for (std::size_t j = 0; j < cells_to_ask(o, stage); ++j)
    o.question.require_equal(moved.u[j], o.u[j] - (moved.faces[(j + 1) % o.u.size()] - moved.faces[j]));
  return moved;
}

// Harten 1983: cell j changes by C du at its right face, less D du at its left; C, D >= 0 and C + D <= 1 at
// each face.
void require_harten_at(Obligations& o, std::size_t j, const Symbolic& c_jump, const Symbolic& d_jump) {
  const Symbolic jump = o.u[(j + 1) % o.u.size()] - o.u[j];
  const auto oriented = [&](const Symbolic& x) { return pick(jump < Symbolic(0), -x, x); };
  o.question.require_at_most(Symbolic(0), oriented(c_jump));
  o.question.require_at_most(Symbolic(0), oriented(d_jump));
  o.question.require_at_most(oriented(c_jump + d_jump), abs(jump));
}

void require_harten_as_guessed(Obligations& o, const StageMap& stage) {
  const Moved moved = require_conservation_form(o, stage);
  for (std::size_t j = 0; j < cells_to_ask(o, stage); ++j) {
    const std::size_t next = (j + 1) % o.u.size();
    require_harten_at(o, j, moved.middles[j] - moved.faces[next], moved.middles[next] - moved.faces[next]);
  }
}

// Where the data rise or fall, it is best to lay a cell's whole change on one face. Only an extremum needs
// the guess.
void require_harten_at_best(Obligations& o, const StageMap& stage) {
  const Moved moved = stage.apply(o.question, o.u);
  const std::size_t cells = o.u.size();
  const Symbolic zero(0);
  const auto from_right = [&](std::size_t j) {
    const std::size_t next = (j + 1) % cells;
    const Symbolic change = moved.u[j] - o.u[j];
    const Symbolic left = o.u[j] - o.u[(j + cells - 1) % cells];
    const Symbolic right = o.u[next] - o.u[j];
    const Symbolic gain = max(change, zero);
    const Symbolic loss = min(change, zero);
    const Symbolic guess = max(loss, min(gain, moved.middles[j] - moved.faces[next]));
    const Symbolic sloped =
        pick(zero < right, pick(zero < left, gain, guess), pick(left < zero, loss, guess));
    return pick(right == zero, zero, pick(left == zero, change, sloped));
  };
  for (std::size_t j = 0; j < cells_to_ask(o, stage); ++j) {
    const std::size_t next = (j + 1) % cells;
    require_harten_at(o, j, from_right(j), from_right(next) - (moved.u[next] - o.u[next]));
  }
}

}  // namespace

Pose on_cells(const std::string& property, const StageMap& step, std::size_t cells) {
  return [=](Obligations& o) {
    const StageMap each_cell{step.apply};
    o.question.wants_model = true;
    o.u = state_of(o, 0, cells);
    if (property == "conservation")
      o.question.require_equal(sum_of(step.apply(o.question, o.u).u), sum_of(o.u));
    if (property == "max-principle") require_bounds(o, each_cell);
    if (property == "tvd")
      o.question.require_at_most(total_variation(step.apply(o.question, o.u).u), total_variation(o.u));
    if (property == "monotone") require_order(o, each_cell, false);
    if (property == "entropy") require_kruzhkov(o, each_cell);
    if (property != "l1-contraction") return;
    o.other = state_of(o, 1, cells);
    const Symbols after = step.apply(o.question, o.u).u;
    const Symbols other_after = step.apply(o.question, o.other).u;
    o.question.require_at_most(summed_distance(after, other_after), summed_distance(o.u, o.other));
  };
}

std::vector<Pose> on_every_grid(const std::string& property, const StageMap& stage) {
  // The line has as many cells as a condition reads, so that they are independent.
  const auto posed = [&](const std::function<void(Obligations&, const StageMap&)>& require,
                         std::size_t more_cells = 0) -> Pose {
    return [=](Obligations& o) {
      o.u = o.question.data("u", stage.width + more_cells);
      require(o, stage);
    };
  };
  const auto order = [](Obligations& o, const StageMap& of) { require_order(o, of, true); };
  if (property == "conservation") return {posed(require_conservation_form)};
  if (property == "max-principle") return {posed(require_bounds)};
  if (property == "monotone") return {posed(order)};
  // A conservative, monotone scheme contracts in L1, and so is TVD; Crandall and Tartar 1980. It also has
  // Kruzhkov's inequality; Crandall and Majda 1980.
  const auto contraction = [order](Obligations& o, const StageMap& of) {
    require_conservation_form(o, of);
    order(o, of);
  };
  if (property == "l1-contraction") return {posed(contraction)};
  if (property == "entropy") return {posed(contraction), posed(require_kruzhkov)};
  return {posed(require_harten_as_guessed), posed(require_harten_at_best, 1), posed(contraction)};
}

// The operations are in the solver's order, so that each stage is the same term in both.
void pose_mean_of_stages(Obligations& o, const SymbolicScheme& scheme) {
  const SymbolicScheme stage = euler_stage_of(scheme);
  o.question.checks_divisors = false;
  o.question.scope.subcharacteristic = false;
  o.u = o.question.data("u", scheme.method.stages() * (step_map(stage).width - 1) + 1);
  Symbols mean = o.u;
  for (const StageRule& rule : scheme.method.listed_time_scheme().rules) {
    const Symbolic weight(rule.weight);
    mean = rule.weight == 0 ? o.u : symbolic_step(o.question, stage, mean).u;
    for (std::size_t j = 0; rule.weight != 1 && j < mean.size(); ++j)
      mean[j] = 2 * rule.weight == 1 ? weight * (o.u[j] + mean[j]) : o.u[j] + weight * (mean[j] - o.u[j]);
  }
  const Symbols whole = symbolic_step(o.question, scheme, o.u).u;
  for (std::size_t j = 0; j < whole.size(); ++j) o.question.require_equal(whole[j], mean[j]);
}

void pose_blend(Obligations& o, const StageMap& stage, const std::vector<StageMap>& corners,
                const Symbols& weights) {
  for (const Symbolic& weight : weights) o.question.require_at_most(Symbolic(0), weight);
  o.question.require_at_most(sum_of(weights), Symbolic(1));
  o.u = o.question.data("u", stage.width);
  Moved rest = stage.apply(o.question, o.u);
  for (std::size_t n = 0; n < corners.size(); ++n) {
    const Moved corner = corners[n].apply(o.question, o.u);
    for (std::size_t j = 0; j < o.u.size(); ++j) {
      rest.u[j] = rest.u[j] - weights[n] * (corner.u[j] - o.u[j]);
      rest.faces[j] = rest.faces[j] - weights[n] * corner.faces[j];
    }
  }
  for (std::size_t j = 0; j < cells_to_ask(o, stage); ++j) {
    o.question.require_equal(rest.u[j], o.u[j]);
    o.question.require_equal(rest.faces[j], Symbolic(0));
  }
}

}  // namespace relaxcheck::detail
