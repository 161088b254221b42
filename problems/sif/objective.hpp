#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "problems/graph/problem.hpp"
#include "problems/sif/function_part.hpp"
#include "problems/sif/limits.hpp"
#include "problems/sif/model.hpp"
#include "problems/sif/routine.hpp"

namespace ppgtr::sif {

/// The types of one kind, elements' or groups', joined to their definitions.
class Functions {
 public:
  /// `kind` is "element" or "group". The types must outlive this.
  Functions(std::string_view kind, const NameTable<FunctionType>& types, FunctionPart part);

  std::string_view kind() const { return kind_; }
  const NameTable<FunctionType>& types() const { return types_; }

  /// The routine for the value of a type, compiled on first use.
  const Routine& value(std::size_t type);
  /// The routine for the derivatives that the file's author wrote.
  Routine derivatives(std::size_t type) const;

  /// The parameters of the element or group `name`, all of which must have been set.
  std::vector<Expr> parameters(const TypeUse& use, const std::string& name) const;

 private:
  const Definition& definition(std::size_t type) const;

  std::string_view kind_;
  const NameTable<FunctionType>& types_;
  FunctionPart part_;
  std::vector<std::optional<Routine>> values_;
};

/// A whole file, from which f and its parts can be built.
class Objective {
 public:
  Objective(const Deck& deck, const Limits& limits);
  Objective(const Objective&) = delete;
  Objective& operator=(const Objective&) = delete;

  const Model& model() const { return model_; }
  Functions& element_functions() { return element_functions_; }
  Functions& group_functions() { return group_functions_; }

  /// The variables are `x`: the graph's, or constants for the value at a point.
  using Point = std::vector<Expr>;
  std::vector<Expr> element_arguments(std::size_t element, const Point& x);
  Expr element_value(std::size_t element, const Point& x);
  /// The terms whose sum is the argument of a group's function, given each element's value.
  std::vector<Expr> group_terms(std::size_t group, const Point& x,
                                const std::function<Expr(std::size_t)>& element) const;

  Problem build(const std::string& name);

 private:
  void refuse_excess_work(const Limits& limits);

  Model model_;
  Functions element_functions_;
  Functions group_functions_;
};

}  // namespace ppgtr::sif
