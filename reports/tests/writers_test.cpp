#include <gmock/gmock.h>

#include <pugixml.hpp>

#include "reports/baseline.hpp"
#include "reports/writers/document.hpp"
#include "reports/writers/formats.hpp"
#include "reports/writers/text.hpp"

namespace relaxcheck::detail {
namespace {

const std::string awkward = "<b>&\"'|\\_%$]]>";

Report failing_report() {
  Report report{"check"};
  report.subject = awkward;
  Result& result = report.results.emplace_back(Result{awkward, "double"});
  result.verdict = Verdict::error;
  result.error = awkward + "\x01\xFF";
  return report;
}

TEST(Writers, JUnitKeepsTextAsText) {
  pugi::xml_document xml;
  ASSERT_TRUE(xml.load_string(render(failing_report(), "junit").c_str()));
  const pugi::xml_node suite = xml.child("testsuites").child("testsuite");
  EXPECT_EQ(suite.attribute("errors").as_int(), 1);
  EXPECT_EQ(suite.child("testcase").attribute("classname").value(), awkward);
  EXPECT_EQ(suite.child("testcase").child("error").attribute("message").value(),
            "error: " + awkward + "\uFFFD\uFFFD");
}

TEST(Writers, SvgIsWellFormedForAnyData) {
  for (const Path& path : {Path{}, Path{1, 1}, Path{1, 0, 2, -1}, Path{1e-300, 1e300, 1e300, 1e-300}}) {
    for (const bool logarithmic : {false, true}) {
      const std::string svg = svg_text({"",
                                        awkward,
                                        "",
                                        {awkward, logarithmic},
                                        {awkward, logarithmic},
                                        {{awkward, Stroke::line_and_marks, {path}}},
                                        {2}});
      pugi::xml_document xml;
      ASSERT_TRUE(xml.load_string(svg.c_str()));
      EXPECT_EQ(xml.child("svg").child_value("title"), awkward);
      EXPECT_THAT(svg, testing::Not(testing::ContainsRegex("nan|inf")));
    }
  }
}

TEST(Writers, EachTextFormatEscapesItsOwnMarks) {
  EXPECT_THAT(render(failing_report(), "markdown"),
              testing::HasSubstr(R"(| &lt;b&gt;&amp;"'\|\\\_%\$\]\]&gt; |)"));
  EXPECT_THAT(render(failing_report(), "latex"),
              testing::HasSubstr(R"(\textless{}b\textgreater{}\&"'\textbar{}\textbackslash{}\_\%\$]])"));
  EXPECT_EQ(csv_cell("=1+A1"), "'=1+A1");
  EXPECT_EQ(csv_cell("-7/8"), "-7/8");
  EXPECT_EQ(csv_cell("a,\"b\""), "\"a,\"\"b\"\"\"");
  EXPECT_EQ(shell_word("it's $HOME"), R"('it'\''s $HOME')");
  EXPECT_EQ(file_stem("../a/b"), "-.-a-b");
}

TEST(Writers, MathematicsBecomesMathMl) {
  EXPECT_EQ(with_mathml("a<b $u_j^{2} < 1$"),
            "a&lt;b "
            "<math><mrow><msubsup><mi>u</mi><mi>j</mi><mrow><mn>2</mn></mrow></msubsup><mo>&lt;</mo><mn>1</"
            "mn></mrow></math>");
  EXPECT_THAT(with_mathml("$" + std::string(100000, '{')), testing::EndsWith("</math>"));
}

TEST(Baselines, ListChangedVerdictsAndOrders) {
  Report before{"verify"};
  before.results = {{"a", "double"}, {"b", "double"}, {"gone", "exact"}};
  before.results[1].tally.measured["order"] = {2, 2};
  EXPECT_THAT(changes_since(before, before), testing::IsEmpty());
  Report now = before;
  now.results.pop_back();
  now.results[0].verdict = Verdict::refuted;
  now.results[1].tally.measured["order"] = {1, 2};
  EXPECT_THAT(changes_since(before, now),
              testing::ElementsAre("a (double): was inconclusive, now refuted",
                                   "b (double): order was 2.00, now 1.00 to 2.00",
                                   "gone (exact): was inconclusive, and did not run this time"));
}

}  // namespace
}  // namespace relaxcheck::detail
