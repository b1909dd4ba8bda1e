find_package(Multiprecision REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS CXX)
relaxcheck_find_at_least(xsimd 8.1)
relaxcheck_find_at_least(Eigen3 3.4)

set(settings_sources
  detail/formula/builder.cpp detail/formula/formula.cpp detail/formula/named.cpp detail/formula/parser.cpp
  detail/formula/slope_bound.cpp detail/numbers/numbers.cpp detail/text/names.cpp
  detail/grid/boundary.cpp detail/grid/boundary_spec.cpp detail/grid/field.cpp detail/grid/grid.cpp
  detail/grid/grid_spec.cpp detail/schemes/method.cpp detail/schemes/imex_pair.cpp
  detail/schemes/time_schemes.cpp detail/schemes/stiff_pairs.cpp detail/schemes/tableau_text.cpp
  detail/laws/law_model.cpp detail/laws/law_terms.cpp detail/laws/vocabulary.cpp detail/formula/expression.cpp
  detail/transport/parallel.cpp
  detail/settings/options.cpp detail/settings/setting.cpp detail/settings/solver_settings.cpp
  detail/stepping/speeds.cpp detail/stepping/step_plan.cpp detail/stepping/time_loop.cpp solver.cpp
  detail/formula/constant.cpp detail/stepping/breakdown.cpp detail/machine/allowance.cpp
  detail/machine/unbound_thread.cpp detail/schemes/numerical_flux.cpp detail/schemes/suliciu.cpp
  detail/ranks/communicator.cpp detail/ranks/wire.cpp)
set(multiprecision_sources detail/stepping/instantiate_high.cpp detail/stepping/instantiate_exact.cpp)
# Limbs that are moved two at a time stall the processor.
set_source_files_properties(detail/stepping/instantiate_high.cpp PROPERTIES
  COMPILE_OPTIONS "$<$<CONFIG:Release>:-O2;-fno-tree-slp-vectorize>")
set(hot_sources
  detail/stepping/instantiate_double.cpp detail/transport/curved_transport.cpp detail/stepping/survey.cpp
  detail/formula/evaluate.cpp detail/laws/law.cpp detail/vector/dispatch.cpp
  detail/laws/user_system.cpp detail/laws/source.cpp
  detail/laws/spectrum.cpp detail/laws/vacuum.cpp detail/transport/wave_transport.cpp)
# Apart from the others, so that Eigen does not meet Boost's number types.
set_source_files_properties(detail/laws/spectrum.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

relaxcheck_library(solver ${settings_sources} ${multiprecision_sources})
target_link_libraries(relaxcheck_solver PUBLIC Multiprecision::Multiprecision PRIVATE OpenMP::OpenMP_CXX)

add_library(relaxcheck_hot OBJECT ${hot_sources})
relaxcheck_configure(relaxcheck_hot)
target_include_directories(relaxcheck_hot PRIVATE include)
target_link_libraries(relaxcheck_hot PRIVATE Multiprecision::Multiprecision Eigen3::Eigen)
target_compile_options(relaxcheck_hot PRIVATE $<$<CONFIG:Release>:-O3>)
target_sources(relaxcheck_solver PRIVATE $<TARGET_OBJECTS:relaxcheck_hot>)

# The same kernels once more for each instruction set. Always optimised: a helper left out of line could be
# shared with code that must run on any processor.
function(add_packs table name)
  add_library(relaxcheck_${name} OBJECT detail/vector/packs.cpp)
  relaxcheck_configure(relaxcheck_${name})
  target_link_libraries(relaxcheck_${name} PRIVATE xsimd)
  target_compile_definitions(relaxcheck_${name} PRIVATE
    RELAXCHECK_PACK_KERNELS=${table}_kernels RELAXCHECK_PACK_NAME="${name}")
  target_compile_options(relaxcheck_${name} PRIVATE -O3 ${ARGN})
  target_sources(relaxcheck_solver PRIVATE $<TARGET_OBJECTS:relaxcheck_${name}>)
endfunction()

if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64)$")
  add_packs(baseline sse2)
  add_packs(avx2 avx2 -mavx2)
  # GCC 12 warns about the deliberately undefined vectors in its own AVX-512 headers.
  add_packs(avx512 avx512 -mavx512f
            "$<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized;-Wno-uninitialized>")
  target_compile_definitions(relaxcheck_hot PRIVATE RELAXCHECK_HAS_BASELINE_PACKS RELAXCHECK_HAS_X86_PACKS)
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "^(aarch64|arm64)$")
  add_packs(baseline neon)
  target_compile_definitions(relaxcheck_hot PRIVATE RELAXCHECK_HAS_BASELINE_PACKS)
endif()

if(RELAXCHECK_BUILD_TESTS)
  find_package(nlohmann_json REQUIRED)
  relaxcheck_tests(solver
    SOURCES tests/exact_steps_test.cpp tests/formula_test.cpp tests/grids_test.cpp tests/hard_inputs_test.cpp
            tests/laws_test.cpp tests/limiters_test.cpp tests/numbers_test.cpp tests/public_solver_test.cpp
            tests/speed_paths_test.cpp tests/allowance_test.cpp tests/extreme_numbers_test.cpp
            tests/formula_bounds_test.cpp tests/helpers_test.cpp tests/user_laws_test.cpp tests/waves_test.cpp
            tests/time_schemes_test.cpp
    LIBRARIES relaxcheck::solver nlohmann_json::nlohmann_json)

  find_package(benchmark QUIET)
  if(benchmark_FOUND)
    add_executable(relaxcheck_benchmarks benchmarks/step_benchmarks.cpp)
    relaxcheck_configure(relaxcheck_benchmarks)
    target_link_libraries(relaxcheck_benchmarks PRIVATE relaxcheck::solver benchmark::benchmark)
    set_target_properties(relaxcheck_benchmarks PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  endif()
endif()
