#include "support/text/csv_records.hpp"

#include <algorithm>

#include "support/text/strings.hpp"

namespace ppgtr::text {
namespace {

bool is_space_or_tab(char letter) {
  return letter == ' ' || letter == '\t';
}

/// #N/A, #DIV/0! and their like stand for a missing value, whose row must not pass for a comment.
bool is_spreadsheet_error(const CsvRecord& record, bool by_blanks) {
  const std::string& cell = record.cells.front();
  if (!cell.starts_with('#')) return false;
  if (cell.size() > 2 && cell.find_first_not_of('#') == std::string::npos) {  // a narrow column
    return !by_blanks && record.cells.size() > 1;
  }
  if (cell == "#N/A" || cell == "#NV" || cell == "#N/D" || cell == "#NUM") return true;
  return cell.size() > 3 && (cell.back() == '!' || cell.back() == '?') && cell == upper(cell) &&
         cell.find(' ') == std::string::npos;
}

}  // namespace

std::size_t comment_sign_length(std::string_view line) {
  if (!line.starts_with('#') && !line.starts_with('%') && !line.starts_with("//")) return 0;
  return std::min(line.find_first_not_of(line.front()), line.size());
}

bool CsvRecords::next(CsvRecord& record) {
  while (!rest_.empty()) {
    if (rest_.front() == '\n') {
      rest_.remove_prefix(1);
      ++line_;
      continue;
    }
    from_last_record_ = rest_;
    record.line = line_;
    read_cells(record);
    ++line_;
    const auto filled = [](const std::string& each) { return !trimmed(each).empty(); };
    if (record.fault.empty() && std::ranges::none_of(record.cells, filled)) continue;
    record.marked = !record.quotes_first && comment_sign_length(record.cells.front()) > 0 &&
                    !is_spreadsheet_error(record, by_blanks());
    return true;
  }
  return false;
}

void CsvRecords::end_as_comment(const CsvRecord& record) {
  rest_ = from_last_record_;
  take_until(rest_, '\n');
  line_ = record.line + 1;
}

CsvRecords CsvRecords::separated_by(char separator) const {
  CsvRecords other = *this;
  other.separator_ = separator;
  return other;
}

void CsvRecords::read_cells(CsvRecord& record) {
  record.cells.clear();
  record.fault.clear();
  record.too_long = false;
  record.quotes_all = true;
  do {
    if (record.cells.size() == kMaxCellsInRow) {
      record.fault = "more than the limit of " + std::to_string(kMaxCellsInRow) + " cells in a row";
      record.too_long = true;
      record.cells.resize(1);
      take_until(rest_, '\n');
      return;
    }
    while (rest_.starts_with(' ') || (by_blanks() && rest_.starts_with('\t'))) {
      rest_.remove_prefix(1);
    }
    const bool quoted = rest_.starts_with('"');
    if (record.cells.empty()) record.quotes_first = quoted;
    record.quotes_all = record.quotes_all && quoted;
    record.cells.push_back(quoted ? quoted_cell(record.fault)
                                  : std::string(trimmed(take_until_separator())));
  } while (pass_separator());
}

/// Passes what ends a cell. False if that is also the end of the record.
bool CsvRecords::pass_separator() {
  while (by_blanks() && !rest_.empty() && is_space_or_tab(rest_.front())) rest_.remove_prefix(1);
  if (rest_.empty()) return false;
  const bool more = rest_.front() != '\n';
  if (!more || !by_blanks()) rest_.remove_prefix(1);
  return more;
}

std::string CsvRecords::quoted_cell(std::string& fault) {
  std::string content;
  while (true) {
    const std::size_t close = rest_.find('"', 1);
    if (close == std::string_view::npos) {
      fault = "a quote opens a cell and is never closed";
      return std::string(take_until_separator());
    }
    content.append(rest_.substr(1, close - 1));
    rest_.remove_prefix(close + 1);
    if (!rest_.starts_with('"')) break;
    content += '"';
  }
  line_ += std::ranges::count(content, '\n');
  if (const std::string_view extra = trimmed(take_until_separator()); !extra.empty()) {
    fault = "expected a separator after the closing quote, found " + in_quotes(extra);
  }
  return content;
}

std::string_view CsvRecords::take_until_separator() {
  const auto separates = [this](std::size_t at) {
    if (!by_blanks()) return rest_[at] == separator_;
    if (rest_[at] != ' ' || separator_ == kAnyBlanks) return is_space_or_tab(rest_[at]);
    return at + 1 < rest_.size() && is_space_or_tab(rest_[at + 1]);
  };
  std::size_t length = 0;
  while (length < rest_.size() && rest_[length] != '\n' && !separates(length)) ++length;
  const std::string_view taken = rest_.substr(0, length);
  rest_.remove_prefix(length);
  return taken;
}

}  // namespace ppgtr::text
