#include "reports/readers/tables/blocks.hpp"

#include <algorithm>
#include <map>

#include <utility>

#include "reports/readers/cells.hpp"
#include "reports/readers/tables/headings.hpp"
#include "reports/readers/text_table.hpp"

namespace relaxcheck::detail {

namespace {

using enum Cell::Kind;

const Cell* first_filled(const Cells& cells) {
  const auto first =
      std::find_if(cells.begin(), cells.end(), [](const Cell& cell) { return !cell.text.empty(); });
  return first == cells.end() ? nullptr : &*first;
}

bool is_row(const Cells& cells) {
  const Cell* first = first_filled(cells);
  if (first == nullptr || is_summary(cells)) return false;
  const std::size_t values = count_of(cells, number) + count_of(cells, failed);
  const bool placed = first->to > 0;
  const auto is_prose = [](const Cell& cell) {
    return cell.is_word() && (cell.text.ends_with('=') || cell.text.ends_with(','));
  };
  if (placed && std::any_of(cells.begin() + 1, cells.end(), is_prose)) return false;
  if (first->is_number() || first->kind == failed) return count_of(cells, word) <= values + (placed ? 0 : 2);
  return values >= 2 && (!placed || (count_of(cells, word) <= values + 1 && !is_prose(*first)));
}

// The line with its numbers left out.
std::string wording_of(const std::string& text) {
  std::string wording = text;
  std::erase_if(wording, [](unsigned char c) { return std::isalpha(c) == 0 || c == 'e' || c == 'E'; });
  return wording;
}

bool may_be_a_row(const SourceLine& line) {
  return !line.comment && line.text.find_first_of("0123456789") != std::string::npos;
}

constexpr std::size_t most_kept = 64;

class BlockFinder {
 public:
  BlockFinder(const std::vector<SourceLine>& lines, char separator) {
    // Only the first and the last lines of a long text are kept, so the others need not be split.
    for (auto line = lines.begin(), next_row = line; line != lines.end(); ++line) {
      if (next_row < line) next_row = std::find_if(line, lines.end(), may_be_a_row);
      if (!pending_.empty() && next_row - line > std::ptrdiff_t{most_kept}) continue;
      Cells cells = cells_of(*line, separator);
      Cells joined = with_words_joined(cells, true);
      if (!line->comment && is_row(joined) && count_of(cells, word) <= count_of(cells, number) + 4) {
        add_row(*line, std::move(joined), std::move(cells));
      } else {
        add_text({*line, std::move(cells)});
      }
    }
    close();
  }

  std::vector<Block> blocks;

 private:
  void add_text(TextLine line) {
    if (pending_.size() == most_kept) pending_.erase(pending_.begin() + 1);
    pending_.push_back(std::move(line));
  }

  bool repeats_header(const TextLine& line) const {
    const std::vector<TextLine>& header = blocks.back().rows.front().above;
    return std::any_of(header.begin(), header.end(),
                       [&](const TextLine& one) { return one.source.text == line.source.text; });
  }

  bool continues(const SourceLine& line, const Cells& cells) const {
    const std::vector<BlockRow>& rows = blocks.back().rows;
    const Cells& last = rows.back().cells;
    const bool one_kind =
        starts_with_word(cells) == starts_with_word(last) ||
        (rows.size() > 1 && starts_with_word(rows.front().cells)) ||
        (starts_with_word(last) &&
         (cells.front().text.empty() ||
          (cells.front().from >= last.front().to && count_of(last, word) == 1 && !reads_as_header(last))));
    const bool parted =
        line.after_gap || std::any_of(pending_.begin(), pending_.end(),
                                      [](const TextLine& text) { return !text.source.comment; });
    if (!one_kind || (parted && cells.size() != last.size() && cells.size() != rows.front().cells.size() &&
                      (rows.size() > 1 || starts_with_word(last))))
      return false;
    const bool restarts =
        cells.front().text == rows.front().cells.front().text || rows.front().cells.front().value() < 1;
    return std::none_of(pending_.begin(), pending_.end(), [&](const TextLine& text) {
      return is_summary(text.cells) || (reads_as_header(text.cells) && (restarts || !repeats_header(text)));
    });
  }

  void add_row(const SourceLine& line, Cells cells, Cells words) {
    if (blocks.empty() || !continues(line, cells)) {
      close();
      blocks.emplace_back();
      first_ = {line, std::move(words)};
    } else if (blocks.back().rows.size() == 1 && is_title(blocks.back().rows.front().cells, cells)) {
      take_back();
      blocks.emplace_back();
    } else {
      std::erase_if(pending_, [&](const TextLine& text) {
        return repeats_header(text) && reads_as_header(text.cells);
      });
    }
    blocks.back().rows.push_back({line.number, std::move(cells), std::exchange(pending_, {})});
  }

  // A title may start with a number.
  static bool is_title(const Cells& first, const Cells& second) {
    return count_of(first, word) > count_of(second, word) && !starts_with_word(first) &&
           first.size() != second.size();
  }

  // The one row of the last block was a title, or a header with numbers in it.
  void take_back() {
    std::vector<TextLine> text = std::move(blocks.back().rows.front().above);
    blocks.pop_back();
    text.push_back(first_);
    text.insert(text.end(), pending_.begin(), pending_.end());
    pending_.clear();
    for (TextLine& line : text) add_text(std::move(line));
  }

  void close() {
    if (blocks.empty() || closed_ == blocks.size()) return;
    Block& block = blocks.back();
    if (block.rows.size() == 1 && count_of(block.rows.front().cells, word) > 0) return take_back();
    closed_ = blocks.size();
    if (!pending_.empty() && !pending_.front().source.comment && !pending_.front().source.after_gap)
      block.below = pending_.front();
    std::map<std::string, std::size_t> seen;
    for (const BlockRow& row : block.rows) {
      for (const TextLine& text : row.above) ++seen[wording_of(text.source.text)];
    }
    for (auto row = block.rows.begin() + 1; row != block.rows.end(); ++row) {
      for (TextLine& text : row->above) {
        const std::string wording = wording_of(text.source.text);
        text.source.comment =
            text.source.comment || (seen[wording] > 1 && !wording.empty() && !is_row(text.cells));
      }
    }
  }

  std::vector<TextLine> pending_;
  TextLine first_;  // of the last block
  std::size_t closed_ = 0;
};

// Tabs that only line up the columns leave empty cells in different places.
bool tabs_are_padding(const std::vector<Block>& blocks) {
  return std::any_of(blocks.begin(), blocks.end(), [](const Block& block) {
    const auto filled = [](const Cells& cells) {
      return std::count_if(cells.begin(), cells.end(), [](const Cell& c) { return !c.text.empty(); });
    };
    const Cells& last = block.rows.back().cells;
    const std::vector<TextLine>& above = block.rows.front().above;
    const auto differs = [&](const Cells& cells) {
      return filled(cells) == filled(last) && cells.size() != last.size();
    };
    return (!above.empty() && differs(above.back().cells)) ||
           std::any_of(block.rows.begin(), block.rows.end(),
                       [&](const BlockRow& row) { return differs(row.cells); });
  });
}

// The numbers in rows that have more than one, and in blocks that have more than one row.
std::size_t numbers_read(const std::vector<Block>& blocks) {
  std::size_t score = 0;
  for (const Block& block : blocks) {
    const std::vector<TextLine>& above = block.rows.front().above;
    const bool headed = std::any_of(above.begin(), above.end(),
                                    [](const TextLine& line) { return reads_as_header(line.cells); });
    for (const BlockRow& row : block.rows) {
      const std::size_t numbers = count_of(row.cells, number);
      score += numbers * (block.rows.size() > 1 && numbers > 1 ? 4 : 1) * (headed ? 2 : 1);
    }
  }
  return score;
}

}  // namespace

bool reads_as_header(const Cells& cells) {
  std::size_t known = 0;
  bool diagnostic = false;
  for (const Cell& cell : cells) {
    if (cell.text.find('=') != std::string::npos && cell.to > 0) return false;
    const Meaning meaning = cell.is_word() ? read_heading(cell.text).meaning : Meaning::unknown;
    known += meaning != Meaning::unknown ? 1 : 0;
    diagnostic =
        diagnostic || (meaning != Meaning::unknown && meaning != Meaning::aside && meaning != Meaning::label);
  }
  const std::size_t words = count_of(cells, word);
  return diagnostic && words > 1 &&
         (words == 2 ? known > 0 && count_of(cells, number) == 0 : known > 1 && 4 * known >= words);
}

bool is_summary(const Cells& cells) {
  const Cell* first = first_filled(cells);
  if (first == nullptr || !first->is_word() || count_of(cells, number) == 0) return false;
  const std::string lead = plain_heading(first->text);
  return std::ranges::any_of(std::array{"fit", "mean", "average", "avg", "slope", "order", "rate", "eoc",
                                        "expected", "total", "convergence", "conv"},
                             [&](std::string_view start) {
                               return lead.starts_with(start) &&
                                      (lead == start || first->text.find_first_of(" .") != std::string::npos);
                             }) &&
         !reads_as_header(cells);
}

std::vector<Block> find_blocks(const std::vector<SourceLine>& lines) {
  std::vector<Block> best;
  std::size_t most = 0;
  // The comma is last, since it may be a decimal one.
  for (const char separator : {'\t', ';', '|', ' ', ','}) {
    const auto has_it = [&](const SourceLine& line) {
      return line.text.find(separator) != std::string::npos;
    };
    if (separator != ' ' && std::none_of(lines.begin(), lines.end(), has_it)) continue;
    std::vector<Block> blocks = BlockFinder(lines, separator).blocks;
    const std::size_t score = separator == '\t' && tabs_are_padding(blocks) ? 0 : numbers_read(blocks);
    if (score > most) best = std::move(blocks);
    most = std::max(most, score);
  }
  return best;
}

}  // namespace relaxcheck::detail
