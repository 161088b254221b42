#pragma once

#include <IpStdCInterface.h>

#include <cmath>
#include <memory>
#include <string>

#include "experiments/benchmarks/contest.hpp"

namespace ppgtr {

/// Ipopt, with the exact sparse Hessian.
class IpoptPeer {
 public:
  explicit IpoptPeer(const Contest& contest) : contest_(contest), form_(contest) {
    contest.f.sparse_hessian(contest.start, hessian_);
    int entries = 0;
    visit_hessian([&](int /*row*/, int /*column*/, double /*value*/) { ++entries; });
    Vector<double> lower = form_.lower(), upper = form_.upper();
    ipopt_.reset(CreateIpoptProblem(form_.size(), lower.data(), upper.data(), 0, nullptr, nullptr,
                                    0, entries, 0, value, no_constraints, gradient, no_jacobian,
                                    hessian));
    using Text = std::string;
    AddIpoptStrOption(ipopt_.get(), Text("sb").data(), Text("yes").data());
    AddIpoptIntOption(ipopt_.get(), Text("print_level").data(), 0);
    AddIpoptIntOption(ipopt_.get(), Text("acceptable_iter").data(), 0);
    AddIpoptNumOption(ipopt_.get(), Text("tol").data(), 1e-20);
    SetIntermediateCallback(ipopt_.get(), goes_on);
  }

  bool solve() {
    Vector<double> z = form_.begin();
    IpoptSolve(ipopt_.get(), z.data(), nullptr, nullptr, nullptr, nullptr, nullptr, this);
    return form_.is_solved();
  }

 private:
  static IpoptPeer& self(void* data) { return *static_cast<IpoptPeer*>(data); }

  /// Visits the lower triangle of H or, with l1, of [H, -H; -H, H].
  template <class Visit>
  void visit_hessian(const Visit& visit) const {
    const auto n = static_cast<int>(hessian_.cols());
    for (int j = 0; j < n; ++j) {
      for (SparseMatrix<double>::InnerIterator entry(hessian_, j); entry; ++entry) {
        const int i = entry.index();
        if (i >= j) visit(i, j, entry.value());
        if (!contest_.has_l1) continue;
        if (i >= j) visit(n + i, n + j, entry.value());
        visit(n + i, j, -entry.value());
      }
    }
  }

  static Bool value(int /*size*/, double* z, Bool /*is_new*/, double* out, void* data) {
    *out = self(data).form_.value(z);
    return std::isfinite(*out);
  }

  static Bool gradient(int /*size*/, double* z, Bool /*is_new*/, double* out, void* data) {
    return self(data).form_.gradient(z, out);
  }

  /// Its pattern, or its values.
  static Bool hessian(int /*size*/, double* z, Bool /*is_new*/, double factor, int /*constraints*/,
                      double* /*multipliers*/, Bool /*are_new*/, int /*entries*/, int* rows,
                      int* columns, double* values, void* data) {
    IpoptPeer& peer = self(data);
    if (values != nullptr) peer.contest_.f.sparse_hessian(peer.form_.point(z), peer.hessian_);
    peer.visit_hessian([&](int row, int column, double entry) {
      if (values != nullptr) {
        *values++ = factor * entry;
      } else {
        *rows++ = row;
        *columns++ = column;
      }
    });
    return values == nullptr || all_finite(peer.hessian_.coeffs());
  }

  static Bool no_constraints(int, double*, Bool, int, double*, void*) { return TRUE; }
  static Bool no_jacobian(int, double*, Bool, int, int, int*, int*, double*, void*) { return TRUE; }

  static Bool goes_on(int, int, double, double, double, double, double, double, double, double, int,
                      void* data) {
    return !self(data).form_.is_over();
  }

  const Contest& contest_;
  SmoothForm form_;
  SparseMatrix<double> hessian_;
  std::unique_ptr<IpoptProblemInfo, void (*)(IpoptProblem)> ipopt_{nullptr, FreeIpoptProblem};
};

}  // namespace ppgtr
