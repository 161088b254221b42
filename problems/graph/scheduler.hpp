#pragma once

#include <vector>

#include "problems/graph/plan.hpp"
#include "problems/graph/program.hpp"

namespace ppgtr::graph {

/// One number of a program: a value in one of its rows.
struct Place {
  Id value;
  Id row;
};

/// What a program is run for.
struct Demands {
  struct Summand {
    Id target;
    Place place;
  };
  std::vector<Id> levels;  ///< of the unknowns
  std::vector<Summand> summands;
  std::vector<Id> slopes, curvatures;
};

struct Layout {
  Schedule schedule;
  std::vector<Id> cells;  ///< where each demanded value starts

  Id cell(const Program& program, Place place) const {
    return cells[place.value] + (program[place.value].batch == kNone ? 0 : place.row);
  }
};

/// Turns the values that the demands need into instructions, each in the first phase that needs
/// it. Throws `InputError` if they would need more cells than can be addressed.
Layout schedule_program(const Program& program, Demands demands);

}  // namespace ppgtr::graph
