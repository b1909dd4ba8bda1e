// One text or one file, from the parts that several ranks hold.
#pragma once

#include <filesystem>
#include <streambuf>

#include "reports/sink.hpp"
#include "solver/detail/ranks/communicator.hpp"

namespace relaxcheck::detail {

/// Counts what is written to it, and keeps nothing.
class ByteCounter final : public std::streambuf {
 public:
  std::streamsize count = 0;

 private:
  int_type overflow(int_type character) override {
    ++count;
    return traits_type::not_eof(character);
  }
  std::streamsize xsputn(const char* /*text*/, std::streamsize size) override {
    count += size;
    return size;
  }
};

/// The first rank prints each rank's part in turn.
void print_together(const Communicator* communicator, const std::function<void(Sink&)>& write);

/// Writes the file whole or not at all. Each rank writes its own part, so all must see one file system.
/// A `durable` one is on the disk before it replaces the old one.
void write_together(const Communicator* communicator, const std::filesystem::path& path,
                    const std::function<void(Sink&)>& write, bool durable = false);

}  // namespace relaxcheck::detail
