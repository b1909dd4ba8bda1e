// One configuration of the built-in solver, or a user's own scheme, and the properties as they apply to it.
#pragma once

#include "properties/engine/properties.hpp"
#include "properties/generators.hpp"

namespace relaxcheck::detail {

struct CheckSpec {
  /// None for a user's own scheme.
  std::optional<Method> method;
  std::string flux;
  Exact courant = ratio(2, 5);
  Exact dx = ratio(1, 16);
  /// None for the fastest wave of each case.
  std::optional<Exact> speed;
  /// Of the data; none for the flux's natural one.
  std::optional<Span> range;
  /// The least order in L1; none for the method's own.
  std::optional<Exact> order;
};

class Configuration {
 public:
  /// Throws InputError.
  explicit Configuration(CheckSpec spec);

  std::vector<std::string> applicable_properties() const;
  Claim property(const std::string& name) const;

  /// Two equal states that span the whole range.
  Case widest_case() const;
  std::string description(bool with_courant = true, bool with_flux = true) const;

 private:
  bool relaxing() const { return spec_.method && spec_.method->relaxing(); }
  Study study() const { return spec_.method ? Study::built_in : Study::own_scheme; }
  void fit(Case& input) const;
  void add_entropy(Case& input, Draw& draw) const;
  void make_long_run(Case& input, const std::string& name, Draw& draw) const;
  Case riemann_problem(const Exact& from, const Exact& to, bool wary) const;
  Case draw_for(const std::string& name, Draw& draw) const;
  std::vector<Case> borrow_for(const std::string& name, const Case& found) const;
  std::string range_text() const;
  std::string why_not_in_double() const;
  Case within_reach(Case study) const;
  Reservation reservation(Precision precision, const Subject& subject) const;
  Exact expected_order() const;

  CheckSpec spec_;
  Case base_;
  Span range_;
  std::string past_double_;  // why double cannot hold the data; empty if it can
};

}  // namespace relaxcheck::detail
