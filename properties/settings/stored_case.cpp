#include "properties/settings/stored_case.hpp"

#include "solver/detail/formula/named.hpp"
#include "solver/detail/formula/slope_bound.hpp"
#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {
namespace {

[[noreturn]] void reject_case(const std::string& key, const std::string& cause) {
  throw InputError("the case's " + in_quotes(key) + " " + cause);
}

}  // namespace

bool Case::has(const std::string& key) const {
  return numbers.contains(key) || texts.contains(key) || lists.contains(key);
}

const std::string& Case::text(const std::string& key) const {
  const auto found = texts.find(key);
  if (found == texts.end()) reject_case(key, "is missing");
  return found->second;
}

Exact Case::number(const std::string& key) const {
  const auto found = numbers.find(key);
  return found != numbers.end() ? found->second : parse_number(text(key), key);
}

Exact Case::positive(const std::string& key) const {
  Exact value = number(key);
  if (value <= 0) reject_case(key, "must be positive");
  return value;
}

std::size_t Case::count(const std::string& key, std::size_t least, std::size_t most) const {
  const double value = to_double(number(key));
  if (value != std::floor(value) || value < static_cast<double>(least) || value > static_cast<double>(most)) {
    reject_case(key, "must be a whole number from " + std::to_string(least) + " to " + std::to_string(most));
  }
  return static_cast<std::size_t>(value);
}

const std::vector<Exact>& Case::list(const std::string& key) const {
  const auto found = lists.find(key);
  if (found == lists.end() || found->second.empty()) reject_case(key, "is missing");
  return found->second;
}

const std::vector<Exact>& Case::list(const std::string& key, std::size_t size) const {
  if (list(key).size() != size) reject_case(key, "must have " + std::to_string(size) + " values");
  return list(key);
}

Method Case::method() const {
  Method method{parse_scheme(text("scheme")), parse_limiter(text("limiter")), parse_time_scheme(text("time")),
                number_or("epsilon", 0)};
  if (has("beta")) method.beta = number("beta");
  if (has("alpha")) method.alpha = number("alpha");
  return method;
}

void Case::set_method(const Method& method) {
  texts["scheme"] = name_of(method.scheme);
  texts["limiter"] = name_of(method.limiter);
  texts["time"] = name_of(method.time);
  if (method.relaxing()) numbers["epsilon"] = method.epsilon;
  if (method.scheme != FaceScheme::upwind) numbers["beta"] = method.beta;
  if (method.alpha) numbers["alpha"] = *method.alpha;
}

Formula Case::flux() const { return parse_flux(text("flux")); }

std::array<Exact, 2> Case::range() const {
  if (has("amplitude"))
    return {number("mean") - positive("amplitude"), number("mean") + positive("amplitude")};
  const std::vector<Exact>& first = list(has("states") ? "states" : "u");
  const auto [least, most] = std::minmax_element(first.begin(), first.end());
  std::array<Exact, 2> ends{*least, *most};
  const auto include = [&](const Exact& value) {
    if (value < ends[0]) ends[0] = value;
    if (value > ends[1]) ends[1] = value;
  };
  for (const char* key : {"other", "bounds"}) {
    if (has(key)) std::for_each(list(key).begin(), list(key).end(), include);
  }
  if (has("level")) include(number("level"));
  return ends;
}

Exact Case::wave_bound() const {
  const auto [low, high] = range();
  return slope_bound(flux(), low, high);
}

void store_case(const Case& input, Counterexample& counterexample) {
  counterexample.settings = input.texts;
  for (const auto& [key, value] : input.numbers) counterexample.settings[key] = to_text(value);
  for (const auto& [key, values] : input.lists) {
    for (const Exact& value : values) counterexample.data[key].push_back(to_text(value));
  }
}

Case stored_case(const Counterexample& counterexample) {
  Case input;
  for (const auto& [key, value] : counterexample.settings) {
    const bool formula =
        key.starts_with("flux") || key == "limiter" || key == "G" || key == "H" || key == "entropy";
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

}  // namespace relaxcheck::detail
