#include "solver/detail/laws/source.hpp"

#include "solver/detail/formula/expression.hpp"
#include "solver/detail/formula/jacobian.hpp"
#include "solver/detail/formula/named.hpp"

namespace relaxcheck::detail {
namespace {

template <class T>
T largest_of(std::span<const T> values) {
  T largest(0);
  for (const T& value : values) {
    if (!is_finite(value)) return 0 * value;  // NaN
    largest = maximum(largest, magnitude(value));
  }
  return largest;
}

// Gaussian elimination with partial pivoting, in place. Eigen would have to be compiled for Boost's numbers.
template <class T>
bool solve_linear(std::span<T> matrix, std::span<T> side) {
  const std::size_t size = side.size();
  for (std::size_t k = 0; k < size; ++k) {
    std::size_t pivot = k;
    for (std::size_t i = k + 1; i < size; ++i)
      pivot = magnitude(matrix[i * size + k]) > magnitude(matrix[pivot * size + k]) ? i : pivot;
    if (matrix[pivot * size + k] == 0) return false;
    for (std::size_t j = k; j < size; ++j) std::swap(matrix[k * size + j], matrix[pivot * size + j]);
    std::swap(side[k], side[pivot]);
    for (std::size_t i = 0; i < size; ++i) {
      if (i == k) continue;
      const T factor = matrix[i * size + k] / matrix[k * size + k];
      for (std::size_t j = k; j < size; ++j) matrix[i * size + j] -= factor * matrix[k * size + j];
      side[i] -= factor * side[k];
    }
  }
  for (std::size_t k = 0; k < size; ++k) side[k] /= matrix[k * size + k];
  return is_finite(largest_of<T>(side));
}

template <class T>
class FormulaSource final : public Source<T> {
 public:
  explicit FormulaSource(const LawSpec& law)
      : size_(law.components()),
        stiff_(law.has_stiff_source()),
        active_(with_a_source(law)),
        terms_(Expression::shared_formula(
            expressions_of(law.source, Expression::variables(size_ + source_arguments)),
            law.source[active_[0]]->text)),
        jacobian_(picked(law.source, active_), active_) {
    for (std::size_t c = 0; c < law.equilibrium.size(); ++c) {
      if (law.equilibrium[c]) equilibrium_.emplace_back(c, law.equilibrium[c]);
    }
  }

  bool stiff() const override { return stiff_; }
  bool has_equilibrium() const override { return !equilibrium_.empty(); }

  void evaluate(const Rows<const T>& state, const std::array<const T*, source_arguments>& arguments,
                const Rows<T>& rates, std::size_t count) const override {
    std::array<const T*, most_variables> variables{};
    std::ranges::copy(arguments, std::copy_n(state.begin(), size_, variables.begin()));
    terms_.results_on_rows(std::span(variables).first(size_ + source_arguments), rates.data(), count);
  }

  void equilibrate(std::span<T> state) const override {
    const auto point = places_of(state);
    for (const auto& [c, formula] : equilibrium_) state[c] = formula.trace_rows(point.data(), 1).back();
  }

  bool solve(std::span<const T> known, const T& weight, const SourceArguments<T>& arguments,
             std::span<T> state) const override {
    constexpr int most_iterations = is_algebraic<T> ? 2 : 400;
    thread_local Iterate now;
    now.point.assign(known.begin(), known.end());
    now.point.insert(now.point.end(), arguments.begin(), arguments.end());
    for (const std::size_t c : active_) now.point[c] = state[c];
    linearise(known, weight, now);
    for (int iteration = 0; now.residual != 0; ++iteration) {
      if (is_algebraic<T> && iteration == most_iterations)
        throw InputError(
            advised("a source that is not linear in the variables that it acts on has no implicit "
                    "step in fractions",
                    remedy::use_high));
      if (iteration == most_iterations || !solve_linear<T>(now.matrix, now.step)) return false;
      const Progress progress = take_step(known, weight, now);
      if (progress == Progress::stuck) return false;
      if (progress == Progress::converged) break;
    }
    std::copy_n(now.point.begin(), size_, state.begin());
    return true;
  }

 private:
  /// A state and the other arguments, with Newton's equation there for the variables that have a source.
  struct Iterate {
    std::vector<T> point, matrix, step;
    T residual;
  };
  enum class Progress { better, converged, stuck };

  static std::vector<std::size_t> with_a_source(const LawSpec& law) {
    std::vector<std::size_t> numbers = all_of_the_first(law.source.size());
    std::erase_if(numbers, [&](std::size_t c) { return law.conserves(c); });
    return numbers;
  }

  static std::vector<Formula> picked(const std::vector<Formula>& all,
                                     const std::vector<std::size_t>& numbers) {
    std::vector<Formula> some;
    for (const std::size_t c : numbers) some.push_back(all[c]);
    return some;
  }

  static Rows<const T> places_of(std::span<const T> state) {
    Rows<const T> places{};
    for (std::size_t c = 0; c < state.size(); ++c) places[c] = &state[c];
    return places;
  }

  void linearise(std::span<const T> known, const T& weight, Iterate& at) const {
    const std::size_t size = active_.size();
    at.matrix.resize(size * size);
    at.step.resize(size);
    jacobian_.at(at.point, at.matrix.data(), at.step.data());
    for (std::size_t i = 0; i < size; ++i) {
      at.step[i] = known[active_[i]] - at.point[active_[i]] + weight * at.step[i];
      for (std::size_t k = 0; k < size; ++k)
        at.matrix[i * size + k] = T(i == k ? 1 : 0) - weight * at.matrix[i * size + k];
    }
    at.residual = largest_of<T>(at.step);
  }

  // Halves the step until the residual falls. Once rounding keeps it from falling, a short step is the last.
  Progress take_step(std::span<const T> known, const T& weight, Iterate& now) const {
    constexpr int most_halvings = 60;
    const T unit = is_algebraic<T> ? T(0) : T(std::numeric_limits<T>::epsilon());
    const T length = largest_of<T>(now.step);
    const bool is_short = square(length) <= unit * square(largest_of<T>(std::span(now.point).first(size_)));
    thread_local Iterate next;
    T share(1);
    for (int halving = 0; halving <= most_halvings; ++halving, share /= 2) {
      next.point = now.point;
      bool rounded = true;
      for (std::size_t i = 0; i < active_.size(); ++i) {
        T& value = next.point[active_[i]];
        value += share * now.step[i];
        rounded = rounded && magnitude(now.step[i]) <= 4 * unit * magnitude(value);
      }
      if (!rounded) linearise(known, weight, next);
      if (rounded || is_algebraic<T> || next.residual < now.residual) {
        std::swap(now, next);
        return rounded ? Progress::converged : Progress::better;
      }
      if (is_short) return Progress::converged;
    }
    return Progress::stuck;
  }

  std::size_t size_;
  bool stiff_;
  std::vector<std::size_t> active_;
  Evaluator<T> terms_;
  Jacobian<T> jacobian_;
  std::vector<std::pair<std::size_t, Evaluator<T>>> equilibrium_;
};

}  // namespace

template <class T>
std::unique_ptr<const Source<T>> make_source(const LawSpec& law) {
  return law.source.empty() ? nullptr : std::make_unique<FormulaSource<T>>(law);
}

template std::unique_ptr<const Source<double>> make_source(const LawSpec&);
template std::unique_ptr<const Source<High>> make_source(const LawSpec&);
template std::unique_ptr<const Source<Exact>> make_source(const LawSpec&);

}  // namespace relaxcheck::detail
