#include "solver/detail/schemes/method.hpp"

#include "solver/detail/formula/named.hpp"
#include "solver/detail/schemes/numerical_flux.hpp"
#include "solver/detail/schemes/tableau_text.hpp"
#include "solver/detail/settings/remedies.hpp"
#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {
namespace {

const Names<FaceScheme>& schemes() {
  static const Names<FaceScheme> named{{"upwind", FaceScheme::upwind},
                                       {"central", FaceScheme::central},
                                       {"central-characteristic", FaceScheme::central_characteristic},
                                       {"suliciu", FaceScheme::suliciu}};
  return named;
}

const Names<TimeScheme>& time_schemes() {
  static const Names<TimeScheme> named = [] {
    Names<TimeScheme> all{};
    for (std::size_t n = 0; n < time_scheme_models().size(); ++n)
      all.add(time_scheme_models()[n].name, TimeScheme{n});
    return all;
  }();
  return named;
}

const Names<LimiterKind>& limiters() {
  static const Names<LimiterKind> named = [] {
    Names<LimiterKind> all{};
    for_each_limiter(
        [&](const auto& limiter, LimiterKind kind) { all.add(std::string(limiter.name), kind); });
    return all;
  }();
  return named;
}

// A stage that lies between y and an Euler step from the stage before, or is y.
bool is_convex(const StageRule& rule) {
  return rule.weight >= 0 && rule.weight <= 1 &&
         std::ranges::all_of(rule.of_stages, [](const Exact& share) { return share == 0; });
}

void validate_side_states(const Method& method) {
  const bool hancock = method.time == TimeScheme::hancock;
  const std::string name = hancock ? "hancock" : "suliciu";
  if (method.relaxing()) throw InputError(advised(name + " is a relaxed scheme", remedy::leave_epsilon_out));
  if (method.limiter.wide())
    throw InputError(advised(name + " takes a slope, and " + name_of(method.limiter) + " has none",
                             remedy::use_slope_limiter));
  if (method.scheme == FaceScheme::suliciu && method.local_speed)
    throw InputError(remedy::suliciu_has_own_speeds);
  if (!hancock) return;
  if (method.implicit_source)
    throw InputError(advised("hancock has no implicit stage for a stiff source", remedy::use_a_stiff_pair));
  if (method.scheme == FaceScheme::central_characteristic) throw InputError(remedy::hancock_limits_states);
}

}  // namespace

bool Limiter::symmetric() const {
  bool known = false;
  with_named_limiter(kind, [&](const auto& limiter) { known = limiter.symmetric; });
  return known;
}

std::size_t Limiter::reach() const {
  std::size_t cells = least_ghost_width;
  with_named_limiter(kind, [&]<class Named>(const Named& /*limiter*/) { cells = limiter_reach<Named>; });
  return cells;
}

std::size_t Method::reach() const { return numerical_flux ? reach_of(*numerical_flux) : limiter.reach(); }

bool Method::is_mean_of_euler_steps() const {
  return std::ranges::all_of(listed_time_scheme().rules, is_convex);
}

std::vector<Exact> Method::transport_weights() const {
  std::vector<std::vector<Exact>> shares;  // by stage
  std::size_t transports = 0;
  for (const StageRule& rule : listed_time_scheme().rules) {
    std::vector<Exact> own(stages());
    for (std::size_t n = 0; n < rule.of_stages.size() * own.size(); ++n) {
      const std::size_t stage = n / own.size();
      own[n % own.size()] += (rule.of_stages[stage] + (stage + 1 == shares.size() ? rule.weight : Exact(0))) *
                             shares[stage][n % own.size()];
    }
    if (rule.weight != 0) own[transports++] += rule.weight;
    shares.push_back(own);
  }
  return shares.back();
}

void Method::set_time(const std::string& text) {
  const bool typed = pair_name(text) != text;
  time = typed ? TimeScheme::user_pair : parse_time_scheme(text);
  user_pair = typed ? std::make_shared<TimeSchemeModel>(TimeSchemeModel{text, parse_pair(text)}) : nullptr;
}

std::string Method::time_name() const {
  const std::string name = pair_name(listed_time_scheme().name);
  return name.empty() ? "your pair" : name;
}

std::shared_ptr<const TimeSchemeModel> Method::time_scheme() const {
  if (time == TimeScheme::user_pair) return user_pair;
  const TimeSchemeModel& named = listed_time_scheme();
  if (!alpha || named.with_alpha == nullptr) return {std::shared_ptr<void>(), &named};  // which nobody owns
  return std::make_shared<TimeSchemeModel>(TimeSchemeModel{named.name, named.with_alpha(*alpha)});
}

std::vector<Exact> Method::poles() const {
  std::vector<Exact> found;
  if (!relaxing()) return found;
  const auto scheme_in_time = time_scheme();
  for (const StageRule& rule : scheme_in_time->rules) {
    if (rule.implicit < 0) found.push_back(-1 / rule.implicit);
  }
  return found;
}

void Method::validate() const {
  if (epsilon < 0) throw InputError("epsilon is negative (" + brief(epsilon) + "); 0 is the relaxed scheme");
  if (beta <= 0) throw InputError("beta must be positive, not " + brief(beta));
  if (time == TimeScheme::euler_lw && scheme != FaceScheme::upwind) {
    throw InputError(advised("euler-lw is defined for the upwind scheme only", remedy::use_euler_or_upwind));
  }
  if (time == TimeScheme::euler_lw && limiter.wide())
    throw InputError(
        advised("euler-lw corrects a slope, and " + name_of(limiter) + " has none", remedy::use_rk3));
  if (numerical_flux &&
      (relaxing() || positivity || local_speed || time == TimeScheme::euler_lw || has_side_states()))
    throw InputError(remedy::numerical_flux_is_plain);
  if (has_side_states()) validate_side_states(*this);
  if (positivity && relaxing()) throw InputError(remedy::positivity_is_relaxed);
  if (positivity && !is_mean_of_euler_steps())
    throw InputError(advised(time_name() + " is no mean of Euler steps, so it cannot keep states admissible",
                             remedy::use_rk3));
  if (alpha && listed_time_scheme().with_alpha == nullptr) {
    throw InputError(advised("alpha belongs to Tang's time scheme", remedy::use_tang_rk2));
  }
}

FaceScheme parse_scheme(const std::string& name) { return schemes().find(name, "scheme"); }
TimeScheme parse_time_scheme(const std::string& name) {
  return lower_case(name) == "rk2" ? TimeScheme::jin_rk2 : time_schemes().find(name, "time scheme");
}

Limiter parse_limiter(const std::string& text) {
  if (const std::optional<LimiterKind> kind = limiters().try_find(text)) return {*kind, nullptr};
  return {LimiterKind::formula, parse_name_or_formula(text, "r", "limiter", limiter_names())};
}

std::string name_of(FaceScheme scheme) { return schemes().name_of(scheme); }
std::string name_of(TimeScheme time) { return time_schemes().name_of(time); }
std::string name_of(const Limiter& limiter) {
  return limiter.formula ? limiter.formula->text : limiters().name_of(limiter.kind);
}
std::string name_of(const Method& method) {
  if (method.numerical_flux) return joined({method.numerical_flux->text, method.time_name()});
  return joined({name_of(method.scheme), name_of(method.limiter), method.time_name()});
}
std::vector<std::string> limiter_names() { return limiters().all(); }
std::vector<std::string> slope_limiter_names() {
  std::vector<std::string> names = limiter_names();
  std::erase_if(names, [](const std::string& name) { return parse_limiter(name).wide(); });
  return names;
}
std::vector<std::string> time_scheme_names() { return time_schemes().all(); }

void refuse_pole(const Method& method, const Exact& dt, Precision precision) {
  const Exact indistinct = precision == Precision::exact  ? Exact(0)
                           : precision == Precision::high ? power_of(10, -45)
                                                          : power_of(10, -12);
  for (const Exact& pole : method.poles()) {
    if (magnitude(dt / method.epsilon - pole) <= indistinct * pole) {
      throw InputError(advised("dt/epsilon = " + to_text(pole) + " is a pole of " + method.time_name() +
                                   ", whose source stage divides by zero there",
                               remedy::leave_the_pole));
    }
  }
}

}  // namespace relaxcheck::detail
