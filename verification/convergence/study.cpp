#include "verification/convergence/study.hpp"

#include "solver/detail/names.hpp"
#include "verification/convergence/restriction.hpp"
#include "verification/measures.hpp"
#include "verification/problems/named.hpp"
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
      : refinement_(refinement_from(options)), listener_(listener), outside_(outside) {
    Options unrefined = options.with({{refinement_.key, refinement_.values.back()}});
    const Problem<T> finest = make_problem<T>(unrefined);
    options_ = finest.options;
    end_ = options_.number("t-end").value_or(0);
    if (end_ <= 0 && (refinement_.parameter != "epsilon" || !options_.has("steps")))
      throw InputError("a study needs a --t-end above 0");
    no_exact_ = refinement_.parameter == "h" ? finest.no_exact(end_) : "the grid is fixed";
    smooth_ = finest.smooth &&
              (no_exact_.empty() || refinement_.parameter != "h" || options_.text("data") != "sine");
    quantity_ = finest.domain.law->conserved_names().front();
    if (outside_ != nullptr &&
        (!finest.periodic() || !finest.law.scalar() || finest.domain.dimensions() > 1 ||
         finest.domain.grid.stretched() || refinement_.parameter == "epsilon")) {
      throw InputError("--solver is for scalar laws on a uniform periodic line, refined in h or dt");
    }
    // Every level must have the same speed, or they would be levels of different schemes.
    if (finest.law.scalar() && (outside_ != nullptr || (!options_.has("speed") && !options_.has("a")))) {
      const Exact bound = scalar_wave_bound(finest, finest.initial().front());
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
        return design_order(method, refinement_.parameter, norm);
      }));
      for (const Expectation& expectation : expectations.back()) {
        Names<bool>{{"l1", true}, {"l2", true}, {"linf", true}}.find(expectation.norm, "norm");
      }
    }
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
  };

  bool self_convergence() const { return !no_exact_.empty() && refinement_.parameter != "epsilon"; }

  std::string reference_text() const {
    if (refinement_.parameter == "epsilon") return "Distances in " + quantity_ + " from the relaxed scheme";
    if (!self_convergence())
      return "Errors in " + quantity_ + " against exact cell averages at t = " + brief(end_);
    return "Self-convergence in " + quantity_ + " at t = " + brief(end_) +
           ": each row is its difference from the next level" +
           (refinement_.parameter == "h" ? ", restricted to its grid (no exact solution: " + no_exact_ + ")"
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
    for (std::size_t n = 1; n <= steps; ++n) {
      computed.values =
          outside_->step(computed.values, problem.domain.grid.width[0], to_double(end_ / steps));
      listener.progress(static_cast<double>(n) / static_cast<double>(steps));
    }
    return computed;
  }

  static std::vector<High> norms_of(const Grid<T>& grid, const std::vector<T>& a, const std::vector<T>& b) {
    const std::array<T, 3> norms = error_norms(grid, a, b);
    return {norms.begin(), norms.end()};
  }

  // Rounding errors of successive steps are taken to add like a random walk.
  High floor_of_errors(const Computed& computed) const {
    const auto steps = static_cast<std::size_t>(std::ceil(std::sqrt(computed.steps + 1)));
    const T size = largest_magnitude(computed.values);
    return round_off(size, steps) +
           (outside_ != nullptr ? print_allowance(outside_->resolution(), size, steps) : T(0));
  }

  Levels measure(const std::string& label, const Options& options) {
    Levels table{label, norm_names, {}, self_convergence(), !std::same_as<T, double>};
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
      Level level{grid.shape.cells[0], from_exact<High>(step), {}, {}, floor_of_errors(computed)};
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
      }
      table.levels.push_back(level);
      previous = std::move(computed.values);
      previous_grid = grid;
      ++finished_;
    }
    return table;
  }

  Refinement refinement_;
  const Listener& listener_;
  OutsideSolver* outside_;
  Options options_;
  Exact end_;
  std::string no_exact_;
  std::string quantity_;
  bool smooth_ = false;
  std::map<std::string, std::vector<T>> truths_;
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
