#include "support/text/booktabs.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <iterator>
#include <optional>

#include <ppgtr/decimal.hpp>

#include "support/files.hpp"
#include "support/text/escape.hpp"
#include "support/text/strings.hpp"

namespace ppgtr {
namespace {

/// "-1.50e-03" as "-1", ".50" and "-3".
struct NumberParts {
  std::string whole;
  std::string fraction;
  std::string exponent;
};

std::optional<NumberParts> number_parts(const TwinTable::Cell& cell) {
  const std::string& written = cell.latex.empty() ? cell.text : cell.latex;
  if (!is_decimal(written)) return std::nullopt;
  const std::size_t mark = std::min(written.find_first_of("eE"), written.size());
  const std::size_t point = std::min(written.find('.'), mark);
  NumberParts parts{written.substr(0, point), written.substr(point, mark - point), ""};
  if (const std::size_t digit = written.find_first_of("123456789", mark);
      digit != std::string::npos) {
    parts.exponent = (written[mark + 1] == '-' ? "-" : "") + written.substr(digit);
  }
  return parts;
}

std::string phantom_of(const std::string& latex) {
  return latex.empty() ? "" : "\\phantom{" + latex + "}";
}

/// Sets the numbers of one column, padded on the right so that their points line up.
class NumberColumn {
 public:
  void include(const NumberParts& number) {
    digits_ = std::max(digits_, number.fraction.size());
    if (number.exponent.size() > widest_exponent_.size()) widest_exponent_ = number.exponent;
    signs_ |= number.whole.starts_with('-') || number.whole.starts_with('+');
  }

  std::string latex(const NumberParts& number, bool bold) const {
    std::string padding(digits_ - number.fraction.size(), '0');
    if (number.fraction.empty() && digits_ > 0) padding.front() = '.';
    const std::string digits = number.whole + number.fraction;
    if (!signs_ && widest_exponent_.empty()) {
      return (bold ? "\\textbf{" + digits + "}" : digits) + phantom_of(padding);
    }
    const std::string math = digits + power_of(number.exponent) + phantom_of(padding);
    return bold ? "$\\mathbf{" + math + "}$" : "$" + math + "$";
  }

  /// Powers of ten pad most numbers widely, so words are centred, and not set to the right.
  std::string words(const std::string& latex) const {
    return widest_exponent_.empty() ? latex : "\\multicolumn{1}{c@{}}{" + latex + "}";
  }

 private:
  std::string power_of(const std::string& exponent) const {
    if (widest_exponent_.empty()) return "";
    if (exponent.empty()) return phantom_of("{}\\times10^{" + widest_exponent_ + "}");
    std::string padding(widest_exponent_.size() - exponent.size(), '0');
    if (!padding.empty() && widest_exponent_.front() == '-' && exponent.front() != '-') {
      padding.front() = '-';
    }
    return "\\times10^{" + exponent + phantom_of(padding) + "}";
  }

  std::size_t digits_ = 0;
  std::string widest_exponent_;
  bool signs_ = false;
};

/// What `tabular` and `longtable` have in common.
class TableSetter {
 public:
  explicit TableSetter(const TwinTable& table) : table_(table), numbers_(table.columns.size()) {
    for (std::size_t i = 0; i < table.columns.size(); ++i) {
      if (table.columns[i].heading.empty()) continue;
      shown_.push_back(i);
      if (table.columns[i].alignment != "n") continue;
      numbers_[i].emplace();
      for (const auto& row : table.rows) {
        if (const auto number = number_parts(row.at(i))) numbers_[i]->include(*number);
      }
    }
  }

  std::string alignment() const {
    std::string all;
    for (const std::size_t i : shown_) all += numbers_[i] ? "r" : table_.columns[i].alignment;
    return (all.starts_with('@') ? "" : "@{}") + all + "@{}";
  }

  std::string head() const {
    std::vector<std::string> headings;
    headings.reserve(shown_.size());
    for (const std::size_t i : shown_) headings.push_back(words(table_.columns[i].heading, i));
    return fmt::format("\\toprule\n{}{} \\\\\n\\midrule\n", group_headings(),
                       fmt::join(headings, " & "));
  }

  /// A section that began above `first` has its heading again.
  std::string rows(std::size_t first, std::size_t end) const {
    std::string latex;
    auto next = table_.sections.begin();
    for (std::size_t row = first; row < end; ++row) {
      const TwinTable::Section* section = nullptr;
      while (next != table_.sections.end() && next->row <= row) section = &*next++;
      if (section != nullptr && row > first) latex += "\\addlinespace\n";
      if (section != nullptr && !section->heading.empty()) {
        latex += fmt::format("\\multicolumn{{{}}}{{@{{}}l@{{}}}}{{{}}} \\\\*\n", shown_.size(),
                             section->heading);
      }
      std::vector<std::string> cells;
      cells.reserve(shown_.size());
      for (const std::size_t i : shown_) cells.push_back(cell(table_.rows[row].at(i), i));
      // \raggedright redefines \\ in a last cell.
      const bool ragged = !cells.empty() && cells.back().starts_with("\\raggedright");
      latex +=
          fmt::format("{} {}\n", fmt::join(cells, " & "), ragged ? "\\tabularnewline" : "\\\\");
    }
    return latex;
  }

  std::string tabular(std::size_t first, std::size_t end) const {
    std::string caption = table_.caption;
    std::ranges::replace(caption, '\n', ' ');
    return fmt::format(
        "% Needs \\usepackage{{booktabs}}.\n% \\caption{{{}}}\n"
        "\\begin{{tabular}}{{{}}}\n{}{}\\bottomrule\n\\end{{tabular}}%\n",
        caption, alignment(), head(), rows(first, end));
  }

 private:
  std::string cell(const TwinTable::Cell& cell, std::size_t column) const {
    if (numbers_[column]) {
      if (const auto number = number_parts(cell))
        return numbers_[column]->latex(*number, cell.best);
    }
    const std::string latex = cell.latex.empty() ? escape_latex(cell.text) : cell.latex;
    return words(cell.best ? "\\textbf{" + latex + "}" : latex, column);
  }

  std::string words(const std::string& latex, std::size_t column) const {
    return numbers_[column] ? numbers_[column]->words(latex) : latex;
  }

  std::string group_headings() const {
    std::vector<std::string> cells;
    std::string rules;
    bool any = false;
    for (std::size_t first = 0, end = 0; first < shown_.size(); first = end) {
      const std::string& group = table_.columns[shown_[first]].group;
      for (end = first + 1; end < shown_.size() && !group.empty(); ++end) {
        if (table_.columns[shown_[end]].group != group) break;
      }
      any |= !group.empty();
      if (end - first == 1) {
        cells.push_back(group);
        continue;
      }
      const bool last = end == shown_.size();
      cells.push_back(
          fmt::format("\\multicolumn{{{}}}{{c{}}}{{{}}}", end - first, last ? "@{}" : "", group));
      rules += fmt::format("\\cmidrule({}){{{}-{}}}", last ? "l" : "lr", first + 1, end);
    }
    return any ? fmt::format("{} \\\\ {}\n", fmt::join(cells, " & "), rules) : "";
  }

  const TwinTable& table_;
  std::vector<std::size_t> shown_;
  std::vector<std::optional<NumberColumn>> numbers_;
};

/// The table as few tabulars of equal length that each fit a float.
std::vector<std::string> tabulars_for_floats(const TwinTable& table) {
  const std::size_t rows = table.rows.size();
  // A section's heading and gap take the room of two rows.
  const std::size_t lines = rows + 2 * table.sections.size();
  const std::size_t room = std::max<std::size_t>(table.rows_in_float, 1);
  const std::size_t count = std::max<std::size_t>(1, std::min(rows, (lines + room - 1) / room));
  const TableSetter setter(table);
  std::vector<std::string> tabulars;
  tabulars.reserve(count);
  for (std::size_t i = 0; i < count; ++i) {
    tabulars.push_back(setter.tabular(i * rows / count, (i + 1) * rows / count));
  }
  return tabulars;
}

}  // namespace

std::string to_latex(const TwinTable& table) {
  const TableSetter setter(table);
  return fmt::format(
      "% Needs \\usepackage{{booktabs,longtable}}.\n"
      "\\begingroup\\small\\setlength{{\\LTcapwidth}}{{\\linewidth}}\n"
      "\\begin{{longtable}}{{{0}}}\n\\caption{{{1}}}\\label{{{2}}} \\\\\n"
      "{3}\\endfirsthead\n{3}\\endhead\n\\bottomrule\n\\endfoot\n{4}\\end{{longtable}}"
      "\n\\endgroup\n",
      setter.alignment(), table.caption, table.label, setter.head(),
      setter.rows(0, table.rows.size()));
}

std::string to_tabular(const TwinTable& table) {
  return TableSetter(table).tabular(0, table.rows.size());
}

std::string to_csv(const TwinTable& table) {
  std::string csv;
  const auto add_line = [&](const auto& entries, auto text) {
    for (std::size_t i = 0; i < entries.size(); ++i) {
      csv.append(i == 0 ? "" : ",").append(escape_csv(entries[i].*text));
    }
    csv += '\n';
  };
  add_line(table.columns, &TwinTable::Column::name);
  for (const auto& row : table.rows) add_line(row, &TwinTable::Cell::text);
  return csv;
}

void write_table(const std::filesystem::path& folder, const std::string& name,
                 const TwinTable& table) {
  write_table(folder, name, {table}, table);
}

void write_table(const std::filesystem::path& folder, const std::string& name,
                 const std::vector<TwinTable>& printed, const TwinTable& data) {
  std::string whole;
  std::string body;
  std::vector<std::string> parts;
  for (const TwinTable& table : printed) {
    whole += to_latex(table);
    body += (body.empty() ? "" : "\\par\\medskip\n") + to_tabular(table);
    std::ranges::move(tabulars_for_floats(table), std::back_inserter(parts));
  }
  write_file(folder / (name + ".tex"), whole);
  write_file(folder / (name + "-body.tex"), body);
  write_file(folder / (name + ".csv"), to_csv(data));

  const auto part_file = [&](std::size_t i) {
    return folder / fmt::format("{}-body-{}.tex", name, i + 1);
  };
  if (parts.size() == 1) parts.clear();
  for (std::size_t i = 0; i < parts.size(); ++i) write_file(part_file(i), parts[i]);
  // The parts of an earlier, longer table must not pass for this one's.
  std::size_t stale = parts.size();
  while (std::filesystem::remove(part_file(stale))) ++stale;
}

bool is_file_of_table(std::string_view file, std::string_view name) {
  if (!file.starts_with(name)) return false;
  file.remove_prefix(name.size());
  if (file == ".tex" || file == ".csv" || file == "-body.tex") return true;
  constexpr std::string_view kBefore = "-body-";
  constexpr std::string_view kAfter = ".tex";
  if (!file.starts_with(kBefore) || !file.ends_with(kAfter)) return false;
  file = file.substr(kBefore.size(), file.size() - kBefore.size() - kAfter.size());
  return !file.empty() && std::ranges::all_of(file, text::is_digit);
}

}  // namespace ppgtr
