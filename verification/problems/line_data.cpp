// Initial data that vary along one axis: listed values, a formula, a sine, or constant pieces.
#include "solver/detail/formula/dual.hpp"
#include "solver/detail/formula/slope_bound.hpp"
#include "verification/problems/problem.hpp"
#include "verification/settings/remedies.hpp"
#include "verification/truth/fluid_riemann.hpp"
#include "verification/truth/formula_average.hpp"
#include "verification/truth/signal_speed.hpp"

namespace relaxcheck::detail {
namespace {

const auto always_exact = [](const Exact&) { return std::string(); };

template <class T>
class LineData {
 public:
  /// The averages of the conserved quantities of the 1-D law, over each pair of neighbouring edges.
  using Line = std::function<Columns<T>(const Grid<T>&, const Exact& time)>;

  explicit LineData(Problem<T>& problem)
      : problem_(problem),
        axis_(problem.spec.axis),
        low_(problem.extent[axis_][0]),
        length_(problem.extent[axis_][1] - low_),
        law_(problem.spec.law.on_a_line(axis_)) {}

  void set() {
    const InitialData& data = problem_.spec.data;
    if (const auto* listed = std::get_if<ListedValues>(&data)) return set_values(*listed);
    if (const auto* constant = std::get_if<ConstantPieces>(&data)) return spread(pieces(*constant));
    if constexpr (is_algebraic<T>) {
      throw InputError(advised("these cell averages are not fractions", remedy::use_rational_data));
    } else {
      const auto* wave = std::get_if<SineData>(&data);
      spread(wave != nullptr ? sine(*wave) : formula(std::get<FormulaData>(data).of_x));
    }
  }

 private:
  // Averages over tiny cells, which differ from the values at their centres by less than double can show.
  static Line at_centres(const Line& averages) {
    return [averages](const Grid<T>& line, const Exact& time) {
      Grid<T> tiny = Grid<T>::line(1, line.width[0] / (1 << 24));
      Columns<T> columns;
      for (const T& centre : line.centres(0)) {
        tiny.origin[0] = centre - tiny.width[0] / 2;
        const Columns<T> cell = averages(tiny, time);
        columns.resize(cell.size());
        for (std::size_t c = 0; c < cell.size(); ++c) columns[c].push_back(cell[c].front());
      }
      return columns;
    };
  }

  // On a curved grid each cell takes the value at its centre, from a line of tiny cells.
  void spread(const Line& averages) {
    const Line line = problem_.spec.takes_point_values() ? at_centres(averages) : averages;
    if (problem_.domain.grid.curved()) problem_.no_exact = Problem<T>{}.no_exact;
    problem_.averages = [line, axis = axis_, law = problem_.domain.law](const Grid<T>& grid,
                                                                        const Exact& time) {
      Grid<T> along = Grid<T>::line(grid.curved() ? 1 : grid.shape.cells[axis], grid.width[axis]);
      along.origin[0] = grid.origin[axis];
      along.edges = grid.edges;
      if (grid.split_along(axis)) along.slab = grid.slab;
      Columns<T> values = line(along, time);
      if (grid.shape.dimensions == 1) return values;
      Columns<T> columns(law->components(), std::vector<T>(grid.shape.count(), T(0)));
      for (std::size_t n = 0; n < grid.shape.count(); ++n) {
        const Index cell = grid.shape.index_of(n);
        if (grid.curved()) {
          along.width[0] = grid.width[axis] / 1024;
          along.origin[0] = grid.centre(cell)[axis] - along.width[0] / 2;
          values = line(along, time);
        }
        for (std::size_t c = 0; c < values.size(); ++c) {
          columns[law->from_line(c, axis)][n] = values[c][grid.curved() ? 0 : cell[axis]];
        }
      }
      return columns;
    };
  }

  // The edges of a uniform grid of the whole domain are taken exactly, and not as T rounds them.
  static Exact exact_edge(const Grid<T>& line, std::size_t index, const Exact& low, const Exact& length) {
    if (line.stretched() || line.shape.cells[0] == 1) return to_exact(line.edge(0, index));
    return low + length * ratio(static_cast<long>(line.first_index(0) + index),
                                static_cast<long>(line.whole_shape().cells[0]));
  }

  Line differences(const std::function<Primitive(const Exact&)>& primitive_at, const Exact& centre) const {
    return [primitive_at, centre, low = low_, length = length_](const Grid<T>& line, const Exact& time) {
      const Primitive primitive = primitive_at(time);
      const auto edge = [&](std::size_t i) {
        return from_exact<Wide>(exact_edge(line, i, low, length) - centre);
      };
      Wide left = edge(0);
      std::vector<Wide> behind = primitive(left);
      Columns<T> columns(behind.size());
      for (std::size_t i = 1; i <= line.shape.cells[0]; ++i) {
        const Wide right = edge(i);
        const std::vector<Wide> ahead = primitive(right);
        for (std::size_t c = 0; c < ahead.size(); ++c) {
          columns[c].push_back(from_wide<T>((ahead[c] - behind[c]) / (right - left)));
        }
        left = right;
        behind = ahead;
      }
      return columns;
    };
  }

  void set_values(const ListedValues& listed) {
    const Law<T>& law = *problem_.domain.law;
    Columns<T> columns;
    const Grid<T>& grid = problem_.domain.grid;
    for (const std::vector<Exact>& list : listed.columns) columns.push_back(own_values(grid, list));
    if (law_.scalar()) problem_.range = listed.columns.front();
    for (std::size_t n = 0; n < columns.front().size(); ++n) {
      std::vector<T> state;
      for (const std::vector<T>& column : columns) state.push_back(column[n]);
      state = conserved_state(law, state, cell_label(grid.whole_shape(), grid.first_cell() + n),
                              listed.conserved);
      for (std::size_t c = 0; c < state.size(); ++c) columns[c][n] = state[c];
    }
    problem_.averages = [columns](const Grid<T>&, const Exact&) { return columns; };
  }

  Line sine(const SineData& data) {
    const Formula flux = law_.fluxes.front();
    const SineWave wave{data.mean, data.amplitude, low_, length_};
    problem_.range = {wave.mean - wave.amplitude, wave.mean + wave.amplitude};
    problem_.smooth = true;
    problem_.no_exact = [flux, wave](const Exact& time) {
      const double breaking = breaking_time(flux, wave);
      return to_double(time) < breaking ? "" : "a shock forms at t = " + brief(breaking);
    };
    return differences([=](const Exact& time) { return sine_primitive(flux, wave, time, precision_of<T>); },
                       0);
  }

  // How far a linear flux carries periodic data, in [0, length).
  std::function<Exact(const Exact&)> shift() const {
    const Formula& flux = law_.scalar() ? law_.fluxes.front() : nullptr;
    const Exact speed = flux && flux->linear() ? Differentiator<Exact>(flux)(0).slope : 0;
    return [speed, length = length_](const Exact& time) {
      return speed * time - length * floor_of(speed * time / length);
    };
  }

  Line formula(const Formula& initial) {
    problem_.smooth = !initial->piecewise();
    if (law_.fluxes.front()->linear()) problem_.no_exact = always_exact;
    return [integral = FormulaIntegral<T>(initial), shift = shift(), low = from_exact<T>(low_),
            length = from_exact<T>(length_)](const Grid<T>& line, const Exact& time) {
      const T moved = from_exact<T>(shift(time));
      Columns<T> columns(1);
      for (std::size_t i = 0; i < line.shape.cells[0]; ++i) {
        const T from = line.edge(0, i) - moved;
        const T to = line.edge(0, i + 1) - moved;
        const T seam = moved == 0 ? from : minimum(maximum(from, low), to);
        const T wrapped_from = from + length;
        const T wrapped_to = seam + length;
        const T wrapped = wrapped_to > wrapped_from ? integral(wrapped_from, wrapped_to) : T(0);
        const T width = (wrapped_to - wrapped_from) + (to - seam);
        columns[0].push_back((wrapped + (to > seam ? integral(seam, to) : T(0))) / width);
      }
      return columns;
    };
  }

  struct Pieces {
    std::vector<Exact> jumps;
    std::vector<std::vector<Exact>> states;  // conserved
  };

  static Columns<T> average_pieces(const Pieces& data, const Grid<T>& line, const Exact& low,
                                   const Exact& length, const Exact& moved) {
    const auto overlap = [&](std::size_t piece, const Exact& from, const Exact& to) {
      const Exact start = piece == 0 ? from : maximum(from, data.jumps[piece - 1]);
      return maximum(Exact(0),
                     Exact((piece == data.jumps.size() ? to : minimum(to, data.jumps[piece])) - start));
    };
    Columns<T> columns(data.states.front().size());
    Exact to = exact_edge(line, 0, low, length) - moved;
    for (std::size_t i = 0; i < line.shape.cells[0]; ++i) {
      const Exact from = std::exchange(to, exact_edge(line, i + 1, low, length) - moved);
      const auto next_jump = std::ranges::upper_bound(data.jumps, from);
      if (moved == 0 && (next_jump == data.jumps.end() || to <= *next_jump)) {  // within one piece
        const std::vector<Exact>& state =
            data.states[static_cast<std::size_t>(next_jump - data.jumps.begin())];
        for (std::size_t c = 0; c < state.size(); ++c) columns[c].push_back(from_exact<T>(state[c]));
        continue;
      }
      const Exact seam = moved == 0 ? from : minimum(maximum(from, low), to);
      std::vector<Exact> sums(columns.size());
      for (std::size_t piece = 0; piece < data.states.size(); ++piece) {
        const Exact share =
            overlap(piece, seam, to) + (seam > from ? overlap(piece, from + length, seam + length) : 0);
        for (std::size_t c = 0; share != 0 && c < sums.size(); ++c) sums[c] += share * data.states[piece][c];
      }
      for (std::size_t c = 0; c < sums.size(); ++c)
        columns[c].push_back(from_exact<T>(sums[c] / (to - from)));
    }
    return columns;
  }

  // The variables of a law that formulas give are conserved already, and its flux may have no value in
  // fractions.
  std::vector<Exact> conserved_piece(const std::vector<Exact>& state, const ConstantPieces& constant,
                                     const std::string& label) const {
    LawSpec law = law_;
    law.takes_vacuum = law.takes_vacuum || (constant.allow_vacuum && state.front() == 0);
    if (law.has_momentum()) return conserved_state(*make_law<Exact>(law), state, label);
    conserved_state(*make_law<High>(law), from_exact<High>(state), label);
    return state;
  }

  Line pieces(const ConstantPieces& constant) {
    const std::vector<std::vector<Exact>>& given = constant.states;
    Pieces data{constant.jumps.empty() ? std::vector<Exact>{low_ + length_ / 2} : constant.jumps, {}};
    for (const std::vector<Exact>& state : given) {
      data.states.push_back(
          conserved_piece(state, constant, constant.labels[&state == given.data() ? 0 : 1]));
      if (law_.scalar()) problem_.range.push_back(state.front());
    }
    Line at_start = [data, shift = shift(), low = low_, length = length_](const Grid<T>& line,
                                                                          const Exact& time) {
      return average_pieces(data, line, low, length, shift(time));
    };
    if (constant.periodic) {
      if (law_.scalar() && law_.fluxes.front()->linear()) problem_.no_exact = always_exact;
      return at_start;
    }
    problem_.domain.boundaries[axis_][0].kind = problem_.domain.boundaries[axis_][1].kind =
        BoundaryKind::outflow;
    if (!constant.riemann) return at_start;
    if (law_.is_user_system()) {
      Columns<double> cells;
      for (std::size_t c = 0; c < given[0].size(); ++c)
        cells.push_back({checked_double(given[0][c]), checked_double(given[1][c])});
      suggest_end(fastest_in_cells(law_, cells, {{to_double(low_), to_double(Exact(low_ + length_))}})[0]);
      return at_start;
    }
    const Line later = differences(riemann_solution(given[0], given[1]), data.jumps.front());
    return [at_start, later](const Grid<T>& line, const Exact& time) {
      return (time == 0 ? at_start : later)(line, time);
    };
  }

  // About when the fastest wave has crossed four fifths of its half.
  void suggest_end(double fastest) {
    Schedule& schedule = problem_.spec.schedule;
    if (fastest > 0 && !schedule.end && !schedule.steps) {
      schedule.end = parse_number(brief(0.4 * to_double(length_) / fastest, 2), "the default end");
    }
  }

  std::function<Primitive(const Exact&)> riemann_solution(const std::vector<Exact>& left,
                                                          const std::vector<Exact>& right) {
    std::function<Primitive(const Exact&)> solution;
    double fastest = 0;
    const auto number = [](const Wide& x) { return to_number(from_wide<T>(x)); };
    const auto is_cold = [&](const std::vector<Exact>& state) {
      return law_.has_energy() && state[0] > 0 && state[2] == -law_.fluid().p_infinity;
    };
    if (law_.scalar()) {
      const Formula flux = law_.fluxes.front();
      fastest = to_double(slope_bound(flux, minimum(left[0], right[0]), maximum(left[0], right[0])));
      solution = [=](const Exact& time) { return scalar_riemann_primitive(flux, left[0], right[0], time); };
    } else if (is_cold(left) || is_cold(right)) {
      problem_.no_exact = [](const Exact&) { return "the Riemann solver takes no gas without a pressure"; };
      suggest_end(to_double(maximum(magnitude(left[1]), magnitude(right[1]))));
      return nullptr;
    } else {
      const FluidRiemann fluid(left, right, law_.fluid());
      const std::string& density = problem_.domain.law->primitive_names().front();
      problem_.star = {law_.has_energy() ? std::pair(std::string("pressure"), number(fluid.star_pressure()))
                                         : std::pair(density, number(fluid.star_density(0)))};
      if (isfinite(fluid.star_velocity())) problem_.star.emplace("velocity", number(fluid.star_velocity()));
      for (std::size_t side = 0; law_.has_energy() && side < 2; ++side)
        problem_.star.emplace(density + (side == 0 ? "_left" : "_right"), number(fluid.star_density(side)));
      problem_.vacuum = fluid.vacuum();
      fastest = fluid.fastest_wave();
      solution = [fluid](const Exact& time) { return fluid.primitive(time); };
    }
    problem_.no_exact = always_exact;
    suggest_end(fastest);
    return solution;
  }

  Problem<T>& problem_;
  std::size_t axis_;
  Exact low_;
  Exact length_;
  LawSpec law_;
};

}  // namespace

template <class T>
void set_line_data(Problem<T>& problem) {
  LineData<T>(problem).set();
}

template void set_line_data(Problem<double>&);
template void set_line_data(Problem<High>&);
template void set_line_data(Problem<Exact>&);

}  // namespace relaxcheck::detail
