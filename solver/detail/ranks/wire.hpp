// Numbers as bytes and back, with nothing lost: a double as it is in memory, and others as a line of text.
#pragma once

#include <span>

#include "solver/detail/numbers/numbers.hpp"

namespace relaxcheck::detail {

void append_values(std::string& bytes, std::span<const double> values);
void append_values(std::string& bytes, std::span<const High> values);
void append_values(std::string& bytes, std::span<const Exact> values);

/// Each takes what it reads off the front of `bytes`, and throws InputError if that is no such number.
void take_values(std::string_view& bytes, std::span<double> values);
void take_values(std::string_view& bytes, std::span<High> values);
void take_values(std::string_view& bytes, std::span<Exact> values);

template <class T>
concept Sendable = std::same_as<T, double> || std::same_as<T, High> || std::same_as<T, Exact>;

template <class T>
std::string bytes_of(const std::vector<T>& values) {
  std::string bytes;
  append_values(bytes, std::span(values));
  return bytes;
}

template <class T>
std::vector<T> values_in(std::string_view bytes) {
  std::vector<T> values;
  if constexpr (std::same_as<T, double>) {
    values.resize(bytes.size() / sizeof(double));
    take_values(bytes, values);
  }
  while (!bytes.empty()) take_values(bytes, std::span(&values.emplace_back(), 1));
  return values;
}

}  // namespace relaxcheck::detail
