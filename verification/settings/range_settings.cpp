#include "verification/settings/range_settings.hpp"

#include "solver/detail/laws/source.hpp"
#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {

Span as_range(const std::string& text, const Declaration& declared) {
  const std::vector<Exact> ends = as_numbers(text, declared);
  if (ends.size() != 2 || ends[0] >= ends[1])
    throw InputError("--range takes the least and the largest value of u, in that order");
  return {ends[0], ends[1]};
}

std::vector<Span> ranges_from(const Options& options, const LawSpec& law) {
  if (!options.has(setting::range))
    return law.components() == 1 ? std::vector{natural_range(options.text(setting::flux))}
                                 : usual_ranges(law);
  std::vector<Span> ranges;
  for (const std::string& one : split_components(options.text(setting::range)))
    ranges.push_back(as_range(one, setting::range));
  // A variable that relaxes may be left out. It then varies about its equilibrium, as much as the first does.
  if (!law.equilibrium.empty() && std::ssize(ranges) == std::ranges::count(law.equilibrium, nullptr)) {
    const Exact half = (ranges[0][1] - ranges[0][0]) / 2;
    std::vector<double> middle;
    for (std::size_t c = 0; c < law.equilibrium.size(); ++c) {
      if (law.equilibrium[c]) ranges.insert(ranges.begin() + static_cast<std::ptrdiff_t>(c), {-half, half});
      middle.push_back(to_double((ranges[c][0] + ranges[c][1]) / 2));
    }
    make_source<double>(law)->equilibrate(middle);
    for (std::size_t c = 0; c < middle.size(); ++c) {
      if (law.equilibrium[c] && is_finite(middle[c]))
        ranges[c] = {to_exact(middle[c]) - half, to_exact(middle[c]) + half};
    }
  }
  if (ranges.size() != law.variables.size())
    throw InputError("--range takes low,high for each of " + joined(law.variables) + ", split by semicolons");
  if (const std::string defect = defect_within(law, ranges); !defect.empty())
    throw InputError("within --range, " + defect);
  return ranges;
}

}  // namespace relaxcheck::detail
