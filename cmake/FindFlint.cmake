# FLINT, as the target Flint::Flint. Debian's package has no CMake config.
find_path(Flint_INCLUDE flint/fmpq_mpoly_factor.h)
find_library(Flint_LIBRARY flint)

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(Flint REQUIRED_VARS Flint_LIBRARY Flint_INCLUDE
  REASON_FAILURE_MESSAGE "Without it there is no analyze, and no proof for a fluid. On Debian, install libflint-dev.")

if(Flint_FOUND AND NOT TARGET Flint::Flint)
  add_library(Flint::Flint INTERFACE IMPORTED GLOBAL)
  target_include_directories(Flint::Flint INTERFACE ${Flint_INCLUDE})
  target_link_libraries(Flint::Flint INTERFACE ${Flint_LIBRARY})
endif()
