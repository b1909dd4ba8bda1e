find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)

relaxcheck_library(reports
  baseline.cpp files.cpp json.cpp latex_symbols.cpp
  readers/cells.cpp readers/error_file.cpp readers/text_table.cpp readers/value_file.cpp
  writers/box_pictures.cpp writers/box_view.cpp
  writers/convergence_tables.cpp writers/document.cpp writers/formats.cpp writers/html.cpp writers/html_gate.cpp
  writers/html_parts.cpp writers/junit.cpp writers/mathml.cpp writers/plot_scale.cpp writers/solution.cpp
  writers/svg.cpp writers/text.cpp writers/text_formats.cpp)
target_link_libraries(relaxcheck_reports PRIVATE
  fmt::fmt pugixml::pugixml $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

if(RELAXCHECK_BUILD_TESTS)
  relaxcheck_tests(reports SOURCES tests/readers_test.cpp tests/writers_test.cpp
                   LIBRARIES relaxcheck::reports pugixml::pugixml)
endif()
