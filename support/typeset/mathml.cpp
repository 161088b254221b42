#include <cstddef>

#include "support/text/code_point.hpp"
#include "support/text/escape.hpp"
#include "support/text/strings.hpp"
#include "support/typeset/math_tree.hpp"

namespace ppgtr::typeset {
namespace {

using Kind = MathNode::Kind;

std::string element(std::string_view name, std::string_view content,
                    std::string_view attributes = "") {
  std::string xml = "<";
  xml.append(name).append(attributes.empty() ? "" : " ").append(attributes).append(">");
  return xml.append(content).append("</").append(name).append(">");
}

std::string mathml_space(std::string_view ems) {
  return element("mspace", "", "width=\"" + std::string(ems) + "em\"");
}

std::string mathml_of(const MathNode& node);

/// The child at `place`, with any space that must come before it.
std::string mathml_in_row(const MathNode& row, std::size_t place) {
  const MathNode& node = row.children[place];
  const bool apart = place > 0 && function_needs_space(row.children[place - 1], node);
  return (apart ? mathml_space("0.17") : "") + mathml_of(node);
}

std::string mathml_of_children(const MathNode& node) {
  std::string xml;
  for (const MathNode& child : node.children) xml += mathml_of(child);
  return xml;
}

std::string mathml_of_scripts(const MathNode& node) {
  const MathNode& below = node.children[1];
  const MathNode& above = node.children[2];
  if (!below.empty() && !above.empty()) return element("msubsup", mathml_of_children(node));
  return element(below.empty() ? "msup" : "msub",
                 mathml_of(node.children[0]) + mathml_of(below.empty() ? above : below));
}

std::string mathml_of(const MathNode& node) {
  constexpr std::string_view kTight = R"(stretchy="false" lspace="0" rspace="0")";
  std::string content = escape_html(node.text);
  const bool one_letter =
      !node.text.empty() && leading_code_point(node.text).second == node.text.size();
  switch (node.kind) {
    case Kind::kVariable:
      return element("mi", content, one_letter ? "" : R"(style="font-style:italic")");
    case Kind::kUpright:
    case Kind::kFunction:
      return element("mi", content, one_letter ? R"(mathvariant="normal")" : "");
    case Kind::kNumber:
      return element("mn", content);
    case Kind::kBinary:
    case Kind::kRelation:
    case Kind::kPunctuation:
      return element("mo", content, R"(form="infix" stretchy="false")");
    case Kind::kSign:
    case Kind::kOpen:
    case Kind::kClose:
    case Kind::kBar:
      return element("mo", content, kTight);
    case Kind::kText:
      // A browser trims ordinary spaces here.
      text::replace_all(content, " ", "\u00A0");
      return element("mtext", content);
    case Kind::kSpace:
      return mathml_space(node.text);
    case Kind::kFenced: {
      const auto fence = [&](std::size_t i) {
        return element("mo", escape_html(node.children[i].text),
                       R"(stretchy="true" lspace="0" rspace="0")");
      };
      return element("mrow", fence(0) + mathml_of(node.children[1]) + fence(2));
    }
    case Kind::kScripts:
      return mathml_of_scripts(node);
    case Kind::kFraction:
      return element("mfrac", mathml_of_children(node));
    case Kind::kRoot:
      return element("msqrt", mathml_of_children(node));
    case Kind::kOver:
      return element("mover", mathml_of_children(node) + element("mo", content), "accent=\"true\"");
    case Kind::kUnder:
      return element("munder", mathml_of_children(node) + element("mo", content),
                     "accentunder=\"true\"");
    case Kind::kRow:
      break;
  }
  for (std::size_t i = 0; i < node.children.size(); ++i) content += mathml_in_row(node, i);
  return node.children.size() == 1 ? content : element("mrow", content);
}

}  // namespace

std::string to_mathml(const MathNode& row) {
  // Browsers break no line inside <math>, so a long formula is cut where TeX might break it.
  constexpr std::size_t kLeastPiece = 8;
  std::string xml;
  std::string piece;
  for (std::size_t i = 0, first = 0; i < row.children.size(); ++i) {
    piece += mathml_in_row(row, i);
    const Kind kind = row.children[i].kind;
    const bool breaks = kind == Kind::kRelation || kind == Kind::kBinary;
    if ((breaks && i >= first + kLeastPiece) || i + 1 == row.children.size()) {
      xml += element("math", piece);
      piece.clear();
      first = i + 1;
    }
  }
  return xml;
}

}  // namespace ppgtr::typeset
