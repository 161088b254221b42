#pragma once

#include <cstddef>
#include <functional>
#include <initializer_list>
#include <vector>

#include "problems/graph/expr.hpp"

namespace ppgtr::builtin {

/// An expression for each whole number, such as the i-th term of a sum.
using Indexed = std::function<Expr(int)>;

/// Expressions a[1], ..., a[n], counted from 1 as in the sources.
class Sequence {
 public:
  Sequence(std::initializer_list<Expr> entries) : entries_(entries) {}
  Sequence(int count, const Indexed& entry) {
    entries_.reserve(static_cast<std::size_t>(count));
    for (int i = 1; i <= count; ++i) entries_.push_back(entry(i));
  }

  int size() const { return static_cast<int>(entries_.size()); }
  const Expr& operator[](int i) const { return entries_.at(static_cast<std::size_t>(i - 1)); }

  /// a[first] + ... + a[last].
  Expr total(int first, int last) const {
    return sum(first, last, [this](int i) { return (*this)[i]; });
  }
  Expr total() const { return total(1, size()); }

 private:
  std::vector<Expr> entries_;
};

}  // namespace ppgtr::builtin
