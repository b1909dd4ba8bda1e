#include "verification/consistent_flux.hpp"

#include "solver/detail/schemes/numerical_flux.hpp"
#include "verification/tolerance.hpp"

namespace relaxcheck::detail {

void require_consistent(const Formula& numerical_flux, const Formula& flux, const std::array<Exact, 2>& range,
                        const Exact& speed, const Exact& lambda) {
  constexpr long parts = 256;
  const auto law = make_law<High>(scalar_law(flux));
  const NumericalFlux<High> scheme(numerical_flux, *law);
  const High c = from_exact<High>(speed);
  const High dt_over_dx = from_exact<High>(lambda);
  const High reach = from_exact<High>(magnitude(range[0]) + magnitude(range[1]));
  for (long n = 0; n <= parts; ++n) {
    const Exact value = range[1] - (range[1] - range[0]) * ratio(n, parts);
    const High u = from_exact<High>(value);
    const High wanted = Evaluator<High>(flux)(u);
    High found;
    scheme.faces(
        {.u = {&u, &u, &u, &u}, .speed = {&c}, .damping = {&dt_over_dx}, .face_v = &found, .count = 1});
    const High size = magnitude(wanted) + (c + 1 / dt_over_dx) * reach;
    if (!is_finite(wanted) || magnitude(High(found - wanted)) <= round_off(size)) continue;
    const std::string where = "the numerical flux is not consistent with f = " + flux->text +
                              ": with u = " + brief(value) + " in every cell";
    if (!is_finite(found))
      throw InputError(where +
                       " it has no value; guard a quotient as in if(ur-ul, (f(ur)-f(ul))/(ur-ul), 0), or "
                       "write a limiter with minmod");
    throw InputError(where + ", c = " + brief(speed) + " and lambda = " + brief(lambda) + " it gives " +
                     brief(to_double(found), 15) + ", and f(u) is " + brief(to_double(wanted), 15));
  }
}

}  // namespace relaxcheck::detail
