// The 2-D experiments: regular and double Mach reflection, and the cylinder.
#include <numbers>

#include "verification/experiments/contours.hpp"
#include "verification/experiments/experiments.hpp"
#include "verification/measures.hpp"

namespace relaxcheck::detail {
namespace {

SquaredSpeeds reflection_speeds() { return {decimals("3.74118"), decimals("1.62810")}; }

std::string grid_name(std::size_t columns, std::size_t rows) {
  return std::to_string(columns) + "x" + std::to_string(rows);
}

/// A field along one row of cells.
struct Cut {
  std::vector<double> x;
  std::vector<double> values;

  Cut(const Solution& solution, const std::string& field, std::size_t row) {
    const auto first = static_cast<std::ptrdiff_t>(row * solution.cells[0]);
    const auto end = first + static_cast<std::ptrdiff_t>(solution.cells[0]);
    x.assign(solution.centres[0].values.begin() + first, solution.centres[0].values.begin() + end);
    values.assign(field_of(solution, field).begin() + first, field_of(solution, field).begin() + end);
  }

  double mean(double from, double to) const {
    double sum = 0;
    double count = 0;
    for (std::size_t i = 0; i < x.size(); ++i) {
      if (x[i] < from || x[i] > to) continue;
      sum += values[i];
      ++count;
    }
    return sum / count;
  }

  /// The last x at which the values pass a level.
  double crossing(double level) const {
    for (std::size_t i = x.size() - 1; i > 0; --i) {
      if ((values[i - 1] < level) == (values[i] < level)) continue;
      return std::lerp(x[i - 1], x[i], (level - values[i - 1]) / (values[i] - values[i - 1]));
    }
    return std::nan("");
  }
};

void judge_reflection(Bench& bench, const Method& method, std::size_t columns, std::size_t rows,
                      double percent) {
  // Oblique shock theory, for Mach 2.9 and an incident angle of 29 degrees.
  constexpr std::array pressures{0.714286, 1.528194, 2.933981};
  constexpr double height = 0.525;
  const std::string cells = grid_name(columns, rows);
  ProblemSpec spec = paper_case("regular-reflection", {columns, rows}, method, reflection_speeds());
  spec.schedule.dt = decimal("0.005");
  const Solution solution = bench.solve(cells, spec);
  const double place = height * static_cast<double>(solution.cells[1]) - 0.5;
  Cut cut(solution, "pressure", static_cast<std::size_t>(place));
  const Cut above(solution, "pressure", static_cast<std::size_t>(place) + 1);
  for (std::size_t i = 0; i < cut.x.size(); ++i)
    cut.values[i] = std::lerp(cut.values[i], above.values[i], place - std::floor(place));
  bench.within_percent("pressure ahead of the shocks, " + cells, cut.mean(0, 0.4), pressures[0], percent);
  bench.within_percent("pressure between them", cut.mean(1.5, 2.3), pressures[1], percent);
  bench.within_percent("pressure behind them", cut.mean(3.6, 4), pressures[2], percent);
  bench.within("position of the incident shock", cut.crossing((pressures[0] + pressures[1]) / 2), 0.857,
               0.03);
  bench.within("position of the reflected shock", cut.crossing((pressures[1] + pressures[2]) / 2), 3.024,
               0.03);
  bench.draw("contours-" + cells, contour_figure("Regular reflection, pressure, " + cells, solution,
                                                 field_of(solution, "pressure"), 30));
  const Path theory{0,     pressures[0], 0.857, pressures[0], 0.857, pressures[1],
                    3.024, pressures[1], 3.024, pressures[2], 4,     pressures[2]};
  bench.draw("profile-" + cells, {"",
                                  "Pressure along y = 0.525, " + cells,
                                  "",
                                  {"x"},
                                  {"pressure"},
                                  {{"theory", Stroke::hairline, {theory}},
                                   {"computed", Stroke::marks, {path_through(cut.x, cut.values)}}}});
}

void judge_double_mach(Bench& bench, std::size_t rows, double foot, double densest, double densest_beyond) {
  const std::string cells = grid_name(4 * rows, rows);
  ProblemSpec spec =
      paper_case("double-mach", {4 * rows, rows}, jin_xin_method(), {decimals("98,162,242,338")});
  spec.schedule.steps = rows * 25 / 3;
  const Solution solution = bench.solve(cells, spec);
  constexpr double half_way = 4.7;  // between the densities on the two sides of the incident shock
  const double h = 1 / static_cast<double>(rows);
  double worst = 0;
  for (std::size_t row = 2 * rows / 3; row < rows; ++row) {
    const double exact = 1.0 / 6 + ((static_cast<double>(row) + 0.5) * h + 4) / std::numbers::sqrt3;
    worst = larger_or_nan(worst, std::abs(Cut(solution, "density", row).crossing(half_way) - exact) / h);
  }
  const std::vector<double>& density = field_of(solution, "density");
  double beyond = 0;
  for (std::size_t n = 0; n < density.size(); ++n)
    beyond = std::max(beyond, solution.centres[0].values[n] > 2 ? density[n] : 0);
  bench.between("incident shock's offset in cells, " + cells, worst, 0, 0, 1.5);
  bench.within("foot of the Mach stem", Cut(solution, "density", 0).crossing(half_way), foot, 0.03);
  bench.within("largest density", *std::max_element(density.begin(), density.end()), densest, 1);
  bench.within("largest density beyond x = 2", beyond, densest_beyond, 0.5);
  bench.draw("contours-" + cells,
             contour_figure("Double Mach reflection, density, " + cells, solution, density, 30));
}

void judge_cylinder(Bench& bench, CurvedMethod method, std::vector<std::size_t> grids) {
  constexpr double pitot = 12.061;  // Rayleigh's formula at Mach 3
  if (bench.full()) grids.push_back(120);
  Figure surface{"", "Pressure on the cylinder", "", {"angle in degrees"}, {"pressure"}};
  for (const std::size_t across : grids) {
    const std::size_t around = across * 4 / 3;
    const std::string cells = grid_name(across, around);
    ProblemSpec spec = paper_case("cylinder", {across, around}, tang_method(), reflection_speeds());
    spec.grid.curved_method = method;
    spec.schedule.dt = decimal("0.12") / across;
    const Solution solution = bench.solve(cells, spec);
    const Cut axis(solution, "pressure", around / 2);
    bench.within_percent("stagnation pressure, " + cells, axis.values.back(), pitot, across == 30 ? 2 : 1.5);
    bench.within("stand-off of the shock", -1 - axis.crossing(5.667), 0.698, 0.015);
    Path wall;
    for (std::size_t row = 0; row < around; ++row) {
      const double eta = (static_cast<double>(row) + 0.5) / static_cast<double>(around);
      wall.insert(wall.end(), {75 * (2 * eta - 1), Cut(solution, "pressure", row).values.back()});
    }
    surface.series.push_back({cells, Stroke::marks, {wall}});
    if (across == 30) bench.draw("mesh", mesh_figure("The mesh, " + cells, solution));
    if (across == grids.back())
      bench.draw("contours", contour_figure("Cylinder, pressure, " + cells, solution,
                                            field_of(solution, "pressure"), 20));
  }
  surface.series.push_back({"Rayleigh's pitot pressure", Stroke::hairline, {{-75, pitot, 75, pitot}}});
  bench.draw("surface", surface);
}

ExperimentPlan cylinder_plan(CurvedMethod method, const std::string& description,
                             const std::vector<std::size_t>& grids) {
  return {"tang-2.cylinder." + name_of(method), "Tang II, Figures 8 and 9",
          "Mach 3 flow past a cylinder, by " + description + ".",
          [=](Bench& bench) { judge_cylinder(bench, method, grids); }};
}

}  // namespace

std::vector<ExperimentPlan> plane_experiments() {
  return {
      {"jin-xin.regular-reflection", "Jin and Xin 1995, Figure 4",
       "An oblique shock reflected from a wall, after 1000 steps.",
       [](Bench& bench) { judge_reflection(bench, jin_xin_method(), 60, 20, 0.2); }},
      {"jin-xin.double-mach", "Jin and Xin 1995, Figure 5",
       "A Mach 10 shock meeting a wall at 60 degrees, at t = 0.2.",
       [](Bench& bench) {
         judge_double_mach(bench, 60, 2.76, 22.5, 16.4);
         if (bench.full()) judge_double_mach(bench, 120, 2.761, 24.17, 17.16);
       }},
      {"tang-2.regular-reflection", "Tang II, Figure 7",
       "The same reflection, on both readings of the paper's 30 by 60 mesh.",
       [](Bench& bench) {
         judge_reflection(bench, tang_method(), 60, 30, 0.2);
         judge_reflection(bench, tang_method(), 30, 60, 0.5);
       }},
      cylinder_plan(CurvedMethod::one, "Method I, repaired so that it keeps a uniform flow", {60}),
      cylinder_plan(CurvedMethod::one_as_printed, "Method I as printed", {60}),
      cylinder_plan(CurvedMethod::two, "Method II", {30, 60}),
  };
}

}  // namespace relaxcheck::detail
