#include "support/text/escape.hpp"

#include <fmt/format.h>

#include <array>
#include <cstddef>
#include <map>

#include <ppgtr/decimal.hpp>

#include "support/text/code_point.hpp"

namespace ppgtr {
namespace {

/// Brackets and the star are braced because they would be read as arguments of a preceding \\.
const std::map<char32_t, std::string_view>& latex_spellings() {
  // clang-format off
  static const std::map<char32_t, std::string_view> spellings{
      {U'#', "\\#"}, {U'$', "$\\$$"}, {U'%', "\\%"}, {U'&', "\\&"}, {U'_', "\\_"}, {U'{', "\\{"},
      {U'}', "\\}"}, {U'[', "{[}"}, {U']', "{]}"}, {U'*', "{*}"}, {U'`', "\\`{}"},
      {U'\\', "\\textbackslash{}"}, {U'^', "\\textasciicircum{}"}, {U'~', "\\textasciitilde{}"},
      {U'<', "\\textless{}"}, {U'>', "\\textgreater{}"}, {U'|', "\\textbar{}"},
      {U'"', "\\texttt{\\char34}"}, {U'\u00A0', "~"}, {U'–', "--"}, {U'—', "---"}, {U'‘', "`"},
      {U'’', "'"}, {U'“', "``"}, {U'”', "''"}, {U'…', "\\dots{}"}, {U'−', "$-$"},
      {U'±', "$\\pm$"}, {U'×', "$\\times$"}, {U'·', "$\\cdot$"}, {U'≤', "$\\le$"},
      {U'≥', "$\\ge$"}, {U'≠', "$\\ne$"}, {U'≈', "$\\approx$"}, {U'∞', "$\\infty$"},
      {U'→', "$\\to$"}, {U'∇', "$\\nabla$"}, {U'‖', "$\\|$"}, {U'ℓ', "$\\ell$"},
      {U'°', "$^\\circ$"}, {U'µ', "$\\mu$"},
      {U'Γ', "$\\Gamma$"}, {U'Δ', "$\\Delta$"}, {U'Θ', "$\\Theta$"}, {U'Λ', "$\\Lambda$"},
      {U'Π', "$\\Pi$"}, {U'Σ', "$\\Sigma$"}, {U'Φ', "$\\Phi$"}, {U'Ψ', "$\\Psi$"},
      {U'Ω', "$\\Omega$"}};
  // clang-format on
  return spellings;
}

constexpr std::array<std::string_view, 25> kLowerCaseGreek{
    "\\alpha", "\\beta", "\\gamma", "\\delta",    "\\epsilon", "\\zeta", "\\eta",
    "\\theta", "\\iota", "\\kappa", "\\lambda",   "\\mu",      "\\nu",   "\\xi",
    "o",       "\\pi",   "\\rho",   "\\varsigma", "\\sigma",   "\\tau",  "\\upsilon",
    "\\phi",   "\\chi",  "\\psi",   "\\omega"};

/// Whether LaTeX's default font encoding can build this accented letter.
bool latex_has_letter(char32_t code) {
  constexpr std::u32string_view kLacking = U"ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ";
  return code >= 0xC0 && code <= 0x17F && kLacking.find(code) == std::u32string_view::npos;
}

/// Takes a run of superscript or subscript characters off the front of `text`, as one formula.
std::string take_latex_script(std::string_view& text) {
  constexpr std::string_view kPlain = "0123456789+-kt";
  for (const auto& [mark, letters] : {std::pair('^', std::u32string_view(U"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ᵏᵗ")),
                                      std::pair('_', std::u32string_view(U"₀₁₂₃₄₅₆₇₈₉₊₋ₖₜ"))}) {
    std::string script;
    while (!text.empty()) {
      const auto [code, length] = leading_code_point(text);
      if (letters.find(code) == std::u32string_view::npos) break;
      script += kPlain[letters.find(code)];
      text.remove_prefix(length);
    }
    if (!script.empty()) return fmt::format("${}{{{}}}$", mark, script);
  }
  return "";
}

bool needs_formula_guard(std::string_view text) {
  // Leading apostrophes are passed over, so that guarding can be undone without doubt.
  const std::size_t first = text.find_first_not_of("' ");
  return first != std::string_view::npos &&
         std::string_view("=+-@\t\r").find(text[first]) != std::string_view::npos &&
         !is_decimal(text.substr(first)) && text.substr(first) != "-inf";
}

}  // namespace

std::string escape_latex(std::string_view text) {
  std::string latex;
  while (!text.empty()) {
    if (const std::string script = take_latex_script(text); !script.empty()) {
      latex += script;
      continue;
    }
    const auto [code, length] = leading_code_point(text);
    if (const auto found = latex_spellings().find(code); found != latex_spellings().end()) {
      latex += found->second;
    } else if (code < 0x20 || code == 0x7F) {
      latex += ' ';
    } else if (code < 0x80 || latex_has_letter(code)) {
      latex += text.substr(0, length);
      const bool ligature =
          text.starts_with("--") || text.starts_with("''") || text.starts_with(",,");
      if (ligature) latex += "{}";
    } else if (code >= U'α' && code <= U'ω') {
      latex += fmt::format("${}$", kLowerCaseGreek.at(code - U'α'));
    } else {
      latex += fmt::format("{{[}}U+{:04X}{{]}}", static_cast<unsigned>(code));
    }
    text.remove_prefix(length);
  }
  return latex;
}

std::string escape_csv(std::string_view text) {
  std::string field = needs_formula_guard(text) ? "'" : "";
  field += text;
  const bool padded = field.starts_with(' ') || field.ends_with(' ');
  if (!padded && field.find_first_of(",;\t\"\r\n") == std::string::npos) return field;
  std::string quoted = "\"";
  for (const char letter : field) quoted.append(letter == '"' ? 2 : 1, letter);
  return quoted + '"';
}

std::string_view without_formula_guard(std::string_view field) {
  return field.starts_with('\'') && needs_formula_guard(field) ? field.substr(1) : field;
}

std::string escape_html(std::string_view text) {
  std::string html;
  for (const char letter : text) {
    switch (letter) {
      case '&':
        html += "&amp;";
        break;
      case '<':
        html += "&lt;";
        break;
      case '>':
        html += "&gt;";
        break;
      case '"':
        html += "&quot;";
        break;
      case '\'':
        html += "&#39;";
        break;
      default:
        html += letter;
    }
  }
  return html;
}

}  // namespace ppgtr
