#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <ppgtr/regularizers/any.hpp>
#include <ppgtr/regularizers/ball.hpp>
#include <ppgtr/regularizers/boxed.hpp>
#include <ppgtr/regularizers/elastic_net.hpp>
#include <ppgtr/regularizers/group_lasso.hpp>
#include <ppgtr/regularizers/l1_ball.hpp>
#include <ppgtr/regularizers/max_norm.hpp>
#include <ppgtr/regularizers/nuclear_norm.hpp>
#include <ppgtr/regularizers/simplex.hpp>
#include <ppgtr/regularizers/spec.hpp>
#include <ppgtr/regularizers/total_variation.hpp>

namespace ppgtr {
namespace detail {

/// An omitted weight, radius or total is 1.
template <class T>
T spec_number(const RegularizerSpec& spec, std::size_t index = 0) {
  if (index >= spec.numbers.size()) return T(1);
  return from_decimal<T>(spec.numbers[index], "number " + std::to_string(index + 1));
}

/// Every `stride`-th number from `first` on. A single one stands for all coordinates.
template <class T>
Coefficients<T> spec_coefficients(const RegularizerSpec& spec, std::size_t first,
                                  std::size_t stride) {
  if (first + stride >= spec.numbers.size()) return spec_number<T>(spec, first);
  Vector<T> values(static_cast<Index>((spec.numbers.size() - first + stride - 1) / stride));
  for (Index i = 0; i < values.size(); ++i) values[i] = spec_number<T>(spec, first + stride * i);
  return values;
}

template <class T>
Box<T> spec_box(const RegularizerSpec& spec) {
  const std::size_t first = spec.kind == RegularizerKind::kL1Box ? 1 : 0;
  return {spec_coefficients<T>(spec, first, 2), spec_coefficients<T>(spec, first + 1, 2)};
}

/// The whole numbers after the weight.
inline std::vector<Index> spec_sizes(const RegularizerSpec& spec) {
  std::vector<Index> sizes(spec.numbers.size() - 1);
  for (std::size_t i = 0; i < sizes.size(); ++i) sizes[i] = std::stol(spec.numbers[i + 1]);
  return sizes;
}

template <class T>
using AnyBoxed = Boxed<T, AnyRegularizer<T>>;

template <class T>
AnyRegularizer<T> build_regularizer(const RegularizerSpec& spec) {
  using enum RegularizerKind;
  const T first = spec_number<T>(spec);
  switch (spec.kind) {
    case kZero:
      break;
    case kL1:
      return L1<T>(spec_coefficients<T>(spec, 0, 1));
    case kElasticNet:
      return ElasticNet<T>(first, spec_number<T>(spec, 1));
    case kL2:
      return L2Norm<T>(first);
    case kGroupLasso:
      return GroupLasso<T>(first, spec_sizes(spec));
    case kMaxNorm:
      return MaxNorm<T>(first);
    case kTotalVariation:
      return TotalVariation<T>(first);
    case kNuclear:
      return NuclearNorm<T>(first, spec_sizes(spec).front());
    case kBox:
      return spec_box<T>(spec);
    case kL1Box:
      return AnyBoxed<T>(L1<T>(first), spec_box<T>(spec));
    case kBall:
      return Ball<T>(first);
    case kL1Ball:
      return L1Ball<T>(first);
    case kSimplex:
      return Simplex<T>(first);
  }
  return Zero<T>();
}

/// Whether the bounds leave room for the whole of [low, high] in every coordinate.
template <class T>
bool bounds_contain(const Vector<T>& lower, const Vector<T>& upper, const T& low, const T& high) {
  return lower.size() == 0 || (lower.maxCoeff() <= low && high <= upper.minCoeff());
}

/// h plus the indicator of the bounds, in the cases where the prox of that sum is known exactly.
template <class T>
AnyRegularizer<T> with_bounds(const RegularizerSpec& spec, const AnyRegularizer<T>& h,
                              Vector<T> lower, Vector<T> upper) {
  using enum RegularizerKind;
  const Box<T> box(lower, upper);
  if (bounds_contain<T>(lower, upper, -infinity<T>(), infinity<T>())) return h;
  const T first = spec_number<T>(spec);
  const auto refusal = [](const char* unless) {
    return InputError(std::string("its prox is not known together with the problem's bounds") +
                      unless + "; zero, l1, elastic-net, box and l1-box take any bounds");
  };
  switch (spec.kind) {
    case kZero:
      return box;
    case kL1:
    case kElasticNet:
      return AnyBoxed<T>(h, box);
    case kBox:
    case kL1Box: {
      const Box<T> own = spec_box<T>(spec);
      for (Index i = 0; i < lower.size(); ++i) {
        lower[i] = std::max(lower[i], own.lower()[i]);
        upper[i] = std::min(upper[i], own.upper()[i]);
        if (lower[i] <= upper[i]) continue;
        throw InputError("its box misses the problem's bounds on variable " +
                         std::to_string(i + 1));
      }
      if (spec.kind == kBox) return Box<T>(lower, upper);
      return AnyBoxed<T>(L1<T>(first), Box<T>(lower, upper));
    }
    case kTotalVariation:
      if (lower.minCoeff() == lower.maxCoeff() && upper.minCoeff() == upper.maxCoeff()) {
        return AnyBoxed<T>(h, box);
      }
      throw refusal(", unless all variables have the same bounds");
    case kSimplex:
      if (bounds_contain<T>(lower, upper, T(0), first)) return h;
      throw refusal(", unless they contain the simplex");
    case kBall:
    case kL1Ball:
      if (bounds_contain<T>(lower, upper, -first, first)) return h;
      [[fallthrough]];
    case kL2:
    case kGroupLasso:
    case kMaxNorm:
      if (bounds_only_signs(box)) return SignConstrained<T, AnyRegularizer<T>>(h, box);
      throw refusal(", unless each is 0 or infinite");
    case kNuclear:
      break;
  }
  throw refusal("");
}

/// Calls `make` on the parsed spec, and names the spec in any error.
template <class Make>
auto from_spec(std::string_view spec, const Make& make) {
  const RegularizerSpec parsed = parse_regularizer_spec(spec);
  try {
    return make(parsed);
  } catch (const InputError& error) {
    throw InputError("regularizer '" + std::string(spec) + "': " + error.what());
  }
}

}  // namespace detail

/// The regulariser named by text such as `l1:0.1` or `box:0,1` (see `kRegularizers`), with its
/// decimals read in T. Everything is checked but the dimension.
template <class T>
AnyRegularizer<T> make_regularizer(std::string_view spec) {
  return detail::from_spec(spec, detail::build_regularizer<T>);
}

/// The same for a problem with the given bounds, which are infinite where absent and give the
/// dimension. The bounds become part of h; where the prox of the sum is not known, it is refused.
template <class T>
AnyRegularizer<T> make_regularizer(std::string_view spec, const Vector<T>& lower,
                                   const Vector<T>& upper) {
  return detail::from_spec(spec, [&](const RegularizerSpec& parsed) {
    const AnyRegularizer<T> h = detail::build_regularizer<T>(parsed);
    h.check_dimension(lower.size());
    return detail::with_bounds<T>(parsed, h, lower, upper);
  });
}

}  // namespace ppgtr
