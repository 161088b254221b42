#pragma once

#include <optional>
#include <string_view>

#include "support/typeset/math_tree.hpp"

namespace ppgtr::typeset {

/// The leaf for a token that takes no argument, such as "\alpha", "\le" or "+".
std::optional<MathNode> math_symbol(std::string_view token);

}  // namespace ppgtr::typeset
