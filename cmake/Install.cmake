# cmake --install, and the package config.
include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/relaxcheck)

# Several export sets, so that a user of the solver needs none of the checker's dependencies.
install(TARGETS relaxcheck_solver EXPORT solver)
install(DIRECTORY solver/include/ TYPE INCLUDE)
install(EXPORT solver NAMESPACE relaxcheck:: DESTINATION ${package_folder})
if(NOT RELAXCHECK_SOLVER_ONLY)
  install(TARGETS relaxcheck_properties relaxcheck_claims relaxcheck_verification relaxcheck_reports
          EXPORT properties)
  install(DIRECTORY library/include/ TYPE INCLUDE)
  install(EXPORT properties NAMESPACE relaxcheck:: DESTINATION ${package_folder})
endif()
if(TARGET relaxcheck_proofs)
  install(TARGETS relaxcheck_proofs relaxcheck_prover EXPORT proofs)
  install(EXPORT proofs NAMESPACE relaxcheck:: DESTINATION ${package_folder})
endif()
if(RELAXCHECK_BUILD_PROGRAM)
  install(TARGETS relaxcheck_program EXPORT program)
  install(EXPORT program NAMESPACE relaxcheck:: DESTINATION ${package_folder})
  install(DIRECTORY python/relaxcheck DESTINATION lib/python3/dist-packages PATTERN __pycache__ EXCLUDE)
  install(SCRIPT cmake/UserSite.cmake)
endif()

write_basic_package_version_file(relaxcheckConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/relaxcheckConfig.cmake cmake/FindMultiprecision.cmake cmake/FindZ3Library.cmake
              ${PROJECT_BINARY_DIR}/relaxcheckConfigVersion.cmake DESTINATION ${package_folder})
install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs examples TYPE DOC PATTERN __pycache__ EXCLUDE)

include(Packages)
