// A case on a grid in one to three dimensions, for a scalar law or a system.
#pragma once

#include "properties/cases/case.hpp"
#include "properties/cases/posed_problem.hpp"
#include "solver/detail/grid/domain.hpp"

namespace relaxcheck::detail {

/// A scheme and a law, without a grid or data.
struct GridSetting : SchemeCase {
  /// The name of a system, with its parameters; or else a flux for each axis.
  std::string law;
  std::vector<Exact> parameters;
  std::array<std::string, 3> fluxes;
  /// Of a user's own system, with commas between them. Its fluxes then have a formula for each.
  std::string variables;
  /// Periodic if none. A problem with sides has here a wall, or else an open side, that is among them.
  std::optional<BoundaryKind> boundary;
  /// The most for dt times the sum, along the axes, of the fastest wave over the cell width.
  std::optional<Exact> courant;
  std::optional<std::size_t> min_cells;
  std::optional<std::size_t> step_multiple;
  bool square_cells = false;
  /// Whether the solver holds values at the centres. It matters only where data come from formulas.
  bool point_values = false;
  /// Whether the solver takes only two states, with no flow across their tube.
  bool tubes_only = false;
  /// Of the built-in solver: a scalar law's relaxation speed, or those of a system's components over the
  /// least. Empty for the automatic one.
  std::vector<Exact> given_speeds;
  PosedProblem problem;
  /// Whether it is a case of the stiff suite, whose scheme is told epsilon with each request. Without a
  /// source, it then has one given speed, for every component.
  bool relaxing = false;

  bool scalar() const { return law.empty(); }
  bool is_user_system() const { return law == user_system; }
  /// Whether it has a density and a momentum.
  bool has_momentum() const { return !scalar() && !is_user_system(); }
  /// Of a named system.
  Fluid fluid() const { return law_model(law).fluid(parameters); }
  bool has_energy() const { return has_momentum() && law_model(law).has_energy(); }
  BoundaryKind boundary_kind() const { return boundary.value_or(BoundaryKind::periodic); }
  BoundarySides sides() const { return problem.sides_or(boundary_kind()); }
  /// Whether it is a scalar law on a uniform grid, and with one kind of boundary.
  bool plain_scalar() const { return scalar() && !problem.has_domain() && !problem.sides; }
  std::size_t fewest_steps() const { return step_multiple.value_or(1); }
  std::size_t components_on(std::size_t axes) const {
    return has_momentum() ? law_model(law).components(axes)
                          : 1 + static_cast<std::size_t>(std::count(variables.begin(), variables.end(), ','));
  }
  Formula flux(std::size_t along) const;
  LawSpec law_on(std::size_t axes) const;
  void fields(Fields& fields);
};

/// The number of cells along each axis, and their widths.
void grid_fields(Fields& fields, std::vector<Exact>& cells, std::vector<Exact>& widths);

/// Throws InputError for a grid that is empty or too large.
Shape shape_of(const std::vector<Exact>& cells);

/// What a case of the stiff suite may have.
struct StiffTerms {
  /// For a property of a few steps. The others choose their own.
  std::optional<Exact> epsilon_of_the_run;
  std::optional<Exact> least_stiffness;
  /// By how much each variable may vary.
  std::vector<Exact> swings;
  std::optional<Exact> order_low;
  std::optional<Exact> order_high;
  /// Whether the variables that a source relaxes take their equilibrium, in place of the values listed.
  bool at_equilibrium = false;
  bool l_stable = false;
  bool viscous = false;

  void stiff_fields(Fields& fields);
};

struct GridCase : GridSetting, ScalarTerms, StiffTerms {
  std::vector<Exact> cells;
  std::vector<Exact> widths;
  /// How far each vertex of a curved grid is moved, in cells.
  std::vector<Exact> bend;
  std::optional<CurvedMethod> curved_method;
  std::vector<Exact> speeds;  // of the built-in solver: by axis, and then by component
  Exact dt;
  std::optional<std::size_t> steps;
  std::vector<Exact> primitive;  // by cell, and then by component
  /// A second state of a scalar law.
  std::vector<Exact> upper;
  std::vector<Exact> bed;
  /// For a conclusion that turns or extends the grid: which axis, with which other, and to how many.
  std::optional<std::size_t> axis;
  std::optional<std::size_t> other_axis;
  std::optional<std::size_t> dimensions;
  /// A shift, in cells along each axis.
  std::vector<Exact> offset;
  /// Other units: the powers of two by which lengths, velocities and the first field grow.
  std::vector<Exact> units;
  /// Of a scalar law: the value that a mirror keeps, or the kink of an entropy.
  std::optional<Exact> level;
  /// Whether that entropy is judged cell by cell, and not in its sum.
  bool in_each_cell = false;
  /// Whether the solver has no periodic boundary to compare its walls with.
  bool walls_only = false;
  /// The most that a field may leave its range, over that range.
  std::optional<Exact> overshoot;
  /// The conserved fields of an earlier answer, one after another; the resolution of its digits, and how far
  /// an answer may be from it, if not by round-off.
  std::vector<Exact> recorded;
  std::optional<Exact> recorded_resolution;
  std::optional<Exact> rtol;
  /// The time at which its steps start, if not 0.
  std::optional<Exact> start;
  /// For `axis`: the conserved state beyond its low side, or its high one.
  std::vector<Exact> entering;
  bool high_side = false;
  /// Whether its Courant number counts the waves of its cells alone, and no shock between them.
  bool cell_speeds = false;

  Shape shape() const { return shape_of(cells); }
  std::size_t components() const { return components_on(cells.size()); }
  bool on_scalar_line() const { return plain_scalar() && cells.size() == 1; }
  bool on_periodic_line() const { return on_scalar_line() && boundary_kind() == BoundaryKind::periodic; }
  /// Of a scalar law: the least and the largest value of u that the case holds.
  Span range() const;
  /// The primitive variables, and then the second state or the bed if there is one.
  Columns<Exact> columns() const;
  void set_columns(const Columns<Exact>& all);
  void fields(Fields& fields);
};

}  // namespace relaxcheck::detail
