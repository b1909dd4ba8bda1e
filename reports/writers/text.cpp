#include "reports/writers/text.hpp"
#include "reports/writers/grid_view.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace relaxcheck::detail {
namespace {

bool continues_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

// The length of the character that starts the text, or 0 if XML could not hold it.
std::size_t character_length(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  if (lead < 0x80) return (lead >= 0x20 && lead != 0x7F) || lead == '\n' || lead == '\t' ? 1 : 0;
  const std::size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  if (lead < 0xC2 || lead > 0xF4 || text.size() < length) return 0;
  std::uint32_t code = lead & (0x7FU >> length);
  for (const char byte : text.substr(1, length - 1)) {
    if (!continues_character(byte)) return 0;
    code = code << 6U | (static_cast<unsigned char>(byte) & 0x3FU);
  }
  constexpr std::array<std::uint32_t, 3> least{0xA0, 0x800, 0x10000};
  const bool excluded =
      (code >= 0xD800 && code <= 0xDFFF) || code == 0xFFFE || code == 0xFFFF || code > 0x10FFFF;
  return code < least.at(length - 2) || excluded ? 0 : length;
}

std::string gate_summary(const Report& report) {
  std::size_t failed = 0;
  std::map<Verdict, std::size_t> passed;
  std::size_t partial = 0;
  std::size_t known = 0;
  for (const Result& result : report.results)
    ++(!result.pass ? failed : result.partial ? partial : result.known ? known : passed[result.verdict]);
  std::vector<std::string> parts;
  for (const auto& [verdict, count] : passed) {
    const char* words = verdict == Verdict::holds     ? (count == 1 ? "holds" : "hold")
                        : verdict == Verdict::refuted ? "refuted as expected"
                        : verdict == Verdict::proved  ? "proved"
                                                      : "left to the merge";
    parts.push_back(fmt::format("{} {}", count, words));
  }
  if (known > 0) parts.push_back(fmt::format("{} failed in the baseline too", known));
  if (partial > 0) parts.push_back(fmt::format("{} proved in part", partial));
  const std::size_t all = report.results.size();
  if (failed > 0)
    return fmt::format("{} of {} result{} did not pass{}{}", failed, all, all == 1 ? "" : "s",
                       parts.empty() ? "" : "; ", fmt::join(parts, ", "));
  return fmt::format("{} result{}{}{}", all, all == 1 ? "" : "s", all == 0 ? "" : ": ",
                     fmt::join(parts, ", "));
}

std::string threshold_summary(const Threshold& threshold) {
  if (!threshold.proved_up_to.empty()) {
    return fmt::format("{} is proved up to a Courant number of {}{}", threshold.property,
                       threshold.proved_up_to,
                       threshold.refuted_at.empty() ? "" : ", and refuted at " + threshold.refuted_at);
  }
  if (!threshold.inconclusive_reason.empty()) {
    return fmt::format(
        "FAIL: {} is inconclusive, since {}{}", threshold.property, threshold.inconclusive_reason,
        threshold.fails_at ? fmt::format("; it fails at a Courant number of {}", *threshold.fails_at) : "");
  }
  if (!threshold.bracketed()) {
    return fmt::format(
        "FAIL: {} is inconclusive above a Courant number of {}: at {} it failed through round-off alone",
        threshold.property, threshold.holds_up_to.value_or(0), threshold.unconfirmed.front());
  }
  if (!threshold.fails_at) {
    return fmt::format("{} held at every Courant number tried, up to {}", threshold.property,
                       threshold.holds_up_to.value_or(0));
  }
  std::string summary = threshold.holds_up_to.value_or(0) == 0
                            ? fmt::format("{} fails even at the least Courant number tried, {}",
                                          threshold.property, *threshold.fails_at)
                            : fmt::format("{} holds up to a Courant number of {}, and fails at {}",
                                          threshold.property, *threshold.holds_up_to, *threshold.fails_at);
  if (threshold.failing.size() < 2) return summary;
  std::vector<std::string> bands;
  for (const auto& [from, to] : threshold.failing)
    bands.push_back(from == to ? fmt::format("{}", from) : fmt::format("{} to {}", from, to));
  return summary + fmt::format("; it fails in bands: {}", fmt::join(bands, ", "));
}

std::string input_text(const Counterexample& counterexample) {
  constexpr std::size_t longest = 16;
  const auto u = counterexample.data.find("u");
  if (u == counterexample.data.end() || u->second.size() > longest) return settings_text(counterexample);
  return fmt::format("u = ({})", fmt::join(u->second, ", "));
}

}  // namespace

std::string printable(std::string_view text) {
  std::string clean;
  while (!text.empty()) {
    const std::size_t length = character_length(text);
    clean += length == 0 ? "\xEF\xBF\xBD" : text.substr(0, length);
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return clean;
}

std::string escape_markup(std::string_view text) {
  std::string escaped;
  for (const char c : printable(text)) {
    switch (c) {
      case '&': escaped += "&amp;"; break;
      case '<': escaped += "&lt;"; break;
      case '>': escaped += "&gt;"; break;
      case '"': escaped += "&quot;"; break;
      case '\'': escaped += "&#39;"; break;
      default: escaped += c;
    }
  }
  return escaped;
}

std::string shell_word(const std::string& text) {
  const auto safe = [](unsigned char c) {
    return std::isalnum(c) != 0 ||
           std::string_view("-_.,/=:+").find(static_cast<char>(c)) != std::string_view::npos;
  };
  if (!text.empty() && std::all_of(text.begin(), text.end(), safe)) return text;
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? "'\\''" : std::string(1, c);
  return word + "'";
}

std::string file_stem(std::string_view text) {
  std::string stem;
  for (const char c : text.substr(0, 120)) {
    stem += std::isalnum(static_cast<unsigned char>(c)) != 0 || (c == '.' && !stem.empty()) ? c : '-';
  }
  return stem;
}

std::string plain_text(std::string_view text) {
  std::string plain(text);
  std::erase(plain, '$');
  return plain;
}

std::size_t display_width(std::string_view text) {
  return text.size() - static_cast<std::size_t>(std::count_if(text.begin(), text.end(), continues_character));
}

double approximate(const Number& number) {
  if (const double* value = std::get_if<double>(&number)) return *value;
  const char* text = std::get<std::string>(number).c_str();
  char* end = nullptr;
  long double value = std::strtold(text, &end);
  if (end != text && *end == '/') value /= std::strtold(end + 1, &end);
  return end == text || *end != '\0' ? std::nan("") : static_cast<double>(value);
}

std::string span_text(const Measured& span) {
  const std::string least = fmt::format("{:#.3g}", span.least);
  const std::string most = fmt::format("{:#.3g}", span.most);
  return least == most ? least : least + " to " + most;
}

std::string margin_text(const std::optional<double>& margin) {
  if (!margin) return "-";
  if (*margin <= -1e300) return "not finite";  // as some stored reports have it
  return *margin == 0 ? "0" : fmt::format("{:.1e}", *margin);
}

std::string shortened(const std::string& number, int digits) {
  constexpr std::size_t readable = 25;
  const bool fraction = number.find('/') != std::string::npos;
  if (number.size() <= (fraction ? readable : static_cast<std::size_t>(digits) + 4)) return number;
  return fmt::format("≈{:.{}g}", approximate(number), digits);
}

std::string verdict_text(const Result& result) {
  return name_of(result.verdict) + (result.partial ? " in part" : "");
}

std::string headline(const Report& report) {
  if (!report.error.empty()) return "FAIL: " + report.error.substr(0, report.error.find('\n'));
  if (const auto& threshold = report.threshold) {
    const bool unproved =
        !threshold->proof.empty() && threshold->proved_up_to.empty() && threshold->bracketed();
    return (unproved ? "FAIL: nothing is proved; in the search, " : "") + threshold_summary(*threshold);
  }
  std::string summary = gate_summary(report);
  std::size_t failed = 0;
  if (report.analysis) {
    if (report.analysis->checks.empty()) return "No verdict was asked for; --expect-order gives one";
    summary = report.analysis->checks.front().reason;
  } else if (report.convergence) {
    const std::size_t checks = report.convergence->checks().size();
    for (const auto& [label, check] : report.convergence->checks()) failed += check.pass ? 0 : 1;
    if (checks == 0) return "No verdict was asked for; --expect-order gives one";
    summary = fmt::format("{} of {} observed order{} {}as expected", failed > 0 ? failed : checks, checks,
                          checks == 1 ? "" : "s", failed > 0 ? "NOT " : "");
  } else if (!report.experiments.empty()) {
    for (const Experiment& experiment : report.experiments) failed += experiment.pass ? 0 : 1;
    const std::size_t all = report.experiments.size();
    summary = fmt::format("{} of {} experiments {} their reference", failed > 0 ? failed : all, all,
                          failed > 0 ? "miss" : "match");
  }
  if (!report.complete) return "FAIL: incomplete, since the run was interrupted; " + summary;
  if (!report.regression.empty()) return "FAIL: " + report.regression + "; " + summary;
  if (report.shard) {
    return fmt::format("{}: shard {} of {}, which only `merge` makes a verdict of; {}",
                       report.pass ? "PARTIAL" : "FAIL", report.shard->index, report.shard->count, summary);
  }
  return (report.pass ? "PASS: " : "FAIL: ") + summary;
}

std::string trouble(const Result& result) {
  if (result.verdict == Verdict::error) return "error: " + result.error;
  if (result.verdict == Verdict::inconclusive) return "inconclusive: " + result.note;
  if (result.counterexample)
    return "refuted: " + violation_text(*result.counterexample) +
           (result.note.empty() ? "" : " (" + result.note + ")");
  if (result.verdict == result.expected) return result.note;
  return fmt::format("expected {}, but no violation was found in {} cases", name_of(result.expected),
                     result.tally.cases);
}

std::vector<std::string> diagnosis_lines(const Report& report) {
  std::vector<std::string> lines;
  for (const Result& result : report.results) {
    if (!result.diagnosis) continue;
    const std::string line = result.id + ' ' + result.diagnosis->text;
    if (std::ranges::count(lines, line) == 0) lines.push_back(line);
  }
  return lines;
}

std::string violation_text(const Counterexample& counterexample) {
  if (counterexample.value.empty()) return counterexample.quantity;
  if (!counterexample.finite() && is_on_a_grid(counterexample))
    return "result is not finite" +
           (counterexample.cell ? "; see cell " + cell_text(counterexample, *counterexample.cell) : "");
  if (!counterexample.finite()) return "result is not finite, for " + input_text(counterexample);
  // Against a bound of zero, the value is itself the miss.
  const bool from_zero = approximate(counterexample.bound) == 0;
  return fmt::format(
      "{} is {}, but should be at {} {}{}{}", counterexample.quantity,
      shortened(counterexample.value, from_zero ? 3 : 8), counterexample.lower_bound ? "least" : "most",
      shortened(counterexample.bound), from_zero ? "" : ", a miss of " + shortened(counterexample.excess, 3),
      counterexample.cell ? "; see cell " + cell_text(counterexample, *counterexample.cell) : "");
}

std::string arithmetic_of(const Counterexample& counterexample) {
  const std::string& precision = counterexample.confirmed_in;
  return precision == "high" ? "50 digits" : precision == "exact" ? "exact fractions" : precision;
}

std::string settings_text(const Counterexample& counterexample) {
  std::vector<std::string> parts;
  // On a grid the line is long enough without how the solver was spoken to.
  const std::set<std::string> of_the_solver{"min-cells",  "notation", "protocol",
                                            "resolution", "unit",     "recorded-resolution"};
  // A file has a law's first parameter under one key, whatever the law.
  const auto law = counterexample.settings.find("law");
  const std::string parameter = law == counterexample.settings.end() ? "gamma"
                                : law->second == "shallow-water"     ? "gravity"
                                : law->second == "isothermal"        ? "sound-speed"
                                                                     : "gamma";
  for (const auto& [key, value] : counterexample.settings) {
    if (counterexample.shape.empty() || !of_the_solver.contains(key))
      parts.push_back((key == "parameter" ? parameter : key) + " = " + value);
  }
  constexpr std::size_t short_list = 6;
  for (const auto& [key, values] : counterexample.data) {
    if ((key != "u" || counterexample.data.size() > 1) && key != "primitive" && values.size() <= short_list)
      parts.push_back(fmt::format("{} = ({})", key, fmt::join(values, ", ")));
  }
  return fmt::format("{}", fmt::join(parts, "; "));
}

}  // namespace relaxcheck::detail
