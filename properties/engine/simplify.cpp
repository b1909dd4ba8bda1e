#include "properties/engine/simplify.hpp"

#include <bit>
#include <set>

#include "properties/grids/data.hpp"
#include "properties/grids/patterns.hpp"

namespace relaxcheck::detail {
namespace {

using Simplifications = std::vector<Simplification>;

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

bool may_change(const Claim& claim, const std::string& key) {
  return std::ranges::none_of(claim.fixed,
                              [&](Part part) { return std::ranges::count(keys_of(part), key) > 0; });
}

// The lists that have some values for each cell.
const std::array<std::string, 9> cell_lists{"u",       "primitive", "other",  "upper", "v",
                                            "other-v", "face-u",    "face-v", "bed"};

/// Those lists, with a column for each of a cell's values. None if the case lists no cells that may change.
struct CellData {
  Shape shape;
  Columns<Exact> columns;

  CellData(const Claim& claim, const StoredCase& input) {
    const bool on_grid = input.lists.contains("primitive") && input.lists.contains("cells");
    if (on_grid ? !may_change(claim, "primitive") : !input.lists.contains("u")) return;
    shape = on_grid ? shape_of(input.list("cells")) : Shape{1, {input.list("u").size(), 1, 1}};
    for (const std::string& key : cell_lists) {
      if (!input.lists.contains(key) || input.list(key).size() % shape.count() != 0) continue;
      const std::vector<Exact>& values = input.list(key);
      const std::size_t width = widths_[key] = values.size() / shape.count();
      columns.resize(columns.size() + width);
      for (std::size_t n = 0; n < values.size(); ++n)
        columns[columns.size() - width + n % width].push_back(values[n]);
    }
  }

  void store(StoredCase& input) const {
    if (input.lists.contains("cells"))
      input.lists["cells"].assign(shape.cells.begin(),
                                  shape.cells.begin() + static_cast<long>(shape.dimensions));
    std::size_t first = 0;
    for (const std::string& key : cell_lists) {
      if (!widths_.contains(key)) continue;
      const std::size_t width = widths_.at(key);
      input.lists[key].clear();
      for (std::size_t n = 0; n < width * shape.count(); ++n)
        input.lists[key].push_back(columns[first + n % width][n / width]);
      first += width;
    }
  }

  /// A short line of a scalar is read value by value. Anything else is read as patches on a background.
  bool short_line() const {
    const auto single = [](const auto& entry) { return entry.second == 1; };
    return !columns.empty() && shape.dimensions == 1 && shape.count() <= 32 &&
           std::ranges::all_of(widths_, single);
  }
  bool patches() const { return !columns.empty() && !short_line(); }
  CellState state(std::size_t cell) const {
    CellState values;
    for (const std::vector<Exact>& column : columns) values.push_back(column[cell]);
    return values;
  }
  /// How many cells have each state.
  std::map<CellState, std::size_t> counts() const {
    std::map<CellState, std::size_t> cells;
    for (std::size_t n = 0; n < shape.count(); ++n) ++cells[state(n)];
    return cells;
  }
  /// The commonest state, and its number of cells.
  std::pair<CellState, std::size_t> background() const {
    const auto cells = counts();
    return *std::ranges::max_element(cells, {}, [](const auto& entry) { return entry.second; });
  }

 private:
  std::map<std::string, std::size_t> widths_;
};

Simplification on_cells(const Claim& claim, std::function<void(CellData&)> change) {
  return [&claim, change = std::move(change)](StoredCase& input) {
    CellData data(claim, input);
    change(data);
    data.store(input);
  };
}

Simplifications fewer_steps(const Claim& /*claim*/, const StoredCase& input) {
  Simplifications all;
  if (!input.has("steps")) return all;
  const Exact unit = input.has("step-multiple") ? input.number("step-multiple") : Exact(1);
  const Exact steps = input.number("steps");
  for (const Exact& fewer : {unit, Exact(floor_of(steps / unit / 2) * unit), Exact(steps - unit)}) {
    if (fewer >= unit && fewer < steps)
      all.emplace_back([fewer](StoredCase& c) { c.numbers["steps"] = fewer; });
  }
  return all;
}

// Runs of slices, of half the length each time.
Simplifications fewer_cells(const Claim& claim, const StoredCase& input) {
  Simplifications all;
  const CellData data(claim, input);
  const std::size_t least = stored_traits(input).min_cells;
  for (std::size_t run = std::bit_floor(std::ranges::max(data.shape.cells)); run > 0 && !data.columns.empty();
       run /= 2) {
    for (std::size_t axis = 0; axis < data.shape.dimensions; ++axis) {
      const std::size_t cells = data.shape.cells[axis];
      for (std::size_t first = 0; cells >= least + run && first + run <= cells;
           first += cells > 16 ? run : 1) {
        all.push_back(on_cells(claim, [=](CellData& own) {
          for (std::vector<Exact>& column : own.columns) {
            std::vector<Exact> kept;
            for (std::size_t n = 0; n < column.size(); ++n) {
              const std::size_t slice = own.shape.index_of(n)[axis];
              if (slice < first || slice >= first + run) kept.push_back(column[n]);
            }
            column = std::move(kept);
          }
          own.shape.cells[axis] -= run;
        }));
      }
    }
  }
  return all;
}

// A setting moves only towards the front of its list.
Simplifications plainer_formulas(const Claim& claim, const StoredCase& input) {
  static const std::map<std::string, std::vector<std::string>> plainest{{"flux", {"advection", "burgers"}},
                                                                        {"flux-x", {"advection", "burgers"}},
                                                                        {"time", {"euler"}},
                                                                        {"limiter", {"none", "minmod"}},
                                                                        {"G", {"0", "w^2/2"}},
                                                                        {"H", {"0", "w^2/2"}},
                                                                        {"entropy", {"w^2/2"}}};
  Simplifications all;
  for (const auto& entry : plainest) {
    if (!input.texts.contains(entry.first) || !may_change(claim, entry.first)) continue;
    for (const std::string& choice : entry.second) {
      if (choice == input.text(entry.first)) break;
      all.emplace_back([&entry, &choice](StoredCase& c) { c.texts[entry.first] = choice; });
    }
  }
  return all;
}

// Uniform fields, and data that are uniform along an axis.
Simplifications plainer_fields(const Claim& claim, const StoredCase& input) {
  Simplifications all;
  const CellData data(claim, input);
  for (std::size_t c = data.columns.size(); data.patches() && c-- > 0;) {
    for (const Exact& value : {Exact(0), Exact(1), data.columns[c].front()}) {
      if (std::ranges::count(data.columns[c], value) == std::ssize(data.columns[c])) break;
      all.push_back(on_cells(claim, [=](CellData& own) { std::ranges::fill(own.columns[c], value); }));
    }
  }
  for (std::size_t axis = 0; data.shape.dimensions > 1 && axis < data.shape.dimensions; ++axis) {
    for (std::size_t slice = 0; slice < data.shape.cells[axis]; ++slice)
      all.push_back(on_cells(claim, [=](CellData& own) {
        CellData repeated = own;
        repeat_slice(repeated.columns, own.shape, axis, slice);
        if (repeated.background().second >= own.background().second)
          own = repeated;  // a spot is plainer than a stripe
      }));
  }
  return all;
}

// Cells take the commonest state: slices, then runs of half the length each time, and then single values.
Simplifications more_background(const Claim& claim, const StoredCase& input) {
  constexpr std::size_t few_states = 12;
  Simplifications all;
  const CellData data(claim, input);
  if (!data.patches()) return all;
  const std::map<CellState, std::size_t> counts = data.counts();
  const CellState background = data.background().first;
  const auto clear = [&](const std::function<bool(const CellData&, std::size_t)>& chosen, std::size_t from,
                         std::size_t to) {
    all.push_back(on_cells(claim, [=](CellData& own) {
      for (std::size_t n = 0; n < own.shape.count(); ++n) {
        if (!chosen(own, n)) continue;
        for (std::size_t c = from; c < to; ++c) own.columns[c][n] = background[c];
      }
    }));
  };
  for (std::size_t axis = 0; data.shape.dimensions > 1 && axis < data.shape.dimensions; ++axis) {
    for (std::size_t slice = 0; slice < data.shape.cells[axis]; ++slice)
      clear([=](const CellData& own, std::size_t n) { return own.shape.index_of(n)[axis] == slice; }, 0,
            background.size());
  }
  std::vector<std::size_t> odd;
  for (std::size_t n = 0; n < data.shape.count(); ++n) {
    if (data.state(n) != background) odd.push_back(n);
  }
  for (std::size_t run = std::bit_floor(odd.size()); run > 0; run /= 2) {
    for (std::size_t first = 0; first < odd.size(); first += run) {
      clear([low = odd[first], high = odd[std::min(first + run, odd.size()) - 1]](
                const CellData&, std::size_t n) { return low <= n && n <= high; },
            0, background.size());
    }
  }
  for (const auto& entry : counts) {
    for (std::size_t c = 0; counts.size() <= few_states && c < background.size(); ++c)
      clear([state = entry.first](const CellData& own, std::size_t n) { return own.state(n) == state; }, c,
            c + 1);
  }
  return all;
}

// All the data of a line at once: shifted, scaled down and rounded, or scaled up to clear denominators.
Simplifications rescaled_line(const Claim& claim, const StoredCase& input) {
  Simplifications all;
  const CellData data(claim, input);
  if (!data.short_line()) return all;
  std::vector<std::function<Exact(const Exact&)>> maps{
      [least = std::ranges::min(data.columns[0])](const Exact& x) { return x - least; }};
  for (const long factor : {16, 4, 3, 2}) {
    maps.emplace_back([=](const Exact& x) { return floor_of(x / factor + ratio(1, 2)); });
    maps.emplace_back([=](const Exact& x) { return x * factor; });
    maps.emplace_back([=](const Exact& x) { return floor_of(x * factor + ratio(1, 2)); });
  }
  for (const auto& map : maps) {
    Exact gain = 0;
    for (const std::vector<Exact>& column : data.columns) {
      for (const Exact& value : column) gain += complexity(value) - complexity(map(value));
    }
    if (gain <= 0) continue;
    all.push_back(on_cells(claim, [map](CellData& own) {
      for (std::vector<Exact>& column : own.columns) std::ranges::transform(column, column.begin(), map);
    }));
  }
  return all;
}

// Cells of unit width, a smaller change of units, and a density and a pressure near 1.
Simplifications plainer_units(const Claim& claim, const StoredCase& input) {
  Simplifications all;
  if (!claim.adjust || !input.lists.contains("widths") || input.has("domain")) return all;
  if (may_change(claim, "widths")) {
    all.emplace_back([](StoredCase& c) {
      const Exact narrowest = std::ranges::min(c.list("widths"));
      for (Exact& width : c.lists["widths"]) width /= narrowest;
    });
  }
  for (const std::vector<std::size_t>& together : {std::vector<std::size_t>{0}, {1, 2}, {1}, {2}}) {
    for (const long divisor : input.has("units") ? std::vector<long>{1000, 2} : std::vector<long>{}) {
      all.emplace_back([=](StoredCase& c) {
        for (const std::size_t n : together) {
          const long parity = n == 2 && c.has("law") ? 2 : 1;  // so that the root of a density stays exact
          c.lists["units"].at(n) =
              parity * (std::lround(to_double(c.lists["units"].at(n))) / parity / divisor);
        }
      });
    }
  }
  if (!input.has("parameter")) return all;
  all.emplace_back([](StoredCase& c) {
    auto flow = loaded<GridCase>(c);
    const Columns<Exact> columns = flow.columns();
    const auto octave = [](const std::vector<Exact>& column) {
      return std::ilogb(to_double(std::ranges::max(column)));
    };
    const long density = octave(columns[0]) / 2;
    const bool ideal = flow.has_energy() && has_free_density(flow.fluid());
    change_units(flow, {-2 * density,
                        flow.has_energy() ? density - (ideal ? octave(columns.back()) / 2 : 0) : -density});
    c.update(stored(flow));
  });
  return all;
}

Simplifications shorter_settings(const Claim& claim, const StoredCase& input) {
  static const std::set<std::string> counts{"cells", "steps", "min-cells", "step-multiple", "units"};
  const auto free = [&](const std::string& key) { return !counts.contains(key) && may_change(claim, key); };
  Simplifications all;
  for (const auto& entry : input.numbers) {
    if (!free(entry.first)) continue;
    for (const Exact& simpler : simpler_numbers(entry.second))
      all.emplace_back([key = entry.first, simpler](StoredCase& c) { c.numbers[key] = simpler; });
  }
  const bool patches = CellData(claim, input).patches();
  for (const auto& entry : input.lists) {
    if (!free(entry.first) || (patches && std::ranges::count(cell_lists, entry.first) > 0)) continue;
    for (std::size_t j = 0; j < entry.second.size(); ++j) {
      for (const Exact& simpler : simpler_numbers(entry.second[j]))
        all.emplace_back([key = entry.first, j, simpler](StoredCase& c) { c.lists[key][j] = simpler; });
    }
  }
  return all;
}

// Equal values change together, and so do opposite ones, so that ties stay ties.
Simplifications shorter_values(const Claim& claim, const StoredCase& input) {
  Simplifications all;
  const CellData data(claim, input);
  for (std::size_t c = 0; c < data.columns.size(); ++c) {
    for (const Exact& value : std::set<Exact>(data.columns[c].begin(), data.columns[c].end())) {
      for (const Exact& simpler : simpler_numbers(value)) {
        all.push_back(on_cells(claim, [=](CellData& own) {
          for (Exact& x : own.columns[c]) x = x == value ? simpler : x == -value ? Exact(-simpler) : x;
        }));
      }
    }
  }
  return all;
}

}  // namespace

const std::vector<SimplificationsOf>& kinds_of_simplification() {
  static const std::vector<SimplificationsOf> kinds{fewer_steps,    fewer_cells,     plainer_formulas,
                                                    plainer_fields, more_background, rescaled_line,
                                                    plainer_units,  shorter_values,  shorter_settings};
  return kinds;
}

// A scalar law keeps its Courant number exactly.
std::vector<Simplification> shorter_steps(const Claim& claim, const StoredCase& input) {
  Simplifications all;
  if (!claim.adjust || !input.has("law") || !input.has("dt")) return all;
  const Exact dt = input.number("dt");
  for (int bits = 0; bits < 8; ++bits) {
    const Exact last_bit = power_of(2, std::ilogb(std::clamp(to_double(dt), 1e-300, 1e300)) - bits);
    const Exact shorter = floor_of(dt / last_bit) * last_bit;
    if (shorter > 0 && bit_size(shorter) < bit_size(dt))
      all.emplace_back([shorter](StoredCase& c) { c.numbers["dt"] = shorter; });
  }
  return all;
}

}  // namespace relaxcheck::detail
