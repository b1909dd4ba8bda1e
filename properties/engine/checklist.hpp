// The properties that apply to the scheme under test, on a line or on a box, and the suites of them.
#pragma once

#include "properties/engine/configuration.hpp"
#include "verification/outside/outside_solver.hpp"

namespace relaxcheck::detail {

/// Each has the properties that theory promises to such a scheme.
enum class Suite { basic, monotone, tvd, high_order };

/// What the high-order suite expects, unless a user says.
inline constexpr int high_order_default = 2;

Suite parse_suite(const std::string& name);
std::string name_of(Suite suite);

class Checklist {
 public:
  /// Throws InputError.
  explicit Checklist(CheckSpec spec);

  /// Throws InputError, with the reason, for a property that does not apply.
  Claim property(const std::string& name) const;
  /// Those of a suite that apply. Without one, those of the basic suite for a system; and for a scalar law,
  /// those that a monotone scheme on a periodic line has, but for its symmetries.
  std::vector<std::string> properties_of(std::optional<Suite> suite) const;
  /// Those that the law has, but that cannot be checked with the solver's boundaries, each with the reason.
  std::vector<std::string> left_out_of(std::optional<Suite> suite) const;

  const CheckSpec& spec() const { return spec_; }
  /// Of a scalar law; null for a system.
  const Configuration* line() const { return line_.get(); }
  SolverTask task() const;
  std::string description(bool with_courant = true, bool with_flux = true) const;

 private:
  std::vector<std::string> listed_in(std::optional<Suite> suite) const;
  bool runs_on_line(const std::string& name) const;

  std::shared_ptr<const Configuration> line_;
  CheckSpec spec_;
};

}  // namespace relaxcheck::detail
