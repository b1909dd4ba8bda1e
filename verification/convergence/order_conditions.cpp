#include "verification/convergence/order_conditions.hpp"

#include <numeric>

#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {
namespace {

/// Node n + 1 hangs on `parents[n]`. Bit n of `implicit` gives node n to the implicit tableau.
struct ColouredTree {
  std::vector<std::size_t> parents;
  std::size_t implicit = 0;

  bool is_implicit(std::size_t node) const { return (implicit >> node & 1U) != 0; }

  // For each row, the node's tableau applied to the product of what its children give.
  std::vector<Exact> weights(const ImexPair& pair, std::size_t node) const {
    std::vector<Exact> product(pair.source.size(), 1);
    for (std::size_t n = 0; n < parents.size(); ++n) {
      if (parents[n] == node)
        std::ranges::transform(product, weights(pair, n + 1), product.begin(), std::multiplies<>());
    }
    std::vector<Exact> sums;
    for (const std::vector<Exact>& row : is_implicit(node) ? pair.source : pair.transport)
      sums.push_back(std::inner_product(row.begin(), row.end(), product.begin(), Exact(0)));
    return sums;
  }

  std::string text(std::size_t node) const {
    const std::string own = is_implicit(node) ? "_i" : "_e";
    std::vector<std::string> children;
    for (std::size_t n = 0; n < parents.size(); ++n) {
      if (parents[n] == node) children.push_back(text(n + 1));
    }
    const std::string product = children.size() > 1 ? '(' + joined(children, "*") + ')' : joined(children);
    if (node == 0) return children.empty() ? "sum(b" + own + ')' : 'b' + own + '.' + product;
    return children.empty() ? 'c' + own : "(A" + own + ' ' + product + ')';
  }
};

// With the magnitude of each entry, and more for one that is not 0.
ImexPair enlarged(ImexPair pair, const Exact& more) {
  for (Tableau* rows : {&pair.transport, &pair.source}) {
    for (std::vector<Exact>& row : *rows) {
      for (Exact& entry : row) entry = entry == 0 ? Exact(0) : Exact(abs(entry) + more);
    }
  }
  return pair;
}

}  // namespace

std::vector<OrderCondition> order_conditions(const ImexPair& pair) {
  const std::vector<std::pair<std::vector<std::size_t>, long>> trees{
      {{}, 1},        {{0}, 2},       {{0, 0}, 3},     {{0, 1}, 6},
      {{0, 0, 0}, 4}, {{0, 0, 2}, 8}, {{0, 1, 1}, 12}, {{0, 1, 2}, 24}};
  // A decimal may have been cut off, and not rounded.
  const std::array sizes{enlarged(pair, 0), enlarged(pair, 2 * pair.rounding)};
  std::vector<OrderCondition> all;
  for (const auto& [parents, density] : trees) {
    const std::size_t colourings = std::size_t{2} << parents.size();
    for (ColouredTree tree{parents}; tree.implicit < colourings; ++tree.implicit) {
      OrderCondition& one = all.emplace_back(
          OrderCondition{parents.size() + 1,
                         tree.implicit == 0                ? Coupling::explicit_only
                         : tree.implicit + 1 == colourings ? Coupling::implicit_only
                                                           : Coupling::any,
                         tree.text(0) + " = " + to_text(ratio(1, density)), tree.weights(pair, 0).back()});
      if (pair.rounding > 0)
        one.allowance = tree.weights(sizes[1], 0).back() - tree.weights(sizes[0], 0).back();
      one.holds = abs(one.value - ratio(1, density)) <= one.allowance;
    }
  }
  std::ranges::stable_sort(all, {},
                           [](const OrderCondition& one) { return std::pair(one.order, one.coupling); });
  return all;
}

std::size_t order_of(const std::vector<OrderCondition>& conditions, Coupling coupling) {
  const auto missed = std::ranges::find_if(conditions, [&](const OrderCondition& one) {
    return !one.holds && (coupling == Coupling::any || one.coupling == coupling);
  });
  return missed == conditions.end() ? highest_condition : missed->order - 1;
}

}  // namespace relaxcheck::detail
