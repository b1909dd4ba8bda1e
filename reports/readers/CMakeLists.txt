# Only the program links this, so that a user of the libraries needs none of these.
find_package(ZLIB REQUIRED)
find_package(LibLZMA REQUIRED)
foreach(library IN ITEMS lz4 zip)
  find_path(RELAXCHECK_${library}_INCLUDE ${library}.h REQUIRED)
  find_library(RELAXCHECK_${library}_LIBRARY ${library} REQUIRED)
endforeach()
if(RELAXCHECK_WITH_HDF5)
  find_package(Hdf5Library)
endif()

relaxcheck_library(readers
  cells.cpp compression.cpp text_table.cpp value_file.cpp
  tables/blocks.cpp tables/cell.cpp tables/convergence_file.cpp tables/description.cpp tables/headings.cpp
  tables/labelled_values.cpp tables/markup.cpp tables/roles.cpp tables/series.cpp tables/sheet.cpp tables/trends.cpp
  solutions/cell_parts.cpp solutions/clawpack.cpp solutions/columns.cpp solutions/dataset.cpp solutions/field_names.cpp
  solutions/json.cpp solutions/lattice.cpp solutions/meshes.cpp solutions/named_arrays.cpp solutions/npy.cpp
  solutions/npz.cpp solutions/numbers.cpp solutions/plotfile.cpp solutions/solution_file.cpp solutions/tecplot.cpp
  solutions/vtk.cpp solutions/vtk_arrays.cpp solutions/vtk_xml.cpp)
# This loops over every value of a large file.
set_source_files_properties(solutions/columns.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS $<$<CONFIG:Release>:-O2>)
target_include_directories(relaxcheck_readers SYSTEM PRIVATE ${RELAXCHECK_lz4_INCLUDE} ${RELAXCHECK_zip_INCLUDE})
target_link_libraries(relaxcheck_readers PUBLIC relaxcheck::reports PRIVATE
  fmt::fmt pugixml::pugixml nlohmann_json::nlohmann_json ZLIB::ZLIB LibLZMA::LibLZMA
  ${RELAXCHECK_lz4_LIBRARY} ${RELAXCHECK_zip_LIBRARY})
if(Hdf5Library_FOUND)
  target_sources(relaxcheck_readers PRIVATE solutions/hdf5.cpp solutions/hdf5_file.cpp)
  target_link_libraries(relaxcheck_readers PRIVATE Hdf5Library::Hdf5Library)
else()
  target_sources(relaxcheck_readers PRIVATE solutions/without_hdf5.cpp)
endif()
