#pragma once

#include <algorithm>
#include <chrono>
#include <functional>
#include <optional>
#include <utility>

#include <ppgtr/status.hpp>

namespace ppgtr {

/// Tells an inner loop that the time is up, or that the caller wants the run to stop.
class InnerWatch {
 public:
  /// A `time_limit` of 0 seconds is none, and `should_stop` may be empty.
  InnerWatch(double time_limit, std::function<bool()> should_stop)
      : time_limit_(time_limit), should_stop_(std::move(should_stop)) {}

  /// Cheap enough for every inner step: it looks at the clock about once a millisecond. Once true,
  /// it stays true.
  bool poll() { return --countdown_ <= 0 && look(); }

  /// `kTimeLimit` or `kStopped`, once `poll` has returned true.
  const std::optional<Status>& cause() const { return cause_; }

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr long kLongestStride = 1024;

  bool look() {
    if (cause_) return true;
    const Clock::time_point now = Clock::now();
    if (time_limit_ > 0 && std::chrono::duration<double>(now - began_).count() >= time_limit_) {
      cause_ = Status::kTimeLimit;
    } else if (should_stop_ && should_stop_()) {
      cause_ = Status::kStopped;
    }
    const bool soon = now - std::exchange(looked_, now) < std::chrono::milliseconds(1);
    stride_ = soon ? std::min(2 * stride_, kLongestStride) : std::max(stride_ / 8, 1L);
    countdown_ = cause_ ? 0 : stride_;
    return cause_.has_value();
  }

  double time_limit_;
  std::function<bool()> should_stop_;
  Clock::time_point began_ = Clock::now(), looked_ = began_;
  long stride_ = 1, countdown_ = 1;
  std::optional<Status> cause_;
};

}  // namespace ppgtr
