// A run on rearranged cells, for the conclusions that compare it with the run as it is.
#pragma once

#include "properties/conclusions/grid_conclusions.hpp"

namespace relaxcheck::detail {

/// On the grid `to`, each cell takes the values of the cell that `source` names.
template <class T>
GridRun<T> rearranged(const GridRun<T>& run, const Shape& to, const std::function<Index(Index)>& source) {
  GridRun<T> image = run;
  image.domain.grid.shape = to;
  for (std::vector<T>& field : image.state) field.resize(to.count());
  if (!run.bed.empty()) image.bed.resize(to.count());
  for (std::size_t n = 0; n < to.count(); ++n) {
    const std::size_t from = run.shape().number_of(source(to.index_of(n)));
    for (std::size_t c = 0; c < run.state.size(); ++c) image.state[c][n] = run.state[c][from];
    if (!run.bed.empty()) image.bed[n] = run.bed[from];
  }
  return image;
}

inline std::size_t axis_of(const char* key, const std::optional<std::size_t>& axis, const GridCase& input) {
  return counted(key, present(key, axis), 0, input.cells.size() - 1);
}

template <class T>
GridRun<T> swapped(const GridRun<T>& run, const GridCase& input) {
  const std::size_t one = axis_of("axis", input.axis, input);
  const std::size_t other = axis_of("other-axis", input.other_axis, input);
  Shape turned = run.shape();
  std::swap(turned.cells[one], turned.cells[other]);
  GridRun<T> image = rearranged<T>(run, turned, [&](Index cell) {
    std::swap(cell[one], cell[other]);
    return cell;
  });
  std::swap(image.domain.grid.width[one], image.domain.grid.width[other]);
  std::swap(image.speeds[one], image.speeds[other]);
  if (input.scalar()) return image;
  std::swap(image.state[1 + one], image.state[1 + other]);
  for (auto& speeds : image.speeds) std::swap(speeds[1 + one], speeds[1 + other]);
  return image;
}

template <class T>
GridRun<T> after_its_steps(CaseChecker<T>& checker, GridRun<T> run) {
  run.state = run.advanced(checker);
  return run;
}

}  // namespace relaxcheck::detail
