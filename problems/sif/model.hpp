#pragma once

// What the data part of a file says, once its loops have run. The objective is
//
//   f(x) = sum over groups of g(sum of weight * element(x) + a'x - constant) / scale  +  x'Qx / 2.

#include <cstddef>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "problems/graph/expr.hpp"
#include "problems/sif/name_table.hpp"

namespace ppgtr::sif {

/// Bounds and a start. What a variable leaves unset comes from the file's defaults.
struct Variable {
  std::optional<Expr> lower = {};
  std::optional<Expr> upper = {};
  std::optional<Expr> start = {};
};

/// The Fortran names, in capitals, through which an element or group function gets its arguments.
struct FunctionType {
  std::size_t line = 0;
  NameTable<std::monostate> variables{"elemental variable"};
  NameTable<std::monostate> internals{"internal variable"};  ///< linear in the variables
  NameTable<std::monostate> parameters{"parameter of this type"};

  /// The variables that the function's formulas are written in.
  const NameTable<std::monostate>& arguments() const {
    return internals.size() > 0 ? internals : variables;
  }
};

/// An element's or group's use of a type.
struct TypeUse {
  std::size_t line = 0;
  std::optional<std::size_t> type = {};
  std::vector<std::optional<Expr>> parameters = {};
};

struct Element {
  TypeUse use;
  std::vector<std::optional<std::size_t>> variables = {};
};

struct Weighted {
  std::size_t index;
  Expr weight;
};

struct Group {
  TypeUse use;  ///< with no type, g is the identity
  std::vector<Weighted> variables = {};
  std::vector<Weighted> elements = {};
  std::optional<Expr> constant = {};
  std::optional<Expr> scale = {};
};

struct QuadraticEntry {
  std::size_t row;
  std::size_t column;
  Expr value;  ///< stands for its mirror image too
};

struct Model {
  NameTable<Variable> variables{"variable"};
  NameTable<Group> groups{"group"};
  NameTable<Element> elements{"element"};
  NameTable<FunctionType> element_types{"element type"};
  NameTable<FunctionType> group_types{"group type"};
  std::vector<QuadraticEntry> quadratic;

  Variable default_variable{Expr(), Expr::infinity(), Expr()};
  Expr default_constant;
  std::optional<std::size_t> default_element_type;
  std::optional<std::size_t> default_group_type;

  Expr lower(const Variable& of) const { return of.lower.value_or(*default_variable.lower); }
  Expr upper(const Variable& of) const { return of.upper.value_or(*default_variable.upper); }
  Expr start(const Variable& of) const { return of.start.value_or(*default_variable.start); }
};

}  // namespace ppgtr::sif
