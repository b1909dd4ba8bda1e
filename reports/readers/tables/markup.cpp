#include "reports/readers/tables/markup.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "reports/latex_symbols.hpp"
#include "reports/readers/cells.hpp"

namespace relaxcheck::detail {

namespace {

constexpr std::size_t none = std::string_view::npos;

bool is_latin_letter(char c) { return std::isalpha(static_cast<unsigned char>(c)) != 0; }

// Takes an argument in these brackets from the front of the text, if one is there.
std::string_view take_group(std::string_view& text, char open = '{', char close = '}') {
  const std::size_t start = text.find_first_not_of(' ');
  if (start == none || text[start] != open) return {};
  std::size_t end = start;
  for (int depth = 0; end < text.size(); ++end) {
    depth += text[end] == open ? 1 : text[end] == close ? -1 : 0;
    if (depth == 0) break;
  }
  const std::string_view group = text.substr(start + 1, end - start - 1);
  text.remove_prefix(std::min(text.size(), end + 1));
  return group;
}

std::size_t span_from(std::string_view count) {
  constexpr long widest = 1000;
  return static_cast<std::size_t>(
      std::clamp(std::strtol(std::string(count).c_str(), nullptr, 10), 1L, widest));
}

// What a command shows, once its name has been taken from the text. Arguments that are left show as they are.
std::string shown_by_command(std::string_view name, std::string_view& rest) {
  static const std::map<std::string_view, int> hidden_arguments{
      {"multicolumn", 2}, {"multirow", 2}, {"cline", 1},        {"cmidrule", 1},     {"hhline", 1},
      {"begin", 2},       {"end", 1},      {"label", 1},        {"color", 1},        {"textcolor", 1},
      {"cellcolor", 1},   {"rowcolor", 1}, {"hspace", 1},       {"vspace", 1},       {"phantom", 1},
      {"rule", 2},        {"noalign", 1},  {"addlinespace", 0}, {"fontencoding", 1}, {"specialrule", 3}};
  static const std::map<std::string_view, const char*> words{
      {"textbar", "|"},        {"textless", "<"},       {"textgreater", ">"}, {"textasciicircum", "^"},
      {"textasciitilde", "~"}, {"textbackslash", "\\"}, {"lVert", "‖"},       {"rVert", "‖"},
      {"Vert", "‖"},           {"max", "max"},          {"log", "log"},       {"inf", "inf"},
      {"quad", " "},           {"qquad", " "},          {"sharp", "#"}};
  if (const auto hidden = hidden_arguments.find(name); hidden != hidden_arguments.end()) {
    if (rest.starts_with('(')) take_group(rest, '(', ')');
    for (int n = 0; n <= hidden->second; ++n) {
      if (rest.starts_with('[')) take_group(rest, '[', ']');
      if (n < hidden->second && rest.starts_with('*')) {
        rest.remove_prefix(1);
      } else if (n < hidden->second) {
        take_group(rest);
      }
    }
    return "";
  }
  if (name.ends_with("frac")) return std::string(take_group(rest)) + '/';
  const auto word = words.find(name);
  return word != words.end() ? word->second : character_of_command(name);
}

// The place of a mark that no backslash escapes.
std::size_t find_unescaped(std::string_view text, std::string_view mark) {
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text.substr(i).starts_with(mark)) return i;
    if (text[i] == '\\') ++i;
  }
  return none;
}

std::string latex_row(std::string_view row) {
  std::string cells;
  for (bool last = false; !last;) {
    const std::size_t end = find_unescaped(row, "&");
    last = end == none;
    const std::string_view cell = row.substr(0, end);
    row.remove_prefix(last ? row.size() : end + 1);
    constexpr std::string_view spanning = "\\multicolumn";
    std::string_view span =
        cell.find(spanning) == none ? "" : cell.substr(cell.find(spanning) + spanning.size());
    cells += without_markup(cell);
    cells.append(span_from(take_group(span)), cell_mark);
  }
  return cells;
}

std::string with_characters(std::string_view text) {
  return replaced(std::string(text), {{"&lt;", "<"},
                                      {"&gt;", ">"},
                                      {"&quot;", "\""},
                                      {"&#39;", "'"},
                                      {"&nbsp;", " "},
                                      {"&times;", "×"},
                                      {"&minus;", "-"},
                                      {"&infin;", "∞"},
                                      {"&amp;", "&"}});
}

// A log may keep a terminal's colour codes.
std::string without_colours(std::string_view text) {
  std::string plain;
  for (std::size_t code = 0; (code = text.find("\x1B[")) != none;) {
    plain += text.substr(0, code);
    text.remove_prefix(std::min(text.size() - 1, text.find_first_not_of("0123456789;", code + 2)) + 1);
  }
  return plain.append(text);
}

class LineReader {
 public:
  std::vector<SourceLine> read(std::string_view text) {
    html_ = text.find("<td") != none && text.find("<table") != none;
    for (number_ = 1; !text.empty(); ++number_) {
      const std::string_view line = text.substr(0, text.find('\n'));
      text.remove_prefix(std::min(text.size(), line.size() + 1));
      if (html_) {
        read_html(line);
      } else if (!read_latex(line)) {
        read_plain(line);
      }
    }
    finish_row();
    return std::move(lines_);
  }

 private:
  void add(std::string text, std::size_t number, bool comment) {
    if (text.find_first_not_of(" \t,;|&\"-=_:+~#\x1F") == none) return;
    lines_.push_back({number, std::move(text), comment, std::exchange(gap_, false)});
  }

  void read_plain(std::string_view line) {
    const std::size_t start = line.find_first_not_of(" \t");
    gap_ = gap_ || start == none;
    if (start == none) return;
    std::string text(line);
    const std::string_view lead = line.substr(start);
    const bool comment = starts_a_comment(lead);
    if (comment) {
      const std::size_t marks = std::min(lead.size(), lead.find_first_not_of("#%!/"));
      text.replace(start, marks, marks, ' ');
    } else if (const std::size_t remark = std::min(text.find(" # "), text.find(" ! "));
               remark != none && std::isdigit(static_cast<unsigned char>(
                                     text[text.find_last_not_of(" \t,;", remark) % text.size()])) != 0) {
      text.erase(remark);
    }
    add(std::move(text), number_, comment);
  }

  void append_to_row(std::string_view text) {
    if (row_.find_first_not_of(" \t") == none) row_line_ = number_;
    row_ += text;
  }

  void finish_row() {
    add(html_ ? row_ : latex_row(row_), row_line_, false);
    row_.clear();
  }

  // A row ends at \\, however many lines it takes.
  bool read_latex(std::string_view line) {
    const auto names_table = [&](const std::string& command) {
      return std::ranges::any_of(std::array{"{tabu", "{longtable", "{array"},
                                 [&](const char* name) { return line.find(command + name) != none; });
    };
    const std::size_t start = line.find_first_not_of(" \t");
    if (start == none || line[start] == '%') return false;
    in_tabular_ = in_tabular_ || names_table("\\begin");
    if (!in_tabular_ && line[start] != '\\' &&
        std::count(line.begin(), line.end(), '&') < (line.find("\\\\") == none ? 2 : 1) &&
        !(line.find(" & ") != none && std::isdigit(static_cast<unsigned char>(line[start])) != 0))
      return false;
    if (!in_tabular_ && line.find('"') != none) return false;
    in_tabular_ = in_tabular_ && !names_table("\\end");
    line = line.substr(0, find_unescaped(line, "%"));
    for (std::size_t end = 0; (end = find_unescaped(line, "\\\\")) != none;) {
      append_to_row(line.substr(0, end));
      finish_row();
      line.remove_prefix(end + 2);
      if (line.starts_with('[')) take_group(line, '[', ']');
    }
    if (!without_markup(line).empty()) append_to_row(std::string(line) + ' ');
    if (!in_tabular_ || line.find("\\tabularnewline") != none) finish_row();
    gap_ = gap_ || line.find("\\end{") != none;
    return true;
  }

  void read_html(std::string_view line) {
    while (!line.empty()) {
      const std::size_t end = line.find(in_tag_ ? '>' : '<');
      if (in_tag_) tag_ += line.substr(0, end);
      if (!in_tag_ && !hidden_) append_to_row(with_characters(line.substr(0, end)));
      if (end == none) break;
      line.remove_prefix(end + 1);
      if (in_tag_) act_on(std::exchange(tag_, ""));
      in_tag_ = !in_tag_;
    }
    (in_tag_ ? tag_ : row_) += ' ';
  }

  void act_on(const std::string& tag) {
    const std::string name = tag.substr(0, tag.find(' '));
    const auto is_one_of = [&](std::string_view names) { return names.find(' ' + name + ' ') != none; };
    if (is_one_of(" style script svg ")) hidden_ = true;
    if (is_one_of(" /style /script /svg ")) hidden_ = false;
    if (is_one_of(" td th ")) {
      const std::size_t digits = tag.find_first_of("123456789", tag.find("colspan"));
      span_ = digits == none ? 1 : span_from(tag.substr(digits));
    }
    if (is_one_of(" /td /th ")) row_.append(span_, cell_mark);
    if (name == "sup") row_ += '^';
    if (is_one_of(" tr /tr ") ||
        (row_.find(cell_mark) == none && is_one_of(" /li h1 h2 h3 /h1 /h2 /h3 /caption table ")))
      finish_row();
    gap_ = gap_ || name == "/table";
  }

  std::vector<SourceLine> lines_;
  std::size_t number_ = 0;
  bool gap_ = false;
  std::string row_;
  std::size_t row_line_ = 0;
  bool in_tabular_ = false;
  bool html_ = false;
  bool in_tag_ = false;
  bool hidden_ = false;
  std::string tag_;
  std::size_t span_ = 1;
};

}  // namespace

std::vector<SourceLine> source_lines(std::string_view text) {
  // The characters that draw boxes, and the long dash.
  std::vector<std::pair<std::string_view, std::string_view>> rules;
  for (const auto& [marks, plain] :
       {std::pair<std::string_view, const char*>{"│║┃", "|"}, {"─━═—", "-"}, {"┼├┤┌┐└┘┬┴", "+"}}) {
    for (std::size_t at = 0; at < marks.size(); at += 3) rules.emplace_back(marks.substr(at, 3), plain);
  }
  return LineReader().read(replaced(with_plain_characters(without_colours(text)), rules));
}

std::string without_markup(std::string_view text) {
  std::string shown;
  while (!text.empty()) {
    const char c = text.front();
    text.remove_prefix(1);
    if (c != '\\' || text.empty()) {
      shown += c == '~' ? " " : std::string_view("${}`").find(c) == none ? std::string(1, c) : "";
      continue;
    }
    const auto letters =
        static_cast<std::size_t>(std::find_if_not(text.begin(), text.end(), is_latin_letter) - text.begin());
    const std::string_view name = text.substr(0, std::max<std::size_t>(letters, 1));
    text.remove_prefix(name.size());
    if (letters > 0) {
      shown += shown_by_command(name, text);
    } else if (name.find_first_of(",;:!()") == none) {
      shown += name == "|" ? "‖" : name;
    }
  }
  shown = replaced(
      shown, {{"<sup>", "^"}, {"</sup>", ""}, {"<sub>", "_"}, {"</sub>", ""}, {"<br>", " "}, {":math:", ""}});
  if (shown.find('&') != none) shown = with_characters(shown);
  shown.erase(0, shown.find_first_not_of(" \t"));
  shown.erase(shown.find_last_not_of(" \t") + 1);
  // Bold, but not Fortran's asterisks for a number that did not fit.
  return shown.find_first_not_of('*') == none ? shown : replaced(shown, {{"**", ""}});
}

}  // namespace relaxcheck::detail
