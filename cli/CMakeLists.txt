find_package(CLI11 REQUIRED)
find_package(tomlplusplus REQUIRED)

add_executable(relaxcheck_program
  main.cpp ranks/ranks.cpp ranks/shared_output.cpp
  options/arguments.cpp options/case_file.cpp options/tableau_file.cpp options/toml_file.cpp options/flags.cpp
  input/initial_files.cpp input/initial_line.cpp input/inputs.cpp input/program_run.cpp input/program_solver.cpp
  input/user_solutions.cpp input/user_tables.cpp output/answer_file.cpp
  output/comparison.cpp output/console.cpp output/delivery.cpp output/exclusive_use.cpp output/listing.cpp output/report_folder.cpp
  output/solution_output.cpp
  checkpoint/checkpoint_file.cpp checkpoint/checkpoints.cpp
  commands/analyze.cpp commands/check.cpp commands/converge.cpp commands/exact.cpp commands/explain.cpp commands/gate.cpp
  commands/list.cpp commands/manufacture.cpp commands/merge.cpp commands/one_scheme.cpp commands/prove.cpp
  commands/proving.cpp commands/replay.cpp commands/report.cpp commands/reproduce.cpp commands/searching.cpp
  commands/sharpness.cpp commands/solve.cpp commands/threshold.cpp commands/verify.cpp)
add_executable(relaxcheck::program ALIAS relaxcheck_program)
relaxcheck_configure(relaxcheck_program)
target_compile_options(relaxcheck_program PRIVATE -fPIC)  # as the shared headers are compiled
relaxcheck_share_headers(relaxcheck_program)
set_target_properties(relaxcheck_program PROPERTIES
  OUTPUT_NAME relaxcheck EXPORT_NAME program RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(relaxcheck_program PRIVATE
  relaxcheck::fluid_prover relaxcheck::analysis relaxcheck::prover relaxcheck::claims relaxcheck::verification
  relaxcheck::readers CLI11::CLI11 tomlplusplus::tomlplusplus)
# A library of its own, so that turning MPI on or off compiles one file.
if(RELAXCHECK_WITH_MPI)
  set(MPI_CXX_SKIP_MPICXX ON CACHE BOOL "Only the C interface of MPI is used")
  find_package(MPI REQUIRED COMPONENTS CXX)
  add_library(relaxcheck_launch STATIC ranks/mpi_communicator.cpp)
  target_link_libraries(relaxcheck_launch PRIVATE MPI::MPI_CXX relaxcheck::solver)
else()
  add_library(relaxcheck_launch STATIC ranks/without_mpi.cpp)
endif()
relaxcheck_configure(relaxcheck_launch)
target_link_libraries(relaxcheck_program PRIVATE relaxcheck_launch)
relaxcheck_link_allocator(relaxcheck_program PRIVATE)
# So that all that is installed is built with it.
add_dependencies(relaxcheck_program relaxcheck_properties)
if(TARGET relaxcheck_proofs)
  add_dependencies(relaxcheck_program relaxcheck_proofs)
endif()

if(RELAXCHECK_BUILD_TESTS)
  foreach(solver IN ITEMS schemes grid_schemes mesh_schemes stiff_schemes forced_burgers)
    add_executable(test_${solver} tests/${solver}.cpp)
    relaxcheck_configure(test_${solver})
    target_compile_options(test_${solver} PRIVATE -O3 -fno-math-errno)
    set_target_properties(test_${solver} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  endforeach()

  # These run the program from outside. Without Python they fail, and do not vanish.
  find_program(RELAXCHECK_PYTHON python3)
  set(test_environment RELAXCHECK=$<TARGET_FILE:relaxcheck_program> RELAXCHECK_HAS_MPI=$<BOOL:${RELAXCHECK_WITH_MPI}>
                       RELAXCHECK_HAS_Z3=$<TARGET_EXISTS:Z3Library::Z3Library> RELAXCHECK_HAS_FLINT=$<TARGET_EXISTS:Flint::Flint>
                       RELAXCHECK_HAS_HDF5=$<TARGET_EXISTS:Hdf5Library::Hdf5Library>)
  foreach(suite IN ITEMS adoption agreement browser checkpoints docs evidence failures grid_solver hard_problems
                         impostors initial_data user_solver user_systems pictures proofs ranks recipes solution_files solve
                         sound_schemes surroundings tables verify
                         flags keyed method_parts single_precision useless_solvers wrong_verdicts
                         stiff_suite stiff_studies sources thorough records diagnosis whole_runs fragile
                         manufactured posed_problems analysis fluid_proofs real_files guesses kept_files suliciu presentation)
    add_test(NAME cli.${suite} COMMAND ${RELAXCHECK_PYTHON} -B -m unittest -v test_${suite}
             WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/tests)
    set_tests_properties(cli.${suite} PROPERTIES TIMEOUT 900 ENVIRONMENT "${test_environment}")
  endforeach()
  # The longest start first, so that no core waits at the end.
  set_tests_properties(cli.docs cli.useless_solvers cli.grid_solver cli.agreement PROPERTIES COST 100)
endif()
