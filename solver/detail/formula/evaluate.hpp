// Runs a formula in any scalar type, on one value or on a row of them.
#pragma once

#include <algorithm>
#include <functional>
#include <span>

#include "solver/detail/formula/formula.hpp"
#include "solver/detail/numbers/quick_high.hpp"
#include "solver/detail/schemes/rows.hpp"
#include "solver/detail/settings/remedies.hpp"
#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {

constexpr std::size_t operand_count(Operation operation) {
  using enum Operation;
  if (operation == constant || operation == variable || operation == pi) return 0;
  if (operation == if_less) return 4;
  const bool binary = (operation >= add && operation <= divide) || operation == min || operation == max;
  return binary || operation == power || operation == log_mean ? 2 : 1;
}

/// For an exponent of at least 1. Intervals overload this, since x x is wider than x squared.
template <class T>
T whole_power(const T& x, std::size_t exponent) {
  if (exponent == 1) return x;
  const T even = square(whole_power(x, exponent / 2));
  return exponent % 2 == 0 ? even : T(even * x);
}

template <class T>
void execute_transcendental(Operation operation, const T* a, const T* b, T* out, std::size_t count) {
  using std::atan, std::cos, std::exp, std::log, std::pow, std::sin, std::sqrt, std::tanh;
  for (std::size_t i = 0; i < count; ++i) {
    switch (operation) {
      case Operation::pi: out[i] = T(4) * atan(T(1)); break;
      case Operation::power: out[i] = pow(a[i], b[i]); break;
      case Operation::sqrt: out[i] = sqrt(a[i]); break;
      case Operation::exp: out[i] = exp(a[i]); break;
      case Operation::log: out[i] = log(a[i]); break;
      case Operation::sin: out[i] = sin(a[i]); break;
      case Operation::cos: out[i] = cos(a[i]); break;
      case Operation::tanh: out[i] = tanh(a[i]); break;
      default: out[i] = atan(a[i]);
    }
  }
}

template <class T>
void execute(const Instruction& step, const std::array<const T*, 4>& in, T* out, std::size_t count) {
  const T* a = in[0];
  const T* b = in[1];
  const auto each = [&](auto value_at) {
    for (std::size_t i = 0; i < count; ++i) out[i] = value_at(i);
  };
  const auto combine = [&](const T* x, const T* y, auto operation) {
    if constexpr (std::same_as<T, High>) {
      for (std::size_t i = 0; i < count; ++i) operation(QuickHigh(x[i]), QuickHigh(y[i])).store(out[i]);
    } else {
      each([&](std::size_t i) { return operation(x[i], y[i]); });
    }
  };
  switch (step.operation) {
    case Operation::add: return combine(a, b, std::plus<>());
    case Operation::subtract: return combine(a, b, std::minus<>());
    case Operation::multiply: return combine(a, b, std::multiplies<>());
    case Operation::divide: return combine(a, b, std::divides<>());
    case Operation::negate: return each([&](std::size_t i) { return -a[i]; });
    case Operation::abs: return each([&](std::size_t i) { return magnitude(a[i]); });
    case Operation::min: return each([&](std::size_t i) { return minimum(a[i], b[i]); });
    case Operation::max: return each([&](std::size_t i) { return maximum(a[i], b[i]); });
    case Operation::if_less:
      return each([&](std::size_t i) { return pick(a[i] < b[i], in[2][i], in[3][i]); });
    case Operation::whole_power:
      if (step.parameter == 2 && std::same_as<T, High>) return combine(a, a, std::multiplies<>());
      if (step.parameter == 2) return each([&](std::size_t i) { return square(a[i]); });
      return each([&](std::size_t i) { return whole_power(a[i], step.parameter); });
    default:
      if constexpr (!is_algebraic<T>) execute_transcendental(step.operation, a, b, out, count);
  }
}

template <class T>
class Evaluator {
 public:
  explicit Evaluator(Formula formula)
      : formula_(std::move(formula)), constants_(from_exact<T>(formula_->constants)) {
    if (is_algebraic<T> && !formula_->algebraic()) {
      throw InputError(
          advised(in_quotes(formula_->text) + " has no value in exact fractions", remedy::use_high));
    }
  }

  T operator()(const T& x) const { return trace({&x}).back(); }
  T operator()(const T& x, const T& y) const { return trace({&x, &y}).back(); }

  void on_row(const T* x, T* out, std::size_t count) const { on_rows({&x, 1}, out, count); }

  /// With a row for each variable.
  void on_rows(std::span<const T* const> variables, T* out, std::size_t count) const {
    copy_results(variables, std::array{formula_->instructions.size() - 1}, &out, count);
  }
  /// The same for a program with several results, each of which has a row.
  void results_on_rows(std::span<const T* const> variables, T* const* out, std::size_t count) const {
    copy_results(variables, formula_->results, out, count);
  }
  /// Those results at one point.
  std::vector<T> results_at(std::span<const T> point) const {
    std::array<const T*, most_variables> variables{};
    for (std::size_t n = 0; n < point.size(); ++n) variables.at(n) = &point[n];
    const std::span<const T> all = trace_rows(variables.data(), 1);
    std::vector<T> values;
    for (const std::size_t result : formula_->results) values.push_back(all[result]);
    return values;
  }

  /// The `count` results of every instruction, valid until this thread's next evaluation in T.
  std::span<const T> trace(std::initializer_list<const T*> variables, std::size_t count = 1) const {
    return trace_rows(variables.begin(), count);
  }
  std::span<const T> trace_rows(const T* const* variables, std::size_t count) const {
    thread_local std::vector<T> registers;
    const std::size_t size = formula_->instructions.size() * count;
    if (registers.size() < size) registers.resize(size);
    T* const first = registers.data();
    T* out = first;
    for (const Instruction& step : formula_->instructions) {
      if (step.operation == Operation::constant) {
        std::fill_n(out, count, constants_[step.parameter]);
      } else if (step.operation == Operation::variable) {
        std::copy_n(variables[step.parameter], count, out);
      } else {
        const auto row = [&](std::size_t i) { return first + step.operands[i] * count; };
        execute<T>(step, {row(0), row(1), row(2), row(3)}, out, count);
      }
      out += count;
    }
    return {first, size};
  }

  const Program& program() const { return *formula_; }

 private:
  void copy_results(std::span<const T* const> variables, std::span<const std::size_t> results, T* const* out,
                    std::size_t count) const {
    std::array<const T*, most_variables> rest;
    constexpr std::size_t chunk = std::same_as<T, double> ? 128 : 16;
    for (std::size_t done = 0; done < count; done += chunk) {
      const std::size_t size = std::min(chunk, count - done);
      for (std::size_t n = 0; n < variables.size(); ++n) rest[n] = variables[n] + done;
      const std::span<const T> all = trace_rows(rest.data(), size);
      for (std::size_t n = 0; n < results.size(); ++n)
        std::copy_n(&all[results[n] * size], size, out[n] + done);
    }
  }

  Formula formula_;
  std::vector<T> constants_;
};

extern template class Evaluator<double>;
extern template class Evaluator<High>;
extern template class Evaluator<Exact>;

}  // namespace relaxcheck::detail
