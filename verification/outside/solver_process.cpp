#include "verification/outside/solver_process.hpp"

#include <sstream>
#include <utility>

#include "solver/detail/text/names.hpp"
#include "verification/outside/printed_numbers.hpp"

namespace relaxcheck::detail {

namespace {

constexpr std::size_t longest_word = 1000;

// Answers have millions of characters, and find_first_of calls memchr for each.
std::size_t next_place(const std::string& text, std::size_t from, bool of_space) {
  for (; from < text.size(); ++from) {
    if ((text[from] == ' ' || (text[from] >= '\t' && text[from] <= '\r')) == of_space) return from;
  }
  return std::string::npos;
}

std::string abridged(const std::string& text) {
  constexpr std::size_t longest = 600;
  return text.size() <= longest ? text : text.substr(0, longest) + " ...";
}

}  // namespace

// The message of an exception or a stop. A backtrace is passed over, since its addresses differ from run to
// run.
std::string last_words(const std::string& errors) {
  std::istringstream lines(errors);
  std::string last;
  for (std::string line; std::getline(lines, line);) {
    if (!line.empty() && std::isalpha(static_cast<unsigned char>(line.front())) != 0 &&
        lower_case(line).find("backtrace") == std::string::npos)
      last = line;
  }
  return last.empty() ? "" : ", and its stderr ends with " + in_quotes(trimmed(last));
}

std::string SolverProcess::stderr_text() const {
  const std::string errors(trimmed(child_.errors()));
  return "\n  its stderr: " + (errors.empty() ? "(empty)" : errors);
}

void SolverProcess::fail(const std::string& cause) {
  const std::string ending = child_.stop().value_or("");
  const std::string whole = cause + (ending.empty() ? "" : " (" + ending + ")");
  if (may_stop_) throw SolverStopped("solver " + whole + last_words(child_.errors()));
  throw Breakdown("the solver " + in_quotes(command_) + " " + whole +
                  "\n  its input: " + abridged(std::string(trimmed(request_))) + stderr_text());
}

bool SolverProcess::finish() {
  const std::optional<std::string> ending = child_.stop(timeout_seconds_);
  if (!ending || ending->empty()) return ending.has_value();
  throw Breakdown("the solver " + in_quotes(command_) + " answered every request, and then failed (" +
                  *ending + "); at the end of its input it must exit with 0" + stderr_text());
}

void SolverProcess::wait_for_output(const std::string& progress) {
  const ChildProcess::Event event = child_.wait();
  if (event == ChildProcess::Event::closed) fail("ended after printing " + progress);
  if (event == ChildProcess::Event::timeout) {
    fail("printed " + progress + " within the time limit of " + brief(std::max(timeout_seconds_, seconds_)) +
         " s" +
         (may_stop_ ? "" : "; it may hang, print too few, or not flush its output after a final newline"));
  }
}

// The rest of the line.
std::string SolverProcess::read_reason() {
  std::string& output = child_.output();
  while (output.find('\n') == std::string::npos && output.size() <= longest_word)
    wait_for_output("only a part of a reason");
  if (output.find('\n') > longest_word)
    fail("printed a reason of more than " + std::to_string(longest_word) + " bytes");
  return std::string(trimmed(output.substr(0, output.find('\n'))));
}

Columns<double> SolverProcess::exchange(const Request<double>& request, Protocol protocol, double seconds,
                                        std::vector<std::string>* words) {
  const std::size_t cells = request.shape.count();
  const std::size_t count = cells * request.fields.size();
  request_ = encoded(request, protocol);
  may_stop_ = request.may_stop;
  seconds_ = seconds;
  child_.send(request_, seconds);
  Columns<double> fields(request.fields.size(), std::vector<double>(cells));
  if (words != nullptr) words->clear();
  std::size_t read = 0;
  std::string& output = child_.output();
  while (true) {
    std::size_t start = 0;
    while ((start = next_place(output, start, false)) != std::string::npos) {
      const std::size_t end = next_place(output, start, true);
      if (end == std::string::npos && output.size() - start <= longest_word) break;
      const std::string_view word = std::string_view(output).substr(start, end - start);
      if (read == 0 && (word == "refuse" || word == "error")) {
        const bool refuses = word == "refuse";
        output.erase(0, end);
        const std::string reason = read_reason();
        if (!refuses) fail("reported an error: " + reason);
        if (trimmed(std::exchange(output, "")) != reason) fail("printed more after it had refused a request");
        throw CaseDeclined(reason);
      }
      const std::optional<double> value = end == std::string::npos ? std::nullopt : read_answer(word);
      if (!value) fail("printed " + in_quotes(word) + ", which is not a number");
      if (read < count) fields[read / cells][read % cells] = *value;
      if (words != nullptr) words->emplace_back(word);
      ++read;
      start = end;
    }
    output.erase(0, start);
    if (read > count || (read == count && !output.empty())) {
      may_stop_ = false;  // it is out of step with the requests, so its other answers are in doubt too
      fail("printed more than the " + std::to_string(count) + " numbers asked for");
    }
    if (read == count) return fields;
    wait_for_output(std::to_string(read) + " of the " + std::to_string(count) + " numbers");
  }
}

}  // namespace relaxcheck::detail
