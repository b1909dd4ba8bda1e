#include "verification/problems/problem.hpp"

#include "solver/detail/formula/evaluate.hpp"
#include "solver/detail/laws/source.hpp"
#include "verification/manufactured/review.hpp"
#include "verification/problems/memory.hpp"
#include "verification/settings/remedies.hpp"
#include "verification/truth/formula_field.hpp"

namespace relaxcheck::detail {
namespace {

// A Riemann problem's solution on the whole line also fits ends that hold its two states.
template <class T>
bool keep_the_solution(const BoundarySpec& asked, const Domain<T>& domain) {
  for (std::size_t axis = 0; axis < domain.dimensions(); ++axis) {
    for (std::size_t side = 0; side < 2; ++side) {
      const BoundaryKind kind = asked.kinds[axis][side];
      const BoundaryKind own = domain.boundaries[axis][side].kind;
      const bool held = kind == BoundaryKind::dirichlet && own == BoundaryKind::outflow;
      if (!asked.states[side].components.empty() || (kind != own && !held)) return false;
    }
  }
  return true;
}

template <class T>
std::function<Columns<T>(const Grid<T>&, const Exact&)> averages_of(const FieldData& field,
                                                                    const Problem<T>& problem) {
  if constexpr (is_algebraic<T>) {
    throw InputError(advised("these cell averages are not fractions", remedy::use_rational_data));
  } else {
    return [field, law = problem.domain.law, points = problem.spec.takes_point_values()](const Grid<T>& grid,
                                                                                         const Exact& time) {
      return formula_field(field.components, field.conserved ? nullptr : law.get(), grid, from_exact<T>(time),
                           points);
    };
  }
}

// A Dirichlet side without a state of its own follows it.
template <class T>
void take_given_solution(Problem<T>& problem) {
  const std::vector<Formula>& exact = problem.spec.exact.components;
  problem.averages = [start = problem.averages, later = averages_of(problem.spec.exact, problem)](
                         const Grid<T>& grid, const Exact& time) {
    return (time == 0 ? start : later)(grid, time);
  };
  problem.no_exact = [](const Exact&) { return std::string(); };
  problem.smooth = are_smooth(exact);
  const Boundary<T> following{
      BoundaryKind::dirichlet,
      [values = std::vector<Evaluator<T>>(exact.begin(), exact.end()), law = problem.domain.law,
       conserved = problem.spec.exact.conserved](const Point<T>& x, const T& time, std::span<T> state) {
        for (std::size_t c = 0; c < state.size(); ++c)
          state[c] = values[c].trace({&x[0], &x[1], &x[2], &time}).back();
        if (!conserved) law->to_conserved(state);
        return true;
      }};
  const std::optional<BoundarySpec>& asked = problem.spec.boundaries;
  for (std::size_t n = 0; asked && n < 2 * problem.domain.dimensions(); ++n) {
    if (asked->kinds[n / 2][n % 2] == BoundaryKind::dirichlet &&
        (n > 1 || asked->states[n].components.empty()))
      problem.domain.boundaries[n / 2][n % 2] = following;
  }
}

// Values at the centres serve the built-in solver: it is of second order, or else holds such values itself.
template <class T>
void add_forcing(Problem<T>& problem) {
  const ProblemSpec& spec = problem.spec;
  const Balance balance(spec.exact_state());
  const std::vector<Expression> forcing = balance.forcing();
  problem.forcing = formulas_of(forcing, "the forcing");
  problem.domain.forcing = [evaluate = Evaluator<T>(Expression::shared_formula(forcing, "the forcing")),
                            centres = problem.domain.grid.centres()](
                               const T& time, std::size_t first, const Rows<T>& rates, std::size_t count) {
    const std::vector<T> times(count, time);
    std::array<const T*, 4> variables{times.data(), times.data(), times.data(), times.data()};
    for (std::size_t axis = 0; axis < centres.size(); ++axis) variables[axis] = &centres[axis][first];
    evaluate.results_on_rows(variables, rates.data(), count);
  };
  if (!spec.law.scalar()) return;
  // No maximum principle holds, so the speed must cover the solution at all times.
  const Region region(spec.grid, spec.schedule.known_end());
  const double low = region.least(balance.state[0]).first;
  const double high = -region.least(-balance.state[0]).first;
  if (std::isfinite(high - low))
    problem.range = {to_exact(static_cast<float>(low - (high - low) / 64)),
                     to_exact(static_cast<float>(high + (high - low) / 64))};
}

// From the discrete values, since the average of an equilibrium is off it at the second order.
template <class T>
void start_at_equilibrium(Problem<T>& problem) {
  problem.averages = [given = problem.averages, law = problem.domain.law](const Grid<T>& grid,
                                                                          const Exact& time) {
    Columns<T> fields = given(grid, time);
    equilibrate(*law->source, fields);
    return fields;
  };
}

}  // namespace

template <class T>
Columns<T> Problem<T>::initial_v(const Columns<T>& u) const {
  if (!spec.v.empty()) return {own_values(domain.grid, spec.v)};
  Columns<T> v = fluxes_of(*domain.law, domain.dimensions(), u, domain.grid.centres());
  std::vector<const T*> variables(u.size() + 4);
  for (std::size_t field = 0; field < spec.v_formulas.size(); ++field) {
    const Evaluator<T> formula(spec.v_formulas[field]);
    for (std::size_t n = 0; n < v[field].size(); ++n) {
      const Point<T> x = domain.grid.centre(domain.grid.shape.index_of(n));
      for (std::size_t k = 0; k < u.size() + 3; ++k)
        variables[k] = k < u.size() ? &u[k][n] : &x[k - u.size()];
      variables.back() = &v[field][n];
      v[field][n] = formula.trace_rows(variables.data(), 1).back();
      if (!is_finite(v[field][n]))
        throw InputError("the initial v is not finite at x = " + brief(to_double(x[0])));
    }
  }
  return v;
}

template <class T>
Problem<T> make_problem(ProblemSpec spec) {
  Problem<T> problem;
  problem.domain.law = make_law<T>(spec.law);
  spec.grid.ghost_width = spec.method.ghost_width();
  require_memory(spec, problem.domain.components(), precision_of<T>);
  static_cast<GridMeasures&>(problem) = lay_out(spec.grid, problem.domain.grid);
  problem.spec = std::move(spec);
  const GasFlow* gas = std::get_if<GasFlow>(&problem.spec.data);
  if (const FieldData* field = std::get_if<FieldData>(&problem.spec.data)) {
    problem.averages = averages_of(*field, problem);
    problem.smooth = are_smooth(field->components);
  } else if (gas == nullptr) {
    set_line_data(problem);
  } else if constexpr (is_algebraic<T>) {
    throw InputError(
        advised("the problem " + gas->name + " has irrational data", remedy::use_floating_point));
  } else {
    set_gas_flow(problem, *gas);
  }
  if (problem.spec.at_equilibrium) start_at_equilibrium(problem);
  if (const std::optional<BoundarySpec>& asked = problem.spec.boundaries) {
    if (!keep_the_solution(*asked, problem.domain)) problem.no_exact = Problem<T>{}.no_exact;
    set_boundaries<T>(*asked, problem.domain, [&] { return problem.initial(); });
  }
  if (!problem.spec.law.source.empty()) {
    problem.no_exact = [](const Exact&) { return "none is known with a source"; };
    problem.star.clear();
  }
  if (!problem.spec.exact.empty()) take_given_solution(problem);
  if (problem.spec.manufactured) add_forcing(problem);
  return problem;
}

std::vector<std::string> remarks_on_solution(const ProblemSpec& spec) {
  const Region region(spec.grid, spec.schedule.known_end());
  if (spec.manufactured)
    return review_manufactured(spec.exact_state(), region, spec.boundaries.value_or(BoundarySpec{}).kinds);
  // A formula may solve the relaxation system, and not its limit.
  return spec.exact.empty() || spec.method.relaxing() ? std::vector<std::string>{}
                                                      : review_exact(spec.exact_state(), region);
}

template struct Problem<double>;
template struct Problem<High>;
template struct Problem<Exact>;
template Problem<double> make_problem(ProblemSpec);
template Problem<High> make_problem(ProblemSpec);
template Problem<Exact> make_problem(ProblemSpec);

}  // namespace relaxcheck::detail
