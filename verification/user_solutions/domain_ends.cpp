#include "verification/user_solutions/domain_ends.hpp"

#include <numbers>

#include "solver/detail/text/names.hpp"
#include "verification/settings/remedies.hpp"
#include "verification/tolerance.hpp"

namespace relaxcheck::detail {

namespace {

struct SimpleNumber {
  double value;
  std::string text;
};

// A whole number, a short decimal, or a fraction of pi or of a root. It counts only if fewer than one in a
// hundred numbers with these digits would be so near to one as simple.
std::optional<SimpleNumber> simple_number_near(double x, double error) {
  constexpr double chance = 0.01;
  for (double scale = 1; scale == 1 || 2 * error * scale < chance; scale *= 10) {
    const double decimal = std::round(x * scale) / scale + 0.0;
    if (std::abs(decimal - x) <= error && error < 0.5) return SimpleNumber{decimal, brief(decimal, 15)};
  }
  for (int q = 1; q <= 1000 && 2 * error * q * q < chance; ++q) {
    for (const auto& [unit, name] : {std::pair{1.0, ""},
                                     {std::numbers::pi, "*pi"},
                                     {std::sqrt(2.0), "*sqrt(2)"},
                                     {std::sqrt(3.0), "*sqrt(3)"},
                                     {std::sqrt(5.0), "*sqrt(5)"}}) {
      const double p = std::round(x / unit * q);
      if (std::abs(p * unit / q - x) <= error)
        return SimpleNumber{p * unit / q, brief(p, 15) + name + (q == 1 ? "" : '/' + std::to_string(q))};
    }
  }
  return std::nullopt;
}

DomainEnds as_exact_as_printed(const std::array<double, 2>& printed, double error, std::size_t axis) {
  if (error == 0) return {printed};
  const std::optional<SimpleNumber> low = simple_number_near(printed[0], error);
  const std::optional<SimpleNumber> high = simple_number_near(printed[1], error);
  const std::string along(1, "xyz"[axis]);
  if (!low || !high)
    return {printed, error,
            advised("the files give the ends of " + along + " to within " + brief(error, 2) + " only",
                    remedy::give_exact_ends)};
  const bool moved = std::abs(low->value - printed[0]) + std::abs(high->value - printed[1]) >
                     1e-12 * (printed[1] - printed[0]);
  return {{low->value, high->value},
          0,
          !moved ? ""
                 : advised(along + " is taken to run from " + low->text + " to " + high->text +
                               ", which its printed digits allow",
                           remedy::give_the_domain)};
}

// The ends on which the files agree, under the first way of placing values that lets them.
std::array<double, 2> printed_ends(const std::vector<const SolutionFile*>& placed, std::size_t axis) {
  const std::vector<double>& finest = placed.back()->positions[axis];
  if (!is_even(*placed.back(), axis) && placed.back()->edges.empty())
    throw InputError(
        advised(placed.back()->name + ": its positions are not evenly spaced, so they do not show the domain",
                remedy::give_the_domain));
  if (!is_even(*placed.back(), axis))
    return {placed.back()->edges[axis].front(), placed.back()->edges[axis].back()};
  std::vector<Insets> ways{at_centres};
  if (placed.back()->edges.empty())
    ways.insert(finest.front() == 0 ? ways.begin() : ways.end(), at_nodes.begin(), at_nodes.end());
  for (std::size_t halves = 1; halves <= 2 * most_ghosts; ++halves)
    ways.push_back({-0.5 * static_cast<double>(halves), -0.5 * static_cast<double>(halves)});
  const auto ends_by = [&](const Insets& way) {
    return std::array{finest.front() - way[0] * spacing_of(finest),
                      finest.back() + way[1] * spacing_of(finest)};
  };
  const auto agreed = std::ranges::find_if(ways, [&](const Insets& way) {
    return std::ranges::all_of(placed, [&](const SolutionFile* file) {
      return is_near(insets_of(file->positions[axis], ends_by(way)), way);
    });
  });
  return ends_by(agreed == ways.end() ? ways.front() : *agreed);
}

}  // namespace

Insets insets_of(const std::vector<double>& x, const std::array<double, 2>& ends) {
  return {(x.front() - ends[0]) / spacing_of(x), (ends[1] - x.back()) / spacing_of(x)};
}

double slack_of(const SolutionFile& file, std::size_t axis) {
  const std::vector<double>& x = file.positions[axis];
  const auto count = static_cast<double>(x.size());
  return (4 + std::sqrt(count)) * file.position_error +
         round_off(std::abs(x.front()) + std::abs(x.back()), x.size());
}

bool is_even(const SolutionFile& file, std::size_t axis) {
  const std::vector<double>& x = file.edges.empty() ? file.positions[axis] : file.edges[axis];
  const double slack = std::min(slack_of(file, axis), position_slack * spacing_of(x));
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (std::abs(x[i] - x.front() - static_cast<double>(i) * spacing_of(x)) > slack) return false;
  }
  return true;
}

DomainEnds common_ends(const std::vector<SolutionFile>& files, std::size_t axis) {
  if (const std::optional<CellMesh>& mesh = files.back().mesh) {
    const auto [low, high] = mesh->bounds();
    return {{low[axis], high[axis]}};
  }
  std::vector<const SolutionFile*> placed;
  for (const SolutionFile& file : files) {
    if (!file.positions.empty()) placed.push_back(&file);
  }
  if (placed.empty())
    return {.note = advised("the files have no positions, so each axis is taken to run from 0 to 1",
                            remedy::give_the_domain)};
  // A file whose digits look exact, as 0.1309 does, is not if the others' give other ends.
  const std::array<double, 2> finest = printed_ends(placed, axis);
  std::vector<const SolutionFile*> rounded = placed;
  while (!rounded.empty() && rounded.back()->position_error == 0) rounded.pop_back();
  if (!rounded.empty() && rounded.size() < placed.size() && is_even(*rounded.back(), axis)) {
    std::erase(placed, rounded.back());
    placed.push_back(rounded.back());
    const std::array<double, 2> other = printed_ends(placed, axis);
    if (std::abs(other[0] - finest[0]) + std::abs(other[1] - finest[1]) <= 1e-12 * (finest[1] - finest[0]))
      return {finest};
  }
  // An end that is not printed follows from two positions.
  const double error = (placed.back()->edges.empty() ? 1.25 : 1) * placed.back()->position_error;
  return as_exact_as_printed(printed_ends(placed, axis), error, axis);
}

void refuse_extent(const SolutionFile& file, std::size_t axis, const std::array<double, 2>& ends) {
  const std::vector<double>& x = file.positions[axis];
  const Insets insets = insets_of(x, ends);
  const auto span = [](double low, double high) {
    return brief(std::abs(low) < 1e-6 * (high - low) ? 0 : low, 6) + " to " + brief(high, 6);
  };
  const std::string mismatch = file.name + ": its cells cover " + "xyz"[axis] + " from " +
                               span(x.front() - spacing_of(x) / 2, x.back() + spacing_of(x) / 2) +
                               ", but the domain is from " + span(ends[0], ends[1]);
  const double ghosts = std::ceil(-insets[0] - position_slack);
  if (is_near(insets[0], insets[1]) && ghosts >= 1 && ghosts <= most_ghosts &&
      (is_near(insets[0], 0.5 - ghosts) || is_near(insets[0], -ghosts)))
    throw InputError(advised(mismatch + ", so it has " + brief(ghosts) + " ghost cell(s) on each side",
                             remedy::drop_ghost_cells + brief(ghosts)));
  for (std::size_t side = 0; side < 2; ++side) {
    const double missing = std::round(insets[side] - 0.5);
    if (is_near(insets[1 - side], 0.5) && missing >= 1 && is_near(insets[side], missing + 0.5))
      throw InputError(advised(mismatch + ": " + brief(missing, 10) + " row(s) are missing at the " +
                                   (side == 0 ? "low" : "high") + " end, or the domain is another",
                               remedy::give_the_domain));
  }
  throw InputError(advised(mismatch, remedy::give_the_domain));
}

}  // namespace relaxcheck::detail
