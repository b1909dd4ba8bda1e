// Where in the domain a file's values lie.
#pragma once

#include "verification/user_solutions/study.hpp"

namespace relaxcheck::detail {

using Warn = std::function<void(const std::string&)>;

struct PlacedFile {
  SolutionFile file;
  /// With a cell centred on each value.
  Grid<double> grid;
  /// The parts into which the domain is cut, and the width of one.
  Shape cells;
  Point<double> width{};
  /// Whether the values are at the edges of those parts.
  bool on_nodes = false;

  /// The most by which a value may be misplaced, since the file's geometry is rounded.
  double position_error = 0;
  /// Of a file with a mesh: the volume of each value. Its `cells` and `grid` then only count them, on one
  /// axis, and its width is the root of their mean.
  std::vector<double> volumes;

  /// The volume that a value stands for.
  double volume(std::size_t number) const;
  double whole_volume() const;
  std::size_t dimensions() const { return file.counts.size(); }
};

using Extent = std::array<std::array<double, 2>, 3>;

struct Placement {
  Extent extent{};
  std::vector<PlacedFile> files;  // from coarse to fine
  /// The first axis that is refined.
  std::size_t axis = 0;
  /// What was guessed.
  std::vector<std::string> notes;
};

/// Throws InputError, with the cause, for another domain, ghost cells or missing rows.
Placement place_files(std::vector<SolutionFile> files, const SolutionStudy& study, const Warn& warn);

/// Such as 64x32.
std::string shape_text(const Shape& shape);

}  // namespace relaxcheck::detail
