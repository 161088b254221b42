#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "problems/formula/formula.hpp"
#include "problems/sif/function_part.hpp"
#include "problems/sif/model.hpp"

namespace ppgtr::sif {

/// The statements of an element or group type, ready to run on graph expressions.
class Routine {
 public:
  /// Compiles the statements whose codes are in `outputs` ("F", or "GH"), and only the assignments
  /// that lead to them.
  Routine(const FunctionPart& part, const Definition& definition, const FunctionType& type,
          std::string_view outputs);

  /// The statements whose values `run` returns, in order.
  const std::vector<const Statement*>& outputs() const { return outputs_; }
  /// How many operations one run takes.
  std::size_t cost() const { return cost_; }

  /// The internal variables, given the elemental ones; or those themselves if the type has none.
  std::vector<Expr> arguments(std::vector<Expr> variables) const;
  std::vector<Expr> run(std::span<const Expr> arguments, std::span<const Expr> parameters) const;

 private:
  struct Instruction {
    formula::Formula formula;
    std::vector<std::size_t> slots = {};     ///< for each name of the formula
    std::optional<std::size_t> target = {};  ///< none for an output
    std::optional<std::size_t> condition = {};
    bool when_true = true;
  };

  void read_transformation(const Definition& definition, const FunctionType& type);
  void compile(const Statement& statement, formula::Formula formula, const FunctionPart& part);
  std::size_t slot_to_read(const std::string& name, std::size_t line,
                           const FunctionPart& part) const;

  std::vector<std::vector<Weighted>> transformation_;
  /// The arguments, the parameters, and then each temporary as it is first assigned.
  NameTable<formula::Value> slots_{"name"};
  std::vector<Instruction> instructions_;
  std::vector<const Statement*> outputs_;
  std::size_t cost_ = 0;
};

}  // namespace ppgtr::sif
