#include "problems/sif/routine.hpp"

#include <set>
#include <utility>

#include "problems/sif/scope.hpp"

namespace ppgtr::sif {
namespace {

using ParsedStatement = std::pair<const Statement*, formula::Formula>;

/// Walks back through `statements`, and adds to `kept` the outputs and each assignment to a name in
/// `needed`, which it keeps up to date.
void keep_needed(const std::vector<Statement>& statements, std::string_view outputs,
                 std::set<std::string>& needed, std::vector<ParsedStatement>& kept) {
  for (auto statement = statements.rbegin(); statement != statements.rend(); ++statement) {
    if (statement->is_assignment() ? !needed.contains(statement->target())
                                   : outputs.find(statement->code()) == std::string_view::npos) {
      continue;
    }
    if (statement->code() == 'A') needed.erase(statement->target());
    if (statement->is_conditional()) needed.insert(text::upper(statement->card.field2));
    kept.emplace_back(&*statement, statement->parse());
    for (const formula::Name& name : kept.back().second.names) needed.insert(name.text);
  }
}

}  // namespace

Routine::Routine(const FunctionPart& part, const Definition& definition, const FunctionType& type,
                 std::string_view outputs) {
  read_transformation(definition, type);
  std::set<std::string> needed;
  std::vector<ParsedStatement> kept;
  keep_needed(definition.statements, outputs, needed, kept);
  for (const auto* names : {&type.arguments(), &type.parameters}) {
    for (std::size_t i = 0; i < names->size(); ++i) {
      const std::string& name = names->name(i);
      if (slots_.find(name)) {
        throw LineError(type.line, text::in_quotes(name) + " is both a variable and a parameter");
      }
      slots_.define(name, {type.line});
      needed.erase(name);
    }
  }
  keep_needed(part.globals, "", needed, kept);
  for (auto each = kept.rbegin(); each != kept.rend(); ++each) {
    compile(*each->first, std::move(each->second), part);
  }
  cost_ += slots_.size();
}

void Routine::read_transformation(const Definition& definition, const FunctionType& type) {
  transformation_.resize(type.internals.size());
  for (const Card& card : definition.transformation) {
    auto& row = transformation_[type.internals.index(text::upper(card.field2), card)];
    const auto add = [&](std::string_view name, std::string_view number) {
      row.push_back({type.variables.index(text::upper(name), card), number_in(number, card)});
      cost_ += 2;
    };
    add(card.field3, card.field4);
    if (!card.field5.empty()) add(card.field5, card.field6);
  }
  if (!transformation_.empty() && definition.transformation.empty()) {
    throw LineError(definition.line, "expected R cards that define this type's internal variables");
  }
}

void Routine::compile(const Statement& statement, formula::Formula formula,
                      const FunctionPart& part) {
  Instruction instruction{std::move(formula)};
  for (const formula::Name& name : instruction.formula.names) {
    instruction.slots.push_back(slot_to_read(name.text, statement.line_at(name.position), part));
  }
  if (statement.is_conditional()) {
    instruction.condition =
        slot_to_read(text::upper(statement.card.field2), statement.card.line, part);
    instruction.when_true = statement.code() == 'I';
  }
  if (statement.is_assignment()) {
    const std::string target = statement.target();
    const auto declared = part.is_integer.find(target);
    if (declared == part.is_integer.end() && !slots_.find(target)) {
      throw LineError(statement.card,
                      "expected " + text::in_quotes(target) + " to be declared in TEMPORARIES");
    }
    const bool integer = declared != part.is_integer.end() && declared->second;
    instruction.target = slots_.define(target, statement.card, {Expr(), integer});
  } else {
    outputs_.push_back(&statement);
  }
  cost_ += instruction.formula.steps.size();
  instructions_.push_back(std::move(instruction));
}

std::size_t Routine::slot_to_read(const std::string& name, std::size_t line,
                                  const FunctionPart& part) const {
  if (const std::optional<std::size_t> slot = slots_.find(name)) return *slot;
  if (part.is_integer.contains(name)) {
    throw LineError(line, text::in_quotes(name) + " is used before it is given a value");
  }
  std::vector<std::string> known;
  known.reserve(slots_.size() + part.is_integer.size());
  for (std::size_t i = 0; i < slots_.size(); ++i) known.push_back(slots_.name(i));
  for (const auto& [temporary, integer] : part.is_integer) known.push_back(temporary);
  throw LineError(line, "unknown name " + text::in_quotes(name) + suggestion(name, known));
}

std::vector<Expr> Routine::arguments(std::vector<Expr> variables) const {
  if (transformation_.empty()) return variables;
  std::vector<Expr> internals(transformation_.size());
  for (std::size_t i = 0; i < internals.size(); ++i) {
    for (const auto& [index, weight] : transformation_[i])
      internals[i] += weight * variables[index];
  }
  return internals;
}

std::vector<Expr> Routine::run(std::span<const Expr> arguments,
                               std::span<const Expr> parameters) const {
  std::vector<formula::Value> values;
  values.reserve(slots_.size());
  for (const Expr& argument : arguments) values.push_back({argument});
  for (const Expr& parameter : parameters) values.push_back({parameter});
  while (values.size() < slots_.size()) values.push_back(slots_[values.size()]);

  std::vector<Expr> results;
  for (const Instruction& instruction : instructions_) {
    formula::Value value = instruction.formula.evaluate(
        [&](std::size_t name) { return values[instruction.slots[name]]; });
    if (!instruction.target) {
      results.push_back(std::move(value.expr));
      continue;
    }
    formula::Value& target = values[*instruction.target];
    if (target.integer && !value.integer) value.expr = trunc(value.expr);
    if (instruction.condition) {
      const Expr& condition = values[*instruction.condition].expr;
      value.expr = instruction.when_true ? select(condition, value.expr, target.expr)
                                         : select(condition, target.expr, value.expr);
    }
    target.expr = std::move(value.expr);
  }
  return results;
}

}  // namespace ppgtr::sif
