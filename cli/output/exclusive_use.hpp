// Keeping a second run out of a folder or a checkpoint that one is writing.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace relaxcheck::detail {

/// Holds a lock on a file of its own, which it removes at its end. The lock ends with the process, so that a
/// killed run holds nothing.
class ExclusiveUse {
 public:
  /// Throws InputError if another run holds the lock on `what`, and FileError if the folder cannot be
  /// written.
  ExclusiveUse(std::filesystem::path lock_file, const std::string& what);
  ExclusiveUse(const ExclusiveUse&) = delete;
  ExclusiveUse& operator=(const ExclusiveUse&) = delete;
  ~ExclusiveUse();

 private:
  std::filesystem::path path_;
  int descriptor_ = -1;
};

}  // namespace relaxcheck::detail
