#include <numbers>

#include "solver/detail/formula/dual.hpp"
#include "solver/detail/formula/slope_bound.hpp"
#include "verification/truth/primitive.hpp"
#include "verification/truth/roots.hpp"

namespace relaxcheck::detail {
namespace {

template <class T>
struct Characteristics {
  Differentiator<T> flux;
  T mean, amplitude, origin, wavenumber, time;

  Characteristics(const Formula& f, const SineWave& wave, const Exact& t)
      : flux(f),
        mean(from_exact<T>(wave.mean)),
        amplitude(from_exact<T>(wave.amplitude)),
        origin(from_exact<T>(wave.origin)),
        wavenumber(from_wide<T>(8 * atan(Wide(1)) / from_exact<Wide>(wave.period))),
        time(from_exact<T>(t)) {}

  T initial(const T& foot) const {
    using std::sin;
    return mean + amplitude * sin(wavenumber * (foot - origin));
  }

  T foot_of(const T& x, const T& guess, const T& reach, const T& width) const {
    const auto overshoot = [&](const T& foot) -> T { return foot + time * flux(initial(foot)).slope - x; };
    return find_root<T>(overshoot, guess - reach, guess + reach, width);
  }
};

/// States that are evenly spaced from one side of a jump to the other, and their speeds.
struct Fan {
  static constexpr int samples = 2048;
  std::string flux;
  Exact low, high;
  std::vector<Wide> states, speeds;
  std::vector<double> rough_speeds;
};

// A study asks for the same one on each of its grids.
std::shared_ptr<const Fan> fan_between(const Formula& flux, const Exact& low, const Exact& high) {
  thread_local std::shared_ptr<const Fan> last;
  if (last && last->flux == flux->text && last->low == low && last->high == high) return last;
  const Differentiator<Wide> f(flux);
  Fan fan{flux->text, low, high};
  for (int i = 0; i <= Fan::samples; ++i) {
    fan.states.push_back(from_exact<Wide>(low + (high - low) * ratio(i, Fan::samples)));
    fan.speeds.push_back(f(fan.states.back()).slope);
    fan.rough_speeds.push_back(to_double(fan.speeds.back()));
  }
  return last = std::make_shared<const Fan>(std::move(fan));
}

}  // namespace

double breaking_time(const Formula& flux, const SineWave& wave) {
  constexpr int samples = 1 << 14;
  const Characteristics<double> lines(flux, wave, 0);
  const double step = to_double(wave.period) / samples;
  double steepest = 0;
  double before = lines.flux(lines.initial(0)).slope;
  for (int i = 1; i <= samples; ++i) {
    const double speed = lines.flux(lines.initial(i * step)).slope;
    steepest = std::max(steepest, (before - speed) / step);
    before = speed;
  }
  return steepest > 0 ? (1 - 1e-6) / steepest : HUGE_VAL;  // differences fall just short of the derivative
}

Primitive sine_primitive(const Formula& flux, const SineWave& wave, const Exact& time, Precision precision) {
  const Exact swing = magnitude(wave.amplitude);
  const double reach =
      to_double(time * slope_bound(flux, wave.mean - swing, wave.mean + swing) + wave.period / 64);
  return [rough = Characteristics<double>(flux, wave, time), fine = Characteristics<Wide>(flux, wave, time),
          reach, precision](const Wide& x) {
    Wide foot = x;
    if (fine.time != 0) {
      foot = rough.foot_of(to_double(x), to_double(x), reach, 1e-16 * reach);
      if (precision != Precision::double_precision) foot = fine.foot_of(x, foot, 1e-7 * reach, 1e-36 * reach);
    }
    // Hopf and Lax's formula. It is stationary at the foot, so half the digits of the foot are enough.
    const Wide phase = fine.wavenumber * (foot - fine.origin);
    Wide sine;
    Wide cosine;
    mpfr_sin_cos(sine.backend().data(), cosine.backend().data(), phase.backend().data(), MPFR_RNDN);
    const Wide u = fine.mean + fine.amplitude * sine;
    return std::vector{fine.mean * foot - fine.amplitude * cosine / fine.wavenumber + (x - foot) * u -
                       fine.time * fine.flux(u).value};
  };
}

// Osher 1984: the primitive is the largest x u - t f(u) over the u between rising data, and the least between
// falling data. The candidates are the two ends and every u where f' passes x / t.
Primitive scalar_riemann_primitive(const Formula& flux, const Exact& left, const Exact& right,
                                   const Exact& time, Precision precision) {
  const Differentiator<Wide> f(flux);
  const std::shared_ptr<const Fan> fan = fan_between(flux, minimum(left, right), maximum(left, right));
  // The primitive is stationary in u, so for double a root in double is enough.
  const auto root = [=, rough = Differentiator<double>(flux)](const Wide& ray, std::size_t i) -> Wide {
    const auto excess = [&, target = to_double(ray)](const double& at) { return rough(at).slope - target; };
    const double low = to_double(fan->states[i]);
    const double high = to_double(fan->states[i + 1]);
    if (precision == Precision::double_precision && excess(low) * excess(high) < 0)
      return find_root<double>(excess, low, high, (high - low) * 1e-13);
    return find_root<Wide>([&](const Wide& at) -> Wide { return f(at).slope - ray; }, fan->states[i],
                           fan->states[i + 1], (fan->states.back() - fan->states.front()) * 1e-64);
  };
  return [=, t = from_exact<Wide>(time), sign = left < right ? 1 : -1](const Wide& x) {
    const Wide ray = x / t;
    const double rough_ray = to_double(ray);
    const auto value = [&](const Wide& u) { return sign * (x * u - t * f(u).value); };
    Wide best = maximum(value(fan->states.front()), value(fan->states.back()));
    for (std::size_t i = 0; i < Fan::samples; ++i) {
      if (sign * (fan->rough_speeds[i] - rough_ray) > 0 || sign * (fan->rough_speeds[i + 1] - rough_ray) < 0)
        continue;
      if (sign * (fan->speeds[i] - ray) > 0 || sign * (fan->speeds[i + 1] - ray) < 0) continue;
      best = maximum(best, value(root(ray, i)));
    }
    return std::vector{sign * best};
  };
}

}  // namespace relaxcheck::detail
