// Random data, fluxes, limiters and entropies for scalar laws.
#pragma once

#include "properties/cases/line_cases.hpp"
#include "properties/draw.hpp"

namespace relaxcheck::detail {

/// A number of cells, and of steps, that suits the precision and the profile.
std::size_t draw_cells(Draw& draw);
std::size_t draw_steps(Draw& draw);

/// Stretches of plateaus, ramps, sawteeth, geometric runs, mirror images and noise.
std::vector<Exact> draw_values(Draw& draw, std::size_t cells, const Span& range);
/// Two plateaus with rounded shoulders, at the ends of the range. Beside a steep jump a limiter's phi is near
/// its largest, which leaves the least dissipation.
std::vector<Exact> draw_plateaus(Draw& draw, const Span& range);
/// The data of a line, of any of those kinds and any length; now and then in a narrow part of the range,
/// where the flux is nearly linear.
std::vector<Exact> draw_line_values(Draw& draw, const Span& range);
/// Nowhere below `values`, and often above them in one cell only.
std::vector<Exact> draw_above(Draw& draw, const std::vector<Exact>& values, const Span& range);

/// A named flux, advection at another speed, or a piecewise linear flux.
std::string draw_flux(Draw& draw);
inline const std::vector<std::string> smooth_fluxes{"advection", "burgers", "cubic", "traffic", "-u/2"};
std::string draw_smooth_flux(Draw& draw);
std::string draw_named_limiter(Draw& draw);
/// A named limiter, or a random one with 0 <= phi, phi / r <= 2, which need not be symmetric.
std::string draw_sweby_limiter(Draw& draw);
/// A convex function of w with its features near the given values; twice differentiable if `smooth`.
std::string draw_convex(Draw& draw, const std::vector<Exact>& near, bool smooth);

/// Any scheme, limiter and time scheme, relaxed.
Method draw_method(Draw& draw);
/// Outside fractions, now and then one whose limiter or time scheme the papers do not have.
Method draw_any_method(Draw& draw);
/// A named law that has so many dimensions, and one of its samples of parameters.
std::pair<std::string, std::vector<Exact>> draw_fluid(Draw& draw, std::size_t dimensions);
Method method_of(FaceScheme scheme, const std::string& limiter, TimeScheme time,
                 const Exact& beta = ratio(1, 2));

/// With no data yet.
template <class C = LineCase>
C case_with(const std::string& flux, const Method& method, const Exact& courant) {
  C input{};
  input.flux_text = flux;
  input.built_in = method;
  input.courant = courant;
  return input;
}

/// A periodic line with a random flux and data, and a speed at or above the fastest wave.
LineCase draw_line(Draw& draw, const Method& method, const Exact& courant);

/// Sets the speed to `factor` times the bound of |f'|, or to 1 where that is zero.
template <class C>
void fit_speed(C& input, const Exact& factor = 1) {
  const Exact bound = input.wave_bound();
  input.speed = bound == 0 ? Exact(1) : factor * bound;
}

/// Adds a second state: above u, or unrelated to it. The speed is fitted again.
void add_second_state(LineCase& input, Draw& draw, const Span& range, bool above);
/// Adds v, at or off equilibrium.
void add_relaxation_state(LineCase& input, Draw& draw);
/// Gives the case an epsilon with dt / epsilon = `stiffness`.
void set_stiffness(LineSetting& input, const Exact& stiffness);

/// A sine on 128 cells, run for a number of steps that stays well short of a shock. The case has its
/// refinement.
void set_sine(SineCase& input, Draw& draw, const Span& range, const Exact& speed_factor);
/// Two states on 64 cells, run until their waves nearly meet.
void set_riemann_problem(RiemannCase& input, const std::vector<Exact>& states);

std::string in_brackets(const Exact& number);

}  // namespace relaxcheck::detail
