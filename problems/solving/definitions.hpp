#pragma once

// The definitions of problems/objective.hpp. Only the files of instances/ include this.

#include <memory>
#include <utility>

#include <ppgtr/built_in_parts.hpp>
#include <ppgtr/minimize.hpp>
#include <ppgtr/regularizers/from_text.hpp>

#include "problems/graph/evaluator.hpp"
#include "problems/objective.hpp"
#include "problems/solving/gauss_newton.hpp"
#include "problems/solving/hessian_form.hpp"

namespace ppgtr {
namespace detail {

/// Fits an `Evaluator` to the order in which the solver asks.
template <class T>
class SolverEvaluator {
 public:
  explicit SolverEvaluator(const Problem& problem) : evaluator_(problem) {}

  T value(const Vector<T>& x) { return evaluator_.value(x); }

  /// A run that has asked for one dense Hessian will ask for the next, which one pass yields too.
  void gradient(const Vector<T>& x, Vector<T>& out) {
    if (!wants_dense_) {
      evaluator_.gradient(x, out);
      return;
    }
    evaluator_.derivatives(x, out, dense_);
    dense_at_ = x;
  }

  void hessian(const Vector<T>& x, Matrix<T>& out) {
    wants_dense_ = true;
    if (same(dense_at_, x)) {
      out = dense_;
    } else {
      evaluator_.hessian(x, out);
    }
  }

  void sparse_hessian(const Vector<T>& x, SparseMatrix<T>& out) {
    evaluator_.sparse_hessian(x, out);
  }

  void hessian_product(const Vector<T>& x, const Vector<T>& v, Vector<T>& out) {
    if (!same(products_at_, x)) {
      evaluator_.prepare_products(x);
      products_at_ = x;
    }
    evaluator_.hessian_product(v, out);
  }

 private:
  static bool same(const Vector<T>& a, const Vector<T>& b) {
    return a.size() == b.size() && a == b;
  }

  Evaluator<T> evaluator_;
  bool wants_dense_ = false;
  Matrix<T> dense_;
  Vector<T> dense_at_, products_at_;
};

template <class T>
Vector<T> constant_values(const std::vector<Expr>& constants) {
  Vector<T> values(static_cast<Index>(constants.size()));
  for (Index i = 0; i < values.size(); ++i) values[i] = constant_value<T>(constants[i]);
  return values;
}

}  // namespace detail

template <class T>
Objective<T> objective_of(const Problem& problem) {
  const auto f = std::make_shared<detail::SolverEvaluator<T>>(problem);
  using Point = const Vector<T>&;
  Objective<T> objective{
      .value = [f](Point x) { return f->value(x); },
      .gradient = [f](Point x, Vector<T>& out) { f->gradient(x, out); },
      .hessian = [f](Point x, Matrix<T>& out) { f->hessian(x, out); },
      .sparse_hessian = [f](Point x, SparseMatrix<T>& out) { f->sparse_hessian(x, out); },
      .hessian_product = [f](Point x, Point v, Vector<T>& out) { f->hessian_product(x, v, out); }};
  if (problem.sum_of_squares() != nullptr) {
    const auto matrix = std::make_shared<detail::GaussNewtonMatrix<T>>(problem);
    objective.gauss_newton = [matrix](Point x, Matrix<T>& out) { (*matrix)(x, out); };
  }
  return objective;
}

template <class T>
AnyRegularizer<T> regularizer_of(const Problem& problem, std::string_view spec,
                                 const Parts& parts) {
  return make_regularizer<T>(parts.in<T>().regularizers, spec,
                             detail::constant_values<T>(problem.lower()),
                             detail::constant_values<T>(problem.upper()));
}

template <class T>
Vector<T> start_of(const Problem& problem, const std::vector<std::string>& entries) {
  if (entries.empty()) return detail::constant_values<T>(problem.start());
  require(entries.size() == problem.dimension(), "the length of the start point", entries.size(),
          std::to_string(problem.dimension()) + ", the dimension of " + problem.name());
  Vector<T> x(static_cast<Index>(entries.size()));
  for (Index i = 0; i < x.size(); ++i) x[i] = from_decimal<T>(entries[i], "the start point");
  return x;
}

template <class T>
const PartsOf<T>& compiled_parts() {
  static const PartsOf<T> parts = built_in_parts<T>();
  return parts;
}

template <class T>
Result<T> minimize_compiled(const Objective<T>& f, const AnyRegularizer<T>& h, Vector<T> x0,
                            const Options<T>& options) {
  return minimize<T>(f, h, std::move(x0), options);
}

template <class T>
Result<T> minimize_problem(const Problem& problem, const AnyRegularizer<T>& h, Vector<T> x0,
                           Options<T> options) {
  // The paper's solvers keep to this bound on a row, as their runs depend on the rounding.
  constexpr std::size_t kSparseRow = 50;
  const PartsOf<T>& parts = options.parts != nullptr ? *options.parts : compiled_parts<T>();
  const SolverPart<T>& solver = *parts.solver(options.solver).part;
  Objective<T> f = objective_of<T>(problem);
  const auto named = options.named.find("hessian");
  if (x0.size() > kSmallDimension && (named == options.named.end() || named->second == "auto")) {
    const bool sparse = solver.traits.from_paper
                            ? problem.hessian_nonzeros_bound() <= kSparseRow * problem.dimension()
                            : has_sparse_hessian(problem);
    if (!sparse) f.sparse_hessian = nullptr;
  }
  return minimize<T>(f, h, std::move(x0), options);
}

}  // namespace ppgtr

#define PPGTR_INSTANTIATE_SOLVING(T)                                                             \
  template ppgtr::Objective<T> ppgtr::objective_of<T>(const Problem&);                           \
  template ppgtr::AnyRegularizer<T> ppgtr::regularizer_of<T>(const Problem&, std::string_view,   \
                                                             const Parts&);                      \
  template const ppgtr::PartsOf<T>& ppgtr::compiled_parts<T>();                                  \
  template ppgtr::Result<T> ppgtr::minimize_compiled<T>(                                         \
      const Objective<T>&, const AnyRegularizer<T>&, Vector<T>, const Options<T>&);              \
  template ppgtr::Vector<T> ppgtr::start_of<T>(const Problem&, const std::vector<std::string>&); \
  template ppgtr::Result<T> ppgtr::minimize_problem<T>(const Problem&, const AnyRegularizer<T>&, \
                                                       Vector<T>, Options<T>)
