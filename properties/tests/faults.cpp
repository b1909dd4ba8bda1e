#include "properties/tests/faults.hpp"

#include <map>

#include "solver/detail/grid/ghosts.hpp"
#include "solver/detail/limiters/formula_limiter.hpp"
#if defined(RELAXCHECK_HAS_Z3)
#include "properties/proofs/symbolic_line.hpp"
#endif

namespace relaxcheck::detail {
namespace {

/// Each hook replaces one operation, and is given the sound kernels.
template <class T>
struct Fault {
  using Sound = const Kernels<T>&;
  std::function<void(Sound, FaceRow<T>)> faces;
  std::function<void(Sound, UpdateRow<T>)> update;
  std::function<void(Sound, RelaxRow<T>)> relax;
  std::function<void(Sound, const GhostTask<T>&)> ghosts;
  std::function<void(Sound, const Law<T>&, std::size_t, const Rows<const T>&, const Rows<T>&, std::size_t)>
      flux;
};

template <class T>
using Faults = std::map<std::string, Fault<T>>;

template <class T>
T percent(int value) {
  return T(value) / T(100);
}

/// Points a coefficient at a changed copy of itself, which lives as long as the result.
template <class T, class Change>
std::vector<T> change(Coefficient<T>& coefficient, std::size_t count, Change changed) {
  std::vector<T> values;
  for (std::size_t i = 0; i < count; ++i) values.push_back(changed(*coefficient.at(i)));
  coefficient = Coefficient<T>::varying(values.data());
  return values;
}

template <class T>
void add_face_faults(Faults<T>& faults) {
  const auto scaled = [&](const std::string& name, Coefficient<T> FaceRow<T>::*member, int share) {
    faults[name].faces = [=](const Kernels<T>& sound, FaceRow<T> row) {
      const auto kept =
          change(row.*member, row.count, [&](const T& x) -> T { return x * percent<T>(share); });
      sound.faces(row);
    };
  };
  scaled("downwind-flux", &FaceRow<T>::speed, -100);
  scaled("upwind-dissipation-5%-low", &FaceRow<T>::speed, 95);
  scaled("central-dissipation-missing", &FaceRow<T>::damping, 0);
  scaled("central-dissipation-5%-low", &FaceRow<T>::damping, 95);
  scaled("central-dissipation-5%-high", &FaceRow<T>::damping, 105);
  scaled("face-u-10%-off", &FaceRow<T>::slowness, 90);
  scaled("slopes-5%-steep", &FaceRow<T>::slope_weight, 105);
  scaled("slopes-halved", &FaceRow<T>::slope_weight, 50);
  scaled("slopes-dropped", &FaceRow<T>::slope_weight, 0);
  scaled("slopes-reversed", &FaceRow<T>::slope_weight, -100);
  faults["euler-lw-factor-missing"].faces = [](const Kernels<T>& sound, FaceRow<T> row) {
    const auto kept = change(row.slope_weight, row.count, [](const T&) { return percent<T>(50); });
    sound.faces(row);
  };
  const auto misread = [&](const std::string& name, std::size_t place, std::size_t source) {
    faults[name].faces = [=](const Kernels<T>& sound, FaceRow<T> row) {
      row.u[place] = row.u[source];
      row.v[place] = row.v[source];
      sound.faces(row);
    };
  };
  misread("stencil-off-by-one-left", 0, 1);
  misread("stencil-off-by-one-right", 3, 2);
  misread("wide-stencil-cut-short", 5, 4);
  const auto limited = [&](const std::string& name, LimiterKind kind, const std::string& formula) {
    faults[name].faces = [kind, limiter = FormulaLimiter<T>(parse_limiter(formula).formula)](
                             const Kernels<T>& sound, FaceRow<T> row) {
      if (row.limiter == kind) row.formula = &limiter;
      sound.faces(row);
    };
  };
  limited("superbee-5%-above-the-region", kind_of<Superbee>, "max(0,min(2*r,1),min(r,21/10))");
  limited("mc-5%-left-of-the-region", kind_of<MonotonizedCentral>, "max(0,min(21/10*r,(1+r)/2,2))");
  limited("minmod-active-at-extrema", kind_of<Minmod>, "min(1,abs(r))");
  limited("van-leer-with-a-guard", kind_of<VanLeer>, "(r+abs(r))/(1+abs(r)+1e-12)");
  limited("first-order-has-slopes", LimiterKind::none, "max(0,min(1,r))");
}

template <class T>
void add_update_faults(Faults<T>& faults) {
  const auto scaled = [&](const std::string& name, const T& factor) {
    faults[name].update = [=](const Kernels<T>& sound, UpdateRow<T> row) {
      const auto kept = change(row.ratio, row.count, [&](const T& x) -> T { return x * factor; });
      sound.update(row);
    };
  };
  scaled("update-sign-flipped", T(-1));
  scaled("time-step-1%-long", percent<T>(101));
  scaled("time-step-1%-short", percent<T>(99));
  T tenth = T(1) / T(10);
  if constexpr (std::same_as<T, High>) tenth = 0.1;
  scaled("double-literal-in-high-precision", tenth * T(10));
  faults["not-conservative"].update = [](const Kernels<T>& sound, UpdateRow<T> row) {
    std::size_t i = 0;
    const auto kept = change(row.ratio, row.count,
                             [&](const T& x) -> T { return x * percent<T>(i++ % 2 == 0 ? 100 : 99); });
    sound.update(row);
  };
  faults["cells-leak-to-the-left"].update = [](const Kernels<T>& sound, UpdateRow<T> row) {
    sound.update(row);
    for (std::size_t i = 0; i + 1 < row.count; ++i) {
      const T leak = percent<T>(1) * (row.out[i + 1] - row.out[i]);
      row.out[i] = row.out[i] + leak;
      row.out[i + 1] = row.out[i + 1] - leak;
    }
  };
  faults["floor-with-units"].update = [](const Kernels<T>& sound, UpdateRow<T> row) {
    sound.update(row);
    for (T& value : std::span(row.out, row.count))
      value = pick(magnitude(value) * T(1'000'000'000) < T(1), T(0), value);
  };
  const auto weighted = [&](const std::string& name, int old_share) {
    faults[name].update = [=](const Kernels<T>& sound, UpdateRow<T> row) {
      const std::vector<T> old(row.partner, row.partner + (row.partner != nullptr ? row.count : 0));
      row.partner = nullptr;
      sound.update(row);
      for (std::size_t i = 0; i < old.size(); ++i)
        row.out[i] = percent<T>(old_share) * old[i] + percent<T>(100 - old_share) * row.out[i];
    };
  };
  weighted("runge-kutta-weight-0.51", 51);
  weighted("runge-kutta-mean-missing", 0);
  faults["third-order-weights-are-halves"].update = [](const Kernels<T>& sound, UpdateRow<T> row) {
    row.weight = nullptr;
    sound.update(row);
  };
  faults["last-cell-not-updated"].update = [](const Kernels<T>& sound, UpdateRow<T> row) {
    row.out[row.count - 1] = row.base[row.count - 1];
    --row.count;
    sound.update(row);
  };
}

template <class T>
void add_source_faults(Faults<T>& faults) {
  const auto retaining = [&](const std::string& name, const std::function<T(const T&)>& changed) {
    faults[name].relax = [=](const Kernels<T>& sound, RelaxRow<T> row) {
      const T retention = changed(*row.retention);
      row.retention = &retention;
      sound.relax(row);
    };
  };
  // The sound retention is 1 / (1 + z).
  retaining("source-explicit", [](const T& kept) -> T { return T(2) - T(1) / kept; });
  retaining("source-missing", [](const T&) { return T(1); });
  retaining("source-ignores-epsilon", [](const T&) { return T(0); });
  retaining("source-twice-as-fast", [](const T& kept) -> T { return kept / (T(2) - kept); });
  const auto carrying = [&](const std::string& name, int factor) {
    faults[name].update = [=](const Kernels<T>& sound, UpdateRow<T> row) {
      const bool carries = row.base == row.out && row.partner == nullptr;  // of a line or a plane
      const auto kept =
          change(row.ratio, row.count, [&](const T& x) -> T { return x * T(carries ? factor : 1); });
      sound.update(row);
    };
  };
  carrying("first-stage-source-forgotten", 0);
  carrying("first-stage-source-flipped", -1);
}

template <class T>
void add_boundary_faults(Faults<T>& faults) {
  // Sets the ghost `layer` cells left of the first row from the cell `source` places before that row's end.
  const auto wrapping = [&](const std::string& name, std::size_t layer, std::size_t source) {
    faults[name].ghosts = [=](const Kernels<T>& sound, const GhostTask<T>& task) {
      sound.fill_ghosts(task);
      if (task.domain.boundaries[0][0].kind != BoundaryKind::periodic) return;
      T* const first = task.u.block(0) + task.layout.first;
      *(first - layer) = first[task.layout.shape.cells[0] - source];
    };
  };
  wrapping("periodic-wrap-off-by-one", 1, 2);
  wrapping("outer-ghost-repeats-the-inner", 2, 1);
  faults["ghosts-of-v-not-filled"].ghosts = [](const Kernels<T>& sound, const GhostTask<T>& task) {
    sound.fill_ghosts(
        {.domain = task.domain, .layout = task.layout, .u = task.u, .v = nullptr, .time = task.time});
  };
  const auto replacing = [&](const std::string& name, BoundaryKind kind, const Boundary<T>& replacement) {
    faults[name].ghosts = [=](const Kernels<T>& sound, const GhostTask<T>& task) {
      Domain<T> domain = task.domain;
      if (domain.boundaries[0][1].kind == kind) domain.boundaries[0][1] = replacement;
      sound.fill_ghosts(
          {.domain = domain, .layout = task.layout, .u = task.u, .v = task.v, .time = task.time});
    };
  };
  faults["ghosts-of-the-start-time"].ghosts = [](const Kernels<T>& sound, const GhostTask<T>& task) {
    sound.fill_ghosts({.domain = task.domain, .layout = task.layout, .u = task.u, .v = task.v, .time = T(0)});
  };
  faults["threads-leave-no-ghosts"].ghosts = [](const Kernels<T>& sound, const GhostTask<T>& task) {
    if (task.threads == 1) sound.fill_ghosts(task);
  };
  replacing("wall-lets-flow-out", BoundaryKind::reflecting, {BoundaryKind::outflow, {}});
  replacing("outflow-wraps-around", BoundaryKind::outflow, {BoundaryKind::periodic, {}});
}

template <class T>
void add_flux_faults(Faults<T>& faults) {
  faults["flux-ignores-its-axis"].flux = [](auto& sound, auto& law, std::size_t, auto& state, auto& flux,
                                            std::size_t count) { sound.flux(law, 0, state, flux, count); };
  const auto scaled = [&](const std::string& name, std::size_t components) {
    faults[name].flux = [=](auto& sound, auto& law, std::size_t axis, auto& state, auto& flux,
                            std::size_t count) {
      sound.flux(law, axis, state, flux, count);
      if (law.components() != components) return;
      for (T& value : std::span(flux[components - 1], count)) value = value * percent<T>(101);
    };
  };
  scaled("scalar-flux-1%-high", 1);
  scaled("energy-flux-1%-high", 3);
}

// In the other scalar types these are sound, so only the comparison of precisions can show them.
template <class T>
void add_faults_of_double(Faults<T>& faults) {
  Fault<T>& single = faults["rounds-through-float"];
  Fault<T>& flat = faults["nan-on-flat-data"];
  Fault<T>& tail = faults["vector-tail-skipped"];
  if constexpr (std::same_as<T, double>) {
    single.update = [](const Kernels<T>& sound, UpdateRow<T> row) {
      sound.update(row);
      for (T& value : std::span(row.out, row.count)) value = static_cast<float>(value);
    };
    flat.faces = [](const Kernels<T>& sound, FaceRow<T> row) {
      sound.faces(row);
      for (std::size_t i = 0; i < row.count; ++i)
        row.face_v[i] *= row.u[1][i] == row.u[2][i] ? std::nan("") : 1;
    };
    tail.faces = [](const Kernels<T>& sound, FaceRow<T> row) {
      if (row.count > 2 * widest_pack && row.count % widest_pack == 3) --row.count;
      sound.faces(row);
    };
  }
}

template <class T>
class FaultyKernels final : public ForwardingKernels<T> {
 public:
  explicit FaultyKernels(Fault<T> fault)
      : ForwardingKernels<T>(standard_kernels<T>()), fault_(std::move(fault)) {}

  void faces(const FaceRow<T>& row) const override {
    fault_.faces ? fault_.faces(sound_, row) : sound_.faces(row);
  }
  void update(const UpdateRow<T>& row) const override {
    fault_.update ? fault_.update(sound_, row) : sound_.update(row);
  }
  void relax(const RelaxRow<T>& row) const override {
    fault_.relax ? fault_.relax(sound_, row) : sound_.relax(row);
  }
  void fill_ghosts(const GhostTask<T>& task) const override {
    fault_.ghosts ? fault_.ghosts(sound_, task) : sound_.fill_ghosts(task);
  }
  bool flux(const Law<T>& law, std::size_t axis, const Rows<const T>& state, const Rows<T>& flux,
            std::size_t count) const override {
    if (!fault_.flux) return sound_.flux(law, axis, state, flux, count);
    fault_.flux(sound_, law, axis, state, flux, count);
    return true;
  }

 private:
  const Kernels<T>& sound_ = standard_kernels<T>();
  Fault<T> fault_;
};

template <class T>
const std::map<std::string, FaultyKernels<T>>& all_faulty_kernels() {
  static const std::map<std::string, FaultyKernels<T>> kernels = [] {
    Faults<T> faults;
    for (const auto add : {add_face_faults<T>, add_update_faults<T>, add_source_faults<T>,
                           add_boundary_faults<T>, add_flux_faults<T>, add_faults_of_double<T>}) {
      add(faults);
    }
    std::map<std::string, FaultyKernels<T>> made;
    for (const auto& [name, fault] : faults) made.try_emplace(name, fault);
    return made;
  }();
  return kernels;
}

}  // namespace

const std::vector<std::string>& fault_names() {
  static const std::vector<std::string> names = [] {
    std::vector<std::string> all;
    for (const auto& entry : all_faulty_kernels<double>()) all.push_back(entry.first);
    return all;
  }();
  return names;
}

template <class T>
const Kernels<T>& faulty_kernels(const std::string& fault) {
  return all_faulty_kernels<T>().at(fault);
}

template const Kernels<double>& faulty_kernels(const std::string&);
template const Kernels<High>& faulty_kernels(const std::string&);
template const Kernels<Exact>& faulty_kernels(const std::string&);
#if defined(RELAXCHECK_HAS_Z3)
template const Kernels<Symbolic>& faulty_kernels(const std::string&);
#endif

}  // namespace relaxcheck::detail
