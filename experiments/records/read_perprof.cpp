// The files of perprof-py: an optional YAML header between two lines "---", and then a line for
// each problem with its name, an exit flag and a cost.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <filesystem>
#include <limits>
#include <map>
#include <sstream>

#include <ppgtr/decimal.hpp>

#include "experiments/records/run_columns.hpp"
#include "experiments/records/stated_runs.hpp"
#include "experiments/records/status_words.hpp"
#include "support/text/number.hpp"
#include "support/text/strings.hpp"

namespace ppgtr {
namespace {

struct PerprofLine {
  std::size_t number = 0;
  std::string_view text;
};

struct PerprofHeader {
  std::string solver;
  std::vector<std::string> success;
  bool free_format = false;
  std::map<std::string, double> numbers{{"col_name", 1},
                                        {"col_exit", 2},
                                        {"col_time", 3},
                                        {"mintime", 0},
                                        {"maxtime", std::numeric_limits<double>::infinity()}};
  bool has_subset = false;
};

std::vector<std::string> blank_separated(std::string_view line) {
  std::istringstream stream{std::string(line)};
  std::vector<std::string> words;
  for (std::string word; stream >> word;) words.push_back(word);
  return words;
}

/// With either decimal mark. No program that writes these files groups thousands.
std::optional<double> perprof_number(std::string_view word) {
  for (const char mark : {'.', ','}) {
    const auto number = text::read_number(word, mark);
    if (number && !number->grouped && text::in_range(number->decimal)) {
      return from_decimal<double>(number->decimal, "cost");
    }
  }
  return std::nullopt;
}

std::string yaml_scalar(std::string_view value) {
  value = text::trimmed(value);
  if (value.starts_with('"') || value.starts_with('\'')) {
    const std::size_t close = value.find(value.front(), 1);
    if (close != std::string_view::npos) return std::string(value.substr(1, close - 1));
  }
  return std::string(text::trimmed(value.substr(0, value.find(" #"))));
}

/// From "[a, b]", "a,b" or "a".
void add_success_flags(std::string_view list, PerprofHeader& header) {
  const std::string whole = yaml_scalar(list);
  list = whole;
  if (list.starts_with('[') && list.ends_with(']')) list = list.substr(1, list.size() - 2);
  while (!list.empty()) header.success.push_back(yaml_scalar(text::take_until(list, ',')));
}

void set_header_key(const std::string& key, std::string_view written, PerprofHeader& header,
                    const std::string& source, std::size_t line) {
  const std::string value = yaml_scalar(written);
  if (key == "algname") {
    header.solver = value;
  } else if (key == "success") {
    add_success_flags(written, header);
  } else if (key == "free_format") {
    header.free_format = truth_of(status_key(value)).value_or(false);
  } else if (key == "subset") {
    header.has_subset = true;
  } else if (header.numbers.contains(key)) {
    if (key == "maxtime" && status_key(value) == "inf") return;
    const auto number = perprof_number(value);
    const bool column = key.starts_with("col_");
    if (!number || (column && (*number < 1 || *number > 1e6 || *number != std::floor(*number)))) {
      throw text::error_at(
          source, line,
          fmt::format("{}: expected {}, found {}", key,
                      column ? "a column's number, from 1" : "a number", text::in_quotes(value)));
    }
    header.numbers[key] = *number;
  } else if (key != "col_fval" && key != "col_primal" && key != "col_dual") {
    const std::array known{"algname",  "success",    "free_format", "mintime",
                           "maxtime",  "subset",     "col_name",    "col_exit",
                           "col_time", "col_primal", "col_dual",    "col_fval"};
    throw text::error_at(source, line, unknown_name("key of perprof", key, known).what());
  }
}

/// Takes the header off the front of the lines.
PerprofHeader take_perprof_header(std::vector<PerprofLine>& lines, const std::string& source) {
  PerprofHeader header;
  if (lines.front().text != "---") return header;
  const auto end = std::find_if(lines.begin() + 1, lines.end(),
                                [](const PerprofLine& line) { return line.text == "---"; });
  if (end == lines.end()) {
    throw text::error_at(source, lines.front().number, "no line '---' closes perprof's header");
  }
  std::string key;
  for (auto line = lines.begin() + 1; line != end; ++line) {
    std::string_view rest = line->text;
    if (rest.starts_with("- ")) {
      if (key == "success") header.success.push_back(yaml_scalar(rest.substr(1)));
      continue;
    }
    key = text::lower(text::trimmed(text::take_until(rest, ':')));
    set_header_key(key, rest, header, source, line->number);
  }
  lines.erase(lines.begin(), end + 1);
  return header;
}

/// With no header, the format shows in a first line such as "P1 c 1.5".
bool is_perprof_row(std::string_view line) {
  const std::vector<std::string> words = blank_separated(line);
  if (words.size() < 3 || names_problems(words[0]) || perprof_number(words[1])) return false;
  if (words[0].find_first_of(",;|\"") != std::string::npos) return false;
  if (words[1] == "c" || words[1] == "d") return true;
  return perprof_number(words[2]) &&
         meaning_of_word(status_key(words[1])).basis == StatusMeaning::Basis::kCertain;
}

StatedCost perprof_cost(const std::string& word, const PerprofHeader& header,
                        const ImportOptions& import, const std::string& place) {
  if (const auto mark = mark_in_place_of_cost(word, header.solver, import)) return *mark;
  const auto value = perprof_number(word);
  if (!value || *value < 0 || *value > 1e18) {
    return {
        StatedCost::Kind::kUnreadable, 0,
        fmt::format("{}: expected a cost from 0 to 1e18, found {}", place, text::in_quotes(word))};
  }
  if (*value >= header.numbers.at("maxtime")) return {StatedCost::Kind::kFailure};
  return {StatedCost::Kind::kValue, std::max(*value, header.numbers.at("mintime"))};
}

StatedRow perprof_row(const PerprofLine& line, const PerprofHeader& header,
                      const std::string& source, const ImportOptions& import) {
  const std::vector<std::string> words = blank_separated(line.text);
  const std::string place = fmt::format("{}:{}", source, line.number);
  const auto word = [&](const char* key) {
    const auto column = static_cast<std::size_t>(header.numbers.at(key));
    return column <= words.size() ? words[column - 1] : "";
  };
  StatedRow row;
  row.line = line.number;
  row.run.problem = word("col_name");
  row.run.solver = header.solver;
  row.run.status = word("col_exit");
  row.tolerance = import.tolerance.value_or(kUnstatedTolerance);
  if (row.run.problem.empty() || row.run.status.empty()) {
    throw InputError(place + ": expected a problem, an exit flag and a cost, as in 'P1 c 1.5'");
  }
  row.cost(import.cost.value_or(Cost::kTime)) =
      word("col_time").empty()
          ? StatedCost{StatedCost::Kind::kUnreadable, 0, place + ": the line has no cost"}
          : perprof_cost(word("col_time"), header, import, place);
  if (std::ranges::find(header.success, row.run.status) != header.success.end()) {
    row.declared = true;
  } else if (!header.success.empty()) {
    row.declared = false;
  }
  return row;
}

}  // namespace

std::optional<StatedRuns> read_perprof(std::string_view content, const std::string& source,
                                       const ImportOptions& import) {
  std::vector<PerprofLine> lines;
  std::string old_style_name;
  for (std::size_t number = 1; !content.empty(); ++number) {
    const std::string_view line = text::trimmed(text::take_until(content, '\n'));
    if (line.starts_with("#Name ")) old_style_name = text::trimmed(line.substr(6));
    if (line.empty() || line.starts_with('#') || line.starts_with("```")) continue;
    if (lines.empty() && line != "---" && old_style_name.empty() && !is_perprof_row(line)) break;
    lines.push_back({number, line});
  }
  if (lines.empty()) return std::nullopt;

  PerprofHeader header = take_perprof_header(lines, source);
  if (header.solver.empty()) header.solver = old_style_name;
  if (header.solver.empty()) header.solver = std::filesystem::path(source).stem().string();
  if (lines.empty()) throw InputError(source + ": there are no runs below the header");
  StatedRuns stated;
  stated.rows.reserve(lines.size());
  for (const PerprofLine& line : lines) {
    stated.rows.push_back(perprof_row(line, header, source, import));
  }
  // In free format every flag but c is a failure. A file with no c was read with perprof's option
  // --success, so its flags are taken for what they say.
  const auto has_flag_c = [](const StatedRow& row) { return row.run.status == "c"; };
  if (header.free_format && header.success.empty() &&
      std::ranges::any_of(stated.rows, has_flag_c)) {
    for (StatedRow& row : stated.rows) row.declared = has_flag_c(row);
  }
  stated.notes.push_back(
      fmt::format("The numbers in perprof's files are taken as the cost '{}', which --cost sets.",
                  name_of(import.cost.value_or(Cost::kTime))));
  if (header.has_subset) stated.notes.push_back(source + " names a subset, which is not applied.");
  return stated;
}

}  // namespace ppgtr
