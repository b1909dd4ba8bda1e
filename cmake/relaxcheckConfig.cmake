# Components: solver (always), properties and program. With none named, all that can be had are loaded.
include(CMakeFindDependencyMacro)
set(relaxcheck_folder ${CMAKE_CURRENT_LIST_DIR})

list(PREPEND CMAKE_MODULE_PATH ${relaxcheck_folder})
find_dependency(Multiprecision)
list(POP_FRONT CMAKE_MODULE_PATH)
find_dependency(OpenMP COMPONENTS CXX)
include(${relaxcheck_folder}/solver.cmake)
set(relaxcheck_solver_FOUND TRUE)

include(${relaxcheck_folder}/program.cmake OPTIONAL RESULT_VARIABLE relaxcheck_program_FOUND)

if(NOT relaxcheck_FIND_COMPONENTS OR "properties" IN_LIST relaxcheck_FIND_COMPONENTS)
  find_package(fmt QUIET)
  find_package(pugixml QUIET)
  find_package(rapidcheck QUIET)
  if(fmt_FOUND AND pugixml_FOUND AND rapidcheck_FOUND)
    include(${relaxcheck_folder}/properties.cmake OPTIONAL RESULT_VARIABLE relaxcheck_properties_FOUND)
  endif()
endif()

foreach(relaxcheck_component IN LISTS relaxcheck_FIND_COMPONENTS)
  if(relaxcheck_FIND_REQUIRED_${relaxcheck_component} AND NOT relaxcheck_${relaxcheck_component}_FOUND)
    set(relaxcheck_FOUND FALSE)
    set(relaxcheck_NOT_FOUND_MESSAGE
        "The component ${relaxcheck_component} is missing. The component properties needs fmt, pugixml and RapidCheck.")
  endif()
endforeach()
