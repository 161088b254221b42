#pragma once

#include <algorithm>
#include <optional>
#include <utility>

#include <ppgtr/error.hpp>
#include <ppgtr/hessians/stored_matrix.hpp>
#include <ppgtr/subproblem/cauchy.hpp>
#include <ppgtr/subproblem/face_search.hpp>

namespace ppgtr {

template <class T>
struct NewtonOptions {
  T max_step_size = T(1);  ///< where the search for the Cauchy point starts
  /// Search an ellipsoid inside the ball that is narrow along the stiff variables.
  bool scale_variables = true;
};

/// h as Newton's method needs it. Throws `InputError` if it has no such form.
template <class T, Regularizer<T> H>
Separable<T> newton_form(const H& h, Index dimension) {
  std::optional<Separable<T>> form = separable_form<T>(h, dimension);
  if (!form) {
    throw InputError(
        "newton needs h to be zero, l1, an elastic net, a box, or l1 with a box; use ncg-50");
  }
  return *std::move(form);
}

/// A Cauchy point, then exact trust-region solves on the active face. It needs a `Separable` h, and
/// forms H as a dense matrix.
///
/// The step gains at least a tenth of what `CauchyPoint` gains, so Assumption 3.3 holds with
/// kappa_p = min(max_step_size, 1/2) / 20.
template <class T>
class Newton {
 public:
  explicit Newton(NewtonOptions<T> options = {})
      : options_(std::move(options)), cauchy_(options_.max_step_size) {}

  template <class Problem, class Observer>
  bool solve(const Problem& problem, Step<T>& step, Observer& observer) {
    if (!h_) h_ = newton_form<T>(problem.h, problem.dimension());
    const Matrix<T>& hessian = dense_hessian(problem);
    update_scale(hessian);
    const typename FaceSearch<T>::Model model{problem.x, problem.gradient, hessian,
                                              *h_,       scale_,           problem.radius};

    const bool has_cauchy_point = cauchy_.solve(problem, step, observer);
    refined_ = step.step;
    if (const T length = scaled_length(refined_); length > problem.radius) {
      refined_ *= problem.radius / length;
    }
    point_ = step.point;
    long index = has_cauchy_point ? 1 : 0;
    const T decrease = search_.improve(model, refined_, [&] {
      previous_.swap(point_);
      FaceSearch<T>::point_of(model, refined_, point_);
      problem.report(observer, index++, T(1), previous_, point_);
    });

    if (!(decrease > step.predicted_decrease / T(10))) return has_cauchy_point;
    FaceSearch<T>::point_of(model, refined_, step.point);
    step.step = refined_;
    step.predicted_decrease = decrease;
    step.length = scaled_length(refined_);
    return true;
  }

 private:
  T scaled_length(const Vector<T>& step) const { return norm(step.cwiseProduct(scale_)); }

  template <class Problem>
  const Matrix<T>& dense_hessian(const Problem& problem) {
    if (const Matrix<T>* stored = stored_matrix<T>(problem.hessian)) return *stored;
    const Index n = problem.dimension();
    assembled_.resize(n, n);
    Vector<T> unit = Vector<T>::Zero(n), column(n);
    for (Index j = 0; j < n; ++j) {
      unit[j] = T(1);
      problem.multiply(unit, column);
      unit[j] = T(0);
      assembled_.col(j) = column;
    }
    return assembled_;
  }

  /// Each scale is at least 1, so that the ellipsoid lies inside the ball.
  void update_scale(const Matrix<T>& hessian) {
    scale_.setOnes(hessian.rows());
    if (!options_.scale_variables) return;
    stiffness_ = hessian.diagonal().cwiseAbs();
    const T floor = std::max(stiffness_.minCoeff(), T(stiffness_.maxCoeff() * epsilon<T>()));
    if (!(floor > T(0))) return;
    for (Index i = 0; i < scale_.size(); ++i) {
      scale_[i] = std::max(T(1), T(sqrt(sqrt(stiffness_[i] / floor))));
    }
  }

  NewtonOptions<T> options_;
  CauchyPoint<T> cauchy_;
  FaceSearch<T> search_;
  std::optional<Separable<T>> h_;
  Matrix<T> assembled_;
  Vector<T> scale_, stiffness_, refined_, point_, previous_;
};

}  // namespace ppgtr
