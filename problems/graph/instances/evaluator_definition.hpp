#pragma once

#include <stdexcept>
#include <string>

#include <ppgtr/error.hpp>

#include "problems/graph/evaluator.hpp"
#include "problems/graph/hessian_assembly.hpp"
#include "problems/graph/hessian_products.hpp"

namespace ppgtr {

template <class T>
class Evaluator<T>::Engine {
 public:
  explicit Engine(const Problem& source)
      : problem(source),
        dimension(static_cast<Index>(source.dimension())),
        machine(problem.plan()),
        assembly(problem.plan()),
        products(problem.plan()) {}

  void check_size(const Vector<T>& vector) const {
    if (vector.size() != dimension) refuse_size(vector.size());
  }

  graph::Machine<T>& at(const Vector<T>& x) {
    check_size(x);
    machine.move_to(x.data());
    return machine;
  }

  static Vector<T> read(const std::vector<Expr>& constants) {
    graph::ConstantReader<T> reader;
    Vector<T> values(std::ssize(constants));
    for (Index i = 0; i < values.size(); ++i) values[i] = reader(constants[i]);
    return values;
  }

  const Problem problem;
  const Index dimension;
  graph::Machine<T> machine;
  graph::HessianAssembly<T> assembly;
  graph::HessianProducts<T> products;

 private:
  [[noreturn]] void refuse_size(Index size) const {
    throw InputError(problem.name() + " has " + std::to_string(dimension) +
                     " variables, but the vector has " + std::to_string(size) + " entries");
  }
};

template <class T>
Evaluator<T>::Evaluator(const Problem& problem) : engine_(std::make_unique<Engine>(problem)) {}
template <class T>
Evaluator<T>::Evaluator(Evaluator&& other) noexcept = default;
template <class T>
Evaluator<T>& Evaluator<T>::operator=(Evaluator&& other) noexcept = default;
template <class T>
Evaluator<T>::~Evaluator() = default;

template <class T>
const Problem& Evaluator<T>::problem() const {
  return engine_->problem;
}

template <class T>
Index Evaluator<T>::dimension() const {
  return engine_->dimension;
}

template <class T>
Vector<T> Evaluator<T>::start() const {
  return Engine::read(problem().start());
}

template <class T>
Vector<T> Evaluator<T>::lower() const {
  return Engine::read(problem().lower());
}

template <class T>
Vector<T> Evaluator<T>::upper() const {
  return Engine::read(problem().upper());
}

template <class T>
T Evaluator<T>::value(const Vector<T>& x) {
  return engine_->at(x).value();
}

template <class T>
T Evaluator<T>::gradient(const Vector<T>& x, Vector<T>& out) {
  const std::vector<T>& adjoints = engine_->at(x).adjoints();
  out.resize(dimension());
  std::copy_n(adjoints.data(), dimension(), out.data());
  return engine_->machine.value();
}

template <class T>
T Evaluator<T>::derivatives(const Vector<T>& x, Vector<T>& gradient, Matrix<T>& hessian) {
  this->hessian(x, hessian);
  return this->gradient(x, gradient);
}

template <class T>
void Evaluator<T>::hessian(const Vector<T>& x, Matrix<T>& out) {
  graph::Machine<T>& machine = engine_->at(x);
  if (out.rows() != dimension() || out.cols() != dimension()) out.resize(dimension(), dimension());
  engine_->assembly.dense(machine, out.data());
}

template <class T>
void Evaluator<T>::sparse_hessian(const Vector<T>& x, Eigen::SparseMatrix<T>& out) {
  graph::Machine<T>& machine = engine_->at(x);
  const graph::Pattern& pattern = engine_->assembly.sparse_pattern();
  out.resize(dimension(), dimension());
  out.resizeNonZeros(std::ssize(pattern.indices));
  std::ranges::copy(pattern.starts, out.outerIndexPtr());
  std::ranges::copy(pattern.indices, out.innerIndexPtr());
  engine_->assembly.sparse(machine, out.valuePtr());
}

template <class T>
void Evaluator<T>::prepare_products(const Vector<T>& x) {
  engine_->products.prepare(engine_->at(x));
}

template <class T>
void Evaluator<T>::hessian_product(const Vector<T>& v, Vector<T>& out) {
  if (!engine_->products.is_prepared()) {
    throw std::logic_error("hessian_product was called before prepare_products");
  }
  engine_->check_size(v);
  out.resize(dimension());
  engine_->products.apply(v.data(), out.data());
}

template <class T>
T constant_value(const Expr& constant) {
  return graph::ConstantReader<T>()(constant);
}

}  // namespace ppgtr
