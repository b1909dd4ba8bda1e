#include "properties/engine/properties.hpp"

#include "properties/claims/support.hpp"
#include "solver/detail/formula/slope_bound.hpp"
#include "verification/convergence/study.hpp"

namespace relaxcheck::detail {
namespace {

std::vector<Claim> make_bare_properties() {
  const auto property = [](const std::string& name, const std::string& statement,
                           const Conclusion& conclusion, const std::vector<Hypothesis>& hypotheses = {}) {
    return Claim{
        name,      "A property of the scheme under test", statement, Verdict::holds, hypotheses, nullptr,
        conclusion};
  };
  std::vector<Claim> all{
      property("conservation", "A step keeps the total.", conserves()),
      property("max-principle", "A step makes no new maximum or minimum.", keeps_bounds()),
      property("tvd", "A step does not raise the total variation.", diminishes_variation()),
      property("monotone", "A step keeps two states in order.", keeps_order(), {ordered_states()}),
      property("l1-contraction", "A step brings two states no further apart.", contracts_in_l1()),
      property("entropy", "A step produces no entropy.", entropy_of_any_scheme()),
      property("entropy-solution", "The scheme converges to the entropy solution.",
               reaches_entropy_solution(), {waves_stay_apart()}),
      property("relaxed-limit", "The relaxing scheme differs from the relaxed one by $O(ε)$.",
               has_relaxed_limit()),
      property("order", "The scheme has its expected order on smooth solutions.",
               has_order_in_space("from 128 to 1024 cells (512 for your own scheme), the $L^1$ order is at "
                                  "most 0.2 below the expected one"),
               {before_the_shock()})};
  for (Claim& claim : all) {
    claim.fixed = {"flux", "scheme", "limiter", "time", "epsilon", "beta", "alpha", "speed", "courant", "dx"};
    if (claim.id != "order" && claim.id != "entropy-solution") continue;
    claim.counts = {12, 2};
    claim.shrinks = false;
  }
  all.back().plot = {"", "Convergence", "", {"h", true}, {"L1 error", true}, {}, {1, 2}};
  return all;
}

const std::vector<Claim>& bare_properties() {
  static const std::vector<Claim> all = make_bare_properties();
  return all;
}

// The largest range about the same centre, down to a thousandth of it, on which |f'| is within the speed.
Span subcharacteristic_range(const Formula& flux, const Span& range, const Exact& speed) {
  const Exact centre = (range[0] + range[1]) / 2;
  for (long parts = 1024; parts >= 1; parts -= parts > 32 ? 32 : 1) {
    const Exact half = (range[1] - centre) * ratio(parts, 1024);
    if (slope_bound(flux, centre - half, centre + half) <= speed) return {centre - half, centre + half};
  }
  return range;
}

}  // namespace

std::vector<std::string> property_names() {
  std::vector<std::string> names;
  for (const Claim& claim : bare_properties()) names.push_back(claim.id);
  return names;
}

Claim bare_property(const std::string& name) {
  for (const Claim& claim : bare_properties()) {
    if (claim.id == lower_case(name)) return claim;
  }
  reject_name(name, "property", property_names());
}

Configuration::Configuration(const Options& options, bool own_scheme) : options_(options) {
  for (const std::string key :
       {"scheme", "limiter", "time", "epsilon", "beta", "alpha", "tang-gamma", "speed", "a", "dt"}) {
    if (own_scheme && options.has(key))
      throw InputError("--" + key + " sets the built-in solver; your own takes --flux and --cfl");
  }
  if (own_scheme && !options.has("flux")) throw InputError("give the --flux that your solver implements");
  if (!own_scheme) base_.set_method(method_.emplace(method_from(options)));
  base_.texts["flux"] = options.text("flux", default_flux);
  base_.numbers["dx"] = options.positive("dx").value_or(ratio(1, 16));
  base_.numbers["courant"] = options.positive("cfl").value_or(ratio(2, 5));
  range_ = natural_range(base_.text("flux"));
  const Formula flux = base_.flux();
  if (const auto squares = squared_speeds_from(options, 1, 1)) {
    const Exact a = squares->front().front();
    base_.numbers["speed"] = exact_root(a).value_or(to_exact(speed_from_square<double>(a)));
    if (!options.has("range")) range_ = subcharacteristic_range(flux, range_, base_.number("speed"));
  }
  if (const std::optional<Exact> dt = options.positive("dt")) {
    options.refuse_both("cfl", "dt");
    if (!base_.has("speed") || !options.has("dx"))
      throw InputError("--dt fixes the Courant number only with --dx and --speed; or give --cfl");
    base_.numbers["courant"] = base_.number("speed") * *dt / base_.dx();
  }
  if (method_ && base_.has("speed")) refuse_pole(*method_, base_.dt(), Precision::double_precision);
  if (options.has("range")) {
    const std::vector<Exact> ends = options.numbers("range");
    if (ends.size() != 2 || ends[0] >= ends[1])
      throw InputError("--range takes the least and the largest value of u, in that order");
    range_ = {ends[0], ends[1]};
  }
  try {
    slope_bound(flux, range_[0], range_[1]);
  } catch (const InputError& error) {
    throw InputError(std::string(error.what()) + "; choose another range with --range");
  }
}

void Configuration::fit(Case& input) const {
  if (!base_.has("speed")) fit_speed(input);
}

Case Configuration::draw_data(Draw& draw) const {
  Case input = base_;
  input.lists["u"] = draw_values(draw, draw_cells(draw), range_);
  fit(input);
  return input;
}

Exact Configuration::expected_order() const {
  if (options_.has("expect-order") && options_.text("expect-order") != "auto")
    return options_.positive("expect-order").value_or(1);
  return method_ ? to_exact(design_order(*method_, "h", "l1")) : Exact(1);
}

Case Configuration::draw_for(const std::string& name, Draw& draw) const {
  Case input = base_;
  const Exact width = range_[1] - range_[0];
  if (name == "order") {
    input.numbers["order-low"] = expected_order() - order_tolerance();
    input.numbers["refinement"] = method_ ? 8 : 4;
    set_sine(input, draw, range_, 128, 1);
    return input;
  }
  if (name == "entropy-solution") {
    set_riemann_problem(
        input, {range_[0] + width * draw.fraction(0, 3, 8), range_[0] + width * draw.fraction(4, 8, 8)});
    return input;
  }
  input = draw_data(draw);
  if (name == "monotone" || name == "l1-contraction") {
    const std::vector<Exact>& u = input.list("u");
    input.lists["other"] = name == "monotone" || draw.one_in(2) ? draw_above(draw, u, range_)
                                                                : draw_values(draw, u.size(), range_);
    fit(input);
  } else if (name == "entropy") {
    const Exact one = draw.among(input.list("u"));
    const Exact level = (one + draw.among(input.list("u"))) / 2;
    if (method_ && method_->first_order() && !method_->relaxing() && draw.one_in(2)) {
      input.numbers["level"] = level;
    } else {
      input.texts["entropy"] =
          draw.word({"w^2/2", "abs(w-" + in_brackets(level) + ")", "(w-" + in_brackets(level) + ")^4"});
    }
  } else if (name == "relaxed-limit" ||
             (method_ && method_->relaxing() && draw.effort.precision != Precision::exact)) {
    input.numbers["steps"] = 2;  // from equilibrium, one Euler step does not show epsilon
  }
  return input;
}

Claim Configuration::property(const std::string& name) const {
  Claim claim = bare_property(name);
  if (!method_ && claim.id == "relaxed-limit")
    throw InputError("relaxed-limit needs the built-in solver, since only that has an epsilon");
  if (!base_.flux()->algebraic() ||
      (method_ && method_->limiter.formula && !method_->limiter.formula->algebraic())) {
    std::get<2>(claim.conclusion.checks) = nullptr;
  }
  claim.generate = [self = *this, name = claim.id](Draw& draw) { return self.draw_for(name, draw); };
  claim.adjust = [self = *this](Case& input) { self.fit(input); };
  claim.hypotheses.push_back({"data within [" + brief(range_[0]) + ", " + brief(range_[1]) + "]",
                              [range = range_](const Case& input) {
                                const Span own = input.range();
                                return own[0] >= range[0] && own[1] <= range[1];
                              }});
  if (method_ && !method_->poles().empty()) {
    claim.hypotheses.push_back({"$Δt/ε$ is not at a pole of the time scheme, on any grid of the case",
                                [poles = method_->poles()](const Case& input) {
                                  const Exact stiffness = input.dt() / input.number("epsilon");
                                  return stiffness != poles.front() &&
                                         stiffness != input.number_or("refinement", 4) * poles.front();
                                }});
  }
  if (claim.id == "entropy-solution") {
    set_riemann_problem(claim.examples.emplace_back(base_),
                        {(3 * range_[0] + range_[1]) / 4, (range_[0] + 3 * range_[1]) / 4});
  }
  if (claim.id == "order")
    claim.statement = "The scheme has order " + brief(expected_order()) + " or more on smooth solutions.";
  return claim;
}

std::vector<Claim> Configuration::chosen_properties() const {
  std::vector<std::string> names =
      options_.has("properties") ? split_list(options_.text("properties")) : property_names();
  if (!options_.has("properties") && !method_) std::erase(names, "relaxed-limit");
  std::vector<Claim> claims;
  const auto find = [&](const std::string& name) {
    return std::find_if(claims.begin(), claims.end(),
                        [id = bare_property(name).id](const Claim& claim) { return claim.id == id; });
  };
  for (const std::string& name : names) {
    if (find(name) == claims.end()) claims.push_back(property(name));
  }
  for (const std::string& name :
       options_.has("expect-fail") ? split_list(options_.text("expect-fail")) : std::vector<std::string>{}) {
    if (find(name) == claims.end())
      throw InputError("--expect-fail names " + name + ", which is not among the properties checked");
    find(name)->expected = Verdict::refuted;
  }
  return claims;
}

std::string Configuration::description(const std::vector<std::string>& left_out) const {
  Case shown = base_;
  for (const std::string& key : left_out) {
    shown.texts.erase(key);
    shown.numbers.erase(key);
  }
  std::vector<std::string> parts;
  for (const auto& [key, value] : shown.texts) parts.push_back(joined({key, value}, " "));
  for (const auto& [key, value] : shown.numbers)
    parts.push_back(joined({key == "courant" ? "cfl" : key, brief(value)}, " "));
  return joined(parts) + ", data within [" + brief(range_[0]) + ", " + brief(range_[1]) + "]";
}

std::vector<std::string> Configuration::theorem_notes(const std::vector<Claim>& properties) const {
  if (!method_) return {};
  const bool upwind = method_->scheme == FaceScheme::upwind;
  const std::map<std::string, std::vector<std::string>> theorems{
      {"tvd", upwind ? std::vector<std::string>{"jin-xin.thm-4.2", "jin-xin.thm-4.2.lines",
                                                "jin-xin.thm-4.2.rk2", "scheme.l1-contraction"}
                     : std::vector<std::string>{"tang-1.thm-2.repaired", "scheme.l1-contraction"}},
      {"monotone", {upwind ? "jin-xin.thm-4.1" : "tang-1.thm-1", "scheme.l1-contraction"}},
      {"max-principle", {"scheme.max-principle"}},
      {"l1-contraction", {"scheme.l1-contraction"}},
      {"entropy", {"scheme.kruzhkov"}}};
  Case widest = base_;
  widest.lists["u"] = widest.lists["other"] = {range_[0], range_[1], range_[1]};
  fit(widest);
  std::vector<std::string> notes;
  for (const Claim& property : properties) {
    if (!theorems.contains(property.id)) continue;
    // The nearest theorem is one about this very scheme, with the fewest other hypotheses missed.
    std::optional<std::tuple<bool, std::size_t, std::size_t, std::string>> nearest;
    std::size_t rank = 0;
    for (const std::string& id : theorems.at(property.id)) {
      const Claim theorem = select_claims(catalogue(), {id}).front();
      std::vector<std::string> missed;
      for (const Hypothesis& hypothesis : theorem.hypotheses) {
        if (!hypothesis.holds(widest)) missed.push_back(hypothesis.text);
      }
      const std::string name = id + " (" + theorem.source + ")";
      const auto candidate = std::tuple(!theorem.hypotheses.front().holds(widest), missed.size(), rank++,
                                        missed.empty() ? "covered by " + name
                                                       : "no theorem covers it; the nearest, " + name +
                                                             ", needs " + joined(missed, " and "));
      if (!nearest || candidate < *nearest) nearest = candidate;
    }
    if (nearest) notes.push_back(property.id + ": " + std::get<3>(*nearest));
    std::erase(notes.back(), '$');
  }
  return notes;
}

}  // namespace relaxcheck::detail
