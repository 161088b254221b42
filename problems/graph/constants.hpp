#pragma once

#include <type_traits>
#include <unordered_map>
#include <vector>

#include <ppgtr/decimal.hpp>

#include "problems/graph/arithmetic.hpp"
#include "problems/graph/node.hpp"

namespace ppgtr::graph {

/// Computes constant expressions in T, and each part that they share only once.
template <class T>
class ConstantReader {
 public:
  T operator()(const Expr& constant) {
    if (!constant.is_constant()) throw InputError("an expression with variables is not a constant");
    const Node& root = constant.node();
    if constexpr (std::is_floating_point_v<T>) {
      return static_cast<T>(root.value);
    } else {
      if (root.op == Op::kExact) return T(root.value);
      for (pending_.assign(1, &root); !pending_.empty();) advance();
      return known_.at(&root);
    }
  }

 private:
  /// Computes the newest pending node, or else asks for its operands first.
  void advance() {
    const Node& node = *pending_.back();
    const std::size_t waiting = pending_.size();
    for (int k = 0; k < arity(node.op); ++k) {
      if (!known_.contains(node.operands[k])) pending_.push_back(node.operands[k]);
    }
    if (pending_.size() > waiting) return;
    pending_.pop_back();
    if (!known_.contains(&node)) known_.emplace(&node, compute(node));
  }

  T compute(const Node& node) const {
    if (node.op == Op::kExact) return T(node.value);
    if (node.op == Op::kDecimal) return from_decimal<T>(decimal_text(node));
    if (node.op == Op::kPi) return elementary(Op::kAcos, T(-1), T(0));
    const auto operand = [&](int k) -> const T& {
      return known_.at(node.operands[k < arity(node.op) ? k : 0]);
    };
    return apply<OneLane<T>>(node.op, operand(0), operand(1), operand(2));
  }

  std::unordered_map<const Node*, T> known_;
  std::vector<const Node*> pending_;
};

}  // namespace ppgtr::graph
