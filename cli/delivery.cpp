#include "cli/delivery.hpp"

#include <iostream>

#include "cli/console.hpp"
#include "properties/provenance.hpp"
#include "reports/files.hpp"
#include "reports/json.hpp"
#include "reports/writers/formats.hpp"
#include "reports/writers/text.hpp"
#include "solver/detail/names.hpp"

namespace relaxcheck::detail {

std::string format_from(const Options& options, const std::vector<std::string>& formats) {
  static const Names<std::string> aliases{
      {"md", "markdown"}, {"tex", "latex"}, {"terminal", "table"}, {"text", "table"}};
  const std::string typed = lower_case(options.text("format", formats.front()));
  std::string format = aliases.try_find(typed).value_or(typed);
  if (std::find(formats.begin(), formats.end(), format) == formats.end())
    reject_name(typed, "format", formats);
  return format;
}

std::string canonical_command(const Invocation& invocation) {
  std::vector<std::string> words{"relaxcheck", invocation.command};
  for (const std::string& argument : invocation.arguments) words.push_back(shell_word(argument));
  for (const auto& [key, value] : invocation.options.values()) {
    if (key == "out" || key == "format" || key == "threads" || key == "shard" || key == "baseline" ||
        key == "smt2")
      continue;
    const bool is_switch = key == "prove" || key == "at-least";
    if (!is_switch || value == "true") words.push_back("--" + key);
    if (!is_switch) words.push_back(shell_word(value));
  }
  return joined(words, " ");
}

Delivery::Delivery(const Invocation& invocation)
    : invocation_(invocation), format_(format_from(invocation.options, report_formats)) {
  if (invocation.options.has("out")) prepare_folder(invocation.options.text("out"));
}

Exit Delivery::deliver_new(Report report) const {
  report.kind = invocation_.command;
  report.provenance = provenance_of(canonical_command(invocation_));
  if (!invocation_.options.has("out") && report.kind != "replay" && !counterexamples_of(report).empty()) {
    try {
      write_counterexamples(report, ".");
      inform("counterexamples are saved in counterexamples/");
    } catch (const FileError& error) {
      warn(std::string("the counterexamples were not saved: ") + error.what() + "; give --out DIR");
    }
  }
  return deliver(report);
}

Exit Delivery::deliver(const Report& report) const {
  Report shown = report;
  const std::filesystem::path folder = invocation_.options.text("out");
  if (!folder.empty()) {
    write_report_files(report, folder);
    inform("the report is in " + (folder / "report.html").string());
    const auto locate = [&](std::optional<Counterexample>& counterexample) {
      if (counterexample && format_ == "table")
        counterexample->file = (folder / counterexample->file).string();
    };
    for (Result& result : shown.results) locate(result.counterexample);
    if (shown.threshold) locate(shown.threshold->counterexample);
  }
  std::string error;
  for (const Result& result : report.results) error = error.empty() ? result.error : error;
  for (const Experiment& experiment : report.experiments) error = error.empty() ? experiment.error : error;
  if (!error.empty()) inform("error: " + error);
  std::cout << render(shown, format_);
  return !error.empty() ? Exit::broke_down : report.pass ? Exit::passed : Exit::failed;
}

}  // namespace relaxcheck::detail
