// Many steps of a user's solver, as requests that each take a short time and keep to the Courant number.
#pragma once

#include "verification/mesh.hpp"
#include "verification/outside/request.hpp"

namespace relaxcheck::detail {

struct RunRules {
  LawSpec law;
  std::size_t step_multiple = 1;
  /// If a system's waves outgrow it, the remaining steps are made shorter. None to keep the steps as they
  /// are.
  std::optional<double> courant;
  /// Whether the steps were planned for the waves of the whole run. If not, those are measured often.
  bool foreseen = true;
  /// For `defect_of`.
  double energy_rounding = 0;
  /// Of a problem that is posed on a mesh; null if the request's widths say all.
  const Mesh* mesh = nullptr;
  /// Is told the share of the time that has passed.
  std::function<void(double)> progress = [](double) {};
};

std::size_t steps_per_request(const Shape& shape, const RunRules& rules);

template <class T>
struct LongRun {
  Columns<T> fields;
  std::size_t steps = 0;
};

/// Takes the request's time, dt times its steps. It stops early at a state that has a `defect_of`.
template <class T>
LongRun<T> run_in_requests(Request<T> request, const RunRules& rules, const Scheme<T>& scheme);

/// Why a state is not finite and physical, and where; empty if it is. A code may hold a pressure at a tiny
/// floor, which is lost beside the kinetic energy; so a gas's energy may be short by the share
/// `energy_rounding`.
template <class T>
std::string defect_of(const Law<T>& law, const Shape& shape, const Columns<T>& fields,
                      double energy_rounding = 0);

template <class T>
Columns<double> in_double(const Columns<T>& fields) {
  Columns<double> rounded(fields.size());
  for (std::size_t c = 0; c < fields.size(); ++c) {
    for (const T& value : fields[c]) rounded[c].push_back(to_double(value));
  }
  return rounded;
}

}  // namespace relaxcheck::detail
