// A user's own scheme in conservation form: the flux at a face, as a formula in the cells about it.
#pragma once

#include "solver/detail/formula/evaluate.hpp"
#include "solver/detail/laws/law.hpp"

namespace relaxcheck::detail {

/// The variables of a scalar law's numerical flux, in their order: six cells, of which the face has three on
/// its left; and then c and lambda.
enum FaceVariable : std::size_t { left_cell = 2, right_cell, face_speed = 6, mesh_ratio };

/// Those of a fluid's two-point flux. The first are of a side, and u is the velocity across the face.
enum TwoPointVariable : std::size_t {
  side_density,
  side_depth,
  side_velocity,
  side_pressure = side_velocity + 3,
  side_energy,
  two_point_gamma = 2 * variables_of_a_side,
  two_point_gravity,
  two_point_speed,
  two_point_ratio
};
static_assert(side_energy + 1 == variables_of_a_side);

/// A text with semicolons is a two-point flux, and gives a program with several results. Throws InputError.
Formula parse_numerical_flux(const std::string& text);
inline bool is_two_point(const Program& numerical_flux) { return !numerical_flux.results.empty(); }
/// Throws InputError unless the law has the components and the variables of the flux.
void require_fit_flux(const Program& numerical_flux, const LawSpec& law);

/// The cells that it reads on a side of the face, on the side where they are more.
std::size_t reach_of(const Program& numerical_flux);
/// Whether each argument of f is the value of a cell, and so lies within the range of the data.
bool takes_flux_of_cells_only(const Program& numerical_flux);
/// Whether multiplying f and c by a number, and dividing lambda by it, multiplies it by that number. This
/// looks at its form only, so it may say no in error, but not yes.
bool scales_with_speed(const Program& numerical_flux);

template <class T>
class NumericalFlux {
 public:
  /// The law must outlive it.
  NumericalFlux(Formula formula, const Law<T>& law)
      : formula_(std::move(formula)), constants_(from_exact<T>(formula_->constants)), law_(law) {
    if (is_algebraic<T> && !(has_roots<T> ? formula_->algebraic_with_roots() : formula_->algebraic()))
      throw InputError(
          advised(in_quotes(formula_->text) + " has no value in exact fractions", remedy::use_high));
  }

  /// Of a scalar law. The row's damping is lambda.
  void faces(const FaceRow<T>& row) const {
    const std::size_t unread = most_ghost_width - std::max(reach_, least_ghost_width);
    evaluate(row, {row.face_v}, [&](std::size_t variable, std::size_t i) -> T {
      return variable == face_speed   ? *row.speed.at(i)
             : variable == mesh_ratio ? *row.damping.at(i)
                                      : row.u[variable - unread][i];
    });
  }

  /// Of a fluid, from the conserved states behind and ahead of the faces. Of the row, only the coefficients,
  /// the axis and the count are read.
  void two_point_faces(const std::array<Rows<const T>, 2>& states, const FaceRow<T>& row,
                       Rows<T> fluxes) const {
    const std::size_t last = law_.components() - 1;
    std::vector<std::array<T, 2 * variables_of_a_side>> sides(row.count);
    std::vector<T> state(last + 1);
    for (std::size_t n = 0; n < 2 * row.count; ++n) {
      for (std::size_t c = 0; c <= last; ++c) state[c] = states[n % 2][c][n / 2];
      T* const side = &sides[n / 2][n % 2 * variables_of_a_side];
      side[side_energy] = state[last];
      law_.to_primitive(state);
      std::swap(state[1], state[1 + row.axis]);
      side[side_density] = side[side_depth] = state[0];
      std::copy_n(&state[1], std::min<std::size_t>(last, 3), side + side_velocity);
      side[side_pressure] = state[last];
    }
    std::swap(fluxes[1], fluxes[1 + row.axis]);
    const T parameter = from_exact<T>(law_.parameters.at(0));
    evaluate(row, fluxes, [&](std::size_t variable, std::size_t i) -> T {
      return variable < two_point_gamma    ? sides[i][variable]
             : variable == two_point_speed ? *row.speed.at(i)
             : variable == two_point_ratio ? *row.damping.at(i)
                                           : parameter;
    });
  }

 private:
  // A division by zero counts in every scalar type, unless an `if` passes over it. So does, on symbols, the
  // root of a negative number.
  template <class Variable>
  void evaluate(const FaceRow<T>& row, const Rows<T>& results, const Variable& variable) const {
    const std::size_t count = row.count;
    std::vector<std::vector<T>> values;
    std::vector<std::vector<T>> undefined;  // 1 or 0 for each face; empty for all 0
    for (const Instruction& step : formula_->instructions) {
      std::array<const T*, 4> in{};
      for (std::size_t n = 0; n < operand_count(step.operation); ++n) in[n] = values[step.operands[n]].data();
      std::vector<T> lost = inherited(step, in, undefined, count);
      std::vector<T> divisors;
      if (step.operation == Operation::divide && may_vanish(step.operands[1])) {
        lost.resize(count, T(0));
        for (std::size_t i = 0; i < count; ++i) {
          const auto zero = in[1][i] == T(0);
          lost[i] = pick(zero, T(1), lost[i]);
          divisors.push_back(pick(zero, T(1), in[1][i]));
        }
        in[1] = divisors.data();
      }
      if (has_roots<T> && step.operation == Operation::sqrt) {
        lost.resize(count, T(0));
        for (std::size_t i = 0; i < count; ++i) lost[i] = pick(in[0][i] < T(0), T(1), lost[i]);
      }
      values.push_back(results_of(step, in, row, variable));
      undefined.push_back(std::move(lost));
    }
    const std::vector<std::size_t> places =
        is_two_point(*formula_) ? formula_->results : std::vector{values.size() - 1};
    for (std::size_t c = 0; c < places.size(); ++c) {
      std::copy_n(values[places[c]].begin(), count, results[c]);
      // 0/0 is NaN in floating point, an error in fractions, and an obligation in a proof.
      for (std::size_t i = 0; i < undefined[places[c]].size(); ++i)
        results[c][i] = results[c][i] + T(0) / (T(1) - undefined[places[c]][i]);
    }
  }

  bool may_vanish(std::size_t instruction) const {
    const Instruction& step = formula_->instructions[instruction];
    if (step.operation == Operation::constant) return formula_->constants[step.parameter] == 0;
    if (step.operation == Operation::variable) return is_two_point(*formula_) || step.parameter < face_speed;
    if (step.operation == Operation::multiply)
      return may_vanish(step.operands[0]) || may_vanish(step.operands[1]);
    return true;
  }

  static std::vector<T> inherited(const Instruction& step, const std::array<const T*, 4>& in,
                                  const std::vector<std::vector<T>>& undefined, std::size_t count) {
    std::vector<T> lost;
    for (std::size_t n = 0; n < operand_count(step.operation); ++n) {
      const std::vector<T>& of_operand = undefined[step.operands[n]];
      if (of_operand.empty()) continue;
      lost.resize(count, T(0));
      for (std::size_t i = 0; i < count; ++i) {
        T counted = of_operand[i];
        if (n >= 2) counted = pick(in[0][i] < in[1][i], n == 2 ? counted : T(0), n == 2 ? T(0) : counted);
        lost[i] = maximum(lost[i], counted);
      }
    }
    return lost;
  }

  template <class Variable>
  std::vector<T> results_of(const Instruction& step, const std::array<const T*, 4>& in, const FaceRow<T>& row,
                            const Variable& variable) const {
    std::vector<T> out(row.count, step.operation == Operation::constant ? constants_[step.parameter] : T(0));
    if (step.operation == Operation::variable) {
      for (std::size_t i = 0; i < row.count; ++i) out[i] = variable(step.parameter, i);
    } else if (step.operation == Operation::flux_call) {
      law_.flux(row.axis, {in[0]}, {out.data()}, row.count, nullptr);
    } else if (step.operation == Operation::slope_call) {
      law_.slopes(row.axis, in[0], out.data(), row.count);
    } else if (step.operation == Operation::log_mean) {
      if constexpr (Ordered<T> && !is_algebraic<T>)
        std::transform(in[0], in[0] + row.count, in[1], out.begin(), log_mean);
    } else if (has_roots<T> && step.operation == Operation::sqrt) {
      if constexpr (has_roots<T>) {
        for (std::size_t i = 0; i < row.count; ++i) out[i] = root_of(in[0][i], variable(left_cell, i));
      }
    } else if (step.operation != Operation::constant) {
      execute<T>(step, in, out.data(), row.count);
    }
    return out;
  }

  // log1p keeps its digits as the two come together, and the order makes it symmetric to the last bit.
  static T log_mean(const T& a, const T& b) {
    using std::log1p;
    if (!(a > 0 && b > 0)) return std::numeric_limits<T>::quiet_NaN();
    const T gap = magnitude(T(a - b));
    return gap == 0 ? a : T(gap / log1p(T(gap / minimum(a, b))));
  }

  Formula formula_;
  std::vector<T> constants_;
  const Law<T>& law_;
  std::size_t reach_ = reach_of(*formula_);
};

}  // namespace relaxcheck::detail
