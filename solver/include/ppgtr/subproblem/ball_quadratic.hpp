#pragma once

#include <algorithm>

#include <ppgtr/subproblem.hpp>

namespace ppgtr {

/// The global minimiser of c.z + z.Az / 2 over |z| <= radius, by the method of More and Sorensen
/// (SIAM J. Sci. Stat. Comput. 4, 1983), hard case included.
///
/// It factorises and never diagonalises, since Cholesky's accuracy does not suffer from bad
/// scaling. The factorisation is written out because the method needs the pivot at which it fails,
/// which Eigen's does not tell.
template <class T>
class BallQuadratic {
 public:
  /// Reads the leading block of `a` that has the size of `c`. Returns the multiplier lambda >= 0,
  /// with (A + lambda I) z = -c.
  T solve(const Matrix<T>& a, const Vector<T>& c, const T& radius, Vector<T>& z) {
    size_ = c.size();
    if (factor_.rows() < a.rows()) factor_.resize(a.rows(), a.rows());
    z.setZero(size_);
    bracket(a, c, radius);
    const T accuracy = std::max(fraction<T>(1, 1000000), T(T(100) * epsilon<T>()));
    T shift = low_ > T(0) ? inside_bracket() : T(0);
    T found(0);
    for (int attempt = 0; attempt < kMaxFactorisations; ++attempt) {
      T next = T(-1);
      if (factorise(a, shift)) {
        trial_ = -c;
        forward(trial_);
        const T gain = trial_.squaredNorm();  // z.(A + lambda I) z
        backward(trial_, size_);
        const T length = norm(trial_);
        if (length <= radius * (T(1) + accuracy)) {
          z = length > radius ? Vector<T>(trial_ * (radius / length)) : trial_;
          found = high_ = shift;
          if (length >= radius * (T(1) - accuracy) || close_gap(shift, gain, radius, z)) break;
        } else {
          low_ = shift;
          // Stands in until a better point is found: the right direction, cut to the ball.
          if (found == T(0) && isfinite(length)) z = trial_ * (radius / length);
        }
        next = newton_shift(shift, length, radius);
      }
      if (!(high_ - low_ > epsilon<T>() * high_)) break;
      shift = next > low_ && next < high_ ? next : inside_bracket();
    }
    return found > T(0) ? found : shift;
  }

 private:
  static constexpr int kMaxFactorisations = 60;

  /// Bounds on lambda from Gershgorin's discs.
  void bracket(const Matrix<T>& a, const Vector<T>& c, const T& radius) {
    T least_diagonal = a(0, 0), least = a(0, 0), greatest = a(0, 0);
    for (Index j = 0; j < size_; ++j) {
      T spread(0);
      for (Index i = 0; i < size_; ++i) spread += i == j ? T(0) : T(abs(a(i, j)));
      least_diagonal = std::min(least_diagonal, a(j, j));
      least = std::min(least, T(a(j, j) - spread));
      greatest = std::max(greatest, T(a(j, j) + spread));
    }
    const T pull = norm(c) / radius;
    low_ = std::max({T(0), T(-least_diagonal), T(pull - greatest)});
    // Doubled, so that A + high I is safely definite even when c = 0.
    high_ = T(2) * (pull + std::max(T(0), T(-least)));
  }

  T inside_bracket() const {
    return low_ > T(0) ? T(sqrt(low_) * sqrt(high_)) : T(high_ / T(1000));
  }

  /// Newton's step on 1 / |z(lambda)| = 1 / radius.
  T newton_shift(const T& shift, const T& length, const T& radius) {
    if (!(length > T(0) && isfinite(length))) return T(-1);
    trial_ /= length;
    forward(trial_);
    return shift + (length - radius) / (radius * trial_.squaredNorm());
  }

  /// With z inside the ball, tells whether it is good enough, as it stands or once it is moved to
  /// the boundary along a direction of least curvature (the hard case).
  bool close_gap(const T& shift, const T& gain, const T& radius, Vector<T>& z) {
    const T slack = fraction<T>(1, 100000);
    const T at_stake = shift * radius * radius;
    // No move can gain more than half of `at_stake`, so a flat direction is left alone.
    if (at_stake <= slack * gain) return true;
    const T curvature = least_curvature();
    if (!isfinite(curvature)) return false;
    low_ = std::max(low_, T(shift - curvature));
    if (z.dot(flat_) < T(0)) flat_ = -flat_;
    const T distance = distance_to_boundary(T(z.squaredNorm()), T(z.dot(flat_)), T(1), radius);
    if (distance * distance * curvature > slack * (gain + at_stake)) return false;
    z += distance * flat_;
    return true;
  }

  /// Sets `flat_` to a unit vector of nearly least curvature under R'R, and returns the curvature.
  /// The signs are chosen for growth, as in LINPACK's condition estimate; inverse iteration
  /// follows.
  T least_curvature() {
    flat_.resize(size_);
    for (Index j = 0; j < size_; ++j) {
      const T sum = column_dot(j, flat_.data(), j);
      flat_[j] = ((sum > T(0) ? T(-1) : T(1)) - sum) / factor_(j, j);
    }
    T curvature(0);
    for (int pass = 0; pass < 2; ++pass) {
      if (pass > 0) forward(flat_);
      flat_ /= norm(flat_);
      backward(flat_, size_);
      const T length = norm(flat_);
      flat_ /= length;
      curvature = T(1) / (length * length);
    }
    return curvature;
  }

  /// A + shift I = R'R. On failure, raises the lower bound on lambda by the curvature that it met.
  bool factorise(const Matrix<T>& a, const T& shift) {
    for (Index j = 0; j < size_; ++j) {
      T* column = &factor_(0, j);
      for (Index i = 0; i < j; ++i)
        column[i] = (a(i, j) - column_dot(i, column, i)) / factor_(i, i);
      const T pivot = a(j, j) + shift - column_dot(j, column, j);
      if (!(pivot > T(0))) {
        flat_ = factor_.col(j).head(j);
        backward(flat_, j);
        const T excess = -pivot / (T(1) + flat_.squaredNorm());
        low_ = std::max(low_, excess > T(0) && isfinite(excess) ? T(shift + excess) : shift);
        return false;
      }
      column[j] = sqrt(pivot);
    }
    return true;
  }

  T column_dot(Index column, const T* values, Index count) const {
    return factor_.col(column).head(count).dot(Eigen::Map<const Vector<T>>(values, count));
  }

  /// v <- inverse(R') v.
  void forward(Vector<T>& v) const {
    for (Index j = 0; j < size_; ++j) v[j] = (v[j] - column_dot(j, v.data(), j)) / factor_(j, j);
  }

  /// v <- inverse(R) v, with the leading block of R.
  void backward(Vector<T>& v, Index size) const {
    for (Index j = size - 1; j >= 0; --j) {
      v[j] /= factor_(j, j);
      const T pivot = v[j];
      v.head(j) -= pivot * factor_.col(j).head(j);
    }
  }

  Index size_ = 0;
  T low_ = T(0), high_ = T(0);  ///< the bracket of lambda
  Matrix<T> factor_;
  Vector<T> trial_, flat_;
};

}  // namespace ppgtr
