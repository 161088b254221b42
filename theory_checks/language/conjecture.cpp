#include "theory_checks/language/conjecture.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include <ppgtr/error.hpp>

namespace ppgtr::theory {
namespace {

/// An error that already has its place in the file.
struct PlacedError : InputError {
  using InputError::InputError;
};

template <class Work>
auto at_place(const std::string& place, const Work& work) {
  try {
    return work();
  } catch (const PlacedError&) {
    throw;
  } catch (const InputError& error) {
    throw PlacedError(place + ": " + error.what());
  }
}

/// One pass through the hypotheses, the loops and the conclusions.
class Survey {
 public:
  struct Worst {
    Judgement judgement;
    std::vector<long> counters;
  };

  Survey(const Conjecture& conjecture, const Observed& observed, const Lens& lens)
      : worst(conjecture.conclusions.size()),
        conjecture_(conjecture),
        judge_(conjecture.subject, observed, lens),
        focus_(lens.focus) {
    bearings.shortfall = shortfall_in(conjecture.hypotheses);
    if (bearings.shortfall > 0) {
      bearings.shortfall += static_cast<double>(conjecture.filters.size()) + 2;
      return;
    }
    at_place(conjecture.loops_place, [&] { enter(0); });
    bearings.shortfall = comparisons_ > 0 ? 0 : least_filtered_;
    if (comparisons_ > 0) bearings.unmet = nullptr;
    if (focus_ >= 0 && !bearings.violated()) bearings.guide = focused_guide_;
  }

  Bearings with_terms() {
    bearings.terms = judge_.terms();
    return bearings;
  }

  Bearings bearings;
  std::vector<Worst> worst;  ///< of each conclusion
  bool undecided = false;

 private:
  Judgement judged(const Clause& clause) {
    Judgement judgement = at_place(clause.place, [&] { return judge_.truth(clause.condition); });
    bearings.undefined = bearings.undefined || judgement.finding == Finding::kOutsideHypotheses;
    return judgement;
  }

  /// A later clause may rest on an earlier one, so this stops at the first that fails.
  double shortfall_in(const std::vector<Clause>& clauses) {
    for (std::size_t i = 0; i < clauses.size(); ++i) {
      const Judgement judgement = judged(clauses[i]);
      if (judgement.holds()) continue;
      if (judgement.finding == Finding::kUndecided) throw Undecidable();
      bearings.unmet = &clauses[i];
      const double miss = judgement.guide < 0 ? -judgement.guide : 1e-9;
      return static_cast<double>(clauses.size() - 1 - i) + miss / (1 + miss);
    }
    return 0;
  }

  void enter(std::size_t depth) {
    if (depth < conjecture_.loops.size()) {
      const Loop& loop = conjecture_.loops[depth];
      if (!judge_.count(loop.first, loop.last, [&] { enter(depth + 1); }))
        bearings.undefined = true;
      return;
    }
    try {
      conclude();
    } catch (const Undecidable&) {
      undecided = true;  // a violation at another index would still settle it
    }
  }

  void conclude() {
    if (const double shortfall = shortfall_in(conjecture_.filters); shortfall > 0) {
      least_filtered_ = std::min(least_filtered_, shortfall);
      return;
    }
    for (std::size_t i = 0; i < worst.size(); ++i) {
      Judgement judgement = judged(conjecture_.conclusions[i]);
      if (judgement.finding == Finding::kOutsideHypotheses) continue;
      bearings.guide = std::min(bearings.guide, judgement.guide);
      if (comparisons_++ <= focus_) focused_guide_ = judgement.guide;
      if (!judgement.is_graver_than(worst[i].judgement)) continue;
      worst[i].judgement = std::move(judgement);
      worst[i].counters = judge_.counters();
    }
  }

  const Conjecture& conjecture_;
  Judge judge_;
  long focus_;
  long comparisons_ = 0;
  double focused_guide_ = kNoGuide;
  double least_filtered_ = static_cast<double>(conjecture_.filters.size()) + 1;
};

Observed observe_solved(const Conjecture& conjecture, const Instance& given, Trial& trial) {
  if (conjecture.equations.empty()) return conjecture.subject.observe(given, trial);
  Instance instance = given;
  const std::vector<Inexact> solutions = apply_equations(conjecture, instance, trial);
  Observed observed = conjecture.subject.observe(instance, trial);
  for (std::size_t i = 0; i < solutions.size(); ++i) {
    const std::size_t input = conjecture.equations[i].input;
    observed.numbers[input].terms = solutions[i].terms;
    for (const Field& field : given.fields) {
      const auto copy = std::ranges::find(instance.fields, field.name, &Field::name);
      field.was_read = copy->was_read && field.name != conjecture.subject.numbers[input].field;
    }
  }
  return observed;
}

/// Adds to the account the value of each name that the formulas use.
void show_names(const Conjecture& conjecture, const Observed& observed, Trial& trial) {
  std::set<std::size_t> numbers;
  std::set<std::size_t> sequences;
  for (const auto* clauses :
       {&conjecture.hypotheses, &conjecture.filters, &conjecture.conclusions}) {
    for (const Clause& clause : *clauses) {
      clause.condition.collect(Expression::Kind::kNumber, numbers);
      clause.condition.collect(Expression::Kind::kEntry, sequences);
    }
  }
  // Plain numbers are the instance itself, which the account begins with.
  if (conjecture.subject.sequences.empty()) return;
  for (const std::size_t slot : numbers) {
    trial.show(conjecture.subject.numbers[slot].name.c_str(), observed.numbers[slot].value);
  }
  for (const std::size_t slot : sequences) {
    std::vector<Real> values;
    for (const Inexact& entry : observed.sequences[slot]) values.push_back(entry.value);
    trial.show(conjecture.subject.sequences[slot].name.c_str(), values);
  }
}

void show_counters(const Conjecture& conjecture, const Survey::Worst& worst, Trial& trial) {
  std::vector<std::string> values;
  for (std::size_t i = 0; i < worst.counters.size() && i < conjecture.loops.size(); ++i) {
    values.push_back(fmt::format("{} = {}", conjecture.loops[i].name, worst.counters[i]));
  }
  if (values.empty()) return;
  trial.say("at " + listed(values) + ":");
  for (const Clause& filter : conjecture.filters) trial.assume(true, filter.text.c_str());
}

}  // namespace

void Conjecture::generate(Draw& draw) const {
  subject.generate(draw);
  for (const Field& field : pinned) draw.instance.set(field);
  for (const Equation& equation : equations) {
    std::erase_if(draw.instance.fields, [&](const Field& field) {
      return field.name == subject.numbers[equation.input].field;
    });
  }
}

void Conjecture::check(const Instance& instance, Trial& trial) const {
  const Observed observed = observe_solved(*this, instance, trial);
  if (trial.narrating()) show_names(*this, observed, trial);
  const Survey survey(*this, observed, {});
  for (const Clause& clause : hypotheses) {
    trial.assume(&clause != survey.bearings.unmet, clause.text.c_str());
  }
  const Survey::Worst* gravest = &survey.worst.front();
  for (const Survey::Worst& worst : survey.worst) {
    if (worst.judgement.is_graver_than(gravest->judgement)) gravest = &worst;
    const auto& [finding, margin, guide, left, right, comparison] = worst.judgement;
    if (comparison != nullptr) trial.record(finding, margin, left, right, comparison->text.c_str());
  }
  if (survey.undecided && gravest->judgement.finding != Finding::kViolated) throw Undecidable();
  if (trial.narrating()) show_counters(*this, *gravest, trial);
}

std::optional<Observed> Conjecture::observe(const Instance& instance,
                                            const Conditions& conditions) const {
  Trial trial(conditions);
  try {
    return observe_solved(*this, instance, trial);
  } catch (const Trial::HypothesisFails&) {
    return std::nullopt;
  }
}

Bearings Conjecture::bearings(const std::optional<Observed>& observed, const Lens& lens) const {
  constexpr double kFarOutside = 1000;
  return observed ? Survey(*this, *observed, lens).with_terms() : Bearings{kFarOutside};
}

bool Conjecture::has_constant_factor() const {
  return std::ranges::all_of(conclusions, [](const Clause& clause) {
    const Expression& condition = clause.condition;
    return (condition.kind == Expression::Kind::kAtLeast ||
            condition.kind == Expression::Kind::kAbove) &&
           std::ranges::none_of(condition.arguments, [](const Expression& side) {
             return side.kind == Expression::Kind::kLiteral && side.literal.to_double() == 0;
           });
  });
}

}  // namespace ppgtr::theory
