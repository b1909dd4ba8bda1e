cmake_minimum_required(VERSION 3.25)
project(relaxcheck VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Checks the theorems and properties of relaxation schemes for conservation laws")

option(RELAXCHECK_SOLVER_ONLY "Build the solver library alone, without RapidCheck and the program" OFF)
option(RELAXCHECK_BUILD_PROGRAM "Build the relaxcheck program" ${PROJECT_IS_TOP_LEVEL})
option(RELAXCHECK_BUILD_TESTS "Build the tests and benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(RELAXCHECK_WITH_Z3 "Use Z3 for proofs, if it is found" ON)
option(RELAXCHECK_UNITY_BUILD "Compile several source files at a time" ON)
option(RELAXCHECK_WARNINGS_AS_ERRORS "Treat the compiler's warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
if(RELAXCHECK_SOLVER_ONLY)
  set(RELAXCHECK_BUILD_PROGRAM OFF)
  set(RELAXCHECK_BUILD_TESTS OFF)
endif()

list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)
include(GNUInstallDirs)
include(Targets)

if(RELAXCHECK_BUILD_TESTS)
  enable_testing()
  find_package(GTest REQUIRED)
  include(GoogleTest)
endif()

add_subdirectory(solver)
add_subdirectory(reports)
add_subdirectory(verification)
