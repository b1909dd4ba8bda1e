#include "solver/detail/ranks/wire.hpp"

#include <cstring>

namespace relaxcheck::detail {

namespace {

constexpr int wire_base = 16;

void require_a_number(bool read) {
  if (!read) throw InputError("a stored number is damaged");
}

std::string take_line(std::string_view& bytes) {
  const std::size_t end = bytes.find('\n');
  require_a_number(end != std::string_view::npos);
  std::string line(bytes.substr(0, end));
  bytes.remove_prefix(end + 1);
  return line;
}

}  // namespace

void append_values(std::string& bytes, std::span<const double> values) {
  bytes.append(reinterpret_cast<const char*>(values.data()), values.size_bytes());
}

void append_values(std::string& bytes, std::span<const High> values) {
  std::array<char, 96> text{};
  for (const High& value : values) {
    mpfr_snprintf(text.data(), text.size(), "%Ra\n", value.backend().data());
    bytes += text.data();
  }
}

void append_values(std::string& bytes, std::span<const Exact> values) {
  for (const Exact& value : values) {
    std::string text(bit_size(value) / 4 + 8, '\0');
    bytes += mpq_get_str(text.data(), wire_base, value.backend().data());
    bytes += '\n';
  }
}

void take_values(std::string_view& bytes, std::span<double> values) {
  require_a_number(bytes.size() >= values.size_bytes());
  if (!values.empty()) std::memcpy(values.data(), bytes.data(), values.size_bytes());
  bytes.remove_prefix(values.size_bytes());
}

void take_values(std::string_view& bytes, std::span<High> values) {
  for (High& value : values)
    require_a_number(mpfr_set_str(value.backend().data(), take_line(bytes).c_str(), wire_base, MPFR_RNDN) ==
                     0);
}

void take_values(std::string_view& bytes, std::span<Exact> values) {
  for (Exact& value : values) {
    mpq_ptr fraction = value.backend().data();
    require_a_number(mpq_set_str(fraction, take_line(bytes).c_str(), wire_base) == 0 &&
                     mpz_sgn(mpq_denref(fraction)) > 0);
  }
}

}  // namespace relaxcheck::detail
