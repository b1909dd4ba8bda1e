#include "verification/limit_system.hpp"

#include "solver/detail/formula/named.hpp"
#include "solver/detail/laws/law_terms.hpp"
#include "solver/detail/laws/spectrum.hpp"
#include "verification/measures.hpp"
#include "verification/tolerance.hpp"

namespace relaxcheck::detail {
namespace {

std::vector<Jacobian<double>> flux_jacobians(const LawSpec& law) {
  const std::size_t size = law.variables.size();
  std::vector<Jacobian<double>> by_axis;
  for (std::size_t first = 0; first < law.fluxes.size(); first += size)
    by_axis.emplace_back(std::span(law.fluxes).subspan(first, size), all_of_the_first(size));
  return by_axis;
}

Spectrum waves_at(const Jacobian<double>& flux, const std::vector<double>& state) {
  std::vector<double> matrix(square(state.size()));
  flux.at(state, matrix.data());
  return spectrum_of(matrix, state.size());
}

std::string speeds_text(const Spectrum& waves, std::size_t count) {
  std::vector<std::string> texts;
  for (const double speed : std::span(waves.real_parts).first(count))
    texts.push_back(brief(std::abs(speed) <= round_off(waves.radius) ? 0 : speed));
  return joined(texts);
}

}  // namespace

std::vector<std::string> names_of_v(const Components& law, std::size_t dimensions) {
  std::vector<std::string> names;
  for (std::size_t axis = 0; axis < dimensions; ++axis) {
    for (const std::string& own : law.conserved_names()) {
      std::string name =
          (law.components() > 1 ? "v_" + own : "v") + (dimensions > 1 ? std::string{'_', "xyz"[axis]} : "");
      while (std::ranges::count(law.conserved_names(), name) > 0) name += '_';
      names.push_back(name);
    }
  }
  return names;
}

LawSpec jin_xin_system(const LawSpec& law, const Exact& a) {
  const Components own = law.scalar() ? Components() : Components(law.variables);
  const std::vector<std::string> v = names_of_v(own, 1);
  std::vector<std::string> variables = own.conserved_names();
  std::vector<std::string> flux = v;
  std::vector<std::string> source(v.size(), "0");
  std::vector<std::string> equilibrium;
  for (std::size_t c = 0; c < v.size(); ++c) {
    flux.push_back(to_text(a) + '*' + variables[c]);
    source.push_back("((" + law.fluxes[c]->text + ")-" + v[c] + ")/" + epsilon_name);
    equilibrium.push_back(v[c] + '=' + law.fluxes[c]->text);
    variables.push_back(v[c]);
  }
  return user_law(variables, {joined(flux, ";")},
                  {.source = joined(source, ";"), .equilibrium = joined(equilibrium, ";")});
}

std::string limit_text(const LawSpec& law) {
  if (law.equilibrium.empty()) return "";
  const std::optional<LawSpec> limit = limit_of(law);
  if (!limit)
    return "A variable without an equilibrium has eps in its source, so the limit system is not derived, and "
           "the "
           "subcharacteristic condition is not checked.";
  std::vector<std::string> axes(law.dimensions);
  for (std::size_t n = 0; n < limit->fluxes.size(); ++n) {
    std::string& text = axes[n / limit->variables.size()];
    text += (text.empty() ? "" : "; ") + limit->fluxes[n]->text;
  }
  return "The limit system has the variables " + joined(limit->variables, ",") + " and the flux " +
         joined(axes, " | ") + '.';
}

EquilibriumCheck::EquilibriumCheck(const LawSpec& law)
    : law_(law),
      source_(make_source<double>(law)),
      rates_(law.source, all_of_the_first(law.variables.size())),
      fluxes_(flux_jacobians(law)),
      limit_fluxes_(flux_jacobians(limit_of(law).value_or(LawSpec{}))) {}

std::string EquilibriumCheck::mismatch(std::vector<double> state) const {
  const std::size_t size = state.size();
  source_->equilibrate(state);
  // So stiff that the terms without epsilon are lost.
  state.push_back(square(std::numeric_limits<double>::epsilon()));
  state.resize(size + source_arguments);
  std::vector<double> slopes(size * size);
  std::vector<double> rates(size);
  rates_.at(state, slopes.data(), rates.data());
  for (std::size_t c = 0; c < size; ++c) {
    if (!law_.equilibrium[c]) continue;
    double terms = law_.has_stiff_source() ? 1 / std::numeric_limits<double>::epsilon() : 0;
    for (std::size_t k = 0; k < size; ++k) terms += std::abs(slopes[c * size + k] * state[k]);
    if (std::abs(rates[c]) <= worst_user_rounding(terms)) continue;
    return "the source of " + law_.variables[c] + " does not vanish at its equilibrium " + brief(state[c]);
  }
  return "";
}

RelaxationModes EquilibriumCheck::modes(std::vector<double> state) const {
  const double epsilon = square(std::numeric_limits<double>::epsilon());
  source_->equilibrate(state);
  std::vector<double> flux(square(state.size()));
  std::vector<double> rates = flux;
  fluxes_.front().at(state, flux.data());
  state.push_back(epsilon);
  state.resize(law_.components() + source_arguments);
  rates_.at(state, rates.data());
  for (double& rate : rates) rate *= epsilon;
  std::vector<bool> relaxes;
  for (const Formula& formula : law_.equilibrium) relaxes.push_back(formula != nullptr);
  return relaxation_modes(flux, rates, relaxes);
}

std::string EquilibriumCheck::instability(std::vector<double> state) const {
  source_->equilibrate(state);
  std::vector<double> conserved;
  for (std::size_t c = 0; c < state.size(); ++c) {
    if (!law_.equilibrium[c]) conserved.push_back(state[c]);
  }
  for (std::size_t axis = 0; axis < limit_fluxes_.size(); ++axis) {
    const Spectrum own = waves_at(fluxes_[axis], state);
    const Spectrum limit = waves_at(limit_fluxes_[axis], conserved);
    if (limit.least_real.imag() > 0) return "the limit system is not hyperbolic";
    // A repeated eigenvalue is computed to half the digits only.
    const double slack = worst_user_rounding(own.radius);
    for (std::size_t k = 0; k < conserved.size(); ++k) {
      const double speed = limit.real_parts.at(k);
      if (speed >= own.real_parts.at(k) - slack &&
          speed <= own.real_parts.at(k + state.size() - conserved.size()) + slack)
        continue;
      return "the limit's wave speeds, " + speeds_text(limit, conserved.size()) +
             ", do not lie between the system's, " + speeds_text(own, state.size());
    }
  }
  return "";
}

}  // namespace relaxcheck::detail
