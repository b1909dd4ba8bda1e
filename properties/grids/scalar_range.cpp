#include "properties/grids/scalar_range.hpp"

#include "properties/cases/line_form.hpp"
#include "properties/conclusions/grid_run.hpp"
#include "properties/generators.hpp"
#include "properties/settings/remedies.hpp"
#include "solver/detail/formula/slope_bound.hpp"
#include "verification/settings/remedies.hpp"

namespace relaxcheck::detail {

namespace {

// The largest range about the same centre, down to a thousandth of it, on which |f'| is within the speed.
Span subcharacteristic_range(const Formula& flux, const Span& range, const Exact& speed) {
  const Exact centre = (range[0] + range[1]) / 2;
  for (long parts = 1024; parts >= 1; parts -= parts > 32 ? 32 : 1) {
    const Exact half = (range[1] - centre) * ratio(parts, 1024);
    if (slope_bound(flux, centre - half, centre + half) <= speed) return {centre - half, centre + half};
  }
  return range;
}

template <class T>
bool is_too_narrow(const CheckSpec& spec, const OutputPrecision& precision) {
  const T size = precision.size_of(GridRun<T>(as_grid(widest_case(spec))).sizes(precision)[0]);
  return !(clear_of_noise * precision.allowance(size, 1) <=
           from_exact<T>(spec.data_range()[1] - spec.data_range()[0]));
}

}  // namespace

Span range_for(const CheckSpec& spec) {
  const Formula flux = parse_flux(spec.flux);
  Span range = spec.range.value_or(natural_range(spec.flux));
  if (spec.speed && !spec.range) range = subcharacteristic_range(flux, range, *spec.speed);
  try {
    slope_bound(flux, range[0], range[1]);
  } catch (const InputError& error) {
    throw InputError(advised(error.what(), remedy::choose_range));
  }
  return range;
}

LineCase widest_case(const CheckSpec& spec) {
  LineCase widest{{{spec.method}, spec.flux, spec.speed.value_or(0), spec.courant, spec.dx}};
  widest.u = widest.other = {spec.data_range()[0], spec.data_range()[1], spec.data_range()[1]};
  if (!spec.speed) fit_speed(widest);
  return widest;
}

std::string range_text(const CheckSpec& spec) {
  return "[" + brief(spec.data_range()[0]) + ", " + brief(spec.data_range()[1]) + "]";
}

bool fits_double(const Exact& size) {
  static const Exact least =
      to_exact(std::numeric_limits<double>::min() / std::numeric_limits<double>::epsilon());
  return size >= least && size * least <= 1;
}

// A step forms u, the flux and the square of the speed.
std::string why_not_in_double(const CheckSpec& spec) {
  const Exact width = spec.data_range()[1] - spec.data_range()[0];
  const Exact speed = widest_case(spec).speed;
  for (const auto& [what, size] : {std::pair("the flux", speed * width), std::pair("u", width),
                                   std::pair("the square of the speed", square(speed))}) {
    if (fits_double(size)) continue;
    return what + std::string(size < 1 ? " underflows" : " overflows") + " in double on the range " +
           advised(range_text(spec), remedy::change_units);
  }
  return "";
}

InconclusiveReason reason_in(Precision precision, const CheckSpec& spec, const SchemeUnderTest& tested) {
  if (!spec.scalar()) return {tested.inconclusive_reason};
  if (precision == Precision::double_precision) {
    if (std::string reason = why_not_in_double(spec); !reason.empty()) return {reason, false};
  }
  if (precision != Precision::exact && tested.inconclusive_reason.empty() &&
      (precision == Precision::high ? is_too_narrow<High>(spec, tested.output_precision)
                                    : is_too_narrow<double>(spec, tested.output_precision)))
    return {"rounding or the printed digits would hide a fault on the range " + range_text(spec) +
            ", which is too narrow for its size"};
  return {tested.inconclusive_reason};
}

}  // namespace relaxcheck::detail
