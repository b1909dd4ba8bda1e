// Cell-steps a second of the RK2 step with van Leer's limiter. The baseline is the "scalar" instantiation.
#include <benchmark/benchmark.h>

#include "solver/detail/settings/solver_settings.hpp"
#include "solver/detail/stepping/stepper.hpp"
#include "solver/detail/vector/dispatch.hpp"

namespace relaxcheck::detail {
namespace {

// Sod's tube along the first axis; in more dimensions, the high pressure fills one corner. A ripple
// leaves no part of it uniform, since a line and a 3-D grid skip most of the work there.
template <class T>
Columns<T> shock_tube(const Domain<T>& domain, bool rippled) {
  const Shape& shape = domain.grid.shape;
  Columns<T> state(domain.components(), std::vector<T>(shape.count(), T(0)));
  for (std::size_t n = 0; n < shape.count(); ++n) {
    const Index cell = shape.index_of(n);
    const bool high = 2 * cell[0] < shape.cells[0] && 2 * cell[1] < shape.cells[1];
    const std::size_t ripple = rippled ? (cell[0] / 16 + cell[1] + cell[2]) % 3 : 0;
    state.front()[n] = (high ? T(1) : T(1) / 8) + T(static_cast<int>(ripple)) / 1024;
    state.back()[n] = high ? T(5) / 2 : T(1) / 4;
  }
  return state;
}

template <class T>
void run_steps(benchmark::State& bench, const Shape& shape, const Options& options, const Kernels<T>& kernels,
               std::size_t threads, std::size_t steps, bool rippled) {
  const LawSpec law = law_from(options.with({{"law", "euler"}}), shape.dimensions);
  Domain<T> domain{make_law<T>(law), {}, {}};
  domain.grid.shape = shape;
  T dt = T(1) / 10;
  if (options.has(setting::grid_x)) {
    GridSpec spec{.shape = shape};
    for (const auto& coordinate : {setting::grid_x, setting::grid_y})
      spec.map.push_back(parse_formula(options.text(coordinate), {"xi", "eta"}, "the map"));
    const GridMeasures measures = lay_out(spec, domain.grid);
    dt *= from_exact<T>(minimum(measures.narrowest[0], measures.narrowest[1]));
  }
  for (auto& sides : domain.boundaries) sides[0].kind = sides[1].kind = BoundaryKind::outflow;
  Stepper<T> stepper(domain, method_from(Options{{"limiter", "van-leer"}}.with(options)), kernels, threads);
  stepper.configure(equal_speeds(T(3)), dt);
  const Columns<T> start = shock_tube(domain, rippled);
  while (bench.KeepRunning()) {
    bench.PauseTiming();
    stepper.set_state(start);
    bench.ResumeTiming();
    for (std::size_t n = 0; n < steps; ++n) {
      if (!stepper.step_if_physical(T(0))) return bench.SkipWithError("the run broke down");
    }
  }
  bench.counters["cell_steps"] = benchmark::Counter(static_cast<double>(shape.count() * steps),
                                                    benchmark::Counter::kIsIterationInvariantRate);
}

template <class T>
void add(const std::string& name, const Shape& shape, const Options& options, std::size_t steps,
         const Kernels<T>& kernels = standard_kernels<T>(), std::size_t threads = 1) {
  benchmark::RegisterBenchmark(name.c_str(),
                               [=, &kernels](benchmark::State& bench) {
                                 run_steps<T>(bench, shape, options, kernels, threads, steps,
                                              !name.ends_with("/no-ripple"));
                               })
      ->UseRealTime()
      ->Unit(benchmark::kMillisecond);
}

void add_all() {
  const Shape line{1, {6400, 1, 1}};
  const Shape plane{2, {400, 400, 1}};
  const Options relaxing{{"epsilon", "1e-8"}};
  for (const InstructionSet& set : instruction_sets()) {
    add<double>("1d/6400/relaxed/" + set.name, line, {}, 2000, *set.kernels);
    add<double>("2d/400x400/relaxed/" + set.name, plane, {}, 100, *set.kernels);
  }
  add<double>("1d/6400/relaxing", line, relaxing, 2000);
  add<double>("1d/6400/central", line, {{"scheme", "central"}}, 2000);
  add<double>("1d/64000/relaxed", {1, {64000, 1, 1}}, {}, 500);
  add<double>("2d/400x400/relaxing", plane, relaxing, 100);
  add<double>("2d/400x400/two-threads", plane, {}, 100, standard_kernels<double>(), 2);
  add<double>("2d/1265x1265/relaxed", {2, {1265, 1265, 1}}, {}, 20);
  add<double>("3d/128x128x128/relaxed", {3, {128, 128, 128}}, {}, 5);
  add<double>("3d/128x128x128/no-ripple", {3, {128, 128, 128}}, {}, 5);
  const Shape bent{2, {240, 320, 1}};
  const Options map{{"grid-x", "-(3-2*xi)*cos(5*pi/12*(2*eta-1))"},
                    {"grid-y", "(6-5*xi)*sin(5*pi/12*(2*eta-1))"}};
  add<double>("2d/240x320/curved", bent, map, 100);
  for (const auto& [name, part] :
       std::map<std::string, Options>{{"positivity", {{"positivity", "true"}}},
                                      {"local-speeds", {{"speed", "local"}}},
                                      {"weno5", {{"limiter", "weno5"}, {"time", "rk3"}}}}) {
    add<double>("1d/6400/" + name, line, part, 2000);
    add<double>("2d/400x400/" + name, plane, part, 100);
    add<double>("2d/240x320/curved-" + name, bent, map.with(part), 100);
  }
  const Options suliciu{{"scheme", "suliciu"}, {"time", "hancock"}};
  add<double>("1d/6400/suliciu", line, suliciu, 2000);
  add<double>("2d/400x400/suliciu", plane, suliciu, 100);
  add<double>("3d/128x128x128/suliciu", {3, {128, 128, 128}}, suliciu, 5);
  add<High>("1d/100/high", {1, {100, 1, 1}}, {}, 20);
  add<Exact>("1d/16/exact", {1, {16, 1, 1}}, {}, 1);
}

}  // namespace
}  // namespace relaxcheck::detail

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  relaxcheck::detail::add_all();
  benchmark::RunSpecifiedBenchmarks();
  return 0;
}
