// Unpacking gzip, and the compressed blocks of other formats.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace relaxcheck::detail {

inline bool is_gzip(std::string_view start) { return start.starts_with("\x1F\x8B"); }

/// Throws FileError if so many bytes would unpack to more than data do: 256 MB, or 100 times their size.
void require_modest_growth(std::size_t packed, std::size_t unpacked, const std::string& name);

/// The file's bytes, unpacked if they are gzip. The limit is on both.
std::string read_unpacked(const std::filesystem::path& path, std::size_t largest);

enum class Compressor { zlib, lz4, lzma };

/// Whether the block unpacks to exactly `size` bytes, which it adds to `bytes`.
bool append_unpacked(Compressor compressor, std::string_view block, std::size_t size, std::string& bytes);

}  // namespace relaxcheck::detail
