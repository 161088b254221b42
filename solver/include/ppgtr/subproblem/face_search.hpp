#pragma once

#include <algorithm>
#include <vector>

#include <ppgtr/regularizer.hpp>
#include <ppgtr/subproblem/ball_quadratic.hpp>

namespace ppgtr {

/// Lowers the model of a `Separable` h over the ellipsoid |diag(scale) p| <= radius.
///
/// A face holds some variables at a kink or a bound, and keeps the signs of the others, so that the
/// model is quadratic on it. The search solves that quadratic exactly, moves towards the answer,
/// and holds the variables that get in the way. At a face's minimiser it frees those whose
/// multipliers have the wrong sign. The model never rises.
///
/// It works with the step p and not with the point x + p, so that it can resolve a change that is
/// smaller than the spacing of numbers near x.
template <class T>
class FaceSearch {
 public:
  struct Model {
    const Vector<T>& x;
    const Vector<T>& gradient;
    const Matrix<T>& hessian;
    const Separable<T>& h;
    const Vector<T>& scale;
    T radius;
  };

  /// Improves the feasible `step`, calling `on_move()` after each change. Returns m(0) - m(step).
  template <class OnMove>
  T improve(const Model& model, Vector<T>& step, OnMove&& on_move) {
    const Index n = step.size();
    pieces_.resize(n);
    reduced_.resize(n, n);
    T best = decrease(model, step);
    T multiplier(0);
    bool may_free = true;
    choose_face(model, step, multiplier, may_free);
    for (Index round = 0; round < kMinRounds + std::min(Index{2} * n, kMaxRounds); ++round) {
      const bool inside = minimise_on_face(model, step, multiplier);
      const T before = best;
      if (inside) {
        consider(model, target_, step, best);
      } else {
        move_towards_target(model, step, best);
      }
      if (best > before) {
        on_move();
        may_free = true;
      }
      if (inside) {
        // Freeing again after no gain would only repeat the same faces.
        if (!may_free || !choose_face(model, step, multiplier, true)) break;
        may_free = false;
      } else if (best > before) {
        choose_face(model, step, multiplier, false);
      } else {
        hold_blockers(step);
      }
    }
    return best;
  }

  /// x + step, with a variable that the step takes to a bound placed exactly on it.
  static void point_of(const Model& model, const Vector<T>& step, Vector<T>& point) {
    point.resize(step.size());
    for (Index i = 0; i < step.size(); ++i) {
      const T &lower = model.h.lower[i], &upper = model.h.upper[i], &x = model.x[i];
      point[i] = step[i] == T(0)        ? x
                 : step[i] <= lower - x ? lower
                 : step[i] >= upper - x ? upper
                                        : std::clamp(T(x + step[i]), lower, upper);
    }
  }

 private:
  static constexpr Index kMinRounds = 8;
  static constexpr Index kMaxRounds = 100;
  static constexpr int kProjectedTrials = 6;

  /// The range of p_i over which h is quadratic, and the slope of its l1 term there.
  struct Piece {
    bool free = false;
    T low = T(0), high = T(0), slope = T(0);
  };

  T decrease(const Model& model, const Vector<T>& step) {
    T change(0);
    for (Index i = 0; i < step.size(); ++i) {
      const T &x = model.x[i], &p = step[i], &weight = model.h.l1[i];
      if (p == T(0)) continue;
      // The slopes are summed before they meet p, since they nearly cancel close to a solution.
      const T linear = model.gradient[i] + model.h.l2[i] * x;
      const T curved = (model.hessian.col(i).dot(step) + model.h.l2[i] * p) / T(2);
      const T sign = p > -x || (p == -x && x > T(0)) ? T(1) : T(-1);
      change += p * ((linear + sign * weight) + curved);
      if (sign * x < T(0)) change -= T(2) * weight * abs(x);
    }
    return -change;
  }

  /// The piece that p_i enters on moving up, or else down, from `p`.
  static Piece piece_from(const Model& model, Index i, const T& p, bool up) {
    const T kink = -model.x[i];
    Piece piece{true, model.h.lower[i] + kink, model.h.upper[i] + kink, model.h.l1[i]};
    if (model.h.l1[i] == T(0)) return piece;
    if (p > kink || (p == kink && up)) {
      piece.low = std::max(piece.low, kink);
    } else {
      piece.high = std::min(piece.high, kink);
      piece.slope = -piece.slope;
    }
    return piece;
  }

  /// Sets the face to that of `step`. With `may_free`, a variable at a kink or a bound is freed if
  /// that lowers the Lagrangian. Returns whether this face frees a variable that was held.
  bool choose_face(const Model& model, const Vector<T>& step, const T& multiplier, bool may_free) {
    bool freed = false;
    for (Index i = 0; i < step.size(); ++i) {
      const T& p = step[i];
      const Piece above = piece_from(model, i, p, true);
      const bool was_free = pieces_[i].free;
      pieces_[i] = above;
      if (above.low < p && p < above.high) continue;
      pieces_[i].free = false;
      if (!may_free) continue;
      const Piece below = piece_from(model, i, p, false);
      const T slope = model.gradient[i] + model.hessian.col(i).dot(step) +
                      model.h.l2[i] * (model.x[i] + p) +
                      multiplier * model.scale[i] * model.scale[i] * p;
      if (p < above.high && slope + above.slope < T(0)) pieces_[i] = above;
      if (p > below.low && slope + below.slope > T(0)) pieces_[i] = below;
      freed = freed || (pieces_[i].free && !was_free);
    }
    return freed;
  }

  /// Sets `target_` to the minimiser over the face's span, and tells whether it lies in the face.
  bool minimise_on_face(const Model& model, const Vector<T>& step, T& multiplier) {
    free_.clear();
    target_ = step;
    for (Index i = 0; i < step.size(); ++i) {
      if (!pieces_[i].free) continue;
      free_.push_back(i);
      target_[i] = T(0);
    }
    const T used = norm(target_.cwiseProduct(model.scale)) / model.radius;
    if (free_.empty() || !(used < T(1))) {
      target_ = step;
      return true;
    }
    const auto size = static_cast<Index>(free_.size());
    slope_.resize(size);
    for (Index b = 0; b < size; ++b) {
      const Index j = free_[b];
      const T& scale = model.scale[j];
      slope_[b] = ((model.gradient[j] + model.h.l2[j] * model.x[j] + pieces_[j].slope) +
                   model.hessian.col(j).dot(target_)) /
                  scale;
      for (Index a = 0; a < size; ++a) {
        reduced_(a, b) = model.hessian(free_[a], j) / (model.scale[free_[a]] * scale);
      }
      reduced_(b, b) += model.h.l2[j] / (scale * scale);
    }
    multiplier = ball_.solve(reduced_, slope_, T(model.radius * sqrt(T(1) - used * used)), answer_);
    for (Index b = 0; b < size; ++b) target_[free_[b]] = answer_[b] / model.scale[free_[b]];
    return std::none_of(free_.begin(), free_.end(), [&](Index i) { return blocks(i); });
  }

  bool blocks(Index i) const { return target_[i] < pieces_[i].low || target_[i] > pieces_[i].high; }

  /// The share of the way to the target at which variable i leaves its piece.
  T share_until_blocked(Index i, const Vector<T>& from) const {
    return (std::clamp(target_[i], pieces_[i].low, pieces_[i].high) - from[i]) /
           (target_[i] - from[i]);
  }

  /// Takes the best of: the first point where a variable blocks; points beyond it, projected onto
  /// the face; and the target itself, across the kinks.
  void move_towards_target(const Model& model, Vector<T>& step, T& best) {
    origin_ = step;
    T first(1);
    for (const Index i : free_) {
      if (blocks(i)) first = std::min(first, share_until_blocked(i, origin_));
    }
    const auto projected = [&](const T& share) {
      candidate_ = origin_;
      for (const Index i : free_) {
        const bool blocked = blocks(i) && share_until_blocked(i, origin_) <= share;
        const T moved = blocked ? target_[i] : T(origin_[i] + share * (target_[i] - origin_[i]));
        candidate_[i] = std::clamp(moved, pieces_[i].low, pieces_[i].high);
      }
      consider(model, candidate_, step, best);
    };
    if (first > T(0)) projected(first);
    T share(1);
    for (int trial = 0; trial < kProjectedTrials && share > first; ++trial, share /= T(2)) {
      projected(share);
    }
    for (const Index i : free_) {
      candidate_[i] = std::clamp(target_[i], T(model.h.lower[i] - model.x[i]),
                                 T(model.h.upper[i] - model.x[i]));
    }
    consider(model, candidate_, step, best);
  }

  /// Holds, where they stand, the variables that block at once or, if none does, all that block.
  void hold_blockers(const Vector<T>& step) {
    const auto at_once = [&](Index i) {
      return blocks(i) && !(share_until_blocked(i, step) > T(0));
    };
    const bool any_at_once = std::any_of(free_.begin(), free_.end(), at_once);
    for (const Index i : free_) {
      if (any_at_once ? at_once(i) : blocks(i)) pieces_[i].free = false;
    }
  }

  void consider(const Model& model, const Vector<T>& candidate, Vector<T>& step, T& best) {
    const T allowed = model.radius * (T(1) + T(4 + candidate.size()) * epsilon<T>());
    if (!(norm(candidate.cwiseProduct(model.scale)) <= allowed)) return;
    const T value = decrease(model, candidate);
    if (!(value > best)) return;
    best = value;
    step = candidate;
  }

  std::vector<Piece> pieces_;
  std::vector<Index> free_;
  BallQuadratic<T> ball_;
  Matrix<T> reduced_;
  Vector<T> slope_, answer_, target_, origin_, candidate_;
};

}  // namespace ppgtr
