// What to tell a user about a problem or a study, in the names of the settings.
#pragma once

#include "solver/detail/settings/remedies.hpp"

namespace relaxcheck::detail::remedy {

inline constexpr auto choose_range = "choose another range with --range";
inline constexpr auto name_the_flux = "if it is meant for one flux only, give that --flux";
inline constexpr auto choose_state = "choose another --state";
inline constexpr auto choose_state_or_speed = "choose another --state, or give the --speed";
inline constexpr auto use_fewer_cells = "use fewer --cells";
inline constexpr auto use_rational_data = "use --precision high, --values, or --left and --right";
inline constexpr auto end_not_negative = "give a --t-end of 0 or more";
inline constexpr auto try_lower_courant = "try a lower --cfl";
inline constexpr auto raise_speed = "raise --speed, or leave it out";
inline constexpr auto speed_as_given = "the run goes on with the given speed";
inline constexpr auto give_a_speed =
    "the run takes its speed from the size of the eigenvalues, and --speed sets another";
inline constexpr auto lower_step = "lower --cfl or --dt";
inline constexpr auto lower_beta = "lower --beta";
inline constexpr auto change_alpha = "use another --alpha";
inline constexpr auto leave_the_band = "keep dt/epsilon at 3 or more, or use --time tang-damped";

inline constexpr auto study_needs_end = "a study needs a --t-end above 0";
inline constexpr auto study_needs_rounding = "a study runs in --precision double or high";
inline constexpr auto raise_epsilon = "take larger values of epsilon, or --precision high";
inline constexpr auto accept_higher_order = "--at-least accepts a higher order";
inline constexpr auto give_floor = "if the errors level off at round-off, say where with --floor";
inline constexpr auto give_order = "give --expect-order a number";
inline constexpr auto no_design_order =
    "--expect-order auto is for the built-in schemes on smooth solutions; give a number";

inline constexpr auto give_the_domain = "if the files are right, give their --domain";
inline constexpr auto drop_ghost_cells = "give --ghost-cells ";
inline constexpr auto on_nodes_or_not = "give --nodes if they do, or --ghost-cells 0 if they do not";
inline constexpr auto list_the_cells = "list the grids with --cells";
inline constexpr auto give_the_time = "give the time of the files with --t-end";
inline constexpr auto choose_fields = "name the columns with --fields, or choose among them with --columns";
inline constexpr auto say_variables = "--form primitive or conserved settles it";
inline constexpr auto say_index_order = "--index-order xyz or zyx settles it";
inline constexpr auto give_point_values = "if they are such, give --point-values";
inline constexpr auto give_averages = "if they are such, leave out --point-values";
inline constexpr auto say_dimensions = "--dimensions settles it";
inline constexpr auto name_or_leave_out = "name it with --fields, or list the fields to judge with --columns";
inline constexpr auto give_exact_ends = "--domain gives it exactly";
inline constexpr auto ghosts_on_grids = "--ghost-cells is for Cartesian grids";
inline constexpr auto give_a_truth = "name the problem, or give --exact";

inline constexpr auto outside_on_a_uniform_grid =
    "--solver is for grids that --domain or --grid-x gives, refined in h or dt";
inline constexpr auto outside_has_one_boundary =
    "this protocol has one kind of boundary on all sides, and this problem has several; use --protocol "
    "keyed, "
    "or choose one with --boundary";
inline constexpr auto outside_has_no_inflow =
    "--solver cannot be sent the states at this problem's boundary; choose another with --boundary periodic, "
    "outflow or reflecting";
inline constexpr auto outside_has_one_speed =
    "--solver is sent one a for all components; give one --speed or --a";
inline constexpr auto name_the_boundary =
    "if the solver speaks the grid protocol and has those, name them in --boundary";
inline constexpr auto make_cells_square =
    "the solver has --square-cells, and a grid's cells are not square; give --cells in the proportions of "
    "the domain";
inline constexpr auto lower_min_cells = "if the solver takes so few, say so with --min-cells";
inline constexpr auto steps_in_multiples = "--steps must be a multiple of --step-multiple";
inline constexpr auto outside_in_double = "--solver runs in double only";
inline constexpr auto forcing_needs_epsilon =
    "the source has eps in it, so a manufactured solution needs one --epsilon above 0";
inline constexpr auto stay_near_equilibrium =
    "make each variable that relaxes its equilibrium plus eps times a wave";
inline constexpr auto hold_the_sides = "--boundary dirichlet holds the sides at the solution";
inline constexpr auto manufacture_it =
    "--manufactured in place of --exact derives the forcing under which it does";
inline constexpr auto dt_power_flag = "--dt-power ";
inline constexpr auto solver_holds_points = "if the solver holds point values, give --point-values";
inline constexpr auto solver_holds_averages = "if the solver holds averages, leave out --point-values";
inline constexpr auto judge_in_l1 =
    "exact ghost cells cost a Runge-Kutta scheme order beside the boundary, so judge it with --norm l1";
inline constexpr auto make_it_implicit = "shorten the step, or take an implicit source with --time ars222";
inline constexpr auto digits_as_given = "as --digits says";

}  // namespace relaxcheck::detail::remedy
