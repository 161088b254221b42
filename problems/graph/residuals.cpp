#include "problems/graph/residuals.hpp"

#include <cmath>
#include <utility>

#include "problems/graph/node.hpp"

namespace ppgtr::graph {

std::unique_ptr<const SumOfSquares> SumOfSquares::of(const std::vector<Expr>& terms,
                                                     std::size_t dimension) {
  // The Gauss-Newton matrix is dense, and the Jacobian's formula takes far more room than f's.
  constexpr std::size_t kMostVariables = 200;
  constexpr std::size_t kMostEntries = 500'000;
  if (dimension > kMostVariables || terms.size() * dimension > kMostEntries) return nullptr;
  auto sum = std::make_unique<SumOfSquares>();
  sum->dimension_ = dimension;
  // Shared parts can make a short formula stand for a sum of any length.
  std::size_t visits_left = 4 * kMostEntries;
  for (const Expr& term : terms) {
    if (!sum->add(term, visits_left) || sum->weights_.size() * dimension > kMostEntries) {
      return nullptr;
    }
  }
  if (sum->weights_.empty()) return nullptr;
  return sum;
}

bool SumOfSquares::add(const Expr& term, std::size_t& visits_left) {
  std::vector<std::pair<const Node*, Expr>> pending{{&term.node(), 1}};  // a part, and its factor
  for (; !pending.empty() && visits_left > 0; --visits_left) {
    const auto [node, factor] = std::move(pending.back());
    pending.pop_back();
    if (node->constant) continue;
    const Node* a = node->operands[0];
    const Node* b = node->operands[1];
    if (node->op == Op::kSquare && factor.to_double() >= 0 && std::isfinite(factor.to_double())) {
      residuals_.push_back(share(*a));
      weights_.push_back(factor);
    } else if (node->op == Op::kAdd || node->op == Op::kSubtract) {
      pending.emplace_back(b, node->op == Op::kAdd ? factor : -factor);
      pending.emplace_back(a, factor);
    } else if (node->op == Op::kNegate) {
      pending.emplace_back(a, -factor);
    } else if (node->op == Op::kMultiply && (a->constant || b->constant)) {
      pending.emplace_back(a->constant ? b : a, factor * share(a->constant ? *a : *b));
    } else if (node->op == Op::kDivide && b->constant) {
      pending.emplace_back(a, factor / share(*b));
    } else {
      return false;
    }
  }
  return pending.empty();
}

const Problem& SumOfSquares::jacobian() const {
  std::call_once(built_, [this] {
    ProblemBuilder builder("residuals");
    builder.add_variables(dimension_);
    for (const Expr& residual : residuals_) builder.add(builder.add_variable() * residual);
    jacobian_ = builder.build();
    residuals_ = {};
  });
  return *jacobian_;
}

}  // namespace ppgtr::graph
