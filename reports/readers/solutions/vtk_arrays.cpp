#include "reports/readers/solutions/vtk_arrays.hpp"

#include <fmt/format.h>
#include <map>

#include "reports/files.hpp"
#include "reports/readers/solutions/solution_file.hpp"

namespace relaxcheck::detail {

namespace {

// VTK encodes a header and its data apart, so padding may come in the middle of base64.
class EncodedBytes {
 public:
  EncodedBytes(std::string_view text, bool base64) : rest_(text), base64_(base64) {}

  /// Fewer if the text ends first.
  std::string take(std::size_t size) {
    std::string bytes;
    if (!base64_) {
      bytes = rest_.substr(0, size);
      rest_.remove_prefix(bytes.size());
    }
    for (; base64_ && bytes.size() < size && !rest_.empty(); rest_.remove_prefix(1)) {
      const char c = rest_.front();
      const int sextet = c >= 'A' && c <= 'Z'   ? c - 'A'
                         : c >= 'a' && c <= 'z' ? c - 'a' + 26
                         : c >= '0' && c <= '9' ? c - '0' + 52
                         : c == '+'             ? 62
                         : c == '/'             ? 63
                                                : -1;
      if (c == '=') held_ = 0;
      if (sextet < 0 && c != '=' && std::isspace(static_cast<unsigned char>(c)) == 0) break;
      if (sextet < 0) continue;
      bits_ = bits_ << 6U | static_cast<unsigned>(sextet);
      held_ += 6;
      if (held_ >= 8) bytes += static_cast<char>(bits_ >> (held_ -= 8));
    }
    return bytes;
  }

 private:
  std::string_view rest_;
  bool base64_;
  unsigned bits_ = 0;
  unsigned held_ = 0;
};

}  // namespace

VtkArrays::VtkArrays(std::string bytes, std::string name) : bytes_(std::move(bytes)), name_(std::move(name)) {
  // What is appended may be raw bytes, which are no XML.
  const std::size_t mark = bytes_.find('_', bytes_.find('>', bytes_.find("<AppendedData")));
  pugi::xml_parse_result parsed;
  if (mark == std::string::npos) {
    parsed = xml_.load_buffer_inplace(bytes_.data(), bytes_.size(), pugi::parse_default, pugi::encoding_utf8);
  } else {
    appended_ = std::string_view(bytes_).substr(mark + 1);
    parsed = xml_.load_string((bytes_.substr(0, mark) + "</AppendedData></VTKFile>").c_str());
  }
  if (!parsed || !root()) fail(fmt::format("its XML is damaged or cut short, at byte {}", parsed.offset));
  big_endian_ = root().attribute("byte_order").value() == std::string("BigEndian");
  static const std::map<std::string, Compressor> compressors{{"vtkZLibDataCompressor", Compressor::zlib},
                                                             {"vtkLZ4DataCompressor", Compressor::lz4},
                                                             {"vtkLZMADataCompressor", Compressor::lzma}};
  const std::string compressor = root().attribute("compressor").value();
  if (compressors.contains(compressor)) compressor_ = compressors.at(compressor);
  if (!compressor_ && !compressor.empty())
    fail(fmt::format("its compressor {:.60} is not known", compressor));
}

void VtkArrays::fail(const std::string& cause) const { throw FileError(name_ + ": " + cause); }

std::optional<BinaryType> VtkArrays::type_of(pugi::xml_node array) const {
  const std::string type = array.attribute("type").value();
  for (const auto& [word, kind] : {std::pair{"Float", 'f'}, {"Int", 'i'}, {"UInt", 'u'}}) {
    for (std::size_t bytes = kind == 'f' ? 4 : 1; bytes <= 8; bytes *= 2) {
      if (type == word + std::to_string(8 * bytes)) return BinaryType{kind, bytes, big_endian_};
    }
  }
  return std::nullopt;
}

std::vector<double> VtkArrays::values(pugi::xml_node array, std::size_t count, std::size_t* digits) {
  const std::optional<BinaryType> type = type_of(array);
  std::vector<double> all;
  if (count == 0) return all;
  if (!array) fail("an array of its points or cells is missing");
  const std::string label = fmt::format("'{:.40}'", array.attribute("Name").value());
  if (!type)
    fail(fmt::format("{} has the type '{:.40}', and no numbers", label, array.attribute("type").value()));
  checked_product({count}, name_);
  if (array.attribute("format").as_string("ascii") != std::string("ascii")) {
    append_binary(bytes_of(array, count * type->bytes), *type, all);
    if (digits != nullptr) *digits = type->digits();
    return all;
  }
  std::size_t printed = 1;
  MemoryStream text(array.child_value());
  all = read_printed(text, count, printed, name_ + ", " + label);
  if (std::string more; text >> more) fail(fmt::format("{} has more than its {} values", label, count));
  // All the digits of a float stand for that float.
  if (type->digits() < printed && type->digits() == single_precision_digits) {
    for (double& value : all) value = static_cast<float>(value);
  }
  if (digits != nullptr) *digits = std::min(printed, type->digits());
  return all;
}

std::string VtkArrays::bytes_of(pugi::xml_node array, std::size_t size) {
  const bool is_appended = array.attribute("format").value() == std::string("appended");
  EncodedBytes source(
      is_appended
          ? appended_.substr(std::min<std::size_t>(appended_.size(), array.attribute("offset").as_ullong()))
          : array.child_value(),
      !is_appended || root().child("AppendedData").attribute("encoding").value() != std::string("raw"));
  const auto require = [&](bool sound, const char* fault) {
    if (!sound) fail(fmt::format("the array '{:.40}' {}", array.attribute("Name").value(), fault));
  };
  const auto take = [&](std::size_t count) {
    std::string bytes = source.take(count);
    require(bytes.size() == count, "is cut short");
    return bytes;
  };
  const BinaryType of_sizes{'u', root().attribute("header_type").value() == std::string("UInt64") ? 8U : 4U,
                            big_endian_};
  const auto sizes = [&](std::size_t count) {
    std::vector<double> numbers;
    append_binary(take(count * of_sizes.bytes), of_sizes, numbers);
    require(std::ranges::all_of(numbers, [](double n) { return n < 0x1p40; }), "has a damaged header");
    return std::vector<std::size_t>(numbers.begin(), numbers.end());
  };
  constexpr auto misfit = "has not the size that its grid gives";
  if (!compressor_) {
    require(sizes(1).front() == size, misfit);
    return take(size);
  }
  // The number of blocks, the size of each, that of the last if it is shorter, and their packed sizes.
  const std::vector<std::size_t> head = sizes(3);
  const std::size_t last = head[2] == 0 ? head[1] : head[2];
  require(head[0] > 0 && last <= size &&
              (head[0] == 1 ? last == size
                            : (size - last) % (head[0] - 1) == 0 && (size - last) / (head[0] - 1) == head[1]),
          misfit);
  require_modest_growth(bytes_.size(), unpacked_ += size, name_);
  std::string bytes;
  for (const std::size_t packed : sizes(head[0]))
    require(append_unpacked(*compressor_, take(packed),
                            std::min(head[0] == 1 ? last : head[1], size - bytes.size()), bytes),
            "is damaged, and cannot be unpacked");
  return bytes;
}

}  // namespace relaxcheck::detail
