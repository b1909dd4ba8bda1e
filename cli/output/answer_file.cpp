#include "cli/output/answer_file.hpp"

#include "properties/engine/recording.hpp"
#include "reports/files.hpp"
#include "reports/json.hpp"

namespace relaxcheck::detail {

Checklist with_recorded_cases(const Checklist& checklist, const Options& options) {
  options.refuse_both(setting::record, setting::against);
  if (options.has(setting::rtol) && !options.has(setting::against))
    throw InputError("--rtol goes with --against");
  if (!options.has(setting::record) && !options.has(setting::against)) return checklist;
  CheckSpec spec = checklist.spec();
  if (spec.traits.relaxing) throw InputError("the answers of a --relaxing solver cannot be recorded");
  if (options.has(setting::against)) {
    const std::string path = options.text(setting::against);
    spec.recorded_cases = cases_of(read_answer_record(path), path, spec, options.find(setting::rtol));
    return Checklist(spec);
  }
  const std::filesystem::path path = std::filesystem::absolute(options.text(setting::record));
  if (std::filesystem::is_directory(path))
    throw InputError("--record takes a file, and " + path.string() + " is a folder");
  prepare_folder(path.parent_path());
  spec.recorded_cases = requests_to_record(spec);
  return Checklist(spec);
}

void write_answer_file(const Options& options, const Checklist& checklist, const SchemeUnderTest& tested,
                       Report& report) {
  if (!options.has(setting::record)) return;
  const std::string path = options.text(setting::record);
  const auto result = std::ranges::find(report.results, "recorded-answers", &Result::id);
  if (!report.complete || result == report.results.end() || result->verdict != Verdict::holds) {
    const std::string cause = path + " was not written, since recorded-answers does not hold";
    if (report.pass) throw Breakdown(cause);
    return report.notes.push_back(cause + '.');
  }
  const AnswerRecord record = record_answers(checklist.spec(), tested);
  const std::filesystem::path file = std::filesystem::absolute(path);
  clear_drafts(
      file.parent_path(), [&](const std::string& name) { return name == file.filename(); }, false);
  if (const std::string start = start_of(file, 200);
      !start.empty() && start.find("\"answers\"") == std::string::npos)
    report.notes.push_back(path + " was no record of answers, and is now " + set_aside(path).string() + '.');
  write_file(path, to_json_text(record));
  report.notes.push_back("The answers to " + std::to_string(record.requests.size()) + " requests are in " +
                         path + ". For recorded-answers, each was asked twice.");
}

}  // namespace relaxcheck::detail
