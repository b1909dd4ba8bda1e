// The scalar types that relaxcheck computes in, beside double, and the errors that it throws.
#pragma once

#include <boost/multiprecision/gmp.hpp>
#include <boost/multiprecision/mpfr.hpp>
#include <stdexcept>

namespace relaxcheck {

/// Binary floating point with 50 decimal digits. Expression templates are off, so `auto` is safe.
using High = boost::multiprecision::number<
    boost::multiprecision::mpfr_float_backend<50, boost::multiprecision::allocate_stack>,
    boost::multiprecision::et_off>;

/// Fractions of unbounded integers.
using Exact =
    boost::multiprecision::number<boost::multiprecision::gmp_rational, boost::multiprecision::et_off>;

/// A name, number or setting that cannot be used. The message names the cause.
struct InputError : std::invalid_argument {
  using std::invalid_argument::invalid_argument;
};

/// A run that could not go on: NaN, negative density or pressure, or an outside solver that failed.
struct Breakdown : std::runtime_error {
  using std::runtime_error::runtime_error;
};

}  // namespace relaxcheck
