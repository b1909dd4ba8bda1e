// Numbers in text and in bytes.
#pragma once

#include <istream>
#include <optional>
#include <string>
#include <vector>

namespace relaxcheck::detail {

/// With a decimal point and an e.
std::string in_plain_form(std::string_view number);
/// As C or Fortran prints a number, NaN too. It raises `digits` to the number's significant ones.
std::optional<double> read_printed(std::string_view word, std::size_t& digits);
/// So many words of a text. Throws FileError if it ends first, or has another word.
std::vector<double> read_printed(std::istream& in, std::size_t count, std::size_t& digits,
                                 const std::string& name);
/// From a remark such as "time = 0.2".
std::optional<double> time_named_in(std::string_view line);

struct BinaryType {
  char kind;  // f, i or u
  std::size_t bytes;
  bool big_endian;

  /// That a value keeps.
  std::size_t digits() const;
};

/// Throws FileError if the file ends first. Memory grows with what the file holds, not with what it claims.
std::vector<double> read_binary(std::istream& in, std::size_t count, BinaryType type,
                                const std::string& name);
void append_binary(std::string_view bytes, BinaryType type, std::vector<double>& values);

/// These throw FileError past the limit.
std::size_t checked_product(const std::vector<std::size_t>& factors, const std::string& name);
std::size_t checked_count(double value, const std::string& what, const std::string& name);

/// Reads bytes that are in memory, without a copy.
class MemoryStream : private std::streambuf, public std::istream {
 public:
  explicit MemoryStream(std::string_view bytes) : std::istream(this) {
    char* first = const_cast<char*>(bytes.data());
    setg(first, first, first + bytes.size());
  }
};

}  // namespace relaxcheck::detail
