find_package(CLI11 REQUIRED)
find_package(tomlplusplus REQUIRED)

add_executable(relaxcheck_program
  arguments.cpp case_file.cpp console.cpp delivery.cpp flags.cpp inputs.cpp main.cpp
  browse.cpp check.cpp searching.cpp solve.cpp verify.cpp)
add_executable(relaxcheck::program ALIAS relaxcheck_program)
relaxcheck_configure(relaxcheck_program)
set_target_properties(relaxcheck_program PROPERTIES
  OUTPUT_NAME relaxcheck EXPORT_NAME program RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(relaxcheck_program PRIVATE
  relaxcheck::proofs relaxcheck::properties relaxcheck::verification relaxcheck::reports
  CLI11::CLI11 tomlplusplus::tomlplusplus)
