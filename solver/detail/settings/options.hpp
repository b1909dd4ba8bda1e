// Settings by name, as text: from flags, a case file, a stored counterexample or the public interface.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "solver/detail/laws/law.hpp"
#include "solver/detail/schemes/method.hpp"

namespace relaxcheck::detail {

class Options {
 public:
  Options() = default;
  Options(std::initializer_list<std::pair<const std::string, std::string>> values) : values_(values) {}
  explicit Options(std::map<std::string, std::string> values) : values_(std::move(values)) {}

  bool has(const std::string& key) const { return values_.contains(key); }
  std::string text(const std::string& key, const std::string& fallback = "") const;
  std::optional<Exact> number(const std::string& key) const;
  /// Throws InputError for a value that is not above zero.
  std::optional<Exact> positive(const std::string& key) const;
  /// Empty if the key is absent.
  std::vector<Exact> numbers(const std::string& key) const;
  std::optional<std::size_t> count(const std::string& key, std::size_t least, std::size_t most) const;

  void set(const std::string& key, const std::string& value) { values_[key] = value; }
  void erase(const std::string& key) { values_.erase(key); }
  /// These options, with `others` in place of any of the same name.
  Options with(const Options& others) const;
  /// Throws InputError if both keys are set.
  void refuse_both(const std::string& one, const std::string& other) const;

  const std::map<std::string, std::string>& values() const { return values_; }

 private:
  std::map<std::string, std::string> values_;
};

/// Throws InputError, with the nearest known keys, for any other key.
Options known_options(const std::map<std::string, std::string>& values,
                      const std::vector<std::string>& known);

inline const std::string default_flux = "burgers";
inline const std::string default_limiter = "minmod";

/// From scheme, limiter, time, epsilon, beta, alpha and tang-gamma.
Method method_from(const Options& options);

/// From law, flux, gamma and gravity.
LawSpec law_from(const Options& options, std::size_t dimensions);

/// The diagonal of A, for each axis and component, from speed or a; none if the options give neither.
/// The later axes take speed-y or b, and speed-z, or else the values of the first axis.
std::optional<std::vector<std::vector<Exact>>> squared_speeds_from(const Options& options,
                                                                   std::size_t dimensions,
                                                                   std::size_t components);

/// The square root of an entry of A. Throws InputError in exact arithmetic if it is irrational.
template <class T>
T speed_from_square(const Exact& a) {
  if (const std::optional<Exact> root = exact_root(a)) return from_exact<T>(*root);
  if constexpr (is_algebraic<T>) {
    throw InputError("the square root of a = " + to_text(a) +
                     " is irrational, so exact arithmetic cannot use it; give --speed, or a square for --a");
  } else {
    return from_exact<T>(to_exact(sqrt(from_exact<Wide>(a))));
  }
}

}  // namespace relaxcheck::detail
