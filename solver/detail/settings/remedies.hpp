// What to tell a user when the solver cannot go on, in the names of the settings. The solver itself knows
// none.
#pragma once

#include <string>

namespace relaxcheck::detail {

inline std::string advised(const std::string& cause, const std::string& remedy) {
  return cause + "; " + remedy;
}

namespace remedy {

inline constexpr auto numerical_flux_is_plain =
    "--numerical-flux does not go with --time euler-lw or hancock, --epsilon, --positivity or --speed local";
inline constexpr auto numerical_flux_needs_a_known_law =
    "--numerical-flux is for scalar laws and for fluids that --law names; a scheme for your own system is "
    "checked with --solver";
inline constexpr auto numerical_flux_is_cartesian = "--numerical-flux needs a grid that is not curved";
inline constexpr auto use_high = "use --precision high";
inline constexpr auto use_floating_point = "use --precision double or high";
inline constexpr auto use_rational_speed = "give --speed, or a square for --a";
inline constexpr auto shorten_exact_run = "take fewer steps, or use --precision high";
inline constexpr auto use_euler_or_upwind = "use --time euler or --scheme upwind";
inline constexpr auto leave_epsilon_out = "leave --epsilon out";
inline constexpr auto use_slope_limiter = "use --limiter van-leer or mc";
inline constexpr auto use_a_stiff_pair = "use --time ars222";
inline constexpr auto use_rk3 = "use --time rk3";
inline constexpr auto use_tang_rk2 = "add --time tang-rk2";
inline constexpr auto leave_the_pole = "change dt or epsilon, or use --time tang-damped";
inline constexpr auto take_fewer_steps = "raise --cfl or --dt, or lower --t-end";
inline constexpr auto use_a_fraction = "give a fraction, or --precision high where the command has it";

// After a breakdown.
inline constexpr auto allow_vacuum = "--positivity takes a vacuum, a dry bed and a cold gas";
inline constexpr auto keep_positive = "give --positivity";
inline constexpr auto shorten_the_step =
    "lower --cfl or --dt, or raise --steps, since the Courant number is ";
inline constexpr auto raise_the_speed = "raise --speed, or leave it out";
inline constexpr auto lower_the_beta = "lower --beta to 1/2";
inline constexpr auto take_minmod = "try --limiter minmod or none";
inline constexpr auto take_first_order = "try --limiter none";
inline constexpr auto take_relaxed = "try --epsilon 0";
inline constexpr auto ease_the_source =
    "shorten the step or raise --epsilon, and check that the source has a root there";
inline constexpr auto if_relaxed = " with --epsilon 0";
inline constexpr auto if_one_speed = " with one --speed for all components";

// Settings that contradict each other, or leave something open.
inline constexpr auto one_step_size = "give --cfl or --dt, not both";
inline constexpr auto give_an_end = "give --t-end or --steps";
inline constexpr auto negative_end = "--t-end is negative";
inline constexpr auto two_of_three = "--t-end, --steps and the step size do not agree; give two of them";
inline constexpr auto waves_need_courant = "--cfl-on waves goes with --cfl, not with a fixed step";
inline constexpr auto snapshots_within_run = "--snapshots takes times from 0 to --t-end";
inline constexpr auto positivity_is_relaxed =
    "--positivity is for the relaxed scheme, --epsilon 0, since only that has v = F(u)";
inline constexpr auto positivity_needs_flow =
    "--positivity is for a fluid that --law names, or for your own system with its --admissible states";
inline constexpr auto positivity_needs_one_speed = "--positivity needs one --speed for all components";
inline constexpr auto suliciu_needs_a_fluid = "--scheme suliciu is for a gas or for water, which --law names";
inline constexpr auto suliciu_has_own_speeds =
    "--scheme suliciu finds its own speeds at each face, so it takes no --speed or --a";
inline constexpr auto hancock_limits_states =
    "--time hancock limits the states and not v +- cu, so it goes with --scheme central, upwind or suliciu";
inline constexpr auto hancock_has_no_position =
    "--time hancock needs a --flux that does not depend on the position";
inline constexpr auto side_states_are_cartesian =
    "--scheme suliciu and --time hancock need a grid that is not curved";
inline constexpr auto printed_method_is_plain =
    "--positivity and --speed local need a --curved-method that keeps a uniform flow";
inline constexpr auto user_system_has_no_wall =
    "--variables do not say which of them a wall reverses; list those in --mirror, with a semicolon between "
    "the axes";
inline constexpr auto user_walls_are_straight =
    "--mirror gives walls across the axes, and so none on a curved grid";
inline constexpr auto describes_a_user_system =
    "--mirror, --admissible and --entropy describe your own system, with two or more --variables";
inline constexpr auto equilibrium_needs_a_system =
    "--equilibrium is for your own --variables, with a --source and a flux that does not depend on the "
    "position";
inline constexpr auto numerical_flux_has_no_position =
    "--numerical-flux needs a --flux that does not depend on the position";
inline constexpr auto source_needs_epsilon =
    "the source has eps in it; give an --epsilon above 0, or the --equilibrium for the limit";
inline constexpr auto later_speeds = " need a grid with that axis, and --speed or --a for the first axis";

}  // namespace remedy
}  // namespace relaxcheck::detail
