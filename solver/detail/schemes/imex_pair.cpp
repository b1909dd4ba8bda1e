#include "solver/detail/schemes/imex_pair.hpp"

#include <algorithm>
#include <numeric>

namespace relaxcheck::detail {
namespace {

std::vector<Exact> extended(std::vector<Exact> row, int entry) {
  row.emplace_back(entry);
  return row;
}

// The result of a stiffly accurate pair is its last stage.
void drop_repeated_result(ImexPair& pair) {
  const auto repeats = [](const Tableau& rows) { return rows.back() == extended(rows[rows.size() - 2], 0); };
  if (!repeats(pair.transport) || !repeats(pair.source)) return;
  pair.transport.pop_back();
  pair.source.pop_back();
}

// T(Y_{i-1}) is kept in Y_i. If only later stages take it, an Euler step is put in as a stage to keep it.
void keep_each_transport(ImexPair& pair) {
  for (std::size_t i = 1; i < pair.transport.size(); ++i) {
    const auto takes_it = [&](const std::vector<Exact>& row) { return row.size() >= i && row[i - 1] != 0; };
    if (takes_it(pair.transport[i]) || std::ranges::none_of(pair.transport, takes_it)) continue;
    const auto at = static_cast<std::ptrdiff_t>(i);
    for (const auto& [rows, entry] : {std::pair(&pair.transport, 1), {&pair.source, 0}}) {
      for (auto row = rows->begin() + at; row != rows->end(); ++row) row->emplace(row->begin() + at, 0);
      rows->insert(rows->begin() + at, extended((*rows)[i - 1], entry));
    }
  }
}

}  // namespace

std::vector<Exact> stage_times(const Tableau& tableau) {
  std::vector<Exact> times;
  for (const std::vector<Exact>& row : tableau)
    times.push_back(std::accumulate(row.begin(), row.end(), Exact(0)));
  return times;
}

std::vector<StageRule> stage_rules(ImexPair pair) {
  drop_repeated_result(pair);
  keep_each_transport(pair);
  const std::vector<Exact> times = stage_times(pair.transport);
  const std::vector<Exact> source_times = stage_times(pair.source);
  std::vector<StageRule> rules{{.implicit = pair.source[0][0], .source_time = source_times[0]}};
  for (std::size_t i = 1; i < pair.transport.size(); ++i) {
    std::vector<Exact> transport = pair.transport[i];
    std::vector<Exact> source = pair.source[i];
    const std::vector<Exact> zeros(i);
    StageRule rule{transport.back(), zeros, zeros, zeros, source.back(), times[i], source_times[i]};
    const auto take_off = [&](const Exact& share, std::size_t stage) {
      for (std::size_t j = 0; j < stage; ++j) transport[j] -= share * pair.transport[stage][j];
      for (std::size_t j = 0; j <= stage; ++j) source[j] -= share * pair.source[stage][j];
    };
    take_off(rule.weight, i - 1);
    for (std::size_t j = i - 1; j > 0; --j) {
      if (rules[j].weight != 0) take_off(rule.of_stages[j] = transport[j - 1] / rules[j].weight, j);
    }
    for (std::size_t j = i; j-- > 0;) {
      if (rules[j].implicit == 0) {
        rule.of_explicit[j] = source[j];
        continue;
      }
      rule.of_sources[j] = source[j] / rules[j].implicit;
      for (std::size_t k = 0; k < j; ++k) source[k] -= rule.of_sources[j] * rules[j].of_explicit[k];
    }
    rules.push_back(rule);
  }
  return rules;
}

}  // namespace relaxcheck::detail
