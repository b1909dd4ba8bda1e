// Recursive descent. From loosest to tightest: comparisons, + -, * /, signs, ^ (to the right).
#include <algorithm>
#include <cctype>

#include "solver/detail/formula/builder.hpp"
#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {
namespace {

const Names<Operation> plain_functions{
    {"abs", Operation::abs}, {"sqrt", Operation::sqrt}, {"exp", Operation::exp},   {"log", Operation::log},
    {"sin", Operation::sin}, {"cos", Operation::cos},   {"tanh", Operation::tanh}, {"atan", Operation::atan}};

std::vector<std::string> function_names() {
  std::vector<std::string> names = plain_functions.all();
  names.insert(names.end(), {"tan", "sign", "min", "max", "if"});
  return names;
}

const std::vector<std::string> of_two_sides{"left", "right", "mean", "logmean", "jump"};

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }

class Parser {
 public:
  Parser(const std::string& text, const std::vector<std::string>& variables, const std::string& what,
         Dialect dialect)
      : text_(text), variables_(variables), what_(what), dialect_(dialect) {
    if (text.size() > longest_formula)
      throw InputError(what + " is longer than the limit of " + std::to_string(longest_formula) +
                       " characters");
  }

  Formula parse() {
    try {
      const std::size_t result = comparison();
      if (!at_end()) fail("expected an operator (a product needs its *)");
      return builder_.finish(result, text_);
    } catch (const std::domain_error& error) {
      position_ -= std::min<std::size_t>(position_, 1);
      fail(error.what());
    }
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    constexpr std::size_t context = 60;
    const std::size_t from = position_ - std::min(position_, context);
    throw InputError(what_ + ", column " + std::to_string(position_ + 1) + ": " + cause + "\n  " +
                     text_.substr(from, 2 * context) + "\n  " + std::string(position_ - from, ' ') + "^");
  }

  char peek(std::size_t ahead = 0) const {
    return position_ + ahead < text_.size() ? text_[position_ + ahead] : '\0';
  }

  bool at_end() {
    while (peek() == ' ' || peek() == '\t' || peek() == '\n' || peek() == '\r') ++position_;
    return position_ == text_.size();
  }

  bool take(std::string_view token) {
    if (at_end() || text_.compare(position_, token.size(), token) != 0) return false;
    position_ += token.size();
    return true;
  }

  std::size_t whole(long value) { return builder_.constant(Exact(value)); }

  std::size_t if_less(std::size_t a, std::size_t b, std::size_t yes, std::size_t no) {
    return builder_.apply(Operation::if_less, {a, b, yes, no});
  }

  std::size_t comparison() {
    const std::size_t left = sum();
    const bool less = take("<");
    if (!less && !take(">")) return left;
    const bool or_equal = take("=");
    const std::size_t right = sum();
    const auto [small, large] = less ? std::pair(left, right) : std::pair(right, left);
    const std::size_t zero = whole(0);
    const std::size_t one = whole(1);
    return or_equal ? if_less(large, small, zero, one) : if_less(small, large, one, zero);
  }

  std::size_t sum() {
    std::size_t left = product();
    for (bool plus = false; (plus = take("+")) || take("-");) {
      left = builder_.apply(plus ? Operation::add : Operation::subtract, {left, product()});
    }
    return left;
  }

  std::size_t product() {
    std::size_t left = factor();
    for (bool times = false; (times = take("*")) || take("/");) {
      const std::size_t right = factor();
      left = builder_.apply(times ? Operation::multiply : Operation::divide,
                            {left, times ? right : guarded(right)});
    }
    return left;
  }

  std::size_t guarded(std::size_t divisor) {
    if (dialect_ != Dialect::guarded || builder_.value_of(divisor) != nullptr) return divisor;
    for (const auto& [condition, taken_if_true] : branches_)
      divisor =
          call("if", {condition, taken_if_true ? divisor : whole(1), taken_if_true ? whole(1) : divisor});
    return divisor;
  }

  // Every recursion passes through here, so this is where nesting is counted.
  std::size_t factor() {
    if (depth_++ > deepest_nesting)
      fail("nested deeper than the limit of " + std::to_string(deepest_nesting));
    std::size_t result = 0;
    if (take("-")) {
      result = builder_.apply(Operation::negate, {factor()});
    } else if (take("+")) {
      result = factor();
    } else {
      result = atom();
      if (take("^") || take("**")) {
        const std::size_t exponent = factor();
        const Exact* const known = builder_.value_of(exponent);
        result = builder_.raise(known != nullptr && *known < 0 ? guarded(result) : result, exponent);
      }
    }
    --depth_;
    return result;
  }

  std::size_t atom() {
    if (take("(")) {
      const std::size_t inner = comparison();
      if (!take(")")) fail("expected )");
      return inner;
    }
    if (is_digit(peek()) || peek() == '.') return number();
    if (!is_letter(peek())) fail("expected a number, a name or (");
    return named();
  }

  std::size_t number() {
    const std::size_t start = position_;
    while (is_digit(peek()) || peek() == '.') ++position_;
    const std::size_t sign = peek(1) == '-' || peek(1) == '+' ? 1 : 0;
    if (std::string_view("eEdD").find(peek()) != std::string_view::npos && is_digit(peek(1 + sign))) {
      position_ += 1 + sign;
      while (is_digit(peek())) ++position_;
    }
    const std::optional<Exact> value = try_parse_number(text_.substr(start, position_ - start));
    if (!value) {
      position_ = start;
      fail("malformed number");
    }
    return builder_.constant(*value);
  }

  std::size_t named() {
    const std::size_t start = position_;
    while (is_letter(peek()) || is_digit(peek())) ++position_;
    const std::string typed = text_.substr(start, position_ - start);
    const std::string name = lower_case(typed);
    // Letter case matters only where it tells two variables apart.
    auto variable = std::find(variables_.begin(), variables_.end(), typed);
    if (variable == variables_.end())
      variable = std::find_if(variables_.begin(), variables_.end(),
                              [&](const std::string& known) { return lower_case(known) == name; });
    if (variable != variables_.end()) {
      const auto index = static_cast<std::size_t>(variable - variables_.begin());
      if (dialect_ != Dialect::two_point || index >= variables_of_a_side) return builder_.variable(index);
      if (side_) return builder_.variable(index + *side_ * variables_of_a_side);
      position_ = start;
      fail(typed + " belongs to a side, so it must stand inside one of " + joined(of_two_sides));
    }
    if (name == "pi") return builder_.apply(Operation::pi, {});
    std::vector<std::string> functions = function_names();
    functions.emplace_back("minmod");  // not reserved: a variable may have this name
    if (dialect_ == Dialect::face_flux) functions.emplace_back("f");
    if (dialect_ == Dialect::two_point)
      functions.insert(functions.end(), of_two_sides.begin(), of_two_sides.end());
    if (std::find(functions.begin(), functions.end(), name) == functions.end()) {
      position_ = start;
      const std::size_t repeated = dialect_ == Dialect::two_point ? variables_of_a_side : 0;
      fail("unknown name " + in_quotes(name) + "; it may use " +
           joined({variables_.begin() + static_cast<long>(repeated), variables_.end()}) +
           (variables_.empty() ? "" : ", ") + "pi and " + joined(functions));
    }
    const bool is_slope = name == "f" && take("'");
    if (!take("(")) fail("expected ( after " + name);
    if (std::ranges::count(of_two_sides, name) > 0) return across_the_face(name);
    std::vector<std::size_t> arguments{comparison()};
    while (take(",")) {
      if (name == "if") branches_.emplace_back(arguments[0], arguments.size() == 1);
      arguments.push_back(comparison());
      if (name == "if") branches_.pop_back();
    }
    if (!take(")")) fail("expected , or )");
    return call(is_slope ? "f'" : name, arguments);
  }

  // The argument is read once for each side.
  std::size_t across_the_face(const std::string& name) {
    if (side_) fail(name + " cannot stand inside another of " + joined(of_two_sides));
    const std::size_t start = position_;
    std::array<std::size_t, 2> values{};
    for (std::size_t side = 0; side < 2; ++side) {
      std::tie(position_, side_) = std::pair(start, side);
      values[side] = comparison();
    }
    side_.reset();
    if (!take(")")) fail("expected )");
    const auto [left, right] = values;
    if (name == "jump") return builder_.apply(Operation::subtract, {right, left});
    if (name == "logmean") return builder_.apply(Operation::log_mean, {left, right});
    if (name == "mean")
      return builder_.apply(Operation::divide, {builder_.apply(Operation::add, {left, right}), whole(2)});
    return name == "left" ? left : right;
  }

  std::size_t call(const std::string& name, const std::vector<std::size_t>& arguments) {
    std::size_t x = arguments.front();
    if (name == "min" || name == "max") {
      if (arguments.size() < 2) throw std::domain_error(name + " takes two or more arguments");
      for (std::size_t i = 1; i < arguments.size(); ++i) {
        x = builder_.apply(name == "min" ? Operation::min : Operation::max, {x, arguments[i]});
      }
      return x;
    }
    if (name == "minmod") {
      if (arguments.size() < 2) throw std::domain_error("minmod takes two or more arguments");
      return call("max", {call("min", arguments), call("min", {call("max", arguments), whole(0)})});
    }
    if (name == "if") {
      if (arguments.size() != 3) throw std::domain_error("if takes a condition and two values");
      const std::size_t zero = whole(0);
      return if_less(zero, builder_.apply(Operation::abs, {x}), arguments[1], arguments[2]);
    }
    if (arguments.size() != 1) throw std::domain_error(name + " takes one argument");
    if (name == "f") return builder_.apply(Operation::flux_call, {x});
    if (name == "f'") return builder_.apply(Operation::slope_call, {x});
    if (name == "tan") {
      return builder_.apply(Operation::divide,
                            {builder_.apply(Operation::sin, {x}), builder_.apply(Operation::cos, {x})});
    }
    if (name == "sign") {
      const std::size_t zero = whole(0);
      const std::size_t positive = if_less(zero, x, whole(1), zero);
      return if_less(x, zero, whole(-1), positive);
    }
    return builder_.apply(plain_functions.find(name, "function"), {x});
  }

  const std::string& text_;
  const std::vector<std::string>& variables_;
  const std::string& what_;
  Dialect dialect_;
  std::optional<std::size_t> side_;
  /// The conditions about the text in hand, and whether it is taken where each is true.
  std::vector<std::pair<std::size_t, bool>> branches_;
  ProgramBuilder builder_;
  std::size_t position_ = 0;
  std::size_t depth_ = 0;
};

}  // namespace

bool is_reserved_name(const std::string& name) {
  const std::vector<std::string> functions = function_names();
  return lower_case(name) == "pi" ||
         std::find(functions.begin(), functions.end(), lower_case(name)) != functions.end();
}

Formula parse_formula(const std::string& text, const std::vector<std::string>& variables,
                      const std::string& what, Dialect dialect) {
  return Parser(text, variables, what, dialect).parse();
}

}  // namespace relaxcheck::detail
