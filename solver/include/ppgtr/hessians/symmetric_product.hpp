#pragma once

#include <type_traits>

#include <ppgtr/scalar.hpp>

namespace ppgtr {
namespace detail {

/// Rows `first` onward of H v, as many blocks of `Rows` as fit, each summed in registers. The rest
/// go in smaller blocks.
template <int Rows, class T>
void product_by_rows(const Matrix<T>& matrix, const Vector<T>& v, Vector<T>& out, Index first) {
  for (; first + Rows <= v.size(); first += Rows) {
    Eigen::Matrix<T, Rows, 1> sum = matrix.template block<Rows, 1>(first, 0) * v[0];
    for (Index j = 1; j < v.size(); ++j) sum += matrix.template block<Rows, 1>(first, j) * v[j];
    out.template segment<Rows>(first) = sum;
  }
  if constexpr (Rows > 1) product_by_rows<Rows / 2>(matrix, v, out, first);
}

}  // namespace detail

/// H v for a symmetric H. For a small matrix, Eigen's product spends longer setting up than
/// working.
template <class T>
PPGTR_FLATTEN void symmetric_product(const Matrix<T>& matrix, const Vector<T>& v, Vector<T>& out) {
  if constexpr (!std::is_floating_point_v<T>) {
    for (Index j = 0; j < v.size(); ++j) {
      T sum = matrix(0, j) * v[0];
      for (Index i = 1; i < v.size(); ++i) sum += matrix(i, j) * v[i];
      out[j] = sum;
    }
  } else if (v.size() <= 64) {
    detail::product_by_rows<16>(matrix, v, out, 0);
  } else {
    out.noalias() = matrix * v;
  }
}

}  // namespace ppgtr
