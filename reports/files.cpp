#include "reports/files.hpp"
#include "reports/format_names.hpp"

#include <fmt/format.h>
#include <iconv.h>
#include <unistd.h>

#include <fcntl.h>
#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>
#include <fstream>
#include <iostream>
#include <optional>

namespace relaxcheck::detail {
namespace {

std::optional<std::string> to_utf8(std::string bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  std::string text(3 * bytes.size(), '\0');
  char* in = bytes.data();
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  const bool converted = iconv(converter, &in, &in_left, &out, &out_left) != static_cast<std::size_t>(-1);
  iconv_close(converter);
  if (!converted) return std::nullopt;
  text.resize(text.size() - out_left);
  return text;
}

std::optional<std::string> decode_bytes(const std::string& bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return to_utf8(bytes, "UTF-32LE");
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return to_utf8(bytes, "UTF-32BE");
  // Without a mark, UTF-16 shows in the zero half of its first character.
  const bool wide = bytes.size() >= 2;
  if (bytes.starts_with("\xFF\xFE") || (wide && bytes[1] == '\0')) return to_utf8(bytes, "UTF-16LE");
  if (bytes.starts_with("\xFE\xFF") || (wide && bytes[0] == '\0')) return to_utf8(bytes, "UTF-16BE");
  if (std::optional<std::string> text = to_utf8(bytes, "UTF-8")) return text;
  // Digits and separators are the same in every code page, so a wrong guess can only misspell a label.
  if (std::optional<std::string> text = to_utf8(bytes, "WINDOWS-1252")) return text;
  return to_utf8(bytes, "ISO-8859-1");
}

bool reaches_the_disk(const std::filesystem::path& path) {
  const int file = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  const bool synchronised = file >= 0 && (fsync(file) == 0 || errno == EINVAL);
  if (file >= 0) close(file);
  return synchronised;
}

}  // namespace

std::string read_bytes(const std::filesystem::path& path, std::size_t largest) {
  const auto require_within_limit = [&](std::uintmax_t size) {
    if (size > largest)
      throw FileError(fmt::format("{} is larger than the limit of {} MB", path.string(), largest >> 20U));
  };
  std::ifstream file;
  std::string bytes;
  if (path != "-") {
    std::error_code error;
    if (std::filesystem::is_directory(path, error))
      throw FileError(path.string() + " is a folder, not a file");
    file.open(path, std::ios::binary);
    if (!file) throw FileError(fmt::format("cannot read {}: {}", path.string(), std::strerror(errno)));
    if (const std::uintmax_t size = std::filesystem::file_size(path, error); !error) {
      require_within_limit(size);
      bytes.reserve(size);
    }
  }
  std::istream& in = path == "-" ? std::cin : file;
  std::array<char, 65536> block{};
  while (in.read(block.data(), block.size()) || in.gcount() > 0) {
    bytes.append(block.data(), static_cast<std::size_t>(in.gcount()));
    require_within_limit(bytes.size());
  }
  return bytes;
}

std::string start_of(const std::filesystem::path& path, std::size_t bytes) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored)) return "";
  std::string start(bytes, '\0');
  start.resize(static_cast<std::size_t>(
      std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start)).gcount()));
  return start;
}

std::string text_in(const std::string& bytes, const std::string& name) {
  refuse_known_binary(bytes, name);
  const std::optional<std::string> decoded = decode_bytes(bytes);
  if (!decoded || !is_text(*decoded)) refuse_raw_binary(name);
  std::string_view rest = *decoded;
  constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
  while (rest.starts_with(byte_order_mark)) rest.remove_prefix(byte_order_mark.size());
  if (rest.ends_with('\x1A')) rest.remove_suffix(1);  // DOS's end of file
  std::string text;
  text.reserve(rest.size());
  for (std::size_t i = 0; i < rest.size(); ++i) {
    if (rest.substr(i, 2) != "\r\n") text += rest[i] == '\r' ? '\n' : rest[i];
  }
  return text;
}

std::string read_text(const std::filesystem::path& path, std::size_t largest) {
  return text_in(read_bytes(path, largest), path.string());
}

std::filesystem::path unused_path(const std::string& path, const std::string& extension) {
  std::error_code ignored;
  std::string tried = path + extension;
  for (int n = 2; std::filesystem::exists(std::filesystem::symlink_status(tried, ignored)); ++n)
    tried = fmt::format("{}-{}{}", path, n, extension);
  return tried;
}

std::filesystem::path set_aside(const std::filesystem::path& path) {
  std::filesystem::path aside =
      unused_path(std::filesystem::path(path).replace_extension("earlier"), path.extension());
  std::error_code error;
  std::filesystem::rename(path, aside, error);
  if (error) throw FileError(fmt::format("cannot rename {}: {}", path.string(), error.message()));
  return aside;
}

std::filesystem::path draft_of(const std::filesystem::path& path) {
  return fmt::format("{}.{}.part", path.string(), getpid());
}

void clear_drafts(const std::filesystem::path& folder, const std::function<bool(const std::string&)>& accepts,
                  bool to_itself) {
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator(folder, ignored)) {
    const std::string process = entry.path().stem().extension().string();
    constexpr std::size_t longest_number = 9;
    if (entry.path().extension() != ".part" || process.size() < 2 || process.size() > longest_number ||
        process.find_first_not_of("0123456789", 1) != std::string::npos ||
        !accepts(entry.path().stem().stem().string()))
      continue;
    if (to_itself || (kill(std::stoi(process.substr(1)), 0) != 0 && errno == ESRCH))
      std::filesystem::remove(entry.path(), ignored);
  }
}

bool is_among(const std::filesystem::path& file, const std::vector<std::filesystem::path>& paths) {
  std::error_code absent;
  return std::ranges::any_of(
      paths, [&](const auto& path) { return std::filesystem::equivalent(file, path, absent); });
}

void prepare_folder(const std::filesystem::path& folder) {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (!error && access(folder.c_str(), W_OK) != 0) error.assign(errno, std::generic_category());
  if (error) throw FileError(fmt::format("cannot write in {}: {}", folder.string(), error.message()));
}

void write_file(const std::filesystem::path& path, const std::function<void(std::ostream&)>& write,
                bool durable) {
  if (path.has_parent_path()) prepare_folder(path.parent_path());
  std::error_code error;
  // A device or a pipe is written to, never replaced.
  const bool in_place = std::filesystem::is_other(path, error);
  const std::filesystem::path draft = in_place ? path : draft_of(path);
  try {
    std::ofstream out(draft, std::ios::binary);
    if (out) write(out);
    out.close();
    error.clear();
    if (!out || (durable && !reaches_the_disk(draft)))
      error.assign(errno != 0 ? errno : EIO, std::generic_category());
    if (!error && !in_place) std::filesystem::rename(draft, path, error);
    if (error) throw FileError(fmt::format("cannot write {}: {}", path.string(), error.message()));
  } catch (...) {
    if (!in_place) std::filesystem::remove(draft, error);
    throw;
  }
}

void write_file(const std::filesystem::path& path, const std::string& text) {
  write_file(path, [&](std::ostream& out) { out << text; });
}

}  // namespace relaxcheck::detail
