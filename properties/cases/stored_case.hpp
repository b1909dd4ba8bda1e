// A case by the keys of a counterexample file. Only storing, loading and shrinking see it in this form.
#pragma once

#include <map>

#include "reports/records/result.hpp"
#include "solver/detail/numbers/numbers.hpp"
#include "verification/outside/request.hpp"
#include "verification/tolerance.hpp"

namespace relaxcheck::detail {

/// A stored case may have been edited, so every getter throws InputError for a value that is missing.
struct StoredCase {
  std::map<std::string, std::string> texts;
  std::map<std::string, Exact> numbers;
  std::map<std::string, std::vector<Exact>> lists;

  bool has(const std::string& key) const;
  const std::string& text(const std::string& key) const;
  Exact number(const std::string& key) const;
  const std::vector<Exact>& list(const std::string& key) const;

  /// Takes the values of `changed`, and keeps those that it does not have.
  void update(const StoredCase& changed);
  bool operator==(const StoredCase&) const = default;
};

/// A part of a case that shrinking can be told to leave alone.
enum class Part {
  flux,
  limiter,
  time,
  epsilon,
  beta,
  alpha,
  speed,
  courant,
  dx,
  time_unit,
  primitive,
  parameter,
  problem
};
/// On a line, and on a grid if that has others.
std::vector<std::string> keys_of(Part part);

void store_case(const StoredCase& input, Counterexample& counterexample);
StoredCase stored_case(const Counterexample& counterexample);

/// How a user's own scheme printed the answers of a counterexample.
void store_output_precision(const OutputPrecision& output_precision, Counterexample& counterexample);
OutputPrecision stored_output_precision(const Counterexample& counterexample);

/// How it was asked.
void store_traits(const SolverTraits& traits, Counterexample& counterexample);
SolverTraits stored_traits(const StoredCase& input);

/// Throws InputError about the part of a case that has this name in its file.
[[noreturn]] void reject_case(const std::string& name, const std::string& cause);
const std::vector<Exact>& sized(const std::string& name, const std::vector<Exact>& list, std::size_t size);
std::size_t counted(const std::string& name, const Exact& value, std::size_t least, std::size_t most);

template <class Value>
const Value& present(const std::string& name, const std::optional<Value>& value) {
  if (!value) reject_case(name, "is missing");
  return *value;
}

}  // namespace relaxcheck::detail
