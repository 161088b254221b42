#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <ppgtr/error.hpp>

namespace ppgtr {

/// The parts of one kind, by name, in the order in which they were added. A registry is a value:
/// adding to a copy changes no other.
template <class Part>
class Registry {
 public:
  Registry() = default;
  Registry(std::initializer_list<Part> parts) {
    for (const Part& part : parts) add(part);
  }

  /// Throws `InputError` if the part is incomplete, or its name is taken.
  void add(Part part) {
    const std::string kind(Part::kKind);
    if (part.name.empty()) throw InputError("a " + kind + " needs a name");
    const std::string_view fault = find(part.name) != nullptr ? "the name is taken" : part.fault();
    if (!fault.empty()) {
      throw InputError("cannot add the " + kind + " '" + part.name + "': " + std::string(fault));
    }
    parts_.push_back(std::move(part));
  }

  /// Null if there is none of that name.
  const Part* find(std::string_view name) const {
    for (const Part& part : parts_) {
      if (part.name == name) return &part;
    }
    return nullptr;
  }

  /// Throws `InputError`, with the names on offer, if there is none of that name.
  const Part& at(std::string_view name) const {
    if (const Part* part = find(name)) return *part;
    throw unknown_name(Part::kKind, name, names());
  }

  std::vector<std::string_view> names() const {
    std::vector<std::string_view> all;
    all.reserve(parts_.size());
    for (const Part& part : parts_) all.push_back(part.name);
    return all;
  }

  auto begin() const { return parts_.begin(); }
  auto end() const { return parts_.end(); }

 private:
  std::vector<Part> parts_;
};

}  // namespace ppgtr
