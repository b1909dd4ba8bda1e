#include "reports/files.hpp"
#include "reports/readers/solutions/formats.hpp"

namespace relaxcheck::detail {

SolutionFile read_hdf5(const std::filesystem::path& /*path*/, const std::string& name,
                       const SolutionHints& /*hints*/) {
  throw FileError(name +
                  " is HDF5 or NetCDF-4, and this build has no HDF5; install it (on Debian, libhdf5-dev) and "
                  "build again");
}

}  // namespace relaxcheck::detail
