#include "cli/output/console.hpp"

#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <mutex>
#include <set>

#include "reports/writers/text.hpp"
#include "verification/interruption.hpp"

namespace relaxcheck::detail {
namespace {

bool quiet = false;
std::mutex line_guard;  // of stderr, and of the next
std::chrono::steady_clock::time_point last_progress;

// One that knows escape codes.
bool on_terminal() {
  static const bool terminal = [] {
    const char* kind = std::getenv("TERM");
    return isatty(STDERR_FILENO) != 0 && kind != nullptr && *kind != '\0' && std::string_view(kind) != "dumb";
  }();
  return terminal;
}

void clear_line() {
  if (on_terminal() && !quiet) std::fputs("\r\033[K", stderr);
}

}  // namespace

void keep_quiet() { quiet = true; }

void inform(const std::string& text) {
  if (quiet) return;
  const std::lock_guard lock(line_guard);
  clear_line();
  std::fprintf(stderr, "%s\n", printable(text).c_str());
}

void warn(const std::string& text) {
  static std::set<std::string> given;
  if (given.insert(text).second) inform("warning: " + text);
}

Progress::Progress(std::string label) : label_(std::move(label)), next_(on_terminal() ? 0.3 : 3) {}

Progress::~Progress() { clear_line(); }

void Progress::show(double fraction_done) {
  const double elapsed = std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  if (quiet || elapsed < next_ || fraction_done <= 0) return;
  next_ = elapsed + (on_terminal() ? 0.1 : 30);
  const std::lock_guard lock(line_guard);
  last_progress = std::chrono::steady_clock::now();
  clear_line();
  std::fprintf(stderr, "%s: %.0f%% done, about %.0f s left%s", label_.c_str(), 100 * fraction_done,
               elapsed * (1 - fraction_done) / fraction_done, on_terminal() ? "" : "\n");
}

Ticker::Ticker(const std::string& label) {
  if (quiet || !on_terminal()) return;
  thread_ = std::thread([this, label, start = std::chrono::steady_clock::now()] {
    std::unique_lock lock(line_guard);
    while (!ended_.wait_for(lock, std::chrono::seconds(1), [&] { return ends_; })) {
      const auto now = std::chrono::steady_clock::now();
      if (now - last_progress < std::chrono::seconds(2)) continue;
      clear_line();
      std::fprintf(stderr, "%s: working, %.0f s so far", label.c_str(),
                   std::chrono::duration<double>(now - start).count());
    }
    clear_line();
  });
}

Ticker::~Ticker() {
  if (!thread_.joinable()) return;
  std::unique_lock lock(line_guard);
  ends_ = true;
  lock.unlock();
  ended_.notify_all();
  thread_.join();
}

void catch_interruption() {
  for (const int signal : {SIGINT, SIGTERM}) std::signal(signal, [](int) { interrupted = true; });
}

}  // namespace relaxcheck::detail
