#include "properties/grids/near_the_bound.hpp"

#include "properties/grids/patterns.hpp"
#include "solver/detail/formula/evaluate.hpp"
#include "solver/detail/formula/expression.hpp"

namespace relaxcheck::detail {

void fill_near_the_bound(GridCase& input, const CheckSpec& spec, Draw& draw) {
  const LawSpec law = spec.law_spec();
  const auto system = make_law<double>(law);
  const Evaluator<double> quantities(
      Expression::shared_formula(expressions_of(law.admissible, Expression::variables(law.components()))));
  const long octaves = std::min(draw.among<long>({1, 3, 6, 12}), draw.effort.single ? 6L : 12L);
  const auto fresh = [&] {
    CellState state;
    for (const auto& [low, high] : spec.ranges) state.push_back(low + (high - low) * draw.fraction(0, 8, 8));
    const std::vector<double> start = quantities.results_at(from_exact<double>(state));
    const double least_share = std::ldexp(1.0, -static_cast<int>(draw.integer(1, octaves)));
    const auto keeps_enough = [&](const CellState& moved) {
      const std::vector<double> cell = from_exact<double>(moved);
      return system->defect(cell).empty() && !system->complex_wave(0, cell) &&
             std::ranges::equal(quantities.results_at(cell), start,
                                [&](double now, double then) { return now >= least_share * then; });
    };
    CellState scaled = state;
    const Exact scale = power_of(2, draw.one_in(2) ? -draw.integer(0, octaves) : 0);
    for (Exact& value : scaled) value *= scale;
    if (keeps_enough(scaled)) state = scaled;
    const std::size_t c = draw.index(state.size());
    Exact step = 4 * (spec.ranges[c][1] - spec.ranges[c][0]) * draw.sign();
    for (long halvings = draw.one_in(4) ? 0 : octaves + 6; halvings > 0; --halvings, step /= 2) {
      CellState moved = state;
      moved[c] += step;
      if (keeps_enough(moved)) state = moved;
    }
    return state;
  };
  input.set_columns(draw_patches(draw, input.shape(), fresh, [&](CellState& state) {
    if (law.mirrors.empty()) return;
    for (const std::size_t c : draw.among(law.mirrors)) state[c] *= -1;
  }));
  // A change of one value of a state may have left the admissible ones.
  Columns<Exact> columns = input.columns();
  for (std::size_t n = 0; n < columns[0].size(); ++n) {
    std::vector<double> cell;
    for (const std::vector<Exact>& column : columns) cell.push_back(to_double(column[n]));
    if (system->defect(cell).empty()) continue;
    const CellState other = fresh();
    for (std::size_t c = 0; c < other.size(); ++c) columns[c][n] = other[c];
  }
  input.set_columns(columns);
}

}  // namespace relaxcheck::detail
