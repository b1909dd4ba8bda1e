find_package(rapidcheck REQUIRED)
if(RELAXCHECK_WITH_Z3)
  find_package(Z3Library)
endif()

file(GLOB property_files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} checks/*.cpp)
relaxcheck_library(claims
  claim.cpp draw.cpp generators.cpp hypotheses.cpp provenance.cpp case_checker.cpp property.cpp
  cases/grid_case.cpp cases/grid_studies.cpp cases/fields.cpp cases/line_cases.cpp cases/line_form.cpp
  cases/stored_case.cpp cases/posed_problem.cpp settings/check_settings.cpp settings/posed_settings.cpp
  conclusions/manufactured.cpp conclusions/weak_form.cpp grids/near_the_bound.cpp grids/posed.cpp grids/totals.cpp
  conclusions/grid_run.cpp conclusions/entropy.cpp conclusions/line.cpp conclusions/refiner.cpp
  conclusions/plateaus.cpp conclusions/stepping.cpp conclusions/step_halving.cpp conclusions/stiff_run.cpp conclusions/time_order.cpp
  grids/data.cpp grids/hypotheses.cpp grids/patterns.cpp grids/relaxing_runs.cpp grids/scalar_range.cpp
  grids/stiff_cases.cpp grids/studies.cpp grids/time_step.cpp grids/tubes.cpp
  engine/recording.cpp diagnosis/diagnosis.cpp diagnosis/order_loss.cpp diagnosis/variations.cpp
  engine/campaign.cpp engine/checking.cpp engine/checklist.cpp engine/climb.cpp engine/cross_check.cpp
  engine/courant_search.cpp engine/replay.cpp engine/sharpness.cpp engine/shrink.cpp engine/simplify.cpp
  engine/threshold.cpp engine/verdicts.cpp
  ${property_files}
  claims/catalogue.cpp claims/coverage.cpp claims/lookup.cpp
  claims/families/central_tvd.cpp claims/families/entropy_pairs.cpp claims/families/gas_grids.cpp
  claims/families/relaxed_limit.cpp claims/families/report_figures.cpp claims/families/smooth_order.cpp
  claims/families/time_schemes.cpp
  claims/jin_xin/chapman_enskog.cpp claims/jin_xin/euler_lw_order.cpp claims/jin_xin/gas_states.cpp
  claims/jin_xin/lemma_a_1.cpp claims/jin_xin/majda_pego.cpp claims/jin_xin/proposition_2_1.cpp
  claims/jin_xin/proposition_2_2.cpp claims/jin_xin/relaxed_limit.cpp claims/jin_xin/remark_2_11.cpp
  claims/jin_xin/splitting_scheme.cpp claims/jin_xin/theorem_4_1.cpp claims/jin_xin/theorem_4_1_multi_d.cpp
  claims/jin_xin/theorem_4_2.cpp
  claims/tang_1/convexity.cpp claims/tang_1/orders.cpp claims/tang_1/relaxed_limit.cpp claims/tang_1/theorem_1.cpp
  claims/tang_1/theorem_2.cpp claims/tang_1/theorem_3.cpp claims/tang_1/theorem_4.cpp claims/tang_1/theorem_5.cpp
  claims/tang_2/method_1.cpp claims/tang_2/splitting_scheme.cpp claims/tang_2/tvd_remark.cpp
  claims/tang_wu/fully_discrete_entropy.cpp
  claims/general/arithmetic.cpp claims/general/conservation_form.cpp claims/general/limiters.cpp
  claims/general/monotone_theory.cpp claims/general/scalar_orders.cpp claims/general/source_term.cpp
  claims/general/system_invariants.cpp claims/general/system_orders.cpp
  claims/general/grid_orders.cpp claims/general/riemann_problems.cpp
  cases/run_case.cpp settings/run_settings.cpp
  settings/typed_flux.cpp
  conclusions/reference_scheme.cpp conclusions/solver_run.cpp
  claims/families/random_runs.cpp
  claims/solver/formulas.cpp claims/solver/numbers.cpp claims/solver/reference_scheme.cpp claims/solver/threads.cpp
  claims/solver/entropies.cpp claims/solver/refusals.cpp
  claims/general/system_properties.cpp claims/general/high_order.cpp claims/general/stiff_pairs.cpp
  claims/families/ordered_grids.cpp claims/general/positivity.cpp claims/general/varying_speed.cpp
  claims/jin_xin/boundary_layer.cpp claims/jin_xin/condition_2_5.cpp claims/jin_xin/condition_2_19.cpp
  claims/tang_1/equilibrium_entropy.cpp claims/tang_1/identity_5_11.cpp claims/tang_2/monotone_plane.cpp
  claims/jin_xin/chapman_enskog_systems.cpp claims/jin_xin/scheme_remarks.cpp claims/jin_xin/symmetric_systems.cpp
  claims/solver/user_system.cpp claims/families/fluid_properties.cpp claims/general/suliciu.cpp)
relaxcheck_share_headers(relaxcheck_claims)
math(EXPR claim_files "${RELAXCHECK_UNITY_FILES} * 3 / 2")
set_target_properties(relaxcheck_claims PROPERTIES UNITY_BUILD_BATCH_SIZE ${claim_files})
target_link_libraries(relaxcheck_claims
  PUBLIC relaxcheck::solver PRIVATE relaxcheck::verification relaxcheck::reports rapidcheck)
list(JOIN RELAXCHECK_FLOATING_POINT_FLAGS " " floating_point_flags)
target_compile_definitions(relaxcheck_claims PRIVATE
  RELAXCHECK_VERSION="${PROJECT_VERSION}"
  RELAXCHECK_COMPILER="${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}"
  RELAXCHECK_FLOATING_POINT_FLAGS="${floating_point_flags}")

# Apart from the claims, so that a user of relaxcheck::properties does not need Z3.
if(Z3Library_FOUND)
  relaxcheck_library(prover
    proofs/admissible_states.cpp proofs/algebraic_propositions.cpp
    proofs/approaches.cpp proofs/divisors.cpp proofs/every_grid.cpp proofs/limiter_bounds.cpp proofs/obligations.cpp
    proofs/user_step.cpp proofs/prove.cpp proofs/proved_threshold.cpp proofs/question.cpp
    proofs/reconstruction.cpp proofs/refutation.cpp
    proofs/relaxation_entropy.cpp proofs/smt_lib.cpp proofs/terms.cpp proofs/theorems.cpp proofs/symbolic.cpp
    proofs/symbolic_line.cpp)
  target_link_libraries(relaxcheck_prover PUBLIC Z3Library::Z3Library)
  target_compile_definitions(relaxcheck_prover INTERFACE RELAXCHECK_HAS_Z3)
else()
  relaxcheck_library(prover proofs/without_z3.cpp proofs/proved_threshold.cpp)
endif()
target_link_libraries(relaxcheck_prover PUBLIC relaxcheck::claims)
relaxcheck_share_headers(relaxcheck_prover)
set_target_properties(relaxcheck_prover PROPERTIES EXCLUDE_FROM_ALL $<NOT:$<BOOL:${PROJECT_IS_TOP_LEVEL}>>)

if(Z3Library_FOUND AND TARGET Flint::Flint)
  relaxcheck_library(fluid_prover
    proofs/fluids/fluid_proof.cpp proofs/fluids/positivity.cpp proofs/fluids/refuting_states.cpp proofs/fluids/two_states.cpp)
else()
  relaxcheck_library(fluid_prover proofs/fluids/without_flint.cpp)
endif()
target_link_libraries(relaxcheck_fluid_prover PUBLIC relaxcheck::prover relaxcheck::analysis PRIVATE rapidcheck)
relaxcheck_share_headers(relaxcheck_fluid_prover)
set_target_properties(relaxcheck_fluid_prover PROPERTIES EXCLUDE_FROM_ALL ON)

if(RELAXCHECK_BUILD_TESTS)
  add_library(relaxcheck_faults STATIC tests/faults.cpp)
  relaxcheck_configure(relaxcheck_faults)
  target_link_libraries(relaxcheck_faults PUBLIC relaxcheck::prover)
  relaxcheck_link_allocator(relaxcheck_faults PUBLIC)

  add_executable(gate_strength tests/gate_strength.cpp)
  relaxcheck_configure(gate_strength)
  target_link_libraries(gate_strength PRIVATE relaxcheck_faults)
  set_target_properties(gate_strength PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  add_test(NAME properties.gate_strength COMMAND gate_strength 1 1)
  set_tests_properties(properties.gate_strength PROPERTIES PROCESSORS 2 TIMEOUT 600)

  if(Z3Library_FOUND)
    relaxcheck_tests(proofs SOURCES tests/proofs_test.cpp tests/user_proofs_test.cpp LIBRARIES relaxcheck_faults relaxcheck::proofs)
    add_library(branching_step OBJECT tests/branching_step.cpp)
    relaxcheck_configure(branching_step)
    target_link_libraries(branching_step PRIVATE relaxcheck::proofs)
    add_test(NAME proofs.a_branch_does_not_compile
             COMMAND ${CMAKE_CXX_COMPILER} -std=c++20 -fsyntax-only -DRELAXCHECK_BRANCH
                     -I${PROJECT_SOURCE_DIR}/library/include -I${PROJECT_SOURCE_DIR}/solver/include -I${Multiprecision_BOOST_INCLUDE}
                     ${CMAKE_CURRENT_SOURCE_DIR}/tests/branching_step.cpp)
    set_tests_properties(proofs.a_branch_does_not_compile PROPERTIES PASS_REGULAR_EXPRESSION "write relaxcheck::select")
  endif()
  relaxcheck_tests(properties
    SOURCES tests/block_schemes_test.cpp tests/claims_test.cpp tests/engine_test.cpp tests/solver_claims_test.cpp
    LIBRARIES relaxcheck_faults relaxcheck::properties)
endif()
