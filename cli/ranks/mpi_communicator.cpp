#include "cli/ranks/launch.hpp"

#include <mpi.h>
#include <sched.h>
#include <algorithm>
#include <array>
#include <chrono>
#include <cstdint>
#include <optional>
#include <relaxcheck/scalars.hpp>
#include <thread>

#include <cstring>

namespace relaxcheck::detail {

namespace {

// MPI counts in int.
constexpr std::size_t longest_message = std::size_t{1} << 30U;

template <class Value, class Visit>
void in_pieces(Value* first, std::size_t count, const Visit& visit) {
  for (std::size_t done = 0; done < count; done += longest_message)
    visit(first + done, static_cast<int>(std::min(longest_message, count - done)));
}

// MPI's own wait spins. A rank that waits long sleeps, and leaves its processor to those that work.
void wait_politely(MPI_Request& request) {
  using namespace std::chrono_literals;
  const auto start = std::chrono::steady_clock::now();
  for (int done = 0; MPI_Test(&request, &done, MPI_STATUS_IGNORE), done == 0;) {
    const std::chrono::nanoseconds waited = std::chrono::steady_clock::now() - start;
    waited < 2ms ? std::this_thread::yield()
                 : std::this_thread::sleep_for(std::min<std::chrono::nanoseconds>(waited / 50, 20ms));
  }
}

std::string cause_of(int error) {
  std::array<char, MPI_MAX_ERROR_STRING> text{};
  int length = 0;
  if (error != MPI_SUCCESS) MPI_Error_string(error, text.data(), &length);
  return text.data();
}

// A launcher, taskset or a job may bind the ranks to some of the machine's processors.
std::size_t processors_among([[maybe_unused]] MPI_Comm here) {
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) != 0) CPU_ZERO(&allowed);
  MPI_Allreduce(MPI_IN_PLACE, &allowed, sizeof allowed, MPI_BYTE, MPI_BOR, here);
  if (CPU_COUNT(&allowed) > 0) return static_cast<std::size_t>(CPU_COUNT(&allowed));
#endif
  return std::thread::hardware_concurrency();
}

// Every call begins with one small reduction, which a rank that has failed can also join. Between that and
// the end of the messages that follow it, nothing throws. So no rank ever waits for one that has left.
class MpiCommunicator final : public LaunchedCommunicator {
 public:
  MpiCommunicator(int own_rank, int ranks, int ranks_here, std::size_t processors)
      : LaunchedCommunicator(static_cast<std::size_t>(own_rank), static_cast<std::size_t>(ranks),
                             static_cast<std::size_t>(ranks_here)),
        processors_(processors) {}
  // After a failure, this is the first place that all ranks reach together.
  ~MpiCommunicator() override {
    if (file_ != MPI_FILE_NULL) MPI_File_close(&file_);
    MPI_Finalize();
  }

  std::size_t processors_here() const override { return processors_; }

  std::string open_file(const std::string& path) const override {
    agree(Call::file);
    return cause_of(MPI_File_open(MPI_COMM_WORLD, path.c_str(), MPI_MODE_WRONLY, MPI_INFO_NULL, &file_));
  }

  std::string write_at(std::size_t offset, std::string_view bytes) const override {
    MPI_Status status{};
    int written = 0;
    errno = 0;
    const int error = MPI_File_write_at(file_, static_cast<MPI_Offset>(offset), bytes.data(),
                                        static_cast<int>(bytes.size()), MPI_BYTE, &status);
    if (error != MPI_SUCCESS) return cause_of(error);
    MPI_Get_count(&status, MPI_BYTE, &written);
    return written == std::ssize(bytes) ? "" : std::strerror(errno != 0 ? errno : EIO);
  }

  std::string close_file(bool to_the_disk) const override {
    agree(Call::file);
    const std::string unsaved = to_the_disk ? cause_of(MPI_File_sync(file_)) : "";
    return unsaved + cause_of(MPI_File_close(&file_));
  }

  void raise_to_maximum(std::span<double> values) const override {
    if (values.size() <= most_riders) return agree(Call::maximum, values);
    agree(Call::long_maximum);
    in_pieces(values.data(), values.size(), [](double* piece, int count) {
      MPI_Allreduce(MPI_IN_PLACE, piece, count, MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD);
    });
  }

  std::string broadcast(std::string bytes, std::size_t root) const override {
    double length = rank == root ? static_cast<double>(bytes.size()) : 0;
    agree(Call::broadcast, {&length, 1});
    bytes.resize(static_cast<std::size_t>(length));
    agree(Call::broadcast);
    in_pieces(bytes.data(), bytes.size(), [&](char* piece, int count) {
      MPI_Bcast(piece, count, MPI_BYTE, static_cast<int>(root), MPI_COMM_WORLD);
    });
    return bytes;
  }

  void transfer(const std::vector<Passage<const std::byte>>& outgoing,
                const std::vector<Passage<std::byte>>& incoming) const override {
    std::size_t most_requests = 0;
    for (const auto& passage : outgoing) most_requests += 1 + passage.bytes.size() / longest_message;
    for (const auto& passage : incoming) most_requests += 1 + passage.bytes.size() / longest_message;
    std::vector<MPI_Request> requests;
    requests.reserve(most_requests);
    agree(Call::transfer);
    const auto start = [&](const auto& passages, const auto& start_message) {
      for (const auto& passage : passages) {
        in_pieces(passage.bytes.data(), passage.bytes.size(), [&](auto* piece, int count) {
          start_message(piece, count, MPI_BYTE, static_cast<int>(passage.rank), 0, MPI_COMM_WORLD,
                        &requests.emplace_back());
        });
      }
    };
    start(incoming, MPI_Irecv);
    start(outgoing, MPI_Isend);
    MPI_Waitall(static_cast<int>(requests.size()), requests.data(), MPI_STATUSES_IGNORE);
  }

  Failure fail(const Failure& own) const override {
    if (!failure_) learn_of_failure(reduced({static_cast<double>(size - rank)}), own);
    return failure_.value_or(own);
  }

 private:
  enum class Call { maximum = 1, long_maximum, broadcast, transfer, file };
  static constexpr std::size_t most_riders = 4;
  /// The lowest rank that has failed, counted down from the size; the call, and its negative; and values
  /// that ride along.
  using Roll = std::array<double, 3 + most_riders>;

  static Roll reduced(Roll roll) {
    MPI_Request request = MPI_REQUEST_NULL;
    MPI_Iallreduce(MPI_IN_PLACE, roll.data(), static_cast<int>(roll.size()), MPI_DOUBLE, MPI_MAX,
                   MPI_COMM_WORLD, &request);
    wait_politely(request);
    MPI_Wait(&request, MPI_STATUS_IGNORE);
    return roll;
  }

  void agree(Call call, std::span<double> riders = {}) const {
    if (!failure_) {
      Roll roll{0, static_cast<double>(call), -static_cast<double>(call)};
      std::ranges::copy(riders, roll.begin() + 3);
      roll = reduced(roll);
      std::copy_n(roll.begin() + 3, riders.size(), riders.begin());
      if (roll[0] > 0) {
        learn_of_failure(roll, {});
      } else if (roll[1] != -roll[2]) {
        failure_ = {"the ranks have lost step with each other; all must run the same build of relaxcheck"};
      }
    }
    if (failure_ && failure_->is_bad_input) throw InputError(failure_->cause);
    if (failure_) throw Breakdown(failure_->cause);
  }

  void learn_of_failure(const Roll& roll, const Failure& own) const {
    // On the stack, since the failure may be that memory ran out.
    std::array<char, 16384> text{own.is_bad_input ? '2' : '3'};
    own.cause.copy(&text[1], text.size() - 2);
    MPI_Bcast(text.data(), static_cast<int>(text.size()), MPI_CHAR,
              static_cast<int>(static_cast<double>(size) - roll[0]), MPI_COMM_WORLD);
    failure_ = {&text[1], text[0] == '2'};
  }

  std::size_t processors_;
  mutable MPI_File file_ = MPI_FILE_NULL;
  mutable std::optional<Failure> failure_;
};

}  // namespace

std::unique_ptr<LaunchedCommunicator> join_launched_ranks() {
  int threading = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &threading);
  int rank = 0;
  int size = 0;
  int size_here = 0;
  MPI_Comm here = MPI_COMM_NULL;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &size);
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, rank, MPI_INFO_NULL, &here);
  MPI_Comm_size(here, &size_here);
  const std::size_t processors = processors_among(here);
  MPI_Comm_free(&here);
  return std::make_unique<MpiCommunicator>(rank, size, size_here, processors);
}

}  // namespace relaxcheck::detail
