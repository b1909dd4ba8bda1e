#include "verification/truth/formula_field.hpp"

#include <map>

#include "verification/measures.hpp"
#include "verification/tolerance.hpp"
#include "verification/truth/formula_average.hpp"

namespace relaxcheck::detail {

namespace {

template <class T>
class FormulaField {
 public:
  using Box = CellBox<T>;

  FormulaField(const std::vector<Formula>& formulas, const Law<T>* law, std::size_t dimensions, const T& time)
      : law_(law), dimensions_(dimensions), time_(time), state_(formulas.size()), values_(formulas.size()) {
    for (const Formula& formula : formulas) {
      formulas_.emplace_back(formula);
      if (formula->piecewise()) ranges_.emplace_back(formula);
    }
  }

  // By the Gauss rule with so many nodes along each axis.
  void mean_by_rule(const Box& box, std::size_t nodes, std::vector<T>& mean) {
    const Rule& rule = rule_of(nodes);
    const std::size_t count = rule.weights.size();
    for (std::size_t axis = 0; axis < 3; ++axis) {
      points_[axis].resize(count);
      for (std::size_t n = 0; n < count; ++n)
        points_[axis][n] =
            axis < dimensions_ ? T(box.low[axis] + box.width[axis] * rule.nodes[axis][n]) : T(0);
    }
    points_[3].assign(count, time_);
    for (std::size_t c = 0; c < formulas_.size(); ++c) {
      const auto results =
          formulas_[c]
              .trace({points_[0].data(), points_[1].data(), points_[2].data(), points_[3].data()}, count)
              .last(count);
      values_[c].assign(results.begin(), results.end());
    }
    mean.assign(state_.size(), T(0));
    for (std::size_t n = 0; n < count; ++n) {
      for (std::size_t c = 0; c < state_.size(); ++c) {
        state_[c] = values_[c][n];
        if (!is_finite(state_[c])) refuse(c, n);
      }
      if (law_ != nullptr) law_->to_conserved(state_);
      for (std::size_t c = 0; c < state_.size(); ++c) mean[c] += rule.weights[n] * state_[c];
    }
  }

  // Raises the rule's order until it settles. A box that a jump may cut, or on which none does, is halved.
  void add_mean(const Box& box, const T& share, std::size_t depth, const std::vector<T>& sizes,
                std::vector<T>& sum) {
    const bool smooth =
        std::all_of(ranges_.begin(), ranges_.end(), [&](const Evaluator<Interval<T>>& formula) {
          const auto along = [&](std::size_t axis) {
            return axis < dimensions_ ? Interval<T>(box.low[axis], T(box.low[axis] + box.width[axis]))
                                      : Interval<T>(0);
          };
          return is_smooth_within(formula, {along(0), along(1), along(2), Interval<T>(time_, time_)});
        });
    const std::size_t deepest =
        std::array<std::size_t, 3>{std::numeric_limits<T>::digits - 8, 6, 3}.at(dimensions_ - 1);
    if (depth == deepest) mean_by_rule(box, 2, finer_);
    if (depth == deepest || (smooth && settles(box, share, sizes))) {
      for (std::size_t c = 0; c < sum.size(); ++c) sum[c] += share * finer_[c];
      return;
    }
    constexpr std::size_t most_halvings = 5'000'000;
    if (++halvings_ > most_halvings)
      throw InputError(in_quotes(formulas_.front().program().text) + " is too rough to average on this grid");
    for (std::size_t corner = 0; corner < std::size_t{1} << dimensions_; ++corner) {
      Box part = box;
      for (std::size_t axis = 0; axis < dimensions_; ++axis) {
        part.width[axis] /= 2;
        if ((corner >> axis & 1U) != 0) part.low[axis] += part.width[axis];
      }
      add_mean(part, share / (1 << dimensions_), depth + 1, sizes, sum);
    }
  }

  // Rounding is judged against the size of each component over the whole grid, of which a sample is enough.
  Columns<T> on_boxes(std::size_t count, const std::function<Box(std::size_t)>& box_of,
                      std::size_t whole_count, const std::function<Box(std::size_t)>& whole_box_of) {
    const bool points = box_of(0).width[0] == 0;
    std::vector<T> mean;
    std::vector<T> sizes(formulas_.size(), T(0));
    for (std::size_t n = 0; !points && n < whole_count; n += whole_count / 4096 * 2 + 1) {
      mean_by_rule(whole_box_of(n), 2, mean);
      for (std::size_t c = 0; c < sizes.size(); ++c) sizes[c] = maximum(sizes[c], magnitude(mean[c]));
    }
    Columns<T> columns(formulas_.size(), std::vector<T>(count));
    for (std::size_t n = 0; n < count; ++n) {
      mean.assign(sizes.size(), T(0));
      points ? mean_by_rule(box_of(n), 1, mean) : add_mean(box_of(n), T(1), 0, sizes, mean);
      for (std::size_t c = 0; c < mean.size(); ++c) columns[c][n] = mean[c];
    }
    return columns;
  }

 private:
  struct Rule {
    std::array<std::vector<T>, 3> nodes;
    std::vector<T> weights;
    /// A relative difference from the rule before that leaves this one right to round-off.
    T settled;
  };

  [[noreturn]] void refuse(std::size_t component, std::size_t node) const {
    std::string place;
    for (std::size_t axis = 0; axis < dimensions_; ++axis)
      place += space_and_time[axis] + " = " + brief(to_double(points_[axis][node])) + ", ";
    throw InputError(in_quotes(formulas_[component].program().text) + " is not finite at " + place +
                     "t = " + brief(to_double(time_)));
  }

  const Rule& rule_of(std::size_t nodes) {
    Rule& rule = rules_[nodes];
    if (!rule.weights.empty()) return rule;
    using std::pow;
    const GaussRule<T> line(static_cast<int>(nodes));
    Shape shape{dimensions_};
    std::fill_n(shape.cells.begin(), dimensions_, nodes);
    for (std::size_t n = 0; n < shape.count(); ++n) {
      rule.weights.emplace_back(1);
      for (std::size_t axis = 0; axis < dimensions_; ++axis) {
        rule.nodes[axis].push_back(line.nodes[shape.index_of(n)[axis]]);
        rule.weights.back() *= line.weights[shape.index_of(n)[axis]];
      }
    }
    // The error of a rule with n nodes falls as the n-th power of one ratio.
    rule.settled = maximum(
        round_off(T(1)),
        T(pow(std::numeric_limits<T>::epsilon(), T(static_cast<T>(nodes - 1) / static_cast<T>(nodes))) / 8));
    return rule;
  }

  bool settles(const Box& box, const T& share, const std::vector<T>& sizes) {
    const std::size_t most_nodes = std::numeric_limits<T>::digits10 / 2 + 2;
    mean_by_rule(box, 2, finer_);
    for (std::size_t nodes = 3; nodes <= most_nodes; ++nodes) {
      std::swap(coarser_, finer_);
      mean_by_rule(box, nodes, finer_);
      bool settled = true;
      for (std::size_t c = 0; c < sizes.size(); ++c)
        settled = settled && share * magnitude(T(finer_[c] - coarser_[c])) <=
                                 rule_of(nodes).settled * maximum(sizes[c], magnitude(finer_[c]));
      if (settled) return true;
    }
    return false;
  }

  const Law<T>* law_;
  std::size_t dimensions_;
  T time_;
  std::vector<Evaluator<T>> formulas_;
  std::vector<Evaluator<Interval<T>>> ranges_;
  std::map<std::size_t, Rule> rules_;
  std::size_t halvings_ = 0;
  // Room to work in.
  std::array<std::vector<T>, 4> points_;
  std::vector<T> state_;
  Columns<T> values_;
  std::vector<T> coarser_;
  std::vector<T> finer_;
};

}  // namespace

template <class T>
Columns<T> formula_field(const std::vector<Formula>& formulas, const Law<T>* law, const Grid<T>& grid,
                         const T& time, bool at_centres) {
  FormulaField<T> field(formulas, law, grid.shape.dimensions, time);
  const bool points = at_centres || grid.curved();
  const auto box_of = [&](const Grid<T>& part, std::size_t n) {
    const Index cell = part.shape.index_of(n);
    CellBox<T> box{points ? part.centre(cell) : Point<T>{T(0), T(0), T(0)}, {T(0), T(0), T(0)}};
    for (std::size_t axis = 0; !points && axis < part.shape.dimensions; ++axis) {
      box.low[axis] = part.edge(axis, cell[axis]);
      box.width[axis] = part.cell_width(axis, cell[axis]);
    }
    return box;
  };
  const Grid<T> whole = grid.whole();
  return field.on_boxes(
      grid.shape.count(), [&](std::size_t n) { return box_of(grid, n); }, whole.shape.count(),
      [&](std::size_t n) { return box_of(whole, n); });
}

template <class T>
Columns<T> formula_field(const std::vector<Formula>& formulas, const Law<T>* law, std::size_t dimensions,
                         const std::vector<CellBox<T>>& boxes, const T& time) {
  const auto box_of = [&](std::size_t n) { return boxes[n]; };
  return FormulaField<T>(formulas, law, dimensions, time)
      .on_boxes(boxes.size(), box_of, boxes.size(), box_of);
}

template Columns<double> formula_field(const std::vector<Formula>&, const Law<double>*, std::size_t,
                                       const std::vector<CellBox<double>>&, const double&);
template Columns<High> formula_field(const std::vector<Formula>&, const Law<High>*, std::size_t,
                                     const std::vector<CellBox<High>>&, const High&);
template Columns<double> formula_field(const std::vector<Formula>&, const Law<double>*, const Grid<double>&,
                                       const double&, bool);
template Columns<High> formula_field(const std::vector<Formula>&, const Law<High>*, const Grid<High>&,
                                     const High&, bool);

}  // namespace relaxcheck::detail
