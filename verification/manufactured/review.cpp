#include "verification/manufactured/review.hpp"

#include "solver/detail/formula/named.hpp"
#include "solver/detail/text/names.hpp"
#include "verification/settings/remedies.hpp"
#include "verification/truth/formula_field.hpp"

namespace relaxcheck::detail {
namespace {

constexpr std::size_t usual_places = 256;

std::vector<Expression> slopes_of(std::vector<Expression> all, std::size_t variable) {
  for (Expression& one : all) one = one.derivative(variable);
  return all;
}

// Such as "density, momentum and energy".
std::string in_a_sentence(const std::vector<std::string>& names) {
  return (names.size() > 1 ? joined({names.begin(), names.end() - 1}) + " and " : "") + names.back();
}

class Review {
 public:
  Review(const FormulaState& solution, const Region& region)
      : solution_(solution),
        law_(solution.law),
        region_(region),
        balance_(solution),
        typed_(expressions_of(solution.components, Expression::variables(4))),
        conserved_names_(law_.names().conserved_names()),
        typed_names_(solution.conserved ? conserved_names_ : law_.names().primitive_names()) {}

  void look_inside() {
    if (!are_smooth(solution_.components))
      warnings.emplace_back("the solution may have a kink or a jump, which would lower the order");
    const std::vector<double> sizes = largest(typed_);
    hides(typed_, sizes, typed_names_, "", "so the terms that it multiplies are not tested");
    hides(balance_.rate, largest(balance_.state), conserved_names_, "the time derivative of ",
          "so the time scheme is not tested there");
    for (std::size_t axis = 0; axis < law_.dimensions; ++axis) {
      const std::string& along = space_and_time[axis];
      const std::vector<double> fluxes = largest(balance_.fluxes[axis]);
      hides(slopes_of(typed_, axis), sizes, typed_names_, "the " + along + "-derivative of ",
            "so its reconstruction along " + along + " is not tested");
      if (law_.components() > 1 || !is_negligible(largest({typed_[0].derivative(axis)})[0], sizes[0]))
        hides(balance_.flux_slopes[axis], fluxes, conserved_names_,
              "the " + along + "-derivative of the flux of ", "so that flux is not tested");
    }
    const std::vector<double> sources = largest(balance_.source);
    const std::vector<double> states = largest(balance_.state);
    for (std::size_t c = 0; c < sources.size(); ++c) {
      if (!law_.conserves(c) && is_negligible(sources[c], states[c]))
        warnings.push_back("the source of " + conserved_names_[c] +
                           " vanishes on this solution, so it is not tested");
      if (law_.has_stiff_source() && sources[c] * std::sqrt(to_double(solution_.epsilon)) > 10 * states[c])
        warnings.push_back(advised("the forcing of " + conserved_names_[c] + " is of the size of 1/eps",
                                   remedy::stay_near_equilibrium));
    }
    for (const GivenCoefficient& given : law_.given) {
      const auto has_it = [&](const Formula& term) {
        return has_name(term->text, given.name) || has_slope_of(term->text, given.name);
      };
      if (law_.has_momentum() && given.formula != law_.coefficient(bed_name) &&
          std::ranges::none_of(law_.source, has_it))
        warnings.push_back("the coefficient " + given.name + " is in neither the flux nor the source");
    }
  }

  void look_at_sides(std::size_t axis, const std::optional<BoundarySides>& sides) {
    const std::string& along = space_and_time[axis];
    const bool periodic =
        region_.is_periodic(balance_.state, axis) && region_.is_periodic(balance_.forcing(), axis);
    const std::string cause = "the solution or its forcing is not periodic along " + along;
    if (!periodic && !sides) warnings.push_back(cause + ", so those sides must be Dirichlet ones");
    if (!periodic && sides && (*sides)[axis][0] == BoundaryKind::periodic)
      throw InputError(advised(cause, remedy::hold_the_sides));
    for (std::size_t side = 0; side < 2; ++side) {
      const BoundaryKind kind = sides      ? (*sides)[axis][side]
                                : periodic ? BoundaryKind::periodic
                                           : BoundaryKind::dirichlet;
      const std::string where = std::string(" on the ") + (side == 0 ? "low" : "high") + " side of " + along;
      const std::vector<Region::Place> places = Region::spread(usual_places, axis, side);
      if (kind == BoundaryKind::dirichlet) look_at_dirichlet_side(axis, places, where);
      if (kind == BoundaryKind::outflow || kind == BoundaryKind::reflecting)
        look_at_copying_side(axis, kind, places, where);
    }
  }

  std::vector<std::string> warnings;

 private:
  std::vector<double> largest(const std::vector<Expression>& terms) const {
    return region_.largest(terms, inside_);
  }

  void hides(const std::vector<Expression>& terms, const std::vector<double>& sizes,
             const std::vector<std::string>& names, const std::string& before, const std::string& after) {
    const std::vector<double> found = largest(terms);
    std::vector<std::string> hidden;
    for (std::size_t c = 0; c < found.size(); ++c) {
      if (is_negligible(found[c], sizes[c])) hidden.push_back(names[c]);
    }
    if (!hidden.empty()) warnings.push_back(before + in_a_sentence(hidden) + " vanishes, " + after);
  }

  // Those that vanish on the side, though not inside.
  std::vector<std::string> vanishing(const std::vector<Expression>& terms,
                                     const std::vector<Region::Place>& places) const {
    const std::vector<double> inside = largest(terms);
    const std::vector<double> there = region_.largest(terms, places);
    std::vector<std::string> names;
    for (std::size_t c = 0; c < terms.size(); ++c) {
      if (inside[c] > 0 && is_negligible(there[c], inside[c])) names.push_back(typed_names_[c]);
    }
    return names;
  }

  void look_at_dirichlet_side(std::size_t axis, const std::vector<Region::Place>& places,
                              const std::string& where) {
    if (const auto names = vanishing(slopes_of(typed_, time_variable), places); !names.empty())
      warnings.push_back("the time derivative of " + in_a_sentence(names) + " vanishes" + where +
                         ", which hides ghost cells that are filled at a wrong time");
    const std::vector<Expression> curvatures = slopes_of(slopes_of(typed_, axis), axis);
    std::vector<std::string> names = vanishing(curvatures, places);
    if (std::ranges::max(largest(curvatures)) == 0) names = typed_names_;
    if (!names.empty())
      warnings.push_back("the second derivative of " + in_a_sentence(names) + " vanishes" + where +
                         ", which hides values at the centres in place of averages");
  }

  // Such a side copies the cells beside it, and a wall reverses some of their variables.
  void look_at_copying_side(std::size_t axis, BoundaryKind kind, const std::vector<Region::Place>& places,
                            const std::string& where) {
    std::vector<Expression> terms = slopes_of(balance_.state, axis);
    const std::vector<std::size_t> reversed =
        kind == BoundaryKind::reflecting ? law_.reversed_by(axis) : std::vector<std::size_t>{};
    for (const std::size_t c : reversed) terms[c] = balance_.state[c];
    const std::vector<double> inside = largest(terms);
    const std::vector<double> there = region_.largest(terms, places);
    for (std::size_t c = 0; c < terms.size(); ++c) {
      if (is_negligible(there[c], inside[c])) continue;
      if (std::ranges::count(reversed, c) > 0)
        throw InputError(
            advised(conserved_names_[c] + " does not vanish at the wall" + where, remedy::hold_the_sides));
      warnings.push_back(advised(conserved_names_[c] + " has a slope" + where +
                                     ", where the boundary has none, and that lowers the order",
                                 remedy::hold_the_sides));
    }
  }

  const FormulaState& solution_;
  const LawSpec& law_;
  const Region& region_;
  Balance balance_;
  std::vector<Expression> typed_;
  std::vector<std::string> conserved_names_;
  std::vector<std::string> typed_names_;
  std::vector<Region::Place> inside_ = Region::spread(usual_places);
};

}  // namespace

void require_admissible(const FormulaState& state, const Region& region, const std::string& what) {
  const Balance balance(state);
  const std::vector<std::string> names = state.law.names().conserved_names();
  const auto require_finite = [&](const std::vector<Expression>& terms, const std::string& of) {
    for (std::size_t c = 0; c < terms.size(); ++c) {
      // A pole between the places is found as the least of a value or of its negative.
      for (const Expression& term : {terms[c], -terms[c]}) {
        const auto [value, place] = region.least(term);
        const double usual = region.largest({term}, Region::spread(16))[0];
        if (std::isnan(value) || (usual > 0 && is_negligible(usual, std::abs(value) * clear_of_noise)))
          throw InputError(what + " is not admissible: " + of + names[c] + " is not finite at " +
                           region.text_of(place));
      }
    }
  };
  require_finite(balance.state, "");
  for (const auto& [name, formula] : positive_quantities(state.law)) {
    const Expression quantity(formula, balance.state);
    const auto [value, place] = region.least(quantity);
    const bool zero = is_negligible(value, region.largest({quantity}, Region::spread(usual_places))[0]);
    if (zero ? !state.law.takes_vacuum : !(value > 0))
      throw InputError(what + " is not admissible: " + name + " is " + brief(zero ? 0 : value) + " at " +
                       region.text_of(place));
  }
  for (const std::vector<Expression>& flux :
       state.law.has_momentum() ? decltype(balance.fluxes){} : balance.fluxes)
    require_finite(flux, "the flux of ");
  require_finite(balance.source, "the source of ");
}

std::vector<std::string> review_manufactured(const FormulaState& solution, const Region& region,
                                             const std::optional<BoundarySides>& sides) {
  require_admissible(solution, region, "the manufactured solution");
  Review review(solution, region);
  review.look_inside();
  for (std::size_t axis = 0; axis < region.dimensions(); ++axis) review.look_at_sides(axis, sides);
  return review.warnings;
}

std::string residual_of(const FormulaState& state, const Region& region) {
  const Balance balance(state);
  const std::vector<Expression> residuals = balance.forcing();
  const std::vector<Region::Place> places = Region::spread(usual_places);
  const std::vector<double> lengths = region.largest(Expression::variables(region.dimensions()), places);
  std::vector<std::string> found;
  for (std::size_t c = 0; c < residuals.size(); ++c) {
    std::vector<Expression> terms{residuals[c], balance.rate[c], balance.source[c]};
    for (const std::vector<Expression>& slopes : balance.flux_slopes) terms.push_back(slopes[c]);
    const std::vector<double> sizes = region.largest(terms, places);
    const double largest_term = *std::max_element(sizes.begin() + 1, sizes.end());
    // The terms within the slope of a flux may cancel too.
    double rounded = largest_term;
    for (std::size_t axis = 0; axis < lengths.size(); ++axis)
      rounded += region.largest({balance.fluxes[axis][c]}, places)[0] / lengths[axis];
    if (is_negligible(sizes[0], rounded)) continue;
    const auto size_at = [&](const Region::Place& place) {
      return region.largest({residuals[c]}, {place})[0];
    };
    found.push_back("the residual of " + state.law.names().conserved_names()[c] + " is up to " +
                    brief(sizes[0]) + ", at " +
                    region.text_of(region.at(std::ranges::max(places, {}, size_at))) +
                    ", beside terms of up to " + brief(largest_term));
  }
  return joined(found, "; ");
}

std::vector<std::string> review_exact(const FormulaState& solution, const Region& region) {
  if (solution.law.has_stiff_source() && solution.epsilon == 0) return {};
  const std::string residual = residual_of(solution, region);
  if (residual.empty()) return {};
  return {advised("the exact solution does not solve the law: " + residual, remedy::manufacture_it)};
}

}  // namespace relaxcheck::detail
