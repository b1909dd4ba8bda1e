#include "verification/truth/roots.hpp"

#include <boost/math/special_functions/legendre.hpp>
#include <boost/math/tools/toms748_solve.hpp>

namespace relaxcheck::detail {

template <class T>
T find_root(const std::function<T(const T&)>& f, const T& low, const T& high, const T& width) {
  if (!(high - low > width)) return low;
  std::uintmax_t evaluations = 2000;
  const auto narrow = [&](const T& a, const T& b) {
    return b - a <= width + 8 * std::numeric_limits<T>::epsilon() * magnitude(a);
  };
  const auto [left, right] = boost::math::tools::toms748_solve(f, low, high, narrow, evaluations);
  return (left + right) / 2;
}

template <class T>
GaussRule<T>::GaussRule(int points) {
  for (const Wide& zero : boost::math::legendre_p_zeros<Wide>(points)) {  // those that are not negative
    const Wide weight = 1 / ((1 - zero * zero) * square(boost::math::legendre_p_prime(points, zero)));
    for (const int side : {-1, 1}) {
      nodes.push_back(from_wide<T>((1 + side * zero) / 2));
      weights.push_back(from_wide<T>(weight));
      if (zero == 0) break;
    }
  }
}

template double find_root(const std::function<double(const double&)>&, const double&, const double&,
                          const double&);
template Wide find_root(const std::function<Wide(const Wide&)>&, const Wide&, const Wide&, const Wide&);
template struct GaussRule<double>;
template struct GaussRule<High>;

std::optional<Wide> find_rising_root(const std::function<Wide(const Wide&)>& f, const Wide& near) {
  Wide reach = 1;
  while (reach < 1e8 && (f(near - reach) > 0 || f(near + reach) < 0)) reach *= 2;
  if (f(near - reach) > 0) return std::nullopt;
  return find_root<Wide>(f, near - reach, near + reach, 1e-66);
}

}  // namespace relaxcheck::detail
