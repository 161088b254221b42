#include "problems/sif/objective.hpp"

#include <utility>

#include "problems/sif/model_reader.hpp"

namespace ppgtr::sif {

Functions::Functions(std::string_view kind, const NameTable<FunctionType>& types, FunctionPart part)
    : kind_(kind), types_(types), part_(std::move(part)), values_(types.size()) {}

const Definition& Functions::definition(std::size_t type) const {
  const std::string& name = types_.name(type);
  const auto found = part_.definitions.find(name);
  if (found != part_.definitions.end()) return found->second;
  std::vector<std::string> unmatched;
  for (const auto& [defined, ignored] : part_.definitions) {
    if (!types_.find(defined)) unmatched.push_back(defined);
  }
  throw LineError(types_[type].line, "expected a definition of " + std::string(kind_) + " type " +
                                         text::in_quotes(name) + " in the " + text::upper(kind_) +
                                         "S part, after the first ENDATA" +
                                         suggestion(name, unmatched));
}

const Routine& Functions::value(std::size_t type) {
  if (values_[type]) return *values_[type];
  if (types_[type].variables.size() == 0) {
    throw LineError(types_[type].line, "expected a variable for " + std::string(kind_) + " type " +
                                           text::in_quotes(types_.name(type)));
  }
  Routine routine(part_, definition(type), types_[type], "F");
  if (routine.outputs().size() != 1) {
    throw LineError(definition(type).line, "expected one F card for this type, found " +
                                               std::to_string(routine.outputs().size()));
  }
  return values_[type].emplace(std::move(routine));
}

Routine Functions::derivatives(std::size_t type) const {
  return {part_, definition(type), types_[type], "GH"};
}

std::vector<Expr> Functions::parameters(const TypeUse& use, const std::string& name) const {
  const auto& names = types_[*use.type].parameters;
  std::vector<Expr> values;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (i >= use.parameters.size() || !use.parameters[i]) {
      throw LineError(use.line, "expected a P card for parameter " +
                                    text::in_quotes(names.name(i)) + " of " + std::string(kind_) +
                                    " " + text::in_quotes(name));
    }
    values.push_back(*use.parameters[i]);
  }
  return values;
}

Objective::Objective(const Deck& deck, const Limits& limits)
    : model_(read_model(deck.data, limits)),
      element_functions_("element", model_.element_types, read_function_part(deck.elements)),
      group_functions_("group", model_.group_types, read_function_part(deck.groups)) {
  refuse_excess_work(limits);
}

void Objective::refuse_excess_work(const Limits& limits) {
  std::size_t operations = 0;
  const auto count = [&](Functions& functions, const TypeUse& use) {
    if (use.type) operations += functions.value(*use.type).cost();
    if (operations > limits.operations) {
      throw over_limit(use.line, limits.operations, "operations in the objective");
    }
  };
  for (std::size_t i = 0; i < model_.elements.size(); ++i) {
    count(element_functions_, model_.elements[i].use);
  }
  for (std::size_t i = 0; i < model_.groups.size(); ++i) {
    count(group_functions_, model_.groups[i].use);
  }
}

std::vector<Expr> Objective::element_arguments(std::size_t element, const Point& x) {
  const auto& [use, indices] = model_.elements[element];
  const auto& names = model_.element_types[*use.type].variables;
  std::vector<Expr> variables;
  variables.reserve(names.size());
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (i >= indices.size() || !indices[i]) {
      throw LineError(use.line, "expected a V card for variable " + text::in_quotes(names.name(i)) +
                                    " of element " +
                                    text::in_quotes(model_.elements.name(element)));
    }
    variables.push_back(x[*indices[i]]);
  }
  return element_functions_.value(*use.type).arguments(std::move(variables));
}

Expr Objective::element_value(std::size_t element, const Point& x) {
  const TypeUse& use = model_.elements[element].use;
  const std::vector<Expr> arguments = element_arguments(element, x);
  return element_functions_.value(*use.type)
      .run(arguments, element_functions_.parameters(use, model_.elements.name(element)))
      .front();
}

std::vector<Expr> Objective::group_terms(std::size_t group, const Point& x,
                                         const std::function<Expr(std::size_t)>& element) const {
  const Group& data = model_.groups[group];
  std::vector<Expr> terms;
  terms.reserve(data.variables.size() + data.elements.size() + 1);
  for (const auto& [index, weight] : data.variables) terms.push_back(weight * x[index]);
  for (const auto& [index, weight] : data.elements) terms.push_back(weight * element(index));
  terms.push_back(-data.constant.value_or(model_.default_constant));
  return terms;
}

Problem Objective::build(const std::string& name) {
  ProblemBuilder builder(name);
  Point x;
  for (std::size_t i = 0; i < model_.variables.size(); ++i) {
    x.push_back(builder.add_variable(model_.start(model_.variables[i])));
    builder.set_lower(i, model_.lower(model_.variables[i]));
    builder.set_upper(i, model_.upper(model_.variables[i]));
  }
  std::vector<std::optional<Expr>> elements(model_.elements.size());  // groups may share one
  const auto element = [&](std::size_t index) {
    if (!elements[index]) elements[index] = element_value(index, x);
    return *elements[index];
  };
  for (std::size_t i = 0; i < model_.groups.size(); ++i) {
    const Group& group = model_.groups[i];
    std::vector<Expr> terms = group_terms(i, x, element);
    if (group.use.type) {
      const Expr argument = sum(terms);
      terms =
          group_functions_.value(*group.use.type)
              .run({&argument, 1}, group_functions_.parameters(group.use, model_.groups.name(i)));
    }
    for (const Expr& term : terms) builder.add(group.scale ? term / *group.scale : term);
  }
  for (const auto& [row, column, value] : model_.quadratic) {
    builder.add(row == column ? value / 2 * square(x[row]) : value * x[row] * x[column]);
  }
  return builder.build();
}

}  // namespace ppgtr::sif
