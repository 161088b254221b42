#pragma once

#include <Eigen/SparseCore>
#include <memory>

#include <ppgtr/scalar.hpp>

#include "problems/graph/problem.hpp"

namespace ppgtr {

/// f and its exact derivatives in the scalar type T: float, double, Quad, Digits50 or Digits100.
///
/// An evaluator holds working storage, so each thread needs its own. It remembers the last point:
/// derivatives at the point of the last `value` reuse that work. Outputs are resized as needed.
/// Outside the domain of f the results are infinite or NaN; a point of the wrong size is an
/// `InputError`.
template <class T>
class Evaluator {
 public:
  explicit Evaluator(const Problem& problem);
  Evaluator(Evaluator&& other) noexcept;
  Evaluator& operator=(Evaluator&& other) noexcept;
  ~Evaluator();

  const Problem& problem() const;
  Index dimension() const;
  Vector<T> start() const;
  /// Infinite where there is no bound.
  Vector<T> lower() const;
  Vector<T> upper() const;

  T value(const Vector<T>& x);
  /// Returns f(x).
  T gradient(const Vector<T>& x, Vector<T>& out);
  /// The gradient and the dense Hessian in one pass. Returns f(x).
  T derivatives(const Vector<T>& x, Vector<T>& gradient, Matrix<T>& hessian);
  void hessian(const Vector<T>& x, Matrix<T>& out);
  /// Both triangles, compressed, with the same pattern at every x.
  void sparse_hessian(const Vector<T>& x, Eigen::SparseMatrix<T>& out);

  /// Fixes the point of the products that follow, whatever else is evaluated between them.
  void prepare_products(const Vector<T>& x);
  /// The Hessian at that point times v, in time and memory linear in the size of the formula.
  void hessian_product(const Vector<T>& v, Vector<T>& out);

 private:
  class Engine;
  std::unique_ptr<Engine> engine_;
};

/// The value of a constant expression, computed in T.
template <class T>
T constant_value(const Expr& constant);

}  // namespace ppgtr
