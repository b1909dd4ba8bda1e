#include "verification/outside/child_process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __APPLE__
#include <crt_externs.h>
#endif

#include <array>
#include <csignal>
#include <cstring>
#include <mutex>
#include <relaxcheck/scalars.hpp>
#include <utility>
#include <vector>

#include "solver/detail/machine/unbound_thread.hpp"
#include "verification/interruption.hpp"

namespace relaxcheck::detail {
namespace {

using Pipe = std::array<int, 2>;  // the end to read, and the end to write

Pipe open_pipe() {
  Pipe ends{};
  if (pipe(ends.data()) != 0) throw Breakdown(std::string("cannot open a pipe: ") + std::strerror(errno));
  for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
  return ends;
}

char** environment() {
#ifdef __APPLE__
  return *_NSGetEnviron();
#else
  return environ;
#endif
}

void close_end(int& descriptor) {
  if (descriptor >= 0) close(descriptor);
  descriptor = -1;
}

// `streams` become its descriptors 0, 1, ...; a group of 0 is a new one.
pid_t spawn_shell(std::string script, const std::vector<int>& streams, pid_t group) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (std::size_t i = 0; i < streams.size(); ++i)
    posix_spawn_file_actions_adddup2(&actions, streams[i], static_cast<int>(i));
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t restored;
  sigemptyset(&restored);
  sigaddset(&restored, SIGPIPE);
  posix_spawnattr_setsigdefault(&attributes, &restored);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);
  posix_spawnattr_setpgroup(&attributes, group);
  std::string shell = "/bin/sh";
  std::string flag = "-c";
  const std::array<char*, 4> arguments{shell.data(), flag.data(), script.data(), nullptr};
  pid_t child = -1;
  const int error =
      posix_spawn(&child, shell.c_str(), &actions, &attributes, arguments.data(), environment());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) throw Breakdown(std::string("cannot start /bin/sh: ") + std::strerror(error));
  return child;
}

std::chrono::steady_clock::time_point seconds_from_now(double seconds) {
  return std::chrono::steady_clock::now() + std::chrono::microseconds(static_cast<long>(seconds * 1e6));
}

bool append_from(int descriptor, std::string& text) {
  std::array<char, 16384> block;
  const ssize_t count = read(descriptor, block.data(), block.size());
  if (count > 0) text.append(block.data(), static_cast<std::size_t>(count));
  return count > 0;
}

}  // namespace

ChildProcess::ChildProcess(const std::string& command) {
  std::signal(SIGPIPE, SIG_IGN);  // a command that has died must be an error, and not the end of this process
  // One at a time, so that no child inherits another's pipe before it is marked to close.
  static std::mutex starting;
  const std::scoped_lock lock(starting);
  const UnboundThread unbound;
  // The watchdog leads the group, and kills it when its pipe closes: however this process ends.
  Pipe lifeline = open_pipe();
  lifeline_ = lifeline[1];
  watchdog_ = spawn_shell("read line; kill -KILL 0", {lifeline[0]}, 0);
  Pipe in = open_pipe();
  Pipe out = open_pipe();
  Pipe err = open_pipe();
  command_ = spawn_shell(command, {in[0], out[1], err[1]}, watchdog_);
  for (int* theirs : {lifeline.data(), in.data(), &out[1], &err[1]}) close_end(*theirs);
  input_ = in[1];
  output_pipe_ = out[0];
  error_pipe_ = err[0];
  for (const int ours : {input_, error_pipe_}) fcntl(ours, F_SETFL, O_NONBLOCK);
}

ChildProcess::~ChildProcess() { stop(); }

void ChildProcess::send(const std::string& text, double timeout_seconds) {
  unsent_.erase(0, std::exchange(sent_, 0)).append(text);
  deadline_ = seconds_from_now(timeout_seconds);
}

bool ChildProcess::read_errors() {
  constexpr std::size_t kept = 2000;
  const bool more = append_from(error_pipe_, errors_);
  if (errors_.size() > kept) errors_.erase(0, errors_.size() - kept);
  return more;
}

ChildProcess::Event ChildProcess::wait() {
  constexpr long longest_sleep = 100;  // milliseconds, since a signal may have gone to another thread
  while (true) {
    stop_if_interrupted();
    if (sent_ < unsent_.size()) {
      const ssize_t written = write(input_, unsent_.data() + sent_, unsent_.size() - sent_);
      if (written >= 0 || errno != EAGAIN)
        sent_ = written < 0 ? unsent_.size() : sent_ + static_cast<std::size_t>(written);
    }
    const auto left =
        std::chrono::ceil<std::chrono::milliseconds>(deadline_ - std::chrono::steady_clock::now()).count();
    if (left <= 0) return Event::timeout;
    std::array<pollfd, 3> watched{{{output_pipe_, POLLIN, 0},
                                   {error_pipe_, POLLIN, 0},
                                   {sent_ < unsent_.size() ? input_ : -1, POLLOUT, 0}}};
    if (poll(watched.data(), watched.size(), static_cast<int>(std::min<long>(left, longest_sleep))) <= 0)
      continue;
    if (watched[1].revents != 0 && !read_errors()) close_end(error_pipe_);
    if (watched[0].revents != 0) return append_from(output_pipe_, output_) ? Event::output : Event::closed;
  }
}

std::optional<std::string> ChildProcess::stop(double grace_seconds) {
  if (command_ < 0) return std::nullopt;
  close_end(input_);
  deadline_ = seconds_from_now(grace_seconds);
  int status = 0;
  bool ended = false;
  while (!ended && !interrupted && std::chrono::steady_clock::now() < deadline_) {
    // Its last words are read, so that a full pipe cannot hold it up.
    std::array<pollfd, 2> watched{{{output_pipe_, POLLIN, 0}, {error_pipe_, POLLIN, 0}}};
    poll(watched.data(), watched.size(), 2);
    if (std::string unread; watched[0].revents != 0 && !append_from(output_pipe_, unread))
      close_end(output_pipe_);
    if (watched[1].revents != 0 && !read_errors()) close_end(error_pipe_);
    ended = waitpid(command_, &status, WNOHANG) == command_;
  }
  kill(-watchdog_, SIGKILL);
  if (!ended) kill(command_, SIGKILL);
  if (!ended) waitpid(command_, nullptr, 0);
  waitpid(watchdog_, nullptr, 0);
  command_ = -1;
  for (int reads = 0; reads < 64 && error_pipe_ >= 0 && read_errors(); ++reads) {
  }
  for (int* ours : {&output_pipe_, &error_pipe_, &lifeline_}) close_end(*ours);
  if (!ended) return std::nullopt;
  if (WIFSIGNALED(status)) return std::string("killed by the signal: ") + strsignal(WTERMSIG(status));
  return WEXITSTATUS(status) != 0 ? "exit status " + std::to_string(WEXITSTATUS(status)) : "";
}

}  // namespace relaxcheck::detail
