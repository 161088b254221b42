#include "support/text/csv.hpp"

#include <algorithm>
#include <iterator>
#include <tuple>
#include <utility>

#include "support/text/csv_records.hpp"
#include "support/text/number.hpp"
#include "support/text/strings.hpp"

namespace ppgtr {
namespace {

using text::CsvRecord;
using text::CsvRecords;
using text::in_quotes;

constexpr std::size_t kMaxRowsAboveHeader = 1000;
constexpr std::size_t kMaxCells = 20'000'000;

struct HeaderCandidate {
  char separator;
  CsvRecord record;
  CsvRecords below;
};

/// A column's name, without the blanks and the comment sign that some programs put around it.
std::string_view column_name(std::string_view cell, bool first) {
  cell = text::trimmed(cell);
  return first && cell.starts_with("# ") ? text::trimmed(cell.substr(1)) : cell;
}

std::size_t count_named(const CsvRecord& record, const std::vector<std::string>& required) {
  std::vector<std::string> names;
  names.reserve(record.cells.size());
  for (const std::string& cell : record.cells) {
    names.push_back(text::upper(column_name(cell, names.empty())));
  }
  std::ranges::sort(names);
  return std::ranges::count_if(required, [&](const std::string& name) {
    return std::ranges::binary_search(names, text::upper(name));
  });
}

/// The row with the most required names. Failing that the widest, for the error to list.
std::optional<HeaderCandidate> find_header(std::string_view content,
                                           const std::vector<std::string>& required) {
  std::optional<HeaderCandidate> best;
  std::pair<std::size_t, std::size_t> best_score;
  // A table of one column has no separator to find. The semicolon is first so that it wins there,
  // and decimal commas stay whole.
  for (const char separator : {';', ',', '\t', '|'}) {
    CsvRecords records(content, separator);
    CsvRecord record;
    for (std::size_t i = 0; i <= kMaxRowsAboveHeader && records.next(record); ++i) {
      const auto filled = [](const std::string& cell) { return !cell.empty(); };
      const std::pair<std::size_t, std::size_t> score(count_named(record, required),
                                                      std::ranges::count_if(record.cells, filled));
      if (!best || score > best_score) {
        best = HeaderCandidate{separator, record, records};
        best_score = score;
      }
      // A title may repeat the only name that is asked for, so a lone cell does not end the search.
      if (score.first == required.size() && score.second > 1) break;
    }
  }
  return best;
}

bool is_code_fence(const CsvRecord& record) {
  return record.cells.size() == 1 && record.cells.front() == "```";
}

void check_width(const CsvRecord& record, std::size_t width, char separator,
                 std::string_view source) {
  std::size_t count = record.cells.size();
  while (count > width && record.cells[count - 1].empty()) --count;
  if (count == width) return;
  throw text::error_at(
      source, record.line,
      "expected " + std::to_string(width) + " cells, as in the header, but found " +
          std::to_string(count) +
          (count > width && separator == ',' ? "; a cell that holds a comma needs quotes" : ""));
}

}  // namespace

CsvTable::CsvTable(std::string_view content, std::string source,
                   const std::vector<std::string>& required, char decimal_mark)
    : source_(std::move(source)), decimal_mark_(decimal_mark) {
  std::optional<HeaderCandidate> header = find_header(content, required);
  if (!header) throw InputError(source_ + ": the file is empty; expected a row of column names");
  separator_ = header->separator;
  header_line_ = header->record.line;
  CsvRecord record = std::move(header->record);
  if (!record.fault.empty()) throw text::error_at(source_, record.line, record.fault);
  for (const std::string& cell : record.cells) {
    columns_.emplace_back(column_name(cell, columns_.empty()));
  }
  const std::size_t with_unnamed = columns_.size();
  while (columns_.back().empty() && columns_.size() > 1) columns_.pop_back();
  for (const std::string& name : required) column(name);

  while (header->below.next(record)) {
    if (!record.fault.empty()) throw text::error_at(source_, record.line, record.fault);
    if (is_code_fence(record)) continue;
    if (record.cells.size() != with_unnamed) {
      check_width(record, columns_.size(), separator_, source_);
    }
    if (cells_.size() + columns_.size() > kMaxCells) {
      throw text::error_at(source_, record.line,
                           "more than the limit of " + std::to_string(kMaxCells) + " cells");
    }
    std::copy_n(std::make_move_iterator(record.cells.begin()), columns_.size(),
                std::back_inserter(cells_));
    lines_.push_back(record.line);
  }
  gather_evidence();
}

std::optional<std::size_t> CsvTable::find_column(std::string_view name) const {
  for (const bool exact : {true, false}) {
    std::optional<std::size_t> found;
    for (std::size_t i = 0; i < columns_.size(); ++i) {
      if (columns_[i].size() != name.size()) continue;
      if (exact ? columns_[i] != name : text::upper(columns_[i]) != text::upper(name)) continue;
      if (found) {
        throw text::error_at(source_, header_line_,
                             "columns " + std::to_string(*found + 1) + " and " +
                                 std::to_string(i + 1) + " are both named " + in_quotes(name));
      }
      found = i;
    }
    if (found) return found;
  }
  return std::nullopt;
}

std::size_t CsvTable::column(std::string_view name) const {
  if (const std::optional<std::size_t> found = find_column(name)) return *found;
  constexpr std::size_t kMostListed = 20;
  std::vector<std::string> shown;
  for (std::size_t i = 0; i < std::min(columns_.size(), kMostListed); ++i) {
    shown.push_back(in_quotes(columns_[i]));
  }
  if (columns_.size() > kMostListed) shown.emplace_back("...");
  const bool is_data = text::read_number(columns_.front(), '.').has_value();
  throw text::error_at(
      source_, header_line_,
      "no column is named " + in_quotes(name) + " (found " + listed(shown) + ")" +
          (is_data ? "; the file needs a header row of column names" : suggestion(name, columns_)));
}

void CsvTable::gather_evidence() {
  column_marks_.resize(columns_.size());
  for (std::size_t i = 0; i < cells_.size(); ++i) {
    if (cells_[i].find_first_of(".,") == std::string::npos) continue;
    const auto with_point = text::read_number(cells_[i], '.');
    const auto with_comma = text::read_number(cells_[i], ',');
    if (with_point.has_value() == with_comma.has_value()) continue;
    for (Marks* marks : {&column_marks_[i % columns_.size()], &file_marks_}) {
      Evidence& evidence = with_point ? marks->point : marks->comma;
      evidence.decimal = true;
      evidence.thousands |= (with_point ? with_point : with_comma)->grouped;
    }
  }
}

// The decimal mark for a cell such as 1.234 or 1,234, or 0 if the table does not settle it. To drop
// a mark as a thousands separator takes more evidence than to keep it: a file that uses them.
char CsvTable::mark_of(std::size_t column, bool holds_point) const {
  const char own_mark = holds_point ? '.' : ',';
  for (const Marks& marks : {column_marks_[column], file_marks_}) {
    const Evidence& own = own_mark == '.' ? marks.point : marks.comma;
    const Evidence& other = own_mark == '.' ? marks.comma : marks.point;
    if (own.decimal && other.decimal) return 0;
    if (own.decimal) return own_mark;
    if (other.decimal) {
      const Evidence& in_file = own_mark == '.' ? file_marks_.comma : file_marks_.point;
      return in_file.thousands ? (own_mark == '.' ? ',' : '.') : '\0';
    }
  }
  // Spreadsheets that write decimal commas separate cells with semicolons or tabs.
  const bool commas_likely = columns_.size() > 1 && (separator_ == ';' || separator_ == '\t');
  return own_mark == '.' && !commas_likely ? '.' : '\0';
}

std::string CsvTable::number(std::size_t row, std::size_t column) const {
  const std::string& cell = text(row, column);
  auto with_point = decimal_mark_ == ',' ? std::nullopt : text::read_number(cell, '.');
  auto with_comma = decimal_mark_ == '.' ? std::nullopt : text::read_number(cell, ',');
  if (!with_point && !with_comma) {
    std::string message = "expected a number";
    if (decimal_mark_ != 0) message += decimal_mark_ == '.' ? " like 1.5" : " like 1,5";
    message += ", found " + (cell.empty() ? "an empty cell" : in_quotes(cell));
    if (row == 0 && !cell.empty()) message += "; if this row holds units, remove it";
    throw error(row, column, message);
  }
  if (!with_comma) return std::move(with_point->decimal);
  if (!with_point || with_point->decimal == with_comma->decimal) {
    return std::move(with_comma->decimal);
  }
  const char mark = mark_of(column, with_comma->grouped);
  if (mark == 0) {
    throw error(row, column,
                in_quotes(cell) + " is ambiguous: " + with_point->decimal +
                    " with --decimal point, " + with_comma->decimal + " with --decimal comma");
  }
  return std::move((mark == '.' ? with_point : with_comma)->decimal);
}

InputError CsvTable::error(std::size_t row, std::size_t column, std::string_view message) const {
  return text::error_at(source_, line(row),
                        "column " + in_quotes(columns_[column]) + ": " + std::string(message));
}

CsvTable read_csv(const std::filesystem::path& file, const std::vector<std::string>& required,
                  const CsvOptions& options) {
  return {read_text(file, options.decoding), file.string(), required, options.decimal_mark};
}

}  // namespace ppgtr
