relaxcheck_find_at_least(Eigen3 3.4)

relaxcheck_library(verification
  problems/gas_flows.cpp problems/line_data.cpp problems/memory.cpp problems/problem.cpp solutions.cpp
  settings/named_problems.cpp settings/problem_settings.cpp settings/study_settings.cpp settings/trait_settings.cpp
  truth/fluid_riemann.cpp truth/formula_average.cpp truth/roots.cpp truth/scalar.cpp
  truth/closed_tube.cpp truth/plane_wave.cpp truth/signal_speed.cpp
  truth/formula_field.cpp truth/smooth_solution.cpp settings/solution_settings.cpp convergence/functional.cpp
  user_solutions/placement.cpp user_solutions/quantities.cpp user_solutions/reading.cpp user_solutions/study.cpp
  user_solutions/truth.cpp user_solutions/domain_ends.cpp user_solutions/mesh_averages.cpp user_solutions/placed_mesh.cpp
  user_solutions/resampling.cpp user_solutions/study_text.cpp user_solutions/study_figure.cpp convergence/second_reading.cpp
  manufactured/balance.cpp manufactured/code.cpp manufactured/default_solution.cpp manufactured/printing.cpp
  manufactured/region.cpp manufactured/review.cpp convergence/hints.cpp
  declared_terms.cpp mesh.cpp settings/range_settings.cpp user_ranges.cpp
  reference/expression.cpp reference/run.cpp
  advice.cpp amplification.cpp checkpoint.cpp consistent_flux.cpp evidence.cpp limit_system.cpp run.cpp sweby_region.cpp
  convergence/consistency.cpp convergence/evidence.cpp convergence/expectations.cpp convergence/order_conditions.cpp
  convergence/outside_level.cpp convergence/over_epsilon.cpp convergence/study.cpp convergence/table.cpp
  outside/child_process.cpp outside/long_run.cpp outside/outside_solver.cpp outside/printed_numbers.cpp
  outside/probe.cpp outside/request.cpp outside/solver_process.cpp outside/user_program.cpp
  experiments/contours.cpp experiments/experiments.cpp experiments/planes.cpp experiments/tubes.cpp)
target_sources(relaxcheck_verification PRIVATE gas_matrices.cpp relaxation_modes.cpp)
set_source_files_properties(gas_matrices.cpp relaxation_modes.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# A quarter of the gate's time goes to the reference scheme.
set_source_files_properties(reference/run.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O2> SKIP_PRECOMPILE_HEADERS ON)
relaxcheck_share_headers(relaxcheck_verification)
target_link_libraries(relaxcheck_verification PUBLIC relaxcheck::solver PRIVATE $<BUILD_INTERFACE:Eigen3::Eigen>)

# Only the program links this, so that a user of the libraries does not need FLINT.
if(RELAXCHECK_WITH_FLINT AND RELAXCHECK_BUILD_PROGRAM)
  find_package(Flint)
endif()
if(Flint_FOUND)
  relaxcheck_library(analysis
    algebra/rational.cpp algebra/real_roots.cpp analysis/series.cpp analysis/series_step.cpp analysis/formal_order.cpp
    analysis/amplification_factor.cpp analysis/von_neumann.cpp analysis/mode_figures.cpp analysis/pair_analysis.cpp
    analysis/point_of_expansion.cpp analysis/scheme_analysis.cpp
    algebra/polynomial.cpp)  # last, since FLINT's headers have macros
  target_link_libraries(relaxcheck_analysis PRIVATE Flint::Flint)
else()
  relaxcheck_library(analysis analysis/without_flint.cpp)
endif()
target_link_libraries(relaxcheck_analysis PUBLIC relaxcheck::verification)
relaxcheck_share_headers(relaxcheck_analysis)
set_target_properties(relaxcheck_analysis PROPERTIES EXCLUDE_FROM_ALL ON)

if(RELAXCHECK_BUILD_TESTS)
  relaxcheck_tests(verification SOURCES tests/convergence_test.cpp tests/evidence_test.cpp tests/run_test.cpp
                           tests/refusals_test.cpp tests/truth_test.cpp
                   LIBRARIES relaxcheck::verification)
endif()
