#include "properties/engine/configuration.hpp"

#include "properties/conclusions/line.hpp"
#include "properties/engine/cross_trial.hpp"
#include "properties/settings/remedies.hpp"
#include "solver/detail/formula/dual.hpp"
#include "solver/detail/formula/slope_bound.hpp"
#include "verification/convergence/expectations.hpp"

namespace relaxcheck::detail {
namespace {

// The largest range about the same centre, down to a thousandth of it, on which |f'| is within the speed.
Span subcharacteristic_range(const Formula& flux, const Span& range, const Exact& speed) {
  const Exact centre = (range[0] + range[1]) / 2;
  for (long parts = 1024; parts >= 1; parts -= parts > 32 ? 32 : 1) {
    const Exact half = (range[1] - centre) * ratio(parts, 1024);
    if (slope_bound(flux, centre - half, centre + half) <= speed) return {centre - half, centre + half};
  }
  return range;
}

// Whether f' both rises and falls there, so that a shock can be joined to a fan.
bool has_inflection(const Formula& flux, const Exact& from, const Exact& to) {
  constexpr long samples = 64;
  const Differentiator<High> f(flux);
  std::vector<High> slopes;
  for (long i = 0; i <= samples; ++i)
    slopes.push_back(f(from_exact<High>(from + (to - from) * ratio(i, samples))).slope);
  return !std::is_sorted(slopes.begin(), slopes.end()) && !std::is_sorted(slopes.rbegin(), slopes.rend());
}

bool has_two_states(const std::string& name) { return name == "monotone" || name == "l1-contraction"; }

// The state whose rightward wave is that of the equilibrium `right`, and its leftward one that of `left`.
void set_waves(Case& input, const std::string& u_key, const std::string& v_key,
               const std::vector<Exact>& left) {
  const Evaluator<Exact> f(input.flux());
  const Exact c = input.number("speed");
  std::vector<Exact>& u = input.lists[u_key];
  for (std::size_t j = 0; j < u.size(); ++j) {
    const Exact plus = f(u[j]) + c * u[j];
    const Exact minus = f(left[j]) - c * left[j];
    u[j] = (plus - minus) / (2 * c);
    input.lists[v_key].push_back((plus + minus) / 2);
  }
}

}  // namespace

Configuration::Configuration(CheckSpec spec)
    : spec_(std::move(spec)), range_(spec_.range.value_or(natural_range(spec_.flux))) {
  if (spec_.method) base_.set_method(*spec_.method);
  base_.texts["flux"] = spec_.flux;
  base_.numbers["dx"] = spec_.dx;
  base_.numbers["courant"] = spec_.courant;
  const Formula flux = base_.flux();
  if (spec_.speed) {
    base_.numbers["speed"] = *spec_.speed;
    if (!spec_.range) range_ = subcharacteristic_range(flux, range_, *spec_.speed);
    if (spec_.method) refuse_pole(*spec_.method, base_.dt(), Precision::double_precision);
  }
  try {
    slope_bound(flux, range_[0], range_[1]);
  } catch (const InputError& error) {
    throw InputError(advised(error.what(), remedy::choose_range));
  }
  past_double_ = why_not_in_double();
}

void Configuration::fit(Case& input) const {
  if (!base_.has("speed")) fit_speed(input);
  if (input.has("time-unit")) input.numbers["time-unit"] = input.dt();
}

Case Configuration::widest_case() const {
  Case widest = base_;
  widest.lists["u"] = widest.lists["other"] = {range_[0], range_[1], range_[1]};
  fit(widest);
  return widest;
}

Exact Configuration::expected_order() const {
  if (spec_.order) return *spec_.order;
  return spec_.method ? to_exact(design_order(*spec_.method, "h", "l1")) : Exact(1);
}

Case Configuration::riemann_problem(const Exact& from, const Exact& to, bool wary) const {
  const Exact width = range_[1] - range_[0];
  const std::vector<Exact> states{range_[0] + width * from, range_[0] + width * to};
  Case input = base_;
  set_riemann_problem(input, states, study(), wary && has_inflection(input.flux(), states[0], states[1]));
  return within_reach(input);
}

void Configuration::add_entropy(Case& input, Draw& draw) const {
  const Exact one = draw.among(input.list("u"));
  const Exact level = (one + draw.among(input.list("u"))) / 2;
  if (input.has("v")) {
    input.numbers["kink"] = level;
  } else if (spec_.method && spec_.method->first_order() && !relaxing() && draw.one_in(2)) {
    input.numbers["level"] = level;
  } else {
    const std::string w = "w-" + in_brackets(level);
    input.texts["entropy"] =
        draw.word({"w^2/2", "abs(" + w + ")", "abs(" + w + ")", "(" + w + ")^4", "max(0," + w + ")^3"});
  }
}

// A relaxing scheme may amplify v - f(u) a little at each step, which one step from equilibrium does not
// show.
void Configuration::make_long_run(Case& input, const std::string& name, Draw& draw) const {
  input.texts["since"] = "start";
  const Precision precision = draw.effort.precision;
  input.numbers["steps"] = precision == Precision::exact  ? (base_.method().two_stage() ? 1 : 2)
                           : precision == Precision::high ? draw.among<long>({2, 4, 16})
                           : draw.one_in(16)              ? 256
                                                          : draw.among<long>({2, 4, 8, 16, 32});
  // Conservation needs no long run, in which an unstable scheme would magnify round-off.
  if (name == "conservation") input.numbers["steps"] = minimum(input.number("steps"), Exact(2));
  if (!input.flux()->algebraic() || draw.one_in(2)) return;
  const std::vector<Exact> left = draw_values(draw, input.list("u").size(), range_);
  const std::vector<Exact> other_left = draw_above(draw, left, range_);
  const auto least = std::min_element(left.begin(), left.end());
  const std::vector<Exact>& upper = has_two_states(name) ? other_left : left;
  const Span own = input.range();
  input.lists["bounds"] = {minimum(own[0], *least),
                           maximum(own[1], *std::max_element(upper.begin(), upper.end()))};
  fit(input);
  set_waves(input, "u", "v", left);
  if (has_two_states(name)) set_waves(input, "other", "other-v", other_left);
}

Case Configuration::draw_for(const std::string& name, Draw& draw) const {
  if (name == "entropy-solution") {
    const Exact from = draw.fraction(0, 3, 8);
    return riemann_problem(from, draw.fraction(4, 8, 8), spec_.method.has_value());
  }
  Case input = base_;
  if (name == "order") {
    input.numbers["order-low"] = expected_order() - order_tolerance();
    input.numbers["refinement"] = spec_.method ? 8 : 4;
    set_sine(input, draw, range_, 1, study());
    return within_reach(input);
  }
  const std::vector<Exact>& u = input.lists["u"] = draw_line_values(draw, range_);
  if (has_two_states(name)) {
    input.lists["other"] = name == "monotone" || draw.one_in(2) ? draw_above(draw, u, range_)
                                                                : draw_values(draw, u.size(), range_);
  }
  if (name == "relaxed-limit") {
    input.numbers["steps"] = 2;  // from equilibrium, one Euler step does not show epsilon
    input.numbers["time-unit"] = 1;
  }
  fit(input);
  if (relaxing() && name != "relaxed-limit") make_long_run(input, name, draw);
  if (name == "entropy") add_entropy(input, draw);
  return input;
}

// A new extremum is a loss of order against a constant state, and a rise in variation is a loss of
// contraction against the shifted state.
std::vector<Case> Configuration::borrow_for(const std::string& name, const Case& found) const {
  std::vector<Case> cases;
  const auto add = [&](const std::vector<Exact>& u, const std::vector<Exact>& other) -> Case& {
    Case& input = cases.emplace_back(base_);
    if (since_the_start(found)) {
      input.texts["since"] = "start";
      input.numbers["steps"] = found.number("steps");
    }
    input.lists["u"] = u;
    if (!other.empty()) input.lists["other"] = other;
    fit(input);
    return input;
  };
  if (has_two_states(name) && found.has("other")) add(found.list("u"), found.list("other"));
  for (const char* key : {"u", "other"}) {
    for (const std::vector<Exact>& u :
         found.has(key) ? padded_forms(found.list(key)) : std::vector<std::vector<Exact>>{}) {
      const auto [least, most] = std::minmax_element(u.begin(), u.end());
      if (has_two_states(name)) {
        std::vector<Exact> shifted = u;
        std::rotate(shifted.begin(), shifted.begin() + 1, shifted.end());
        add(u, shifted);
        add(u, std::vector(u.size(), *most));
        add(std::vector(u.size(), *least), u);
      } else if (name == "entropy") {
        for (const Exact& level : {*least, *most})
          add(u, {}).texts["entropy"] = "abs(w-" + in_brackets(level) + ")";
      } else {
        add(u, {});
      }
    }
  }
  return cases;
}

std::string Configuration::range_text() const {
  return "[" + brief(range_[0]) + ", " + brief(range_[1]) + "]";
}

// A step forms u, the flux and the square of the speed.
std::string Configuration::why_not_in_double() const {
  const Exact least = to_exact(std::numeric_limits<double>::min() / std::numeric_limits<double>::epsilon());
  const Exact width = range_[1] - range_[0];
  const Exact speed = widest_case().number("speed");
  for (const auto& [what, size] : {std::pair("the flux", speed * width), std::pair("u", width),
                                   std::pair("the square of the speed", square(speed))}) {
    if (size >= least && size * least <= 1) continue;
    return what + std::string(size < least ? " underflows" : " overflows") + " in double on the range " +
           advised(range_text(), remedy::change_units);
  }
  return "";
}

// Finer grids run in double.
Case Configuration::within_reach(Case study) const {
  if (past_double_.empty()) return study;
  study.texts["past-double"] = "yes";
  study.numbers["most-cells"] = study.numbers["enough-cells"] = 8 * study.number("cells");
  return study;
}

Reservation Configuration::reservation(Precision precision, const Subject& subject) const {
  const Case widest = widest_case();
  const Exact width = range_[1] - range_[0];
  if (precision == Precision::double_precision && !past_double_.empty()) return {past_double_, false};
  if (!subject.doubt.empty() || precision == Precision::exact) return {subject.doubt};
  const auto hidden = [&]<class T>() {
    Trial<T> trial(widest, subject, false);
    const T size = Line<T>(trial, fewest_cells).size_of(from_exact<T>(widest.list("u")));
    return !(clear_of_noise * trial.allowance(size, 1) <= from_exact<T>(width));
  };
  if (precision == Precision::high ? hidden.operator()<High>() : hidden.operator()<double>())
    return {"rounding or the printed digits would hide a fault on the range " + range_text() +
            ", which is too narrow for its size"};
  return {};
}

Claim Configuration::property(const std::string& name) const {
  Claim claim = bare_property(name);
  if (!spec_.method && claim.id == "relaxed-limit")
    throw InputError("relaxed-limit needs the built-in solver, since only that has an epsilon");
  if (!base_.flux()->algebraic() ||
      (spec_.method && spec_.method->limiter.formula && !spec_.method->limiter.formula->algebraic())) {
    std::get<2>(claim.conclusion.checks) = nullptr;
  }
  const auto self = std::make_shared<const Configuration>(*this);
  claim.generate = [self, name = claim.id](Draw& draw) { return self->draw_for(name, draw); };
  claim.adjust = [self](Case& input) { self->fit(input); };
  claim.reservation = [self](Precision precision, const Subject& subject) {
    return self->reservation(precision, subject);
  };
  if (claim.conclusion.searchable)
    claim.borrow = [self, name = claim.id](const Case& found) { return self->borrow_for(name, found); };
  claim.descend_every = spec_.method ? 25 : 80;  // a user's own step may cost a round trip
  claim.hypotheses.push_back({"data within " + range_text(), [range = range_](const Case& input) {
                                const Span own = input.range();
                                return own[0] >= range[0] && own[1] <= range[1];
                              }});
  if (spec_.method && !spec_.method->poles().empty()) {
    claim.hypotheses.push_back({"$Δt/ε$ is not at a pole of the time scheme, on any grid of the case",
                                [poles = spec_.method->poles()](const Case& input) {
                                  const Exact cells = input.number_or("cells", 1);
                                  const Exact stiffness = input.dt() / input.number("epsilon") * cells;
                                  for (Exact n = input.number_or("first-cells", 1);
                                       n <= input.number_or("most-cells", 1); n *= 2) {
                                    if (std::find(poles.begin(), poles.end(), stiffness / n) != poles.end())
                                      return false;
                                  }
                                  return true;
                                }});
  }
  if (claim.id == "entropy-solution")
    claim.examples = {riemann_problem(ratio(1, 4), ratio(3, 4), true), riemann_problem(0, 1, true)};
  if (claim.id == "order")
    claim.statement = "The scheme has order " + brief(expected_order()) + " or more on smooth solutions.";
  if (relaxing() && claim.conclusion.searchable)
    claim.statement += " For a relaxing scheme, each step of a long run is compared with the start.";
  return claim;
}

std::vector<std::string> Configuration::applicable_properties() const {
  std::vector<std::string> names = property_names();
  if (!spec_.method) std::erase(names, "relaxed-limit");
  return names;
}

std::string Configuration::description(bool with_courant, bool with_flux) const {
  Case shown = base_;
  if (!with_courant) shown.numbers.erase("courant");
  if (!with_flux) shown.texts.erase("flux");
  std::vector<std::string> parts;
  for (const auto& [key, value] : shown.texts) parts.push_back(joined({key, value}, " "));
  for (const auto& [key, value] : shown.numbers)
    parts.push_back(joined({key == "courant" ? "cfl" : key, brief(value)}, " "));
  return joined(parts) + ", data within " + range_text();
}

}  // namespace relaxcheck::detail
