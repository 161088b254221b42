#pragma once

#include "problems/sif/deck.hpp"

namespace ppgtr::sif {

/// Leaves out what CUTEst does not read, with a notice where it looks like data: the fields after
/// 'SCALE', and an expression's text past column 65. If a statement makes no sense without that
/// text, CUTEst cannot compile it, and the text is kept.
void settle_unread_text(Deck& deck);

}  // namespace ppgtr::sif
