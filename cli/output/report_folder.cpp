#include "cli/output/report_folder.hpp"

#include "cli/output/console.hpp"
#include "cli/output/delivery.hpp"
#include "cli/ranks/ranks.hpp"
#include "properties/provenance.hpp"
#include "reports/files.hpp"
#include "reports/writers/report_files.hpp"

namespace relaxcheck::detail {

ReportFolder::ReportFolder(const Invocation& invocation) : invocation_(invocation) {
  if (!leads(program_communicator())) return;
  path_ = invocation.options.text(setting::out);
  for (const std::filesystem::path argument : invocation.arguments)
    inputs_.insert(inputs_.end(), {argument, argument / "report.json"});
  for (const auto& [name, value] : invocation.options.values()) inputs_.emplace_back(value);
  if (!path_.empty() && holds_report(path_) && !is_among(path_ / "report.json", inputs_)) begin();
}

void ReportFolder::begin() {
  if (!std::exchange(begun_, true)) write_failure("the run has not ended, or was killed", false);
}

void ReportFolder::replace_report(const Report& report, const Presentation& presentation) const {
  withdraw_report(path_, inputs_);
  for (const std::filesystem::path& moved : write_report_files(report, path_, presentation))
    inform("a file that was in the report's way is now " + moved.string());
}

void ReportFolder::write(const Report& report, const Presentation& presentation) {
  if (path_.empty()) return;
  begun_ = true;
  replace_report(report, presentation);
  written_ = true;
  forget_withdrawn_report(path_);
}

void ReportFolder::write_failure(const std::string& cause, bool complete) {
  if (path_.empty()) return;
  // A report that `merge` or `report` would have written is of another command.
  const bool has_own_kind = invocation_.command != "merge" && invocation_.command != "report";
  replace_report({.kind = has_own_kind ? invocation_.command : "verify",
                  .complete = complete,
                  .error = cause,
                  .provenance = provenance_of(canonical_command(invocation_))},
                 {});
}

void ReportFolder::fail(const std::string& cause, bool is_bad_input, bool complete) noexcept {
  try {
    if (!written_ && (begun_ || !is_bad_input)) write_failure(cause, complete);
  } catch (const std::exception&) {
    return;  // the earlier report is gone, and the first cause is the one to tell
  }
}

}  // namespace relaxcheck::detail
