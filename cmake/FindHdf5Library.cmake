# HDF5's C library, as the target Hdf5Library::Hdf5Library. CMake's own module needs the language C.
find_path(Hdf5Library_INCLUDE hdf5_hl.h PATH_SUFFIXES hdf5/serial)
find_library(Hdf5Library_LIBRARY NAMES hdf5_serial hdf5)
find_library(Hdf5Library_HIGH_LEVEL NAMES hdf5_serial_hl hdf5_hl)

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(Hdf5Library
  REQUIRED_VARS Hdf5Library_LIBRARY Hdf5Library_HIGH_LEVEL Hdf5Library_INCLUDE
  REASON_FAILURE_MESSAGE "Without it, files in HDF5 and NetCDF-4 are not read. On Debian, install libhdf5-dev.")

if(Hdf5Library_FOUND AND NOT TARGET Hdf5Library::Hdf5Library)
  add_library(Hdf5Library::Hdf5Library INTERFACE IMPORTED GLOBAL)
  target_include_directories(Hdf5Library::Hdf5Library INTERFACE ${Hdf5Library_INCLUDE})
  target_link_libraries(Hdf5Library::Hdf5Library INTERFACE ${Hdf5Library_HIGH_LEVEL} ${Hdf5Library_LIBRARY})
endif()
