#include "properties/grids/hypotheses.hpp"

#include "properties/grids/time_step.hpp"
#include "properties/grids/tubes.hpp"
#include "solver/detail/text/names.hpp"
#include "verification/fluid_units.hpp"

namespace relaxcheck::detail {

bool is_uniform(const std::vector<Exact>& values) {
  return std::adjacent_find(values.begin(), values.end(), std::not_equal_to<>()) == values.end();
}

bool is_zero(const std::vector<Exact>& values) { return is_uniform(values) && values.front() == 0; }

bool varies_along_only(const std::vector<Exact>& values, const Shape& shape, std::size_t axis) {
  for (std::size_t n = 0; n < values.size(); ++n) {
    if (values[n] != values[shape.index_of(n)[axis] * shape.stride(axis)]) return false;
  }
  return true;
}

bool at_rest(const GridCase& input, const Columns<Exact>& columns, std::size_t except) {
  for (std::size_t axis = 0; input.has_momentum() && axis < input.cells.size(); ++axis) {
    if (axis != except && !is_zero(columns[1 + axis])) return false;
  }
  return true;
}

std::vector<std::size_t> reversed_by_walls(const GridSetting& setting, std::size_t dimensions) {
  const BoundarySides sides = setting.sides();
  if (!has_side(sides, dimensions, BoundaryKind::reflecting)) return {};
  const LawSpec law = setting.law_on(dimensions);
  std::vector<std::size_t> all;
  for (std::size_t axis = 0; axis < dimensions; ++axis) {
    if (std::ranges::count(sides[axis], BoundaryKind::reflecting) > 0 ||
        setting.problem.is_curved(dimensions))
      std::ranges::copy(law.reversed_by(axis), std::back_inserter(all));
  }
  return all;
}

bool has_dry_cells(const GridCase& input) { return input.problem.dry_cells && extremes_of(input, 0)[0] == 0; }

GridCase flooded(GridCase input) {
  Columns<Exact> columns = input.columns();
  const std::vector<Exact> depths = columns[0];
  const auto wet = static_cast<std::size_t>(std::ranges::max_element(depths) - depths.begin());
  for (std::size_t n = 0; n < depths.size(); ++n) {
    for (std::size_t c = 0; depths[n] == 0 && c < input.components(); ++c) columns[c][n] = columns[c][wet];
  }
  input.set_columns(columns);
  input.problem.dry_cells = false;
  return input;
}

std::array<double, 2> extremes_of(const GridCase& input, std::size_t component) {
  const Exact* least = &input.primitive.at(component);
  const Exact* most = least;
  for (std::size_t n = component; n < input.primitive.size(); n += input.components()) {
    if (input.primitive[n] < *least) least = &input.primitive[n];
    if (input.primitive[n] > *most) most = &input.primitive[n];
  }
  return {to_double(*least), to_double(*most)};
}

bool agree_on(const std::array<Exact, 2>& range,
              const std::function<std::array<High, 2>(const High&)>& sides) {
  constexpr long parts = 16;
  for (long n = 0; n <= parts; ++n) {
    const auto [a, b] = sides(from_exact<High>(range[0] + (range[1] - range[0]) * ratio(n, parts)));
    if (!(abs(a - b) <= round_off(High(abs(a) + abs(b)), parts))) return false;
  }
  return true;
}

namespace {

// A fast flow has most of its energy in its motion, so a scheme's small errors in that are large ones in the
// pressure.
bool has_moderate_data(const GridCase& input) {
  if (!input.has_momentum() || input.problem.has_own_inflow()) return true;
  if (has_dry_cells(input)) return has_moderate_data(flooded(input));
  const std::array<double, 2> density = extremes_of(input, 0);
  const Fluid fluid = input.fluid();
  const double gamma = to_double(fluid.gamma);
  std::array<double, 2> pressure = fluid.has_energy() ? extremes_of(input, input.components() - 1) : density;
  for (double& end : pressure) end += to_double(fluid.p_infinity);
  if (!(density[0] > 0 && pressure[0] > 0)) return false;
  const double sound =
      fluid.has_energy() ? std::sqrt(gamma * (pressure[0] / density[1])) : sound_speed(fluid, density[0], 0);
  double spread = 0;
  double fastest = 0;
  for (std::size_t axis = 0; axis < input.cells.size(); ++axis) {
    const auto [least, most] = extremes_of(input, 1 + axis);
    spread = std::max(spread, (most - least) / sound);
    fastest = std::max({fastest, most / sound, -least / sound});
  }
  const double contrast = std::max(density[1] / density[0], pressure[1] / pressure[0]);
  if (fluid.has_energy()) {  // the share of the least density that two linearised waves could take away
                             // between them
    const double middle = std::sqrt(density[0] * density[1]);
    const double mean_sound = std::sqrt(gamma * std::sqrt(pressure[0] * pressure[1]) / middle);
    if ((pressure[1] - pressure[0]) / square(mean_sound) + middle * spread * sound / mean_sound >
        1.4 * density[0])
      return false;
  }
  return fastest <= 1 ? contrast <= 4 && spread <= 1.25 : fastest <= 3 && contrast <= 1.26 && spread <= 0.35;
}

}  // namespace

GridHypothesis fits_the_solver() {
  return {"as many cells and steps as the solver needs, on a grid and with data that it takes",
          [](const GridCase& input) {
            const std::optional<std::size_t> axis = input.tubes_only ? tube_axis(input) : std::nullopt;
            return std::ranges::min(input.cells) >= input.min_cells.value_or(fewest_cells) &&
                   input.steps.value_or(1) % input.fewest_steps() == 0 &&
                   (!input.square_cells || is_uniform(input.widths)) &&
                   (!input.tubes_only || (axis && at_rest(input, input.columns(), *axis)));
          }};
}

GridHypothesis moderate_data() {
  return {.text =
              "for a system, densities, pressures or depths within a factor of 4 and subsonic velocities, "
              "with no "
              "linearised wave near a vacuum; or within a quarter, up to Mach 3",
          .holds = has_moderate_data,
          .concerns = Concerns::systems};
}

HypothesisOn<GridSetting> ends_among(const std::vector<BoundaryKind>& kinds) {
  std::vector<std::string> names;
  for (const BoundaryKind kind : kinds) names.push_back(name_of(kind));
  return {joined(names, " or ") + " boundaries", [=](const GridSetting& input) {
            return std::count(kinds.begin(), kinds.end(), input.boundary_kind()) > 0;
          }};
}

GridHypothesis flat_bed() {
  return {.text = "no bed, or a flat one",
          .holds = [](const GridCase& input) { return is_uniform(input.bed); },
          .concerns = Concerns::systems};
}

GridHypothesis second_state_above() {
  return {"$u_j ≤ w_j$ in every cell", [](const GridCase& input) {
            const std::vector<Exact>& lower = input.primitive;
            return std::equal(lower.begin(), lower.end(), sized("upper", input.upper, lower.size()).begin(),
                              std::less_equal<>());
          }};
}

HypothesisOn<JumpCase> jumps_stay_apart() {
  return {
      "two states in the halves of a tube, over a flat bed, until a wave has come a quarter of its length",
      [](const JumpCase& input) {
        if (input.is_user_system()) return false;
        for (const std::vector<Exact>* state : {&input.left, &input.right}) {
          if (!input.scalar() &&
              (state->front() <= 0 || (input.has_energy() && state->back() <= -input.fluid().p_infinity)))
            return false;
        }
        const std::size_t axis = input.axis();
        return input.left != input.right && input.shape_at(1).cells[axis] % 4 == 0 &&
               (input.boundary_kind() != BoundaryKind::reflecting ||
                (!input.scalar() && input.drift.value_or(0) == 0)) &&
               4 * input.end * tube_of(input).fastest_wave() <= input.cells[axis] * input.widths[axis];
      }};
}

}  // namespace relaxcheck::detail
