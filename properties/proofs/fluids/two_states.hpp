// A two-point flux as rational functions. The unknowns are chosen so that the usual roots need none of their
// own: the density is a^2, gamma or g is k^2, and the pressure or the depth follows from the speed of sound.
// Any other root, a logarithm or a maximum is one more unknown.
#pragma once

#include <functional>

#include "solver/detail/laws/law.hpp"
#include "verification/algebra/rational.hpp"

namespace relaxcheck::detail {

using FluidState = std::vector<Rational>;

class TwoStates {
 public:
  /// The first of each pair is on the left.
  enum Unknown : std::size_t {
    root_of_parameter,
    root_of_density,
    velocity = 3,
    sound = 5,
    speed = 7,
    step_ratio = 8,
    first_named
  };

  /// An unknown that stands for an operation.
  struct Named {
    Operation operation;
    std::vector<Rational> operands;
    bool operator==(const Named&) const = default;
  };
  /// Whether a value is above zero.
  using Choice = std::pair<Rational, bool>;
  /// The flux where its `if`s go one way.
  struct Branch {
    std::vector<Choice> choices;
    std::vector<FluidState> fluxes;
    std::vector<Rational> divisors;
  };

  /// For every gamma or g, or for that of the law alone.
  TwoStates(const LawSpec& law, bool any_parameter);

  bool has_energy() const { return has_energy_; }
  const std::optional<Exact>& fixed_parameter() const { return fixed_; }
  const std::vector<Named>& named() const { return named_; }
  FluidState conserved(std::size_t side) const;
  FluidState flux(std::size_t side) const;
  /// The entropy variables, and then the flux potential. Tadmor 1987.
  FluidState entropy_variables(std::size_t side);

  /// With a flux for each of these pairs of sides. Throws InputError if there are too many, and
  /// std::overflow_error if one divides by zero.
  std::vector<Branch> branches(const Program& numerical_flux,
                               const std::vector<std::array<std::size_t, 2>>& faces);
  /// It allows for the square of each root. It may say no in error, but not yes.
  bool is_zero(const Rational& value) const;

 private:
  class Evaluation;

  static Rational parameter() {
    return Rational::variable(root_of_parameter) * Rational::variable(root_of_parameter);
  }
  FluidState primitive(std::size_t side) const;
  /// By its form.
  bool is_positive(const Polynomial& value) const;
  bool is_positive(const Rational& value) const { return is_positive(value.top() * value.bottom()); }
  Rational name(const Named& named);
  Rational larger(const Rational& a, const Rational& b);
  Rational root(const Rational& value);
  Rational logarithm(const Rational& value);

  bool has_energy_;
  std::optional<Exact> fixed_;
  std::vector<Named> named_;
};

}  // namespace relaxcheck::detail
