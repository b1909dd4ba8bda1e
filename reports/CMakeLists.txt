find_package(fmt REQUIRED)
find_package(Iconv REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)

relaxcheck_library(reports
  baseline.cpp files.cpp json.cpp latex_symbols.cpp
  readers/cells.cpp readers/text_table.cpp readers/value_file.cpp
  readers/solutions/columns.cpp readers/solutions/lattice.cpp readers/solutions/npy.cpp readers/solutions/numbers.cpp
  readers/solutions/json.cpp readers/solutions/solution_file.cpp readers/solutions/vtk.cpp
  readers/tables/blocks.cpp readers/tables/cell.cpp readers/tables/convergence_file.cpp readers/tables/description.cpp
  readers/tables/headings.cpp readers/tables/labelled_values.cpp readers/tables/markup.cpp readers/tables/roles.cpp
  readers/tables/series.cpp readers/tables/sheet.cpp readers/tables/trends.cpp
  writers/analysis_tables.cpp writers/grid_pictures.cpp writers/grid_view.cpp
  writers/convergence_tables.cpp writers/epsilon_tables.cpp writers/document.cpp writers/formats.cpp writers/report_files.cpp writers/html.cpp writers/html_gate.cpp
  writers/html_parts.cpp writers/junit.cpp writers/mathml.cpp writers/plot_scale.cpp writers/solution.cpp
  writers/solution_pictures.cpp writers/solution_vtk.cpp writers/svg.cpp writers/text.cpp writers/text_formats.cpp)
# This loops over every value of a large file.
set_source_files_properties(readers/solutions/columns.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS $<$<CONFIG:Release>:-O2>)
target_link_libraries(relaxcheck_reports PRIVATE
  fmt::fmt Iconv::Iconv pugixml::pugixml $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

if(RELAXCHECK_BUILD_TESTS)
  relaxcheck_tests(reports SOURCES tests/readers_test.cpp tests/writers_test.cpp
                   LIBRARIES relaxcheck::reports pugixml::pugixml)
endif()
