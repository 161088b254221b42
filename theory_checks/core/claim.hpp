#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "theory_checks/core/draw.hpp"
#include "theory_checks/core/instance.hpp"
#include "theory_checks/core/trial.hpp"

namespace ppgtr::theory {

enum class Verdict {
  kHolds,         ///< no counterexample in enough instances, which is not a proof
  kRefuted,       ///< a violation is certified
  kInconclusive,  ///< too few instances, or a violation that could not be certified
};

enum class Kind {
  kPrinted,  ///< a statement as the paper has it
  kStep,     ///< an inequality inside a proof
  kRepair,   ///< a correction or a sharpening, which is not in the paper
};

/// What an instance is. A whole run costs far more than a point, so fewer are drawn.
enum class Scope { kPoint, kRun };

std::string_view name_of(Verdict verdict);
std::string_view name_of(Kind kind);

/// A statement that can be checked. The search, the certificate, the property tests and the report
/// all use this one definition.
struct Claim {
  std::string_view name;    ///< "theorem-4.2-repaired"
  std::string_view number;  ///< "Theorem 4.2"
  Kind kind = Kind::kPrinted;
  Scope scope = Scope::kPoint;
  std::string_view statement;  ///< hypotheses and conclusion, in plain text
  std::string_view note = {};  ///< what a finite check can show of it
  Verdict recorded = Verdict::kHolds;
  bool tight = false;  ///< equality is attained or approached, so a stronger constant must fail
  void (*generate)(Draw& draw) = nullptr;
  /// States every hypothesis itself: a certificate must not rest on how the instance was made.
  void (*check)(const Instance& instance, Trial& trial) = nullptr;
  std::string_view latex =
      {};                  ///< the statement as LaTeX text, with its mathematics between $ signs
  bool heuristic = false;  ///< the paper promises nothing here, so a refutation is no error
};

Outcome evaluate(const Claim& claim, const Instance& instance, const Conditions& conditions = {});

Instance generate(const Claim& claim, Random& random);

/// Every claim, in the paper's order.
const std::vector<Claim>& claims();

/// Throws `InputError`, with a suggestion, if there is none of that name.
const Claim& find_claim(std::string_view name);

/// Defining one of these at namespace scope adds a claim to `claims()`.
struct Registration {
  explicit Registration(const Claim& claim);
};

}  // namespace ppgtr::theory
