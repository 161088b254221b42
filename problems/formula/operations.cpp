#include "problems/formula/operations.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "support/text/strings.hpp"

namespace ppgtr::formula {
namespace {

using Arguments = std::span<const Expr>;
using enum Result;

constexpr std::size_t kAny = std::numeric_limits<std::size_t>::max();

template <Expr (*Function)(const Expr&)>
constexpr Operation unary(std::string_view name, Result result = kReal) {
  return {name, 1, 1, result, [](Arguments a) { return Function(a[0]); }};
}

/// With more than two arguments, the function is applied from the left.
template <Expr (*Function)(const Expr&, const Expr&)>
constexpr Operation binary(std::string_view name, Result result = kReal, std::size_t most = 2) {
  return {name, 2, most, result, [](Arguments a) {
            Expr value = a[0];
            for (const Expr& next : a.subspan(1)) value = Function(value, next);
            return value;
          }};
}

Expr unchanged(const Expr& a) {
  return a;
}

Expr nearest_integer(const Expr& a) {
  return trunc(a + sign(a) / 2);
}

Expr positive_difference(const Expr& a, const Expr& b) {
  return max(a - b, 0);
}

/// 1 / (1 + exp(-a)), in a form whose derivatives cannot overflow.
Expr sigmoid(const Expr& a) {
  return exp(-softplus(-a));
}

/// |a|, with the derivatives of its right branch at 0. A smooth function that is written with it,
/// such as |a| log(1 + |a|), then has its true Hessian there.
Expr magnitude(const Expr& a) {
  return select(a >= 0, a, -a);
}

/// Of two arguments it is Fortran's: the size of the first with the sign of the second.
Expr sign_of(Arguments a) {
  return a.size() == 1 ? sign(a[0]) : select(a[1] >= 0, magnitude(a[0]), -magnitude(a[0]));
}

constexpr Operation kOperations[] = {
    binary<graph::operator+ >("+", kAsArguments),
    {"-", 1, 2, kAsArguments, [](Arguments a) { return a.size() == 1 ? -a[0] : a[0] - a[1]; }},
    binary<graph::operator*>("*", kAsArguments),
    binary<graph::operator/ >("/", kTruncated),
    binary<graph::pow>("^", kTruncated),
    binary<(graph::operator<)>("<"),
    binary<(graph::operator<=)>("<="),
    binary<(graph::operator>)>(">"),
    binary<(graph::operator>=)>(">="),
    binary<graph::equal>("=="),
    binary<graph::not_equal>("!="),
    binary<graph::logical_and>("&&"),
    binary<graph::logical_or>("||"),
    unary<graph::logical_not>("!"),
    {"if", 3, 3, kReal, [](Arguments a) { return select(a[0], a[1], a[2]); }},
    binary<graph::pow>("pow"),
    unary<graph::sqrt>("sqrt"),
    unary<graph::exp>("exp"),
    unary<graph::log>("log"),
    unary<graph::log10>("log10"),
    unary<graph::log1p>("log1p"),
    unary<graph::softplus>("softplus"),
    unary<sigmoid>("sigmoid"),
    unary<graph::sin>("sin"),
    unary<graph::cos>("cos"),
    unary<graph::tan>("tan"),
    unary<graph::asin>("asin"),
    unary<graph::acos>("acos"),
    unary<graph::atan>("atan"),
    binary<graph::atan2>("atan2"),
    unary<graph::sinh>("sinh"),
    unary<graph::cosh>("cosh"),
    unary<graph::tanh>("tanh"),
    unary<magnitude>("abs", kAsArguments),
    binary<graph::min>("min", kAsArguments, kAny),
    binary<graph::max>("max", kAsArguments, kAny),
    binary<graph::mod>("mod", kAsArguments),
    binary<positive_difference>("dim", kAsArguments),
    {"sign", 1, 2, kAsArguments, sign_of},
    unary<graph::trunc>("int", kInteger),
    unary<graph::trunc>("aint"),
    unary<nearest_integer>("nint", kInteger),
    unary<nearest_integer>("anint"),
    unary<unchanged>("dble"),
};

// Beside these, a D before a function's name is its double-precision form: DSQRT, DATAN2.
constexpr std::pair<std::string_view, std::string_view> kOtherNames[] = {
    {"ln", "log"},      {"arcsin", "asin"},  {"arccos", "acos"}, {"arctan", "atan"},
    {"alog", "log"},    {"alog10", "log10"}, {"iabs", "abs"},    {"isign", "sign"},
    {"idim", "dim"},    {"amod", "mod"},     {"amax1", "max"},   {"dmax1", "max"},
    {"max0", "max"},    {"amin1", "min"},    {"dmin1", "min"},   {"min0", "min"},
    {"ifix", "int"},    {"idint", "int"},    {"dint", "aint"},   {"idnint", "nint"},
    {"dnint", "anint"}, {"real", "dble"},    {"float", "dble"},  {"dfloat", "dble"},
    {"sngl", "dble"},   {"dprod", "*"},
};

const Operation* operation_named(std::string_view name) {
  const Operation* found = std::ranges::find(kOperations, name, &Operation::name);
  return found == std::end(kOperations) ? nullptr : found;
}

}  // namespace

const Operation* find_operation(std::string_view name) {
  const std::string word = text::lower(name);
  if (const Operation* found = operation_named(word)) return found;
  for (const auto& [other, usual] : kOtherNames) {
    if (word == other) return operation_named(usual);
  }
  return word.starts_with('d') ? operation_named(std::string_view(word).substr(1)) : nullptr;
}

std::vector<std::string_view> function_names() {
  std::vector<std::string_view> names;
  for (const Operation& operation : kOperations) {
    if (text::is_letter(operation.name.front())) names.push_back(operation.name);
  }
  return names;
}

}  // namespace ppgtr::formula
