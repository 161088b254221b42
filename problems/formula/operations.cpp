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

// These compare a with its whole part, as a + 1/2 and the like would be rounded.
Expr nearest_integer(const Expr& a) {
  const Expr whole = trunc(a);
  return whole + sign(a) * (abs(a - whole) >= 0.5_c);
}

Expr rounded_down(const Expr& a) {
  const Expr whole = trunc(a);
  return whole - (a < whole);
}

Expr rounded_up(const Expr& a) {
  const Expr whole = trunc(a);
  return whole + (whole < a);
}

/// The remainder with the sign of b.
Expr modulo(const Expr& a, const Expr& b) {
  const Expr rest = mod(a, b);
  return select(sign(rest) * sign(b) < 0, rest + b, rest);
}

Expr cotangent(const Expr& a) {
  return cos(a) / sin(a);
}

template <Expr (*Function)(const Expr&)>
Expr of_degrees(const Expr& a) {
  return Function(a * (Expr::pi() / 180));
}

template <Expr (*Function)(const Expr&)>
Expr in_degrees(const Expr& a) {
  return Function(a) * (180 / Expr::pi());
}

/// For Fortran's MAX1 and MIN1.
template <Expr (*Function)(const Expr&, const Expr&)>
Expr truncated(const Expr& a, const Expr& b) {
  return trunc(Function(a, b));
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
    {"atan", 1, 2, kReal,
     [](Arguments a) { return a.size() == 1 ? atan(a[0]) : atan2(a[0], a[1]); }},
    binary<graph::atan2>("atan2"),
    unary<graph::sinh>("sinh"),
    unary<graph::cosh>("cosh"),
    unary<graph::tanh>("tanh"),
    unary<graph::asinh>("asinh"),
    unary<graph::acosh>("acosh"),
    unary<graph::atanh>("atanh"),
    unary<cotangent>("cot"),
    unary<of_degrees<graph::sin>>("sind"),
    unary<of_degrees<graph::cos>>("cosd"),
    unary<of_degrees<graph::tan>>("tand"),
    unary<in_degrees<graph::asin>>("asind"),
    unary<in_degrees<graph::acos>>("acosd"),
    unary<in_degrees<graph::atan>>("atand"),
    unary<graph::log2>("log2"),
    unary<graph::expm1>("expm1"),
    binary<graph::hypot>("hypot", kReal, kAny),
    unary<graph::erf>("erf"),
    unary<graph::erfc>("erfc"),
    unary<graph::tgamma>("gamma"),
    unary<graph::lgamma>("lgamma"),
    {"merge", 3, 3, kAsBranches, [](Arguments a) { return select(a[2], a[0], a[1]); }},
    unary<rounded_down>("floor", kInteger),
    unary<rounded_up>("ceil", kInteger),
    binary<modulo>("modulo", kAsArguments),
    binary<graph::max>("amax0", kReal, kAny),
    binary<graph::min>("amin0", kReal, kAny),
    binary<truncated<graph::max>>("max1", kInteger, kAny),
    binary<truncated<graph::min>>("min1", kInteger, kAny),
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
    {"ln", "log"},           {"arcsin", "asin"},   {"arccos", "acos"},   {"arctan", "atan"},
    {"alog", "log"},         {"alog10", "log10"},  {"iabs", "abs"},      {"isign", "sign"},
    {"idim", "dim"},         {"amod", "mod"},      {"amax1", "max"},     {"dmax1", "max"},
    {"max0", "max"},         {"amin1", "min"},     {"dmin1", "min"},     {"min0", "min"},
    {"ifix", "int"},         {"idint", "int"},     {"dint", "aint"},     {"idnint", "nint"},
    {"dnint", "anint"},      {"real", "dble"},     {"float", "dble"},    {"dfloat", "dble"},
    {"sngl", "dble"},        {"dprod", "*"},       {"ceiling", "ceil"},  {"round", "nint"},
    {"trunc", "aint"},       {"cotan", "cot"},     {"dcotan", "cot"},    {"tgamma", "gamma"},
    {"log_gamma", "lgamma"}, {"algama", "lgamma"}, {"dlgama", "lgamma"}, {"gammaln", "lgamma"},
    {"arcsinh", "asinh"},    {"arccosh", "acosh"}, {"arctanh", "atanh"}, {"arctan2", "atan2"},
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
