find_package(fmt REQUIRED)
find_package(Iconv REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)

relaxcheck_library(reports
  baseline.cpp files.cpp format_names.cpp json.cpp latex_symbols.cpp
  writers/analysis_tables.cpp writers/grid_pictures.cpp writers/grid_view.cpp
  writers/convergence_tables.cpp writers/epsilon_tables.cpp writers/document.cpp writers/formats.cpp writers/report_files.cpp writers/html.cpp writers/html_gate.cpp
  writers/html_parts.cpp writers/junit.cpp writers/mathml.cpp writers/plot_scale.cpp writers/solution.cpp
  writers/solution_pictures.cpp writers/solution_vtk.cpp writers/svg.cpp writers/text.cpp writers/text_formats.cpp
  writers/gate_sections.cpp writers/pgfplots.cpp writers/presentation.cpp)
target_link_libraries(relaxcheck_reports PRIVATE
  fmt::fmt Iconv::Iconv pugixml::pugixml $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

if(RELAXCHECK_BUILD_PROGRAM OR RELAXCHECK_BUILD_TESTS)
  add_subdirectory(readers)
endif()

if(RELAXCHECK_BUILD_TESTS)
  relaxcheck_tests(reports SOURCES tests/readers_test.cpp tests/writers_test.cpp
                   LIBRARIES relaxcheck::readers pugixml::pugixml)
endif()
