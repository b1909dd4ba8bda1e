#include "properties/grids/data.hpp"

#include "properties/generators.hpp"
#include "properties/grids/patterns.hpp"
#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {

namespace {

// A gas has one large contrast at a time. With all at once, a linearised solver's middle state is near a
// vacuum.
std::vector<Span> subsonic_ranges(const CheckSpec& spec, Draw& draw) {
  using Widths = std::array<Exact, 3>;  // the largest density or depth, speed and pressure
  const bool gas = spec.has_energy();
  const Widths most = gas ? draw.among<Widths>({{2, ratio(1, 8), 2},
                                                {ratio(5, 4), ratio(3, 8), ratio(5, 4)},
                                                {3, ratio(1, 8), ratio(5, 4)},
                                                {ratio(5, 4), ratio(1, 8), 3}})
                          : draw.among<Widths>({{2, ratio(3, 8), 0}, {3, ratio(1, 4), 0}});
  const Exact speed = velocity_unit(spec) * most[1];
  std::vector<Span> ranges(1 + spec.dimensions, Span{-speed, speed});
  ranges[0] = {1, most[0]};
  if (gas) ranges.push_back({pressure_at(spec.fluid(), 1), pressure_at(spec.fluid(), most[2])});
  return ranges;
}

// At the low ends of the density and the pressure, the middle of one velocity is once or twice that of sound.
std::vector<Span> fast_ranges(const CheckSpec& spec, Draw& draw) {
  const Fluid fluid = spec.fluid();
  const bool gas = fluid.has_energy();
  // Such that the speed of sound is a fraction.
  Exact density = fluid.gamma == 1 ? Exact(1) : Exact(fluid.gamma * fluid.stiffness.value_or(1));
  Exact pressure = 1;
  Exact sound = gas || fluid.gamma == 1
                    ? present("speed of sound", exact_root(fluid.stiffness.value_or(pressure_unit(fluid))))
                    : density;
  if (gas && bit_size(density) < 12) {
    pressure = Exact(denominator(density));
    density *= pressure;
  }
  for (; !gas && density >= 4; sound /= 2) density /= 4;
  for (; !gas && density < 1; sound *= 2) density *= 4;
  std::vector<Span> ranges(1 + spec.dimensions, Span{-sound / 8, sound / 8});
  ranges[0] = {density, density * ratio(5, 4)};
  if (gas) ranges.push_back({pressure_at(fluid, pressure), pressure_at(fluid, pressure * ratio(5, 4))});
  const Exact flow = sound * draw.among<long>({-2, -1, -1, 1, 1, 2});
  for (Exact& end : ranges[1 + draw.index(spec.dimensions)]) end += flow;
  return ranges;
}

struct LongAxis {
  std::size_t axis;
  std::size_t cells;
};

// Codes work in tiles of 16 to 256 cells, and go wrong where a row has one more cell or one fewer. The first
// cases are the longest along each axis, and then every eighth is long. Exact steps of the built-in solver
// would show nothing more on them.
std::optional<LongAxis> long_axis(const CheckSpec& spec, const Effort& effort) {
  constexpr std::array<std::size_t, 19> lengths{33, 65,  129, 17,  64,  32,  128, 16, 256, 31,
                                                63, 127, 255, 100, 200, 300, 48,  97, 193};
  if (effort.number == 0 || (spec.method && effort.precision != Precision::double_precision))
    return std::nullopt;
  if (effort.number <= spec.dimensions) return LongAxis{effort.number - 1, 257};
  if (effort.number % 8 != 0) return std::nullopt;
  const std::size_t turn = effort.number / 8 - 1;
  return LongAxis{turn % spec.dimensions, std::max(lengths.at(turn % lengths.size()), spec.traits.min_cells)};
}

// A line of a scalar law has as many cells as its data come to, unless it is long.
void fill_scalar_line(GridCase& input, const CheckSpec& spec, Draw& draw) {
  const std::optional<LongAxis> stretched = long_axis(spec, draw.effort);
  input.primitive.clear();
  while (input.primitive.size() < (stretched ? stretched->cells : spec.traits.min_cells)) {
    const std::vector<Exact> more = draw_line_values(draw, spec.data_range());
    input.primitive.insert(input.primitive.end(), more.begin(), more.end());
  }
  if (stretched) input.primitive.resize(stretched->cells);
  input.cells = {input.primitive.size()};
}

}  // namespace

GridSetting setting_of(const CheckSpec& spec) {
  GridSetting setting{{spec.method}, spec.law};
  setting.parameters = spec.parameters;
  if (!spec.has_momentum()) std::ranges::copy(spec.fluxes(), setting.fluxes.begin());
  setting.variables = joined(spec.variables, ",");
  setting.courant = spec.courant;
  if (spec.traits.min_cells > fewest_cells) setting.min_cells = spec.traits.min_cells;
  if (spec.traits.step_multiple > 1) setting.step_multiple = spec.traits.step_multiple;
  setting.square_cells = spec.traits.square_cells && spec.dimensions > 1;
  setting.tubes_only = spec.traits.given == GivenData::tubes;
  setting.given_speeds = spec.speed ? std::vector{*spec.speed} : spec.speed_ratios;
  setting.relaxing = spec.traits.relaxing;
  setting.problem = spec.problem;
  setting.point_values = spec.traits.point_values && spec.problem.has_domain();
  return setting;
}

Exact velocity_unit(const CheckSpec& spec) { return velocity_unit(spec.fluid()); }

void change_units(GridCase& input, const Octaves& wanted) {
  const Octaves octaves = keeping_the_law(input.fluid(), wanted);
  const Exact density = power_of(2, octaves.density);
  const Exact velocity = power_of(2, octaves.velocity);
  const std::size_t components = input.components();
  for (std::size_t n = 0; n < input.primitive.size(); ++n) {
    const std::size_t c = n % components;
    input.primitive[n] *= c == 0                    ? density
                          : c <= input.cells.size() ? velocity
                                                    : Exact(density * square(velocity));
  }
  for (Exact& height : input.bed) height *= density;
}

std::vector<Exact> square_cell_counts(const PosedProblem& problem, std::size_t dimensions,
                                      std::size_t least) {
  const std::vector<Exact>& ends = problem.domain;
  std::vector<Exact> counts;
  Exact common = 1;
  for (std::size_t axis = 0; axis < dimensions; ++axis) {
    counts.push_back((ends[2 * axis % ends.size() + 1] - ends[2 * axis % ends.size()]) / (ends[1] - ends[0]));
    common *= denominator(Exact(counts.back() * common));
  }
  const Exact times = common * ceiling_of(least / (common * std::ranges::min(counts)));
  for (Exact& count : counts) count *= times;
  return counts;
}

GridCase draw_grid(const CheckSpec& spec, const std::vector<BoundaryKind>& kinds, Draw& draw,
                   LongGrids long_grids) {
  GridCase input{setting_of(spec)};
  input.boundary = draw.among(kinds);
  for (const BoundaryKind kind : {BoundaryKind::dirichlet, BoundaryKind::outflow, BoundaryKind::reflecting}) {
    if (spec.problem.sides && has_side(*spec.problem.sides, spec.dimensions, kind))
      input.boundary = kind == BoundaryKind::reflecting ? kind : BoundaryKind::outflow;
  }
  if (spec.traits.step_multiple > 1) input.steps = spec.traits.step_multiple;
  const bool in_double = draw.effort.precision == Precision::double_precision;
  const std::size_t choices = !in_double ? 2 : spec.dimensions == 1 ? 8 : spec.dimensions == 2 ? 4 : 3;
  const std::size_t first = draw.index(choices);
  const std::size_t stride = 1 + draw.index(choices - 1);
  std::vector<Exact> stretches{1, ratio(3, 2), 2, 3};
  const Exact unit = spec.dx * power_of(2, draw.integer(-3, 4));
  for (std::size_t axis = 0; axis < spec.dimensions; ++axis) {
    input.cells.emplace_back(spec.traits.min_cells + (first + axis * stride) % choices);
    const auto stretch = stretches.begin() + static_cast<long>(draw.index(stretches.size()));
    input.widths.push_back(unit * *stretch);
    stretches.erase(stretch);
  }
  if (input.square_cells) flatten(input.widths);
  if (input.on_scalar_line()) input.widths = {spec.dx};
  const std::optional<LongAxis> stretched = long_axis(spec, draw.effort);
  if (stretched && (long_grids == LongGrids::all || spec.dimensions == 1 || stretched->cells >= 255)) {
    // A plane now and then has several tiles along both axes.
    if (spec.dimensions == 2 && stretched->cells <= 65 && draw.one_in(2))
      input.cells.assign(2, std::max<std::size_t>(33, spec.traits.min_cells));
    input.cells[stretched->axis] = stretched->cells;
  }
  if (input.square_cells && spec.problem.has_domain())
    input.cells =
        square_cell_counts(spec.problem, spec.dimensions,
                           std::min<std::size_t>(input.shape().cells[0], spec.traits.min_cells + 9));
  return input;
}

// Sound solvers have floors and dry tolerances, so the units go further up than down.
void draw_units(GridCase& input, Draw& draw) {
  if (input.problem.has_domain() || draw.one_in(2)) return;
  // WENO's weights hold the fourth power of a flux, which must not overflow in single precision.
  const bool narrow = draw.effort.single;
  const Fluid fluid = input.fluid();
  const bool free = has_free_density(fluid);
  const long velocity = draw.integer(-1, narrow ? 2 : free ? 10 : 6);
  change_units(input, {free ? 2 * draw.integer(-2, narrow ? 2 : 6) : 0, velocity});
}

void stop_the_flow(Columns<Exact>& columns, const GridCase& input, std::size_t except) {
  for (std::size_t axis = 0; input.has_momentum() && axis < input.cells.size(); ++axis) {
    if (axis != except) std::fill(columns[1 + axis].begin(), columns[1 + axis].end(), 0);
  }
}

void add_dry_cells(GridCase& input, Draw& draw) {
  if (!input.problem.dry_cells || draw.one_in(3)) return;
  Columns<Exact> columns = input.columns();
  const Columns<Exact> wet = draw_patches(
      draw, input.shape(), [&] { return CellState{draw.integer(0, 1)}; }, [](CellState&) {});
  const std::size_t kept = draw.index(wet[0].size());
  for (std::size_t n = 0; n < wet[0].size(); ++n) {
    for (std::size_t c = 0; wet[0][n] == 0 && n != kept && c < input.components(); ++c) columns[c][n] = 0;
  }
  input.set_columns(columns);
}

void flatten(std::vector<Exact>& column) {
  std::fill(column.begin(), column.end(), column.empty() ? Exact(0) : Exact(column.front()));
}

void fill_subsonic(GridCase& input, const CheckSpec& spec, Draw& draw) {
  input.set_columns(draw_columns(draw, input.shape(), subsonic_ranges(spec, draw), spec.dimensions));
  if (spec.traits.bed) input.bed.assign(input.shape().count(), 0);
  draw_units(input, draw);
}

void fill_moderate(GridCase& input, const CheckSpec& spec, Draw& draw) {
  if (input.on_scalar_line()) return fill_scalar_line(input, spec, draw);
  if (spec.scalar()) return input.set_columns(draw_columns(draw, input.shape(), {spec.data_range()}, 0));
  if (spec.is_user_system()) return input.set_columns(draw_columns(draw, input.shape(), spec.ranges, 0));
  // A fast flow into a wall is a strong shock, and one away from it a near vacuum.
  const bool fast = input.boundary_kind() != BoundaryKind::reflecting && draw.one_in(3);
  std::vector<Span> ranges = fast ? fast_ranges(spec, draw) : subsonic_ranges(spec, draw);
  if (spec.traits.bed) ranges.push_back({0, draw.one_in(4) ? Exact(0) : fast ? ratio(1, 8) : ratio(1, 2)});
  input.set_columns(draw_columns(draw, input.shape(), ranges, spec.dimensions));
  draw_units(input, draw);
}

void fill_with_two_axes(GridCase& input, const CheckSpec& spec, Draw& draw) {
  fill_moderate(input, spec, draw);
  const std::size_t axis = input.axis.emplace(draw.index(spec.dimensions));
  input.other_axis = (axis + 1 + draw.index(spec.dimensions - 1)) % spec.dimensions;
}

}  // namespace relaxcheck::detail
