#include <rapidcheck.h>

#include <numeric>

#include "properties/engine/search.hpp"
#include "verification/interruption.hpp"

namespace relaxcheck::detail {
namespace {

Exact complexity(const Exact& x) {
  return Exact(abs(boost::multiprecision::numerator(x))) + 3 * Exact(boost::multiprecision::denominator(x));
}

// Zero, the nearest fractions with small denominators, and half: those of them that are simpler.
std::vector<Exact> simpler_numbers(const Exact& x) {
  std::vector<Exact> candidates{0, x < 0 ? -1 : 1, floor_of(x / 2), 2 * x};
  for (const long denominator : {1, 2, 3, 4, 8, 16, 64, 256}) {
    candidates.insert(candidates.end(),
                      {floor_of(x * denominator) / denominator, ceiling_of(x * denominator) / denominator});
  }
  const Exact limit = complexity(x);
  std::erase_if(candidates, [&](const Exact& candidate) { return complexity(candidate) >= limit; });
  std::stable_sort(candidates.begin(), candidates.end(),
                   [](const Exact& a, const Exact& b) { return complexity(a) < complexity(b); });
  candidates.erase(std::unique(candidates.begin(), candidates.end()), candidates.end());
  return candidates;
}

class Simplifier {
 public:
  Simplifier(const Claim& claim, const Case& input) : claim_(claim), input_(input) {}

  std::vector<Case> all() {
    if (input_.has("steps") && input_.number("steps") > 1) {
      for (const Exact& steps :
           {Exact(1), floor_of(input_.number("steps") / 2), Exact(input_.number("steps") - 1)})
        add([&](Case& c) { c.numbers["steps"] = steps; });
    }
    if (input_.has("u")) remove_cells();
    plainer_formulas();
    if (input_.has("u")) rescale();
    for (const auto& entry : input_.numbers) {
      if (!may_change(entry.first)) continue;
      for (const Exact& simpler : simpler_numbers(entry.second))
        add([&](Case& c) { c.numbers[entry.first] = simpler; });
    }
    for (const auto& entry : input_.lists) {
      for (std::size_t j = 0;
           may_change(entry.first) && j < entry.second.size() && cases_.size() < most_candidates; ++j) {
        for (const Exact& simpler : simpler_numbers(entry.second[j]))
          add([&](Case& c) { c.lists[entry.first][j] = simpler; });
      }
    }
    return std::move(cases_);
  }

 private:
  static constexpr std::size_t most_candidates = 400;

  bool may_change(const std::string& key) const {
    return key != "cells" && key != "steps" &&
           std::find(claim_.fixed.begin(), claim_.fixed.end(), key) == claim_.fixed.end();
  }

  template <class Change>
  void add(Change change) {
    Case changed = input_;
    change(changed);
    try {
      if (claim_.adjust) claim_.adjust(changed);
    } catch (const InputError&) {
      return;
    }
    if (changed.texts != input_.texts || changed.numbers != input_.numbers || changed.lists != input_.lists)
      cases_.push_back(std::move(changed));
  }

  void remove_cells() {
    std::vector<std::size_t> cells(input_.list("u").size());
    std::iota(cells.begin(), cells.end(), std::size_t{0});
    rc::seq::forEach(rc::seq::take(most_candidates, rc::shrink::removeChunks(cells)),
                     [&](const std::vector<std::size_t>& kept) {
                       if (kept.size() < fewest_cells) return;
                       add([&](Case& c) {
                         for (const std::string& key : cell_lists) {
                           if (!c.lists.contains(key)) continue;
                           c.lists[key].clear();
                           for (const std::size_t j : kept) c.lists[key].push_back(input_.list(key)[j]);
                         }
                       });
                     });
  }

  // A setting moves only towards the front of its list.
  void plainer_formulas() {
    const std::map<std::string, std::vector<std::string>> plainest{{"flux", {"advection", "burgers"}},
                                                                   {"time", {"euler"}},
                                                                   {"limiter", {"none", "minmod"}},
                                                                   {"G", {"0", "w^2/2"}},
                                                                   {"H", {"0", "w^2/2"}},
                                                                   {"entropy", {"w^2/2"}}};
    for (const auto& entry : plainest) {
      if (!input_.texts.contains(entry.first) || !may_change(entry.first)) continue;
      for (const std::string& choice : entry.second) {
        if (choice == input_.text(entry.first)) break;
        add([&](Case& c) { c.texts[entry.first] = choice; });
      }
    }
  }

  // All the data at once: shifted, scaled down and rounded, or scaled up to clear denominators.
  void rescale() {
    const std::vector<Exact>& u = input_.list("u");
    const Exact least = *std::min_element(u.begin(), u.end());
    std::vector<std::function<Exact(const Exact&)>> maps{[&](const Exact& x) { return x - least; }};
    for (const long factor : {16, 4, 3, 2}) {
      maps.emplace_back([=](const Exact& x) { return floor_of(x / factor + ratio(1, 2)); });
      maps.emplace_back([=](const Exact& x) { return x * factor; });
      maps.emplace_back([=](const Exact& x) { return floor_of(x * factor + ratio(1, 2)); });
    }
    for (const auto& map : maps) {
      Exact gain = 0;
      for (const std::string& key : cell_lists) {
        if (!input_.lists.contains(key)) continue;
        for (const Exact& value : input_.list(key)) gain += complexity(value) - complexity(map(value));
      }
      if (gain <= 0) continue;
      add([&](Case& c) {
        for (const std::string& key : cell_lists) {
          if (c.lists.contains(key))
            std::transform(c.lists[key].begin(), c.lists[key].end(), c.lists[key].begin(), map);
        }
      });
    }
  }

  const Claim& claim_;
  const Case& input_;
  std::vector<Case> cases_;
};

}  // namespace

std::vector<Case> simpler_cases(const Claim& claim, const Case& input) {
  return claim.shrinks ? Simplifier(claim, input).all() : std::vector<Case>{};
}

Counterexample make_counterexample(const Claim& claim, const Case& violation, Precision found_in,
                                   const Subject& subject) {
  const auto finite = [](const Outcome& outcome) { return outcome.margin > broken_margin; };
  const bool was_finite = !claim.shrinks || finite(claim.judge(violation, found_in, subject));
  std::size_t tries_left = violation.has("cells") ? 300 : 3000;
  const auto still_fails = [&](const Case& input) {
    if (tries_left == 0 || interrupted) return false;
    --tries_left;
    try {
      if (!claim.admits(input)) return false;
      const Outcome outcome = claim.judge(input, found_in, subject);
      return finite(outcome) == was_finite && claim.confirms(input, found_in, outcome, subject);
    } catch (const InputError&) {
      return false;
    } catch (const std::overflow_error&) {
      return false;
    }
  };
  const auto shrinks = [&](const Case& input) {
    return rc::seq::fromContainer(tries_left > 0 && !interrupted ? simpler_cases(claim, input)
                                                                 : std::vector<Case>{});
  };
  const Case smallest =
      rc::shrinkable::findLocalMin(rc::shrinkable::shrinkRecur(violation, shrinks), still_fails).first;
  Outcome outcome = claim.judge(smallest, found_in, subject, true);
  const Precision confirming = claim.confirming_precision(subject, outcome);
  if (confirming != found_in) outcome = claim.judge(smallest, confirming, subject, true);
  if (!outcome.violated)
    throw Breakdown(
        "a violation did not show again on the same input; the scheme must not keep state between steps");
  Counterexample& counterexample = outcome.witness;
  counterexample.id = claim.id;
  counterexample.precision = name_of(found_in);
  counterexample.confirmed_in = name_of(confirming);
  counterexample.expected = claim.expected;
  counterexample.file = counterexample_path(claim.id, counterexample.precision);
  store_case(smallest, counterexample);
  if (counterexample.profiles.empty()) {  // a conclusion that shows nothing of its own still has its data
    for (const auto& [name, values] : counterexample.data) counterexample.profiles.push_back({name, values});
  }
  if (subject.printing.resolution != 0) {
    counterexample.settings["resolution"] = brief(subject.printing.resolution);
    counterexample.settings["unit"] = to_text(to_double(subject.printing.unit));
  }
  return counterexample;
}

}  // namespace relaxcheck::detail
