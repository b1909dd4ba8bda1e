#include "cli/output/delivery.hpp"

#include <iostream>
#include <sstream>

#include "cli/output/console.hpp"
#include "cli/output/report_folder.hpp"
#include "cli/ranks/ranks.hpp"
#include "properties/provenance.hpp"
#include "reports/files.hpp"
#include "reports/json.hpp"
#include "reports/writers/formats.hpp"
#include "reports/writers/report_files.hpp"
#include "reports/writers/text.hpp"
#include "solver/detail/text/names.hpp"
#include "verification/interruption.hpp"

namespace relaxcheck::detail {
namespace {

void for_each_counterexample(Report& report, const std::function<void(Counterexample&)>& change) {
  for (Result& result : report.results) {
    if (result.counterexample) change(*result.counterexample);
  }
  if (report.threshold && report.threshold->counterexample) change(*report.threshold->counterexample);
}

// Those that can change a result.
Options essential(const Options& given) {
  Options options = given;
  for (const Declaration& incidental : std::initializer_list<Declaration>{
           setting::out, setting::format, setting::threads, setting::jobs, setting::shard, setting::baseline,
           setting::smt2, setting::fail_fast, setting::checkpoint, setting::checkpoint_every,
           setting::restart, setting::verbose, setting::show, setting::title, setting::labels,
           setting::x_label, setting::y_label})
    options.erase(incidental);
  if (options.has(setting::fail_on_regression)) options.set(setting::baseline, given.peek(setting::baseline));
  return options;
}

// Each flag is read only if something that is written shows it.
Presentation presentation_from(const Options& options, const Report& report, const std::string& format) {
  const bool in_folder = options.has(setting::out);
  const bool of_tables = report.convergence || report.analysis;
  const bool as_figure = format == "svg" || format == "pgfplots";
  const bool as_document = format == "table" || format == "markdown" || format == "latex" || format == "html";
  const bool draws = (in_folder || as_figure || (format == "html" && of_tables)) &&
                     (options.has(setting::x_label) || options.has(setting::y_label)) &&
                     !figures_of(report).empty();
  Presentation presentation{
      .verbose = options.get(setting::verbose, format == "table" && is_summarised(report)),
      .columns = options.get(setting::show, of_tables && (in_folder || as_document)),
      .title = options.get(setting::title, in_folder || as_document || as_figure),
      .x_label = options.get(setting::x_label, draws),
      .y_label = options.get(setting::y_label, draws)};
  if (!of_tables) presentation.columns.clear();
  if (!options.has(setting::labels)) return presentation;
  std::istringstream labels(
      options.get(setting::labels, in_folder || as_document || as_figure || format == "csv"));
  for (std::string label; std::getline(labels, label, ';');) presentation.labels.emplace_back(trimmed(label));
  return presentation;
}

}  // namespace

std::string format_from(const Options& options, const std::vector<std::string>& formats) {
  static const Names<std::string> aliases{
      {"md", "markdown"}, {"tex", "latex"}, {"terminal", "table"}, {"text", "table"}};
  const std::string typed = lower_case(options.find(setting::format).value_or(formats.front()));
  std::string format = aliases.try_find(typed).value_or(typed);
  if (std::find(formats.begin(), formats.end(), format) == formats.end())
    reject_name(typed, "format", formats);
  return format;
}

std::string canonical_command(const Invocation& invocation) {
  std::vector<std::string> words{"relaxcheck", invocation.command};
  for (const std::string& argument : invocation.arguments) words.push_back(shell_word(argument));
  const Options options = essential(invocation.options);
  for (const auto& [key, value] : options.values()) {
    const bool is_switch = invocation.switches.contains(key);
    if (!is_switch || value == "true") words.push_back("--" + key);
    if (!is_switch) words.push_back(shell_word(value));
  }
  return joined(words, " ");
}

void warn_of_unread(const Options& options) {
  for (const std::string& name : options.unread()) warn(without_effect(name));
}

std::pair<std::string, Exit> current_failure() {
  try {
    throw;
  } catch (const std::invalid_argument& error) {
    return {error.what(), Exit::bad_input};
  } catch (const std::overflow_error&) {
    return {"a formula or a state divides by zero, which has no value in exact fractions", Exit::bad_input};
  } catch (const std::bad_alloc&) {
    return {"the memory ran out; use fewer cells or cases", Exit::broke_down};
  } catch (const Interruption& error) {
    return {error.what(), Exit::failed};
  } catch (const std::exception& error) {
    return {error.what(), Exit::broke_down};
  }
}

Delivery::Delivery(const Invocation& invocation)
    : invocation_(invocation), format_(format_from(invocation.options, report_formats)) {
  if (invocation.options.has(setting::out) && leads(program_communicator()))
    prepare_folder(invocation.options.text(setting::out));
}

void Delivery::begin() const { invocation_.folder->begin(); }

Exit Delivery::deliver_new(const std::function<Report()>& work) const {
  Report report = [&] {
    const Ticker ticker(invocation_.command);
    return work();
  }();
  wait_for_all(program_communicator());
  if (!leads(program_communicator())) return Exit::passed;
  report.kind = invocation_.command;
  report.provenance = provenance_of(canonical_command(invocation_));
  for (const std::string& name : essential(invocation_.options).unread())
    report.notes.push_back(without_effect(name) + '.');
  if (!invocation_.options.has(setting::out) && report.kind != "replay" &&
      !counterexamples_of(report).empty()) {
    try {
      write_counterexamples(report, ".");
      inform("counterexamples are saved in counterexamples/");
    } catch (const FileError& error) {
      warn(std::string("the counterexamples were not saved: ") + error.what() + "; give --out DIR");
      for_each_counterexample(report, [](Counterexample& counterexample) { counterexample.file.clear(); });
    }
  }
  return deliver(report);
}

Exit Delivery::deliver(const Report& report) const {
  Report shown = report;
  const std::filesystem::path folder = invocation_.options.text(setting::out);
  const Presentation presentation = presentation_from(invocation_.options, report, format_);
  if (!folder.empty()) {
    // A choice that fits nothing must not cost the run its report.
    try {
      if (!presentation.columns.empty() || !presentation.labels.empty())
        render(report, "markdown", presentation);
    } catch (const FileError&) {
      invocation_.folder->write(report, {});
      throw;
    }
    invocation_.folder->write(report, presentation);
    inform("the report is in " + (folder / "report.html").string());
  }
  // The table says where a counterexample was saved, which these commands do only in a folder.
  const bool saved = !folder.empty() || (invocation_.command != "replay" && invocation_.command != "report" &&
                                         invocation_.command != "merge");
  for_each_counterexample(shown, [&](Counterexample& counterexample) {
    if (format_ == "table" && !counterexample.file.empty())
      counterexample.file = saved ? (folder / counterexample.file).string() : "";
  });
  if (const std::string error = first_error(report); !error.empty()) inform("error: " + error);
  std::cout << render(shown, format_, presentation);
  return static_cast<Exit>(exit_status(report));
}

}  // namespace relaxcheck::detail
