#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <unordered_map>
#include <vector>

#include "problems/formula/binding.hpp"

namespace ppgtr::formula {

/// Turns a bound formula into a graph, with its sums written out. A sum that does not depend on the
/// loop around it is built once.
class Expansion {
 public:
  /// Says where the value of a named variable or of a column is kept. It is asked once for each,
  /// and the place must outlive the expansion.
  using Locate = std::function<const Expr*(const std::string& word, const Meaning& meaning)>;

  /// `rows` is how often `next_row` will be called, so that too much work is refused at once.
  Expansion(const BoundFormula& formula, Locate locate, std::size_t rows,
            std::size_t max_operations);

  /// The formula, with the values that are in their places now. Throws `SyntaxError`.
  Expr next_row();

  /// The highest subscript of x so far.
  std::size_t highest_subscript() const { return highest_subscript_; }

 private:
  /// A subscript counts, and a bad one is refused, only if no constant condition rules it out.
  struct Part {
    Expr expr = {};
    std::size_t highest = 0;
    std::shared_ptr<const SyntaxError> fault = {};

    void absorb(const Part& other);
  };

  struct Loop {
    const std::string* index = nullptr;
    Expr value = {};
    std::uint64_t pass = 0;  ///< changes whenever the value does
    double passes = 1;       ///< an estimate of all that it will make
  };

  /// What is remembered of one meaning.
  struct Memory {
    std::uint64_t pass = 0;
    Part part = {};
    std::unordered_map<long, const Expr*> places = {};
  };

  Part evaluate(const BoundFormula& bound);
  Part value_of(const Meaning& meaning);
  Part element(const Meaning& meaning);
  Part series(const Meaning& meaning, double repeats);
  long whole_number(const BoundFormula& bound, const Meaning& user);
  SyntaxError error(const Meaning& meaning, const std::string& message) const;

  const BoundFormula& formula_;
  Locate locate_;
  std::size_t max_operations_;
  std::size_t operations_ = 0;
  std::size_t highest_subscript_ = 0;
  std::uint64_t passes_ = 1;
  std::array<Loop, kLevelCount> loops_{};
  std::vector<Expr> x_;
  std::vector<Part> stack_;
  std::vector<Expr> arguments_;
  std::unordered_map<const Meaning*, Memory> memories_;
};

}  // namespace ppgtr::formula
