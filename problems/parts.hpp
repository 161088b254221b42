#pragma once

#include <map>
#include <memory>
#include <typeindex>
#include <utility>

namespace ppgtr {

template <class T>
struct PartsOf;

/// `built_in_parts<T>()`, compiled once for each `Precision`.
template <class T>
const PartsOf<T>& compiled_parts();

/// The solvers, Hessian models and regularisers that a run can name, in every precision. It starts
/// with the built-in ones. Copies are cheap, and adding to one changes no other.
class Parts {
 public:
  /// Adds a `SolverPart<T>`, `HessianPart<T>` or `RegularizerPart<T>` of <ppgtr/parts.hpp>, for the
  /// precision of T alone. Every part needs its version for double, by which settings are checked;
  /// every_precision.hpp adds all five. Throws `InputError` if the name is taken.
  template <template <class> class Part, class T>
  Parts& add(Part<T> part) {
    auto extended = std::make_shared<PartsOf<T>>(in<T>());
    extended->add(std::move(part));
    extended_[typeid(T)] = std::move(extended);
    return *this;
  }

  /// The reference lasts until the next `add`.
  template <class T>
  const PartsOf<T>& in() const {
    const auto found = extended_.find(typeid(T));
    if (found == extended_.end()) return compiled_parts<T>();
    return *static_cast<const PartsOf<T>*>(found->second.get());
  }

 private:
  /// Erased, so that this header needs neither Eigen nor the wide types.
  std::map<std::type_index, std::shared_ptr<const void>> extended_;
};

}  // namespace ppgtr
