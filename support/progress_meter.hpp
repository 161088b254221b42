#pragma once

#include <chrono>
#include <cstddef>
#include <iosfwd>
#include <mutex>
#include <string>

namespace ppgtr {

/// Where progress is shown.
struct ProgressStream {
  std::ostream* stream = nullptr;  ///< null for nowhere
  bool terminal = false;
};

/// Standard error, with a bar if it is a terminal.
ProgressStream standard_progress();

/// Counts finished work: as a bar on a terminal, and elsewhere as a line for each tenth of the work
/// that took a second or more. Any thread may call it.
class ProgressMeter {
 public:
  ProgressMeter(ProgressStream output, std::size_t done, std::size_t total,
                std::string unit = "runs");
  ProgressMeter(const ProgressMeter&) = delete;
  ProgressMeter& operator=(const ProgressMeter&) = delete;
  ~ProgressMeter();

  void advance();
  /// Prints a line, above the bar if there is one.
  void say(const std::string& line);

 private:
  using Clock = std::chrono::steady_clock;

  void show();
  void erase_bar() const;

  ProgressStream output_;
  std::string unit_;
  std::size_t done_;
  std::size_t total_;
  std::size_t done_when_shown_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point shown_ = start_;
  std::mutex mutex_;
};

}  // namespace ppgtr
