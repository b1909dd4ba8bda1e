// check: the properties of one configuration, or of a user's own solver.
#include "cli/commands/one_scheme.hpp"
#include "cli/commands/searching.hpp"
#include "cli/input/program_solver.hpp"
#include "cli/output/answer_file.hpp"
#include "cli/output/comparison.hpp"
#include "cli/output/console.hpp"
#include "cli/output/delivery.hpp"
#include "properties/claims/coverage.hpp"
#include "properties/engine/checking.hpp"
#include "properties/grids/scalar_range.hpp"
#include "solver/detail/text/names.hpp"
#include "verification/settings/trait_settings.hpp"

namespace relaxcheck::detail {
namespace {

void select_property(Invocation& again, const Result& result) {
  again.options.set(setting::properties, result.id);
  if (expects_second_order(again.options) && !again.options.has(setting::expect_order))
    again.options.set(setting::expect_order, std::to_string(high_order_default));
  if (again.options.find(setting::suite) == Suite::stiff) again.options.set(setting::relaxing, "true");
  for (const ExpectedFigure figure : expected_figures) {
    if (figure != property_named(result.id).expects) again.options.erase(setting_for(figure));
  }
  if (property_named(result.id).expects != ExpectedFigure::order) again.options.erase(setting::dt_power);
  for (const Declaration& of_the_whole : std::initializer_list<Declaration>{
           setting::suite, setting::expect_fail, setting::baseline, setting::fail_on_regression})
    again.options.erase(of_the_whole);
  if (!property_named(result.id).comes_with_its_data) {
    for (const Declaration& data :
         std::initializer_list<Declaration>{setting::left_states, setting::right_states, setting::record,
                                            setting::against, setting::rtol, setting::steady})
      again.options.erase(data);
  }
  if (result.id != "conservation") again.options.erase(setting::conserved);
  if (result.id != "entropy") again.options.erase(setting::entropy);
  if (result.expected == Verdict::refuted) again.options.set(setting::expect_fail, result.id);
}

// A kind that stands twice in --boundary once meant no more than one, and still does for a solver that fails
// a first keyed request.
Options with_protocol_for_sides(const Options& options) {
  const std::size_t dimensions = options.find(setting::dimensions).value_or(least_dimensions(options));
  if (!options.has(setting::solver) || options.has(setting::protocol) || poses_a_problem(options) ||
      is_relaxing(options) || !repeats_a_boundary(options, dimensions))
    return options;
  const SolverTask task = Checklist(check_from(options, true)).task();
  try {
    start_solver(options)->calibrate(task);
    return options;
  } catch (const Breakdown&) {
    warn(
        "the solver does not answer on the keyed protocol, so --boundary is read as the kinds that it has, "
        "and not as its sides");
    return options.with({{setting::protocol, name_of(Protocol::grid)}});
  }
}

Exit run_check(const Invocation& given) {
  const Invocation invocation = with_seed(given);
  Options options = with_protocol_for_sides(with_problem_law(invocation.options));
  const GivenData given_data = options.has(setting::run) ? data_given_to(options) : GivenData::steps;
  const bool outside = options.has(setting::solver) || options.has(setting::run);
  const Checklist checklist =
      with_recorded_cases(Checklist(check_from(options, outside, given_data)), options);
  if (options.has(setting::run)) require_places(options, checklist.task());
  const std::vector<Claim> claims = properties_from(options, checklist);
  // The full profile has more cases, and for a scalar law larger ones.
  if (options.has(setting::cases) && !checklist.spec().scalar()) options.erase(setting::profile);
  Campaign campaign = parallel_campaign_from(options);
  if (outside) {
    if (lower_case(options.text(setting::precision)) != "double")
      throw InputError("--solver and --run work in double only");
    campaign.precisions = {Precision::double_precision};
  }
  require_tested(options, claims, campaign.precisions);
  const Baseline baseline(invocation, "check");
  Delivery delivery(invocation);
  return delivery.deliver_new([&] {
    catch_interruption();
    const std::shared_ptr<UserProgram> solver = start_program(options);
    delivery.begin();
    const SchemeUnderTest tested = scheme_for(solver, checklist.task());
    const Search search = [&](const Campaign& watched) {
      Report found = check_properties(checklist, claims, tested, watched);
      for (const std::string& note : notes_on_choice(options, checklist)) found.notes.push_back(note);
      if (!checklist.spec().built_in() || !checklist.spec().on_periodic_line() ||
          checklist.spec().traits.relaxing)
        return found;
      for (const std::string& note : theorem_notes(widest_case(checklist.spec()), claims))
        found.notes.push_back(note);
      return found;
    };
    Report report = run_search(invocation, claims, campaign, search, select_property);
    report.subject = scheme_name(options) + checklist.description();
    try {
      write_answer_file(options, checklist, tested, report);
      finish_solver(solver, report);
    } catch (const Breakdown& failure) {  // what was found until then is still worth having
      report.error = failure.what();
      settle(report);
    }
    baseline.compare(report);
    return report;
  });
}

}  // namespace

Command check_command() {
  return {
      "check",
      "Test the properties of your own solver, or of a built-in scheme",
      "",
      {{"Properties",
        {setting::suite, setting::properties, setting::expect_fail,
         setting::expect_order.reworded(
             "P",
             "least order in L1; default the scheme's own, 1 for your own, and 2 with --suite "
             "high-order or thorough; in the stiff suite, the order in dt, default 1"),
         setting::overshoot, setting::left_states, setting::right_states, setting::range, cell_width_flag()}},
       {"The stiff suite",
        {setting::stiff_order.reworded("P", "least order in dt as epsilon tends to 0; default 1"),
         setting::uniform_order.reworded("P",
                                         "least order in dt of the largest error over epsilon; default 1"),
         setting::l_stable, setting::viscous, setting::least_stiffness}},
       law_flags(),
       {"The problem that it solves",
        {setting::conserved, setting::steady, setting::sides,
         setting::left_value.reworded("STATE", "the state of its own inflow at the low end of x"),
         setting::right_value, setting::grid_x, setting::grid_y, setting::grid_z}},
       scheme_flags(),
       solver_flags(),
       run_flags(),
       search_flags(),
       {"Slow solvers", {setting::budget, setting::work, setting::jobs}},
       {"Keeping what holds",
        {setting::baseline, setting::fail_on_regression, setting::record, setting::against, setting::rtol}},
       report_flags()},
      {"--solver 'python3 examples/solvers/burgers.py godunov' --flux burgers --cfl 0.9",
       std::string(
           "--solver 'python3 examples/solvers/shallow_water.py' --law shallow-water --gravity 9.81 --bed "
           "--boundary reflecting"),
       "--limiter van-leer --cfl 0.5 --properties tvd,order", "--problem sod --suite tvd",
       "--suite stiff --time ars222 --limiter none --expect-order 2 --l-stable --precision double"},
      run_check};
}

}  // namespace relaxcheck::detail
