// A table from a log that names each value as it prints it.
#include <algorithm>
#include <map>

#include "reports/readers/cells.hpp"
#include "reports/readers/tables/blocks.hpp"
#include "reports/readers/tables/headings.hpp"

namespace relaxcheck::detail {

namespace {

struct LabelledValue {
  std::size_t line;
  Cell cell;
};

using Labelled = std::vector<std::pair<std::string, std::vector<LabelledValue>>>;

// A label is the words before a number; of "running with N", the N.
std::string label_from(const std::vector<std::string>& words) {
  const Meaning last = read_heading(words.back()).meaning;
  if (last == Meaning::grid) return words.back();
  std::string label;
  for (const std::string& word : words) label += (label.empty() ? "" : " ") + word;
  return label;
}

void collect_values(const SourceLine& line, Labelled& found) {
  constexpr std::size_t most_labels = 1000;
  std::vector<std::string> words;
  const SourceLine spaced{
      line.number,
      replaced(line.text + ' ', {{"=", " "}, {":", " "}, {", ", " , "}, {";", " , "}, {". ", " "}})};
  for (const Cell& cell : cells_of(spaced, ' ')) {
    if (cell.is_word() && cell.text != ",") {
      words.push_back(cell.text);
      continue;
    }
    if (!words.empty() && (cell.is_number() || cell.kind == Cell::Kind::failed)) {
      const std::string label = label_from(words);
      auto known =
          std::find_if(found.begin(), found.end(), [&](const auto& one) { return one.first == label; });
      if (known == found.end() && found.size() < most_labels) known = found.insert(known, {label, {}});
      if (known != found.end())
        known->second.push_back({line.number, {cell.text, cell.kind, 0, 0, cell.further_axes}});
    }
    if (cell.kind != Cell::Kind::blank) words.clear();
  }
}

}  // namespace

std::optional<Block> block_of_labelled_values(const std::vector<SourceLine>& lines) {
  Labelled found;
  for (const SourceLine& line : lines) collect_values(line, found);
  std::erase_if(found, [](const auto& one) {
    const Meaning meaning = read_heading(one.first).meaning;
    return one.second.size() < 2 ||
           (meaning != Meaning::grid && meaning != Meaning::size && meaning != Meaning::error);
  });
  const auto is_error = [](const auto& one) { return read_heading(one.first).meaning == Meaning::error; };
  const auto error = std::find_if(found.begin(), found.end(), is_error);
  if (error == found.end()) return std::nullopt;
  // A grid that is named once more than the errors is a run that gave none. Its row stays, to be refused.
  const std::size_t count = error->second.size();
  std::erase_if(found, [&](const auto& one) {
    return !is_error(one) && (one.second.size() < count || one.second.size() > count + 1);
  });
  Block block;
  TextLine header{{found.front().second.front().line}};
  for (const auto& [label, values] : found) {
    block.rows.resize(std::max(block.rows.size(), values.size()), {values.back().line, Cells(found.size())});
    for (std::size_t i = 0; i < values.size(); ++i) {
      block.rows[i].line = values[i].line;
      block.rows[i].cells[header.cells.size()] = values[i].cell;
    }
    header.cells.push_back({label, Cell::Kind::word});
  }
  block.rows.front().above.push_back(header);
  return block;
}

}  // namespace relaxcheck::detail
