#include "problems/formula/typed_problem.hpp"

#include <algorithm>
#include <charconv>
#include <optional>
#include <utility>
#include <vector>

#include <ppgtr/decimal.hpp>

#include "problems/formula/formula.hpp"
#include "support/text/number.hpp"
#include "support/text/strings.hpp"

namespace ppgtr {
namespace {

using formula::Formula;
using formula::Name;
using formula::SyntaxError;

constexpr std::size_t kMaxTypedVariables = 5'000'000;
constexpr std::size_t kMaxTypedOperations = 100'000'000;

/// i, if the name is xi or x[i].
std::optional<std::size_t> variable_number(const Name& name) {
  std::string_view digits = std::string_view(name.text).substr(1);
  if (digits.starts_with('[')) digits = text::trimmed(digits.substr(1, digits.size() - 2));
  if ((name.text[0] != 'x' && name.text[0] != 'X') || digits.empty() ||
      !std::ranges::all_of(digits, text::is_digit)) {
    return std::nullopt;
  }
  std::size_t number = kMaxTypedVariables + 1;  // what an overflow leaves
  std::from_chars(digits.data(), digits.data() + digits.size(), number);
  if (number == 0) throw SyntaxError(name.position, "the variables are numbered from x1");
  if (number > kMaxTypedVariables) {
    throw SyntaxError(name.position, "more than the limit of " +
                                         std::to_string(kMaxTypedVariables) + " variables");
  }
  return number;
}

std::optional<Expr> standard_constant(std::string_view name) {
  if (name == "pi") return Expr::pi();
  if (name == "e") return exp(1_c);
  return std::nullopt;
}

std::string column_named_by(const Name& name) {
  const std::string_view word = name.text;
  return std::string(word.starts_with('[') ? text::trimmed(word.substr(1, word.size() - 2)) : word);
}

/// What the names of a formula stand for: a variable, a constant, or else a column of the data.
class Meanings {
 public:
  Meanings(const Formula& formula, const TypedProblem& typed) : names_(formula.names) {
    for (const Name& name : names_) values_.push_back(value_of(name, typed.constants));
    for (const auto& [name, value] : typed.constants) {
      if (!mentions(name)) {
        throw InputError("the formula does not use the parameter " + text::in_quotes(name));
      }
    }
  }

  std::size_t highest_variable() const { return highest_variable_; }

  std::vector<std::string> columns() const {
    std::vector<std::string> columns;
    for (std::size_t i = 0; i < names_.size(); ++i) {
      if (!values_[i]) columns.push_back(column_named_by(names_[i]));
    }
    return columns;
  }

  void refuse_columns() const {
    for (std::size_t i = 0; i < names_.size(); ++i) {
      if (values_[i]) continue;
      const std::string shown = text::in_quotes(names_[i].text);
      if (formula::find_operation(names_[i].text) != nullptr) {
        throw SyntaxError(names_[i].position, "expected '(' after the function " + shown);
      }
      throw SyntaxError(names_[i].position,
                        "unknown name " + shown +
                            "; expected a variable (x1, x2, ...), pi, e, a --param, or a column "
                            "of --data");
    }
  }

  /// The column for each name that has no value of its own.
  std::vector<std::size_t> locate(const CsvTable& table) const {
    std::vector<std::size_t> columns;
    for (std::size_t i = 0; i < names_.size(); ++i) {
      if (values_[i]) refuse_clash(names_[i], table);
      columns.push_back(values_[i] ? 0 : table.column(column_named_by(names_[i])));
    }
    return columns;
  }

  const std::optional<Expr>& operator[](std::size_t name) const { return values_[name]; }

 private:
  std::optional<Expr> value_of(const Name& name, const std::map<std::string, std::string>& given) {
    const auto constant = given.find(name.text);
    if (const std::optional<std::size_t> number = variable_number(name)) {
      if (constant != given.end()) {
        throw InputError(text::in_quotes(name.text) + " is a variable, not a parameter");
      }
      highest_variable_ = std::max(highest_variable_, *number);
      return Expr::variable(*number - 1);
    }
    if (constant == given.end()) return standard_constant(name.text);
    if (!is_decimal(constant->second) || !text::in_range(constant->second)) {
      throw InputError("parameter " + text::in_quotes(name.text) + ": expected a number, found " +
                       text::in_quotes(constant->second));
    }
    return Expr::decimal(constant->second);
  }

  bool mentions(const std::string& word) const {
    return std::ranges::find(names_, word, &Name::text) != names_.end();
  }

  /// Data often has columns named x1, x2, .... A formula that writes both [x1] and x1 tells them
  /// apart; one that writes only x1 may mean either.
  void refuse_clash(const Name& name, const CsvTable& table) const {
    const std::optional<std::size_t> number = variable_number(name);
    const auto same = [&](const std::string& column) {
      return number ? text::lower(column) == text::lower(name.text) : column == name.text;
    };
    const auto column = std::ranges::find_if(table.columns(), same);
    if (column == table.columns().end()) return;
    if (mentions("[" + *column + "]") || mentions("[" + name.text + "]")) return;
    throw SyntaxError(name.position,
                      text::in_quotes(name.text) + " is ambiguous, as " + table.source() +
                          " has a column of that name; write [" + *column + "] for the column, " +
                          (number ? "and x[" + std::to_string(*number) + "] for the variable"
                                  : "or rename the column to use the constant"));
  }

  const std::vector<Name>& names_;
  std::vector<std::optional<Expr>> values_;
  std::size_t highest_variable_ = 0;
};

Expr cell_value(const CsvTable& table, std::size_t row, std::size_t column) {
  const std::string number = table.number(row, column);
  if (!text::in_range(number)) throw table.error(row, column, text::out_of_range_message(number));
  return Expr::decimal(number);
}

void add_rows(const Formula& formula, const Meanings& meanings, const CsvTable& table,
              ProblemBuilder& builder) {
  const std::vector<std::size_t> columns = meanings.locate(table);
  if (table.rows() == 0) throw InputError(table.source() + ": there are no rows below the header");
  if (table.rows() > kMaxTypedOperations / formula.steps.size()) {
    throw InputError(table.source() +
                     ": over these rows the formula takes more than the limit of " +
                     std::to_string(kMaxTypedOperations) + " operations");
  }
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const auto value_of = [&](std::size_t name) {
      return formula::Value{meanings[name] ? *meanings[name]
                                           : cell_value(table, row, columns[name])};
    };
    builder.add(formula.evaluate(value_of).expr);
  }
}

Problem build_typed(const TypedProblem& typed) {
  const Formula formula = formula::parse(typed.formula, formula::Dialect::kTyped);
  const Meanings meanings(formula, typed);
  ProblemBuilder builder("formula");
  if (typed.data.empty()) {
    meanings.refuse_columns();
    builder.add(formula.evaluate([&](std::size_t i) { return formula::Value{*meanings[i]}; }).expr);
  } else {
    const std::vector<std::string> columns = meanings.columns();
    if (columns.empty()) {
      throw InputError("the formula names no column of " + typed.data.string() +
                       "; write [x1] for a column that is named like a variable");
    }
    CsvOptions options = typed.csv;
    options.decoding.assume_latin1 = true;  // only numbers are read, and a misread name is refused
    add_rows(formula, meanings, read_csv(typed.data, columns, options), builder);
  }
  const std::size_t dimension = std::max(meanings.highest_variable(), typed.min_dimension);
  if (dimension == 0) throw InputError("the formula has no variable; they are written x1, x2, ...");
  builder.add_variables(dimension);
  return builder.build();
}

/// The message, with the part of the formula around the fault and a mark under it.
InputError with_excerpt(const SyntaxError& error, std::string_view source) {
  constexpr std::size_t kMargin = 40;
  const auto starts_character = [](char byte) { return (byte & 0xC0) != 0x80; };
  const auto width = [&](std::string_view part) {
    return static_cast<std::size_t>(std::ranges::count_if(part, starts_character));
  };
  std::size_t from = error.position - std::min(error.position, kMargin);
  std::size_t to = std::min(error.position + kMargin, source.size());
  while (from > 0 && !starts_character(source[from])) --from;
  while (to < source.size() && !starts_character(source[to])) ++to;
  std::string excerpt(source.substr(from, to - from));
  std::ranges::replace_if(excerpt, [](unsigned char byte) { return byte < ' '; }, ' ');
  return InputError("formula, character " +
                    std::to_string(width(source.substr(0, error.position)) + 1) + ": " +
                    error.what() + "\n  " + excerpt + "\n  " +
                    std::string(width(source.substr(from, error.position - from)), ' ') + "^");
}

}  // namespace

Problem build_problem(const TypedProblem& typed) {
  try {
    return build_typed(typed);
  } catch (const SyntaxError& error) {
    throw with_excerpt(error, typed.formula);
  }
}

}  // namespace ppgtr
