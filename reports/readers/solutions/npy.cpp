// NumPy's .npy format, versions 1 to 3, as numpy.lib.format describes it.
#include <fmt/format.h>
#include <regex>

#include "reports/files.hpp"
#include "reports/readers/solutions/formats.hpp"
#include "reports/readers/solutions/numbers.hpp"

namespace relaxcheck::detail {

bool npy_holds_numbers(std::string_view bytes) {
  const std::string header(bytes.substr(0, std::min<std::size_t>(bytes.find('}', 12), 1000)));
  return !std::regex_search(header, std::regex(R"(descr['"] ?: ?(\[|['"].[USObMmV])|[( ]0[,)])"));
}

NumberArray read_npy(std::istream& in, const std::string& name) {
  constexpr std::size_t longest_header = 10000;
  in.ignore(6);
  const std::vector<double> version = read_binary(in, 2, {'u', 1, false}, name);
  if (version[0] < 1 || version[0] > 3)
    throw FileError(
        fmt::format("{} is in version {} of .npy, and versions 1 to 3 are read", name, version[0]));
  const auto length =
      static_cast<std::size_t>(read_binary(in, 1, {'u', version[0] == 1 ? 2U : 4U, false}, name).front());
  std::string header(std::min(length, longest_header), '\0');
  std::smatch type;
  std::smatch order;
  std::smatch shape;
  if (length > longest_header || !in.read(header.data(), static_cast<std::streamsize>(length)) ||
      !std::regex_search(header, order, std::regex(R"(['"]fortran_order['"] ?: ?(True|False))")) ||
      !std::regex_search(header, shape, std::regex(R"(['"]shape['"] ?: ?\(([0-9L, ]{0,200})\))")))
    throw FileError(name + " has a damaged .npy header");
  if (!std::regex_search(header, type, std::regex(R"(['"]descr['"] ?: ?['"]([<>|=])(f[48]|[iu][1248])['"])")))
    throw FileError(name +
                    " does not hold an array of float64, float32 or integers; save one with astype(float)");
  NumberArray array{
      {.name = name, .digits = type.str(2) == "f4" ? single_precision_digits : lossless_digits}};
  const std::string sizes = shape.str(1);
  const std::regex size("[0-9]+");
  for (std::sregex_iterator found(sizes.begin(), sizes.end(), size); found != std::sregex_iterator(); ++found)
    array.shape.push_back(std::strtoull(found->str().c_str(), nullptr, 10));
  array.values =
      read_binary(in, checked_product(array.shape, name),
                  {type.str(2)[0], static_cast<std::size_t>(type.str(2)[1] - '0'), type.str(1) == ">"}, name);
  if (in.peek() != std::istream::traits_type::eof())
    throw FileError(name + " goes on after its array; a file holds one grid at one time");
  if (order.str(1) == "False")
    array.values = with_axes_reversed(array.values, {array.shape.rbegin(), array.shape.rend()});
  return array;
}

}  // namespace relaxcheck::detail
