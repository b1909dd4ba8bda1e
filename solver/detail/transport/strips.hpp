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

  /// Calls `visit(thread, strip)` for every strip, and returns whether every call returned true.
  template <class Visit>
  bool all_of(const Visit& visit) const {
    std::atomic<bool> all = true;
    in_parallel(threads_, threads_, [&](std::size_t thread) {
      const bool line = shape_.dimensions == 1;
      const Range columns = line ? share_of(columns_, thread, threads_) : Range{0, columns_};
      const Range rows = line ? Range{0, 1} : share_of(shape_.cells[1], thread, threads_);
      for (std::size_t plane = 0; plane < shape_.cells[2]; ++plane) {
        for (std::size_t n = columns.begin; n < columns.end; ++n) {
          const std::size_t column = n * width_;
          if (!visit(thread, Strip{column, std::min(width_, shape_.cells[0] - column), rows, plane}))
            all = false;
        }
      }
    });
    return all;
  }

 private:
  // A line is cut to fit the first-level cache. Rows of a plane are kept long, for the prefetcher.
  static constexpr std::size_t widest_in_one_dimension = 512;
  static constexpr std::size_t widest_otherwise = 4096;

  Shape shape_;
  std::size_t threads_;
  std::size_t columns_;
  std::size_t width_;
};

}  // namespace relaxcheck::detail
