#include "reports/readers/tables/cell.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>
#include <regex>

#include "reports/readers/cells.hpp"
#include "reports/writers/text.hpp"

namespace relaxcheck::detail {

namespace {

// std::regex recurses on each character.
constexpr std::size_t longest_typeset = 2000;

std::string with_plain_exponents(const std::string& text) {
  std::string plain;
  bool raised = false;
  constexpr std::array<std::string_view, 12> superscripts{"⁰", "¹", "²", "³", "⁴", "⁵",
                                                          "⁶", "⁷", "⁸", "⁹", "⁺", "⁻"};
  for (std::string_view rest = text; !rest.empty();) {
    const auto* found = std::find_if(superscripts.begin(), superscripts.end(),
                                     [&](std::string_view one) { return rest.starts_with(one); });
    const bool superscript = found != superscripts.end();
    if (superscript && !raised) plain += '^';
    plain += superscript
                 ? std::string_view("0123456789+-").at(static_cast<std::size_t>(found - superscripts.begin()))
                 : rest.front();
    rest.remove_prefix(superscript ? found->size() : 1);
    raised = superscript;
  }
  return plain;
}

// 4.0 × 10^-3 becomes 4.0e-3.
std::string with_powers_of_ten(const std::string& text) {
  if (text.size() > longest_typeset || text.find("10") == std::string::npos ||
      text.find_first_of("^*\xC2\xE2") == std::string::npos)
    return text;
  static const std::regex power(
      R"((\d) ?(?:×|·|⋅|x|\*|\\cdot|\\times) ?10 ?(?:\^|\*\*) ?[{(]? ?([-+]?\d+)(?:\}|\)(?!\)))?)");
  const std::string plain = with_plain_exponents(text);
  return std::regex_search(plain, power) ? std::regex_replace(plain, power, "$1e$2") : text;
}

bool read_grid_size(const std::string& text, Cell& cell) {
  static const std::regex product(R"((\d{1,9}) ?(?:×|x|X|\*) ?(\d{1,9})(?: ?(?:×|x|X|\*) ?(\d{1,9}))?)");
  static const std::regex power(R"((1/)?(\d{1,9}) ?\^ ?\(?(-?\d{1,2})\)?)");
  std::smatch parts;
  if (std::regex_match(text, parts, product)) {
    cell.further_axes = {std::stod(parts[2])};
    if (parts[3].matched) cell.further_axes.push_back(std::stod(parts[3]));
    cell.text = parts[1];
    return true;
  }
  if (!std::regex_match(text, parts, power)) return false;
  const double base = std::stod(parts[2]);
  const int exponent = std::stoi(parts[3]) * (parts[1].matched ? -1 : 1);
  // 32^2 is a square grid, while 2^3 and 10^2 are numbers.
  if (base != 2 && base != 10 && (exponent == 2 || exponent == 3)) {
    cell.further_axes.assign(static_cast<std::size_t>(exponent - 1), base);
    cell.text = parts[2];
  } else {
    cell.text = fmt::format("{}{:.0f}", exponent < 0 ? "1/" : "", std::pow(base, std::abs(exponent)));
  }
  return true;
}

// Rewrites the cell if it is a number in another dress than a program's.
bool read_typeset(Cell& cell) {
  constexpr std::size_t longest_number = 100;
  if (cell.text.size() > longest_number || cell.text.find_first_of("0123456789") == std::string::npos)
    return false;
  std::string text = with_powers_of_ten(without_markup(cell.text));
  if (text.ends_with(':')) text.pop_back();
  if (text.size() > 2 && text.starts_with('(') && text.ends_with(')')) text = text.substr(1, text.size() - 2);
  if (text.find_first_of("0123456789.+-") != 0) return false;
  static const std::regex bracketed_exponent(R"((\d[.,]\d+) ?\(([-+]\d+)\))");
  static const std::regex spaced_exponent(R"((\d) ?([eE]) ?([-+]) ?(\d))");
  static const std::regex percent(R"(^([-+.,\d]+) ?%$)");
  text = std::regex_replace(std::regex_replace(text, bracketed_exponent, "$1e$2"), percent, "$1e-2");
  text = std::regex_replace(text, spaced_exponent, "$1$2$3$4");
  if (!is_number_cell(text)) return read_grid_size(with_plain_exponents(text), cell);
  cell.text = text;
  return true;
}

Cells between_blanks(const std::string& source) {
  const std::string line = replaced(with_powers_of_ten(source), {{" × ", "×"}});
  Cells cells;
  std::size_t width = 0;
  for (std::size_t done = 0, start = 0; (start = line.find_first_not_of(" \t", done)) != std::string::npos;) {
    // The bars of a norm do not part cells.
    const std::string_view word =
        std::string_view(line).substr(start, line.find_first_of(" \t", start) - start);
    const bool norm = word.find("|_") != std::string_view::npos ||
                      (word.starts_with("||") && word.find("||", 3) != std::string_view::npos);
    const char* parts = norm ? " \t" : " \t|";
    start = line.find_first_not_of(parts, start);
    if (start == std::string::npos) break;
    // A quoted cell may hold blanks, and so may an order in brackets: "( 2.00)".
    const bool quoted = line[start] == '"' && line.find('"', start + 1) != std::string::npos;
    const std::size_t inner = line[start] == '(' ? line.find_first_not_of(' ', start + 1)
                              : quoted           ? line.find('"', start + 1)
                                                 : start;
    std::size_t end = std::min(line.size(), line.find_first_of(parts, inner));
    if (!quoted && inner < end &&
        std::isdigit(static_cast<unsigned char>(line[inner])) != 0) {  // 4.0e-3(2.00)
      const std::size_t bracket = line.substr(inner, end - inner).find('(');
      if (bracket != std::string::npos && line.find_first_of("+-", inner + bracket) != inner + bracket + 1)
        end = inner + bracket;
    }
    const std::string text = line.substr(start, end - start);
    Cell& cell = cells.emplace_back(read_cell(
        quoted || text.starts_with('(') ? replaced(text, {{"\"", ""}, {"( ", "("}, {"( ", "("}}) : text));
    if (text.ends_with(',')) cell.kind = Cell::Kind::word;  // the comma parts the cells
    const std::string_view gap = std::string_view(line).substr(done, start - done);
    cell.from = width + gap.size() + (gap.find_first_not_of(' ') == std::string_view::npos ? 0 : 1);
    width += gap.size() + display_width(text);
    cell.to = std::max(width, cell.from + 1);
    done = end;
  }
  return cells;
}

}  // namespace

double Cell::value() const {
  if (!is_number()) return std::nan("");
  std::string plain = replaced(text, {{"D", "e"}, {"d", "e"}});
  if (may_be_grouped(plain) && plain.find('.') == std::string::npos)
    plain = replaced(plain, {{",", ""}, {" ", ""}, {"'", ""}});
  return approximate(with_exponent_letter(replaced(plain, {{",", "."}})));
}

Cell read_cell(std::string text) {
  Cell cell{std::move(text)};
  if (is_number_cell(cell.text) || may_be_grouped(cell.text) || read_typeset(cell)) {
    cell.kind = Cell::Kind::number;
  } else if (is_failed_number(cell.text)) {
    // L∞ and a bare ∞ are headings.
    cell.kind = cell.text.find("∞") == std::string::npos ? Cell::Kind::failed : Cell::Kind::word;
  } else {
    const std::string shown = without_markup(cell.text);
    const bool dash = shown.find_first_not_of("-.*/()?_ ") == std::string::npos;
    const bool absent =
        shown == "None" || shown == "NA" || shown == "N/A" || shown == "n/a" || shown == "null";
    cell.kind = dash || absent ? Cell::Kind::blank : Cell::Kind::word;
  }
  return cell;
}

Cells cells_of(const SourceLine& line, char separator) {
  const bool marked = line.text.find(cell_mark) != std::string::npos;
  if (!marked && separator == ' ') return between_blanks(line.text);
  const bool markdown = !marked && separator == '|';
  std::string text =
      markdown ? replaced(line.text, {{"\\|", "‖"}, {"||u", "‖u"}, {"||e", "‖e"}, {"||_", "‖_"}}) : line.text;
  if (const std::size_t start = text.find_first_not_of(" \t"); markdown && text[start] == '|')
    text.erase(0, start + 1);
  Cells cells;
  for (const std::string& part : split_cells(text, marked ? cell_mark : separator)) {
    Cell cell = read_cell(markdown ? without_markup(part) : part);
    // An error with its order in brackets is the error.
    const std::size_t bracket = cell.is_word() ? cell.text.rfind('(') : std::string::npos;
    if (bracket != std::string::npos && bracket > 0) {
      const Cell error = read_cell(without_markup(cell.text.substr(0, bracket)));
      if (error.is_number() && !read_cell(cell.text.substr(bracket)).is_word()) cell = error;
    }
    cells.push_back(cell);
  }
  return cells;
}

Cells with_words_joined(const Cells& cells, bool any_gap) {
  Cells joined;
  for (const Cell& cell : cells) {
    const bool placed = cell.to > 0;
    if (!placed || joined.empty() ||
        (any_gap ? !cell.is_word() || !joined.back().is_word() : cell.from > joined.back().to + 1)) {
      joined.push_back(cell);
    } else {
      joined.back() = {joined.back().text + ' ' + cell.text, Cell::Kind::word, joined.back().from, cell.to};
    }
  }
  return joined;
}

std::size_t count_of(const Cells& cells, Cell::Kind kind) {
  return static_cast<std::size_t>(
      std::count_if(cells.begin(), cells.end(), [kind](const Cell& cell) { return cell.kind == kind; }));
}

}  // namespace relaxcheck::detail
