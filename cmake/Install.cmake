# cmake --install, the package config, and CPack.
include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/relaxcheck)

# Two export sets, so that a user of the solver needs none of the checker's dependencies.
install(TARGETS relaxcheck_solver EXPORT solver)
install(DIRECTORY solver/include/ TYPE INCLUDE)
install(EXPORT solver NAMESPACE relaxcheck:: DESTINATION ${package_folder})
if(NOT RELAXCHECK_SOLVER_ONLY)
  install(TARGETS relaxcheck_properties relaxcheck_claims relaxcheck_verification relaxcheck_reports
          EXPORT properties)
  install(DIRECTORY properties/include/ TYPE INCLUDE)
  install(EXPORT properties NAMESPACE relaxcheck:: DESTINATION ${package_folder})
endif()
if(RELAXCHECK_BUILD_PROGRAM)
  install(TARGETS relaxcheck_program EXPORT program)
  install(EXPORT program NAMESPACE relaxcheck:: DESTINATION ${package_folder})
endif()

write_basic_package_version_file(relaxcheckConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/relaxcheckConfig.cmake cmake/FindMultiprecision.cmake
              ${PROJECT_BINARY_DIR}/relaxcheckConfigVersion.cmake DESTINATION ${package_folder})
install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs examples TYPE DOC)

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_CONTACT "The relaxcheck authors")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "libboost-dev, libmpfr-dev, libgmp-dev, libfmt-dev, libpugixml-dev, librapidcheck-dev, libgtest-dev")
include(CPack)
