#pragma once

// What each name of a typed formula stands for.

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "problems/formula/formula.hpp"

namespace ppgtr::formula {

inline constexpr std::size_t kMaxTypedVariables = 5'000'000;

/// The loops around a part of a formula: the whole, a row of the data, and then each sum.
inline constexpr std::size_t kRowLevel = 1;
inline constexpr std::size_t kLevelCount = 18;

struct Meaning;

/// A formula with a meaning for each of its names.
struct BoundFormula {
  std::shared_ptr<const Formula> formula;
  std::vector<Meaning> meanings;
  std::uint32_t levels = 1;  ///< a bit for each loop on which its value depends
};

struct Meaning {
  enum class Kind {
    kFixed,    ///< a constant, or xi
    kIndex,    ///< of the sum at `level`
    kOuter,    ///< a named variable or a column, called `word`
    kElement,  ///< x[parts[0]]
    kFamily,   ///< the same as `kOuter`, called `word` and then the number parts[0]
    kSeries,   ///< the sum at `level`, from parts[0] to parts[1], of parts[2]
  };
  Kind kind;
  const Name* name;
  std::uint32_t levels = 1;
  Expr value = {};
  std::size_t level = 0;
  std::string word = {};
  bool is_column = false;  ///< written in brackets, so not a named variable
  std::vector<BoundFormula> parts = {};
};

/// i, if the word is xi or x[i]. Throws `SyntaxError` if i is out of range.
std::optional<std::size_t> variable_number(const Name& name);

/// Parses a formula and binds its names. Throws `SyntaxError` or `InputError`.
class Binding {
 public:
  /// `variables` are the names that the user declared. Without data, a name that is none of these,
  /// no constant and no index is refused.
  Binding(std::string_view source, const std::map<std::string, std::string>& constants,
          const std::set<std::string>& variables, bool has_data);

  const BoundFormula& whole() const { return whole_; }
  /// The highest i of any xi, or x[i] with a plain number.
  std::size_t highest_variable() const { return highest_variable_; }
  /// The first use of each word that is no column and no index: a variable or a constant.
  const std::map<std::string, Name>& words() const { return words_; }
  /// Whether a word is pi or e, and the user gave it no other meaning.
  bool is_standard_constant(const std::string& word) const {
    return (word == "pi" || word == "e") && !constants_.contains(word) &&
           !variables_.contains(word);
  }

 private:
  BoundFormula bind(std::shared_ptr<const Formula> formula, bool counts);
  Meaning meaning_of(const Name& name, bool counts);
  Meaning series_of(const Name& name, bool counts);
  std::optional<Meaning> subscripted(const Name& name);
  std::optional<Expr> constant_of(const Name& name) const;
  std::optional<std::size_t> level_of(const std::string& index) const;

  std::string_view source_;
  const std::map<std::string, std::string>& constants_;
  const std::set<std::string>& variables_;
  bool has_data_;
  std::vector<std::string> indices_;  ///< of the sums around the name that is being bound
  std::size_t highest_variable_ = 0;
  std::map<std::string, Name> words_;
  BoundFormula whole_;
};

/// The error for a word that has no meaning in a formula without data.
SyntaxError unknown_word(const std::string& word, std::size_t position);

}  // namespace ppgtr::formula
