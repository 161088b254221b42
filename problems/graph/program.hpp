#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <unordered_map>
#include <vector>

#include "problems/graph/expr.hpp"
#include "problems/graph/op.hpp"

namespace ppgtr::graph {

/// One number, or one for each row of a batch.
struct Value {
  Op op;
  bool constant = true;          ///< independent of x, so computed once
  std::array<Id, 3> operands{};  ///< earlier values, or a leaf's index in its table
  Id batch = kNone;
  Id level = 0;  ///< it can be computed once the unknowns of this level are known
};

/// Rows that are evaluated side by side.
struct Batch {
  Id rows;
  Id level;
};

/// Straight-line code for the terms of f and their derivatives. Asking twice for the same value
/// gives the same one, and what is the same in all rows of a batch stays a single number.
class Program {
 public:
  Id add_batch(const Batch& batch);

  Id number(double exact);
  Id constant(const Node& node);
  Id unknown(Id index, Id level);
  Id constant_column(Id batch, const std::vector<const Node*>& column);
  Id unknown_column(Id batch, const std::vector<Id>& column, Id level);

  /// Simplifies only in ways that cost no accuracy.
  Id apply(Op op, Id a, Id b = 0, Id c = 0);
  Id reduce(Op op, Id batch, Id value);

  const Value& operator[](Id id) const { return values_[id]; }
  Id size() const { return static_cast<Id>(values_.size()); }
  /// The value, if it is one exact number.
  std::optional<double> as_number(Id id) const;
  /// The unknown that a `kVariable` or `kGather` is in a row.
  Id unknown_in_row(Id leaf, Id row) const;

  const std::vector<Batch>& batches() const { return batches_; }
  const Expr& constant_of(Id leaf) const { return constants_[values_[leaf].operands[0]]; }
  const std::vector<const Node*>& constants_of(Id leaf) const {
    return constant_columns_[values_[leaf].operands[0]];
  }
  const std::vector<Id>& unknowns_of(Id leaf) const {
    return unknown_columns_[values_[leaf].operands[0]];
  }

 private:
  using Key = std::array<Id, 5>;
  struct KeyHash {
    std::size_t operator()(const Key& key) const;
  };

  Id intern(const Value& value);
  std::optional<Id> simplify_sum(Op op, Id a, Id b);
  std::optional<Id> simplify_product(Op op, Id a, Id b);
  std::optional<Id> simplify(Op op, Id a, Id b);
  std::optional<Id> negated(Id id) const;
  bool is_positive_constant(Id id) const;

  std::vector<Value> values_;
  std::vector<Batch> batches_;
  std::vector<Expr> constants_;
  std::vector<std::vector<const Node*>> constant_columns_;
  std::vector<std::vector<Id>> unknown_columns_;
  std::vector<Id> columns_of_batch_;  ///< the leaves of the newest batch
  std::unordered_map<Key, Id, KeyHash> known_;
  std::unordered_multimap<std::uint64_t, Id> constants_by_bits_;
};

}  // namespace ppgtr::graph
