// relaxcheck::check: the front end for C++ callers, which hands them a finished report.
#include <relaxcheck/check.hpp>

#include "properties/engine/checking.hpp"
#include "properties/provenance.hpp"
#include "properties/settings/check_settings.hpp"
#include "reports/writers/formats.hpp"
#include "reports/writers/text.hpp"
#include "solver/detail/text/names.hpp"
#include "verification/interruption.hpp"
#include "verification/measures.hpp"
#include "verification/settings/trait_settings.hpp"

namespace relaxcheck::detail {

namespace {

template <class T>
Block<T> block_of(const Request<T>& request) {
  using Ends = typename Block<T>::Ends;
  Block<T> block{.dimensions = request.shape.dimensions,
                 .cells = request.shape.cells,
                 .widths = request.widths,
                 .fields = request.fields,
                 .origin = request.origin,
                 .time = request.time,
                 .parameters = request.parameters,
                 .given = request.given,
                 .names = request.names};
  for (std::size_t n = 0; n < 6; ++n) {
    const BoundaryKind kind = request.sides[n / 2][n % 2];
    block.sides[n / 2][n % 2] = kind == BoundaryKind::periodic    ? Ends::periodic
                                : kind == BoundaryKind::outflow   ? Ends::outflow
                                : kind == BoundaryKind::dirichlet ? Ends::dirichlet
                                                                  : Ends::reflecting;
  }
  block.ends = block.sides[0][0];
  if (request.given.contains(bed_name)) block.bed = request.given.at(bed_name);
  return block;
}

// What is not finite has failed already, and a step should not have to read it.
template <class T>
Columns<T> take_steps(const UserStep<T>& step, const Request<T>& request) {
  Block<T> block = block_of(request);
  const auto finite = [](const std::vector<T>& field) { return is_finite(largest_magnitude(field)); };
  for (; block.step < request.steps && std::ranges::all_of(block.fields, finite); ++block.step) {
    try {
      block.fields = step(block, request.dt);
      block.time += request.dt;
    } catch (const Refusal& refusal) {
      throw CaseDeclined(refusal.what());
    } catch (const std::exception& error) {
      if (!request.may_stop) throw;
      throw SolverStopped(std::string("step threw an exception: ") + error.what());
    }
    if (block.fields.size() != request.fields.size())
      throw Breakdown("the scheme returned " + std::to_string(block.fields.size()) + " fields for " +
                      std::to_string(request.fields.size()));
    for (const std::vector<T>& field : block.fields) require_count(field.size(), request.shape.count());
  }
  return block.fields;
}

Options options_for(const Settings& settings) {
  return known_options(settings, with_law_parameters({setting::flux,
                                                      setting::variables,
                                                      setting::flux_y,
                                                      setting::flux_z,
                                                      setting::law,
                                                      setting::dimensions,
                                                      setting::bed,
                                                      setting::boundary,
                                                      setting::point_values,
                                                      setting::min_cells,
                                                      setting::step_multiple,
                                                      setting::dt_power,
                                                      setting::cfl,
                                                      setting::range,
                                                      setting::dx,
                                                      setting::expect_order,
                                                      setting::overshoot,
                                                      setting::seed,
                                                      setting::cases,
                                                      setting::budget,
                                                      setting::work,
                                                      setting::square_cells,
                                                      setting::left_states,
                                                      setting::right_states,
                                                      setting::relaxing,
                                                      setting::source,
                                                      setting::equilibrium,
                                                      setting::speed,
                                                      setting::a,
                                                      setting::stiff_order,
                                                      setting::uniform_order,
                                                      setting::l_stable,
                                                      setting::viscous,
                                                      setting::least_stiffness,
                                                      setting::given,
                                                      setting::conserved,
                                                      setting::steady,
                                                      setting::sides,
                                                      setting::left_value,
                                                      setting::right_value,
                                                      setting::domain,
                                                      setting::grid_x,
                                                      setting::grid_y,
                                                      setting::grid_z,
                                                      setting::dry_cells,
                                                      setting::mirror,
                                                      setting::admissible,
                                                      setting::entropy}));
}

}  // namespace

Finding check_steps(const UserSteps& steps, const std::string& name, bool is_suite,
                    const Settings& settings) {
  Options options = options_for(settings);
  is_suite ? options.set(setting::suite, name)
           : options.set(setting::properties, property_named(name).claim.id);
  const bool relaxing = is_relaxing(options);
  if (steps.on_blocks)
    options.set(
        setting::protocol,
        name_of(relaxing || poses_a_problem(options) || options.has(setting::domain) ? Protocol::keyed
                                                                                     : Protocol::grid));
  const Checklist checklist(check_from(options, true));
  if (!steps.on_blocks && (!checklist.spec().on_periodic_line() || checklist.spec().traits.relaxing))
    throw InputError(
        "a step(u, dx, dt) is for a scalar law on a periodic line; write step(block, dt), on a "
        "relaxcheck::Block");
  if (checklist.spec().problem.has_domain() && !std::get<0>(steps.in))
    throw InputError(
        "a problem with a source, a coefficient, a mesh or sides is probed in double, so name that type too");
  std::vector<Claim> claims = properties_from(options, checklist);
  for (Claim& claim : claims) claim.double_only = claim.double_only && std::get<0>(steps.in);

  Campaign campaign = campaign_from(options);
  campaign.precisions.clear();
  SchemeUnderTest tested;
  tested.traits = checklist.spec().traits;
  const auto take = [&]<class T>(const UserStep<T>& step) {
    if (!step) return;
    campaign.precisions.push_back(precision_of<T>);
    tested.set_user<T>({[&step](const Request<T>& request) { return take_steps(step, request); }});
  };
  std::apply([&](const auto&... step) { (take(step), ...); }, steps.in);
  require_tested(options, claims, campaign.precisions);

  Report report = check_properties(checklist, claims, tested, campaign);
  for (const std::string& note : notes_on_choice(options, checklist)) report.notes.push_back(note);
  for (const std::string& unread : options.unread()) report.notes.push_back(without_effect(unread) + '.');
  report.kind = "check";
  report.subject = "Your own scheme: " + checklist.description();
  report.provenance = provenance_of("relaxcheck::check, from C++");
  Verdict verdict = report.error.empty() ? Verdict::holds : Verdict::error;
  for (const Claim& claim : claims) {
    if (std::any_of(report.results.begin(), report.results.end(),
                    [&](const Result& result) { return result.id == claim.id; }))
      continue;
    report.notes.push_back(claim.id +
                           " was not run, since it has no form in fractions; name double or High too.");
    report.pass = false;
    verdict = Verdict::inconclusive;
  }
  for (Result& result : report.results) {
    if (verdict != Verdict::refuted && result.verdict != Verdict::holds) verdict = result.verdict;
    if (result.counterexample) result.counterexample->file.clear();
  }
  return {name_of(verdict), render(report, "table"), render(report, "json")};
}

}  // namespace relaxcheck::detail
