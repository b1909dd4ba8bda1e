#include "verification/analysis/analysis.hpp"

namespace relaxcheck::detail {

Analysis analyse_pair(const ImexPair& /*given*/) {
  throw InputError(
      "analyze needs FLINT, and this relaxcheck was built without it; install libflint-dev, and configure "
      "and build again");
}

Analysis analyse_scheme(const AnalysisSpec& /*spec*/) { return analyse_pair({}); }

}  // namespace relaxcheck::detail
