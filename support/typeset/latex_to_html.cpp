#include <algorithm>
#include <array>
#include <cstddef>
#include <utility>

#include "support/text/escape.hpp"
#include "support/typeset/math_tree.hpp"
#include "support/typeset/prose.hpp"

namespace ppgtr {
namespace {

using Spelling = std::pair<std::string_view, std::string_view>;

/// LaTeX's ways to write a character in text, with its HTML. A longer one comes before its prefix.
// clang-format off
constexpr std::array<Spelling, 29> kTextSpellings{{
    {"\\%", "%"}, {"\\&", "&amp;"}, {"\\_", "_"}, {"\\#", "#"}, {"\\$", "$"}, {"\\{", "{"},
    {"\\}", "}"}, {"\\ ", " "}, {"\\,", "\u2009"}, {"~", "\u00A0"}, {"---", "—"}, {"--", "–"},
    {"``", "“"}, {"''", "”"}, {"`", "‘"}, {"'", "’"}, {"\\dots", "…"}, {"\\ldots", "…"},
    {"\\quad", "\u2003"}, {"\\@", ""}, {"\\-", ""}, {"\\`{}", "`"}, {"\\char34", "&quot;"},
    {"\\textbackslash", "\\"}, {"\\textasciicircum", "^"}, {"\\textasciitilde", "~"},
    {"\\textless", "&lt;"}, {"\\textgreater", "&gt;"}, {"\\textbar", "|"}}};
// clang-format on

/// What opens a group, with the element that stands for it.
constexpr std::array<Spelling, 5> kTextGroups{{{"\\emph{", "em"},
                                               {"\\textit{", "em"},
                                               {"\\textbf{", "strong"},
                                               {"\\texttt{", "code"},
                                               {"{", "span"}}};

/// Takes the first of the spellings that `latex` starts with off its front.
template <class Spellings>
std::optional<std::string> take_spelling(std::string_view& latex, const Spellings& spellings) {
  for (const auto& [spelling, meaning] : spellings) {
    if (!latex.starts_with(spelling)) continue;
    latex.remove_prefix(spelling.size());
    return std::string(meaning);
  }
  return std::nullopt;
}

/// `latex` starts with a dollar.
std::optional<std::string> take_formula(std::string_view& latex) {
  std::size_t end = 1;
  while (end < latex.size() && latex[end] != '$') end += latex[end] == '\\' ? 2 : 1;
  if (end >= latex.size() || end == 1) return std::nullopt;
  const auto row = typeset::parse_math(latex.substr(1, end - 1));
  latex.remove_prefix(end + 1);
  return row ? std::optional(typeset::to_mathml(*row)) : std::nullopt;
}

}  // namespace

std::optional<std::string> latex_to_html(std::string_view latex) {
  std::string html;
  std::vector<std::string> open;
  while (!latex.empty()) {
    if (latex.starts_with('$')) {
      const auto formula = take_formula(latex);
      if (!formula) return std::nullopt;
      html += *formula;
    } else if (const auto letter = take_spelling(latex, kTextSpellings)) {
      html += *letter;
    } else if (auto name = take_spelling(latex, kTextGroups)) {
      html += "<" + *name + ">";
      open.push_back(std::move(*name));
    } else if (latex.starts_with('}') && !open.empty()) {
      html += "</" + open.back() + ">";
      open.pop_back();
      latex.remove_prefix(1);
    } else if (latex.starts_with('\\') || latex.starts_with('}')) {
      return std::nullopt;
    } else {
      html += escape_html(latex.substr(0, 1));
      latex.remove_prefix(1);
    }
  }
  return open.empty() ? std::optional(std::move(html)) : std::nullopt;
}

}  // namespace ppgtr
