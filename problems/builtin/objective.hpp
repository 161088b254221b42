#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "problems/builtin/parameter.hpp"
#include "problems/builtin/sequence.hpp"
#include "problems/graph/problem.hpp"

namespace ppgtr::builtin {

/// The f that a built-in problem writes its formula into: it reads its parameters, declares its
/// variables, and adds terms with `f += term`.
class Objective {
 public:
  Objective(std::string name, std::vector<Parameter> parameters);

  /// The parameter N.
  int size() const { return integer("N"); }
  int integer(std::string_view name) const;
  Expr real(std::string_view name) const;

  /// Refuses the parameters unless the rule, such as "N >= 2 M", holds.
  void require(bool holds, std::string_view rule) const;
  /// Refuses a formula whose rows times their width would not fit in memory.
  void require_room(int rows, int width) const;

  /// New variables, with their start values.
  Sequence variables(const Sequence& start);
  Sequence variables(int count, const Indexed& start);
  Sequence variables(int count, const Expr& start);
  Sequence variables(int count, int start) { return variables(count, Expr(start)); }

  void operator+=(const Expr& term) { builder_.add(term); }

  Problem build() { return builder_.build(); }

 private:
  const std::string& value_of(std::string_view name) const;

  std::string name_;
  std::vector<Parameter> parameters_;
  ProblemBuilder builder_;
};

}  // namespace ppgtr::builtin
