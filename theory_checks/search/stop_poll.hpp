#pragma once

#include <functional>
#include <stdexcept>
#include <utility>

namespace ppgtr::theory {

/// A search was asked to stop, and has no result.
class SearchStopped : public std::runtime_error {
 public:
  SearchStopped() : std::runtime_error("the search was stopped") {}
};

/// Asks now and then whether to stop, since the question may cost more than an evaluation does.
class StopPoll {
 public:
  explicit StopPoll(std::function<bool()> should_stop) : should_stop_(std::move(should_stop)) {}

  /// To be called for each evaluation. Throws `SearchStopped`.
  void operator()() const {
    constexpr long kInterval = 32;
    if (should_stop_ && calls_++ % kInterval == 0 && should_stop_()) throw SearchStopped();
  }

 private:
  std::function<bool()> should_stop_;
  mutable long calls_ = 0;
};

}  // namespace ppgtr::theory
