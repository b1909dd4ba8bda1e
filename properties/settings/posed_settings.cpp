#include "properties/settings/posed_settings.hpp"

#include "properties/grids/data.hpp"
#include "properties/grids/posed.hpp"
#include "properties/grids/totals.hpp"
#include "solver/detail/laws/states.hpp"
#include "solver/detail/text/names.hpp"
#include "verification/declared_terms.hpp"
#include "verification/manufactured/review.hpp"
#include "verification/settings/trait_settings.hpp"

namespace relaxcheck::detail {
namespace {

void set_sides(CheckSpec& spec, const Options& options, const LawSpec& law) {
  const bool listed = options.has(setting::sides);
  if (!listed && !options.has(setting::left_value) && !options.has(setting::right_value)) return;
  const BoundarySpec read =
      boundaries_from(listed ? options.with({{setting::boundary, options.text(setting::sides)}}) : options,
                      law, true)
          .value_or(BoundarySpec{});
  BoundarySides sides = read.kinds;
  for (std::size_t axis = spec.dimensions; axis < 3; ++axis) sides[axis] = sides[0];
  for (std::size_t side = 0; side < 2; ++side) {
    const TimedState& state = read.states.at(side);
    for (const Formula& value : state.components) {
      if (value->uses_variable(0))
        throw InputError("here " + state.label +
                         " takes numbers; converge takes an inflow that varies in time");
      spec.problem.inflow.at(side).push_back(parse_number(value->text, state.label));
    }
    if (!state.components.empty())
      conserved_state(*make_law<double>(law), from_exact<double>(spec.problem.inflow.at(side)), state.label);
  }
  if (sides != on_all_sides(sides[0][0]) || sides[0][0] == BoundaryKind::dirichlet)
    spec.problem.sides = sides;
  const BoundaryKind of_tubes = sides[axis_for_tubes(sides, spec.dimensions).value_or(0)][0];
  spec.traits.boundaries = {of_tubes == BoundaryKind::dirichlet ? BoundaryKind::outflow : of_tubes};
}

// A solver copies its ghost cells across a periodic side as they are, so the two sides must be alike but for
// a shift.
void require_fit_mesh(CheckSpec& spec, const Options& options) {
  if (spec.method && spec.dimensions == 3)
    throw InputError("the built-in solver has no mesh in three dimensions; give your own --solver");
  if (spec.traits.square_cells) throw InputError("--square-cells does not go with a mesh");
  const bool curved = spec.problem.is_curved(spec.dimensions);
  if (spec.is_user_system() && (curved || (spec.method && spec.dimensions > 1))) {
    if (options.has(setting::boundary) && has_side(spec.problem.sides_or(spec.traits.boundaries.back()),
                                                   spec.dimensions, BoundaryKind::reflecting))
      throw InputError(remedy::user_walls_are_straight);
    std::erase(spec.traits.boundaries, BoundaryKind::reflecting);
  }
  Shape shape{spec.dimensions};
  std::fill_n(shape.cells.begin(), spec.dimensions, spec.traits.min_cells);
  const GridSpec grid = spec.problem.grid(shape);
  const Mesh coarsest(grid);
  const Region cube({.shape = shape}, 0);
  for (std::size_t axis = 0; curved && axis < spec.dimensions; ++axis) {
    std::vector<Expression> tangents;
    for (std::size_t n = 0; n < square(spec.dimensions); ++n) {
      const Expression coordinate(grid.map[n / spec.dimensions], Expression::variables(3));
      if (n % spec.dimensions != axis)
        tangents.push_back(coordinate.derivative(n % spec.dimensions) +
                           Expression(to_exact(coarsest.widths()[axis])));
    }
    if (spec.problem.sides_or(spec.traits.boundaries.front())[axis][0] != BoundaryKind::periodic ||
        cube.is_periodic(tangents, axis))
      continue;
    if (spec.method && !options.has(setting::boundary) && !spec.problem.sides) {
      std::erase(spec.traits.boundaries, BoundaryKind::periodic);
      if (!spec.traits.boundaries.empty()) return;
    }
    throw InputError(std::string("the two sides of the mesh along ") +
                     std::array{"xi", "eta", "zeta"}.at(axis) +
                     " differ by more than a shift, so they cannot be periodic; give the --boundary");
  }
}

void require_true_terms(const CheckSpec& spec, const LawSpec& law) {
  if (law.mirrors.empty() && !law.entropy) return;
  const DeclaredTerms terms(law);
  const auto system = make_law<double>(law);
  const Region::Place place = spec.problem.has_domain()
                                  ? Region(spec.problem.grid({spec.dimensions}), 0).at(Region::spread(1)[0])
                                  : Region::Place{};
  for (std::vector<double> state : states_within(spec.ranges)) {
    std::vector<std::string> values;
    for (const double value : state) values.push_back(brief(value));
    state.insert(state.end(), place.begin(), place.begin() + 3);
    for (const std::string& cause : {terms.wrong_mirror(state), terms.wrong_entropy(state)}) {
      if (!cause.empty()) throw InputError("at the state (" + joined(values) + "), " + cause);
    }
    for (const std::vector<std::size_t>& reversed : law.mirrors) {
      for (const std::size_t c : reversed) state[c] = 0;
    }
    if (const std::string defect = system->defect(state); !defect.empty())
      throw InputError("what --mirror lists is 0 beside a wall, and then " + defect);
  }
}

void require_steady_state(const CheckSpec& spec) {
  GridSetting setting = setting_of(spec);
  const FormulaState steady = steady_state_of(setting, spec.dimensions);
  const Region region(spec.problem.grid({spec.dimensions}), 1);
  require_admissible(steady, region, "--steady");
  if (const std::string residual = residual_of(steady, region); !residual.empty())
    throw InputError("--steady does not solve the law: " + residual);
  setting.boundary = spec.traits.boundaries.front();
  if (boundaries_for_steady_state(spec).empty())
    throw InputError("--steady " + misfit_of_steady_state(setting, spec.dimensions) +
                     "; give a --boundary that it fits");
}

}  // namespace

std::vector<Declaration> posing_settings() {
  return {setting::given,       setting::conserved, setting::steady, setting::sides, setting::left_value,
          setting::right_value, setting::grid_x,    setting::grid_y, setting::grid_z};
}

bool poses_a_problem(const Options& options) {
  return std::ranges::any_of(posing_settings(), [&](const Declaration& one) { return options.has(one); }) ||
         needs_keyed(options) ||
         (options.has(setting::source) && !has_stiff_source(options) && !options.has(setting::equilibrium));
}

bool repeats_a_boundary(const Options& options, std::size_t dimensions) {
  const std::size_t listed = options.get(setting::boundary, false).size();
  const std::size_t kinds = options.get(setting::boundary_kinds, false).size();
  return listed == 2 * dimensions && kinds > 1 && kinds < listed;
}

Options with_sides(Options options, std::size_t dimensions, bool user_scheme) {
  options.refuse_both(setting::boundary, setting::sides);
  const bool keyed = options.find(setting::protocol, false).value_or(Protocol::keyed) == Protocol::keyed;
  const bool by_side =
      (repeats_a_boundary(options, dimensions) && keyed && (user_scheme || poses_a_problem(options))) ||
      options.get(setting::boundary_kinds, false).back() == BoundaryKind::dirichlet ||
      (options.has(setting::boundary) &&
       (options.has(setting::left_value) || options.has(setting::right_value)));
  if (by_side) options.set(setting::sides, options.text(setting::boundary));
  return options;
}

void pose_problem(CheckSpec& spec, const Options& options, const LawSpec& law) {
  PosedProblem& problem = spec.problem;
  problem.dry_cells = options.get(setting::dry_cells);
  if (problem.dry_cells && (!law.has_momentum() || !law_model(law.name).takes_a_bed))
    throw InputError("--dry-cells belongs to --law shallow-water");
  if (problem.dry_cells && spec.method && !spec.method->positivity)
    throw InputError("the built-in solver takes --dry-cells with --positivity");
  set_sides(spec, options, law);
  problem.map = {options.get(setting::grid_x), options.get(setting::grid_y), options.get(setting::grid_z)};
  problem.conserved = options.get(setting::conserved, false);
  problem.steady = options.get(setting::steady);
  const bool posed = problem.sides || problem.has_mesh() || !(problem.conserved + problem.steady).empty() ||
                     law.flux_uses_position() || (!law.source.empty() && !spec.traits.relaxing);
  if (posed) {
    if (spec.traits.relaxing || spec.relaxing() || spec.traits.whole_runs())
      throw InputError(
          "a source without eps, a coefficient, a mesh, sides and --steady do not go with --epsilon, the "
          "stiff suite or --run");
    if (options.has(setting::dx) || options.has(setting::dt))
      throw InputError("this problem's cells follow from its --domain, so it takes no --dx or --dt");
    const bool all_mapped = std::ranges::count(problem.map, "") + std::ssize(spec.fluxes()) == 3;
    problem.domain =
        grid_from(
            {{setting::domain, all_mapped ? options.peek(setting::domain) : options.text(setting::domain)}},
            {spec.dimensions})
            .ends;
    if (law.has_bed()) spec.traits.bed = false;  // it is the given one, and no random one
    if (spec.traits.square_cells && spec.dimensions > 1 &&
        std::ranges::max(square_cell_counts(problem, spec.dimensions, 1)) > 64)
      throw InputError("with --square-cells, the lengths of the --domain must be as whole numbers up to 64");
  }
  if (problem.has_mesh()) require_fit_mesh(spec, options);
  require_true_terms(spec, law);
  if (!problem.conserved.empty()) kept_totals(setting_of(spec), spec.dimensions, false);
  if (!problem.steady.empty()) require_steady_state(spec);
}

}  // namespace relaxcheck::detail
