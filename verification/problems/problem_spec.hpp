// A problem and how to solve it, in no particular precision.
#pragma once

#include <variant>

#include "solver/detail/grid/boundary_spec.hpp"
#include "solver/detail/grid/grid_spec.hpp"
#include "solver/detail/stepping/step_plan.hpp"
#include "verification/manufactured/balance.hpp"

namespace relaxcheck::detail {

struct ListedValues {
  /// Primitive variables, by component.
  Columns<Exact> columns;
  /// Whether they are conserved ones instead.
  bool conserved = false;
};

/// A scalar that varies along one axis.
struct FormulaData {
  Formula of_x;
};

struct FieldData {
  /// Primitive variables, in x, y, z and t.
  std::vector<Formula> components;
  /// Whether they are conserved ones instead.
  bool conserved = false;

  bool empty() const { return components.empty(); }
};

/// One period over the domain.
struct SineData {
  Exact mean;
  Exact amplitude;
};

struct ConstantPieces {
  std::vector<std::vector<Exact>> states;  // primitive
  /// Between the states, in order. Empty for one in the middle.
  std::vector<Exact> jumps;
  /// Of the first state and of the others, for messages.
  std::array<std::string, 2> labels;
  bool riemann = false;
  bool periodic = false;
  /// An exact solution can start from a vacuum or a dry bed; the solver cannot.
  bool allow_vacuum = false;
};

enum class Flow { density_wave, explosion, isentropic_vortex, regular_reflection, double_mach, cylinder };

struct GasFlow {
  Flow flow;
  std::string name;
};

using InitialData = std::variant<ListedValues, FormulaData, FieldData, SineData, ConstantPieces, GasFlow>;

/// What the formula for a field of v may use: the position, the flux that it relaxes to, and the conserved
/// fields.
inline std::vector<std::string> variables_of_v(const Components& law) {
  std::vector<std::string> names = law.conserved_names();
  names.insert(names.end(), {"x", "y", "z", "f"});
  return names;
}

struct ProblemSpec {
  LawSpec law;
  GridSpec grid;
  InitialData data;
  /// In place of any exact solution that the data have.
  FieldData exact;
  /// Whether the law gets the forcing under which that is exact.
  bool manufactured = false;
  /// Whether the data and the exact solution are values at the centres, in place of averages.
  bool point_values = false;
  /// Along which data for a line vary.
  std::size_t axis = 0;
  /// In place of those that the data come with.
  std::optional<BoundarySpec> boundaries;

  Method method;
  SquaredSpeeds speeds;
  Schedule schedule;
  /// The initial v of a scalar law, or a formula for each field of v; both are empty for F(u).
  std::vector<Exact> v;
  /// In the variables of `variables_of_v`.
  std::vector<Formula> v_formulas;
  /// Whether the variables that a source relaxes start at the equilibrium of the others in each cell.
  bool at_equilibrium = false;
  std::optional<std::size_t> threads;
  /// A thread with fewer cells costs more than it gains.
  std::size_t least_cells_per_thread = 8192;

  FormulaState exact_state() const { return {law, exact.components, exact.conserved, method.epsilon}; }
  bool takes_point_values() const { return point_values || method.limiter.wide(); }
  template <class Data>
  bool starts_from() const {
    return std::holds_alternative<Data>(data);
  }
};

}  // namespace relaxcheck::detail
