#include "verification/settings/trait_settings.hpp"

#include "solver/detail/text/names.hpp"
#include "verification/settings/problem_settings.hpp"

namespace relaxcheck::detail {

std::vector<BoundaryKind> as_boundary_kinds(const std::string& text, const Declaration& declared) {
  std::vector<BoundaryKind> kinds;
  for (const std::string& name : as_words(text, declared)) kinds.push_back(parse_boundary_kind(name));
  std::sort(kinds.begin(), kinds.end());
  kinds.erase(std::unique(kinds.begin(), kinds.end()), kinds.end());
  if (kinds.empty()) throw InputError(declared.flag() + " is empty");
  return kinds;
}

Exact as_dt_power(const std::string& text, const Declaration& declared) {
  Exact power = as_number(text, declared);
  if (power < 1 || power > 4) throw InputError("--dt-power must be from 1 to 4, not " + in_quotes(text));
  return power;
}

bool needs_keyed(const Options& options) {
  const std::initializer_list<Declaration> arrays{
      setting::given,  setting::manufactured, setting::grid_x,      setting::grid_y,
      setting::grid_z, setting::left_value,   setting::right_value, setting::sides};
  return std::ranges::any_of(arrays, [&](const Declaration& flag) { return options.has(flag); }) ||
         options.get(setting::boundary_kinds, false).back() == BoundaryKind::dirichlet;
}

SolverTraits traits_from(const Options& options, const LawSpec& law, bool user_solver) {
  SolverTraits traits{.boundaries = options.get(setting::boundary_kinds),
                      .bed = options.get(setting::bed),
                      .point_values = options.get(setting::point_values),
                      .square_cells = options.get(setting::square_cells, law.dimensions > 1),
                      .step_multiple = options.get(setting::step_multiple),
                      .dt_power = options.get(setting::dt_power, false),
                      .relaxing = options.get(setting::relaxing) || law.has_stiff_source()};
  if (traits.relaxing && ((!law.source.empty() && !law.has_stiff_source()) || law.flux_uses_position()))
    throw InputError(
        "a --relaxing solver has a flux that does not depend on the position, and no --source but one with "
        "eps");
  if (law.scalar() && traits.has(BoundaryKind::reflecting))
    throw InputError("a scalar law has no momentum for a wall to reflect; use periodic or outflow");
  if (traits.has(BoundaryKind::reflecting) &&
      !law.has_walls(options.has(setting::sides) ||
                             options.get(setting::boundary).size() > traits.boundaries.size()
                         ? 0
                         : law.dimensions - 1))
    throw InputError(remedy::user_system_has_no_wall);
  if (traits.bed && !(law.has_momentum() && law_model(law.name).takes_a_bed))
    throw InputError("--bed belongs to --law shallow-water");
  if (user_solver) {
    const bool fits_line = fits_line_protocol(law, traits);
    // A solver may know where its grid is, but not what time it is.
    const bool keyed = needs_keyed(options) || law.source_uses_time();
    const std::size_t first = law.components() + 1;
    const bool placed = law.flux_uses_position() || law.source_uses(first) || law.source_uses(first + 1) ||
                        law.source_uses(first + 2);
    traits.protocol = options.find(setting::protocol)
                          .value_or(traits.relaxing || keyed || placed             ? Protocol::keyed
                                    : fits_line && !options.has(setting::boundary) ? Protocol::line
                                                                                   : Protocol::grid);
    if (traits.relaxing && traits.protocol != Protocol::keyed)
      throw InputError("only the keyed protocol has room for epsilon; leave out --protocol");
    if (keyed && traits.protocol != Protocol::keyed)
      throw InputError(
          "only the keyed protocol has room for the time, a coefficient, a mesh or an inflow; leave out "
          "--protocol");
    traits.protocol_named = options.has(setting::protocol);
    if (traits.protocol == Protocol::line && !fits_line)
      throw InputError(
          "the line protocol is for a scalar law on a periodic line; use --protocol grid or keyed");
  } else if (traits.bed || traits.point_values || options.has(setting::protocol)) {
    throw InputError("--bed, --point-values and --protocol describe your own solver, so they need --solver");
  }
  const std::size_t usual = traits.protocol == Protocol::line ? fewest_cells : 8;
  traits.min_cells = std::max(options.find(setting::min_cells).value_or(usual), fewest_cells);
  if (law.dimensions == 3 && traits.min_cells > 32)
    throw InputError("in three dimensions, --min-cells is at most 32");
  return traits;
}

}  // namespace relaxcheck::detail
