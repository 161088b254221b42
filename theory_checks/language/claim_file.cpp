#include "theory_checks/language/claim_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <utility>

#include "support/text/decode.hpp"
#include "support/text/strings.hpp"
#include "support/toml_field.hpp"
#include "theory_checks/language/written_claim.hpp"

namespace ppgtr::theory {
namespace {

constexpr long kClaimFileVersion = 1;
constexpr std::size_t kMostItems = 100;

template <class Work>
auto on_line_of(const TomlField& field, const Work& work) {
  try {
    return work();
  } catch (const InputError& error) {
    throw field.error(fmt::format("in '{}': {}", field.key(), error.what()));
  } catch (const Undecidable&) {
    throw field.error(fmt::format("in '{}': a number cannot be computed", field.key()));
  }
}

std::vector<TomlField> at_most_many(std::vector<TomlField> items) {
  if (items.size() <= kMostItems) return items;
  throw items.back().error(fmt::format("a list or a table has at most {} entries", kMostItems));
}

std::vector<TomlField> items_of(const TomlField& file, std::string_view key) {
  const std::optional<TomlField> field = file.find(key);
  return field ? at_most_many(field->items()) : std::vector<TomlField>();
}

void check_identifier(const TomlField& field) {
  const std::string& name = field.key();
  const auto is_allowed = [](char letter) {
    return text::is_letter(letter) || text::is_digit(letter) || letter == '_' ||
           !text::is_ascii(letter);
  };
  if (name.empty() || text::is_digit(name.front()) || !std::ranges::all_of(name, is_allowed)) {
    throw field.error(text::in_quotes(name) +
                      " cannot stand in a formula: use a letter, then letters, digits and _");
  }
}

/// An end of a variable's range, which is a number or a formula without names.
Real range_end(const TomlField& field) {
  const std::string source = field.scalar();
  return on_line_of(field, [&] {
    const NumberScope scope(NumberSystem::kCertified);
    const Subject none{.numbers = {}};
    const Observed nothing;
    const bool infinite = source.ends_with("inf") || source.ends_with("nan");
    Real end =
        infinite ? Inexact::undefined().value
                 : Judge(none, nothing).value(ExpressionReader(none, {}, {}).number(source)).value;
    const double size = std::abs(end.to_double());
    if (!(size <= 1e50) || (size < 1e-50 && end != 0)) {
      throw InputError("the size of an end of a range must be 0, or from 1e-50 to 1e50");
    }
    return end;
  });
}

/// The variables that a file declares, and for each the hypothesis that it is in its range.
struct Declared {
  std::vector<Variable> variables;
  std::vector<std::pair<TomlField, std::string>> ranges;
  std::vector<std::string> descriptions;  ///< for the statement
};

/// x = [low, high], or n = { range = [low, high], integer = true }.
void declare(const TomlField& entry, const FixedValues& constants, Declared& declared) {
  check_identifier(entry);
  if (entry.is_table()) entry.allow_only({"range", "integer"});
  const std::vector<TomlField> ends = (entry.is_table() ? entry.at("range") : entry).items();
  if (ends.size() != 2) {
    throw entry.error(
        fmt::format("give a range with two ends, as in {} = [0.01, 100]", entry.key()));
  }
  const bool whole = entry.is_table() && entry.find("integer") && entry.at("integer").boolean();
  const Variable variable{entry.key(), range_end(ends[0]), range_end(ends[1]), whole};
  on_line_of(entry, [&] {
    const NumberScope scope(NumberSystem::kCertified);
    if (variable.low > variable.high) throw InputError("the range ends below its start");
    if (whole && !(Inexact::of(variable.low).whole() && Inexact::of(variable.high).whole())) {
      throw InputError("the range of an integer must have whole ends, of at most 1e15");
    }
  });
  if (constants.contains(entry.key())) return;
  declared.variables.push_back(variable);
  declared.descriptions.push_back(fmt::format("{} is {}in [{}, {}]", entry.key(),
                                              whole ? "an integer " : "", ends[0].scalar(),
                                              ends[1].scalar()));
  declared.ranges.emplace_back(entry, fmt::format("{1} <= {0} && {0} <= {2}", entry.key(),
                                                  ends[0].scalar(), ends[1].scalar()));
}

Subject subject_of(const TomlField& file, const FixedValues& constants, Declared& declared) {
  constexpr std::array<std::string_view, 3> kSubjects{"ppg", "run", "numbers"};
  const TomlField about = file.at("about");
  const std::string name = about.text();
  if (std::ranges::find(kSubjects, name) == kSubjects.end()) {
    throw about.error(unknown_name("subject", name, kSubjects).what());
  }
  if (name != "numbers") {
    if (const auto variables = file.find("variables")) {
      throw variables->error("only a claim about \"numbers\" has 'variables'");
    }
    return name == "ppg" ? ppg_subject() : run_subject();
  }
  for (const TomlField& entry : at_most_many(file.at("variables").entries())) {
    declare(entry, constants, declared);
  }
  return numbers_subject(declared.variables);
}

std::map<std::string, std::string> abbreviations_of(const TomlField& file, const Subject& subject) {
  std::map<std::string, std::string> abbreviations;
  const std::optional<TomlField> table = file.find("define");
  if (!table) return abbreviations;
  for (const TomlField& entry : at_most_many(table->entries())) {
    check_identifier(entry);
    on_line_of(entry, [&] { ExpressionReader(subject, {}, {}).check_unused(entry.key()); });
    abbreviations[entry.key()] = entry.scalar();
  }
  return abbreviations;
}

/// Adds each of the conditions that && joins as a clause of its own.
void add_clauses(Expression condition, const std::string& place, const std::string& text,
                 std::vector<Clause>& clauses) {
  if (condition.kind != Expression::Kind::kBoth) {
    clauses.push_back({std::move(condition), place, text});
    return;
  }
  for (Expression& part : condition.arguments) {
    const std::string part_text = part.text;
    add_clauses(std::move(part), place, part_text, clauses);
  }
}

/// Reads `for`, `assume` and `claim`, and words the statement.
void read_formulas(const TomlField& file, const Declared& declared, const FixedValues& fixed,
                   WrittenClaim& written) {
  Conjecture& conjecture = written.conjecture;
  const std::map<std::string, std::string> abbreviations =
      abbreviations_of(file, conjecture.subject);
  ExpressionReader reader(conjecture.subject, abbreviations, fixed);
  const auto read = [&](const TomlField& field, const std::string& text,
                        std::vector<Clause>& into) {
    add_clauses(on_line_of(field, [&] { return reader.condition(text); }), field.place(), text,
                into);
  };

  for (const auto& range : declared.ranges) {
    const auto& [entry, text] = range;
    // The ends of a range are no constants of the claim, so they get no dials.
    conjecture.hypotheses.push_back(
        {on_line_of(entry, [&] { return reader.number(range.second); }), entry.place(), text});
  }
  for (const Subject::Number& number : conjecture.subject.numbers) {
    const auto pin = fixed.find(number.name);
    if (pin == fixed.end() || (!number.field.empty() && !number.offset)) continue;
    const std::string text = fmt::format("{} == {}", pin->first, Real(pin->second).text());
    conjecture.hypotheses.push_back({reader.condition(text), "--fix", text});
    written.fixed.insert(*pin);
  }
  std::vector<std::string> loops;
  for (const TomlField& item : items_of(file, "for")) {
    loops.push_back(item.text());
    conjecture.loops_place = item.place();
    for (Loop& loop : on_line_of(item, [&] { return reader.loops(loops.back()); })) {
      conjecture.loops.push_back(std::move(loop));
    }
  }
  std::vector<std::string> hypotheses;
  std::vector<Clause> assumed;
  for (const TomlField& item : items_of(file, "assume")) {
    read(item, hypotheses.emplace_back(item.text()), assumed);
  }
  for (Clause& clause : assumed) {
    (clause.condition.uses_loops() ? conjecture.filters : conjecture.hypotheses)
        .push_back(std::move(clause));
  }
  std::vector<std::string> conclusions;
  for (const TomlField& item : at_most_many(file.at("claim").items())) {
    read(item, conclusions.emplace_back(item.text()), conjecture.conclusions);
  }
  if (conclusions.empty()) throw file.at("claim").error("'claim' is an empty list");

  conjecture.dials = reader.dials();
  written.constants = reader.used_constants();
  for (const auto& [name, dial] : written.constants) written.fixed.insert(*fixed.find(name));

  std::string& statement = written.statement;
  const auto joined = [](const std::vector<std::string>& parts) {
    return fmt::format("{}", fmt::join(parts, " and "));
  };
  statement = hypotheses.empty() ? "" : "If " + joined(hypotheses) + ", then ";
  statement += joined(conclusions) + (loops.empty() ? "" : " for " + listed(loops));
  std::vector<std::string> meanings = declared.descriptions;
  for (const auto& [name, meaning] : abbreviations) {
    if (!fixed.contains(name)) meanings.push_back(fmt::format("{} = {}", name, meaning));
  }
  statement += meanings.empty() ? "." : ", where " + listed(meanings) + ".";
}

Verdict recorded_verdict(const TomlField& file) {
  const std::optional<TomlField> field = file.find("recorded");
  if (!field || field->text() == name_of(Verdict::kHolds)) return Verdict::kHolds;
  if (field->text() == name_of(Verdict::kRefuted)) return Verdict::kRefuted;
  throw field->error(unknown_name("verdict", field->text(), std::array{"holds", "refuted"}).what());
}

}  // namespace

Claim parse_claim(std::string_view text, const std::string& source, FixedValues fixed,
                  const FixedValues& constants) {
  fixed.insert(constants.begin(), constants.end());
  const NumberScope scope(NumberSystem::kDouble);
  const toml::table table = parse_toml(text, source);
  const TomlField file(table, "");
  if (const TomlField version = file.at("version"); version.integer(1) > kClaimFileVersion) {
    throw version.error(
        fmt::format("it has version {}, and this ppgtr reads only version {}; it "
                    "was written for a newer ppgtr",
                    version.integer(1), kClaimFileVersion));
  }
  file.allow_only({"version", "name", "about", "variables", "define", "assume", "for", "claim",
                   "note", "recorded"});
  const auto written = std::make_shared<WrittenClaim>();
  written->text = text;
  written->source = source;
  written->name = file.at("name").text();
  on_line_of(file.at("name"), [&] { check_claim_name(written->name); });
  if (const std::optional<TomlField> note = file.find("note")) written->note = note->text();
  Declared declared;
  written->conjecture.subject = subject_of(file, constants, declared);
  read_formulas(file, declared, fixed, *written);
  on_line_of(file.find("assume").value_or(file),
             [&] { solve_equalities(written->conjecture, fixed); });
  return {.name = written->name,
          .kind = Kind::kConjecture,
          .scope = written->conjecture.subject.scope,
          .statement = written->statement,
          .note = written->note,
          .recorded = recorded_verdict(file),
          .generate = [written](Draw& draw) { written->conjecture.generate(draw); },
          .check = [written](const Instance& instance,
                             Trial& trial) { written->conjecture.check(instance, trial); },
          .fixed = written->fixed,
          .written = written};
}

Claim read_claim_file(const std::filesystem::path& file) {
  return parse_claim(read_text(file), file.string());
}

}  // namespace ppgtr::theory
