#include "properties/settings/typed_flux.hpp"

#include <map>

namespace relaxcheck::detail {
namespace {

using FourTexts = std::array<std::string, 4>;

FourTexts in_four_cells(const std::function<std::string(const std::string&)>& of) {
  return {of("ull"), of("ul"), of("ur"), of("urr")};
}

// Half of phi(neighbour / difference) times the difference, where each is the jump from one cell to the next.
std::string half_slope(const RunCase& run, const FourTexts& w, std::size_t neighbour,
                       std::size_t difference) {
  static const std::map<std::string, std::string> formulas{{"none", "0"},
                                                           {"minmod", "max(0,min(1,r))"},
                                                           {"van-leer", "(r+abs(r))/(1+abs(r))"},
                                                           {"mc", "max(0,min(2*r,(1+r)/2,2))"},
                                                           {"superbee", "max(0,min(2*r,1),min(r,2))"}};
  const auto jump = [&](std::size_t from) { return "(" + w[from + 1] + "-" + w[from] + ")"; };
  std::string limited = jump(difference) + "/2*(";
  for (const char c : formulas.contains(run.limiter) ? formulas.at(run.limiter) : run.limiter)
    limited += c == 'r' ? "(" + jump(neighbour) + "/" + jump(difference) + ")" : std::string(1, c);
  return "if(abs" + jump(difference) +
         (run.second_forms ? "<=0,0," + limited + "))" : ">0," + limited + "),0)");
}

}  // namespace

std::string typed_numerical_flux(const RunCase& run) {
  const auto left_of = [&](const FourTexts& w) { return "(" + w[1] + "+" + half_slope(run, w, 0, 1) + ")"; };
  const auto right_of = [&](const FourTexts& w, std::size_t neighbour, std::size_t difference) {
    return "(" + w[2] + "-" + half_slope(run, w, neighbour, difference) + ")";
  };
  if (run.scheme == "upwind") {
    const FourTexts plus = in_four_cells([](const std::string& u) { return "(f(" + u + ")+c*" + u + ")"; });
    const FourTexts minus = in_four_cells([](const std::string& u) { return "(f(" + u + ")-c*" + u + ")"; });
    return "(" + left_of(plus) + "+" + right_of(minus, 1, 2) + ")/2";
  }
  const FourTexts cells = in_four_cells([](const std::string& u) { return u; });
  const FourTexts fluxes = in_four_cells([](const std::string& u) { return "f(" + u + ")"; });
  return "(" + left_of(fluxes) + "+" + right_of(fluxes, 2, 1) + "-" + Exact(run.beta / run.axes()).str() +
         "/lambda*(" + right_of(cells, 2, 1) + "-" + left_of(cells) + "))/2";
}

}  // namespace relaxcheck::detail
