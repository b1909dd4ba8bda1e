#include "properties/cases/posed_problem.hpp"

#include "solver/detail/text/names.hpp"
#include "verification/mesh.hpp"

namespace relaxcheck::detail {
namespace {

std::string numbers_text(const std::vector<Exact>& numbers) {
  std::vector<std::string> texts;
  for (const Exact& number : numbers) texts.push_back(brief(number));
  return joined(texts, ",");
}

}  // namespace

std::string sides_text(const BoundarySides& sides, std::size_t dimensions) {
  std::vector<std::string> names;
  for (std::size_t n = 0; n < 2 * dimensions; ++n) names.push_back(name_of(sides[n / 2][n % 2]));
  return joined(names, ",");
}

bool PosedProblem::is_curved(std::size_t dimensions) const {
  return has_mesh() && !is_rectilinear(grid({dimensions}).map);
}

GridSpec PosedProblem::grid(const Shape& shape) const {
  if (domain.size() != 2 && domain.size() != 2 * shape.dimensions)
    reject_case("domain", "must have a low and a high end, for all axes or for each");
  return {.shape = shape,
          .ends = domain,
          .map = has_mesh() ? parse_map(map, domain, shape.dimensions) : std::vector<Formula>{}};
}

void PosedProblem::fields(Fields& fields) {
  fields.optional("given", terms.given);
  fields.optional("source", terms.source);
  fields.optional("equilibrium", terms.equilibrium);
  fields.optional("mirror", terms.mirror);
  fields.optional("admissible", terms.admissible);
  fields.optional("law-entropy", terms.entropy);
  fields.optional("domain", domain);
  for (std::size_t axis = 0; axis < 3; ++axis)
    fields.optional(std::array{"grid-x", "grid-y", "grid-z"}.at(axis), map.at(axis));
  std::string kinds = sides ? sides_text(*sides, 3) : "";
  fields.optional("sides", kinds);
  if (!kinds.empty()) {
    const std::vector<std::string> names = split_list(kinds);
    if (names.size() != 6) reject_case("sides", "must name six sides");
    BoundarySides& all = sides.emplace();
    for (std::size_t n = 0; n < names.size(); ++n) all.at(n / 2).at(n % 2) = parse_boundary_kind(names[n]);
  }
  fields.optional("left-value", inflow[0]);
  fields.optional("right-value", inflow[1]);
  fields.optional("conserved", conserved);
  fields.optional("steady", steady);
  fields.mark("dry-cells", dry_cells);
}

std::vector<std::string> PosedProblem::description(const LawSpec& law) const {
  std::vector<std::string> sources;
  for (const Formula& term : law.source) sources.emplace_back(trimmed(term->text));
  std::vector<std::string> mirrors;
  for (const std::vector<std::size_t>& reversed : law.mirrors) {
    std::vector<std::string> names;
    for (const std::size_t c : reversed) names.push_back(law.variables[c]);
    mirrors.push_back(joined(names, ","));
  }
  std::vector<std::string> parts;
  for (const auto& [name, text] : std::initializer_list<std::pair<const char*, std::string>>{
           {"source", law.has_bed() ? joined(sources, "; ") : terms.source},
           {"given", terms.given},
           {"mirror", joined(mirrors, "; ")},
           {"positive", terms.admissible},
           {"entropy", terms.entropy},
           {"domain", has_mesh() ? "" : numbers_text(domain)},
           {"x =", map[0]},
           {"y =", map[1]},
           {"z =", map[2]},
           {"left value", numbers_text(inflow[0])},
           {"right value", numbers_text(inflow[1])},
           {"conserved", conserved},
           {"steady", steady}}) {
    if (!text.empty()) parts.push_back(name + (' ' + text));
  }
  if (dry_cells) parts.emplace_back("dry cells");
  return parts;
}

}  // namespace relaxcheck::detail
