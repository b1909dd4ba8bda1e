#include "reports/readers/compression.hpp"

#include <fmt/format.h>
#include <lz4.h>
#include <lzma.h>
#include <zlib.h>
#include <array>
#include <memory>

#include "reports/files.hpp"

namespace relaxcheck::detail {

void require_modest_growth(std::size_t packed, std::size_t unpacked, const std::string& name) {
  constexpr std::size_t most_growth = 100;
  if (unpacked > largest_file && unpacked / most_growth > packed)
    throw FileError(fmt::format(
        "{} unpacks to more than the limit of {} MB or {} times its size; if it is sound, store it unpacked",
        name, largest_file >> 20U, most_growth));
}

std::string read_unpacked(const std::filesystem::path& path, std::size_t largest) {
  std::string packed = read_bytes(path, largest);
  if (!is_gzip(packed)) return packed;
  z_stream stream{};
  constexpr int gzip_window = 16 + MAX_WBITS;
  if (inflateInit2(&stream, gzip_window) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, inflateEnd);
  std::string bytes;
  std::array<char, 65536> block{};
  // A file may be several streams in a row.
  for (std::size_t done = 0;;) {
    stream.next_in = reinterpret_cast<Bytef*>(packed.data() + done);
    const auto offered = static_cast<uInt>(std::min(block.size(), packed.size() - done));
    stream.avail_in = offered;
    stream.next_out = reinterpret_cast<Bytef*>(block.data());
    stream.avail_out = block.size();
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END)
      throw FileError(fmt::format("{} is damaged gzip: {}", path.string(),
                                  stream.msg != nullptr ? stream.msg : "it is cut short"));
    done += offered - stream.avail_in;
    bytes.append(block.data(), block.size() - stream.avail_out);
    if (bytes.size() > largest)
      throw FileError(
          fmt::format("{} unpacks to more than the limit of {} MB", path.string(), largest >> 20U));
    require_modest_growth(packed.size(), bytes.size(), path.string());
    if (status != Z_STREAM_END) continue;
    if (packed.find_first_not_of('\0', done) == std::string::npos) return bytes;
    inflateReset(&stream);
  }
}

bool append_unpacked(Compressor compressor, std::string_view block, std::size_t size, std::string& bytes) {
  if (std::max(size, block.size()) > LZ4_MAX_INPUT_SIZE) return false;
  bytes.resize(bytes.size() + size);
  char* out = bytes.data() + bytes.size() - size;
  const auto* from = reinterpret_cast<const std::uint8_t*>(block.data());
  if (compressor == Compressor::lz4)
    return LZ4_decompress_safe(block.data(), out, static_cast<int>(block.size()), static_cast<int>(size)) ==
           static_cast<int>(size);
  if (compressor == Compressor::zlib) {
    uLongf written = size;
    return uncompress(reinterpret_cast<Bytef*>(out), &written, from, block.size()) == Z_OK && written == size;
  }
  std::uint64_t memory = largest_file;
  std::size_t taken = 0;
  std::size_t written = 0;
  return lzma_stream_buffer_decode(&memory, 0, nullptr, from, &taken, block.size(),
                                   reinterpret_cast<std::uint8_t*>(out), &written, size) == LZMA_OK &&
         written == size;
}

}  // namespace relaxcheck::detail
