// Several formulas in the same variables, with their derivatives.
#pragma once

#include "solver/detail/formula/dual.hpp"

namespace relaxcheck::detail {

template <class T>
class Jacobian {
 public:
  /// The derivatives are by the variables with these numbers.
  Jacobian(std::span<const Formula> formulas, std::vector<std::size_t> by)
      : formulas_(formulas.begin(), formulas.end()), by_(std::move(by)) {}

  /// Writes a row of the matrix for each formula, and its value too unless `values` is null.
  void at(std::span<const T> point, T* matrix, T* values = nullptr) const {
    // One pass gives a row: place k of the pass holds the derivative by variable k.
    const std::size_t size = by_.size();
    thread_local std::vector<Dual<T>> seeds;
    seeds.resize(point.size() * size);
    std::array<const Dual<T>*, most_variables> variables{};
    for (std::size_t c = 0; c < point.size(); ++c) {
      variables.at(c) = &seeds[c * size];
      for (std::size_t k = 0; k < size; ++k) seeds[c * size + k] = {point[c], T(c == by_[k] ? 1 : 0)};
    }
    for (std::size_t n = 0; n < formulas_.size(); ++n) {
      const auto row = formulas_[n].trace_rows(variables.data(), size).last(size);
      for (std::size_t k = 0; k < size; ++k) matrix[n * size + k] = row[k].slope;
      if (values != nullptr) values[n] = row[0].value;
    }
  }

 private:
  std::vector<Evaluator<Dual<T>>> formulas_;
  std::vector<std::size_t> by_;
};

/// 0, 1, ..., up to below `count`.
inline std::vector<std::size_t> all_of_the_first(std::size_t count) {
  std::vector<std::size_t> numbers(count);
  for (std::size_t n = 0; n < count; ++n) numbers[n] = n;
  return numbers;
}

}  // namespace relaxcheck::detail
