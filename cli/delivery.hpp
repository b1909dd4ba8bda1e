// How a command hands over its report.
#pragma once

#include "cli/command.hpp"
#include "reports/records/report.hpp"

namespace relaxcheck::detail {

/// The option "format", which must be one of `formats`; by default the first.
std::string format_from(const Options& options, const std::vector<std::string>& formats);

/// The command line, without the flags that cannot change a result. So the same run has the same report
/// wherever it is written, and on any number of threads or shards.
std::string canonical_command(const Invocation& invocation);

/// Made before the work starts, so that a bad format or folder is refused at once.
class Delivery {
 public:
  explicit Delivery(const Invocation& invocation);

  /// For a report that the command has just made: adds its kind and provenance, and saves its counterexamples
  /// even without a folder.
  Exit deliver_new(Report report) const;
  /// Prints the report, and writes it to the folder if there is one.
  Exit deliver(const Report& report) const;

 private:
  const Invocation& invocation_;
  std::string format_;
};

}  // namespace relaxcheck::detail
