// The elements and attributes of JUnit XML that both GitLab and Jenkins read. Times are zero, since the same
// seed must give the same report.
#include <fmt/format.h>

#include <algorithm>
#include <pugixml.hpp>
#include <set>
#include <sstream>

#include "reports/writers/document.hpp"
#include "reports/writers/formats.hpp"
#include "reports/writers/text.hpp"

namespace relaxcheck::detail {
namespace {

struct TestCase {
  std::string group;
  std::string name;
  std::string fault;  // "failure", "error", or empty
  std::string message;
  std::string output;
};

TestCase test_case_of(const Result& result) {
  TestCase test{result.id, fmt::format("{} ({})", result.id, result.precision), "", "",
                fmt::format("expected {}, found {}; {} cases, {} discarded, worst margin {}\n{}\n",
                            name_of(result.expected), verdict_text(result), result.tally.cases,
                            result.tally.discarded, margin_text(result.tally.worst_margin), result.rerun)};
  if (result.pass && result.diagnosis) test.output += result.id + ' ' + result.diagnosis->text + '\n';
  if (result.pass && !result.note.empty()) test.output += result.note + '\n';
  if (const auto& counterexample = result.counterexample) {
    test.output +=
        settings_text(*counterexample) + '\n' + violation_text(*counterexample) + '\n' + counterexample->file;
  }
  if (!result.pass) {
    test.fault = result.verdict == Verdict::error ? "error" : "failure";
    test.message = (result.diagnosis ? result.id + ' ' + result.diagnosis->text + ' ' : "") + trouble(result);
  }
  return test;
}

// GitLab shows only one of the tests that share a name.
void number_repeated_names(std::vector<TestCase>& tests) {
  std::set<std::string> taken;
  for (TestCase& test : tests) {
    const std::string name = test.name = printable(test.name);
    for (int n = 2; !taken.insert(test.name).second; ++n) test.name = fmt::format("{} #{}", name, n);
  }
}

// Two gates in one job must differ in their names too. The claims are the same tests in any run.
std::string mark_of_command(const Report& report) {
  if (report.kind == "verify" || report.kind == "reproduce" || report.provenance.command.empty()) return "";
  std::uint32_t hash = 2166136261U;  // FNV-1a, which is the same on every machine
  for (const char c : report.provenance.command) hash = (hash ^ static_cast<unsigned char>(c)) * 16777619U;
  return fmt::format(" [{:08x}]", hash);
}

std::vector<TestCase> test_cases_of(const Report& report) {
  std::vector<TestCase> tests;
  for (const Result& result : report.results) tests.push_back(test_case_of(result));
  for (const Experiment& run : report.experiments) {
    const char* fault = run.pass ? "" : run.error.empty() ? "failure" : "error";
    tests.push_back({"reproduce", run.id, fault, run.error.empty() ? "outside its reference" : run.error,
                     terminal_text(comparison_table(run))});
  }
  for (const auto& [label, check] : report.convergence.value_or(Convergence{}).checks())
    tests.push_back(
        {"converge", label + " " + check.norm, check.pass ? "" : "failure", check.reason, check.reason});
  if (!report.error.empty()) {
    tests.push_back({report.kind, "the whole run", "error", headline(report), report.error});
  } else if (!report.complete || tests.empty() || !report.regression.empty()) {
    tests.push_back(
        {report.kind, "the whole run", report.pass ? "" : "failure", headline(report), headline(report)});
  }
  number_repeated_names(tests);
  for (TestCase& test : tests) test.name += mark_of_command(report);
  return tests;
}

}  // namespace

std::string junit_text(const Report& report) {
  const std::vector<TestCase> tests = test_cases_of(report);
  const auto set = [](pugi::xml_node node, const char* name, const std::string& value) {
    node.append_attribute(name) = printable(value).c_str();
  };
  pugi::xml_document xml;
  pugi::xml_node root = xml.append_child("testsuites");
  pugi::xml_node suite = root.append_child("testsuite");
  for (const pugi::xml_node node : {root, suite}) {
    set(node, "name", "relaxcheck " + report.kind);
    set(node, "tests", std::to_string(tests.size()));
    for (const std::string fault : {"failure", "error"}) {
      const auto count =
          std::count_if(tests.begin(), tests.end(), [&](const TestCase& t) { return t.fault == fault; });
      set(node, (fault + 's').c_str(), std::to_string(count));
    }
    set(node, "time", "0");
  }
  set(suite, "skipped", "0");
  for (const TestCase& test : tests) {
    pugi::xml_node node = suite.append_child("testcase");
    set(node, "classname", test.group);
    set(node, "name", test.name);
    set(node, "time", "0");
    if (!test.fault.empty()) {
      pugi::xml_node fault = node.append_child(test.fault.c_str());
      set(fault, "message", test.message);
      set(fault, "type", test.fault);
      fault.text() = printable(test.message + '\n' + test.output).c_str();
    }
    node.append_child("system-out").text() = printable(test.output).c_str();
  }
  std::ostringstream out;
  out << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
  xml.save(out, "  ", pugi::format_default | pugi::format_no_declaration);
  return out.str();
}

}  // namespace relaxcheck::detail
