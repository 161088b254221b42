#include "theory_checks/language/expression.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <optional>
#include <utility>

#include "problems/formula/formula.hpp"
#include "problems/formula/lexer.hpp"
#include "support/text/strings.hpp"

namespace ppgtr::theory {
namespace {

using Node = Expression::Kind;

constexpr std::size_t kLongestFormula = 4000;
constexpr long kMostNodes = 2000;

/// How tightly an expression's text holds together.
int binding_of(const Expression& part) {
  if (part.is_condition()) return part.kind == Node::kEither ? 0 : part.kind == Node::kBoth ? 1 : 2;
  // A name has no blank or sign in it, even if it abbreviates a sum.
  if (part.kind != Node::kCall || part.text.find_first_of(" -^") == std::string::npos) return 6;
  const std::string_view name = part.function->name;
  return name == "+" || name == "-" ? 3 : name == "*" || name == "/" ? 4 : name == "^" ? 5 : 6;
}

std::string bracketed(const Expression& part, int least_binding) {
  return binding_of(part) < least_binding ? "(" + part.text + ")" : part.text;
}

Expression literal_of(const std::string& digits) {
  const Real exact(digits);
  // A plain double is quicker to round than an exact fraction.
  const Real plain = Real::from_double(exact.to_double());
  return {.text = digits, .literal = plain.text() == exact.text() ? plain : exact};
}

Expression call_of(std::string_view name, std::vector<Expression> arguments) {
  Expression call{.kind = Node::kCall, .function = find_inexact_function(name)};
  if (call.function == nullptr) {
    throw InputError(fmt::format("a claim cannot use the function '{}'{}; those on offer are {}",
                                 name, name == "gamma" ? " (write a product with '*')" : "",
                                 listed(inexact_function_names())));
  }
  const Expression& first = arguments.front();
  const Expression& last = arguments.back();
  if (text::is_letter(name.front())) {
    call.text =
        fmt::format("{}({}{})", name, first.text, arguments.size() == 1 ? "" : ", " + last.text);
  } else if (arguments.size() == 1) {
    call.text = "-" + bracketed(first, 4);
  } else if (name == "^") {
    call.text = bracketed(first, 6) + "^" + bracketed(last, 6);
  } else {
    const int binding = name == "+" || name == "-" ? 3 : 4;
    call.text =
        fmt::format("{} {} {}", bracketed(first, binding), name, bracketed(last, binding + 1));
  }
  call.arguments = std::move(arguments);
  return call;
}

Expression condition_of(Node kind, Expression left, Expression right) {
  constexpr std::string_view kSigns[] = {">=", ">", "==", "!=", "&&", "||"};
  Expression condition{.kind = kind};
  const int binding = kind >= Node::kBoth ? binding_of(condition) : 3;
  condition.text = fmt::format("{} {} {}", bracketed(left, binding),
                               kSigns[static_cast<int>(kind) - static_cast<int>(Node::kAtLeast)],
                               bracketed(right, binding));
  condition.arguments = {std::move(left), std::move(right)};
  return condition;
}

Expression choice_of(Expression condition, Expression met, Expression unmet) {
  std::string text = fmt::format("if({}, {}, {})", condition.text, met.text, unmet.text);
  return {Node::kChoice, std::move(text), {std::move(condition), std::move(met), std::move(unmet)}};
}

/// The expression as a condition, or as its opposite. A number holds where it is not 0.
Expression as_condition(Expression part, bool negated = false) {
  std::vector<Expression>& parts = part.arguments;
  if (part.kind == Node::kChoice) {
    return choice_of(std::move(parts[0]), as_condition(std::move(parts[1]), negated),
                     as_condition(std::move(parts[2]), negated));
  }
  if (!part.is_condition()) {
    return condition_of(negated ? Node::kEqual : Node::kUnequal, std::move(part), literal_of("0"));
  }
  if (!negated) return part;
  if (part.kind >= Node::kBoth) {
    return condition_of(part.kind == Node::kBoth ? Node::kEither : Node::kBoth,
                        as_condition(std::move(parts[0]), true),
                        as_condition(std::move(parts[1]), true));
  }
  if (part.kind >= Node::kEqual) {
    return condition_of(part.kind == Node::kEqual ? Node::kUnequal : Node::kEqual,
                        std::move(parts[0]), std::move(parts[1]));
  }
  return condition_of(part.kind == Node::kAbove ? Node::kAtLeast : Node::kAbove,
                      std::move(parts[1]), std::move(parts[0]));
}

bool compares(const Expression& part) {
  return part.is_condition() || (part.kind == Node::kChoice &&
                                 (compares(part.arguments[1]) || compares(part.arguments[2])));
}

Expression operation_of(std::string_view name, std::vector<Expression> parts) {
  const auto take = [&](std::size_t i) { return std::move(parts[i]); };
  if (name == "if") return choice_of(as_condition(take(0)), take(1), take(2));
  if (name == "!") return as_condition(take(0), true);
  if (name == "&&" || name == "||") {
    return condition_of(name == "&&" ? Node::kBoth : Node::kEither, as_condition(take(0)),
                        as_condition(take(1)));
  }
  if (name == "==" || name == "!=") {
    return condition_of(name == "==" ? Node::kEqual : Node::kUnequal, take(0), take(1));
  }
  if (name.front() == '<' || name.front() == '>') {
    const std::size_t greater = name.front() == '>' ? 0 : 1;
    return condition_of(name.size() == 2 ? Node::kAtLeast : Node::kAbove, take(greater),
                        take(1 - greater));
  }
  if (parts.size() == 1) return call_of(name, std::move(parts));
  Expression folded = take(0);
  for (std::size_t i = 1; i < parts.size(); ++i)
    folded = call_of(name, {std::move(folded), take(i)});
  return folded;
}

template <class Items, class Projection>
std::optional<std::size_t> position_in(const Items& items, std::string_view name, Projection key) {
  const auto found = std::ranges::find(items, name, key);
  if (found == items.end()) return std::nullopt;
  return static_cast<std::size_t>(found - items.begin());
}

}  // namespace

/// Turns one formula, and those inside it, into a tree.
class ExpressionReader::Builder {
 public:
  explicit Builder(ExpressionReader& reader) : reader_(reader), subject_(reader.subject_) {}

  /// Only an `adjustable` literal gets a dial: an index or an exponent is no constant of a claim.
  Expression parse(std::string_view source, bool adjustable) {
    if (source.size() > kLongestFormula) {
      throw InputError(fmt::format("a formula has at most {} characters", kLongestFormula));
    }
    std::optional<formula::Formula> parsed;
    try {
      parsed = formula::parse(source, formula::Dialect::kTyped);
    } catch (const formula::SyntaxError& error) {
      throw InputError(fmt::format("at character {} of {}: {}", error.position + 1,
                                   text::in_quotes(source), error.what()));
    }
    return build(*parsed, parsed->result, adjustable);
  }

 private:
  Expression build(const formula::Formula& whole, std::size_t at, bool adjustable) {
    if (++nodes_ > kMostNodes || ++depth_ > formula::kMaxNesting) {
      throw InputError("the formula is too long or too deeply nested");
    }
    const formula::Step& step = whole.steps[at];
    Expression result;
    if (step.kind == formula::Step::Kind::kNumber) {
      result = literal_of(step.digits);
      if (adjustable && result.literal.to_double() != 0) result.dial = reader_.dials_++;
    } else if (step.kind == formula::Step::Kind::kName) {
      const formula::Name& name = whole.names[step.name];
      result = name.series ? series(*name.series, adjustable) : named(name.text, adjustable);
    } else {
      const std::string_view name = step.operation->name;
      std::vector<Expression> parts;
      parts.reserve(step.arguments.size());
      for (const std::size_t argument : step.arguments) {
        const bool exponent = (name == "^" || name == "pow") && !parts.empty();
        parts.push_back(build(whole, argument, adjustable && !exponent && name != "=="));
      }
      result = operation_of(name, std::move(parts));
    }
    --depth_;
    return result;
  }

  Expression series(const formula::Series& range, bool adjustable) {
    Expression first = build(range.first, range.first.result, false);
    Expression last = build(range.last, range.last.result, false);
    reader_.check_unused(range.index.text);
    reader_.counters_.push_back(range.index.text);
    Expression term = build(range.term, range.term.result, adjustable);
    reader_.counters_.pop_back();
    std::string text = fmt::format("{}({} = {}..{}, {})", range.is_product ? "prod" : "sum",
                                   range.index.text, first.text, last.text, term.text);
    return {range.is_product ? Node::kProduct : Node::kSum,
            std::move(text),
            {std::move(first), std::move(last), std::move(term)}};
  }

  Expression named(const std::string& written, bool adjustable) {
    const std::size_t bracket = written.find('[');
    const std::string name = written.substr(0, bracket);
    const auto sequence = position_in(subject_.sequences, name, &Subject::Sequence::name);
    if (sequence && bracket == std::string::npos) {
      throw InputError(fmt::format("'{0}' is a sequence: give an index, as in {0}[0]", name));
    }
    if (bracket != std::string::npos) {
      if (!sequence) throw unknown("sequence", name);
      const std::string index = written.substr(bracket + 1, written.size() - bracket - 2);
      return {Node::kEntry, written, {parse(index, false)}, *sequence};
    }
    if (const auto depth = position_in(reader_.counters_, name, std::identity())) {
      return {Node::kCounter, name, {}, reader_.counters_.size() - 1 - *depth};
    }
    if (const auto slot = position_in(subject_.numbers, name, &Subject::Number::name)) {
      return {Node::kNumber, name, {}, *slot};
    }
    Expression result = defined(name, adjustable);
    if (!compares(result)) result.text = name;
    return result;
  }

  Expression defined(const std::string& name, bool adjustable) {
    if (const auto found = reader_.constants_.find(name); found != reader_.constants_.end()) {
      const auto [use, first] = reader_.used_constants_.try_emplace(name, reader_.dials_);
      reader_.dials_ += first ? 1 : 0;
      Expression constant = literal_of(found->second);
      constant.dial = use->second;
      return constant;
    }
    if (const auto found = reader_.abbreviations_.find(name);
        found != reader_.abbreviations_.end()) {
      if (!expanding_.insert(name).second) {
        throw InputError(text::in_quotes(name) + " is defined in terms of itself");
      }
      Expression meaning = parse(found->second, adjustable);
      expanding_.erase(name);
      return meaning;
    }
    if (name == "pi") return parse("4 * atan(1)", false);
    if (name == "e") return parse("exp(1)", false);
    throw unknown("name", name);
  }

  InputError unknown(std::string_view kind, const std::string& name) const {
    std::vector<std::string> names = reader_.counters_;
    for (const Subject::Number& number : subject_.numbers) names.push_back(number.name);
    for (const auto& entry : reader_.abbreviations_) names.push_back(entry.first);
    std::vector<std::string> offered = names;
    for (const Subject::Sequence& sequence : subject_.sequences) {
      names.push_back(sequence.name);
      offered.push_back(sequence.name + "[...]");
    }
    std::erase(names, name);
    // Any short name is near any other, so a hint must keep most of the letters.
    std::erase_if(names, [&](const std::string& other) {
      return 2 * edit_distance(name, other) > name.size();
    });
    std::string message =
        fmt::format("unknown {} {}{}", kind, text::in_quotes(name), suggestion(name, names));
    if (!offered.empty()) message += "\nThe names on offer are " + listed(offered) + ".";
    if (kind == "name" && !offered.empty()) {
      message += fmt::format(
          "\nA counter needs `for`; a constant needs `define`, --fix {0}=VALUE or --best {0}.",
          name);
    }
    return InputError(message);
  }

  ExpressionReader& reader_;
  const Subject& subject_;
  std::set<std::string> expanding_;
  long nodes_ = 0;
  std::size_t depth_ = 0;
};

bool Expression::uses_loops(std::size_t sums) const {
  if (kind == Kind::kCounter) return slot >= sums;
  const bool is_series = kind == Kind::kSum || kind == Kind::kProduct;
  return std::ranges::any_of(arguments, [&](const Expression& part) {
    return part.uses_loops(sums + (is_series && &part == &arguments.back() ? 1 : 0));
  });
}

void Expression::collect(Kind wanted, std::set<std::size_t>& slots) const {
  if (kind == wanted) slots.insert(slot);
  for (const Expression& argument : arguments) argument.collect(wanted, slots);
}

ExpressionReader::ExpressionReader(const Subject& subject,
                                   std::map<std::string, std::string> abbreviations,
                                   FixedValues constants)
    : subject_(subject),
      abbreviations_(std::move(abbreviations)),
      constants_(std::move(constants)) {}

Expression ExpressionReader::number(std::string_view source) {
  return Builder(*this).parse(source, false);
}

Expression ExpressionReader::condition(std::string_view source) {
  Expression whole = Builder(*this).parse(source, true);
  if (!compares(whole)) {
    throw InputError(text::in_quotes(source) + " is a number, and not a comparison such as a <= b");
  }
  return as_condition(std::move(whole));
}

std::vector<Loop> ExpressionReader::loops(std::string_view source) {
  using formula::Token;
  std::size_t at = 0;
  const auto next = [&] {
    Token token = formula::read_token(source, at, formula::Dialect::kTyped);
    at = token.position + token.written.size();
    return token;
  };
  const auto refusal = [&] {
    return InputError("expected a range such as 'i = 0..steps-1', found " +
                      text::in_quotes(source));
  };
  // The formula up to `symbol` outside any parentheses, or up to the end if that is a comma.
  const auto bound_before = [&](std::string_view symbol) {
    const std::size_t start = at;
    long depth = 0;
    Token token = next();
    for (; token.kind != Token::Kind::kEnd && (depth > 0 || token.text != symbol); token = next()) {
      depth += token.text == "(" ? 1 : token.text == ")" ? -1 : 0;
    }
    if (token.kind == Token::Kind::kEnd && symbol != ",") throw refusal();
    return number(text::trimmed(source.substr(start, token.position - start)));
  };
  std::vector<Loop> all;
  do {
    const Token counter = next();
    if (counter.kind != Token::Kind::kName || counter.text.ends_with(']') || next().text != "=") {
      throw refusal();
    }
    check_unused(counter.text);
    all.push_back({counter.text, bound_before(".."), bound_before(",")});
    counters_.push_back(counter.text);
  } while (at < source.size());
  return all;
}

void ExpressionReader::check_unused(const std::string& name) const {
  if (position_in(counters_, name, std::identity()) ||
      position_in(subject_.numbers, name, &Subject::Number::name) ||
      position_in(subject_.sequences, name, &Subject::Sequence::name)) {
    throw InputError(text::in_quotes(name) + " already has a meaning here; choose another name");
  }
}

}  // namespace ppgtr::theory
