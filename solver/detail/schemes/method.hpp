// What makes a scheme: face flux, limiter, time scheme and relaxation rate.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "solver/detail/formula/formula.hpp"
#include "solver/detail/limiters/named.hpp"
#include "solver/detail/schemes/time_schemes.hpp"

namespace relaxcheck::detail {

struct Limiter {
  LimiterKind kind = LimiterKind::none;
  Formula formula;  // for LimiterKind::formula

  /// Whether it is known that phi(r) = r phi(1/r).
  bool symmetric() const;
  /// The cells that a face reads on each side.
  std::size_t reach() const;
  /// Whether it reads more cells than a slope limiter does. Its scheme is then one of finite differences: it
  /// has its order for values at the centres, and not for averages.
  bool wide() const { return reach() > least_ghost_width; }
};

struct Method {
  FaceScheme scheme = FaceScheme::upwind;
  Limiter limiter;
  TimeScheme time = TimeScheme::jin_rk2;
  Exact epsilon = 0;
  Exact beta = ratio(1, 2);
  /// Replaces the alpha of Tang's schemes; gamma is then -1 - alpha.
  std::optional<Exact> alpha;
  /// Whether the slopes are scaled back to keep the states of a fluid admissible.
  bool positivity = false;
  /// Whether each face has its own relaxation speed, up to the one that sets the step.
  bool local_speed = false;
  /// Whether the law's own source takes the implicit tableau. Epsilon is then that of the source, and the
  /// transport is relaxed. Any other source is explicit.
  bool implicit_source = false;
  /// A user's own flux at a face. The scheme and the limiter are then not used.
  Formula numerical_flux;
  /// For TimeScheme::user_pair.
  std::shared_ptr<const TimeSchemeModel> user_pair;

  /// Whether it has the v of Jin and Xin.
  bool relaxing() const { return epsilon != 0 && !implicit_source; }
  /// How often a step takes the transport.
  std::size_t stages() const { return listed_time_scheme().transports; }
  /// Whether each stage lies between the data and an Euler step from the stage before.
  bool is_mean_of_euler_steps() const;
  /// The share of each of its transports in a relaxed step.
  std::vector<Exact> transport_weights() const;
  /// Whether its time scheme is one of the IMEX pairs, of which the theorems say nothing.
  bool has_stiff_pair() const { return time > TimeScheme::hancock; }
  bool is_central() const {
    return scheme == FaceScheme::central || scheme == FaceScheme::central_characteristic;
  }
  /// Whether a face gets its flux from a state on each side, and not from the limited waves v + cu and v -
  /// cu.
  bool has_side_states() const { return scheme == FaceScheme::suliciu || time == TimeScheme::hancock; }
  /// The cells that a face reads on each side.
  std::size_t reach() const;
  std::size_t ghost_width() const { return std::max(reach(), least_ghost_width); }
  /// Whether it is one of the built-in schemes of first order.
  bool first_order() const { return limiter.kind == LimiterKind::none && !numerical_flux; }
  /// Whether it maps fractions to fractions, if the flux does.
  bool algebraic() const {
    return scheme != FaceScheme::suliciu && (!limiter.formula || limiter.formula->algebraic()) &&
           (!numerical_flux || numerical_flux->algebraic()) && has_rational_pair();
  }
  bool has_rational_pair() const {
    const ImexPair& pair = listed_time_scheme().pair;
    return !pair.irrational_transport && (!pair.irrational_source || (epsilon == 0 && !implicit_source));
  }
  /// From a name, or from a pair in the form of tableau_text.hpp.
  void set_time(const std::string& text);
  const TimeSchemeModel& listed_time_scheme() const {
    return time == TimeScheme::user_pair ? *user_pair : time_scheme_models()[static_cast<std::size_t>(time)];
  }
  std::string time_name() const;
  /// With this alpha.
  std::shared_ptr<const TimeSchemeModel> time_scheme() const;
  /// The values of dt / epsilon at which a source stage divides by zero.
  std::vector<Exact> poles() const;
  /// Throws InputError for settings that contradict each other.
  void validate() const;
};

FaceScheme parse_scheme(const std::string& name);
TimeScheme parse_time_scheme(const std::string& name);
/// A named limiter, or a formula in r.
Limiter parse_limiter(const std::string& text);

std::string name_of(FaceScheme scheme);
std::string name_of(TimeScheme time);
std::string name_of(const Limiter& limiter);
/// Its scheme, limiter and time scheme.
std::string name_of(const Method& method);
std::vector<std::string> limiter_names();
/// Those that are not wide.
std::vector<std::string> slope_limiter_names();
std::vector<std::string> time_scheme_names();

/// Throws InputError if dt / epsilon is at a pole, or so near one that `precision` cannot tell.
void refuse_pole(const Method& method, const Exact& dt, Precision precision);

}  // namespace relaxcheck::detail
