// The properties that `check` and `threshold` test, for one configuration or a user's own scheme.
#pragma once

#include "properties/claim.hpp"
#include "properties/generators.hpp"
#include "solver/detail/options.hpp"

namespace relaxcheck::detail {

std::vector<std::string> property_names();

/// The property with no generator: enough to judge a stored case.
Claim bare_property(const std::string& name);

/// From flux, range, cfl, dx, dt, speed or a, expect-order and, for the built-in solver, the method.
class Configuration {
 public:
  Configuration(const Options& options, bool own_scheme);

  /// Those of `properties` in the options, or all that apply, with those of `expect-fail` expected to be
  /// refuted.
  std::vector<Claim> chosen_properties() const;
  Claim property(const std::string& name) const;

  std::string description(const std::vector<std::string>& left_out = {}) const;
  /// For each property that has theorems: which one covers this configuration, or which hypotheses it misses.
  std::vector<std::string> theorem_notes(const std::vector<Claim>& properties) const;

 private:
  void fit(Case& input) const;
  Case draw_data(Draw& draw) const;
  Case draw_for(const std::string& name, Draw& draw) const;
  Exact expected_order() const;

  Options options_;
  std::optional<Method> method_;  // none for a user's own scheme
  Case base_;
  Span range_;
};

}  // namespace relaxcheck::detail
