#include "cli/output/exclusive_use.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>
#include <cstring>
#include <relaxcheck/scalars.hpp>

#include "cli/output/console.hpp"
#include "reports/files.hpp"

namespace relaxcheck::detail {

ExclusiveUse::ExclusiveUse(std::filesystem::path lock_file, const std::string& what)
    : path_(std::move(lock_file)) {
  const std::filesystem::path folder = path_.has_parent_path() ? path_.parent_path() : ".";
  // A run that ends removes its file, so the one that was locked may no longer be there.
  for (bool held = false; !held;) {
    if (descriptor_ >= 0) close(descriptor_);
    prepare_folder(folder);
    descriptor_ = open(path_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC | O_NOFOLLOW, 0666);
    if (descriptor_ < 0) throw FileError("cannot write " + path_.string() + ": " + std::strerror(errno));
    if (flock(descriptor_, LOCK_EX | LOCK_NB) != 0) {
      if (errno != EWOULDBLOCK) {
        warn("this file system has no locks, so nothing keeps a second run out of " + what);
        return;
      }
      close(descriptor_);
      throw InputError("another run is writing " + what + "; wait for it, or give each run its own");
    }
    struct stat locked {};
    struct stat named {};
    held =
        fstat(descriptor_, &locked) == 0 && stat(path_.c_str(), &named) == 0 && locked.st_ino == named.st_ino;
  }
}

ExclusiveUse::~ExclusiveUse() {
  unlink(path_.c_str());
  close(descriptor_);
}

}  // namespace relaxcheck::detail
