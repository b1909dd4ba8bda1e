#include "properties/conclusions/stiff_run.hpp"

#include "solver/detail/laws/states.hpp"

namespace relaxcheck::detail {

template <class T>
StiffRun<T>::StiffRun(CaseChecker<T>& checker, const GridCase& input)
    : checker_(checker), input_(input), run_(input) {
  const bool own_source = !run_.law.source.empty();
  if (!input.relaxing || input.cells.size() != 1 || (own_source && run_.law.equilibrium.empty()))
    throw InputError("the case must be of a relaxing scheme on a line");
  const Exact speed = own_source ? Exact(0) : sized("speeds", input.speeds, input.components())[0];
  system = own_source ? run_.law : jin_xin_system(run_.law, square(speed));
  source_ = make_source<T>(system);
  start = run_.state;
  swings = from_exact<T>(sized("swings", input.swings, start.size()));
  for (std::size_t c = 0; start.size() < system.variables.size(); ++c) {
    start.push_back(start[c]);
    swings.push_back(swings[c] * from_exact<T>(speed));
  }
  equilibrate(*source_, start);

  const EquilibriumCheck check(system);
  const Columns<double> rounded = in_double(start);
  std::vector<double> rates;
  for (std::size_t n = rounded[0].size(); n-- > 0;) {
    modes = check.modes(cell_of(rounded, n));
    for (const RelaxingMode& mode : modes.relaxing) rates.push_back(std::abs(mode.rate));
  }
  if (rates.empty() || !is_finite(largest_magnitude(rates)) || std::ranges::min(rates) == 0)
    throw InputError("the source does not relax every variable that has an equilibrium, at the rate 1/eps");
  slowest_rate = to_exact(std::ranges::min(rates));
  fastest_rate = to_exact(std::ranges::max(rates));
}

template <class T>
Columns<T> StiffRun<T>::after(const Columns<T>& fields, const Exact& epsilon, std::size_t steps,
                              const Exact& share) const {
  GridRun<T> run = run_;
  run.set_epsilon(epsilon);
  run.dt = from_exact<T>(input_.dt * share);
  run.steps = steps;
  // The central flux has beta dx / dt in it. That stays fixed, so that only the time scheme changes.
  if (run.method) run.method->beta *= share;
  Request<T> request = run.request();
  request.fields = fields;
  return run.scheme(checker_).advance(request);
}

template <class T>
std::vector<T> StiffRun<T>::source_at(const Columns<T>& fields, const Exact& epsilon) const {
  std::vector<T> rates(fields.size());
  source_->evaluate_at(cell_of(fields, 0), {from_exact<T>(epsilon)}, rates);
  return rates;
}

template <class T>
Columns<T> StiffRun<T>::off_equilibrium(const RelaxingMode& mode) const {
  T distance(0);
  for (std::size_t c = 0; c < start.size(); ++c) {
    if (mode.weights[c] == 1.0) distance = swings[c];
  }
  const auto moved = [&](const T& by) {
    Columns<T> fields = start;
    for (std::size_t c = 0; c < fields.size(); ++c) {
      for (T& value : fields[c]) value += by * T(mode.weights[c].real());
    }
    return fields;
  };
  for (int halving = 0; halving < 10; ++halving, distance /= 2) {
    std::vector<T> twice_nearer = source_at(moved(distance / 2), slowest_rate);
    for (T& rate : twice_nearer) rate *= 2;
    const std::vector<T> far = source_at(moved(distance), slowest_rate);
    if (1024 * largest_difference(far, twice_nearer) <= largest_magnitude(far)) break;
  }
  return moved(distance);
}

template <class T>
T StiffRun<T>::size_of(std::size_t field) const {
  return checker_.tested.output_precision.size_in_any_units(
      T(largest_magnitude(start[field]) + swings[field]));
}

template <class T>
void StiffRun<T>::show(const std::string& stage, const Columns<T>& fields) const {
  for (std::size_t c = 0; c < fields.size(); ++c)
    checker_.show(run_.shape(), system.variables[c], stage, fields[c]);
}

template <class T>
std::pair<std::array<T, 2>, T> StiffRun<T>::share_left(const RelaxingMode& mode, const Columns<T>& before,
                                                       const Columns<T>& after) const {
  using Complex = std::array<T, 2>;
  const auto part_in = [&](const Columns<T>& fields, std::size_t cell) {
    Complex sum{T(0), T(0)};
    for (std::size_t c = 0; c < fields.size(); ++c) {
      sum[0] += T(mode.weights[c].real()) * (fields[c][cell] - start[c][cell]);
      sum[1] += T(mode.weights[c].imag()) * (fields[c][cell] - start[c][cell]);
    }
    return sum;
  };
  const auto norm = [](const Complex& z) -> T { return z[0] * z[0] + z[1] * z[1]; };
  const Complex given = part_in(before, 0);
  Complex left = part_in(after, 0);
  for (std::size_t cell = 1; cell < after[0].size(); ++cell) {
    const Complex own = part_in(after, cell);
    if (!is_finite(norm(own)) || norm(own) > norm(left)) left = own;
  }
  T size(0);
  for (std::size_t c = 0; c < after.size(); ++c) size += T(std::abs(mode.weights[c])) * size_of(c);
  using std::sqrt;
  return {{(left[0] * given[0] + left[1] * given[1]) / norm(given),
           (left[1] * given[0] - left[0] * given[1]) / norm(given)},
          size / sqrt(norm(given))};
}

template class StiffRun<double>;
template class StiffRun<High>;

}  // namespace relaxcheck::detail
