// NumPy's .npz, which is a zip archive of .npy files.
#include <fmt/format.h>
#include <zip.h>
#include <memory>

#include "reports/files.hpp"
#include "reports/format_names.hpp"
#include "reports/readers/compression.hpp"
#include "reports/readers/solutions/formats.hpp"
#include "reports/readers/solutions/named_arrays.hpp"
#include "reports/readers/solutions/numbers.hpp"

namespace relaxcheck::detail {

namespace {

// Reading to the end checks the member's checksum.
std::string bytes_of_member(zip_t* archive, const zip_stat_t& member, const std::string& name) {
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen_index(archive, member.index, 0),
                                                               zip_fclose);
  std::string bytes;
  std::array<char, 65536> block{};
  zip_int64_t count = -1;
  while (file && bytes.size() <= member.size &&
         (count = zip_fread(file.get(), block.data(), block.size())) > 0)
    bytes.append(block.data(), static_cast<std::size_t>(count));
  if (count != 0) throw FileError(name + " is damaged, and cannot be unpacked");
  return bytes;
}

}  // namespace

SolutionFile read_npz(const std::filesystem::path& path, const std::string& name,
                      const SolutionHints& hints) {
  int error = 0;
  const std::unique_ptr<zip_t, void (*)(zip_t*)> archive(zip_open(path.c_str(), ZIP_RDONLY, &error),
                                                         zip_discard);
  if (!archive) throw FileError(name + " is a zip archive, such as .npz, that is damaged or cut short");
  SolutionFile file{.name = name};
  std::vector<NamedArray> arrays;
  std::size_t unpacked = 0;
  for (zip_int64_t n = 0; n < zip_get_num_entries(archive.get(), 0); ++n) {
    zip_stat_t member{};
    if (zip_stat_index(archive.get(), static_cast<zip_uint64_t>(n), 0, &member) != 0 ||
        !std::string_view(member.name).ends_with(".npy"))
      refuse_known_binary("PK\3\4", name);
    unpacked += std::min<std::size_t>(member.size, largest_in_memory);
    require_modest_growth(std::filesystem::file_size(path), unpacked, name);
    const std::string own(member.name, std::string_view(member.name).size() - 4);
    const std::string label = fmt::format("'{:.60}' in {}", own, name);
    const std::string bytes = bytes_of_member(archive.get(), member, label);
    if (!npy_holds_numbers(bytes)) {
      file.notes.push_back(fmt::format("the array '{:.60}' holds no real numbers, and is passed over", own));
      continue;
    }
    MemoryStream in(bytes);
    const auto array = std::make_shared<NumberArray>(read_npy(in, label));
    arrays.push_back({own, array->shape, {}, array->file.digits, [array] { return array->values; }});
  }
  return from_named_arrays(std::move(file), arrays, hints);
}

}  // namespace relaxcheck::detail
