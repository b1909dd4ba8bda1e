// Cuts a grid into strips that fit in the cache, and shares them between threads.
#pragma once

#include <algorithm>
#include <atomic>

#include "solver/detail/grid/field.hpp"
#include "solver/detail/transport/parallel.hpp"

namespace relaxcheck::detail {

struct Strip {
  std::size_t column;
  std::size_t count;
  Range rows;
  std::size_t plane;

  /// Of what row j carries along an axis.
  std::size_t set_of(std::size_t axis, std::size_t j) const { return axis < 2 ? axis : 2 + j - rows.begin; }
  /// Whether no row before it has left anything along that axis.
  bool starts(std::size_t axis, std::size_t j) const { return axis == 1 ? j == rows.begin : plane == 0; }
};

class Strips {
 public:
  Strips(const Shape& shape, std::size_t threads) : shape_(shape), threads_(threads) {
    const std::size_t widest = shape.dimensions == 1 ? widest_in_one_dimension : widest_otherwise;
    columns_ = (shape.cells[0] + widest - 1) / widest;
    width_ = std::min(shape.cells[0], aligned_size<double>((shape.cells[0] + columns_ - 1) / columns_));
    columns_ = (shape.cells[0] + width_ - 1) / width_;
  }

  std::size_t width() const { return width_; }
  std::size_t narrowest() const { return shape_.cells[0] - (columns_ - 1) * width_; }

  /// A sweep carries values from each row to the next: one set for each of the first two axes, and along the
  /// third, one for each row of a strip.
  std::size_t carried_sets() const {
    return shape_.dimensions < 3 ? shape_.dimensions : 2 + std::min(tile_rows, shape_.cells[1]);
  }

  /// The most rows of a strip in a 3-D grid.
  static constexpr std::size_t tile_rows = 16;

  /// Calls `visit(thread, strip)` for every strip, and returns whether every call returned true. In a 3-D
  /// grid a thread takes the same few rows of each plane in turn, so that what one plane leaves for the next
  /// stays in the cache.
  template <class Visit>
  bool all_of(const Visit& visit) const {
    std::atomic<bool> all = true;
    in_parallel(threads_, threads_, [&](std::size_t thread) {
      const bool line = shape_.dimensions == 1;
      const Range columns = line ? share_of(columns_, thread, threads_) : Range{0, columns_};
      const Range rows = line ? Range{0, 1} : share_of(shape_.cells[1], thread, threads_);
      const std::size_t height = shape_.dimensions == 3 ? tile_rows : shape_.cells[1];
      for (std::size_t j = rows.begin; j < rows.end; j += height) {
        for (std::size_t n = columns.begin; n < columns.end; ++n) {
          Strip strip{n * width_,
                      std::min(width_, shape_.cells[0] - n * width_),
                      {j, std::min(j + height, rows.end)},
                      0};
          for (; strip.plane < shape_.cells[2]; ++strip.plane) {
            if (!visit(thread, strip)) all = false;
          }
        }
      }
    });
    return all;
  }

  /// The same for `visit(thread, first cell, count)`, with each row of each strip.
  template <class Visit>
  bool all_rows(const Visit& visit) const {
    return all_of([&](std::size_t thread, const Strip& strip) {
      bool all = true;
      for (std::size_t j = strip.rows.begin; j < strip.rows.end; ++j)
        all &= visit(thread, Index{strip.column, j, strip.plane}, strip.count);
      return all;
    });
  }

 private:
  // A line is cut to fit the first-level cache. Rows of a plane are kept long, for the prefetcher.
  static constexpr std::size_t widest_in_one_dimension = 256;
  static constexpr std::size_t widest_otherwise = 4096;

  Shape shape_;
  std::size_t threads_;
  std::size_t columns_;
  std::size_t width_;
};

}  // namespace relaxcheck::detail
