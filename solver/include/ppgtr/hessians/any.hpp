#pragma once

#include <memory>
#include <utility>

#include <ppgtr/hessians/stored_matrix.hpp>

namespace ppgtr {

/// Any Hessian model behind one type, so that a solver is compiled once for all of them.
template <class T>
class AnyHessian {
 public:
  template <HessianModel<T> H>
    requires(!std::same_as<H, AnyHessian>)
  explicit AnyHessian(H model) : held_(std::make_unique<Holder<H>>(std::move(model))) {}

  void update(const ModelPoint<T>& point) { held_->update(point); }
  void apply(const Vector<T>& v, Vector<T>& out) const { held_->apply(v, out); }
  /// Null unless the model stores a dense matrix.
  const Matrix<T>* matrix() const { return held_->matrix(); }
  /// Null unless the model stores a sparse matrix.
  const SparseMatrix<T>* sparse_matrix() const { return held_->sparse_matrix(); }
  bool diagonal(Vector<T>& out) const { return held_->diagonal(out); }
  CoordinateProduct<T> by_coordinates() const { return held_->by_coordinates(); }
  bool is_exact() const { return held_->is_exact(); }
  bool suits_ball() const { return held_->suits_ball(); }
  bool refine() { return held_->refine(); }
  /// Whether an entry that was not finite has been set to zero.
  bool mended() const { return held_->mended(); }

 private:
  struct Interface {
    virtual ~Interface() = default;
    virtual void update(const ModelPoint<T>&) = 0;
    virtual void apply(const Vector<T>&, Vector<T>&) const = 0;
    virtual const Matrix<T>* matrix() const = 0;
    virtual const SparseMatrix<T>* sparse_matrix() const = 0;
    virtual bool diagonal(Vector<T>&) const = 0;
    virtual CoordinateProduct<T> by_coordinates() const = 0;
    virtual bool is_exact() const = 0;
    virtual bool suits_ball() const = 0;
    virtual bool refine() = 0;
    virtual bool mended() const = 0;
  };

  template <class H>
  struct Holder final : Interface {
    explicit Holder(H held) : model(std::move(held)) {}

    void update(const ModelPoint<T>& point) override { model.update(point); }
    void apply(const Vector<T>& v, Vector<T>& out) const override { model.apply(v, out); }
    const Matrix<T>* matrix() const override { return stored_matrix<T>(model); }
    const SparseMatrix<T>* sparse_matrix() const override { return stored_sparse_matrix<T>(model); }
    bool diagonal(Vector<T>& out) const override { return known_diagonal<T>(model, out); }
    CoordinateProduct<T> by_coordinates() const override { return coordinate_product<T>(model); }
    bool is_exact() const override { return ppgtr::is_exact(model); }
    bool suits_ball() const override { return ppgtr::suits_ball(model); }
    bool refine() override { return ppgtr::refine(model); }
    bool mended() const override {
      if constexpr (requires { model.mended(); }) return model.mended();
      return false;
    }

    H model;
  };

  std::unique_ptr<Interface> held_;
};

}  // namespace ppgtr
