#include "cli/ranks/shared_output.hpp"

#include <unistd.h>
#include <cstring>
#include <fstream>
#include <iostream>
#include <sstream>

#include "cli/ranks/launch.hpp"
#include "reports/files.hpp"

namespace relaxcheck::detail {

namespace {

class CommunicatorSink : public Sink {
 public:
  CommunicatorSink(const Communicator& communicator, std::ostream& out)
      : Sink(out), communicator_(communicator) {}
  void raise_to_maximum(std::span<double> values) const override { communicator_.raise_to_maximum(values); }

 protected:
  const Communicator& communicator() const { return communicator_; }

 private:
  const Communicator& communicator_;
};

class RelayingSink final : public CommunicatorSink {
 public:
  using CommunicatorSink::CommunicatorSink;

  void in_order(const std::function<void(std::ostream&)>& write) override {
    std::ostringstream own;
    write(communicator().rank == 0 ? out() : own);
    for (std::size_t rank = 1; rank < communicator().size; ++rank) {
      std::vector<Parcel> parcels;
      if (communicator().rank == rank)
        parcels.push_back({0, std::move(own).str()});  // NOLINT(bugprone-use-after-move): once
      for (const std::string& part :
           communicator().exchange(parcels, std::vector(communicator().rank == 0 ? 1U : 0U, rank)))
        out() << part;
    }
  }
};

/// A rank's stretches of the file that all ranks have open.
class SharedFileBuffer final : public std::streambuf {
 public:
  explicit SharedFileBuffer(const LaunchedCommunicator& ranks)
      : ranks_(ranks), block_(std::size_t{4} << 20U) {
    setp(block_.data(), block_.data() + block_.size());
  }

  /// Of the first write that failed.
  std::string failure;

 private:
  int sync() override {
    const std::string_view bytes(pbase(), pptr());
    if (failure.empty() && !bytes.empty()) failure = ranks_.write_at(offset_, bytes);
    offset_ += bytes.size();
    setp(block_.data(), block_.data() + block_.size());
    return 0;
  }
  int_type overflow(int_type character) override {
    sync();
    return traits_type::eq_int_type(character, traits_type::eof())
               ? 0
               : sputc(traits_type::to_char_type(character));
  }
  pos_type seekpos(pos_type place, std::ios::openmode /*mode*/) override {
    sync();
    offset_ = static_cast<std::size_t>(place);
    return place;
  }

  const LaunchedCommunicator& ranks_;
  std::vector<char> block_;
  std::size_t offset_ = 0;
};

class SeekingSink final : public CommunicatorSink {
 public:
  using CommunicatorSink::CommunicatorSink;

  void once(std::string_view text) override {
    if (communicator().rank == 0) out().seekp(end_) << text;
    end_ += static_cast<std::streamoff>(text.size());
  }

  void in_order(const std::function<void(std::ostream&)>& write) override {
    ByteCounter counter;
    std::ostream counted(&counter);
    write(counted);
    std::vector<double> sizes(communicator().size);
    sizes[communicator().rank] = static_cast<double>(counter.count);
    raise_to_maximum(sizes);
    for (std::size_t rank = 0; rank < sizes.size(); ++rank) {
      if (rank == communicator().rank) write(out().seekp(end_));
      end_ += static_cast<std::streamoff>(sizes[rank]);
    }
  }

 private:
  std::streamoff end_ = 0;
};

void write_shared(const LaunchedCommunicator& ranks, const std::filesystem::path& path, bool durable,
                  const std::function<void(Sink&)>& write) {
  const auto require = [&](const std::string& failure) {
    if (!failure.empty()) throw FileError("cannot write " + path.string() + ": " + failure);
  };
  const auto cause_unless = [](bool done) {
    return std::string(done ? "" : std::strerror(errno != 0 ? errno : EIO));
  };
  const std::filesystem::path draft = ranks.broadcast(draft_of(path).string(), 0);
  std::error_code error;
  try {
    if (leads(&ranks) && path.has_parent_path()) prepare_folder(path.parent_path());
    if (leads(&ranks)) require(cause_unless(std::ofstream(draft).good()));
    wait_for_all(&ranks);
    if (access(draft.c_str(), W_OK) != 0)
      require(cause_unless(false) + "; all ranks must see the same folder");
    require(ranks.open_file(draft));
    SharedFileBuffer buffer(ranks);
    std::ostream out(&buffer);
    SeekingSink sink(ranks, out);
    write(sink);
    out.flush();
    require(buffer.failure);
    require(ranks.close_file(durable));
    wait_for_all(&ranks);
    if (leads(&ranks)) require(cause_unless(std::rename(draft.c_str(), path.c_str()) == 0));
  } catch (...) {
    if (leads(&ranks)) std::filesystem::remove(draft, error);
    throw;
  }
}

}  // namespace

void print_together(const Communicator* communicator, const std::function<void(Sink&)>& write) {
  const std::unique_ptr<Sink> sink = communicator == nullptr
                                         ? std::make_unique<Sink>(std::cout)
                                         : std::make_unique<RelayingSink>(*communicator, std::cout);
  write(*sink);
}

void write_together(const Communicator* communicator, const std::filesystem::path& path,
                    const std::function<void(Sink&)>& write, bool durable) {
  if (communicator != nullptr)
    return write_shared(dynamic_cast<const LaunchedCommunicator&>(*communicator), path, durable, write);
  write_file(
      path,
      [&](std::ostream& out) {
        Sink sink(out);
        write(sink);
      },
      durable);
}

}  // namespace relaxcheck::detail
