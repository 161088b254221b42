// The handle and its leaves. The operations are in operations.cpp.

#include "problems/graph/expr.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>
#include <memory>
#include <numbers>

#include <ppgtr/decimal.hpp>

#include "problems/graph/node.hpp"

namespace ppgtr::graph {
namespace {

constinit const Node kZeroNode{};

/// Frees without recursion, so that a chain of any length is safe.
void release(const Node* first) noexcept {
  Node* unused = nullptr;
  const auto drop = [&](const Node* node) {
    if (node == nullptr || node->references.fetch_sub(1, std::memory_order_acq_rel) != 1) return;
    Node* last = const_cast<Node*>(node);
    last->next_unused = std::exchange(unused, last);
  };
  drop(first);
  while (unused != nullptr) {
    Node* node = std::exchange(unused, unused->next_unused);
    for (const Node* operand : node->operands) drop(operand);
    if (node->op == Op::kDecimal) {
      delete static_cast<DecimalNode*>(node);
    } else {
      delete node;
    }
  }
}

Node* constant_node(Op op, double value) {
  Node* node = new Node;
  node->op = op;
  node->value = value;
  return node;
}

Node* decimal_node(std::string_view text, double value) {
  auto node = std::make_unique<DecimalNode>();
  node->op = Op::kDecimal;
  node->value = value;
  node->text = text;
  return node.release();
}

/// A decimal number as significand * 10^exponent, with no zero at either end of the significand.
struct Scientific {
  std::string significand;
  long exponent = 0;
};

Scientific scientific(std::string_view text) {
  Scientific number;
  const std::size_t mark = std::min(text.find_first_of("eE"), text.size());
  bool fraction = false;
  for (const char letter : text.substr(0, mark)) {
    fraction = fraction || letter == '.';
    if (letter < '0' || letter > '9') continue;
    if (letter != '0' || !number.significand.empty()) number.significand += letter;
    number.exponent -= fraction ? 1 : 0;
  }
  for (; number.significand.ends_with('0'); ++number.exponent) number.significand.pop_back();
  constexpr long kBeyondEveryRange = 1'000'000'000;
  long written = 0;
  for (const char letter : text.substr(mark)) {
    if (letter < '0' || letter > '9') continue;
    written = std::min(10 * written + (letter - '0'), kBeyondEveryRange);
  }
  number.exponent += text.find('-', mark) == std::string_view::npos ? written : -written;
  return number;
}

/// Recognises the short numbers that a double holds exactly, such as 3, 2.0 and 0.125.
bool is_exact_in_double(const Scientific& number) {
  constexpr long kSafeDigits = std::numeric_limits<double>::digits10;
  if (std::ssize(number.significand) + std::max(number.exponent, 0L) > kSafeDigits) return false;
  long long rest = std::stoll(number.significand);
  for (long i = number.exponent; i < 0; ++i, rest /= 5) {
    if (rest % 5 != 0) return false;
  }
  return true;
}

bool same_constant_within(const Node& a, const Node& b, int depth) {
  if (&a == &b) return true;
  if (a.op != b.op || a.value != b.value || depth == 0) return false;
  if (a.op == Op::kDecimal) return decimal_text(a) == decimal_text(b);
  for (int k = 0; k < arity(a.op); ++k) {
    if (!same_constant_within(*a.operands[k], *b.operands[k], depth - 1)) return false;
  }
  return true;
}

}  // namespace

Expr::Expr(const Expr& other) noexcept : node_(other.node_) {
  if (node_ != nullptr) node_->references.fetch_add(1, std::memory_order_relaxed);
}

Expr& Expr::operator=(const Expr& other) noexcept {
  Expr copy(other);
  std::swap(node_, copy.node_);
  return *this;
}

Expr& Expr::operator=(Expr&& other) noexcept {
  std::swap(node_, other.node_);
  return *this;
}

Expr::~Expr() {
  release(node_);
}

Expr Expr::adopt(const Node* node) noexcept {
  Expr handle;
  handle.node_ = node;
  return handle;
}

const Node& Expr::node() const noexcept {
  return node_ != nullptr ? *node_ : kZeroNode;
}

const Node* Expr::integer_node(long long value) {
  constexpr long long kLargestExact = 1LL << std::numeric_limits<double>::digits;
  const auto rounded = static_cast<double>(value);
  if (-kLargestExact <= value && value <= kLargestExact) return constant_node(Op::kExact, rounded);
  return decimal_node(std::to_string(value), rounded);
}

Expr Expr::decimal(std::string_view text) {
  if (!is_decimal(text)) return exactly(from_decimal<double>(text, "constant"));
  if (text.front() == '+') text.remove_prefix(1);
  const Scientific number = scientific(text);
  if (number.significand.empty()) return exactly(0);
  double value = 0;
  if (std::from_chars(text.data(), text.data() + text.size(), value).ec != std::errc()) {
    // Out of the range of double, but perhaps not of the wider types.
    const bool huge = std::ssize(number.significand) + number.exponent > 0;
    value = std::copysign(huge ? HUGE_VAL : 0.0, text.front() == '-' ? -1.0 : 1.0);
  }
  return is_exact_in_double(number) ? exactly(value) : adopt(decimal_node(text, value));
}

Expr Expr::exactly(double value) {
  return adopt(constant_node(Op::kExact, value));
}
Expr Expr::pi() {
  return adopt(constant_node(Op::kPi, std::numbers::pi));
}
Expr Expr::infinity() {
  return exactly(HUGE_VAL);
}

Expr Expr::variable(std::size_t index) {
  Node* node = new Node;
  node->op = Op::kVariable;
  node->constant = false;
  node->index = index;
  return adopt(node);
}

bool Expr::is_constant() const noexcept {
  return node().constant;
}

double Expr::to_double() const noexcept {
  return is_constant() ? node().value : std::numeric_limits<double>::quiet_NaN();
}

Expr operator""_c(const char* text) {
  std::string digits = text;
  std::erase(digits, '\'');
  return Expr::decimal(digits);
}

Expr share(const Node& node) {
  if (&node == &kZeroNode) return {};
  node.references.fetch_add(1, std::memory_order_relaxed);
  return Expr::adopt(&node);
}

bool same_constant(const Node& a, const Node& b) {
  return same_constant_within(a, b, 8);
}

}  // namespace ppgtr::graph
