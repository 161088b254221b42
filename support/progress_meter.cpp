#include "support/progress_meter.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <iostream>
#include <utility>

namespace ppgtr {

ProgressStream standard_progress() {
  return {&std::cerr, isatty(STDERR_FILENO) != 0};
}

ProgressMeter::ProgressMeter(ProgressStream output, std::size_t done, std::size_t total,
                             std::string unit)
    : output_(output), unit_(std::move(unit)), done_(done), total_(total), done_when_shown_(done) {
  if (output_.terminal) show();
}

ProgressMeter::~ProgressMeter() {
  erase_bar();
}

void ProgressMeter::advance() {
  using std::chrono_literals::operator""ms;
  const std::lock_guard guard(mutex_);
  ++done_;
  const auto waited = Clock::now() - shown_;
  const bool new_tenth = 10 * done_ / total_ > 10 * done_when_shown_ / total_;
  if (output_.terminal ? waited > 50ms : new_tenth && waited > 1000ms) show();
}

void ProgressMeter::say(const std::string& line) {
  const std::lock_guard guard(mutex_);
  if (output_.stream == nullptr) return;
  erase_bar();
  *output_.stream << line + "\n" << std::flush;
  if (output_.terminal) show();
}

void ProgressMeter::show() {
  if (output_.stream == nullptr || total_ == 0) return;
  shown_ = Clock::now();
  done_when_shown_ = done_;
  const auto seconds = std::chrono::duration_cast<std::chrono::seconds>(shown_ - start_).count();
  const std::string count =
      fmt::format("{} of {} {}, {}:{:02}", done_, total_, unit_, seconds / 60, seconds % 60);
  constexpr std::size_t kWidth = 36;
  const std::string bar(kWidth * done_ / total_, '#');
  *output_.stream << (output_.terminal ? fmt::format("\r[{:.<{}}] {}", bar, kWidth, count)
                                       : "  " + count + "\n")
                  << std::flush;
}

void ProgressMeter::erase_bar() const {
  if (output_.stream != nullptr && output_.terminal) *output_.stream << "\r\033[K" << std::flush;
}

}  // namespace ppgtr
