#include "theory_checks/language/judge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include <ppgtr/error.hpp>

namespace ppgtr::theory {
namespace {

using Form = Expression::Kind;

bool has_names(const Expression& expression) {
  return expression.kind == Form::kNumber || expression.kind == Form::kCounter ||
         std::ranges::any_of(expression.arguments, has_names);
}

/// part / whole, or `otherwise` if that has no meaning.
double share(const Real& part, const Real& whole, double otherwise) {
  const double quotient = NumberScope::active() == NumberSystem::kCertified
                              ? part.to_double() / whole.to_double()
                              : (part / whole).to_double();
  return std::isfinite(quotient) ? quotient : otherwise;
}

/// Whether it is known to hold. A tie that intervals cannot decide ends the evaluation.
bool decided(const Judgement& judgement) {
  if (judgement.finding == Finding::kUndecided) throw Undecidable();
  return judgement.holds();
}

}  // namespace

bool Judgement::is_graver_than(const Judgement& other) const {
  const auto rank = [](const Judgement& one) {
    return std::pair(one.finding == Finding::kViolated ? 4 : static_cast<int>(one.finding),
                     -one.margin);
  };
  return rank(*this) > rank(other);
}

void Judge::spend_term() {
  constexpr long kMostTerms = 1'000'000;
  if (++terms_ > kMostTerms) throw InputError("the loops and sums have over a million terms");
}

std::optional<long> Judge::whole(const Expression& expression) {
  const Inexact number = value(expression);
  const std::optional<long> result = number.whole();
  if (result || lenient_ || !number.is_defined()) return result;
  throw InputError(fmt::format("{} must be a whole number, but can be {:g}; use floor or ceil",
                               expression.text, number.value.to_double()));
}

Inexact Judge::entry(const Expression& expression) {
  const std::vector<Inexact>& entries = observed_.sequences[expression.slot];
  const std::optional<long> index = whole(expression.arguments[0]);
  if (index && *index >= 0 && *index < std::ssize(entries)) return entries[*index];
  // move[2] says nothing of a call that took fewer steps.
  if (!index || lenient_ || (*index >= 0 && !has_names(expression))) return Inexact::undefined();
  const Subject::Sequence& sequence = subject_.sequences[expression.slot];
  throw InputError(
      fmt::format("{} asks for the entry {} of '{}', whose indices run from 0 to {} (here {}); "
                  "narrow the range "
                  "or add a hypothesis",
                  expression.text, *index, sequence.name, sequence.last, entries.size() - 1));
}

Inexact Judge::series(const Expression& expression) {
  const bool is_sum = expression.kind == Form::kSum;
  const std::vector<Expression>& parts = expression.arguments;
  Inexact total = Inexact::of(is_sum ? 0 : 1);
  const bool counted = count(parts[0], parts[1], [&] {
    const Inexact term = value(parts[2]);
    total = is_sum ? total + term : total * term;
  });
  return counted ? total : Inexact::undefined();
}

Inexact Judge::value(const Expression& expression) {
  const std::vector<Expression>& parts = expression.arguments;
  switch (expression.kind) {
    case Form::kLiteral:
      if (expression.dial != kNoDial && expression.dial == lens_.dial) {
        return Inexact::of(expression.literal * Real::from_double(lens_.setting));
      }
      return Inexact::of(expression.literal.rounded());
    case Form::kNumber:
      return observed_.numbers[expression.slot];
    case Form::kCounter:
      return Inexact::of(counters_[counters_.size() - 1 - expression.slot]);
    case Form::kEntry:
      return entry(expression);
    case Form::kSum:
    case Form::kProduct:
      return series(expression);
    case Form::kCall: {
      Inexact first = value(parts[0]);
      if (!first.is_defined()) return first;
      if (parts.size() == 1) return expression.function->unary(first);
      Inexact second = value(parts[1]);
      return second.is_defined() ? expression.function->binary(first, second) : std::move(second);
    }
    default: {
      const Judgement test = truth(expression.is_condition() ? expression : parts[0]);
      if (test.finding == Finding::kOutsideHypotheses) return Inexact::undefined();
      if (expression.is_condition()) return Inexact::of(decided(test) ? 1 : 0);
      return value(parts[decided(test) ? 1 : 2]);
    }
  }
}

Judgement Judge::compare(const Expression& comparison) {
  const Inexact left = value(comparison.arguments[0]);
  const Inexact right = value(comparison.arguments[1]);
  const Inexact slack = left - right;
  if (!slack.is_defined()) return {};
  Judgement judgement{Finding::kUndecided, 0, kNoGuide, left.value, right.value, &comparison};
  if (!Real::try_compare(slack.value, 0)) return judgement;

  const int sign = slack.sign();
  const Form kind = comparison.kind;
  const bool holds = kind == Form::kAtLeast ? sign >= 0
                     : kind == Form::kAbove ? sign > 0
                                            : (sign == 0) == (kind == Form::kEqual);
  judgement.finding = holds ? Finding::kSatisfied : Finding::kViolated;
  // Against 0, the sides alone would give no margin but 1 and -1.
  const Real by_terms = Real::from_double(slack.size);
  const bool one_sided = left.value.to_double() == 0 || right.value.to_double() == 0;
  const Real by_sides =
      one_sided && isfinite(by_terms) ? by_terms : abs(left.value) + abs(right.value);
  const Real allowance = slack.allowance();
  const Real room = (holds ? 1 : -1) * abs(slack.value);
  const double extreme = holds ? 1 : -1;
  judgement.margin =
      sign == 0 ? share(allowance, by_sides + allowance, holds ? 1 : 0)
                : std::clamp(share(room + allowance, by_sides + allowance, extreme), -1.0, 1.0);
  if (sign != 0) judgement.guide = share(room, lens_.by_terms ? by_terms : by_sides, extreme);
  return judgement;
}

Judgement Judge::either(const Expression& condition) {
  Judgement first = truth(condition.arguments[0]);
  if (first.holds() && NumberScope::active() == NumberSystem::kCertified) return first;
  // The margin needs the second part even where the first one guards it.
  const bool was_lenient = std::exchange(lenient_, lenient_ || first.holds());
  Judgement second = truth(condition.arguments[1]);
  lenient_ = was_lenient;
  if (first.holds() != second.holds()) return first.holds() ? first : second;
  if (first.finding == Finding::kOutsideHypotheses) return first;
  const double guide = std::max(first.guide, second.guide);
  Judgement milder = first.is_graver_than(second) ? second : first;
  milder.guide = guide;
  return milder;
}

Judgement Judge::truth(const Expression& condition) {
  const std::vector<Expression>& parts = condition.arguments;
  if (condition.kind == Form::kEither) return either(condition);
  if (condition.kind != Form::kChoice && condition.kind != Form::kBoth) return compare(condition);
  Judgement first = truth(parts[0]);
  if (first.finding == Finding::kOutsideHypotheses) return first;
  if (condition.kind == Form::kChoice) return truth(parts[decided(first) ? 1 : 2]);
  if (first.finding == Finding::kViolated) return first;
  Judgement second = truth(parts[1]);
  if (second.finding == Finding::kOutsideHypotheses) return second;
  const double guide = std::min(first.guide, second.guide);
  Judgement graver = second.is_graver_than(first) ? second : first;
  graver.guide = guide;
  return graver;
}

}  // namespace ppgtr::theory
