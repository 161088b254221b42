#include "problems/builtin/objective.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include <ppgtr/error.hpp>

namespace ppgtr::builtin {

Objective::Objective(std::string name, std::vector<Parameter> parameters)
    : name_(std::move(name)), parameters_(std::move(parameters)), builder_(name_) {}

const std::string& Objective::value_of(std::string_view name) const {
  const auto found = std::ranges::find(parameters_, name, &Parameter::name);
  if (found == parameters_.end()) {
    throw std::logic_error(name_ + " does not declare its parameter " + std::string(name));
  }
  return found->value;
}

int Objective::integer(std::string_view name) const {
  return std::stoi(value_of(name));
}

Expr Objective::real(std::string_view name) const {
  return Expr::decimal(value_of(name));
}

void Objective::require(bool holds, std::string_view rule) const {
  if (holds) return;
  std::vector<std::string> sizes;
  for (const Parameter& parameter : parameters_) {
    if (parameter.integer) sizes.push_back(parameter.name + " = " + parameter.value);
  }
  throw InputError(name_ + " needs " + std::string(rule) + ", but has " + listed(sizes));
}

void Objective::require_room(int rows, int width) const {
  constexpr long long kMaxEntries = 10'000'000;  // each takes about half a kilobyte
  const long long entries = static_cast<long long>(rows) * width;
  require(entries <= kMaxEntries, "a smaller size: its formula may have " +
                                      std::to_string(kMaxEntries) + " entries, not " +
                                      std::to_string(entries));
}

Sequence Objective::variables(int count, const Indexed& start) {
  return {count, [&](int i) { return builder_.add_variable(start(i)); }};
}

Sequence Objective::variables(const Sequence& start) {
  return variables(start.size(), [&](int i) { return start[i]; });
}

Sequence Objective::variables(int count, const Expr& start) {
  return variables(count, [&](int) { return start; });
}

}  // namespace ppgtr::builtin
