// Warnings and progress, on stderr.
#pragma once

#include <chrono>
#include <condition_variable>
#include <string>
#include <thread>

namespace relaxcheck::detail {

/// Prints each distinct warning once.
void warn(const std::string& text);
void inform(const std::string& text);
/// From now on this process prints no message and no progress.
void keep_quiet();

/// A line that is redrawn on a terminal. Elsewhere it prints a line now and then, once a run has proved long.
class Progress {
 public:
  explicit Progress(std::string label);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  void show(double fraction_done);

 private:
  std::string label_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  double next_;
};

/// On a terminal, shows the time that has passed whenever no Progress has had anything to show for a while.
class Ticker {
 public:
  explicit Ticker(const std::string& label);
  Ticker(const Ticker&) = delete;
  Ticker& operator=(const Ticker&) = delete;
  ~Ticker();

 private:
  std::condition_variable ended_;
  bool ends_ = false;
  std::thread thread_;
};

/// From now on, SIGINT and SIGTERM set `interrupted`, and no longer end the program.
void catch_interruption();

}  // namespace relaxcheck::detail
