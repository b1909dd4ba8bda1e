# Uses an installed relaxcheck, or fetches one: -DRELAXCHECK_GIT=URL [-DRELAXCHECK_TAG=COMMIT].
cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES CXX)

option(RELAXCHECK_SOLVER_ONLY "Use the solver alone, with neither GoogleTest nor RapidCheck" OFF)
set(RELAXCHECK_TAG main CACHE STRING "The commit to fetch")

if(RELAXCHECK_GIT)
  include(FetchContent)
  FetchContent_Declare(relaxcheck GIT_REPOSITORY ${RELAXCHECK_GIT} GIT_TAG ${RELAXCHECK_TAG})
  FetchContent_MakeAvailable(relaxcheck)
elseif(RELAXCHECK_SOLVER_ONLY)
  find_package(relaxcheck REQUIRED COMPONENTS solver)
else()
  find_package(relaxcheck REQUIRED COMPONENTS properties proofs)
endif()

enable_testing()

add_executable(one_step one_step.cpp)
target_link_libraries(one_step PRIVATE relaxcheck::solver)
add_test(NAME one_step COMMAND one_step)
set_tests_properties(one_step PROPERTIES PASS_REGULAR_EXPRESSION "^0 1/2 1/2 0 \n$")

# Between the contact and the shock, the exact density is 0.2656.
add_executable(shock_tube shock_tube.cpp)
target_link_libraries(shock_tube PRIVATE relaxcheck::solver)
add_test(NAME shock_tube COMMAND shock_tube)
set_tests_properties(shock_tube PROPERTIES PASS_REGULAR_EXPRESSION "\n0\\.7[0-9]* 0\\.26[56]")

if(NOT RELAXCHECK_SOLVER_ONLY)
  find_package(GTest REQUIRED)
  add_executable(upwind_test upwind_test.cpp)
  target_link_libraries(upwind_test PRIVATE relaxcheck::properties GTest::gtest_main)
  add_test(NAME upwind_test COMMAND upwind_test)
endif()

# A fetched relaxcheck builds its prover only for a project that links it.
if(NOT RELAXCHECK_SOLVER_ONLY AND NOT RELAXCHECK_GIT)
  add_executable(upwind_proof upwind_proof.cpp)
  target_link_libraries(upwind_proof PRIVATE relaxcheck::proofs)
  add_test(NAME upwind_proof COMMAND upwind_proof)
endif()
