#include <cstddef>

#include "support/text/code_point.hpp"
#include "support/typeset/math_tree.hpp"

namespace ppgtr::typeset {
namespace {

using Kind = MathNode::Kind;

std::string in_brackets_if_long(const MathNode& node) {
  const std::string plain = to_unicode(node);
  return plain.empty() || leading_code_point(plain).second == plain.size() ? plain
                                                                           : "(" + plain + ")";
}

/// In Unicode's raised or lowered letters, if it has them all.
std::string unicode_script(const MathNode& script, char mark) {
  // Each letter, and then its small form.
  const std::string_view forms =
      mark == '^' ? "0⁰1¹2²3³4⁴5⁵6⁶7⁷8⁸9⁹+⁺−⁻kᵏtᵗ′′" : "0₀1₁2₂3₃4₄5₅6₆7₇8₈9₉+₊−₋kₖtₜ";
  const std::string plain = to_unicode(script);
  std::string small;
  for (std::string_view rest = plain; !rest.empty();) {
    const std::string_view letter = rest.substr(0, leading_code_point(rest).second);
    const std::size_t at = forms.find(letter);
    if (at == std::string_view::npos) return mark + in_brackets_if_long(script);
    const std::string_view form = forms.substr(at + letter.size());
    small += form.substr(0, form.empty() ? 0 : leading_code_point(form).second);
    rest.remove_prefix(letter.size());
  }
  return small;
}

}  // namespace

std::string to_unicode(const MathNode& node) {
  const std::vector<MathNode>& parts = node.children;
  switch (node.kind) {
    case Kind::kBinary:
    case Kind::kRelation:
      return " " + node.text + " ";
    case Kind::kPunctuation:
      return node.text + " ";
    case Kind::kSpace:
      return node.text == "0" ? "" : " ";
    case Kind::kScripts:
      return to_unicode(parts[0]) + unicode_script(parts[1], '_') + unicode_script(parts[2], '^');
    case Kind::kFraction:
      return in_brackets_if_long(parts[0]) + "/" + in_brackets_if_long(parts[1]);
    case Kind::kRoot:
      return "√" + in_brackets_if_long(parts[0]);
    case Kind::kOver:
    case Kind::kUnder:
      return to_unicode(parts[0]) + node.text;
    default:
      break;
  }
  std::string plain = node.text;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (i > 0 && function_needs_space(parts[i - 1], parts[i])) plain += ' ';
    plain += to_unicode(parts[i]);
  }
  return plain;
}

}  // namespace ppgtr::typeset
