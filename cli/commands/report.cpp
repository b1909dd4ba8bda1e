// report: a stored report, rendered again.
#include "cli/output/delivery.hpp"
#include "reports/json.hpp"

namespace relaxcheck::detail {
namespace {

Exit run_report(const Invocation& invocation) {
  if (invocation.arguments.size() != 1) throw InputError("report takes one stored report.json");
  const Report report = read_report(invocation.arguments.front());
  return Delivery(invocation).deliver(report);
}

}  // namespace

Command report_command() {
  return {"report",
          "Render a stored report again; the exit status is the report's own",
          "a report.json",
          {gate_report_flags(), paper_flags()},
          {"out/report.json --format markdown"},
          run_report};
}

}  // namespace relaxcheck::detail
