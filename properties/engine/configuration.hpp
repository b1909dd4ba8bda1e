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

/// The size of the data that a user's program will be given.
struct DataScale {
  Span range;
  Exact speed;
  /// Stands in for the width of a range that has none.
  Exact unit = 1;
};

class Configuration {
 public:
  /// Throws InputError.
  explicit Configuration(CheckSpec spec);

  std::vector<std::string> applicable_properties() const;
  Claim property(const std::string& name) const;

  /// Two equal states that span the whole range.
  LineCase widest_case() const;
  DataScale scale() const { return {range_, widest_case().speed}; }
  std::string description(bool with_courant = true, bool with_flux = true) const;

 private:
  bool relaxing() const { return spec_.method && spec_.method->relaxing(); }
  Study study() const { return spec_.method ? Study::built_in : Study::own_scheme; }
  void fit(LineCase& input) const;
  void add_entropy(LineCase& input, Draw& draw) const;
  void make_long_run(LineCase& input, const std::string& name, Draw& draw) const;
  RiemannCase riemann_problem(const Exact& from, const Exact& to, bool wary) const;
  SineCase draw_sine(Draw& draw) const;
  LineCase draw_for(const std::string& name, Draw& draw) const;
  std::vector<LineCase> borrow_for(const std::string& name, const LineCase& found) const;
  template <class C>
  void add_hypotheses(Claim& claim) const;
  std::string range_text() const;
  std::string why_not_in_double() const;
  void keep_within_reach(StudySetting& study) const;
  Reservation reservation(Precision precision, const Subject& subject) const;
  Exact expected_order() const;

  CheckSpec spec_;
  LineSetting base_;
  Span range_;
  std::string past_double_;  // why double cannot hold the data; empty if it can
};

}  // namespace relaxcheck::detail
