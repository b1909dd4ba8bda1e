#include "properties/cases/stored_case.hpp"

#include <set>

#include "solver/detail/laws/law_model.hpp"
#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {

bool StoredCase::has(const std::string& key) const {
  return numbers.contains(key) || texts.contains(key) || lists.contains(key);
}

const std::string& StoredCase::text(const std::string& key) const {
  const auto found = texts.find(key);
  if (found == texts.end()) reject_case(key, "is missing");
  return found->second;
}

Exact StoredCase::number(const std::string& key) const {
  const auto found = numbers.find(key);
  return found != numbers.end() ? found->second : parse_number(text(key), key);
}

const std::vector<Exact>& StoredCase::list(const std::string& key) const {
  const auto found = lists.find(key);
  if (found == lists.end() || found->second.empty()) reject_case(key, "is missing");
  return found->second;
}

void StoredCase::update(const StoredCase& changed) {
  for (const auto& [key, value] : changed.texts) texts[key] = value;
  for (const auto& [key, value] : changed.numbers) numbers[key] = value;
  for (const auto& [key, values] : changed.lists) lists[key] = values;
}

std::vector<std::string> keys_of(Part part) {
  static const std::map<Part, std::vector<std::string>> keys{
      {Part::flux, {"flux", "flux-x", "flux-y", "flux-z"}},
      {Part::limiter, {"limiter"}},
      {Part::time, {"time"}},
      {Part::epsilon, {"epsilon", "run-epsilon", "least-stiffness"}},
      {Part::beta, {"beta"}},
      {Part::alpha, {"alpha"}},
      {Part::speed, {"speed", "speeds", "given-speeds"}},
      {Part::courant, {"courant", "dt"}},
      {Part::dx, {"dx", "widths"}},
      {Part::time_unit, {"time-unit"}},
      {Part::primitive, {"primitive"}},
      {Part::problem, {"domain", "left-value", "right-value"}},
      {Part::parameter, [] {
         std::vector<std::string> names{"parameter"};
         for (const LawModel& model : law_models()) {
           for (std::size_t n = 1; n < model.parameters.size(); ++n)
             names.emplace_back(model.parameters[n].setting.name);
         }
         return names;
       }()}};
  return keys.at(part);
}

void store_case(const StoredCase& input, Counterexample& counterexample) {
  counterexample.settings = input.texts;
  for (const auto& [key, value] : input.numbers) counterexample.settings[key] = to_text(value);
  for (const auto& [key, values] : input.lists) {
    for (const Exact& value : values) counterexample.data[key].push_back(to_text(value));
  }
}

StoredCase stored_case(const Counterexample& counterexample) {
  StoredCase input;
  for (const auto& [key, value] : counterexample.settings) {
    static const std::set<std::string> formulas{
        "numerical-flux", "limiter",    "G",           "H",         "entropy", "typed",   "prefix",
        "source",         "admissible", "law-entropy", "conserved", "steady",  "solution"};
    const bool formula = key.starts_with("flux") || key.starts_with("grid-") || formulas.contains(key);
    if (const std::optional<Exact> number = formula ? std::nullopt : try_parse_number(value)) {
      input.numbers[key] = *number;
    } else {
      input.texts[key] = value;
    }
  }
  for (const auto& [key, values] : counterexample.data) {
    for (const std::string& value : values) input.lists[key].push_back(parse_number(value, key));
  }
  return input;
}

void store_output_precision(const OutputPrecision& output_precision, Counterexample& counterexample) {
  if (output_precision.resolution == 0) return;
  counterexample.settings["resolution"] = brief(output_precision.resolution);
  counterexample.settings["unit"] = to_text(to_double(output_precision.unit));
  if (output_precision.floating && !counterexample.shape.empty())
    counterexample.settings["notation"] = "floating";
}

OutputPrecision stored_output_precision(const Counterexample& counterexample) {
  const auto number = [&](const std::string& key, const Exact& fallback) {
    const auto found = counterexample.settings.find(key);
    return found == counterexample.settings.end() ? fallback : parse_number(found->second, key);
  };
  return {number("resolution", 0), number("unit", 1), counterexample.settings.contains("notation")};
}

void store_traits(const SolverTraits& traits, Counterexample& counterexample) {
  if (traits.protocol != Protocol::line) counterexample.settings["protocol"] = name_of(traits.protocol);
  if (traits.whole_runs()) counterexample.settings["run"] = name_of(traits.given);
  if (traits.min_cells > fewest_cells)
    counterexample.settings["min-cells"] = std::to_string(traits.min_cells);
  if (traits.step_multiple > 1)
    counterexample.settings["step-multiple"] = std::to_string(traits.step_multiple);
}

SolverTraits stored_traits(const StoredCase& input) {
  SolverTraits traits;
  if (input.has("protocol")) traits.protocol = parse_protocol(input.text("protocol"));
  if (input.has("run")) traits.given = parse_given_data(input.text("run"));
  if (input.has("boundary")) traits.boundaries = {parse_boundary_kind(input.text("boundary"))};
  if (input.has("min-cells"))
    traits.min_cells = counted("min-cells", input.number("min-cells"), fewest_cells, 256);
  if (input.has("step-multiple"))
    traits.step_multiple = counted("step-multiple", input.number("step-multiple"), 1, 64);
  traits.relaxing = input.has("relaxing");
  if (traits.relaxing) traits.protocol = Protocol::keyed;
  if (input.has("least-stiffness")) traits.least_stiffness = input.number("least-stiffness");
  traits.bed = input.has("bed") || input.has("flat-bed");
  return traits;
}

void reject_case(const std::string& name, const std::string& cause) {
  throw InputError("the case's " + in_quotes(name) + " " + cause);
}

const std::vector<Exact>& sized(const std::string& name, const std::vector<Exact>& list, std::size_t size) {
  if (list.empty()) reject_case(name, "is missing");
  if (list.size() != size) reject_case(name, "must have " + std::to_string(size) + " values");
  return list;
}

std::size_t counted(const std::string& name, const Exact& value, std::size_t least, std::size_t most) {
  if (value != floor_of(value) || value < least || value > most) {
    reject_case(name, "must be a whole number from " + std::to_string(least) + " to " + std::to_string(most));
  }
  return static_cast<std::size_t>(to_double(value));
}

}  // namespace relaxcheck::detail
