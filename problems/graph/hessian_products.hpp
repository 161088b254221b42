#pragma once

#include <algorithm>
#include <vector>

#include "problems/graph/machine.hpp"

namespace ppgtr::graph {

/// H = J^T W J at one point, kept in its factors: these are as small as the formula, even where a
/// sum over all variables makes H dense.
template <class T>
class HessianProducts {
 public:
  explicit HessianProducts(const Plan& plan) : plan_(plan) {}

  bool is_prepared() const { return prepared_; }

  void prepare(Machine<T>& machine) {
    if (prepared_ && plan_.has_constant_hessian) return;
    curvatures_ = machine.curvatures();
    slopes_.resize(plan_.inner_slopes.size());
    for (std::size_t k = 0; k < slopes_.size(); ++k)
      slopes_[k] = machine[plan_.inner_slopes[k].cell];
    prepared_ = true;
  }

  void apply(const T* v, T* out) {
    if (plan_.objective == plan_.dimension && v != out) return apply_curvatures(v, out);
    const std::vector<Contribution>& links = plan_.inner_slopes;
    tangents_.resize(plan_.objective);
    images_.resize(plan_.objective);
    std::fill(std::copy_n(v, plan_.dimension, tangents_.begin()), tangents_.end(), T(0));
    for (std::size_t k = 0; k < links.size();) {
      const Id target = links[k].target;
      T tangent = 0;
      for (; k < links.size() && links[k].target == target; ++k) {
        tangent += OneLane<T>::times(slopes_[k], tangents_[links[k].entry]);
      }
      tangents_[target] = tangent;
    }
    apply_curvatures(tangents_.data(), images_.data());
    for (std::size_t k = links.size(); k-- > 0;) {
      images_[links[k].entry] += OneLane<T>::times(slopes_[k], images_[links[k].target]);
    }
    std::copy_n(images_.begin(), plan_.dimension, out);
  }

 private:
  void apply_curvatures(const T* v, T* out) const {
    std::fill_n(out, plan_.objective, T(0));
    for (std::size_t k = 0; k < curvatures_.size(); ++k) {
      const auto [row, column] = plan_.pairs[k];
      out[row] += OneLane<T>::times(curvatures_[k], v[column]);
      if (row != column) out[column] += OneLane<T>::times(curvatures_[k], v[row]);
    }
  }

  const Plan& plan_;
  bool prepared_ = false;
  std::vector<T> curvatures_, slopes_;
  std::vector<T> tangents_, images_;
};

}  // namespace ppgtr::graph
