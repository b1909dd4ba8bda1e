#include "verification/outside_solver.hpp"

#include <charconv>

#include "solver/detail/names.hpp"

namespace relaxcheck::detail {
namespace {

constexpr std::string_view white_space = " \t\r\n\f\v";
constexpr std::size_t double_digits = 16;
constexpr std::size_t single_digits = 6;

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

std::string abridged(const std::string& text) {
  constexpr std::size_t longest = 600;
  return text.size() <= longest ? text : text.substr(0, longest) + " ...";
}

}  // namespace

OutsideSolver::OutsideSolver(const std::string& command, double timeout_seconds,
                             std::optional<std::size_t> digits)
    : command_(command), timeout_seconds_(timeout_seconds), child_(command) {
  if (digits) {
    digits_ = std::min(*digits, double_digits);
  } else {
    measure_digits();
  }
}

// The data have no short decimals, and lie between 0.1 and 1, where digits and decimals are the same count.
void OutsideSolver::measure_digits() {
  constexpr int cells = 16;
  std::vector<double> u(cells);
  for (int j = 0; j < cells; ++j) u[static_cast<std::size_t>(j)] = 0.5 + std::sin(1.0 + j) / 3;
  bool single = true;
  for (const std::string& word : exchange(u, 1.0 / cells, 1.0 / (cells * 97))) {
    const double value = read_answer(word).value_or(0);
    const std::size_t digits = significant_digits(word);
    digits_ = std::max(digits_, digits);
    const double unit = std::pow(10.0, -static_cast<double>(std::min(digits, double_digits)));
    single = single && std::abs(static_cast<float>(value) - value) <= 0.51 * unit;
  }
  digits_source_ = "as it prints";
  if (digits_ == 0 || digits_ > double_digits) digits_ = double_digits;
  if (single && digits_ >= 8) {  // with fewer, any number is that near a float
    digits_ = single_digits;
    digits_source_ = "since its answers are single-precision numbers";
  }
}

std::string OutsideSolver::resolution_note() const {
  return "The solver's answers are taken to have " + std::to_string(digits_) + " significant digits, " +
         digits_source_ + ": a resolution of " + brief(resolution()) +
         " for each value, times the size of the data if that is above 1.";
}

void OutsideSolver::fail(const std::string& cause) {
  const std::string ending = child_.stop();
  const std::string errors(trimmed(child_.errors()));
  failure_ = "the solver " + in_quotes(command_) + " " + cause + ending +
             "\n  its input: " + abridged(std::string(trimmed(request_))) +
             "\n  its stderr: " + (errors.empty() ? "(empty)" : errors);
  throw Breakdown(failure_);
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
  std::vector<double> next;
  for (const std::string& word : exchange(u, dx, dt)) next.push_back(read_answer(word).value_or(0));
  return next;
}

}  // namespace relaxcheck::detail
