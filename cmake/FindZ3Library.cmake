# Z3's C++ interface, as the target Z3Library::Z3Library. Debian's package has no CMake config.
find_path(Z3Library_INCLUDE z3++.h)
find_library(Z3Library_LIBRARY z3)

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(Z3Library REQUIRED_VARS Z3Library_LIBRARY Z3Library_INCLUDE
  REASON_FAILURE_MESSAGE "Without it there are no proofs. On Debian, install libz3-dev.")

if(Z3Library_FOUND AND NOT TARGET Z3Library::Z3Library)
  add_library(Z3Library::Z3Library INTERFACE IMPORTED GLOBAL)
  target_include_directories(Z3Library::Z3Library INTERFACE ${Z3Library_INCLUDE})
  target_link_libraries(Z3Library::Z3Library INTERFACE ${Z3Library_LIBRARY})
endif()
