// Reading and writing whole files.
#pragma once

#include <filesystem>
#include <functional>
#include <iosfwd>
#include <stdexcept>
#include <string>
#include <vector>

namespace relaxcheck::detail {

/// A file that cannot be read, understood or written.
struct FileError : std::invalid_argument {
  using std::invalid_argument::invalid_argument;
};

inline constexpr std::size_t largest_file = std::size_t{256} << 20U;

/// "-" is the standard input.
std::string read_bytes(const std::filesystem::path& path, std::size_t largest);
/// Up to so many bytes; none if it is no file that can be read.
std::string start_of(const std::filesystem::path& path, std::size_t bytes);
/// As UTF-8 with LF line ends, from UTF-8, UTF-16, UTF-32 or Windows-1252. For other bytes, the error names
/// their format.
std::string text_in(const std::string& bytes, const std::string& name);
std::string read_text(const std::filesystem::path& path, std::size_t largest = largest_file);

/// Whether the file exists, and one of the paths leads to it.
bool is_among(const std::filesystem::path& file, const std::vector<std::filesystem::path>& paths);

/// Creates the folder, and throws FileError if files cannot be written there.
void prepare_folder(const std::filesystem::path& folder);

/// The path, or else the first of path-2, path-3 and so on that nothing has yet. An `extension` stays last.
std::filesystem::path unused_path(const std::string& path, const std::string& extension = "");
/// Renames NAME.EXT to NAME.earlier.EXT, or to a later such name, and returns that.
std::filesystem::path set_aside(const std::filesystem::path& path);

/// Where this process writes a file until it is whole.
std::filesystem::path draft_of(const std::filesystem::path& path);
/// Removes the drafts that killed runs left of the files whose names are accepted. Unless this run has the
/// files `to_itself`, it spares those of a process that still lives.
void clear_drafts(const std::filesystem::path& folder, const std::function<bool(const std::string&)>& accepts,
                  bool to_itself);

/// Writes the file whole or not at all. A `durable` one is on the disk before it replaces the old one.
void write_file(const std::filesystem::path& path, const std::function<void(std::ostream&)>& write,
                bool durable = false);
void write_file(const std::filesystem::path& path, const std::string& text);

}  // namespace relaxcheck::detail
