#include "verification/outside/outside_solver.hpp"

#include "solver/detail/text/names.hpp"
#include "verification/measures.hpp"

namespace relaxcheck::detail {
namespace {

constexpr std::string_view white_space = " \t\r\n\f\v";
constexpr std::size_t double_digits = 16;
constexpr std::size_t single_digits = 6;
constexpr std::size_t fewest_useful_digits = 5;

std::optional<double> read_answer(std::string word) {
  // Fortran writes 1.0D-03, and 1.0-100 for an exponent of three digits.
  std::replace_if(
      word.begin(), word.end(), [](char c) { return c == 'D' || c == 'd'; }, 'e');
  const std::size_t sign = word.find_last_of("+-");
  if (sign != std::string::npos && sign > 1 && sign + 4 == word.size() && std::isdigit(word[sign - 1]) != 0)
    word.insert(sign, "e");
  char* end = nullptr;
  const double value = std::strtod(word.c_str(), &end);
  return end == word.c_str() + word.size() ? std::optional(value) : std::nullopt;
}

std::size_t significant_digits(const std::string& word) {
  std::size_t count = 0;
  for (const char c : word.substr(0, word.find_first_of("eEdD"))) {
    if ((c >= '1' && c <= '9') || (c == '0' && count > 0)) ++count;
  }
  return count;
}

std::vector<double> values_of(const std::vector<std::string>& words) {
  std::vector<double> values;
  for (const std::string& word : words) values.push_back(read_answer(word).value_or(0));
  return values;
}

std::string abridged(const std::string& text) {
  constexpr std::size_t longest = 600;
  return text.size() <= longest ? text : text.substr(0, longest) + " ...";
}

}  // namespace

OutsideSolver::OutsideSolver(const std::string& command, double timeout_seconds,
                             std::optional<std::size_t> digits)
    : command_(command), timeout_seconds_(timeout_seconds), child_(command), digits_(digits) {}

void OutsideSolver::calibrate(const Exact& low, const Exact& high, const Exact& speed) {
  constexpr int cells = 16;
  std::vector<double> u;  // with no short decimals
  for (int j = 0; j < cells; ++j)
    u.push_back(checked_double(low + (high - low) * to_exact(0.5 + std::sin(1.0 + j) / 3)));
  const double dt = checked_double(1 / (speed * cells * 97));
  const std::vector<std::string> words = exchange(u, 1.0 / cells, dt);
  if (!digits_) measure_digits(words);
  digits_ = std::min(digits_.value_or(double_digits), double_digits);
  printing_ = {power_of(10, 1 - static_cast<long>(*digits_)), maximum(magnitude(low), magnitude(high))};
  const double change = largest_difference(values_of(words), step(u, 1.0 / cells, dt));
  repeats_itself_ = !(change > printing_.allowance(to_double(printing_.unit), 2));
}

void OutsideSolver::measure_digits(const std::vector<std::string>& words) {
  std::size_t most = 0;
  bool single = true;
  for (const std::string& word : words) {
    const double value = read_answer(word).value_or(0);
    const std::size_t digits = std::min(significant_digits(word), double_digits);
    most = std::max(most, digits);
    if (digits == 0) continue;
    const double unit =
        std::pow(10.0, std::floor(std::log10(std::abs(value))) + 1 - static_cast<double>(digits));
    single = single && std::abs(static_cast<float>(value) - value) <= 0.51 * unit;
  }
  digits_source_ = "as it prints";
  // Zeros say nothing of the digits, unless they are data too small for a fixed number of decimals.
  const bool too_small =
      words.front().ends_with("00") && words.front().find_first_of("eEdD") == std::string::npos;
  digits_ = most > 0 || too_small ? most : double_digits;
  if (single && most >= 8) {  // with fewer, any number is that near a float
    digits_ = single_digits;
    digits_source_ = "since its answers are single-precision numbers";
  }
}

std::string OutsideSolver::resolution_note() const {
  return "The solver's answers are taken to have " + std::to_string(digits_.value_or(0)) +
         " significant digits, " + digits_source_ + ": a resolution of " + brief(printing_.resolution) +
         " for each value, times the size of the data.";
}

std::string OutsideSolver::doubt() const {
  if (!repeats_itself_) return "the solver gave two different answers to the same request";
  // The allowance for so few digits would hide most faults.
  if (digits_ >= fewest_useful_digits) return "";
  return "the solver prints too few digits to tell; it needs " + std::to_string(fewest_useful_digits) +
         " or more";
}

std::string OutsideSolver::stderr_text() const {
  const std::string errors(trimmed(child_.errors()));
  return "\n  its stderr: " + (errors.empty() ? "(empty)" : errors);
}

void OutsideSolver::fail(const std::string& cause) {
  const std::string ending = child_.stop().value_or("");
  failure_ = "the solver " + in_quotes(command_) + " " + cause + (ending.empty() ? "" : " (" + ending + ")") +
             "\n  its input: " + abridged(std::string(trimmed(request_))) + stderr_text();
  throw Breakdown(failure_);
}

std::optional<std::string> OutsideSolver::finish() {
  if (!failure_.empty()) return std::nullopt;
  const std::optional<std::string> ending = child_.stop(timeout_seconds_);
  if (!ending)
    return "The solver did not end when its input did, so it was killed, and its exit status is unknown.";
  if (ending->empty()) return std::nullopt;
  throw Breakdown("the solver " + in_quotes(command_) + " answered every request, and then failed (" +
                  *ending + "); at the end of its input it must exit with 0" + stderr_text());
}

std::vector<std::string> OutsideSolver::exchange(const std::vector<double>& u, double dx, double dt) {
  constexpr std::size_t longest_word = 1000;
  if (!failure_.empty()) throw Breakdown(failure_);
  request_ = std::to_string(u.size()) + ' ' + to_text(dx) + ' ' + to_text(dt);
  for (const double value : u) request_ += ' ' + to_text(value);
  request_ += '\n';
  child_.send(request_, timeout_seconds_);
  std::vector<std::string> words;
  std::string& output = child_.output();
  while (true) {
    std::size_t start = 0;
    while ((start = output.find_first_not_of(white_space, start)) != std::string::npos) {
      const std::size_t end = output.find_first_of(white_space, start);
      if (end == std::string::npos && output.size() - start <= longest_word) break;
      words.push_back(output.substr(start, end - start));
      if (end == std::string::npos || !read_answer(words.back()))
        fail("printed " + in_quotes(words.back()) + ", which is not a number");
      start = end;
    }
    output.erase(0, start);
    const std::string count =
        std::to_string(words.size()) + " of the " + std::to_string(u.size()) + " numbers";
    if (words.size() > u.size() || (words.size() == u.size() && !output.empty())) {
      fail("printed more than the " + std::to_string(u.size()) + " numbers asked for");
    }
    if (words.size() == u.size()) return words;
    const ChildProcess::Event event = child_.wait();
    if (event == ChildProcess::Event::closed) fail("ended after printing " + count);
    if (event == ChildProcess::Event::timeout) {
      fail("printed " + count + " within the time limit of " + brief(timeout_seconds_) +
           " s; it may hang, print too few, or not flush its output after a final newline");
    }
  }
}

std::vector<double> OutsideSolver::step(const std::vector<double>& u, double dx, double dt) {
  return values_of(exchange(u, dx, dt));
}

}  // namespace relaxcheck::detail
