// The datasets and attributes of an HDF5 file. Only hdf5_file.cpp calls that library.
#pragma once

#include <filesystem>

#include "reports/readers/solutions/named_arrays.hpp"

namespace relaxcheck::detail {

class Hdf5File {
 public:
  /// Throws FileError, as do the others where the file is damaged.
  Hdf5File(const std::filesystem::path& path, std::string name);
  Hdf5File(const Hdf5File&) = delete;
  Hdf5File& operator=(const Hdf5File&) = delete;
  ~Hdf5File();

  bool has(const std::string& object) const;
  /// Those that hold numbers, with NetCDF's scales and missing values applied. Links to other files are not
  /// followed.
  std::vector<NamedArray> arrays(std::vector<std::string>& notes);
  std::vector<std::size_t> shape_of(const std::string& dataset) const;
  std::size_t digits_of(const std::string& dataset) const;
  /// With the last index running fastest.
  std::vector<double> values(const std::string& dataset);

  /// These are empty for an attribute that is missing, or of another type.
  std::vector<double> numbers(const std::string& object, const char* attribute) const;
  std::vector<std::string> texts(const std::string& object, const char* attribute) const;

 private:
  [[noreturn]] void fail(const std::string& dataset) const;
  std::vector<std::string> axes_of(const std::string& dataset, std::size_t count) const;

  std::string name_;
  std::size_t size_;
  std::size_t unpacked_ = 0;
  std::int64_t id_ = -1;
};

}  // namespace relaxcheck::detail
