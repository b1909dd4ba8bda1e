# Boost.Multiprecision over GMP and MPFR, as the target Multiprecision::Multiprecision.
find_path(Multiprecision_BOOST_INCLUDE boost/multiprecision/mpfr.hpp)
find_path(Multiprecision_MPFR_INCLUDE mpfr.h)
find_path(Multiprecision_GMP_INCLUDE gmp.h)
find_library(Multiprecision_MPFR mpfr)
find_library(Multiprecision_GMP gmp)

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(Multiprecision
  REQUIRED_VARS Multiprecision_MPFR Multiprecision_GMP Multiprecision_BOOST_INCLUDE
                Multiprecision_MPFR_INCLUDE Multiprecision_GMP_INCLUDE
  REASON_FAILURE_MESSAGE "On Debian, install libboost-dev, libmpfr-dev and libgmp-dev.")

if(Multiprecision_FOUND AND NOT TARGET Multiprecision::Multiprecision)
  add_library(Multiprecision::Multiprecision INTERFACE IMPORTED)
  target_include_directories(Multiprecision::Multiprecision INTERFACE
    ${Multiprecision_BOOST_INCLUDE} ${Multiprecision_MPFR_INCLUDE} ${Multiprecision_GMP_INCLUDE})
  target_link_libraries(Multiprecision::Multiprecision INTERFACE ${Multiprecision_MPFR} ${Multiprecision_GMP})
endif()
