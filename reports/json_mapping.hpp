// Which key holds which member. Reading is strict: a wrong type, or a required key that is missing, is an
// error.
#pragma once

#include <nlohmann/json.hpp>

#include "reports/records/answers.hpp"
#include "reports/records/report.hpp"
#include "reports/writers/text.hpp"

namespace relaxcheck::detail {

using Json = nlohmann::ordered_json;

/// Marks a key that is left out while its member is empty, so that files without it read and print as they
/// are.
inline constexpr bool if_set = true;

// Each record lists its members once, for both directions: `field(key, member)`.
#define RELAXCHECK_FIELD(member) field(#member, record.member);
#define RELAXCHECK_RECORD(Type, ...)                                         \
  template <class Field>                                                     \
  void members(Type& record, Field field) {                                  \
    NLOHMANN_JSON_EXPAND(NLOHMANN_JSON_PASTE(RELAXCHECK_FIELD, __VA_ARGS__)) \
  }

RELAXCHECK_RECORD(Series, label, stroke, paths)
RELAXCHECK_RECORD(PlotAxis, label, logarithmic, range, categories)
RELAXCHECK_RECORD(Figure, name, title, caption, x, y, series, slopes, equal_scales)
RELAXCHECK_RECORD(Measured, least, most)
RELAXCHECK_RECORD(Tally, cases, discarded, violations, round_off_cases, round_off_size, worst_margin, margins,
                  coverage, measured)
RELAXCHECK_RECORD(ClaimText, paper, source, statement, hypotheses, conclusion)
RELAXCHECK_RECORD(ErrorEntry, error, order, round_off)
RELAXCHECK_RECORD(ConvergenceRow, cells, step, errors, richardson, gci, note)
RELAXCHECK_RECORD(OrderCheck, norm, expected, tolerance, observed, pass, reason)
RELAXCHECK_RECORD(FunctionalRow, cells, step, value, convergence, apparent_order, extrapolated,
                  relative_change, gci_relative, extrapolated_error, gci)
RELAXCHECK_RECORD(Functional, label, rows, checks, notes)
RELAXCHECK_RECORD(Provenance, version, compiler, floating_point, command)
RELAXCHECK_RECORD(RecordedRequest, settings, data, answer)
RELAXCHECK_RECORD(AnswerRecord, declared, resolution, requests)
RELAXCHECK_RECORD(Diagnosis, text, boundaries, axes, cells, steps, needs_supersonic, needs_jump, loss,
                  explained_by, runs)
RELAXCHECK_RECORD(Shard, index, count, results)
RELAXCHECK_RECORD(Comparison, name, measured, reference, low, high, pass)
RELAXCHECK_RECORD(Experiment, id, pass, source, description, error, comparisons, figures)
RELAXCHECK_RECORD(FormalOrders, space, time, step)
RELAXCHECK_RECORD(ModifiedTerm, power, coefficient, value, where, general)
RELAXCHECK_RECORD(StiffnessRow, stiffness, viscosity, retention, stable_up_to)
RELAXCHECK_RECORD(RelaxationAnalysis, stiffness, retention, viscosity, unstable_bands, rows)
RELAXCHECK_RECORD(FailedCondition, order, condition, value, allowance)
RELAXCHECK_RECORD(PairAnalysis, explicit_order, implicit_order, first_failure, type,
                  implicit_stiffly_accurate, stiffly_accurate, stability_function, stability_at_infinity,
                  unstable_bands)

template <class Field>
void members(Analysis& record, Field field) {
  std::string of = record.pair ? "pair" : "scheme";
  field("analysis", of);
  NLOHMANN_JSON_EXPAND(NLOHMANN_JSON_PASTE(RELAXCHECK_FIELD, order, checks))
  if (of == "pair") return members(record.pair ? *record.pair : record.pair.emplace(), field);
  NLOHMANN_JSON_EXPAND(NLOHMANN_JSON_PASTE(RELAXCHECK_FIELD, setting, linear, averages, points,
                                           modified_equation, terms, stable_up_to, stable_up_to_formula,
                                           stability_is_exact, relaxation, not_analysed, remarks, figures))
}

template <class Field>
void members(ConvergenceSeries& record, Field field) {
  NLOHMANN_JSON_EXPAND(NLOHMANN_JSON_PASTE(RELAXCHECK_FIELD, label, norms, rows, least_squares_orders,
                                           estimated_norm, checks, notes))
  field("field", record.field, if_set);
  if (!record.field.empty()) field("epsilon", record.epsilon);
}

template <class Field>
void members(Convergence& record, Field field) {
  NLOHMANN_JSON_EXPAND(NLOHMANN_JSON_PASTE(RELAXCHECK_FIELD, parameter, reference, series))
  field("functionals", record.functionals, if_set);
  field("reading", record.reading, if_set);
  field("figures", record.figures, if_set);
}

template <class Field>
void members(Profile& record, Field field) {
  NLOHMANN_JSON_EXPAND(NLOHMANN_JSON_PASTE(RELAXCHECK_FIELD, name, values))
  field("field", record.field, if_set);
  field("stage", record.stage, if_set);
}

template <class Field>
void members(Counterexample& record, Field field) {
  NLOHMANN_JSON_EXPAND(NLOHMANN_JSON_PASTE(RELAXCHECK_FIELD, id, precision, confirmed_in, expected,
                                           case_index, settings, data, quantity, value, bound, lower_bound,
                                           excess, cell, profiles, answers, file))
  field("shape", record.shape, if_set);
  field("stopped", record.stopped, if_set);
}

template <class Field>
void members(Threshold& record, Field field) {
  NLOHMANN_JSON_EXPAND(
      NLOHMANN_JSON_PASTE(RELAXCHECK_FIELD, property, holds_up_to, fails_at, cases, counterexample))
  field("failing", record.failing, if_set);
  field("unconfirmed", record.unconfirmed, if_set);
  field("proof", record.proof, if_set);
  field("proved_up_to", record.proved_up_to, if_set);
  field("refuted_at", record.refuted_at, if_set);
  field("inconclusive_reason", record.inconclusive_reason, if_set);
}

template <class Field>
void members(Result& record, Field field) {
  NLOHMANN_JSON_EXPAND(
      NLOHMANN_JSON_PASTE(RELAXCHECK_FIELD, id, precision, expected, verdict, pass, requested))
  field("partial", record.partial, if_set);
  field("known", record.known, if_set);
  field("diagnosis", record.diagnosis, if_set);
  members(record.tally, field);
  field("unjudged", record.tally.unjudged, if_set);
  field("unclear", record.tally.unclear, if_set);
  NLOHMANN_JSON_EXPAND(
      NLOHMANN_JSON_PASTE(RELAXCHECK_FIELD, counterexample, error, note, rerun, position, text, figures))
}

template <class Field>
void members(Report& record, Field field) {
  NLOHMANN_JSON_EXPAND(NLOHMANN_JSON_PASTE(RELAXCHECK_FIELD, kind, pass, complete, seed, shard, provenance,
                                           subject, notes, changes))
  field("error", record.error, if_set);
  field("regression", record.regression, if_set);
  field("work", record.work, if_set);
  const std::string layout = record.error.empty() ? record.kind : "";  // a failed run has plain results
  if (layout == "converge") {
    members(record.convergence ? *record.convergence : record.convergence.emplace(), field);
  } else if (layout == "threshold") {
    members(record.threshold ? *record.threshold : record.threshold.emplace(), field);
  } else if (layout == "analyze") {
    members(record.analysis ? *record.analysis : record.analysis.emplace(), field);
  } else if (layout == "reproduce") {
    field("results", record.experiments);
  } else {
    field("results", record.results);
  }
}

#undef RELAXCHECK_RECORD
#undef RELAXCHECK_FIELD

inline constexpr std::array stroke_names{"line", "dashed", "marks", "line-and-marks", "hairline", "region"};

template <class Value>
constexpr const auto& names_of_enum() {
  if constexpr (std::same_as<Value, Verdict>) {
    return verdict_names;
  } else {
    return stroke_names;
  }
}

template <class Value>
concept Optional = requires(Value value) {
  value.has_value();
};
template <class Value>
concept Dictionary = requires {
  typename Value::mapped_type;
};

template <class Value>
bool is_empty(const Value& value) {
  if constexpr (std::is_integral_v<Value>) return value == Value{};
  if constexpr (Optional<Value>) return !value;
  if constexpr (std::ranges::range<Value>) return value.empty();
  return false;
}

template <class Value>
Json encode(Value& value) {
  Json json;
  if constexpr (std::is_enum_v<Value>) {
    json = names_of_enum<Value>().at(static_cast<std::size_t>(value));
  } else if constexpr (std::is_arithmetic_v<Value> || std::same_as<Value, std::string>) {
    json = value;
  } else if constexpr (std::same_as<Value, Number>) {
    json = std::visit([](auto& number) { return encode(number); }, value);
  } else if constexpr (Optional<Value>) {
    if (value) json = encode(*value);
  } else if constexpr (Dictionary<Value>) {
    json = Json::object();
    for (auto& [key, item] : value) json[key] = encode(item);
  } else if constexpr (std::ranges::range<Value>) {
    json = Json::array();
    for (auto& item : value) json.push_back(encode(item));
  } else {
    members(value, [&](const char* key, auto& member, bool optional = false) {
      if (!optional || !is_empty(member)) json[key] = encode(member);
    });
  }
  return json;
}

inline void require_type(bool matches, const std::string& place, const char* type) {
  if (!matches) throw std::domain_error(place + " should be " + type);
}

/// Throws std::domain_error, naming the `place` of what is wrong.
template <class Value>
void decode(const Json& json, Value& value, const std::string& place) {
  if constexpr (std::is_enum_v<Value>) {
    const auto& names = names_of_enum<Value>();
    const auto found =
        std::find_if(names.begin(), names.end(), [&](const char* name) { return json == name; });
    require_type(found != names.end(), place, "one of the names that the format lists");
    value = static_cast<Value>(found - names.begin());
  } else if constexpr (std::same_as<Value, bool>) {
    require_type(json.is_boolean(), place, "true or false");
    json.get_to(value);
  } else if constexpr (std::is_arithmetic_v<Value>) {
    const bool whole = std::is_integral_v<Value>;
    require_type(whole ? json.is_number_unsigned() : json.is_number(), place, whole ? "a count" : "a number");
    json.get_to(value);
  } else if constexpr (std::same_as<Value, std::string>) {
    require_type(json.is_string(), place, "a string");
    json.get_to(value);
  } else if constexpr (std::same_as<Value, Number>) {
    if (json.is_string()) return decode(json, value.template emplace<std::string>(), place);
    decode(json, value.template emplace<double>(), place);
  } else if constexpr (Optional<Value>) {
    if (!json.is_null()) decode(json, value.emplace(), place);
  } else if constexpr (Dictionary<Value>) {
    require_type(json.is_object(), place, "an object");
    for (const auto& item : json.items()) decode(item.value(), value[item.key()], place + '.' + item.key());
  } else if constexpr (std::ranges::range<Value>) {
    if constexpr (requires { value.resize(0); }) value.resize(json.size());
    require_type(json.is_array() && json.size() == value.size(), place, "a list of the right length");
    for (std::size_t i = 0; i < value.size(); ++i)
      decode(json[i], value[i], place + '[' + std::to_string(i) + ']');
  } else {
    require_type(json.is_object(), place.empty() ? "the file" : place, "an object");
    members(value, [&](const char* key, auto& member, bool optional = false) {
      if (optional && !json.contains(key)) return;
      require_type(json.contains(key), place + '.' + key, "present");
      decode(json[key], member, place + '.' + key);
    });
  }
}

}  // namespace relaxcheck::detail
