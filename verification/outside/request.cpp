#include "verification/outside/request.hpp"

#include <charconv>

#include "solver/detail/laws/states.hpp"
#include "solver/detail/text/names.hpp"
#include "verification/limit_system.hpp"

namespace relaxcheck::detail {

namespace {

const Names<Protocol>& protocols() {
  static const Names<Protocol> names{
      {"line", Protocol::line}, {"grid", Protocol::grid}, {"keyed", Protocol::keyed}};
  return names;
}

const Names<GivenData>& kinds_of_given_data() {
  static const Names<GivenData> names{
      {"steps", GivenData::steps}, {"tubes", GivenData::tubes}, {"input", GivenData::any}};
  return names;
}

// Each word has a space before it.
std::string words_of(std::span<const double> values) {
  constexpr std::size_t longest_word = 25;
  std::string text(values.size() * longest_word, ' ');
  char* end = text.data();
  for (const double value : values)
    end = std::to_chars(end + 1, end + longest_word, std::isnan(value) ? std::abs(value) : value).ptr;
  text.resize(static_cast<std::size_t>(end - text.data()));
  return text;
}

std::string cell_counts(const Shape& shape, std::size_t axes) {
  std::string text;
  for (std::size_t axis = 0; axis < axes; ++axis) text.append(" ").append(std::to_string(shape.cells[axis]));
  return text;
}

std::string on_line_protocol(const Request<double>& request) {
  return std::to_string(request.shape.cells[0]) + words_of(std::array{request.widths[0], request.dt}) +
         words_of(request.fields.front()) + '\n';
}

std::string on_grid_protocol(const Request<double>& request) {
  const BoundaryKind kind = request.sides[0][0];
  std::string line = cell_counts(request.shape, 3).substr(1) + words_of(request.widths) + ' ' +
                     to_text(request.dt) + ' ' + std::to_string(request.steps) +
                     (kind == BoundaryKind::periodic  ? " 0"
                      : kind == BoundaryKind::outflow ? " 1"
                                                      : " 2");
  for (const std::vector<double>& field : request.fields) line += words_of(field);
  if (request.given.contains(bed_name)) line += words_of(request.given.at(bed_name));
  return line + '\n';
}

std::string on_keyed_protocol(const Request<double>& request) {
  const std::size_t axes = request.shape.dimensions;
  std::string text;
  const auto add = [&](const std::string& key, const std::string& words) {
    text.append(key).append(words).push_back('\n');
  };
  std::string sides;
  for (std::size_t n = 0; n < 2 * axes; ++n) sides.append(" ").append(name_of(request.sides[n / 2][n % 2]));
  add("protocol", " 1");
  add("cells", cell_counts(request.shape, axes));
  add("widths", words_of(std::span(request.widths).first(axes)));
  add("origin", words_of(std::span(request.origin).first(axes)));
  add("boundary", sides);
  add("time ", to_text(request.time));
  add("dt ", to_text(request.dt));
  add("steps ", std::to_string(request.steps));
  for (const auto& [name, value] : request.parameters) add(name + ' ', to_text(value));
  for (const auto& [name, values] : request.given) add("given " + name, words_of(values));
  for (std::size_t c = 0; c < request.fields.size(); ++c)
    add("field " + request.names.at(c), words_of(request.fields[c]));
  return text + "go\n";
}

}  // namespace

Protocol parse_protocol(const std::string& name) { return protocols().find(name, "protocol"); }
std::string name_of(Protocol protocol) { return protocols().name_of(protocol); }

GivenData parse_given_data(const std::string& name) {
  return kinds_of_given_data().find(name, "kind of run");
}
std::string name_of(GivenData given) { return kinds_of_given_data().name_of(given); }

std::size_t steps_for(const Exact& count, std::size_t multiple) {
  const Exact steps = maximum(ceiling_of(count / multiple), Exact(1)) * multiple;
  return parse_count(to_text(steps), "the number of steps", 1, 100'000'000);
}

template <class T>
void add_relaxation(Request<T>& request, const LawSpec& law, const T& epsilon, const T& a) {
  request.parameters["epsilon"] = epsilon;
  if (!law.source.empty()) return;
  request.parameters["a"] = a;
  const auto own = make_law<T>(law);
  std::ranges::move(fluxes_of(*own, law.dimensions, request.fields), std::back_inserter(request.fields));
  std::ranges::move(names_of_v(*own, law.dimensions), std::back_inserter(request.names));
}

template void add_relaxation(Request<double>&, const LawSpec&, const double&, const double&);
template void add_relaxation(Request<High>&, const LawSpec&, const High&, const High&);
template void add_relaxation(Request<Exact>&, const LawSpec&, const Exact&, const Exact&);

std::string encoded(const Request<double>& request, Protocol protocol) {
  return protocol == Protocol::line   ? on_line_protocol(request)
         : protocol == Protocol::grid ? on_grid_protocol(request)
                                      : on_keyed_protocol(request);
}

}  // namespace relaxcheck::detail
