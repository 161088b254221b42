#pragma once

#include <Eigen/Core>
#include <algorithm>
#include <optional>
#include <vector>

#include "problems/graph/machine.hpp"
#include "problems/graph/sparsity.hpp"

namespace ppgtr::graph {

/// Multiplies out H = J^T W J, into a dense or a sparse matrix that is exactly symmetric.
template <class T>
class HessianAssembly {
 public:
  explicit HessianAssembly(const Plan& plan) : plan_(plan) {}

  /// `out` has room for the square of the dimension.
  void dense(Machine<T>& machine, T* out) {
    const std::size_t n = plan_.dimension;
    if (plan_.objective == n) {  // no intermediate sums, so H = W
      const std::vector<T>& curvatures = machine.curvatures();
      std::fill_n(out, n * n, T(0));
      for (std::size_t k = 0; k < curvatures.size(); ++k) {
        const auto [row, column] = plan_.pairs[k];
        out[row * n + column] = out[column * n + row] = curvatures[k];
      }
    } else if (!constant_dense_.empty()) {
      std::ranges::copy(constant_dense_, out);
    } else {
      multiply_dense(machine, out);
      if (plan_.has_constant_hessian) constant_dense_.assign(out, out + n * n);
    }
  }

  const Pattern& sparse_pattern() {
    if (!hessian_) hessian_ = hessian_pattern(plan_, jacobian());
    return *hessian_;
  }

  /// `out` has room for the entries of `sparse_pattern`.
  void sparse(Machine<T>& machine, T* out) {
    const auto& [starts, rows] = sparse_pattern();
    std::fill_n(out, rows.size(), T(0));
    const Id* all = rows.data();
    const std::size_t* column_starts = starts.data();
    for_each_update(machine, [&](Id column, const T& factor, std::size_t first, std::size_t last) {
      const Id* at = all + column_starts[column];
      for (std::size_t k = first; k < last; ++k, ++at) {
        const Id row = jacobian_->indices[k];
        if (*at != row) at = std::lower_bound(at, all + column_starts[column + 1], row);
        out[at - all] += OneLane<T>::times(factor, gradients_[k]);
      }
    });
    std::vector<std::size_t> mirrored = starts;
    for (Id column = 0; column < plan_.dimension; ++column) {
      for (std::size_t k = starts[column]; k < starts[column + 1]; ++k) {
        if (rows[k] > column) out[mirrored[rows[k]]++] = out[k];
      }
    }
  }

 private:
  const Pattern& jacobian() {
    if (!jacobian_) {
      jacobian_ = jacobian_pattern(plan_);
      gradients_.assign(jacobian_->indices.size(), T(1));
      row_.resize(plan_.dimension);
    }
    return *jacobian_;
  }

  /// The gradient of each intermediate sum, from those of the unknowns that its terms read.
  void find_gradients(const Machine<T>& machine) {
    const auto& [starts, variables] = jacobian();
    for (auto slope = plan_.inner_slopes.begin(); slope != plan_.inner_slopes.end();) {
      const Id target = slope->target;
      const bool needed = starts[target] != starts[target + 1];
      for (; slope != plan_.inner_slopes.end() && slope->target == target; ++slope) {
        if (!needed) continue;
        if (slope->entry < plan_.dimension) {
          row_[slope->entry] += machine[slope->cell];
          continue;
        }
        for (std::size_t k = starts[slope->entry]; k < starts[slope->entry + 1]; ++k) {
          row_[variables[k]] += OneLane<T>::times(machine[slope->cell], gradients_[k]);
        }
      }
      for (std::size_t k = starts[target]; k < starts[target + 1]; ++k) {
        gradients_[k] = std::exchange(row_[variables[k]], T(0));
      }
    }
  }

  /// Calls add(column, factor, first, last) for each update of the lower triangle: to that column
  /// goes the factor times the entries of J from `first` to `last`.
  template <class Add>
  void for_each_update(Machine<T>& machine, const Add& add) {
    const std::vector<T>& curvatures = machine.curvatures();
    find_gradients(machine);
    const std::size_t* starts = jacobian_->starts.data();
    const Id* variables = jacobian_->indices.data();
    const auto add_outer_product = [&](Id left, Id right, const T& weight) {
      std::size_t first = starts[left];
      const std::size_t last = starts[left + 1];
      for (std::size_t k = starts[right]; k < starts[right + 1]; ++k) {
        while (first < last && variables[first] < variables[k]) ++first;
        if (first == last) return;
        add(variables[k], OneLane<T>::times(weight, gradients_[k]), first, last);
      }
    };
    for (std::size_t k = 0; k < curvatures.size(); ++k) {
      const auto [row, column] = plan_.pairs[k];
      if (row < plan_.dimension) {
        add(column, curvatures[k], row, row + 1);
        continue;
      }
      add_outer_product(row, column, curvatures[k]);
      if (row != column) add_outer_product(column, row, curvatures[k]);
    }
  }

  void multiply_dense(Machine<T>& machine, T* out) {
    const std::size_t n = plan_.dimension;
    std::fill_n(out, n * n, T(0));
    const Id* variables = jacobian().indices.data();
    const T* gradients = gradients_.data();
    for_each_update(machine, [=](Id column, T factor, std::size_t first, std::size_t last) {
      T* entries = out + column * n;
      if constexpr (std::is_same_v<T, double>) {
        // A dense row of J, as in a regression on many columns.
        const auto count = static_cast<Eigen::Index>(last - first);
        if (count >= 8 && variables[last - 1] - variables[first] + 1 == count &&
            std::isnormal(factor)) {
          Eigen::VectorXd::Map(entries + variables[first], count) +=
              factor * Eigen::VectorXd::Map(gradients + first, count);
          return;
        }
      }
      for (std::size_t k = first; k < last; ++k) {
        entries[variables[k]] += OneLane<T>::times(factor, gradients[k]);
      }
    });
    for (std::size_t column = 0; column < n; ++column) {
      for (std::size_t row = column + 1; row < n; ++row)
        out[row * n + column] = out[column * n + row];
    }
  }

  const Plan& plan_;
  // Found when first needed, since they can be far larger than the formula.
  std::optional<Pattern> jacobian_, hessian_;
  std::vector<T> gradients_;  ///< the entries of J
  std::vector<T> row_;        ///< zero between uses
  std::vector<T> constant_dense_;
};

}  // namespace ppgtr::graph
