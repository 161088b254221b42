#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <string>

#include "problems/graph/expr.hpp"
#include "problems/graph/op.hpp"

namespace ppgtr::graph {

/// What an `Expr` points to. A node holds one reference to each operand.
struct Node {
  mutable std::atomic<std::uint32_t> references{1};
  Op op = Op::kExact;
  bool constant = true;
  union {
    double value = 0;   ///< of a constant, in double
    std::size_t index;  ///< of a variable
    Node* next_unused;  ///< while it waits to be freed
  };
  std::array<const Node*, 3> operands{};
};

struct DecimalNode : Node {
  std::string text;
};

inline const std::string& decimal_text(const Node& node) {
  return static_cast<const DecimalNode&>(node).text;
}

/// A new handle to the node.
Expr share(const Node& node);

/// True only if two constants are equal in every precision. It may miss deeply nested twins.
bool same_constant(const Node& a, const Node& b);

}  // namespace ppgtr::graph
