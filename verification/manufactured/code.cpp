#include "verification/manufactured/code.hpp"

#include "solver/detail/formula/evaluate.hpp"
#include "solver/detail/text/names.hpp"
#include "verification/manufactured/printing.hpp"
#include "verification/truth/roots.hpp"

namespace relaxcheck::detail {
namespace {

/// The texts have places, such as {name}, for what `manufactured_code` fills in.
struct Language {
  Notation notation;
  std::string comment;
  std::string term;
  std::string result;
  /// An entry of the array of weights.
  std::string weight;
  std::string between_numbers;
  /// At a point, and as a cell average.
  std::string functions;
  std::string file;
};

Language c_language() {
  return {{"",
           "pow",
           "({0} < {1} ? {2} : {3})",
           "",
           {{Operation::abs, "fabs"}, {Operation::min, "fmin"}, {Operation::max, "fmax"}}},
          "//",
          "  const double {name} = {text};\n",
          "  out[{from_0}] = {text};\n",
          "manufactured_weights[{i}]",
          ",\n    ",
          R"(
void {name}(double x, double y, double z, double t, double out[{count}]) {
  const double pi = 3.141592653589793;
{terms}{results}  (void)x, (void)y, (void)z, (void)t, (void)pi;
}

void {name}_average(double x, double y, double z, double t, double dx, double dy, double dz,
    double out[{count}]) {
  double value[{count}];
  for (int c = 0; c < {count}; ++c) out[c] = 0;
  for (int n = 0; n < {all_points}; ++n) {
    const int i = n % {points}, j = n / {points} % {points}, k = n / {points} / {points};
    {name}(x + dx*manufactured_nodes[i], y + dy*manufactured_nodes[j], z + dz*manufactured_nodes[k], t, value);
    for (int c = 0; c < {count}; ++c) out[c] += {weight}*value[c];
  }
}
)",
          R"(#include <math.h>

static const double manufactured_nodes[{points}] = {
    {nodes}};
static const double manufactured_weights[{points}] = {
    {weights}};
{functions})"};
}

Language fortran_language() {
  return {{"_dp", "**", "merge({2}, {3}, {0} < {1})"},
          "!",
          "    {name} = {text}\n",
          "    out({from_1}) = {text}\n",
          "weights({i})",
          ", &\n    ",
          R"(
  pure subroutine {name}(x, y, z, t, out)
    real(dp), intent(in) :: x, y, z, t
    real(dp), intent(out) :: out({count})
{declarations}    out = 0*(x + y + z + t + pi)  ! so that none of them is unused
{terms}{results}  end subroutine

  pure subroutine {name}_average(x, y, z, t, dx, dy, dz, out)
    real(dp), intent(in) :: x, y, z, t, dx, dy, dz
    real(dp), intent(out) :: out({count})
    real(dp) :: value({count})
    integer :: n, i, j, k
    out = 0
    do n = 0, {all_points} - 1
      i = 1 + mod(n, {points})
      j = 1 + mod(n/{points}, {points})
      k = 1 + n/{points}/{points}
      call {name}(x + dx*nodes(i), y + dy*nodes(j), z + dz*nodes(k), t, value)
      out = out + {weight}*value
    end do
  end subroutine
)",
          R"(module manufactured
  implicit none
  private
  public :: manufactured_state, manufactured_state_average, manufactured_forcing, manufactured_forcing_average
  integer, parameter :: dp = kind(1.0d0)
  real(dp), parameter :: pi = 3.141592653589793_dp
  real(dp), parameter :: nodes({points}) = [ &
    {nodes}]
  real(dp), parameter :: weights({points}) = [ &
    {weights}]
contains
{functions}end module
)"};
}

Language python_language() {
  return {{"",
           "**",
           "numpy.where({0} < {1}, {2}, {3})",
           "numpy.",
           {{Operation::min, "minimum"}, {Operation::max, "maximum"}, {Operation::atan, "arctan"}}},
          "#",
          "    {name} = {text}\n",
          "        {text} + zero,\n",
          "_WEIGHTS[{i}]",
          ",\n    ",
          R"(

def {name}(x, y, z, t):
    x, y, z, t = (numpy.asarray(value, dtype=float) for value in (x, y, z, t))
    zero = numpy.zeros(numpy.broadcast(x, y, z, t).shape)
{terms}    return (
{results}    )


def {name}_average(x, y, z, t, dx, dy=0.0, dz=0.0):
    x, y, z, dx, dy, dz = (numpy.asarray(value, dtype=float) for value in (x, y, z, dx, dy, dz))
    total = 0.0
    for n in range({all_points}):
        i, j, k = n % {points}, n // {points} % {points}, n // {points} // {points}
        value = {name}(x + dx*_NODES[i], y + dy*_NODES[j], z + dz*_NODES[k], t)
        total = total + {weight}*numpy.array(value)
    return tuple(total)
)",
          R"(import numpy

_NODES = (
    {nodes})
_WEIGHTS = (
    {weights})
{functions})"};
}

Language julia_language() {
  return {{"", "^", "ifelse({0} < {1}, {2}, {3})"},
          "#",
          "    {name} = {text}\n",
          "        float({text}),\n",
          "MANUFACTURED_WEIGHTS[{i}]",
          ",\n    ",
          R"(
function {name}(x, y, z, t)
{terms}    return (
{results}    )
end

function {name}_average(x, y, z, t, dx, dy=0.0, dz=0.0)
    total = ntuple(_ -> 0.0, {count})
    for n in 0:({all_points} - 1)
        i, j, k = 1 + n % {points}, 1 + div(n, {points}) % {points}, 1 + div(n, {points}^2)
        value = {name}(x + dx*MANUFACTURED_NODES[i], y + dy*MANUFACTURED_NODES[j], z + dz*MANUFACTURED_NODES[k], t)
        total = total .+ {weight} .* value
    end
    return total
end
)",
          R"(const MANUFACTURED_NODES = (
    {nodes})
const MANUFACTURED_WEIGHTS = (
    {weights})
{functions})"};
}

const Names<Language (*)()>& languages() {
  static const Names<Language (*)()> all{{"c", c_language},
                                         {"fortran", fortran_language},
                                         {"python", python_language},
                                         {"julia", julia_language}};
  return all;
}

using Filling = std::map<std::string, std::string>;

// Gauss's rule about the centre of a cell. It is of order 12 on a line, 10 on a plane and 8 in space.
Filling quadrature(const Language& language, std::size_t dimensions) {
  const std::size_t points = 7 - dimensions;
  const GaussRule<High> rule(static_cast<int>(points));
  const auto listed = [&](const std::vector<High>& values, const High& offset) {
    std::vector<Expression> numbers;
    for (const High& value : values) numbers.emplace_back(to_exact(High(value - offset)));
    return joined(with_shared_terms(numbers, language.notation).results, language.between_numbers);
  };
  std::vector<std::string> factors;
  while (factors.size() < dimensions)
    factors.push_back(filled_in(language.weight, {{"i", {"ijk"[factors.size()]}}}));
  return {{"points", std::to_string(points)},
          {"all_points", std::to_string(whole_power(points, dimensions))},
          {"nodes", listed(rule.nodes, High(1) / 2)},
          {"weights", listed(rule.weights, 0)},
          {"weight", joined(factors, "*")}};
}

std::string functions_for(const Language& language, const std::string& name,
                          const std::vector<Expression>& results, Filling filling) {
  const PrintedFormulas printed = with_shared_terms(results, language.notation);
  filling.insert(
      {{"name", name}, {"count", std::to_string(results.size())}, {"terms", ""}, {"declarations", ""}});
  for (const auto& [term, text] : printed.terms)
    filling["terms"] += filled_in(language.term, {{"name", term}, {"text", text}});
  constexpr std::size_t names_in_a_line = 12;
  for (std::size_t n = 0; n < printed.terms.size(); ++n) {
    const bool last = (n + 1) % names_in_a_line == 0 || n + 1 == printed.terms.size();
    filling["declarations"] +=
        (n % names_in_a_line == 0 ? "    real(dp) :: " : ", ") + printed.terms[n].first + (last ? "\n" : "");
  }
  for (std::size_t c = 0; c < results.size(); ++c)
    filling["results"] += filled_in(
        language.result,
        {{"from_0", std::to_string(c)}, {"from_1", std::to_string(c + 1)}, {"text", printed.results[c]}});
  return filled_in(language.functions, filling);
}

}  // namespace

std::vector<std::string> language_names() { return languages().all(); }

std::string manufactured_code(const FormulaState& solution, const std::string& name) {
  const Language language = languages().find(name, "language")();
  const Balance balance(solution);
  Filling filling = quadrature(language, solution.law.dimensions);
  const std::string functions = functions_for(language, "manufactured_state", balance.state, filling) +
                                functions_for(language, "manufactured_forcing", balance.forcing(), filling);
  filling["functions"] = functions;
  std::string text;
  for (const std::string& line : std::vector<std::string>{
           "A manufactured solution U and its forcing Q, with U_t + div F(U) = S(U) + Q. Written by "
           "relaxcheck manufacture.",
           "Each function gives " + joined(solution.law.names().conserved_names()) + '.',
           "An average is over the cell with the centre (x, y, z) and the widths (dx, dy, dz).",
           "What belongs to an axis that is not there is not used."})
    text += language.comment + ' ' + line + '\n';
  return text + filled_in(language.file, filling);
}

}  // namespace relaxcheck::detail
