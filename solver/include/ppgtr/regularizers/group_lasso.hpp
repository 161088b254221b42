#pragma once

#include <string>
#include <utility>
#include <vector>

#include <ppgtr/regularizers/l2_norm.hpp>

namespace ppgtr {

/// h(x) = sum_g w_g ||x_g||_2 over groups of consecutive coordinates. `sizes` lists the groups in
/// order; a single size is repeated to the end of x. There is one weight, or one for each group.
template <class T>
class GroupLasso {
 public:
  GroupLasso(Coefficients<T> weights, std::vector<Index> sizes)
      : weights_(std::move(weights)), sizes_(std::move(sizes)) {
    detail::check_nonnegative(weights_, "group lasso weight");
    if (sizes_.empty()) throw InputError("the group lasso needs a group size");
    for (const Index size : sizes_) {
      if (size < 1) throw InputError("a group's size must be at least 1");
    }
  }

  void check_dimension(Index dimension) const {
    const bool repeats = sizes_.size() == 1;
    Index covered = 0;
    for (const Index size : sizes_) covered += size;
    if (repeats ? dimension % covered != 0 : dimension != covered) {
      throw InputError("group lasso: groups of " + std::to_string(covered) +
                       (repeats ? "" : " in all") + " do not cover exactly " +
                       std::to_string(dimension) + " variables");
    }
    const Index groups = repeats ? dimension / covered : static_cast<Index>(sizes_.size());
    if (!weights_.is_uniform() && weights_.stored().size() != groups) {
      throw InputError("group lasso: " + std::to_string(weights_.stored().size()) +
                       " weights given for " + std::to_string(groups) + " groups");
    }
  }

  T value(const Vector<T>& x) const {
    T sum(0);
    for_each_group(x.size(), [&](const L2Norm<T>& term, Index start, Index size) {
      sum += term.value(x.segment(start, size));
    });
    return sum;
  }

  T difference(const Vector<T>& from, const Vector<T>& to) const {
    T sum(0);
    for_each_group(to.size(), [&](const L2Norm<T>& term, Index start, Index size) {
      sum += term.difference(from.segment(start, size), to.segment(start, size));
    });
    return sum;
  }

  void prox(const Vector<T>& v, const T& step_size, Vector<T>& out) const {
    for_each_group(v.size(), [&](const L2Norm<T>& term, Index start, Index size) {
      term.prox(v.segment(start, size), step_size, out.segment(start, size));
    });
  }

  void prox_step(const Vector<T>& x, const Vector<T>& gradient, const T& step_size,
                 Vector<T>& out) const {
    for_each_group(x.size(), [&](const L2Norm<T>& term, Index start, Index size) {
      term.prox_step(x.segment(start, size), gradient.segment(start, size), step_size,
                     out.segment(start, size));
    });
  }

  void project(Vector<T>& /*x*/) const {}

 private:
  template <class Visit>
  void for_each_group(Index dimension, const Visit& visit) const {
    for (Index group = 0, start = 0; start < dimension; ++group) {
      const Index size = sizes_[sizes_.size() == 1 ? 0 : group];
      visit(L2Norm<T>(weights_[group]), start, size);
      start += size;
    }
  }

  Coefficients<T> weights_;
  std::vector<Index> sizes_;
};

namespace detail {

/// From a weight and the sizes of the groups, of which any may carry its own weight, as in "1@0".
template <class T>
GroupLasso<T> group_lasso_from(const RegularizerArguments<T>& given) {
  const T common = given.number();
  check_nonnegative(common, "group lasso weight");
  std::vector<Index> sizes;
  Vector<T> weights(static_cast<Index>(given.size() - 1));
  for (Index group = 0; group < weights.size(); ++group) {
    const std::string& text = given.text(group + 1);
    const std::size_t at = text.find('@');
    sizes.push_back(given.whole_number_in(text.substr(0, at)));
    weights[group] = at == std::string::npos ? common : given.number_in(text.substr(at + 1));
  }
  if (weights.size() == 1) return {weights[0], std::move(sizes)};
  return {weights, std::move(sizes)};
}

}  // namespace detail

template <class T>
RegularizerPart<T> group_lasso_part() {
  return {
      .name = "group-lasso",
      .syntax = "group-lasso:W,SIZE[@W][,SIZE[@W]...]",
      .description = "W times the sum of the 2-norms of consecutive groups; a single size repeats",
      .fewest = 2,
      .most = RegularizerPart<T>::kMany,
      .make = [](const RegularizerArguments<T>& given) { return detail::group_lasso_from(given); },
      .bounds = BoundsTaken::kSigns};
}

}  // namespace ppgtr
