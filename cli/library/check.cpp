// relaxcheck::check: the front end for C++ callers, which hands them a finished report.
#include <relaxcheck/check.hpp>

#include "properties/engine/checking.hpp"
#include "properties/provenance.hpp"
#include "properties/settings/check_settings.hpp"
#include "reports/writers/formats.hpp"
#include "reports/writers/text.hpp"
#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {

Finding check_steps(const UserSteps& steps, const std::string& property, const Settings& settings) {
  const Options options = known_options(settings, {setting::flux, setting::cfl, setting::range, setting::dx,
                                                   setting::expect_order, setting::seed, setting::cases});
  Campaign campaign = campaign_from(options);
  campaign.precisions.clear();
  if (std::get<0>(steps)) campaign.precisions.push_back(Precision::double_precision);
  if (std::get<1>(steps)) campaign.precisions.push_back(Precision::high);
  if (std::get<2>(steps)) campaign.precisions.push_back(Precision::exact);
  const Configuration configuration(check_from(options, true));
  const Claim claim = configuration.property(property);
  Subject subject;
  subject.own_steps = steps;
  for (const Precision precision : campaign.precisions) {
    if (claim.runs_in(precision)) subject.own_precision = precision;
  }
  Report report = check_properties(configuration, {claim}, subject, campaign);
  report.kind = "check";
  report.subject = "Your own scheme: " + configuration.description();
  report.provenance = provenance_of("relaxcheck::check, from C++");
  Verdict verdict = report.error.empty() ? Verdict::holds : Verdict::error;
  for (Result& result : report.results) {
    if (verdict != Verdict::refuted && result.verdict != Verdict::holds) verdict = result.verdict;
    if (result.counterexample) result.counterexample->file.clear();
  }
  return {name_of(verdict), render(report, "table"), render(report, "json")};
}

}  // namespace relaxcheck::detail
