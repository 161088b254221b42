#pragma once

// A formula of a claim file, as a tree in which every name is resolved.

#include <cstddef>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "theory_checks/language/subject.hpp"

namespace ppgtr::theory {

inline constexpr long kNoDial = -1;

struct Expression {
  enum class Kind {
    kLiteral,
    kNumber,   ///< the subject's number `slot`
    kEntry,    ///< of the subject's sequence `slot`, at the index in `arguments`
    kCounter,  ///< of the loop or sum that is `slot` levels out from the innermost
    kCall,
    kSum,  ///< first, last, term
    kProduct,
    kChoice,  ///< condition, value if it holds, value if not
    // The conditions. A negation is carried into them, and a comparison has its greater side first.
    kAtLeast,
    kAbove,
    kEqual,
    kUnequal,
    kBoth,
    kEither,
  };

  Kind kind = Kind::kLiteral;
  std::string text = {};  ///< as an account shows it
  std::vector<Expression> arguments = {};
  std::size_t slot = 0;
  Real literal = 0;
  /// A literal that the search may turn up or down has a number here. See `Lens`.
  long dial = kNoDial;
  const InexactFunction* function = nullptr;

  bool is_condition() const { return kind >= Kind::kAtLeast; }
  /// Whether it uses the counter of a loop around it, from inside so many `sums` of its own.
  bool uses_loops(std::size_t sums = 0) const;
  /// Adds the slot of each node of that kind.
  void collect(Kind wanted, std::set<std::size_t>& slots) const;
};

/// name = first..last
struct Loop {
  std::string name;
  Expression first, last;
};

/// Reads the formulas of one claim file. Each member throws `InputError`, without the place.
class ExpressionReader {
 public:
  /// A formula may use the subject's names, the `abbreviations` for other formulas, and the
  /// `constants`, which take the place of an abbreviation of the same name.
  ExpressionReader(const Subject& subject, std::map<std::string, std::string> abbreviations,
                   FixedValues constants);

  Expression number(std::string_view source);
  Expression condition(std::string_view source);
  /// One or more, with commas between them. Later formulas may use their counters.
  std::vector<Loop> loops(std::string_view source);

  /// Throws if the subject or the file has already given this name a meaning.
  void check_unused(const std::string& name) const;
  long dials() const { return dials_; }
  /// The dial of each constant that a formula has used.
  const std::map<std::string, long>& used_constants() const { return used_constants_; }

 private:
  class Builder;

  const Subject& subject_;
  std::map<std::string, std::string> abbreviations_;
  FixedValues constants_;
  std::map<std::string, long> used_constants_;
  std::vector<std::string> counters_;
  long dials_ = 0;
};

}  // namespace ppgtr::theory
