#include "solver/detail/settings/options.hpp"

#include "solver/detail/formula/named.hpp"
#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {
namespace {

std::vector<Exact> squares_of_axis(const Options& options, const std::string& speed_key,
                                   const std::string& square_key, std::size_t components) {
  options.refuse_both(speed_key, square_key);
  const std::string& key = options.has(speed_key) ? speed_key : square_key;
  std::vector<Exact> values = options.numbers(key);
  for (Exact& value : values) {
    if (value <= 0) throw InputError("--" + key + " must be positive, not " + brief(value));
    if (key == speed_key) value *= value;
  }
  if (values.size() == 1) values.resize(components, Exact(values.front()));
  if (!values.empty() && values.size() != components) {
    throw InputError("--" + key + " has " + std::to_string(values.size()) + " values, but the law has " +
                     std::to_string(components) + " component(s); give one speed, or one for each");
  }
  return values;
}

}  // namespace

std::string Options::text(const std::string& key, const std::string& fallback) const {
  const auto found = values_.find(key);
  return found == values_.end() ? fallback : found->second;
}

std::optional<Exact> Options::number(const std::string& key) const {
  if (!has(key)) return std::nullopt;
  return parse_number(text(key), "--" + key);
}

std::optional<Exact> Options::positive(const std::string& key) const {
  std::optional<Exact> value = number(key);
  if (value && *value <= 0) throw InputError("--" + key + " must be positive, not " + text(key));
  return value;
}

std::vector<Exact> Options::numbers(const std::string& key) const {
  return has(key) ? parse_numbers(text(key), "--" + key) : std::vector<Exact>{};
}

std::optional<std::size_t> Options::count(const std::string& key, std::size_t least, std::size_t most) const {
  if (!has(key)) return std::nullopt;
  return parse_count(text(key), "--" + key, least, most);
}

Options Options::with(const Options& others) const {
  Options merged = *this;
  for (const auto& [key, value] : others.values_) merged.values_[key] = value;
  return merged;
}

void Options::refuse_both(const std::string& one, const std::string& other) const {
  if (has(one) && has(other)) throw InputError("give --" + one + " or --" + other + ", not both");
}

Options known_options(const std::map<std::string, std::string>& values,
                      const std::vector<std::string>& known) {
  for (const auto& [key, value] : values) {
    if (std::find(known.begin(), known.end(), key) == known.end()) reject_name(key, "setting", known);
  }
  return Options(values);
}

Method method_from(const Options& options) {
  Method method;
  method.scheme = parse_scheme(options.text("scheme", "upwind"));
  method.limiter = parse_limiter(options.text("limiter", default_limiter));
  method.epsilon = options.number("epsilon").value_or(0);
  method.beta = options.number("beta").value_or(method.beta);
  method.alpha = options.number("alpha");
  if (const std::optional<Exact> gamma = options.number("tang-gamma")) {
    if (method.alpha && *method.alpha + *gamma != -1) {
      throw InputError("Tang's time scheme is consistent only for alpha + gamma = -1, and these sum to " +
                       to_text(Exact(*method.alpha + *gamma)));
    }
    method.alpha = -1 - *gamma;
  }
  method.time = parse_time_scheme(options.text("time", method.alpha ? "tang-rk2" : "jin-rk2"));
  method.validate();
  return method;
}

LawSpec law_from(const Options& options, std::size_t dimensions) {
  const std::string name = lower_case(options.text("law", "scalar"));
  if (options.has("gamma") && name != "euler") {
    throw InputError(
        "--gamma is the gas constant of the Euler equations; Tang's time scheme takes --tang-gamma");
  }
  if (options.has("gravity") && name != "shallow-water")
    throw InputError("--gravity belongs to shallow water");
  if (name == "scalar") return scalar_law(parse_flux(options.text("flux", default_flux)), dimensions);
  if (options.has("flux")) throw InputError("--flux belongs to scalar laws, and this law is " + name);
  return system_law(name, dimensions,
                    name == "euler" ? options.number("gamma").value_or(ratio(7, 5))
                                    : options.number("gravity").value_or(1));
}

std::optional<std::vector<std::vector<Exact>>> squared_speeds_from(const Options& options,
                                                                   std::size_t dimensions,
                                                                   std::size_t components) {
  std::vector<std::vector<Exact>> squares{squares_of_axis(options, "speed", "a", components),
                                          squares_of_axis(options, "speed-y", "b", components),
                                          squares_of_axis(options, "speed-z", "", components)};
  for (std::size_t axis = 1; axis < 3; ++axis) {
    if (!squares[axis].empty() && (axis >= dimensions || squares[0].empty())) {
      throw InputError("speeds along " + std::string(1, "xyz"[axis]) +
                       " need a grid with that axis, and --speed or --a for the first axis");
    }
    if (squares[axis].empty()) squares[axis] = squares[0];
  }
  if (squares[0].empty()) return std::nullopt;
  squares.resize(dimensions);
  return squares;
}

}  // namespace relaxcheck::detail
