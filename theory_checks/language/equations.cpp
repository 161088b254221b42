#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include <ppgtr/error.hpp>

#include "theory_checks/language/conjecture.hpp"

namespace ppgtr::theory {
namespace {

constexpr int kNotLinear = 2;

/// 0 if the expression does not depend on that number, 1 if it is linear in it, or `kNotLinear`.
int degree_in(const Expression& expression, std::size_t slot) {
  if (expression.kind == Expression::Kind::kNumber) return expression.slot == slot ? 1 : 0;
  std::vector<int> degrees{0};
  for (const Expression& part : expression.arguments) degrees.push_back(degree_in(part, slot));
  const int highest = std::ranges::max(degrees);
  if (highest == 0) return 0;
  if (expression.kind != Expression::Kind::kCall) return kNotLinear;
  const std::string_view name = expression.function->name;
  if (name == "+" || name == "-" || (name == "/" && degrees[2] == 0)) return highest;
  return name == "*" ? std::min(degrees[1] + degrees[2], kNotLinear) : kNotLinear;
}

std::set<std::size_t> numbers_in(const Clause& clause) {
  std::set<std::size_t> slots;
  clause.condition.collect(Expression::Kind::kNumber, slots);
  return slots;
}

/// Whether it is an equality between numbers that are known before any algorithm runs.
bool is_early_equality(const Clause& clause, const Subject& subject) {
  std::set<std::size_t> sequences;
  clause.condition.collect(Expression::Kind::kEntry, sequences);
  return clause.condition.kind == Expression::Kind::kEqual && sequences.empty() &&
         std::ranges::all_of(numbers_in(clause),
                             [&](std::size_t slot) { return subject.numbers[slot].early; });
}

bool is_linear_in(const Clause& clause, std::size_t slot) {
  const std::vector<Expression>& sides = clause.condition.arguments;
  return std::max(degree_in(sides[0], slot), degree_in(sides[1], slot)) == 1;
}

Inexact solution_of(const Equation& equation, const Subject& subject, Observed known) {
  const auto residual = [&](long guess) {
    known.numbers[equation.input] = Inexact::of(guess);
    Judge judge(subject, known);
    const std::vector<Expression>& sides = equation.clause.condition.arguments;
    return judge.value(sides[0]) - judge.value(sides[1]);
  };
  const Inexact at_zero = residual(0);
  return at_zero / (at_zero - residual(1));
}

/// The field that an equality such as N == 2 stands for, if it can be drawn as it is.
std::optional<Field> pinned_field(const Clause& clause, const Subject& subject) {
  const std::set<std::size_t> slots = numbers_in(clause);
  if (slots.size() != 1 || !is_linear_in(clause, *slots.begin())) return std::nullopt;
  const Subject::Number& input = subject.numbers[*slots.begin()];
  if (input.field.empty() || input.offset) return std::nullopt;
  const NumberScope scope(NumberSystem::kCertified);
  Real value;
  try {
    const Observed nothing{std::vector<Inexact>(subject.numbers.size())};
    value = solution_of({clause, *slots.begin()}, subject, nothing).value;
  } catch (const Undecidable&) {
    return std::nullopt;
  }
  if (!isfinite(value) || !is_rational(value)) return std::nullopt;
  return Field{.name = input.field,
               .values = {value},
               .range = {value.to_double(), value.to_double(), input.whole}};
}

}  // namespace

void solve_equalities(Conjecture& conjecture, const FixedValues& held) {
  const Subject& subject = conjecture.subject;
  // Changing one of these would undo an equality that is already met.
  std::set<std::size_t> settled;
  for (std::size_t slot = 0; slot < subject.numbers.size(); ++slot) {
    const Subject::Number& number = subject.numbers[slot];
    if (!number.offset && (held.contains(number.name) || held.contains(number.field))) {
      settled.insert(slot);
    }
  }
  for (const Clause& clause : conjecture.hypotheses) {
    if (!is_early_equality(clause, subject)) continue;
    std::optional<Field> field = pinned_field(clause, subject);
    if (!field) continue;
    conjecture.pinned.push_back(std::move(*field));
    settled.merge(numbers_in(clause));
  }
  std::vector<Clause> remaining;
  for (Clause& clause : conjecture.hypotheses) {
    std::set<std::size_t> slots = numbers_in(clause);
    const auto input = std::ranges::find_if(slots, [&](std::size_t slot) {
      const Subject::Number& number = subject.numbers[slot];
      return !number.field.empty() && !number.whole && !settled.contains(slot) &&
             is_early_equality(clause, subject) && is_linear_in(clause, slot);
    });
    if (input == slots.end()) {
      remaining.push_back(std::move(clause));
    } else {
      conjecture.equations.push_back({std::move(clause), *input});
      settled.merge(slots);
    }
  }
  conjecture.hypotheses = std::move(remaining);
}

std::vector<Inexact> apply_equations(const Conjecture& conjecture, Instance& instance,
                                     Trial& trial) {
  const Subject& subject = conjecture.subject;
  std::vector<Inexact> solutions;
  for (const Equation& equation : conjecture.equations) {
    Observed known{std::vector<Inexact>(subject.numbers.size())};
    for (const std::size_t slot : numbers_in(equation.clause)) {
      if (slot == equation.input) continue;
      known.numbers[slot] = Inexact::of(subject.read(instance, subject.numbers[slot]));
    }
    const Subject::Number& input = subject.numbers[equation.input];
    const Inexact& solution = solutions.emplace_back(solution_of(equation, subject, known));
    trial.assume(solution.is_defined(), equation.clause.text.c_str());
    if (trial.narrating())
      trial.say(fmt::format("so {} = {}", input.name, solution.value.readable()));
    instance.set(
        {.name = input.field,
         .values = {input.offset ? solution.value - input.offset(instance) : solution.value}});
  }
  return solutions;
}

}  // namespace ppgtr::theory
