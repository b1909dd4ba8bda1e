// Cases on a grid that is refined: a smooth wave, and a tube with a jump.
#pragma once

#include "properties/cases/grid_case.hpp"

namespace relaxcheck::detail {

/// Each grid has half the widths of the one before, and twice the cells along the axes on which the data
/// vary.
struct GridStudy : GridSetting {
  std::vector<Exact> cells;  // of the first grid
  std::vector<Exact> widths;
  /// For each axis, 1 or -1 if the data vary along it, and otherwise 0.
  std::vector<Exact> direction;
  Exact end;
  /// How many times finer than the first a grid is: one that is enough if the evidence is clear, and the
  /// finest.
  std::size_t enough = 1;
  std::size_t most = 1;
  /// The same, for the first grid on which it is judged; 8 if none.
  std::optional<std::size_t> judged_from;
  /// Whether double cannot hold the steps.
  bool past_double = false;
  /// Whether it was stored with two grids alone, the first and one `enough` times as fine.
  bool two_grids = false;
  std::optional<Exact> dt_power;
  bool flat_bed = false;

  bool on_scalar_line() const { return plain_scalar() && cells.size() == 1; }
  bool varies_along(std::size_t axis) const { return direction[axis] != 0; }
  Shape shape_at(std::size_t refinement) const;
  void fields(Fields& fields);
};

/// One period of a plane wave, or else a manufactured solution.
struct WaveCase : GridStudy {
  /// The primitive state about which it swings.
  std::vector<Exact> mean;
  /// For a system, over the speed of sound.
  Exact amplitude;
  /// For a user's own system, the amplitude is a share of these, by variable.
  std::vector<Exact> swings;
  Exact phase;
  /// Whether it is a wave of density and shear that the flow carries, and not one of sound.
  bool carried = false;
  Exact order_low;
  std::optional<Exact> order_high;
  /// How many doublings of the grid the order spans; 2 if none.
  std::optional<std::size_t> doublings;
  /// The formulas of a manufactured one, in x, y, z and t; on a curved mesh x, y and z stand for its own
  /// coordinates.
  std::string solution;

  void fields(Fields& fields);
};

/// Two primitive states of the law on a line, each in one half of the grid.
struct JumpCase : GridStudy {
  std::vector<Exact> left;
  std::vector<Exact> right;
  /// The velocity along each other axis.
  std::optional<Exact> drift;
  /// The most that the first field may overshoot, over the height of its jump.
  std::optional<Exact> overshoot;
  /// Whether the grids go on, to show small wrong waves.
  bool strict = false;
  /// Whether the right state fills the middle half of a periodic line, as in a RiemannCase.
  bool centred = false;

  std::size_t axis() const;
  void fields(Fields& fields);
};

}  // namespace relaxcheck::detail
