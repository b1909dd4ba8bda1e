// What --positivity promises: admissible states from extreme data and from a vacuum, with nothing lost.
#include "properties/claims/vocabulary.hpp"
#include "properties/conclusions/grid_conclusions.hpp"
#include "properties/engine/checklist.hpp"
#include "properties/grids/hypotheses.hpp"

namespace relaxcheck::detail {

namespace {

const char* const scaled_slopes_source =
    "The slopes are scaled until a stage is a convex combination of admissible states";

GridCase draw_extreme_grid(Draw& draw) {
  const bool exact = draw.effort.precision == Precision::exact;
  const std::string limiter =
      exact ? draw.word({"mc", "superbee"}) : draw.word({"van-leer", "mc", "superbee", "(1+r)/2", "weno5"});
  CheckSpec spec{
      .method = method_of(FaceScheme::upwind, limiter, exact ? TimeScheme::euler : euler_or_rk2(draw)),
      .courant = ratio(1, 2)};
  if (!exact && draw.one_in(4)) spec.method->time = parse_time_scheme("rk3");
  spec.method->positivity = true;
  spec.method->local_speed = draw.one_in(4);
  spec.dimensions = draw.count(1, exact ? 1 : 2);
  std::tie(spec.law, spec.parameters) = draw_fluid(draw, spec.dimensions);
  spec.traits.boundaries = {BoundaryKind::periodic, BoundaryKind::outflow, BoundaryKind::reflecting};
  Draw small = draw.on_small_grids();
  return draw_case_of(property_named("positivity"), spec, small).as<GridCase>();
}

HypothesisOn<GridCase> scaled_slopes() {
  return {"a relaxed upwind scheme with `--positivity`, and Courant numbers that sum to at most $1/2$",
          [](const GridCase& input) {
            return input.has_momentum() && input.method().positivity &&
                   input.method().scheme == FaceScheme::upwind && input.courant &&
                   *input.courant <= ratio(1, 2);
          }};
}

Claim extreme_data_stay_positive() {
  Claim claim = property_named("positivity").claim;
  claim.id = "system.positivity.muscl";
  claim.source = scaled_slopes_source;
  claim.statement = "With `--positivity`, the MUSCL schemes keep density, pressure and depth above zero.";
  claim.hypotheses.push_back(on_any_case(scaled_slopes()));
  claim.counts = {300, 20};
  claim.stops_at_first = false;
  claim.generate = draw_extreme_grid;
  return claim;
}

// The internal energy is judged as 2 rho E - m^2, which needs no division.
template <class T>
void check_vacuum(CaseChecker<T>& checker, const GridCase& input) {
  const GridRun<T> run(input);
  const Columns<T> after = run.advanced(checker);
  run.show_start(checker);
  run.show(checker, "after", after);
  const std::vector<T> sizes = run.sizes(checker.tested.output_precision);
  for (std::size_t n = 0; n < run.shape().count(); ++n) {
    checker.at_least("density or depth", after[0][n], T(0), T(0), 0, n);
    if (!input.has_energy()) continue;
    T momentum_squared(0);
    for (std::size_t c = 1; c + 1 < after.size(); ++c) momentum_squared += square(after[c][n]);
    checker.at_least("twice the density times the energy", 2 * after[0][n] * after.back()[n],
                     momentum_squared, momentum_squared, 2, n);
  }
  for (std::size_t c = 0; c < after.size(); ++c)
    checker.equal("change in a total", {sum_of(after[c])}, {sum_of(run.state[c])}, sizes[c],
                  run.terms() * run.shape().count());
}

Claim vacuum_stays_admissible() {
  return ClaimOn<GridCase>{
      .id = "system.positivity.vacuum",
      .source = scaled_slopes_source,
      .statement =
          "With `--positivity`, the MUSCL schemes take a vacuum or a dry bed, and stay conservative.",
      .hypotheses = {scaled_slopes(),
                     ends_among({BoundaryKind::periodic}),
                     {"no density, pressure or depth below zero, and no stiffening pressure",
                      [](const GridCase& input) {
                        const Columns<Exact> data = input.columns();
                        return std::ranges::min(data[0]) >= 0 && input.fluid().p_infinity == 0 &&
                               (!input.has_energy() || std::ranges::min(data.back()) >= 0);
                      }}},
      .conclusion = GridConclusion::algebraic(
          "no density, internal energy or depth is below zero, and no total has changed",
          []<class T>(CaseChecker<T>& checker, const GridCase& input) { check_vacuum(checker, input); }),
      .generate =
          [](Draw& draw) {
            GridCase input = draw_extreme_grid(draw);
            while (input.fluid().p_infinity != 0) input = draw_extreme_grid(draw);
            input.boundary.reset();
            Columns<Exact> data = input.columns();
            const std::size_t cells = data[0].size();
            const std::size_t first = draw.index(cells);
            for (std::size_t n = draw.count(1, static_cast<long>(cells) - 1); n > 0; --n) {
              for (std::vector<Exact>& field : data) field[(first + n) % cells] = 0;
            }
            input.set_columns(data);
            return input;
          },
      .counts = {300, 20}};
}

}  // namespace

Claims positivity_of_slopes() { return {extreme_data_stay_positive(), vacuum_stays_admissible()}; }

}  // namespace relaxcheck::detail
