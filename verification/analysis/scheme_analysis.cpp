#include "solver/detail/formula/expression.hpp"
#include "verification/analysis/analysis.hpp"
#include "verification/analysis/formal_order.hpp"
#include "verification/analysis/mode_figures.hpp"
#include "verification/analysis/point_of_expansion.hpp"
#include "verification/analysis/von_neumann.hpp"
#include "verification/consistent_flux.hpp"
#include "verification/settings/remedies.hpp"

namespace relaxcheck::detail {
namespace {

class SchemeAnalyst {
 public:
  explicit SchemeAnalyst(const AnalysisSpec& spec)
      : spec_(spec),
        slope_(slope_at_state(spec)),
        speed_(spec.speed.value_or(Exact(abs(slope_) * (relaxing() ? 2 : 1)))),
        noise_(spec.method.has_rational_pair() && pair_.rounding == 0 ? Exact(0) : pair_.slack) {
    if (speed_ == 0)
      throw InputError(advised("f' is 0 at u = " + brief(spec.state), remedy::choose_state_or_speed));
    refuse_kink_at_state(spec, speed_);
    if (relaxing())
      stiffness_ = spec.dt.value_or(Exact(spec.courant * spec.dx / speed_)) / spec.method.epsilon;
    refuse_pole(spec.method, stiffness_ * spec.method.epsilon, Precision::exact);
    linear_ = {spec.method,
               spec.flux ? spec.flux : (Expression::variable(1) * Expression::variable(0)).formula("u"),
               Rational(slope_), speed_, Rational(stiffness_)};
  }

  Analysis run() {
    found_.setting = "c = " + brief(speed_) + ", f′ = " + brief(slope_) +
                     (spec_.flux ? " at u = " + brief(spec_.state) : "") +
                     ", ν = cΔt/Δx = " + brief(spec_.courant) +
                     (relaxing() ? ", z = Δt/ε = " + brief(stiffness_) : "");
    find_orders();
    attempt("There is no modified equation", [&] { find_modified_equation(); });
    attempt("There is no von Neumann limit", [&] { find_stability(); });
    if (relaxing()) attempt("The dependence on z is not known", [&] { find_relaxation(); });
    return found_;
  }

 private:
  bool relaxing() const { return spec_.method.relaxing(); }
  std::array<Exact, 3> sample() const { return {spec_.courant, stiffness_, slope_ / speed_}; }

  void attempt(const std::string& lack, const std::function<void()>& work) {
    try {
      work();
    } catch (const NoExpansion& cause) {
      found_.not_analysed.push_back(lack + ", since " + cause.what() + '.');
    }
  }

  // Beside the state, since at c = |f'| it is an extremum of one wave of the relaxation system.
  void find_orders() {
    SeriesScheme relaxed = linear_;
    relaxed.method.epsilon = 0;
    const auto orders_for = [&](const std::vector<Formula>& fluxes, bool averages) {
      std::vector<SeriesScheme> schemes(fluxes.size(), relaxed);
      for (std::size_t n = 0; n < fluxes.size(); ++n) schemes[n].flux = fluxes[n];
      return formal_orders(schemes, spec_.state - ratio(1, 101), spec_.courant, averages, noise_);
    };
    const Exact usual = speed_ * ratio(5, 7);
    const std::vector fluxes =
        spec_.flux ? std::vector{spec_.flux}
                   : std::vector{generic_flux(spec_.state, usual), generic_flux(spec_.state, -usual)};
    const Formula tangent = Expression::variable(0).formula("u");
    const auto is_consistent = [&](const Formula& flux) {
      if (spec_.method.numerical_flux)
        require_consistent(spec_.method.numerical_flux, flux, {spec_.state - ratio(1, 8), spec_.state},
                           speed_, spec_.courant / speed_);
    };
    // A formula may be written for one law alone.
    try {
      is_consistent(spec_.flux ? spec_.flux : tangent);
    } catch (const InputError& error) {
      throw InputError(spec_.flux ? error.what() : advised(error.what(), remedy::name_the_flux));
    }
    found_.averages = orders_for(fluxes, true);
    found_.points = orders_for(fluxes, false);
    if (!spec_.flux) found_.order = found_.linear.emplace(orders_for({tangent}, true)).step;

    if (relaxing())
      found_.remarks.push_back(
          "The orders are those of the relaxed scheme. Where Δt resolves ε, the pair of tableaux has order " +
          std::to_string(analyse_pair(pair_).order.value_or(0)) + '.');
  }

  // u_t + f' u_x is the sum over k of (c / nu) b_k dx^(k - 1) times the kth derivative, if log g has b_k h^k.
  std::vector<std::pair<std::size_t, Rational>> terms_of(const AmplificationFactor& factor,
                                                         const Exact& noise) const {
    const Expansion expansion(sample());
    const std::size_t count = relaxing() ? 3 : highest_formal_order + 3;
    const PowerSeries logarithm = factor.logarithm(count);
    std::vector<std::pair<std::size_t, Rational>> terms;
    for (std::size_t k = 2; k < count && terms.size() < 2; ++k) {
      const Rational term =
          (logarithm[static_cast<long>(k)] / Rational::variable(courant_variable)).without_noise(noise);
      if (!term.is_zero()) terms.emplace_back(k - 1, term);
    }
    return terms;
  }

  static std::optional<double> value_of(const Rational& formula, const Exact& courant,
                                        const Exact& stiffness) {
    try {
      return to_double(formula.with(courant_variable, courant)
                           .with(stiffness_variable, stiffness)
                           .top()
                           .leading_coefficient());
    } catch (const std::overflow_error&) {
      return std::nullopt;
    }
  }

  void find_modified_equation() {
    SeriesScheme scheme = linear_;
    scheme.stiffness = Rational::variable(stiffness_variable);
    const Linearisation& linear = linearisation_.emplace(linearise(scheme, spec_.state, sample()));
    const Exact noise = noise_ + linear.noise;
    for (const auto& [where, factor] : linear.sides) {
      for (const auto& [power, term] : terms_of(factor, noise)) {
        const Rational coefficient = Rational(speed_) * term;
        ModifiedTerm next{power, coefficient.text(series_names, noise),
                          value_of(coefficient, spec_.courant, stiffness_), where};
        if (relaxing()) viscosity_ = coefficient;
        found_.terms.push_back(next);
        if (linear.limited) break;  // a limiter's later terms are not linear
      }
    }
    if (spec_.flux)
      found_.order = relaxing() || found_.terms.empty()
                         ? std::max(found_.averages->step, found_.points->step)
                         : std::ranges::min(found_.terms, {}, &ModifiedTerm::power).power;
    // The sides of a kink may agree in their leading term.
    const auto is_like_the_first = [&](const ModifiedTerm& term) {
      return std::tie(term.power, term.coefficient) ==
             std::tie(found_.terms[0].power, found_.terms[0].coefficient);
    };
    if (linear.sides.size() > 1 && !found_.terms.empty() &&
        std::ranges::all_of(found_.terms, is_like_the_first)) {
      found_.terms.resize(1);
      found_.terms[0].where.clear();
    }
    if (!spec_.flux) attempt("The terms have no formula in s", [&] { find_general_terms(scheme, noise); });
    if (!found_.terms.empty() && found_.terms[0].where.empty()) found_.modified_equation = found_.terms[0];
    if (!found_.terms.empty() && !found_.modified_equation)
      found_.not_analysed.emplace_back(
          "There is no one modified equation, since the scheme has a kink where r = 1. The leading term is "
          "given for each side of it.");
    if (linear.limited)
      found_.remarks.emplace_back(
          "The scheme is expanded on a smooth part of the data that rises or falls, where a limiter's r is "
          "near 1. At an extremum or a jump it may have a lower order, and another limit of stability.");
    if (depends_on_a_choice())
      found_.remarks.emplace_back(
          "The scheme makes a choice that depends on ν. The formulas are for the side that this ν is on.");
    found_.figures = mode_figures(linear.with(stiffness_variable, stiffness_), spec_.courant, sample()[2]);
    retention_ = linear.sides[0].second.retention().without_noise(noise);
  }

  void find_general_terms(SeriesScheme scheme, const Exact& noise) {
    scheme.flux_parameter = Rational(speed_) * Rational::variable(slope_variable);
    for (const auto& [where, factor] :
         linearise(scheme, spec_.state, sample(), linearisation_->sides.size() > 1).sides) {
      for (const auto& [power, term] : terms_of(factor, noise)) {
        for (ModifiedTerm& own : found_.terms) {
          if (own.power == power && (own.where == where || own.where.empty()) && own.general.empty())
            own.general = term.text(series_names, noise);
        }
        if (relaxing()) general_viscosity_ = term;
      }
    }
  }

  // Only a formula can compare something with the Courant number.
  bool depends_on_a_choice() const {
    return spec_.method.numerical_flux &&
           std::ranges::any_of(linearisation_->assumed, [](const Rational& sign) {
             return !real_roots(sign.top() * sign.bottom(), courant_variable, 0, largest_courant_tested)
                         .empty();
           });
  }

  StabilityLimit limit_at(const Exact& stiffness) {
    if (!linearisation_) throw NoExpansion("the scheme has no linear form");
    const auto about = [&](const Exact& courant) {
      return depends_on_a_choice() ? linearise(linear_, spec_.state, {courant, 1, 1})
                                   : linearisation_->with(stiffness_variable, stiffness);
    };
    StabilityLimit limit = stability_limit(about, noise_);
    found_.stability_is_exact = found_.stability_is_exact && limit.exact;
    return limit;
  }

  void find_stability() {
    const StabilityLimit limit = limit_at(stiffness_);
    if (!limit.courant)
      return found_.not_analysed.push_back("It is stable at every ν up to " +
                                           std::to_string(largest_courant_tested) +
                                           ", the largest that was tested.");
    found_.stable_up_to = to_double(limit.courant->value);
    found_.stable_up_to_formula = limit.courant->closed_form;
  }

  void find_relaxation() {
    if (!retention_) throw NoExpansion("the scheme has no linear form");
    RelaxationAnalysis& relaxation = found_.relaxation.emplace(
        RelaxationAnalysis{to_double(stiffness_), retention_->text(series_names, noise_)});
    relaxation.unstable_bands = unstable_bands(*retention_, noise_);
    // dx is c z epsilon / nu, and z falls to 0 with it.
    const Rational in_epsilon = general_viscosity_.value_or(viscosity_ / Rational(speed_)) *
                                Rational::variable(stiffness_variable) / Rational::variable(courant_variable);
    const Rational limit = in_epsilon.with(stiffness_variable, 0).without_noise(noise_);
    const Rational slope = general_viscosity_ ? Rational::variable(slope_variable) : Rational(sample()[2]);
    relaxation.viscosity = (limit - Rational(1) + slope * slope).without_noise(noise_).is_zero()
                               ? "eps*(a - f'^2)"
                               : "eps*a*(" + limit.text(series_names, noise_) + ')';
    std::vector<Exact> values{ratio(1, 100), ratio(1, 2), ratio(3, 2), 3, 100};
    if (std::ranges::count(values, stiffness_) == 0) values.push_back(stiffness_);
    std::ranges::sort(values);
    for (const Exact& z : values) {
      if (std::ranges::count(spec_.method.poles(), z) > 0) continue;
      StiffnessRow& row = relaxation.rows.emplace_back(
          StiffnessRow{to_double(z), value_of(viscosity_, spec_.courant, z),
                       value_of(*retention_, spec_.courant, z), found_.stable_up_to});
      if (!found_.stable_up_to || z == stiffness_) continue;
      const std::optional<RealRoot> courant = limit_at(z).courant;
      row.stable_up_to = courant ? std::optional(to_double(courant->value)) : std::nullopt;
    }
  }

  const AnalysisSpec& spec_;
  ImexPair pair_ = spec_.method.time_scheme()->pair;
  Exact slope_;
  Exact speed_;
  Exact noise_;
  Exact stiffness_ = 1;
  /// With the flux that the modified equation and the stability are for.
  SeriesScheme linear_;
  std::optional<Linearisation> linearisation_;
  Rational viscosity_;
  std::optional<Rational> general_viscosity_;
  std::optional<Rational> retention_;
  Analysis found_;
};

}  // namespace

Analysis analyse_scheme(const AnalysisSpec& spec) {
  constexpr std::size_t highest_degree_analysed = 64;
  for (const Formula& formula : {spec.flux, spec.method.numerical_flux, spec.method.limiter.formula}) {
    if (formula && formula->degree > highest_degree_analysed)
      throw InputError("a formula has the degree " + std::to_string(formula->degree) +
                       ", and an analysis takes at most " + std::to_string(highest_degree_analysed));
  }
  try {
    return SchemeAnalyst(spec).run();
  } catch (const NoExpansion& cause) {
    throw InputError(std::string("this scheme cannot be analysed: ") + cause.what());
  }
}

}  // namespace relaxcheck::detail
