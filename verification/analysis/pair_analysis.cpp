#include "verification/analysis/analysis.hpp"
#include "verification/analysis/von_neumann.hpp"
#include "verification/convergence/order_conditions.hpp"

namespace relaxcheck::detail {
namespace {

// The last row of a pair may be a stage that is also the result. Here it has weights of its own.
ImexPair with_weights(ImexPair pair) {
  if (pair.source.back().back() == 0) return pair;
  for (Tableau* rows : {&pair.transport, &pair.source}) {
    rows->push_back(rows->back());
    rows->back().emplace_back(0);
  }
  return pair;
}

// Boscarino 2007.
std::string type_of(const Tableau& source) {
  bool later_diagonal = true;
  for (std::size_t i = 1; i + 1 < source.size(); ++i)
    later_diagonal = later_diagonal && source[i].back() != 0;
  if (!later_diagonal) return "other";
  if (source[0][0] != 0) return "A";
  return std::ranges::all_of(source, [](const std::vector<Exact>& row) { return row[0] == 0; }) ? "ARS"
                                                                                                : "CK";
}

bool ends_with_its_last_stage(const Tableau& rows, const Exact& slack) {
  std::vector<Exact> stage = rows[rows.size() - 2];
  stage.emplace_back(0);
  return std::ranges::equal(stage, rows.back(),
                            [&](const Exact& a, const Exact& b) { return abs(a - b) <= slack; });
}

// What a step does to y' = -y / epsilon.
Rational retention_of(const Tableau& source) {
  const Rational z = Rational::variable(stiffness_variable);
  std::vector<Rational> stages;
  for (const std::vector<Exact>& row : source) {
    Rational known(1);
    for (std::size_t j = 0; j < stages.size(); ++j) known = known - z * Rational(row[j]) * stages[j];
    stages.push_back(known / (Rational(1) + z * Rational(row.back())));
  }
  return stages.back();
}

}  // namespace

Analysis analyse_pair(const ImexPair& given) {
  const ImexPair pair = with_weights(given);
  const std::vector<OrderCondition> conditions = order_conditions(pair);
  PairAnalysis found{.explicit_order = order_of(conditions, Coupling::explicit_only),
                     .implicit_order = order_of(conditions, Coupling::implicit_only),
                     .type = type_of(pair.source),
                     .implicit_stiffly_accurate = ends_with_its_last_stage(pair.source, 2 * pair.rounding)};
  found.stiffly_accurate =
      found.implicit_stiffly_accurate && ends_with_its_last_stage(pair.transport, 2 * pair.rounding);
  if (const auto missed = std::ranges::find(conditions, false, &OrderCondition::holds);
      missed != conditions.end())
    found.first_failure = {missed->order, missed->text, to_double(missed->value),
                           to_double(missed->allowance)};
  const Rational retention = retention_of(pair.source).without_noise(pair.slack);
  found.stability_function = retention.text(series_names, pair.slack);
  const long growth =
      retention.top().degree(stiffness_variable) - retention.bottom().degree(stiffness_variable);
  if (growth <= 0)
    found.stability_at_infinity = growth < 0 ? 0 : to_double(retention.top().leading_coefficient());
  found.unstable_bands = unstable_bands(retention, pair.slack);
  return {.order = order_of(conditions, Coupling::any), .pair = found};
}

}  // namespace relaxcheck::detail
