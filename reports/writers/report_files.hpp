// The files of a report in a folder.
#pragma once

#include <filesystem>

#include "reports/writers/presentation.hpp"

namespace relaxcheck::detail {

/// report.json, report.md, report.html and junit.xml, and the report's tables, figures and counterexamples.
/// An earlier report must have been withdrawn. A file that is still in the way is a user's: it is set aside,
/// and its new path is among those returned.
std::vector<std::filesystem::path> write_report_files(const Report& report,
                                                      const std::filesystem::path& folder,
                                                      const Presentation& presentation = {});
void write_counterexamples(const Report& report, const std::filesystem::path& folder);

/// Of reports and of solutions, for a run that has the folder to itself.
void clear_drafts_of_output(const std::filesystem::path& folder);

/// Whether its report.json is one of ours.
bool holds_report(const std::filesystem::path& folder);
/// Removes the files that give the verdict of the report in the folder, but for those `spared`. It needs no
/// room on the disk. The last report of a run that ended stays, as report.json.earlier.
void withdraw_report(const std::filesystem::path& folder, const std::vector<std::filesystem::path>& spared);
void forget_withdrawn_report(const std::filesystem::path& folder);

}  // namespace relaxcheck::detail
