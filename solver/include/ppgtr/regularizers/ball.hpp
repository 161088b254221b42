#pragma once

#include <ppgtr/regularizers/coefficients.hpp>
#include <ppgtr/regularizers/indicator.hpp>

namespace ppgtr {

/// The indicator of ||x||_2 <= radius.
template <class T>
class Ball : public detail::Indicator<T, Ball<T>> {
 public:
  explicit Ball(const T& radius = T(1)) : detail::Indicator<T, Ball>(radius) {
    detail::check_nonnegative(radius, "the radius of the ball");
  }

 private:
  friend detail::Indicator<T, Ball>;

  T excess(const Vector<T>& x) const { return norm(x) - this->size(); }

  void project_outsider(Vector<T>& x) const { x = x / norm(x) * this->size(); }
};

}  // namespace ppgtr
