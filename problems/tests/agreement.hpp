#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <string>
#include <utility>

#include <ppgtr/decimal.hpp>
#include <ppgtr/scalar.hpp>

namespace ppgtr {

/// Compares quantities with their expected values, each to a tolerance relative to its largest
/// finite entry, and gathers the first difference in each. Infinities must be equal; NaN never is.
template <class T>
class Agreement {
 public:
  Agreement(std::string subject, T tolerance)
      : subject_(std::move(subject)), tolerance_(std::move(tolerance)) {}

  void compare(const std::string& what, const T& actual, const T& expected) {
    compare_entries(what, &actual, &expected, 1);
  }

  /// For vectors and matrices, whose entries are counted from 1, down the columns.
  template <int kColumns>
  void compare(const std::string& what, const Eigen::Matrix<T, Eigen::Dynamic, kColumns>& actual,
               const Eigen::Matrix<T, Eigen::Dynamic, kColumns>& expected) {
    if (actual.rows() == expected.rows() && actual.cols() == expected.cols()) {
      compare_entries(what, actual.data(), expected.data(), expected.size());
    } else {
      differences_ += "\n  " + what + " has the wrong size";
    }
  }

  testing::AssertionResult result() const {
    if (differences_.empty()) return testing::AssertionSuccess();
    return testing::AssertionFailure() << subject_ << " differs:" << differences_;
  }

 private:
  void compare_entries(const std::string& what, const T* actual, const T* expected, Index count) {
    T largest = 0;
    for (Index i = 0; i < count; ++i) {
      if (isfinite(expected[i])) largest = std::max<T>(largest, abs(expected[i]));
    }
    for (Index i = 0; i < count; ++i) {
      if (actual[i] == expected[i] || abs(actual[i] - expected[i]) <= tolerance_ * largest)
        continue;
      differences_ += "\n  " + what + ", entry " + std::to_string(i + 1) + ": " +
                      to_decimal(actual[i]) + ", expected " + to_decimal(expected[i]);
      return;
    }
  }

  std::string subject_;
  T tolerance_;
  std::string differences_;
};

}  // namespace ppgtr
