// Storage for cell values: one block per component, with layers of ghost cells along each axis in use.
#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdlib>
#include <vector>

#include "solver/detail/schemes/rows.hpp"

namespace relaxcheck::detail {

inline constexpr std::size_t fewest_cells = 3;
static_assert(fewest_cells >= most_ghost_width, "each ghost must have a cell to copy");

using Index = std::array<std::size_t, 3>;

struct Shape {
  std::size_t dimensions = 1;
  Index cells{1, 1, 1};

  std::size_t count() const { return cells[0] * cells[1] * cells[2]; }
  /// From the number of a cell to that of the next along an axis.
  std::size_t stride(std::size_t axis) const { return (axis > 0 ? cells[0] : 1) * (axis > 1 ? cells[1] : 1); }
  std::size_t number_of(const Index& cell) const {
    return cell[0] + cells[0] * (cell[1] + cells[1] * cell[2]);
  }
  /// Cells are numbered with the first axis running fastest.
  Index index_of(std::size_t number) const {
    return {number % cells[0], number / cells[0] % cells[1], number / (cells[0] * cells[1])};
  }
};

/// Rows of doubles start on a cache line.
template <class T>
inline constexpr std::size_t row_alignment = std::same_as<T, double> ? widest_pack : 1;

/// On cache lines; and a large block on huge pages, since a sweep touches dozens of distant rows at a time.
void* allocate_field(std::size_t bytes);

template <class T>
struct FieldAllocator {
  using value_type = T;
  FieldAllocator() = default;
  template <class Other>
  explicit FieldAllocator(const FieldAllocator<Other>& /*other*/) {}
  T* allocate(std::size_t count) { return static_cast<T*>(allocate_field(count * sizeof(T))); }
  void deallocate(T* memory, std::size_t /*count*/) { std::free(memory); }
  bool operator==(const FieldAllocator&) const = default;
};

template <class T>
constexpr std::size_t aligned_size(std::size_t size) {
  return (size + row_alignment<T> - 1) / row_alignment<T> * row_alignment<T>;
}

/// The same, but no multiple of four cache lines: rows so far apart would compete for a few sets of the
/// cache.
template <class T>
constexpr std::size_t staggered_size(std::size_t size) {
  const std::size_t aligned = aligned_size<T>(size);
  return aligned + (row_alignment<T> > 1 && aligned % (4 * row_alignment<T>) == 0 ? row_alignment<T> : 0);
}

/// Where a cell lies within a component's block.
struct Layout {
  Shape shape;
  std::size_t ghost_width = least_ghost_width;
  Index stride{};
  std::size_t first = 0;
  std::size_t size = 0;

  template <class T>
  static Layout of(const Shape& shape, std::size_t ghost_width) {
    Layout layout{shape, ghost_width, {1, 0, 0}, aligned_size<T>(ghost_width), 0};
    layout.size = staggered_size<T>(layout.first + shape.cells[0] + ghost_width);
    for (std::size_t axis = 1; axis < shape.dimensions; ++axis) {
      layout.stride[axis] = layout.size;
      layout.first += ghost_width * layout.size;
      layout.size *= shape.cells[axis] + 2 * ghost_width;
    }
    return layout;
  }

  std::size_t offset(const Index& cell) const {
    return first + cell[0] + cell[1] * stride[1] + cell[2] * stride[2];
  }
  /// The number of the cell at an offset.
  std::size_t number_at(std::size_t offset) const {
    std::size_t number = 0;
    offset -= first;
    for (std::size_t axis = shape.dimensions; axis-- > 0; offset %= stride[axis])
      number += offset / stride[axis] * shape.stride(axis);
    return number;
  }
};

template <class T>
class Field {
 public:
  Field() = default;
  Field(std::size_t blocks, std::size_t block_size)
      : blocks_(blocks), block_size_(staggered_size<T>(block_size)), values_(blocks * block_size_) {}

  std::size_t blocks() const { return blocks_; }
  T* block(std::size_t index) { return values_.data() + index * block_size_; }
  const T* block(std::size_t index) const { return values_.data() + index * block_size_; }

  Rows<T> rows(std::size_t first_block, std::size_t count, std::size_t offset) {
    Rows<T> rows{};
    for (std::size_t c = 0; c < count; ++c) rows[c] = block(first_block + c) + offset;
    return rows;
  }
  Rows<const T> const_rows(std::size_t first_block, std::size_t count, std::size_t offset) const {
    Rows<const T> rows{};
    for (std::size_t c = 0; c < count; ++c) rows[c] = block(first_block + c) + offset;
    return rows;
  }

 private:
  std::size_t blocks_ = 0;
  std::size_t block_size_ = 0;
  std::vector<T, FieldAllocator<T>> values_;
};

/// The storage behind a Coefficient that is the same along a row.
template <class T>
class Uniform {
 public:
  void set(const T& value) { values_.fill(value); }
  Coefficient<T> coefficient() const { return {values_.data(), 0}; }

 private:
  alignas(row_alignment<T> * alignof(T)) std::array<T, row_alignment<T>> values_{};
};

}  // namespace relaxcheck::detail
