// The left sides of the cell entropy inequalities, on a periodic line, in any scalar type.
#pragma once

#include <vector>

#include "solver/detail/numbers/primitives.hpp"

namespace relaxcheck::detail {

/// eta = G(v + cu) + H(v - cu), Tang I (5.3). A `Convex` has value(w), and tangent(w, step) = G'(w) step.
template <class T, class Convex>
struct RelaxationEntropy {
  Convex g;
  Convex h;
  T c;

  T eta(const T& u, const T& v) const { return g.value(v + c * u) + h.value(v - c * u); }
  T q(const T& u, const T& v) const { return c * (g.value(v + c * u) - h.value(v - c * u)); }
  /// eta_u du + eta_v dv.
  T change(const T& u, const T& v, const T& du, const T& dv) const {
    return g.tangent(v + c * u, dv + c * du) + h.tangent(v - c * u, dv - c * du);
  }
};

/// dx times the left side of Tang I (5.7), with the flux (5.8). The source cancels against that in eta_t.
/// Face j is on the left of cell j, and there is one more face than there are cells.
template <class T, class Entropy>
std::vector<T> semi_discrete_residuals(const Entropy& entropy, const std::vector<T>& u,
                                       const std::vector<T>& v, const std::vector<T>& face_u,
                                       const std::vector<T>& face_v) {
  const T a = entropy.c * entropy.c;
  std::vector<T> flux;
  for (std::size_t face = 0; face <= u.size(); ++face) {
    const std::size_t j = face % u.size();
    flux.push_back(entropy.q(u[j], v[j]) +
                   entropy.change(u[j], v[j], face_v[face] - v[j], a * (face_u[face] - u[j])));
  }
  std::vector<T> residuals;
  for (std::size_t j = 0; j < u.size(); ++j) {
    residuals.push_back(
        entropy.change(u[j], v[j], face_v[j] - face_v[j + 1], a * (face_u[j] - face_u[j + 1])) + flux[j + 1] -
        flux[j]);
  }
  return residuals;
}

/// One first-order step of Jin and Xin (4.1).
template <class T>
struct RelaxingStep {
  std::vector<T> u, v, new_u, new_v, new_flux;
  T lambda;
  T stiffness;  // dt / epsilon
  /// lambda s: nu for the upwind flux and beta for the central one. With it, both have the entropy flux
  /// Q = (q_j + q_{j+1})/2 - s (eta_{j+1} - eta_j)/2, which for s = c is c (G_j - H_{j+1}).
  T dissipation;
};

template <class T, class Entropy>
std::vector<T> fully_discrete_residuals(const Entropy& entropy, const RelaxingStep<T>& step) {
  const std::size_t cells = step.u.size();
  std::vector<T> eta;
  std::vector<T> q;
  for (std::size_t j = 0; j < cells; ++j) {
    eta.push_back(entropy.eta(step.u[j], step.v[j]));
    q.push_back(entropy.q(step.u[j], step.v[j]));
  }
  const auto outflow = [&](std::size_t j) -> T {  // lambda Q, on the right of cell j
    const std::size_t next = (j + 1) % cells;
    return (step.lambda * (q[j] + q[next]) - step.dissipation * (eta[next] - eta[j])) / T(2);
  };
  std::vector<T> residuals;
  for (std::size_t j = 0; j < cells; ++j) {
    const T source = entropy.change(step.new_u[j], step.new_v[j], T(0),
                                    step.stiffness * (step.new_v[j] - step.new_flux[j]));
    residuals.push_back(entropy.eta(step.new_u[j], step.new_v[j]) - eta[j] + outflow(j) -
                        outflow((j + cells - 1) % cells) + source);
  }
  return residuals;
}

/// |u' - k| - |u - k| + lambda (Q_right - Q_left), with Q = F(max(u, k)) - F(min(u, k)) as in Crandall and
/// Majda 1980. `faces(u)` gives the scheme's fluxes F at the faces.
template <class T, class Faces>
std::vector<T> kruzhkov_residuals(const std::vector<T>& u, const std::vector<T>& new_u, const T& k,
                                  const T& lambda, Faces faces) {
  std::vector<T> upper;
  std::vector<T> lower;
  for (const T& value : u) {
    upper.push_back(maximum(value, k));
    lower.push_back(minimum(value, k));
  }
  const std::vector<T> above = faces(upper);
  const std::vector<T> below = faces(lower);
  std::vector<T> residuals;
  for (std::size_t j = 0; j < u.size(); ++j) {
    const std::size_t next = (j + 1) % u.size();
    residuals.push_back(magnitude(T(new_u[j] - k)) - magnitude(T(u[j] - k)) +
                        lambda * ((above[next] - below[next]) - (above[j] - below[j])));
  }
  return residuals;
}

/// The flux of a whole step: the mean of its stages' fluxes.
template <class T, class Stages>
std::vector<T> mean_face_fluxes(const Stages& stages, const std::vector<Exact>& weights) {
  std::vector<T> fluxes(stages.front().face_v.size(), T(0));
  for (std::size_t n = 0; n < stages.size(); ++n) {
    for (std::size_t j = 0; j < fluxes.size(); ++j)
      fluxes[j] = fluxes[j] + from_exact<T>(weights.at(n)) * stages[n].face_v[j];
  }
  return fluxes;
}

}  // namespace relaxcheck::detail
