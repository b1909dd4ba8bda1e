// What to tell a user about a check, a replay or a proof, in the names of the settings.
#pragma once

#include "solver/detail/settings/remedies.hpp"

namespace relaxcheck::detail::remedy {

inline constexpr auto change_units = "use other units, or --precision high";
inline constexpr auto leave_out_epsilon = "leave out --epsilon";
inline constexpr auto no_user_solver = "so --solver does not apply";
inline constexpr auto run_user_solver = "give --solver to run it again";
inline constexpr auto needs_axes = "needs --dimensions 2 or 3";
inline constexpr auto needs_relaxing = "needs --relaxing, or --suite stiff";
inline constexpr auto needs_bed = "needs --law shallow-water with --bed";
inline constexpr auto needs_mirror = "needs the variables that a mirror reverses, as --mirror";
inline constexpr auto needs_admissible = "needs what must stay positive, as --admissible";
inline constexpr auto needs_entropy = "needs an entropy of the system, as --entropy";
inline constexpr auto needs_two_point_flux = "needs the --numerical-flux of a fluid";
inline constexpr auto needs_source = "needs a --source";
inline constexpr auto needs_inflow = "needs an inflow among the sides of --boundary";
inline constexpr auto needs_steady_state = "needs --steady";
inline constexpr auto needs_curved_mesh = "needs a curved mesh, from --grid-x and --grid-y";
inline constexpr auto needs_a_total =
    "needs a total that the source and the walls leave alone; --conserved may name a sum of variables";
inline constexpr auto needs_uniform_grid =
    "is checked on a uniform grid only, so without --grid-x, --grid-y and --grid-z";
inline constexpr auto needs_free_inflow =
    "needs to choose the inflow itself, so without --left-value and --right-value";
inline constexpr auto needs_periodic_or_forcing =
    "needs periodic boundaries; or, for a manufactured solution, --properties order and a solver that takes "
    "a forcing with --protocol keyed";
inline constexpr auto needs_forcing_read =
    "needs a manufactured solution here, and the solver does not add the arrays 'given source-NAME' to its "
    "rates";
inline constexpr auto mind_the_forcing =
    " A forcing or a source that is added after the step, and not in each stage, leaves order 1.";
inline constexpr auto needs_nodes_read =
    "needs a solver that takes its mesh from the arrays 'given nodes-x' and 'given nodes-y'";
inline constexpr auto needs_any_data = "needs {input} in the command of --run";
inline constexpr auto needs_riemann_problems = "needs their states, as --left and --right";
inline constexpr auto needs_a_record = "needs --record or --against";
inline constexpr auto record_again = "give the flags that it was recorded with, or --record it again";
inline constexpr auto point_values_flag = "--point-values";
inline constexpr auto with_point_values = "with --point-values";
inline constexpr auto without_point_values = "without --point-values";
inline constexpr auto raise_budget = "raise --budget to about ";
inline constexpr auto raise_work = "raise --work to about ";
inline constexpr auto suite_if_it_oscillates =
    "This one also makes new extrema or variation. If it is meant to, as WENO is, --suite high-order fits "
    "it, or "
    "--suite basic if it has no limiter. A scheme with a limiter should pass --suite tvd.";
inline constexpr auto suite_if_high_order =
    "If this is such a scheme, --suite tvd fits it if it has a limiter, and --suite high-order if it is like "
    "WENO.";
inline constexpr auto make_shards = "shards come from verify --shard I/N";

}  // namespace relaxcheck::detail::remedy
