// The scheme under test: the built-in solver on some kernels, or a user's scheme.
#pragma once

#include <functional>
#include <tuple>
#include <utility>

#include "solver/detail/vector/dispatch.hpp"
#include "verification/outside/request.hpp"
#include "verification/tolerance.hpp"

namespace relaxcheck::detail {

inline std::vector<const Kernels<double>*> standard_instruction_paths() {
  std::vector<const Kernels<double>*> paths;
  for (const InstructionSet& set : instruction_sets()) paths.push_back(set.kernels);
  return paths;
}

struct SchemeUnderTest {
  std::tuple<const Kernels<double>*, const Kernels<High>*, const Kernels<Exact>*> kernel_sets{
      &standard_kernels<double>(), &standard_kernels<High>(), &standard_kernels<Exact>()};
  /// The same scheme in double, on each instruction set, from scalar code on.
  std::vector<const Kernels<double>*> instruction_paths = standard_instruction_paths();

  /// A user's scheme, in each scalar type that it runs in.
  std::tuple<Scheme<double>, Scheme<High>, Scheme<Exact>> user_schemes;
  /// How it is asked. A counterexample keeps that, for a replay.
  SolverTraits traits;
  /// The most exact precision that the user's scheme runs in. Unset for the built-in solver.
  std::optional<Precision> user_precision;
  OutputPrecision output_precision;
  /// Why its answers can show a fault but cannot show that it has none; empty if they can.
  std::string inconclusive_reason;
  /// What one of its answers took, when it was probed.
  double seconds_per_answer = 0;
  /// If set, these stand in for the user's scheme: its stored answers, in order.
  const std::vector<std::vector<std::string>>* recorded_answers = nullptr;

  template <class T>
  void set_user(const Scheme<T>& scheme) {
    std::get<Scheme<T>>(user_schemes) = scheme;
    user_precision = std::max(user_precision.value_or(precision_of<T>), precision_of<T>);
  }
  template <class T>
  const Scheme<T>& user_scheme() const {
    return std::get<Scheme<T>>(user_schemes);
  }

  /// The cheapest precision that it runs in.
  Precision search_precision() const {
    if (!user_precision || user_scheme<double>().advance) return Precision::double_precision;
    return user_scheme<High>().advance ? Precision::high : *user_precision;
  }

  template <class T>
  const Kernels<T>& kernels() const {
    return *std::get<const Kernels<T>*>(kernel_sets);
  }
};

/// The same scheme. Each request to a user's goes through `change` first, which is a generic lambda.
template <class Change>
SchemeUnderTest with_requests(SchemeUnderTest tested, const Change& change) {
  const auto wrap = [&]<class T>(Scheme<T>& scheme) {
    if (!scheme.advance) return;
    scheme.advance = [inner = scheme.advance, change](Request<T> request) {
      change(request);
      return inner(request);
    };
  };
  std::apply([&](auto&... scheme) { (wrap(scheme), ...); }, tested.user_schemes);
  return tested;
}

/// For more runs on data like those on which it has stopped.
inline SchemeUnderTest impatient(const SchemeUnderTest& tested) {
  return with_requests(tested, [](auto& request) { request.impatient = true; });
}

/// Passes every operation on, so that a derived class can watch or change one.
template <class T>
class ForwardingKernels : public Kernels<T> {
 public:
  explicit ForwardingKernels(const Kernels<T>& inner) : inner_(inner) {}
  void fill_ghosts(const GhostTask<T>& task) const override { inner_.fill_ghosts(task); }
  bool flux(const Law<T>& law, std::size_t axis, const Rows<const T>& state, const Rows<T>& flux,
            std::size_t count) const override {
    return inner_.flux(law, axis, state, flux, count);
  }
  void speeds(const SpeedRow<T>& row) const override { inner_.speeds(row); }
  void slopes(const SlopeRow<T>& row) const override { inner_.slopes(row); }
  void faces(const FaceRow<T>& row) const override { inner_.faces(row); }
  void update(const UpdateRow<T>& row) const override { inner_.update(row); }
  void relax(const RelaxRow<T>& row) const override { inner_.relax(row); }

 private:
  const Kernels<T>& inner_;
};

/// What one stage on a short line gave the face kernel, and got back. Face j is on the left of cell j.
template <class T>
struct StageFaces {
  std::vector<T> u, v, face_u, face_v;
};

inline constexpr std::size_t most_recorded_cells = 256;

template <class T>
class FaceRecorder final : public ForwardingKernels<T> {
 public:
  using ForwardingKernels<T>::ForwardingKernels;

  void faces(const FaceRow<T>& row) const override {
    ForwardingKernels<T>::faces(row);
    const auto copy = [](const T* first, std::size_t count) { return std::vector<T>(first, first + count); };
    stages_.push_back({copy(row.u[2], row.count - 1), copy(row.v[2], row.count - 1),
                       copy(row.face_u, row.face_u != nullptr ? row.count : 0), copy(row.face_v, row.count)});
  }

  /// The stages since the last call.
  std::vector<StageFaces<T>> take() { return std::exchange(stages_, {}); }

 private:
  mutable std::vector<StageFaces<T>> stages_;
};

}  // namespace relaxcheck::detail
