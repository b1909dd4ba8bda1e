// What `analyze` finds of a scheme, or of a pair of tableaux. docs/analysis.md gives the methods.
#pragma once

#include "reports/records/analysis.hpp"
#include "solver/detail/schemes/method.hpp"

namespace relaxcheck::detail {

struct AnalysisSpec {
  Method method;
  Exact courant;
  /// Null for any flux; the linear one then has f' = 1.
  Formula flux;
  /// The value of u about which the scheme is expanded.
  Exact state = 1;
  /// By default |f'|, or twice that for a relaxing scheme.
  std::optional<Exact> speed;
  /// Either gives a relaxing scheme its dt / epsilon.
  std::optional<Exact> dt;
  Exact dx;
};

/// Each throws InputError in a build without FLINT, and if not even an order can be found.
Analysis analyse_scheme(const AnalysisSpec& spec);
Analysis analyse_pair(const ImexPair& given);

}  // namespace relaxcheck::detail
