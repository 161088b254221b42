// The gradient comes from one reverse sweep. The Hessian is the sum, over the operations
// v = op(a, b), of adjoint(v) op''(a, b) grad(a) grad(b)^T, with the gradients of the operands
// found forwards, and only for the operations that curve.

#include "problems/graph/derivatives.hpp"

#include <algorithm>
#include <map>
#include <unordered_set>

#include "problems/graph/partials.hpp"

namespace ppgtr::graph {
namespace {

class Differentiator {
 public:
  Differentiator(Program& program, const std::vector<Id>& roots)
      : program_(program), zero_(program.number(0)), one_(program.number(1)) {
    collect(roots);
    for (Id place = 0; place < sites_.size(); ++place) linearize(place);
    for (const Id root : roots) {
      if (!program_[root].constant) accumulate(sites_[place_of(root)].adjoint, one_);
    }
    for (auto site = sites_.rbegin(); site != sites_.rend(); ++site) pass_back(*site);
  }

  Derivatives result() {
    Derivatives derivatives;
    for (const Site& site : sites_) {
      if (is_leaf(site) && site.adjoint != zero_) {
        derivatives.gradient.push_back({site.value, site.adjoint});
      }
    }
    Pairs hessian;
    for (const auto& [bases, weight] : curvature_)
      expand(bases.first, bases.second, weight, hessian);
    for (const auto& [leaves, value] : hessian) {
      if (value != zero_) derivatives.hessian.push_back({leaves.first, leaves.second, value});
    }
    return derivatives;
  }

 private:
  using Gradient = std::map<Id, Id>;
  using Pairs = std::map<std::pair<Id, Id>, Id>;

  /// A value that depends on the unknowns. Its gradient is `scale` times that of the site `base`,
  /// so any function of one inner value costs one outer product, not one for each operation.
  struct Site {
    Id value;
    Id adjoint;
    Id base = kNone;
    Id scale = kNone;
    Partials partials{};
    std::array<Id, 3> inputs{kNone, kNone, kNone};  ///< the sites of the operands that count
    std::optional<Gradient> gradient{};
  };

  Id times(Id a, Id b) { return program_.apply(Op::kTimes, a, b); }
  void accumulate(Id& total, Id term) { total = program_.apply(Op::kAdd, total, term); }
  bool is_leaf(const Site& site) const { return arity(program_[site.value].op) == 0; }

  /// Adds `term` at (i, j) and, if `mirrored`, also at (j, i), of a symmetric matrix.
  void accumulate(Pairs& pairs, Id i, Id j, Id term, bool mirrored) {
    if (mirrored && i == j) term = times(program_.number(2), term);
    accumulate(pairs.try_emplace({std::min(i, j), std::max(i, j)}, zero_).first->second, term);
  }

  void collect(std::vector<Id> pending) {
    std::unordered_set<Id> seen;
    std::vector<Id> values;
    while (!pending.empty()) {
      const Id id = pending.back();
      pending.pop_back();
      const Value& value = program_[id];
      if (value.constant || !seen.insert(id).second) continue;
      values.push_back(id);
      for (int k = 0; k < arity(value.op); ++k) pending.push_back(value.operands[k]);
    }
    std::ranges::sort(values);
    sites_.reserve(values.size());
    for (const Id id : values) sites_.push_back({id, zero_});
  }

  Id place_of(Id value) const {
    return static_cast<Id>(std::ranges::lower_bound(sites_, value, {}, &Site::value) -
                           sites_.begin());
  }

  void linearize(Id place) {
    Site& site = sites_[place];
    site.partials = partials(program_, site.value);
    const Value value = program_[site.value];
    site.scale = zero_;
    bool has_one_base = true;
    for (int k = 0; k < arity(value.op); ++k) {
      if (site.partials.first[k] == kNone || program_[value.operands[k]].constant) continue;
      site.inputs[k] = place_of(value.operands[k]);
      const Id base = sites_[site.inputs[k]].base;
      has_one_base = has_one_base && (site.base == kNone || site.base == base);
      site.base = base;
      accumulate(site.scale, scale_through(site, k));
    }
    if (site.base == kNone || !has_one_base) {
      site.base = place;
      site.scale = one_;
    }
  }

  /// The derivative of the site in the base of its k-th operand.
  Id scale_through(const Site& site, int k) {
    return times(site.partials.first[k], sites_[site.inputs[k]].scale);
  }

  void pass_back(const Site& site) {
    if (site.adjoint == zero_) return;
    for (int k = 0; k < 3; ++k) {
      if (site.inputs[k] == kNone) continue;
      accumulate(sites_[site.inputs[k]].adjoint, times(site.adjoint, site.partials.first[k]));
    }
    for (const auto& [j, k] : {std::pair(0, 0), std::pair(0, 1), std::pair(1, 1)}) {
      const Id second = site.partials.second[j + k];
      if (second == kNone || site.inputs[j] == kNone || site.inputs[k] == kNone) continue;
      const Site& a = sites_[site.inputs[j]];
      const Site& b = sites_[site.inputs[k]];
      const Id weight = times(times(site.adjoint, second), times(a.scale, b.scale));
      accumulate(curvature_, a.base, b.base, weight, j != k);
    }
  }

  /// Recurs no deeper than one term, whose size the partition bounds.
  const Gradient& gradient_of(Id place) {
    Site& site = sites_[place];
    if (site.gradient) return *site.gradient;
    Gradient gradient;
    if (is_leaf(site)) gradient.emplace(site.value, one_);
    for (int k = 0; k < 3; ++k) {
      if (site.inputs[k] == kNone) continue;
      const Id scale = scale_through(site, k);
      for (const auto& [leaf, slope] : gradient_of(sites_[site.inputs[k]].base)) {
        accumulate(gradient.try_emplace(leaf, zero_).first->second, times(scale, slope));
      }
    }
    return site.gradient.emplace(std::move(gradient));
  }

  /// Adds weight (g h^T + h g^T) for the gradients of two sites, or weight g g^T for one.
  void expand(Id first, Id second, Id weight, Pairs& hessian) {
    const Gradient* shorter = &gradient_of(first);
    const Gradient* longer = &gradient_of(second);
    if (longer->size() < shorter->size()) std::swap(shorter, longer);
    for (const auto& [leaf, slope] : *shorter) {
      const Id scaled = times(weight, slope);
      for (const auto& [other_leaf, other_slope] : *longer) {
        if (first == second && other_leaf < leaf) continue;
        accumulate(hessian, leaf, other_leaf, times(scaled, other_slope), first != second);
      }
    }
  }

  Program& program_;
  Id zero_, one_;
  std::vector<Site> sites_;  ///< in the program's order
  Pairs curvature_;          ///< the weight of each pair of bases
};

}  // namespace

Derivatives differentiate(Program& program, const std::vector<Id>& roots) {
  return Differentiator(program, roots).result();
}

}  // namespace ppgtr::graph
