#include "verification/outside/request.hpp"

#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {

namespace {

const Names<Protocol>& protocols() {
  static const Names<Protocol> names{{"line", Protocol::line}, {"grid", Protocol::grid}};
  return names;
}

}  // namespace

Protocol parse_protocol(const std::string& name) { return protocols().find(name, "protocol"); }
std::string name_of(Protocol protocol) { return protocols().name_of(protocol); }

std::size_t steps_for(const Exact& count, std::size_t multiple) {
  const Exact steps = maximum(ceiling_of(count / multiple), Exact(1)) * multiple;
  return parse_count(to_text(steps), "the number of steps", 1, 100'000'000);
}

std::string request_line(const GridRequest<double>& request, Protocol protocol) {
  const std::size_t axes = protocol == Protocol::grid ? 3 : 1;
  std::string line;
  const auto add = [&](const std::string& word) { line.append(word).push_back(' '); };
  for (std::size_t axis = 0; axis < axes; ++axis) add(std::to_string(request.shape.cells[axis]));
  for (std::size_t axis = 0; axis < axes; ++axis) add(to_text(request.widths[axis]));
  add(to_text(request.dt));
  if (protocol == Protocol::grid) {
    add(std::to_string(request.steps));
    add(request.boundary == BoundaryKind::periodic  ? "0"
        : request.boundary == BoundaryKind::outflow ? "1"
                                                    : "2");
  }
  for (const std::vector<double>& field : request.fields) {
    for (const double value : field) add(to_text(value));
  }
  for (const double height : request.bed) add(to_text(height));
  line.back() = '\n';
  return line;
}

}  // namespace relaxcheck::detail
