// The claims write mathematics in Unicode, with _ and ^ for scripts and braces for groups.
#include "reports/writers/formats.hpp"
#include "reports/writers/text.hpp"

namespace relaxcheck::detail {
namespace {

class MathReader {
 public:
  explicit MathReader(std::string_view text) : rest_(text) {}

  std::string row(std::size_t depth = 0) {
    std::string markup;
    while (skip_spaces(), !rest_.empty()) {
      if (depth > 0 && take('}')) break;
      std::string base = atom(depth);
      const std::string below = take('_') ? atom(depth) : "";
      const std::string above = take('^') ? atom(depth) : "";
      if (!below.empty() || !above.empty()) {
        base = element(above.empty()   ? "msub"
                       : below.empty() ? "msup"
                                       : "msubsup",
                       base.append(below).append(above));
      }
      markup += base;
    }
    return element("mrow", markup);
  }

 private:
  static constexpr std::size_t deepest = 16;

  static std::string element(const std::string& name, const std::string& content,
                             const char* attributes = "") {
    return '<' + name + attributes + '>' + content + "</" + name + '>';
  }

  void skip_spaces() {
    while (take(' ')) {
    }
  }

  bool take(char c) {
    if (!rest_.starts_with(c)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  std::string take_bytes(std::size_t count) {
    const std::string_view token = rest_.substr(0, count);
    rest_.remove_prefix(token.size());
    return escape_markup(token);
  }

  std::string atom(std::size_t depth) {
    if (rest_.empty()) return "<mrow></mrow>";
    if (depth < deepest && take('{')) return row(depth + 1);
    if (depth < deepest && rest_.starts_with("√")) {
      take_bytes(std::string_view("√").size());
      return element("msqrt", atom(depth + 1));
    }
    if (std::isdigit(static_cast<unsigned char>(rest_.front())) != 0) {
      return element("mn", take_bytes(rest_.find_first_not_of("0123456789.")));
    }
    for (const std::string_view word : {"TV", "sup", "min", "max", "sign"}) {
      if (rest_.starts_with(word))
        return element("mo", take_bytes(word.size()), R"( lspace="0.15em" rspace="0.1em")");
    }
    const char lead = rest_.front();
    std::size_t length = 1;
    while (length < rest_.size() && display_width(rest_.substr(0, length + 1)) == 1) ++length;
    const bool greek = lead == '\xCE' || lead == '\xCF';
    if (greek || std::isalpha(static_cast<unsigned char>(lead)) != 0)
      return element("mi", take_bytes(length));
    const std::string symbol = take_bytes(length);
    const bool tight = std::string_view("()[]|/′″‖").find(symbol) != std::string_view::npos;
    return element("mo", symbol, tight ? R"( stretchy="false" lspace="0" rspace="0")" : "");
  }

  std::string_view rest_;
};

}  // namespace

std::string with_mathml(const std::string& text) {
  std::string html;
  std::string_view rest = text;
  for (bool math = false; !rest.empty(); math = !math) {
    const std::string_view part = rest.substr(0, rest.find('$'));
    html += math ? "<math>" + MathReader(part).row() + "</math>" : escape_markup(part);
    rest.remove_prefix(std::min(rest.size(), part.size() + 1));
  }
  return html;
}

}  // namespace relaxcheck::detail
