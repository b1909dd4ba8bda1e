// The folder of --out. It never holds the verdict of an earlier run as if it were this one's.
#pragma once

#include <filesystem>

#include "reports/records/report.hpp"
#include "reports/writers/presentation.hpp"

namespace relaxcheck::detail {

struct Invocation;

class ReportFolder {
 public:
  /// Withdraws an earlier report at once, unless the command reads that very report. Does nothing without
  /// --out, or on any rank but the first.
  explicit ReportFolder(const Invocation& invocation);

  /// The input is read and accepted. From here on the folder holds a report that fails, until `write`.
  void begin();
  void write(const Report& report, const Presentation& presentation);
  /// Records why the command gave no report. Bad input leaves a folder that had no report as it is.
  void fail(const std::string& cause, bool is_bad_input, bool complete) noexcept;

 private:
  void replace_report(const Report& report, const Presentation& presentation) const;
  void write_failure(const std::string& cause, bool complete);

  const Invocation& invocation_;
  std::filesystem::path path_;
  /// Whatever the command's words may name. Such a file is not removed.
  std::vector<std::filesystem::path> inputs_;
  bool begun_ = false;
  bool written_ = false;
};

}  // namespace relaxcheck::detail
