// Everything that one command found. docs/report-format.md describes its JSON form.
#pragma once

#include <cstdint>

#include "reports/records/analysis.hpp"
#include "reports/records/convergence.hpp"
#include "reports/records/result.hpp"

namespace relaxcheck::detail {

inline constexpr int schema_version = 1;

struct Provenance {
  std::string version;
  std::string compiler;
  std::string floating_point;
  std::string command;
  bool operator==(const Provenance&) const = default;
};

/// Part `index` of `count`, from 1.
struct Shard {
  std::size_t index = 1;
  std::size_t count = 1;
  std::size_t results = 0;  // of the whole run
};

/// A measured figure, which passes if it lies in [low, high].
struct Comparison {
  std::string name;
  std::optional<double> measured;  // none if it is not finite
  double reference = 0;
  double low = 0;
  double high = 0;
  bool pass = false;
};

struct Experiment {
  std::string id;
  std::string source;
  std::string description;
  bool pass = false;
  std::string error;
  std::vector<Comparison> comparisons;
  std::vector<Figure> figures;
};

struct Threshold {
  std::string property;
  std::optional<double> holds_up_to;  // none if the property fails at the least Courant number tried
  std::optional<double> fails_at;     // none if it held at the largest
  /// The first and the last Courant number of each stretch in which it failed at every one tried.
  std::vector<std::array<double, 2>> failing;
  /// Where it failed in the search's precision alone. `holds_up_to` stays below the first.
  std::vector<double> unconfirmed;
  std::size_t cases = 0;
  std::optional<Counterexample> counterexample;
  /// If a proof was asked for: its scope, or why there is none.
  std::string proof;
  /// Fractions; empty without a proof. The counterexample is at the second.
  std::string proved_up_to;
  std::string refuted_at;
  /// Why no Courant number is shown to hold; empty if one is, or if all were shown to fail.
  std::string inconclusive_reason;

  /// Whether no such failure comes before the first confirmed one.
  bool bracketed() const { return unconfirmed.empty() || (fails_at && *fails_at < unconfirmed.front()); }
};

struct Report {
  std::string kind;  // the command that made it
  bool pass = false;
  bool complete = true;
  /// Why the run as a whole failed; empty if it did not.
  std::string error;
  std::optional<std::uint64_t> seed;
  std::optional<Shard> shard;
  Provenance provenance;
  std::string subject;
  std::vector<std::string> notes;
  /// Against a baseline, if one was given.
  std::optional<std::vector<std::string>> changes;
  /// Why it fails against that baseline as a whole; empty if it does not.
  std::string regression;
  /// The cell-steps that a run with a budget of work took.
  std::size_t work = 0;
  std::vector<Result> results;
  std::vector<Experiment> experiments;
  std::optional<Convergence> convergence;
  std::optional<Threshold> threshold;
  std::optional<Analysis> analysis;
};

}  // namespace relaxcheck::detail
