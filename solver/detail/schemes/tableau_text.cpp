#include "solver/detail/schemes/tableau_text.hpp"

#include <algorithm>
#include <iterator>
#include <sstream>

#include "solver/detail/formula/constant.hpp"
#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {
namespace {

// Half a unit in the last place of the longest decimal in a text. A short one, such as 0.125, is as meant.
Exact rounding_in(const std::string& text) {
  constexpr std::size_t fewest_rounded_places = 5;
  std::size_t places = 0;
  for (std::size_t dot = text.find('.'); dot != std::string::npos; dot = text.find('.', dot + 1))
    places = std::max(places, std::min(text.find_first_not_of("0123456789", dot + 1), text.size()) - dot - 1);
  return places < fewest_rounded_places ? Exact(0) : Exact(power_of(10, -static_cast<long>(places)) / 2);
}

class TableauReader {
 public:
  TableauReader(const TypedTableau& typed, bool implicit)
      : key_(implicit ? "implicit" : "explicit"), stages_(typed.rows.size()) {
    for (std::size_t i = 0; i < stages_; ++i) {
      const std::string place = "row " + std::to_string(i + 1) + " of " + key_;
      std::vector<Exact> row = numbers(typed.rows[i], place);
      const std::size_t needed = implicit ? i + 1 : i;
      if (row.size() < needed || row.size() > stages_)
        throw InputError(place + " has " + std::to_string(row.size()) + " entries; it needs " +
                         std::to_string(needed) + ", and may have zeros after them, up to " +
                         std::to_string(stages_) + " in all");
      if (std::any_of(row.begin() + static_cast<std::ptrdiff_t>(needed), row.end(),
                      [](const Exact& entry) { return entry != 0; }))
        throw InputError(place + " has an entry " + (implicit ? "above" : "on or above") +
                         " the diagonal that is not 0");
      row.resize(needed);
      rows.push_back(row);
    }
    rows.push_back(numbers(typed.weights, key_ + "-weights"));
    if (rows.back().size() != stages_)
      throw InputError(key_ + "-weights has " + std::to_string(rows.back().size()) +
                       " entries, and needs one for each of the " + std::to_string(stages_) + " rows");
    if (implicit) rows.back().emplace_back(0);
  }

  void require_consistent(const Exact& slack) const {
    const Exact sum = stage_times(rows).back();
    if (magnitude(Exact(sum - 1)) > slack)
      throw InputError(key_ + "-weights add up to " + brief(to_double(sum), 15) + ", and not to 1");
  }

  Tableau rows;
  bool irrational = false;
  Exact rounding = 0;

 private:
  std::vector<Exact> numbers(const std::vector<std::string>& texts, const std::string& place) {
    constexpr long right_digits = 68;
    std::vector<Exact> row;
    for (const std::string& text : texts) {
      row.push_back(parse_number(text, "entry " + std::to_string(row.size() + 1) + " of " + place));
      const bool exact = constant_of(text).value_or(Constant{}).exact;
      irrational = irrational || !exact;
      rounding =
          maximum(rounding, maximum(rounding_in(text), exact ? Exact(0) : power_of(10, -right_digits)));
    }
    return row;
  }

  std::string key_;
  std::size_t stages_;
};

std::string row_text(std::vector<std::string> entries) {
  for (std::string& entry : entries)
    std::erase_if(entry, [](unsigned char c) { return std::isspace(c) != 0; });
  return entries.empty() ? "0" : joined(entries, " ");
}

std::string tableau_text(const TypedTableau& typed) {
  std::vector<std::string> rows;
  for (const std::vector<std::string>& row : typed.rows) rows.push_back(row_text(row));
  return '[' + joined(rows, "; ") + " | " + row_text(typed.weights) + ']';
}

std::vector<std::string> entries_of(const std::string& row) {
  std::istringstream words(row);
  return {std::istream_iterator<std::string>(words), {}};
}

// The next tableau in the text, which then starts after it.
TypedTableau take_tableau(std::string& rest) {
  const std::size_t bar = rest.find('|');
  const std::size_t end = rest.find(']');
  if (!rest.starts_with('[') || end == std::string::npos || bar > end)
    throw InputError("a pair is written as name[0; 1 | 1 0][0; 0 1 | 0 1], with the explicit tableau first");
  TypedTableau typed{{}, entries_of(rest.substr(bar + 1, end - bar - 1))};
  for (const std::string& row : split_components(rest.substr(1, bar - 1)))
    typed.rows.push_back(entries_of(row));
  rest = std::string(trimmed(rest.substr(end + 1)));
  return typed;
}

}  // namespace

ImexPair pair_of(const TypedTableau& transport, const TypedTableau& source) {
  const std::size_t stages = transport.rows.size();
  if (stages == 0 || stages > most_stages)
    throw InputError("a tableau has from 1 to " + std::to_string(most_stages) + " rows, and explicit has " +
                     std::to_string(stages));
  if (source.rows.size() != stages)
    throw InputError("explicit has " + std::to_string(stages) + " rows and implicit has " +
                     std::to_string(source.rows.size()) + "; each needs a row for every stage");
  const TableauReader first(transport, false);
  const TableauReader second(source, true);
  const Exact rounding = maximum(first.rounding, second.rounding);
  // A condition of third order adds up products of three entries, over every pair of stages.
  const Exact slack = 3 * stages * stages * rounding;
  first.require_consistent(slack);
  second.require_consistent(slack);
  return {first.rows, second.rows, first.irrational, second.irrational, rounding, slack};
}

std::string pair_text(const std::string& name, const TypedTableau& transport, const TypedTableau& source) {
  return name + tableau_text(transport) + tableau_text(source);
}

ImexPair parse_pair(const std::string& text) {
  std::string rest = text.substr(pair_name(text).size());
  const TypedTableau transport = take_tableau(rest);
  const TypedTableau source = take_tableau(rest);
  if (!rest.empty()) throw InputError("a pair ends with its second tableau, and not with " + in_quotes(rest));
  return pair_of(transport, source);
}

}  // namespace relaxcheck::detail
