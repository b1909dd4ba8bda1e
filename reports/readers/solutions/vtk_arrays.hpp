// The DataArray elements of an XML VTK file: as text or in base64, appended or not, compressed or not.
#pragma once

#include <pugixml.hpp>

#include "reports/readers/compression.hpp"
#include "reports/readers/solutions/numbers.hpp"

namespace relaxcheck::detail {

class VtkArrays {
 public:
  /// Throws FileError if the bytes are not such a file.
  VtkArrays(std::string bytes, std::string name);

  pugi::xml_node root() const { return xml_.child("VTKFile"); }
  [[noreturn]] void fail(const std::string& cause) const;

  /// None for an array of strings or bits.
  std::optional<BinaryType> type_of(pugi::xml_node array) const;
  /// An error unless it has just so many. For text, it raises `digits` to those that are printed.
  std::vector<double> values(pugi::xml_node array, std::size_t count, std::size_t* digits = nullptr);

 private:
  std::string bytes_of(pugi::xml_node array, std::size_t size);

  std::string bytes_;
  std::string name_;
  pugi::xml_document xml_;
  std::string_view appended_;
  bool big_endian_ = false;
  std::optional<Compressor> compressor_;
  std::size_t unpacked_ = 0;
};

}  // namespace relaxcheck::detail
