#pragma once

#include <string>

#include <ppgtr/regularizer.hpp>
#include <ppgtr/regularizers/coefficients.hpp>

namespace ppgtr {
namespace detail {

/// Rotates pairs of columns of `a` until all are orthogonal (Hestenes' one-sided Jacobi method), so
/// that a becomes U S of its singular value decomposition. `follower` gets the same rotations: the
/// identity becomes V. Small singular values stay accurate, as they would not from a^T a, and this
/// compiles in a fraction of the time of Eigen's decompositions.
template <class T>
void orthogonalize_columns(Matrix<T>& a, Matrix<T>& follower) {
  constexpr int kMaxSweeps = 60;  // Convergence is quadratic: ten are usual.
  const T tolerance = sqrt(T(a.rows())) * epsilon<T>();
  const T negligible = epsilon<T>() * epsilon<T>() * a.squaredNorm() / T(a.size());
  const auto rotate = [](Matrix<T>& m, Index p, Index q, const T& cosine, const T& sine) {
    for (Index i = 0; i < m.rows(); ++i) {
      const T first = m(i, p);
      m(i, p) = cosine * first - sine * m(i, q);
      m(i, q) = sine * first + cosine * m(i, q);
    }
  };
  bool rotated = true;
  for (int sweep = 0; rotated && sweep < kMaxSweeps; ++sweep) {
    rotated = false;
    for (Index q = 1; q < a.cols(); ++q) {
      for (Index p = 0; p < q; ++p) {
        const T pp = a.col(p).squaredNorm();
        const T qq = a.col(q).squaredNorm();
        const T pq = a.col(p).dot(a.col(q));
        if (pp <= negligible || qq <= negligible || abs(pq) <= tolerance * sqrt(pp * qq)) continue;
        const T half_gap = (qq - pp) / T(2);
        const T root = sqrt(half_gap * half_gap + pq * pq);
        const T tangent = pq / (half_gap < T(0) ? half_gap - root : half_gap + root);
        const T cosine = T(1) / sqrt(T(1) + tangent * tangent);
        rotate(a, p, q, cosine, cosine * tangent);
        rotate(follower, p, q, cosine, cosine * tangent);
        rotated = true;
      }
    }
  }
}

}  // namespace detail

/// h(x) = w times the sum of the singular values of the matrix with `rows` rows whose columns
/// follow one another in x.
template <class T>
class NuclearNorm {
 public:
  NuclearNorm(const T& weight, Index rows) : weight_(weight), rows_(rows) {
    detail::check_nonnegative(weight_, "the weight of the nuclear norm");
    if (rows_ < 1) throw InputError("the nuclear norm's matrix needs at least 1 row");
  }

  void check_dimension(Index dimension) const {
    if (dimension % rows_ == 0) return;
    throw InputError("nuclear norm: " + std::to_string(dimension) +
                     " variables do not fill a matrix of " + std::to_string(rows_) + " rows");
  }

  T value(const Vector<T>& x) const {
    if (!can_decompose(x)) return x.cwiseAbs().sum();
    const T scale = x.cwiseAbs().maxCoeff();
    Matrix<T> left = tall_matrix(x, scale);
    Matrix<T> nothing(0, left.cols());
    detail::orthogonalize_columns(left, nothing);
    T sum(0);
    for (Index k = 0; k < left.cols(); ++k) sum += sqrt(left.col(k).squaredNorm());
    return weight_ * scale * sum;
  }

  /// Soft-thresholds the singular values.
  void prox(const Vector<T>& v, const T& step_size, Vector<T>& out) const {
    out = v;
    if (!can_decompose(v)) return;
    const T scale = v.cwiseAbs().maxCoeff();
    Matrix<T> left = tall_matrix(v, scale);
    Matrix<T> right = Matrix<T>::Identity(left.cols(), left.cols());
    detail::orthogonalize_columns(left, right);

    const T threshold = step_size * weight_ / scale;
    out.setZero();
    for (Index k = 0; k < left.cols(); ++k) {
      const T singular_value = sqrt(left.col(k).squaredNorm());
      if (singular_value <= threshold) continue;
      const T kept = (singular_value - threshold) / singular_value * scale;
      for (Index j = 0; j < left.cols(); ++j) {
        const T factor = kept * right(j, k);
        for (Index i = 0; i < left.rows(); ++i) out[position(left, i, j)] += factor * left(i, k);
      }
    }
  }

  void project(Vector<T>& /*x*/) const {}

 private:
  static bool can_decompose(const Vector<T>& x) {
    return all_finite(x) && x.cwiseAbs().sum() > T(0);
  }

  /// x / scale as a matrix, transposed if it is wide.
  Matrix<T> tall_matrix(const Vector<T>& x, const T& scale) const {
    const Index columns = x.size() / rows_;
    Matrix<T> tall(std::max(rows_, columns), std::min(rows_, columns));
    for (Index j = 0; j < tall.cols(); ++j) {
      for (Index i = 0; i < tall.rows(); ++i) tall(i, j) = x[position(tall, i, j)] / scale;
    }
    return tall;
  }

  /// Where entry (i, j) of the tall matrix stands in x.
  Index position(const Matrix<T>& tall, Index i, Index j) const {
    return tall.rows() == rows_ ? i + j * rows_ : j + i * rows_;
  }

  T weight_;
  Index rows_;
};

}  // namespace ppgtr
