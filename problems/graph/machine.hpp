#pragma once

#include <algorithm>
#include <cstring>
#include <memory>
#include <vector>

#include "problems/graph/constants.hpp"
#include "problems/graph/instruction_set.hpp"
#include "problems/graph/kernel.hpp"
#include "problems/graph/plan.hpp"

namespace ppgtr::graph {

/// Runs a plan in the scalar type T. At one point each phase runs at most once, when first needed.
template <class T>
class Machine {
 public:
  explicit Machine(const Plan& plan)
      : plan_(plan), storage_(plan.schedule.cell_count + kLaneCount), adjoints_(plan.objective) {
    memory_ = storage_.data();
    if constexpr (std::is_same_v<T, double>) {
      run_rows_ = chosen_instruction_set().run_rows;
      constexpr std::size_t kVectorBytes = kLaneCount * sizeof(T);
      while (reinterpret_cast<std::uintptr_t>(memory_) % kVectorBytes >= sizeof(T)) ++memory_;
    } else {
      run_rows_ = RowKernel<OneLane<T>>::run;
    }
    ConstantReader<T> read;
    for (const auto& [cell, value] : plan.schedule.constants) memory_[cell] = read(value);
    run(kSetUp);
  }
  Machine(const Machine&) = delete;
  Machine& operator=(const Machine&) = delete;

  void move_to(const T* x) {
    for (Id i = 0; i < plan_.dimension; ++i) {
      if (!is_identical(x[i], memory_[i])) {
        std::copy(x + i, x + plan_.dimension, memory_ + i);
        done_ = kSetUp;
        return;
      }
    }
  }

  const T& value() {
    if (done_ < kValues) run(kValues);
    return memory_[plan_.objective];
  }

  /// The derivative of f in each unknown, of which the first are the gradient.
  const std::vector<T>& adjoints() {
    if (done_ >= kSlopes) return adjoints_;
    value();
    run(kSlopes);
    std::fill(adjoints_.begin(), adjoints_.end(), T(0));
    for (const Contribution& slope : plan_.objective_slopes) {
      adjoints_[slope.entry] += memory_[slope.cell];
    }
    for (auto slope = plan_.inner_slopes.rbegin(); slope != plan_.inner_slopes.rend(); ++slope) {
      adjoints_[slope->entry] += weighted(*slope);
    }
    return adjoints_;
  }

  /// For each of the plan's pairs, the second derivatives of the terms, weighted by the adjoints
  /// of their targets. With these as W, and the gradients of the unknowns as J, H = J^T W J.
  const std::vector<T>& curvatures() {
    if (done_ >= kCurvatures) return curvatures_;
    adjoints();
    run(kCurvatures);
    if (constant_curvatures_.size() != plan_.pairs.size()) {
      constant_curvatures_.resize(plan_.pairs.size());
      add_up(plan_.constant_curvatures, constant_curvatures_);
    }
    curvatures_ = constant_curvatures_;
    add_up(plan_.objective_curvatures, curvatures_);
    for (const Contribution& curvature : plan_.inner_curvatures) {
      curvatures_[curvature.entry] += weighted(curvature);
    }
    return curvatures_;
  }

  /// The cell of a slope, once the adjoints are known.
  const T& operator[](Id cell) const { return memory_[cell]; }

 private:
  /// Tells 0 from -0, which atan2 and division do too.
  static bool is_identical(const T& a, const T& b) {
    using std::signbit;
    return a == b && (a != 0 || (signbit(a) != 0) == (signbit(b) != 0));
  }

  void run(Phase phase) {
    const Code& code = plan_.schedule.phases[phase];
    run_code<T>({code.blocks.data(), code.blocks.data() + code.blocks.size(),
                 code.instructions.data(), plan_.schedule.indices.data()},
                run_rows_, memory_);
    done_ = phase;
  }

  T weighted(const Contribution& part) const {
    return OneLane<T>::times(adjoints_[part.target], memory_[part.cell]);
  }

  void add_up(const std::vector<Contribution>& parts, std::vector<T>& totals) const {
    for (const Contribution& part : parts) totals[part.entry] += memory_[part.cell];
  }

  const Plan& plan_;
  RunRows<T> run_rows_;
  std::vector<T> storage_;
  T* memory_;  ///< within the storage, aligned for vectors
  Phase done_ = kSetUp;
  std::vector<T> adjoints_, curvatures_, constant_curvatures_;
};

}  // namespace ppgtr::graph
