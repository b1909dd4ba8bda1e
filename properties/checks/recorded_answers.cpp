// The scheme gives the answers that were recorded.
#include "properties/checks/parts.hpp"

namespace relaxcheck::detail {

namespace {

// A case with no answer yet is being recorded, and is compared with a second run.
template <class T>
Columns<T> recorded_fields(CaseChecker<T>& checker, const GridRun<T>& run, const GridCase& input) {
  if (input.recorded.empty()) return run.advanced(checker);
  const std::size_t cells = run.shape().count();
  const std::vector<T> values = from_exact<T>(sized("recorded", input.recorded, cells * run.state.size()));
  Columns<T> fields(run.state.size());
  for (std::size_t n = 0; n < values.size(); ++n) fields[n / cells].push_back(values[n]);
  return fields;
}

// The digits are those of the record, so that a solver which has lost some is not excused by that.
template <class T>
void compare_with_record(CaseChecker<T>& checker, const GridCase& input) {
  const GridRun<T> run(input);
  const Columns<T> recorded = recorded_fields(checker, run, input);
  const Columns<T> after = run.advanced(checker);
  run.show_start(checker);
  run.show(checker, "after", after);
  run.show(checker, "as recorded", recorded);
  const std::vector<T> sizes = run.sizes({});
  const OutputPrecision digits{input.recorded_resolution.value_or(0)};
  for (std::size_t c = 0; c < after.size(); ++c) {
    const T miss = largest_difference(after[c], recorded[c]);
    T allowed = digits.allowance(sizes[c], run.terms());
    if (input.rtol)
      allowed =
          round_off(sizes[c], run.terms()) + from_exact<T>(*input.rtol) * largest_magnitude(recorded[c]);
    if (miss > allowed &&
        terms_with_user_rounding(checker, run, after, c, miss, sizes[c], run.terms()) > run.terms())
      allowed = miss;
    const std::string quantity = "difference from the recorded " + run.domain.law->conserved_names()[c];
    for (std::size_t n = 0; n < after[c].size(); ++n)
      checker.at_most(quantity.c_str(), magnitude(T(after[c][n] - recorded[c][n])), allowed, sizes[c], 0, n);
  }
}

template <class T>
void check_recorded(CaseChecker<T>& checker, const GridCase& input) {
  try {
    compare_with_record(checker, input);
  } catch (const CaseDeclined& refusal) {
    if (input.recorded.empty()) throw;
    checker.broke(std::string("request has an answer in the record, but ") + refusal.what());
  }
}

void take_record(Claim& claim, const CheckSpec& spec) {
  claim.examples.assign(spec.recorded_cases.begin(), spec.recorded_cases.end());
  claim.counts = {.in_double = claim.examples.size(), .fewest = claim.examples.size(), .examples_only = true};
}

}  // namespace

Property recorded_answers_property() {
  Claim claim = ClaimOn<GridCase>{
      .id = "recorded-answers",
      .source = "A property of the scheme under test",
      .statement = "The scheme gives the answers that were recorded.",
      .conclusion = GridConclusion::analytic(
          "each value is the recorded one, to round-off and the recorded digits, or to the given share of "
          "the field's largest value",
          []<class T>(CaseChecker<T>& checker, const GridCase& input) { check_recorded(checker, input); }),
      .shrinks = false,
      .double_only = true};
  claim.answers_per_case = 2;
  return {.claim = claim,
          .obstacle =
              [](const CheckSpec& spec) {
                return Obstacle{spec.recorded_cases.empty() ? remedy::needs_a_record : ""};
              },
          .takes = all_but_own_inflow,
          .on_tubes = true,
          .comes_with_its_data = true,
          .specialise = take_record};
}

}  // namespace relaxcheck::detail
