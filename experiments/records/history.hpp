#pragma once

#include <algorithm>
#include <vector>

#include "problems/solving/run.hpp"

namespace ppgtr {

/// Keeps a run's first iterates, then about 13 for each tenfold rise of k, and its last: enough
/// for a logarithmic axis, and about 50 points for 10,000 iterations.
///
/// A kept point's `hessian_norm` is the largest so far, the left side of Assumption 3.2, since a
/// peak between two kept points would otherwise be lost.
class ThinnedHistory {
 public:
  void add(Progress progress) {
    if (!points_.empty()) {
      progress.hessian_norm = std::max(points_.back().hessian_norm, progress.hessian_norm);
      if (last_is_provisional_) points_.pop_back();
    }
    last_is_provisional_ = progress.iteration < next_kept_;
    if (!last_is_provisional_) next_kept_ = progress.iteration + 1 + progress.iteration / 5;
    points_.push_back(progress);
  }

  const std::vector<Progress>& points() const { return points_; }

 private:
  std::vector<Progress> points_;
  long next_kept_ = 0;
  bool last_is_provisional_ = false;
};

}  // namespace ppgtr
