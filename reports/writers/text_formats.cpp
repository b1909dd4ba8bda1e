// A Document as terminal text, Markdown and LaTeX, and a Table as CSV.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <regex>

#include "reports/latex_symbols.hpp"
#include "reports/writers/document.hpp"
#include "reports/writers/text.hpp"

namespace relaxcheck::detail {
namespace {

template <class Escape>
std::string joined_cells(const TableRow& row, std::string_view separator, Escape escape) {
  std::string line;
  for (std::size_t i = 0; i < row.size(); ++i) line.append(i == 0 ? "" : separator).append(escape(row[i]));
  return line;
}

std::string escape_markdown(const std::string& text) {
  std::string escaped;
  for (const char c : printable(text)) {
    if (c == '<' || c == '>' || c == '&') {
      escaped += escape_markup({&c, 1});
      continue;
    }
    if (std::string_view("\\`*_[]|#~$").find(c) != std::string_view::npos) escaped += '\\';
    escaped += c == '\n' ? ' ' : c;
  }
  return escaped;
}

// At the start of a line, "- ", "+ " and "1. " would begin a list, dashes a rule, and blanks a block of code.
std::string markdown_paragraph(const std::string& text) {
  std::string line = escape_markdown(text);
  line.erase(0, line.find_first_not_of(" \t"));
  const std::size_t mark = line.find_first_not_of("0123456789");
  const bool numbered = mark > 0 && mark != std::string::npos && (line[mark] == '.' || line[mark] == ')') &&
                        (mark + 1 == line.size() || line[mark + 1] == ' ');
  if (numbered || line.find_first_of("-+=") == 0) line.insert(mark, "\\");
  return '\n' + line + '\n';
}

std::string with_replaced(std::string text,
                          std::initializer_list<std::pair<const char*, const char*>> pairs) {
  for (const auto& [pattern, replacement] : pairs)
    text = std::regex_replace(text, std::regex(pattern), replacement);
  return text;
}

std::string latex_formula(const std::string& formula) {
  return '$' +
         with_replaced(in_symbols(formula), {{"ν", "\\nu "},
                                             {"ε", "\\varepsilon "},
                                             {"Δ", "\\Delta "},
                                             {"√", "\\sqrt"},
                                             {"−", "-"},
                                             {"′", "'"}}) +
         '$';
}

std::string latex_cell(const std::string& text) {
  if (text == "-") return "--";
  if (text == "L1" || text == "L2") return "$L^" + text.substr(1) + "$";
  if (text == "Linf") return "$L^\\infty$";
  static const std::regex symbol_or_fraction("[Nh]|[0-9]+/[0-9]+");
  if (text.size() < 32 && std::regex_match(text, symbol_or_fraction)) return '$' + text + '$';
  if (text == "dt" || text == "epsilon") return text == "dt" ? "$\\Delta t$" : "$\\varepsilon$";
  if (text.find_first_not_of("0123456789.+-e") != std::string::npos || !std::isfinite(approximate(text))) {
    return escape_latex(text);
  }
  const std::size_t mark = text.find('e');
  if (mark == std::string::npos) return "$" + text + "$";
  return fmt::format("${}\\times10^{{{}}}$", text.substr(0, mark), approximate(text.substr(mark + 1)));
}

}  // namespace

bool Table::is_formula(std::size_t column, const std::string& cell) const {
  constexpr std::size_t longest = 2000;
  static const std::regex symbols(R"((sqrt\([0-9/]+\)|nu|eps|Δx|f'|u_x+|\^[0-9]|[-+*/(). 0-9zsa])+)");
  return column < alignment.size() && alignment[column] == 'f' && cell.size() < longest && cell != "-" &&
         std::regex_match(cell, symbols);
}

std::string in_symbols(std::string formula) {
  return with_replaced(std::move(formula), {{R"(sqrt\(([0-9/]+)\))", "√{$1}"},
                                            {"nu", "ν"},
                                            {"eps", "ε"},
                                            {"f'", "{f′}"},
                                            {"u_(x+)", "u_{$1}"},
                                            {R"(\^([0-9]+))", "^{$1}"},
                                            {R"(\*)", " "},
                                            {"-", "−"}});
}

std::string terminal_text(const Table& table) {
  std::vector<TableRow> rows{table.header};
  rows.insert(rows.end(), table.rows.begin(), table.rows.end());
  std::vector<std::size_t> widths;
  for (TableRow& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i) {
      row[i] = printable(row[i]);
      widths[i] = std::max(widths[i], display_width(row[i]));
    }
  }
  std::string text;
  for (const TableRow& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::string padding(widths[i] - display_width(row[i]), ' ');
      text += (i == 0 ? "" : "  ") + (table.left_aligned(i) ? row[i] + padding : padding + row[i]);
    }
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  return text;
}

std::string terminal_text(const Document& document) {
  std::string text = printable(document.title) + '\n';
  for (const Section& section : document.sections) {
    text += '\n';
    if (!section.heading.empty()) text += printable(section.heading) + '\n';
    const std::string indent = section.heading.empty() ? "" : "  ";
    for (const std::string& line : section.before) text += indent + printable(line) + '\n';
    if (section.table) text += terminal_text(*section.table);
    for (const std::string& line : section.after) text += indent + printable(line) + '\n';
  }
  return document.verdict.empty() ? text : text + '\n' + printable(document.verdict) + '\n';
}

std::string markdown_text(const Document& document) {
  std::string text = "# " + escape_markdown(document.title) + "\n";
  if (!document.verdict.empty()) text += "\n**" + escape_markdown(document.verdict) + "**\n";
  for (const Section& section : document.sections) {
    if (!section.heading.empty()) text += "\n## " + escape_markdown(section.heading) + "\n";
    for (const std::string& line : section.before) text += markdown_paragraph(line);
    if (section.table) {
      text += "\n| " + joined_cells(section.table->header, " | ", escape_markdown) + " |\n|";
      for (std::size_t i = 0; i < section.table->header.size(); ++i) {
        text += section.table->left_aligned(i) ? " --- |" : " ---: |";
      }
      for (const TableRow& row : section.table->rows)
        text += "\n| " + joined_cells(row, " | ", escape_markdown) + " |";
      text += '\n';
    }
    for (const std::string& line : section.after) text += markdown_paragraph(line);
  }
  return text;
}

std::string latex_text(const Document& document) {
  const auto comment = [](const std::string& line) { return "% " + escape_latex(line) + '\n'; };
  std::string text =
      "% Needs \\usepackage{booktabs}.\n" + comment(document.title) + comment(document.verdict);
  const bool floats = !document.caption.empty();
  if (floats) text += "\\begin{table}\n\\centering\n\\caption{" + escape_latex(document.caption) + "}\n";
  for (const Section& section : document.sections) {
    text += '\n';
    if (!section.heading.empty()) text += comment(section.heading);
    for (const std::string& line : section.before) text += comment(line);
    if (section.table) {
      text += "\\begin{tabular}{";
      for (std::size_t i = 0; i < section.table->header.size(); ++i)
        text += section.table->left_aligned(i) ? 'l' : 'r';
      text +=
          "}\n\\toprule\n" + joined_cells(section.table->header, " & ", latex_cell) + " \\\\\n\\midrule\n";
      for (const TableRow& row : section.table->rows) {
        std::size_t column = 0;
        text += joined_cells(row, " & ",
                             [&](const std::string& cell) {
                               return section.table->is_formula(column++, cell) ? latex_formula(cell)
                                                                                : latex_cell(cell);
                             }) +
                " \\\\\n";
      }
      text += "\\bottomrule\n\\end{tabular}\n";
    }
    for (const std::string& line : section.after) text += comment(line);
  }
  return floats ? text + "\\end{table}\n" : text;
}

std::string csv_cell(const std::string& text) {
  std::string cell = printable(text);
  // A spreadsheet would run text that starts like a formula.
  if (cell.find_first_of("=+-@\t") == 0 && cell.find_first_not_of("0123456789./e+-") != std::string::npos) {
    cell.insert(0, "'");
  }
  if (cell.find_first_of(",;\"\n") == std::string::npos) return cell;
  std::string wrapped = "\"";
  for (const char c : cell) wrapped += c == '"' ? "\"\"" : std::string(1, c);
  return wrapped + '"';
}

std::string csv_text(const Table& table) {
  std::string text = joined_cells(table.header, ",", csv_cell) + '\n';
  for (const TableRow& row : table.rows) text += joined_cells(row, ",", csv_cell) + '\n';
  return text;
}

}  // namespace relaxcheck::detail
