#pragma once

#include <string>
#include <string_view>

namespace ppgtr {

/// LaTeX that prints UTF-8 `text` as typed, with no package. A character that pdflatex lacks is
/// shown by its code point.
std::string escape_latex(std::string_view text);

/// One CSV field, quoted if need be. Text that a spreadsheet would run as a formula gets an
/// apostrophe in front; numbers do not.
std::string escape_csv(std::string_view text);

/// Takes off the apostrophe that `escape_csv` adds, from a field that a CSV reader has unquoted.
std::string_view without_formula_guard(std::string_view field);

/// Text for an HTML or XML element, or a quoted attribute.
std::string escape_html(std::string_view text);

}  // namespace ppgtr
