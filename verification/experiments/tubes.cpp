// The 1-D experiments: Sod's and Lax's tubes and the blast wave.
#include "solver/detail/text/names.hpp"
#include "verification/experiments/experiments.hpp"
#include "verification/measures.hpp"

namespace relaxcheck::detail {
namespace {

const Options sod{{"problem", "sod"}, {"a", "1,1.68,5.045"}};
const Options lax{{"problem", "lax"}, {"a", "2.4025,11,22.2056"}};

Solution exact_of(const Options& options) { return exact_solution_of(make_problem<double>(options)); }

double density_error(const Solution& solution, const Options& options) {
  const std::vector<double>& density = field_of(solution, "density");
  return summed_distance(density, field_of(exact_of(options), "density")) /
         static_cast<double>(density.size());
}

Series density_series(const std::string& label, Stroke stroke, const Solution& solution) {
  return {label, stroke, {path_through(solution.centres[0].values, field_of(solution, "density"))}};
}

Figure tube_figure(const std::string& title, const Options& options) {
  return {
      "",          title,
      "",          {"x"},
      {"density"}, {density_series("exact", Stroke::hairline, exact_of(options.with({{"cells", "800"}})))}};
}

// Runs a tube, judges its L1 error to 3%, and adds it to the figure.
Solution judge_tube(Bench& bench, Figure& figure, const std::string& label, const Options& options,
                    double reference) {
  Solution solution = bench.solve(label, options);
  bench.within_percent("L1 density error, " + label, density_error(solution, options), reference, 3);
  figure.series.push_back(density_series(label, Stroke::marks, solution));
  return solution;
}

ExperimentPlan jin_xin_sod(const std::string& panel, const std::string& variant, const Options& change,
                           double reference) {
  return {"jin-xin.sod-1" + panel, "Jin and Xin 1995, Figure 1(" + panel + ")",
          "Sod's tube on 200 cells at CFL 0.75: " + variant + ".", [=](Bench& bench) {
            const Options options = jin_xin_method.with(sod)
                                        .with({{"cells", "200"}, {"t-end", "0.1644"}, {"cfl", "0.75"}})
                                        .with(change);
            Figure figure = tube_figure("Sod, " + variant, options);
            const Solution solution = judge_tube(bench, figure, "computed", options, reference);
            bench.within("steps", static_cast<double>(solution.steps.value_or(0)), 99, 0);
            bench.draw("density", figure);
          }};
}

void jin_xin_lax(Bench& bench) {
  const Options options =
      jin_xin_method.with(lax).with({{"cells", "200"}, {"t-end", "0.16"}, {"cfl", "0.5"}});
  Figure figure = tube_figure("Lax, upwind", options);
  const Solution solution = judge_tube(bench, figure, "van-leer", options, 1.1247e-2);
  judge_tube(bench, figure, "minmod", options.with({{"limiter", "minmod"}}), 1.6144e-2);
  bench.within("steps", static_cast<double>(solution.steps.value_or(0)), 302, 0);
  bench.draw("density", figure);
}

void judge_peak(Bench& bench, const std::string& label, const Solution& solution, double height, double low,
                double high) {
  const std::vector<double>& density = field_of(solution, "density");
  const auto peak = std::max_element(density.begin(), density.end());
  bench.within("peak density, " + label, *peak, height, 0.1);
  // A Godunov-type run on 16000 cells has the peak at 0.7786.
  bench.between("its position", solution.centres[0].values[static_cast<std::size_t>(peak - density.begin())],
                0.7786, low, high);
}

void jin_xin_blast(Bench& bench) {
  const Options options =
      jin_xin_method.with({{"problem", "blast-wave"}, {"a", "32.56,169,411.8397"}, {"cfl", "0.25"}});
  const Solution solution = bench.solve("400", options);
  judge_peak(bench, "400 cells", solution, 5.26, 0.76, 0.785);
  bench.within("steps", static_cast<double>(solution.steps.value_or(0)), 1234, 0);
  const std::vector<double>& density = field_of(solution, "density");
  double energy = 0;
  for (std::size_t j = 0; j < density.size(); ++j) {
    energy +=
        field_of(solution, "pressure")[j] / 0.4 + density[j] * square(field_of(solution, "velocity")[j]) / 2;
  }
  bench.within("relative change in mass", sum_of(density) / 400 - 1, 0, 1e-12);
  bench.within("relative change in energy", energy / 400 / 275.02 - 1, 0, 1e-12);
  const Solution finer = bench.solve("800", options.with({{"cells", "800"}}));
  judge_peak(bench, "800 cells", finer, 6.085, 0.76, 0.785);
  for (const std::string time : {"0.01", "0.03"}) {
    const Solution earlier = bench.solve("t" + time, options.with({{"t-end", time}}));
    bench.draw("t" + time, {"",
                            "Blast wave at t = " + time,
                            "",
                            {"x"},
                            {"density"},
                            {density_series("400 cells", Stroke::line_and_marks, earlier)}});
  }
  bench.draw("density", {"",
                         "Blast wave at t = 0.038",
                         "",
                         {"x"},
                         {"density"},
                         {density_series("800 cells", Stroke::hairline, finer),
                          density_series("400 cells", Stroke::marks, solution)}});
}

// Tang II never defines its CFL number. Its figures are met if both schemes take the steps of the upwind a.
Options tang_tube(const Options& tube, const std::string& scheme, const std::string& steps) {
  const Options options =
      tang_method.with(tube).with({{"cells", "500"}, {"t-end", "0.2"}, {"steps", steps}, {"scheme", scheme}});
  return scheme == "central" && tube.text("problem") == "lax" ? options.with({{"a", "1"}}) : options;
}

// `references` are for central van Leer, central minmod, upwind van Leer and upwind minmod.
ExperimentPlan tang_tubes(const std::string& name, const std::string& figures, const Options& tube,
                          const std::string& steps, const std::array<double, 4>& references) {
  return {"tang-2." + tube.text("problem"), "Tang II, Figures " + figures,
          name + "'s tube on 500 cells at CFL 0.95, central and upwind.", [=](Bench& bench) {
            std::size_t next = 0;
            for (const std::string scheme : {"central", "upwind"}) {
              const Options options = tang_tube(tube, scheme, steps);
              Figure figure = tube_figure(joined({name, scheme}), options);
              for (const std::string limiter : {"van-leer", "minmod"}) {
                judge_tube(bench, figure, joined({scheme, limiter}, "-"),
                           options.with({{"limiter", limiter}}), references.at(next++));
              }
              bench.draw(scheme, figure);
            }
          }};
}

void tang_blast(Bench& bench) {
  const Options central = tang_method.with({{"problem", "blast-wave"},
                                            {"a", "0.1,0.2,0.3"},
                                            {"cells", "800"},
                                            {"cfl", "0.95"},
                                            {"cfl-on", "waves"}});
  const Solution fine = bench.solve("central-2000", central.with({{"cells", "2000"}}));
  judge_peak(bench, "central, 2000 cells", fine, 6.419, 0.77, 0.79);
  for (const std::string scheme : {"central", "upwind"}) {
    const bool upwind = scheme == "upwind";
    const Solution solution =
        bench.solve(scheme, upwind ? central.with({{"scheme", scheme}, {"a", "500"}}) : central);
    judge_peak(bench, scheme + ", 800 cells", solution, upwind ? 5.607 : 5.708, 0.77, 0.79);
    bench.draw(scheme, {"",
                        "Blast wave, " + scheme,
                        "",
                        {"x"},
                        {"density"},
                        {density_series("central, 2000 cells", Stroke::hairline, fine),
                         density_series("800 cells", Stroke::marks, solution)}});
  }
}

void tang_sharpness(Bench& bench) {
  Figure figure{"",
                "Central error over upwind error, Sod",
                "Below 1, the central scheme is the sharper.",
                {"CFL number"},
                {"ratio of L1 errors"}};
  const std::map<std::string, std::array<double, 2>> references{{"van-leer", {1.884 / 1.583, 1.613 / 2.137}},
                                                                {"minmod", {2.913 / 2.332, 2.280 / 3.522}}};
  for (const auto& [limiter, reference] : references) {
    Path ratios;
    for (const std::string steps : {"450", "375", "321", "281", "237"}) {
      const auto error = [&, &limiter = limiter](const std::string& scheme) {
        const Options options = tang_tube(sod, scheme, steps).with({{"limiter", limiter}});
        return density_error(bench.solve(joined({scheme, limiter, steps}, "-"), options), options);
      };
      ratios.insert(ratios.end(),
                    {0.2 * std::sqrt(5.045) * 500 / std::stod(steps), error("central") / error("upwind")});
    }
    bench.within_percent("central / upwind error at CFL 0.95, " + limiter, ratios.back(), reference[1], 6);
    bench.within_percent("central / upwind error at CFL 0.5, " + limiter, ratios[1], reference[0], 6);
    figure.series.push_back({limiter, Stroke::line_and_marks, {ratios}});
  }
  const auto on_lax = [&](const std::string& limiter) {
    const auto error = [&](const std::string& scheme) {
      const Options options = tang_tube(lax, scheme, "497").with({{"limiter", limiter}});
      return density_error(bench.solve(joined({"lax", scheme, limiter}, "-"), options), options);
    };
    return error("central") / error("upwind");
  };
  bench.within_percent("the same on Lax's tube at CFL 0.95, van-leer", on_lax("van-leer"), 6.392 / 7.885, 6);
  bench.between("the same on Lax's tube at CFL 0.95, minmod", on_lax("minmod"), 9.709 / 9.547, 1,
                1.06 * 9.709 / 9.547);
  figure.series.push_back({"equal errors", Stroke::hairline, {{0.5, 1, 0.95, 1}}});
  bench.draw("ratio", figure);
}

void tang_independence(Bench& bench) {
  constexpr double indistinct = 2e-4;
  const auto density = [&](const std::string& a) {
    return field_of(bench.solve("a" + a, tang_tube(sod, "central", "237").with({{"a", a}})), "density");
  };
  const std::vector<double> base = density("1");
  Path changes;
  for (const std::string a : {"0.01", "0.1", "10", "100", "1000", "10000"}) {
    const double change = largest_difference(density(a), base);
    changes.insert(changes.end(), {std::stod(a), change});
    if (std::stod(a) <= 10)
      bench.between("largest change in density from a = 1 to " + a, change, 0, 0, indistinct);
  }
  bench.between("largest change in density from a = 1 to 10000", changes.back(), indistinct, indistinct, 1);
  bench.draw("change", {"",
                        "Dependence of the central scheme on A, Sod",
                        "",
                        {"a", true},
                        {"largest change in density from a = 1", true},
                        {{"measured", Stroke::line_and_marks, {changes}},
                         {"2e-4", Stroke::hairline, {{0.01, indistinct, 1e4, indistinct}}}}});
}

}  // namespace

std::vector<ExperimentPlan> tube_experiments() {
  return {
      jin_xin_sod("a", "first order", {{"limiter", "none"}}, 1.6559e-2),
      jin_xin_sod("b", "van Leer", {}, 3.5454e-3),
      jin_xin_sod("c", "van Leer, epsilon = 1e-4", {{"epsilon", "1e-4"}}, 4.3546e-3),
      jin_xin_sod("d", "van Leer, equal a", {{"a", "5.045"}}, 4.4194e-3),
      {"jin-xin.lax", "Jin and Xin 1995, Figure 2", "Lax's tube on 200 cells at CFL 0.5, with two limiters.",
       jin_xin_lax},
      {"jin-xin.blast-wave", "Jin and Xin 1995, Figure 3", "Two blast waves between walls, at CFL 0.25.",
       jin_xin_blast},
      tang_tubes("Lax", "1 and 2", lax, "497", {6.392e-3, 9.709e-3, 7.885e-3, 9.547e-3}),
      tang_tubes("Sod", "3 and 4", sod, "237", {1.613e-3, 2.280e-3, 2.137e-3, 3.522e-3}),
      {"tang-2.blast-wave", "Tang II, Figures 5 and 6",
       "Two blast waves between walls, at CFL 0.95 on the wave speed.", tang_blast},
      {"tang-2.sharpness", "Tang II, section 4.1, remark 1",
       "The paper finds the central scheme sharper than the upwind one. In L1 at CFL 0.95 that is so on "
       "Sod's tube, "
       "and on Lax's with van Leer's limiter. It is the reverse on Lax's with minmod, and on Sod's at 0.5.",
       tang_sharpness},
      {"tang-2.independence", "Tang II, section 4.1, remark 2",
       "The paper calls the central scheme independent of A. That is so for a from 0.01 to 10, and not at "
       "10000.",
       tang_independence},
  };
}

}  // namespace relaxcheck::detail
