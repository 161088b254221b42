#pragma once

// What a claim file can be `about`: the names that it offers, and how they get their values.

#include <functional>
#include <string>
#include <vector>

#include "theory_checks/core/claim.hpp"
#include "theory_checks/language/inexact.hpp"

namespace ppgtr::theory {

/// The values of a subject's names in one instance, in the subject's order.
struct Observed {
  std::vector<Inexact> numbers;
  std::vector<std::vector<Inexact>> sequences = {};
};

struct Subject {
  struct Number {
    std::string name;
    /// The field of an instance that sets it, if there is one. The number is then an input.
    std::string field = {};
    bool whole = false;
    bool early = !field.empty();  ///< known before any algorithm runs
    /// If set, the field holds the number less this.
    Real (*offset)(const Instance&) = nullptr;
  };
  struct Sequence {
    std::string name;
    std::string last = "steps - 1";  ///< its last index, for a message
  };

  Scope scope = Scope::kPoint;
  std::vector<Number> numbers;
  std::vector<Sequence> sequences = {};
  std::function<void(Draw&)> generate = {};
  /// Runs the algorithm, if there is one, and adds its steps to the account.
  std::function<Observed(const Instance&, Trial&)> observe = {};
  /// An early number, without a run.
  std::function<Real(const Instance&, const Number&)> read =
      [](const Instance& instance, const Number& number) { return instance.number(number.field); };
};

/// One call of Algorithm 2.
Subject ppg_subject();

/// A run of Algorithm 1.
Subject run_subject();

struct Variable {
  std::string name;
  Real low, high;  ///< in certified arithmetic
  bool whole = false;
};

/// Plain numbers. They are drawn in their ranges, but to stay there is a hypothesis of the claim.
Subject numbers_subject(const std::vector<Variable>& variables);

/// Whether a certified value can stand in an instance.
inline bool is_rational(const Real& value) {
  return value.is_exact() && value.text().find("sqrt") == std::string::npos;
}

}  // namespace ppgtr::theory
