// The file of a checkpoint. docs/report-format.md describes it.
#pragma once

#include <filesystem>

#include "verification/checkpoint.hpp"

namespace relaxcheck::detail {

[[noreturn]] void refuse_checkpoint(const std::filesystem::path& path, const std::string& cause);

/// All ranks call these together. The file is the same for any number of them.
void write_checkpoint(const std::filesystem::path& path, const RunIdentity& run,
                      const Checkpoint& checkpoint);
/// Throws InputError for a file that is damaged, of a later format, or of another run.
Checkpoint read_checkpoint(const std::filesystem::path& path, const RunIdentity& run);

/// By its first line alone.
bool is_checkpoint(const std::filesystem::path& path);

}  // namespace relaxcheck::detail
