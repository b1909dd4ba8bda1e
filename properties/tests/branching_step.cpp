// With RELAXCHECK_BRANCH this must not compile, and the compiler must say what to write.
#include <relaxcheck/prove.hpp>

relaxcheck::Finding prove_clipping() {
  const auto step = [](auto u, const auto& /*dx*/, const auto& /*dt*/) {
    for (auto& value : u) {
#if defined(RELAXCHECK_BRANCH)
      if (value < 0) value = 0;
#else
      value = relaxcheck::select(value < 0, 0, value);
#endif
    }
    return u;
  };
  return relaxcheck::prove(step, "tvd", {{"flux", "advection"}, {"cfl", "1"}});
}
