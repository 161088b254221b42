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
  /// Whether an entry that was not finite has been set to zero.
  bool mended() const { return held_->mended(); }

 private:
  struct Interface {
    virtual ~Interface() = default;
    virtual void update(const ModelPoint<T>&) = 0;
    virtual void apply(const Vector<T>&, Vector<T>&) const = 0;
    virtual const Matrix<T>* matrix() const = 0;
    virtual bool mended() const = 0;
  };

  template <class H>
  struct Holder final : Interface {
    explicit Holder(H held) : model(std::move(held)) {}

    void update(const ModelPoint<T>& point) override { model.update(point); }
    void apply(const Vector<T>& v, Vector<T>& out) const override { model.apply(v, out); }
    const Matrix<T>* matrix() const override { return stored_matrix<T>(model); }
    bool mended() const override {
      if constexpr (requires { model.mended(); }) return model.mended();
      return false;
    }

    H model;
  };

  std::unique_ptr<Interface> held_;
};

}  // namespace ppgtr
