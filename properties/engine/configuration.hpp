// One configuration of the built-in solver, or a user's own scheme, and the properties as they apply to it.
#pragma once

#include "properties/engine/properties.hpp"
#include "properties/generators.hpp"
#include "solver/detail/settings/options.hpp"

namespace relaxcheck::detail {

/// From flux, range, cfl, dx, dt, speed or a, expect-order and, for the built-in solver, the method.
class Configuration {
 public:
  Configuration(const Options& options, bool own_scheme);

  /// Those of `properties` in the options, or all that apply, with those of `expect-fail` expected to be
  /// refuted.
  std::vector<Claim> chosen_properties() const;
  Claim property(const std::string& name) const;

  /// Two equal states that span the whole range.
  Case widest_case() const;
  std::string description(const std::vector<std::string>& left_out = {}) const;

 private:
  bool relaxing() const { return method_ && method_->relaxing(); }
  Study study() const { return method_ ? Study::built_in : Study::own_scheme; }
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

  Options options_;
  std::optional<Method> method_;  // none for a user's own scheme
  Case base_;
  Span range_;
  std::string past_double_;  // why double cannot hold the data; empty if it can
};

}  // namespace relaxcheck::detail
