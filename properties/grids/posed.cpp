#include "properties/grids/posed.hpp"

#include "properties/grids/data.hpp"
#include "properties/grids/hypotheses.hpp"
#include "solver/detail/text/names.hpp"
#include "verification/manufactured/region.hpp"

namespace relaxcheck::detail {
namespace {

// S(RU) = R S(U), on a state that moves every way.
bool source_has_mirror(const CheckSpec& spec, const LawSpec& law, std::size_t axis) {
  if (law.source.empty() || !spec.problem.has_domain()) return true;
  FormulaState state{law};
  const SolutionDesign design{{space_and_time.begin(), space_and_time.begin() + std::ssize(spec.fluxes())},
                              data_ranges(spec)};
  for (const std::string& text : default_solution(law, design))
    state.components.push_back(parse_formula(text, space_and_time, ""));
  const Balance plain(state);
  std::vector<Expression> image = plain.state;
  std::vector<Expression> misses = plain.source;
  for (const std::size_t c : law.reversed_by(axis))
    std::tie(image[c], misses[c]) = std::pair(-image[c], -misses[c]);
  const std::vector<Expression> mirrored = Balance({law, formulas_of(image, ""), true}).source;
  std::ranges::transform(misses, mirrored, misses.begin(), std::minus<>());
  const Region region(spec.problem.grid({spec.dimensions}), 1);
  const std::vector<Region::Place> places = Region::spread(256);
  return std::ranges::equal(region.largest(misses, places), region.largest(plain.source, places),
                            is_negligible);
}

}  // namespace

bool varies_along(const PosedProblem& problem, const LawSpec& law, std::size_t axis) {
  const auto uses_it = [&](const GivenCoefficient& given) { return given.formula->uses_variable(axis); };
  return law.flux_uses(axis) || law.source_uses(law.components() + 1 + axis) ||
         std::ranges::any_of(law.given, uses_it) || !problem.map.at(axis).empty() ||
         problem.is_curved(law.dimensions);
}

std::vector<std::size_t> shift_axes(const CheckSpec& spec) {
  const LawSpec law = spec.law_spec();
  std::vector<std::size_t> axes;
  for (std::size_t axis = 0; axis < spec.dimensions; ++axis) {
    if (!varies_along(spec.problem, law, axis) &&
        spec.problem.sides_or(BoundaryKind::periodic)[axis][0] == BoundaryKind::periodic)
      axes.push_back(axis);
  }
  return axes;
}

std::vector<std::size_t> mirror_axes(const CheckSpec& spec) {
  const LawSpec law = spec.law_spec();
  const BoundarySides sides = spec.problem.sides_or(BoundaryKind::periodic);
  std::vector<std::size_t> axes;
  for (std::size_t axis = 0;
       axis < spec.dimensions && !has_side(sides, spec.dimensions, BoundaryKind::dirichlet); ++axis) {
    if (law.has_walls(axis) && sides[axis][0] == sides[axis][1] && !varies_along(spec.problem, law, axis) &&
        source_has_mirror(spec, law, axis))
      axes.push_back(axis);
  }
  return axes;
}

std::optional<std::size_t> axis_for_tubes(const BoundarySides& sides, std::size_t dimensions) {
  const auto is_wall = [](BoundaryKind kind) { return kind == BoundaryKind::reflecting; };
  for (std::size_t axis = 0; axis < dimensions; ++axis) {
    BoundarySides across = sides;
    across[axis].fill(BoundaryKind::periodic);
    if (is_wall(sides[axis][0]) == is_wall(sides[axis][1]) &&
        !has_side(across, dimensions, BoundaryKind::dirichlet))
      return axis;
  }
  return std::nullopt;
}

const std::vector<Exact>& own_inflow(const PosedProblem& problem) {
  return problem.inflow[problem.inflow[0].empty() ? 1 : 0];
}

bool inflow_is_steady(const GridSetting& setting, std::size_t dimensions) {
  const auto& [low, high] = setting.problem.inflow;
  const std::vector<Exact>& state = own_inflow(setting.problem);
  return state.empty() || ((low.empty() || high.empty() || low == high) &&
                           std::ranges::all_of(reversed_by_walls(setting, dimensions),
                                               [&](std::size_t c) { return state[c] == 0; }));
}

std::vector<Span> data_ranges(const CheckSpec& spec) {
  return spec.scalar() ? std::vector{spec.data_range()} : spec.ranges;
}

SolutionDesign design_for(const GridSetting& setting, std::size_t dimensions,
                          const std::vector<Span>& ranges) {
  SolutionDesign design{.ranges = ranges,
                        .sides = setting.sides(),
                        .curved = setting.problem.is_curved(dimensions),
                        .held = own_inflow(setting.problem),
                        .steady_sides = true};
  const Region region(setting.problem.grid({dimensions}), 0);
  const Region::Place low = region.at({0, 0, 0, 0});
  const Region::Place high = region.at({1, 1, 1, 0});
  for (std::size_t axis = 0; axis < dimensions; ++axis) {
    const std::string& name = space_and_time[axis];
    const bool unit = design.curved || (low[axis] == 0 && high[axis] == 1);
    design.coordinates.push_back(
        unit ? name : '(' + name + "-(" + to_text(low[axis]) + "))/" + to_text(high[axis] - low[axis]));
  }
  return design;
}

FormulaState state_from(const GridSetting& setting, std::size_t dimensions, const std::string& texts) {
  FormulaState state{setting.law_on(dimensions)};
  for (const std::string& text : split_components(texts))
    state.components.push_back(parse_formula(text, space_and_time, "the solution"));
  if (state.components.size() != state.law.components())
    reject_case("solution", "must have a formula for each variable");
  if (setting.problem.is_curved(dimensions)) state.map = setting.problem.grid({dimensions}).map;
  return state;
}

FormulaState steady_state_of(const GridSetting& setting, std::size_t dimensions) {
  FormulaState state{setting.law_on(dimensions)};
  for (const std::string& text : split_components(setting.problem.steady))
    state.components.push_back(Vocabulary().add_position(state.law, 0).parse(text, "the steady state"));
  if (state.components.size() != state.law.components())
    throw InputError("the steady state has " + std::to_string(state.components.size()) +
                     " formula(s), and needs one for each of " + joined(state.law.names().primitive_names()) +
                     ", split by semicolons");
  return state;
}

std::string misfit_of_steady_state(const GridSetting& setting, std::size_t dimensions) {
  const FormulaState steady = steady_state_of(setting, dimensions);
  const Balance balance(steady);
  const GridSpec grid = setting.problem.grid({dimensions});
  const Region region(grid, 0);
  for (std::size_t n = 0; n < 2 * dimensions; ++n) {
    const auto [axis, side] = std::pair(n / 2, n % 2);
    const BoundaryKind kind = setting.sides()[axis][side];
    if (kind == BoundaryKind::periodic && !region.is_periodic(balance.state, axis))
      return "is not periodic along " + space_and_time[axis];
    std::vector<Expression> misses;
    for (const std::size_t c :
         kind == BoundaryKind::reflecting ? steady.law.reversed_by(axis) : std::vector<std::size_t>{})
      misses.push_back(balance.state[c]);
    if (setting.problem.is_curved(dimensions)) misses.clear();  // such a wall is not across the axis
    for (std::size_t c = 0; axis == 0 && c < setting.problem.inflow.at(side).size(); ++c)
      misses.push_back(Expression(steady.components[c], Expression::variables(4)) -
                       Expression(setting.problem.inflow.at(side)[c]));
    const double size = std::ranges::max(region.largest(balance.state, Region::spread(64)));
    for (const double miss :
         misses.empty() ? std::vector<double>{} : region.largest(misses, Region::spread(64, axis, side))) {
      if (!is_negligible(miss, size))
        return kind == BoundaryKind::reflecting ? "flows into a wall" : "is not the state of the inflow";
    }
  }
  return "";
}

std::vector<BoundaryKind> boundaries_for_steady_state(const CheckSpec& spec) {
  std::vector<BoundaryKind> kinds = spec.traits.boundaries;
  std::erase_if(kinds, [&](BoundaryKind kind) {
    GridSetting setting = setting_of(spec);
    setting.boundary = kind;
    return !misfit_of_steady_state(setting, spec.dimensions).empty();
  });
  return kinds;
}

Mesh mesh_for_formulas(const GridRun<double>& run, const FormulaState& state) {
  return state.map.empty() ? *run.mesh : Mesh({.shape = run.shape()});
}

GridRun<double> run_from(const GridSetting& setting, const Shape& shape, const FormulaState& state,
                         bool at_centres, bool flat_bed) {
  if (!setting.problem.has_domain()) reject_case("domain", "is missing");
  GridRun<double> run(setting, shape, {});
  const Mesh mesh = mesh_for_formulas(run, state);
  const Law<double>* const law = state.conserved ? nullptr : run.domain.law.get();
  run.state = mesh.sample(state.components, law, 0, at_centres);
  if (flat_bed) run.bed.assign(shape.count(), 0);
  run.hold_the_sides(setting.problem);
  for (std::size_t n = 0; n < 2 * shape.dimensions; ++n) {
    if (run.sides()[n / 2][n % 2] != BoundaryKind::dirichlet ||
        (n < 2 && !setting.problem.inflow.at(n).empty()))
      continue;
    set_ghosts(run.given, run.law, n / 2, n % 2,
               mesh.beyond(n / 2, n % 2, sent_ghost_layers).sample(state.components, law, 0, at_centres));
  }
  return run;
}

}  // namespace relaxcheck::detail
