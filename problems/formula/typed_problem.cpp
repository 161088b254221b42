#include "problems/formula/typed_problem.hpp"

#include <algorithm>
#include <deque>
#include <optional>
#include <set>
#include <utility>

#include <ppgtr/decimal.hpp>

#include "problems/formula/binding.hpp"
#include "problems/formula/data_columns.hpp"
#include "problems/formula/expansion.hpp"
#include "support/text/strings.hpp"

namespace ppgtr {
namespace {

using formula::Expansion;
using formula::Meaning;
using formula::SyntaxError;

constexpr std::size_t kMaxColumnsUsed = 20'000;

/// i, if a name of the start point is xi.
std::optional<std::size_t> number_of_x(const std::string& name) {
  try {
    return formula::variable_number({name, 0});
  } catch (const SyntaxError& error) {
    throw InputError("the point sets " + text::in_quotes(name) + ": " + error.what());
  }
}

std::set<std::string> declared_variables(const NamedPoint& start) {
  if (!start.names.empty() && start.names.size() != start.values.size()) {
    throw InputError("the point must have a name for each value, or no names");
  }
  std::set<std::string> all;
  std::set<std::string> declared;
  for (const std::string& name : start.names) {
    const std::optional<std::size_t> number = number_of_x(name);
    if (!all.insert(number ? "x" + std::to_string(*number) : name).second) {
      throw InputError("the point sets " + text::in_quotes(name) + " twice");
    }
    if (!number) declared.insert(name);
  }
  return declared;
}

class TypedBuilder {
 public:
  explicit TypedBuilder(const TypedProblem& typed)
      : typed_(typed),
        has_data_(!typed.data.empty() || !typed.arrays.empty()),
        declared_(declared_variables(typed.start)),
        binding_(typed.formula, typed.constants, declared_, has_data_),
        x_count_(std::max(binding_.highest_variable(), typed.min_dimension)) {
    for (const std::string& name : typed.start.names) {
      x_count_ = std::max(x_count_, number_of_x(name).value_or(0));
    }
    if (typed.start.names.empty()) x_count_ = std::max(x_count_, typed.start.values.size());
  }

  LoadedInput build() && {
    if (has_data_ || !declared_.empty()) survey();
    std::vector<std::string> notices;
    if (has_data_) {
      const formula::DataColumns data(typed_, uses_);
      notices = data.check_names(binding_);
      add_rows(data);
    } else {
      Expansion once = expansion(1);
      builder_.add(once.next_row());
      x_count_ = std::max(x_count_, once.highest_subscript());
    }
    const std::size_t dimension = x_count_ + named_.size();
    if (dimension == 0) {
      throw InputError("the formula has no variable; they are written x1, x2, ...");
    }
    builder_.add_variables(dimension);
    std::vector<std::string> start = start_values(dimension);
    for (std::size_t i = 0; i < start.size(); ++i) {
      if (!is_decimal(start[i])) {
        throw InputError("the point: expected a number, found " + text::in_quotes(start[i]));
      }
      builder_.set_start(i, Expr::decimal(start[i]));
    }
    LoadedInput loaded{builder_.build(), std::move(start), {}, std::move(notices)};
    for (std::size_t i = 0; i < dimension && !named_.empty(); ++i) {
      loaded.variables.push_back(i < x_count_ ? "x" + std::to_string(i + 1) : named_[i - x_count_]);
    }
    return loaded;
  }

 private:
  /// Until the survey has ended, each place holds a variable, which decides no condition.
  const Expr* place_of(const std::string& word, const Meaning& meaning) {
    if (!meaning.is_column && declared_.contains(word)) {
      return &variables_.try_emplace(word, Expr::variable(0)).first->second;
    }
    if (!has_data_) throw formula::unknown_word(word, meaning.name->position);
    const auto [entry, fresh] = columns_.try_emplace(word, uses_.size());
    if (fresh) {
      if (uses_.size() == kMaxColumnsUsed) {
        throw SyntaxError(meaning.name->position,
                          "more than the limit of " + std::to_string(kMaxColumnsUsed) + " columns");
      }
      uses_.push_back({word});
      cells_.push_back(Expr::variable(0));
    }
    uses_[entry->second].in_brackets |= meaning.name->text.starts_with('[');
    return &cells_[entry->second];
  }

  Expansion expansion(std::size_t rows) {
    const auto locate = [this](const std::string& word, const Meaning& meaning) {
      return place_of(word, meaning);
    };
    return {binding_.whole(), locate, rows, typed_.max_operations};
  }

  /// Writes the formula out once, to learn which columns and variables it uses.
  void survey() {
    Expansion trial = expansion(1);
    trial.next_row();
    x_count_ = std::max(x_count_, trial.highest_subscript());
    for (const std::string& name : typed_.start.names) {
      if (const auto used = variables_.find(name); used != variables_.end()) {
        used->second = Expr::variable(x_count_ + named_.size());
        named_.push_back(name);
      } else if (declared_.contains(name) && (name != "x" || x_count_ == 0)) {
        throw InputError("the formula does not use the variable " + text::in_quotes(name));
      }
    }
  }

  void add_rows(const formula::DataColumns& data) {
    if (data.rows() > typed_.max_operations / binding_.whole().formula->steps.size()) {
      throw InputError(data.source() +
                       ": over these rows the formula takes more than the limit of " +
                       std::to_string(typed_.max_operations) + " operations");
    }
    Expansion rows = expansion(data.rows());
    for (std::size_t row = 0; row < data.rows(); ++row) {
      for (std::size_t use = 0; use < cells_.size(); ++use) cells_[use] = data.cell(row, use);
      builder_.add(rows.next_row());
    }
  }

  std::vector<std::string> start_values(std::size_t dimension) const {
    const auto& [values, names] = typed_.start;
    if (names.empty()) {
      if (values.empty() || values.size() == dimension) return values;
      throw wrong_dimension(values.size(), dimension, "the formula");
    }
    const auto all_x = variables_.contains("x") ? names.end() : std::ranges::find(names, "x");
    std::vector<std::string> start(x_count_,
                                   all_x == names.end() ? "0" : values[all_x - names.begin()]);
    for (std::size_t k = 0; k < names.size(); ++k) {
      if (const auto number = number_of_x(names[k])) start[*number - 1] = values[k];
      if (variables_.contains(names[k])) start.push_back(values[k]);
    }
    return start;
  }

  const TypedProblem& typed_;
  bool has_data_;
  std::set<std::string> declared_;
  formula::Binding binding_;
  std::size_t x_count_;
  std::map<std::string, Expr> variables_;  ///< the declared ones that the formula uses
  std::vector<std::string> named_;         ///< the same, in order
  std::vector<formula::ColumnUse> uses_;
  std::map<std::string, std::size_t> columns_;  ///< where each is in `uses_`
  std::deque<Expr> cells_;                      ///< of the current row, for each use
  ProblemBuilder builder_{"formula"};
};

/// The message, with the part of the formula around the fault and a mark under it.
InputError with_excerpt(const SyntaxError& error, const TypedProblem& typed) {
  constexpr std::size_t kMargin = 40;
  // A fault at the end is shown after the last line that has anything on it.
  std::string_view source = typed.formula;
  source = source.substr(0, source.find_last_not_of('\n') + 1);
  std::size_t position = std::min(error.position, source.size());
  const std::size_t line = 1 + std::ranges::count(source.substr(0, position), '\n');
  const std::size_t line_start = source.substr(0, position).rfind('\n') + 1;
  const bool names_line = !typed.source.empty() || source.find('\n') != std::string_view::npos;
  source = source.substr(line_start, source.find('\n', position) - line_start);
  position -= line_start;
  const auto starts_character = [](char byte) { return (byte & 0xC0) != 0x80; };
  const auto width = [&](std::string_view part) {
    return static_cast<std::size_t>(std::ranges::count_if(part, starts_character));
  };
  std::size_t from = position - std::min(position, kMargin);
  std::size_t to = std::min(position + kMargin, source.size());
  while (from > 0 && !starts_character(source[from])) --from;
  while (to < source.size() && !starts_character(source[to])) ++to;
  std::string excerpt(source.substr(from, to - from));
  std::ranges::replace_if(excerpt, [](unsigned char byte) { return byte < ' '; }, ' ');
  return InputError((typed.source.empty() ? "formula" : typed.source) +
                    (names_line ? ":" + std::to_string(line) : "") + ", character " +
                    std::to_string(width(source.substr(0, position)) + 1) + ": " + error.what() +
                    "\n  " + excerpt + "\n  " +
                    std::string(width(source.substr(from, position - from)), ' ') + "^");
}

}  // namespace

InputError wrong_dimension(std::size_t found, std::size_t expected, const std::string& owner) {
  return InputError("expected a point of dimension " + std::to_string(expected) + ", as " + owner +
                    " has, but found one of dimension " + std::to_string(found) +
                    (found == 1 ? "; write x=VALUE to give every variable that value" : ""));
}

LoadedInput build_typed(const TypedProblem& typed) {
  try {
    return TypedBuilder(typed).build();
  } catch (const SyntaxError& error) {
    throw with_excerpt(error, typed);
  }
}

Problem build_problem(const TypedProblem& typed) {
  return build_typed(typed).problem;
}

}  // namespace ppgtr
