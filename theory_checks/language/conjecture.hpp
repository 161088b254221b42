#pragma once

// The mathematics of a claim file: hypotheses, loops and conclusions about a subject.

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "theory_checks/language/judge.hpp"

namespace ppgtr::theory {

struct Clause {
  Expression condition;
  std::string place;  ///< "file:line"
  std::string text;   ///< as it was written
};

/// A hypothesis such as gamma * L == 1. A random instance would never meet it, so it is solved for
/// one input, which the instance then leaves out.
struct Equation {
  Clause clause;
  std::size_t input;  ///< among the subject's numbers
};

/// Where an instance stands, for the search.
struct Bearings {
  double shortfall = 0;           ///< positive outside the hypotheses, and falling towards them
  const Clause* unmet = nullptr;  ///< the first hypothesis that fails
  double guide = kNoGuide;        ///< the least of `Judgement::guide`
  bool undefined = false;         ///< some comparison had an undefined side, and was left out
  long terms = 0;                 ///< of the loops and sums that were evaluated

  bool violated() const { return guide < 0; }
};

struct Conjecture {
  Subject subject;
  std::vector<Field> pinned = {};  ///< inputs that a hypothesis gives outright, as in N == 2
  std::vector<Equation> equations = {};
  std::vector<Clause> hypotheses = {};
  std::vector<Loop> loops = {};
  std::string loops_place = {};
  std::vector<Clause> filters = {};  ///< hypotheses that use a counter, and so choose its values
  std::vector<Clause> conclusions = {};
  long dials = 0;

  void generate(Draw& draw) const;
  void check(const Instance& instance, Trial& trial) const;

  /// In the active arithmetic. Nothing if the subject itself refuses the instance.
  std::optional<Observed> observe(const Instance& instance, const Conditions& conditions) const;
  Bearings bearings(const std::optional<Observed>& observed, const Lens& lens = {}) const;

  /// Whether each conclusion is an inequality that a constant factor could make stronger.
  bool has_constant_factor() const;
};

/// Moves what hypotheses it can to `pinned` and `equations`. The inputs named in `held` keep their
/// values.
void solve_equalities(Conjecture& conjecture, const FixedValues& held);

/// Gives an instance the inputs that the equations determine, and returns them.
std::vector<Inexact> apply_equations(const Conjecture& conjecture, Instance& instance,
                                     Trial& trial);

}  // namespace ppgtr::theory
