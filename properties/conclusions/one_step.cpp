#include "properties/conclusions/conclusions.hpp"
#include "properties/conclusions/line.hpp"
#include "verification/measures.hpp"

namespace relaxcheck::detail {
namespace {

template <class T>
struct TwoStates {
  std::array<std::vector<T>, 2> before;
  std::array<std::vector<T>, 2> after;
  T size;

  explicit TwoStates(Trial<T>& trial) {
    const std::size_t cells = trial.input.list("u").size();
    Line<T> line(trial, cells);
    before = {from_exact<T>(trial.input.list("u")), from_exact<T>(trial.input.list("other", cells))};
    after = {line.step_from(before[0]), line.step_from(before[1])};
    size = line.size_of(before[0]) + line.size_of(before[1]);
    trial.show("u before", before[0]);
    trial.show("w before", before[1]);
    trial.show("u after", after[0]);
    trial.show("w after", after[1]);
  }
};

}  // namespace

Conclusion conserves() {
  return Conclusion::algebraic("$∑_j u_j^{n+1} = ∑_j u_j^n$", []<class T>(Trial<T>& trial) {
    for_each_step<T>(trial, [&](const auto& before, const auto& after, const T& size) {
      trial.at_most("change in the sum of u", magnitude(T(sum_of(after) - sum_of(before))), T(0), size,
                    after.size());
    });
  });
}

Conclusion keeps_bounds() {
  return Conclusion::algebraic("$min u^n ≤ u_j^{n+1} ≤ max u^n$", []<class T>(Trial<T>& trial) {
    const bool local = trial.input.has("local");
    for_each_step<T>(trial, [&](const std::vector<T>& before, const std::vector<T>& after, const T& size) {
      const std::size_t cells = before.size();
      const auto [least, most] = std::minmax_element(before.begin(), before.end());
      for (std::size_t j = 0; j < cells; ++j) {
        const auto [low, high] =
            local ? std::minmax({before[(j + cells - 1) % cells], before[j], before[(j + 1) % cells]})
                  : std::pair(*least, *most);
        trial.at_most("new value", after[j], high, size, 1, j);
        trial.at_least("new value", after[j], low, size, 1, j);
      }
    });
  });
}

Conclusion diminishes_variation() {
  return Conclusion::algebraic("$TV(u^{n+1}) ≤ TV(u^n)$", []<class T>(Trial<T>& trial) {
    for_each_step<T>(trial, [&](const std::vector<T>& before, const std::vector<T>& after, const T& size) {
      // The variation is a sum over all cells; the one to look at is where the jump to its right grew most.
      const auto growth = [&](std::size_t j) {
        const std::size_t next = (j + 1) % after.size();
        return std::abs(to_double(after[next]) - to_double(after[j])) -
               std::abs(to_double(before[next]) - to_double(before[j]));
      };
      std::size_t culprit = 0;
      for (std::size_t j = 1; j < after.size(); ++j) culprit = growth(j) > growth(culprit) ? j : culprit;
      trial.at_most("total variation after the step", total_variation(after), total_variation(before), size,
                    2 * after.size(), culprit);
    });
  });
}

Conclusion keeps_order() {
  return Conclusion::algebraic("$u_j^{n+1} ≤ w_j^{n+1}$ in every cell: the scheme is monotone",
                               []<class T>(Trial<T>& trial) {
                                 const TwoStates<T> states(trial);
                                 for (std::size_t j = 0; j < states.after[0].size(); ++j) {
                                   trial.at_most("new value of the lower state", states.after[0][j],
                                                 states.after[1][j], states.size, 2, j);
                                 }
                               });
}

Conclusion contracts_in_l1() {
  return Conclusion::algebraic(
      "$∑_j |u_j^{n+1} − w_j^{n+1}| ≤ ∑_j |u_j^n − w_j^n|$", []<class T>(Trial<T>& trial) {
        const TwoStates<T> states(trial);
        trial.at_most(
            "distance between the states after the step", summed_distance(states.after[0], states.after[1]),
            summed_distance(states.before[0], states.before[1]), states.size, 2 * states.after[0].size());
      });
}

}  // namespace relaxcheck::detail
