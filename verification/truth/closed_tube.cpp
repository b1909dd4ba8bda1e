#include "verification/truth/closed_tube.hpp"

#include "solver/detail/formula/slope_bound.hpp"
#include "verification/truth/fluid_riemann.hpp"
#include "verification/truth/signal_speed.hpp"

namespace relaxcheck::detail {

namespace {

using StatePair = std::array<std::vector<Exact>, 2>;

// At the low end, in the middle and at the high end.
std::array<StatePair, 3> jumps_of(const ClosedTube& tube) {
  const auto beyond = [&](std::vector<Exact> own, const std::vector<Exact>& far) {
    if (tube.ends == BoundaryKind::reflecting) own.at(1) = -own.at(1);
    return tube.ends == BoundaryKind::periodic ? far : own;
  };
  return {StatePair{beyond(tube.left, tube.right), tube.left},
          {tube.left, tube.right},
          {tube.right, beyond(tube.right, tube.left)}};
}

Primitive about_jump(const LawSpec& law, StatePair states, const Exact& time) {
  const auto& [left, right] = states;
  if (time > 0 && left != right) {
    if (law.scalar())
      return scalar_riemann_primitive(law.fluxes.front(), left[0], right[0], time,
                                      Precision::double_precision);
    return FluidRiemann(left, right, law.fluid()).primitive(time);
  }
  for (std::vector<Exact>& state : states) {
    if (law.has_momentum()) make_law<Exact>(law)->to_conserved(state);
  }
  return [behind = from_exact<Wide>(states[0]), ahead = from_exact<Wide>(states[1])](const Wide& x) {
    std::vector<Wide> amounts = x < 0 ? behind : ahead;
    for (Wide& amount : amounts) amount *= x;
    return amounts;
  };
}

}  // namespace

Columns<double> ClosedTube::averages(std::size_t cells, const Exact& time) const {
  Columns<double> columns(left.size());
  const std::array<StatePair, 3> jumps = jumps_of(*this);
  const auto quarter = static_cast<long>(cells / 4);
  for (std::size_t n = 0; n < jumps.size(); ++n) {
    const Primitive primitive = about_jump(law, jumps[n], time);
    long edge = n == 0 ? 0 : -quarter;
    for (std::vector<Wide> behind = primitive(Wide(edge) / cells); edge < (n == 2 ? 0 : quarter);) {
      std::vector<Wide> ahead = primitive(Wide(++edge) / cells);
      for (std::size_t c = 0; c < columns.size(); ++c)
        columns[c].push_back(to_double(Wide((ahead[c] - behind[c]) * cells)));
      behind = std::move(ahead);
    }
  }
  return columns;
}

Exact ClosedTube::fastest_wave() const {
  if (law.scalar())
    return slope_bound(law.fluxes.front(), minimum(left[0], right[0]), maximum(left[0], right[0]));
  // A shock is slower than the characteristics on one of its sides, and those are seen at any time.
  const double outer = fastest_signals(law, {1, {4, 1, 1}}, ends, averages(4, 0))[0];
  const double inner = fastest_in_cells(law, averages(128, to_exact(0.125 / outer)))[0];
  return to_exact(std::max(outer, inner));
}

}  // namespace relaxcheck::detail
