# What every target of the project has in common.

# No fused multiply-add, so that every instruction set and every machine gives the same bits.
set(RELAXCHECK_FLOATING_POINT_FLAGS -ffp-contract=off -fno-fast-math)

# Eigen and xsimd refuse a request for an earlier major version than their own, so the version is compared here.
macro(relaxcheck_find_at_least package least)
  find_package(${package} REQUIRED NO_MODULE)
  if(${package}_VERSION VERSION_LESS ${least})
    message(FATAL_ERROR "relaxcheck needs ${package} ${least} or later, and found ${${package}_VERSION}.")
  endif()
endmacro()

# Fractions allocate at every operation. The installed libraries leave the choice of an allocator to their user.
macro(relaxcheck_link_allocator target scope)
  find_package(mimalloc 2 QUIET)
  if(RELAXCHECK_WITH_MIMALLOC AND mimalloc_FOUND)
    target_link_libraries(${target} ${scope} mimalloc)
  endif()
endmacro()

# Most of the code waits on GMP, MPFR or a file, and compiles much faster at -O1. The solver overrides this.
function(relaxcheck_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  # Boost's headers cost seconds in each file, so several files are compiled as one.
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF POSITION_INDEPENDENT_CODE ON
                        UNITY_BUILD ${RELAXCHECK_UNITY_BUILD} UNITY_BUILD_BATCH_SIZE ${RELAXCHECK_UNITY_FILES})
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
  target_compile_options(${target} PRIVATE
    ${RELAXCHECK_FLOATING_POINT_FLAGS} -fno-semantic-interposition -fvisibility-inlines-hidden
    $<$<CONFIG:Release>:-O1>
    -Wall -Wextra -Wpedantic -Wconversion -Wno-missing-field-initializers
    # GCC 13 and later take any temporary argument for what a returned reference refers to.
    $<$<CXX_COMPILER_ID:GNU>:-Wno-dangling-reference>
    $<$<BOOL:${RELAXCHECK_WARNINGS_AS_ERRORS}>:-Werror>)
endfunction()

# Boost's number types and the standard headers are parsed once, for all the targets that call this. GCC takes such
# a header whatever other macros a target defines.
function(relaxcheck_share_headers target)
  if(NOT CMAKE_CXX_COMPILER_ID STREQUAL GNU OR CMAKE_DISABLE_PRECOMPILE_HEADERS)
    return()
  endif()
  if(NOT TARGET relaxcheck_headers)
    file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/headers.cpp CONTENT "")
    add_library(relaxcheck_headers OBJECT EXCLUDE_FROM_ALL ${PROJECT_BINARY_DIR}/headers.cpp)
    relaxcheck_configure(relaxcheck_headers)
    target_include_directories(relaxcheck_headers PRIVATE $<TARGET_PROPERTY:relaxcheck_solver,INTERFACE_INCLUDE_DIRECTORIES>)
    target_precompile_headers(relaxcheck_headers PRIVATE
      <relaxcheck/scalars.hpp> <chrono> <complex> <filesystem> <functional> <map> <memory> <mutex> <numeric> <optional>
      <set> <span> <variant>)
  endif()
  target_precompile_headers(${target} REUSE_FROM relaxcheck_headers)
endfunction()

# One folder's library, exported as relaxcheck::<name>.
function(relaxcheck_library name)
  add_library(relaxcheck_${name} STATIC ${ARGN})
  add_library(relaxcheck::${name} ALIAS relaxcheck_${name})
  set_target_properties(relaxcheck_${name} PROPERTIES EXPORT_NAME ${name})
  relaxcheck_configure(relaxcheck_${name})
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/include)
    target_include_directories(relaxcheck_${name} PUBLIC
      $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  endif()
endfunction()

# One folder's GoogleTest program.
function(relaxcheck_tests name)
  cmake_parse_arguments(PARSE_ARGV 1 ARG "" "" "SOURCES;LIBRARIES")
  add_executable(${name}_tests ${ARG_SOURCES})
  relaxcheck_configure(${name}_tests)
  target_compile_options(${name}_tests PRIVATE $<$<CONFIG:Release>:-O0>)
  target_compile_definitions(${name}_tests PRIVATE RELAXCHECK_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_link_libraries(${name}_tests PRIVATE ${ARG_LIBRARIES} GTest::gmock GTest::gtest_main)
  gtest_discover_tests(${name}_tests TEST_PREFIX ${name}. NO_PRETTY_VALUES DISCOVERY_TIMEOUT 60
                       PROPERTIES TIMEOUT 900)
endfunction()
