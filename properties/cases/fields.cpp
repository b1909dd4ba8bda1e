#include "properties/cases/fields.hpp"
#include "solver/detail/schemes/numerical_flux.hpp"

namespace relaxcheck::detail {

void Fields::required(const char* key, std::string& value) {
  if (storing()) stored_.texts[key] = value;
  value = stored_.text(key);
}

void Fields::required(const char* key, Exact& value) {
  if (storing()) stored_.numbers[key] = value;
  value = stored_.number(key);
}

void Fields::required(const char* key, std::vector<Exact>& values) {
  if (storing()) {
    stored_.lists[key] = values;
  } else {
    values = stored_.list(key);
  }
}

void Fields::optional(const char* key, std::string& value) {
  if (storing() ? !value.empty() : stored_.has(key)) required(key, value);
}

void Fields::optional(const char* key, std::optional<Exact>& value) {
  if (!storing() && stored_.has(key)) value.emplace();
  if (value) required(key, *value);
}

void Fields::optional(const char* key, std::vector<Exact>& values) {
  if (storing() ? !values.empty() : stored_.has(key)) required(key, values);
}

void Fields::positive(const char* key, Exact& value) {
  required(key, value);
  if (way_ == Way::load && value <= 0) reject_case(key, "must be positive");
}

void Fields::positive(const char* key, std::optional<Exact>& value) {
  optional(key, value);
  if (value) positive(key, *value);
}

void Fields::count(const char* key, std::size_t& value, std::size_t least, std::size_t most) {
  Exact number = value;
  required(key, number);
  if (!storing()) value = counted(key, number, least, most);
}

void Fields::count(const char* key, std::optional<std::size_t>& value, std::size_t least, std::size_t most) {
  if (!storing() && stored_.has(key)) value.emplace();
  if (value) count(key, *value, least, most);
}

void Fields::mark(const char* key, bool& value, const char* word) {
  if (storing() && value) stored_.texts[key] = word;
  value = stored_.has(key);
}

void Fields::parameters(const std::string& law, std::vector<Exact>& values) {
  const LawModel* const model = find_law_model(law);
  values.resize(model == nullptr ? 0 : model->parameters.size());
  for (std::size_t n = 0; n < values.size(); ++n)
    required(n == 0 ? "parameter" : model->parameters[n].setting.name, values[n]);
}

void Fields::method(std::optional<Method>& method) {
  if (!storing() && stored_.has("scheme"))
    method = {parse_scheme(stored_.text("scheme")), parse_limiter(stored_.text("limiter"))};
  if (!storing() && stored_.has("numerical-flux"))
    method = {.numerical_flux = parse_numerical_flux(stored_.text("numerical-flux"))};
  if (!method) return;
  if (storing() && method->numerical_flux) {
    stored_.texts["numerical-flux"] = method->numerical_flux->text;
  } else if (storing()) {
    stored_.texts["scheme"] = name_of(method->scheme);
    stored_.texts["limiter"] = name_of(method->limiter);
  }
  if (storing()) stored_.texts["time"] = method->listed_time_scheme().name;
  if (!storing()) method->set_time(stored_.text("time"));
  if (storing() ? method->relaxing() : stored_.has("epsilon")) required("epsilon", method->epsilon);
  if (storing() ? method->is_central() : stored_.has("beta")) required("beta", method->beta);
  optional("alpha", method->alpha);
  mark("positivity", method->positivity);
  mark("face-speeds", method->local_speed, "local");
}

}  // namespace relaxcheck::detail
