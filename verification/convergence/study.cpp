#include "verification/convergence/study.hpp"

#include "solver/detail/formula/slope_bound.hpp"
#include "solver/detail/text/names.hpp"
#include "verification/convergence/consistency.hpp"
#include "verification/convergence/restriction.hpp"
#include "verification/measures.hpp"
#include "verification/settings/named_problems.hpp"
#include "verification/tolerance.hpp"

namespace relaxcheck::detail {
namespace {

constexpr std::size_t most_levels = 64;
constexpr std::size_t most_series = 64;

struct Refinement {
  std::string key;  // the option that varies
  std::string parameter;
  std::vector<std::string> values;  // from coarse to fine
};

Refinement refinement_from(const Options& options) {
  std::vector<std::string> lists;
  for (const char* key : {"cells", "dt", "steps", "epsilon"}) {
    if (split_list(options.text(key)).size() > 1) lists.emplace_back(key);
  }
  if (lists.size() != 1)
    throw InputError(
        "a study needs a list of two or more values for exactly one of --cells, --dt, --steps and --epsilon");
  const std::string& key = lists.front();
  Refinement refinement{key,
                        key == "cells"     ? "h"
                        : key == "epsilon" ? "epsilon"
                                           : "dt",
                        split_list(options.text(key))};
  if (refinement.values.size() > most_levels)
    throw InputError("a study has at most " + std::to_string(most_levels) + " levels");
  if (key == "cells" && (options.has("dx") || options.has("edges") || options.has("values"))) {
    throw InputError(
        "--dx, --edges and listed values fix the grid, so it cannot be refined; use --domain, --grid-x or "
        "--initial");
  }
  std::map<Exact, std::string> by_fineness;
  for (const std::string& value : refinement.values) {
    const Exact size = parse_number(value.substr(0, value.find_first_of("xX")), "--" + key);
    if (size <= 0) throw InputError("--" + key + " must be positive in a study, not " + value);
    if (!by_fineness.emplace(key == "cells" || key == "steps" ? size : Exact(1 / size), value).second) {
      throw InputError("--" + key + " repeats " + value + "; each level must differ from the others");
    }
  }
  refinement.values.clear();
  for (const auto& [fineness, value] : by_fineness) refinement.values.push_back(value);
  return refinement;
}

std::vector<std::pair<std::string, Options>> variants_of(const Options& options) {
  std::vector<std::pair<std::string, Options>> variants{{"", options}};
  for (const std::string key : {"scheme", "limiter", "time", "beta"}) {
    const std::vector<std::string> choices = split_list(options.text(key));
    if (choices.size() < 2) continue;
    if (variants.size() * choices.size() > most_series)
      throw InputError("a study has at most " + std::to_string(most_series) + " series");
    std::vector<std::pair<std::string, Options>> expanded;
    for (const auto& [label, base] : variants) {
      for (const std::string& choice : choices) {
        const std::string name = key == "beta" ? "beta " + choice : choice;
        expanded.emplace_back(label.empty() ? name : joined({label, name}, " "), base.with({{key, choice}}));
      }
    }
    variants = std::move(expanded);
  }
  return variants;
}

template <class T>
class Study {
 public:
  Study(const Options& options, const Listener& listener, OutsideSolver* outside)
      : refinement_(refinement_from(options)),
        finest_(make_problem<T>(options.with({{refinement_.key, refinement_.values.back()}}))),
        listener_(listener),
        outside_(outside) {
    options_ = finest_.options;
    end_ = options_.number("t-end").value_or(0);
    if (end_ <= 0 && (refinement_.parameter != "epsilon" || !options_.has("steps")))
      throw InputError("a study needs a --t-end above 0");
    no_exact_ = refinement_.parameter == "h" ? finest_.no_exact(end_) : "the grid is fixed";
    smooth_ = finest_.smooth &&
              (no_exact_.empty() || refinement_.parameter != "h" || options_.text("data") != "sine");
    quantity_ = finest_.domain.law->conserved_names().front();
    if (outside_ != nullptr &&
        (!finest_.periodic() || !finest_.law.scalar() || finest_.domain.dimensions() > 1 ||
         finest_.domain.grid.stretched() || refinement_.parameter == "epsilon")) {
      throw InputError("--solver is for scalar laws on a uniform periodic line, refined in h or dt");
    }
    // Every level must have the same speed, or they would be levels of different schemes.
    if (finest_.law.scalar() && (outside_ != nullptr || (!options_.has("speed") && !options_.has("a")))) {
      const Exact bound = scalar_wave_bound(finest_, finest_.initial().front());
      options_.set("speed", to_text(bound == 0 ? Exact(1) : bound));
    }
    if (self_convergence() && refinement_.values.size() < 3) {
      throw InputError("there is no exact solution (" + no_exact_ +
                       "), and self-convergence needs three or more levels");
    }
  }

  Convergence run() {
    Convergence convergence{refinement_.parameter, reference_text()};
    const auto variants = variants_of(options_);
    total_ = variants.size() * refinement_.values.size();
    std::vector<std::vector<Expectation>> expectations;
    for (const auto& variant : variants) {
      const Method method = method_from(variant.second);
      expectations.push_back(expectations_from(options_, norm_names, [&](const std::string& norm) {
        if (outside_ != nullptr || (refinement_.parameter == "h" && !smooth_)) {
          throw InputError(
              "--expect-order auto is for the built-in schemes on smooth solutions; give a number");
        }
        return design_order(method, refinement_.parameter, norm, regime_of(method));
      }));
      for (const Expectation& expectation : expectations.back()) {
        Names<bool>{{"l1", true}, {"l2", true}, {"linf", true}}.find(expectation.norm, "norm");
      }
    }
    listener_.progress(0);
    if (outside_ != nullptr) calibrate_outside();
    for (const auto& [label, options] : variants) {
      const Method method = method_from(options);
      const std::string name =
          outside_ != nullptr ? "the outside solver"
          : label.empty() ? joined({name_of(method.scheme), name_of(method.limiter), name_of(method.time)})
                          : label;
      convergence.series.push_back(analyse(measure(name, options), expectations[convergence.series.size()]));
    }
    return convergence;
  }

 private:
  struct Computed {
    std::vector<T> values;
    std::size_t steps = 0;
    /// Of an outside solver, on its way.
    std::vector<T> earlier;
    std::size_t earlier_steps = 0;
  };

  const Printing& printing() const {
    static const Printing lossless;
    return outside_ != nullptr ? outside_->printing() : lossless;
  }

  void calibrate_outside() const {
    const std::vector<T> initial = finest_.initial().front();
    const auto [least, most] = std::minmax_element(initial.begin(), initial.end());
    outside_->calibrate(to_exact(*least), to_exact(*most), options_.positive("speed").value_or(1));
  }

  Regime regime_of(const Method& method) const {
    constexpr int many = 100;
    Regime regime;
    if (finest_.law.scalar() && finest_.law.fluxes.front()->linear()) {
      const auto squares = squared_speeds_from(options_, finest_.domain.dimensions(), 1);
      regime.undamped = finest_.domain.dimensions() == 1 && squares &&
                        squares->front().front() == square(slope_bound(finest_.law.fluxes.front(), 0, 1));
    }
    regime.stiff = step_size(finest_, refinement_.values.back()) >= many * method.epsilon;
    return regime;
  }

  bool self_convergence() const { return !no_exact_.empty() && refinement_.parameter != "epsilon"; }

  std::string reference_text() const {
    if (refinement_.parameter == "epsilon") return "Distances in " + quantity_ + " from the relaxed scheme";
    if (!self_convergence())
      return "Errors in " + quantity_ + " against exact cell averages at t = " + brief(end_);
    return "Self-convergence in " + quantity_ + " at t = " + brief(end_) +
           ": each row is its difference from the next level" +
           (refinement_.parameter == "h" ? ", restricted to its grid (no exact solution: " + no_exact_ + ")"
                                         : "") +
           (outside_ != nullptr
                ? ". That cannot show what a solver converges to, so its results are also compared "
                  "with the exact solution or the built-in solver's limit"
                : "");
  }

  Exact step_size(const Problem<T>& problem, const std::string& value) const {
    if (refinement_.key == "cells")
      return (problem.extent[0][1] - problem.extent[0][0]) / problem.domain.grid.shape.cells[0];
    const Exact given = parse_number(value, refinement_.key);
    return refinement_.key == "steps" ? end_ / given : given;
  }

  Computed compute(const Problem<T>& problem) {
    const Listener listener{
        listener_.warn, [&](double done) {
          listener_.progress((static_cast<double>(finished_) + done) / static_cast<double>(total_));
        }};
    if constexpr (std::same_as<T, double>) {
      if (outside_ != nullptr) return compute_outside(problem, listener);
    }
    const Run<T> run = run_problem(problem, listener);
    return {run.stepper.u(), run.steps};
  }

  Computed compute_outside(const Problem<T>& problem, const Listener& listener) const {
    const Options& options = problem.options;
    const Exact longest =
        options.positive("dt").value_or(options.positive("cfl").value_or(ratio(2, 5)) * problem.narrowest[0] /
                                        options.positive("speed").value_or(1));
    const std::size_t steps = parse_count(options.text("steps", to_text(ceiling_of(end_ / longest))),
                                          "the number of steps", 1, 100'000'000);
    Computed computed{problem.initial().front(), steps};
    computed.earlier_steps = static_cast<std::size_t>(to_double(ceiling_of(midway() * steps)));
    for (std::size_t n = 1; n <= steps; ++n) {
      computed.values =
          outside_->step(computed.values, problem.domain.grid.width[0], to_double(end_ / steps));
      if (n == computed.earlier_steps) computed.earlier = computed.values;
      listener.progress(static_cast<double>(n) / static_cast<double>(steps));
    }
    return computed;
  }

  static std::vector<High> norms_of(const Grid<T>& grid, const std::vector<T>& a, const std::vector<T>& b) {
    const std::array<T, 3> norms = error_norms(grid, a, b);
    return {norms.begin(), norms.end()};
  }

  // The norms of a uniform error, which carry the units of the domain.
  static std::vector<High> norms_of(const Grid<T>& grid, const T& error) {
    return norms_of(grid, std::vector<T>(grid.shape.count(), error),
                    std::vector<T>(grid.shape.count(), T(0)));
  }

  // Why errors at their floor would not show an exact scheme. `rounded` is whether none is above double's
  // own.
  std::string why_not_exact(bool rounded, const T& noise) const {
    if (refinement_.parameter == "epsilon")
      return "every distance is at round-off; take larger values of epsilon, or --precision high";
    if (self_convergence())
      return "the levels agree to round-off, which shows neither an order nor what they converge to";
    if (!rounded)
      return "every error is below what the solver's printed digits resolve; take coarser grids, or print "
             "more digits";
    const Grid<T>& grid = finest_.domain.grid;
    const std::vector<T> initial = finest_.initial().front();
    for (const Exact& time : {end_, Exact(midway() * end_)}) {
      if (largest_difference(initial, finest_.averages(grid, time).front()) > clear_of_noise * noise)
        return "";
    }
    return "the true solution hardly moves, so any scheme would match it";
  }

  void record_sighting(const Grid<T>& grid, const Computed& computed, const T& noise, std::size_t place) {
    if constexpr (std::same_as<T, double>) {
      sightings_.on_the_way[place] = {grid, end_ * computed.earlier_steps / computed.steps, computed.earlier,
                                      noise};
      sightings_.at_the_end[place] = {grid, end_, computed.values, noise};
    }
  }

  std::string objection_to_outside() const {
    if constexpr (std::same_as<T, double>) {
      if (outside_ == nullptr || !options_.has("expect-order")) return "";
      const std::string wrong = inconsistency(finest_, sightings_, refinement_.key == "cells");
      return wrong.empty() ? outside_->doubt() : wrong;
    }
    return "";
  }

  Levels measure(const std::string& label, const Options& options) {
    Levels table{label, norm_names, {}, self_convergence(), !std::same_as<T, double>};
    const T size = largest_magnitude(finest_.initial().front());
    T own_noise(0);
    bool rounded = true;
    std::vector<T> relaxed;
    if (refinement_.parameter == "epsilon")
      relaxed = compute(make_problem<T>(options.with({{"epsilon", "0"}}))).values;
    std::vector<T> previous;
    Grid<T> previous_grid;
    for (const std::string& value : refinement_.values) {
      Problem<T> problem = make_problem<T>(options.with({{refinement_.key, value}}));
      const Grid<T>& grid = problem.domain.grid;
      const Exact step = step_size(problem, value);
      if (refinement_.parameter == "dt") {
        // The central flux has beta dx / dt in it. That stays fixed, so that only the time scheme changes.
        problem.options.set("beta", to_text(Exact(method_from(options).beta * step /
                                                  step_size(problem, refinement_.values.front()))));
      }
      Computed computed = compute(problem);
      // Boundaries can bring in larger values than the initial ones.
      const T reached = finest_.periodic() ? size : larger_or_nan(size, largest_magnitude(computed.values));
      const T noise = printing().noise(reached, computed.steps);
      own_noise = Printing{}.noise(reached, computed.steps);
      if (outside_ != nullptr) record_sighting(grid, computed, noise, previous.empty() ? 0 : 1);
      Level level{grid.shape.cells[0], from_exact<High>(step), {}, {}, norms_of(grid, noise)};
      if (!previous.empty()) {
        level.differences = norms_of(
            previous_grid, previous,
            refinement_.key == "cells" ? restricted(computed.values, grid, previous_grid) : computed.values);
        if (self_convergence()) table.levels.back().errors = level.differences;
      }
      if (!self_convergence()) {
        if (relaxed.empty() && !truths_.contains(value))
          truths_[value] = problem.averages(grid, end_).front();
        level.errors = norms_of(grid, computed.values, relaxed.empty() ? truths_[value] : relaxed);
        rounded = rounded && level.errors[0] <= norms_of(grid, own_noise)[0];
      }
      table.levels.push_back(level);
      previous = std::move(computed.values);
      previous_grid = grid;
      ++finished_;
    }
    const Level& first = table.levels.front();
    const bool at_floor =
        !std::equal(first.errors.begin(), first.errors.end(), first.floors.begin(), std::greater<>());
    if (at_floor || !no_exact_.empty()) table.not_exact = why_not_exact(rounded, own_noise);
    table.objection = objection_to_outside();
    return table;
  }

  Refinement refinement_;
  Problem<T> finest_;
  const Listener& listener_;
  OutsideSolver* outside_;
  Options options_;
  Exact end_;
  std::string no_exact_;
  std::string quantity_;
  bool smooth_ = false;
  std::map<std::string, std::vector<T>> truths_;
  Sightings sightings_;
  std::size_t finished_ = 0;
  std::size_t total_ = 1;
};

}  // namespace

Convergence run_study(const Options& options, Precision precision, const Listener& listener,
                      OutsideSolver* outside) {
  if (precision == Precision::exact)
    throw InputError("orders are not fractions; a study runs in --precision double or high");
  if (precision == Precision::double_precision) return Study<double>(options, listener, outside).run();
  if (outside != nullptr) throw InputError("--solver runs in double only");
  return Study<High>(options, listener, outside).run();
}

}  // namespace relaxcheck::detail
