#include "theory_checks/search/descend.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <iterator>
#include <utility>
#include <vector>

namespace ppgtr::theory {
namespace {

struct Nudge {
  std::size_t field;
  std::size_t entry;
  double amount;
};

std::vector<Nudge> random_move(const Instance& instance, const std::vector<std::size_t>& movable,
                               Random& random) {
  std::vector<Nudge> move(random.pick({1, 1, 2, 2, 3}));
  const double length = random.log_uniform(0.005, 1);
  // Scaling several numbers alike follows the valleys along which their ratios stay fixed.
  const bool alike = random.chance(0.3);
  for (Nudge& nudge : move) {
    nudge.field = movable[random.integer(0, std::ssize(movable) - 1)];
    nudge.entry = random.integer(0, std::ssize(instance.fields[nudge.field].values) - 1);
    nudge.amount = length * (alike ? random.pick({-1.0, 1.0}) : random.normal());
  }
  return move;
}

double nudged(const Field& field, double value, double amount) {
  if (field.range.integer) {
    return value + std::copysign(std::ceil(std::abs(amount) * (1 + value / 2)), amount);
  }
  if (field.range.low > 0) return value * std::exp(amount);
  double size = 0;
  for (const Real& entry : field.values) size = std::max(size, std::abs(entry.to_double()));
  const double width = field.range.high - field.range.low;
  if (!field.is_vector && field.range.low == 0 && std::isfinite(width)) size = (size + width) / 4;
  if (size == 0) size = std::isfinite(width) ? width / 1000 : 1;
  return value + amount * size;
}

Instance moved(Instance instance, const std::vector<Nudge>& move) {
  for (const Nudge& nudge : move) {
    Field& field = instance.fields[nudge.field];
    Real& value = field.values[nudge.entry];
    value = Real::from_double(std::clamp(nudged(field, value.to_double(), nudge.amount),
                                         field.range.low, field.range.high));
  }
  return instance;
}

}  // namespace

void descend(Candidate& best, long steps, Random& random, const MarginOf& margin_of,
             const std::function<bool()>& done) {
  std::vector<std::size_t> movable;
  for (std::size_t i = 0; i < best.instance.fields.size(); ++i) {
    const Field& field = best.instance.fields[i];
    if (!field.values.empty() && field.range.low < field.range.high) movable.push_back(i);
  }
  std::vector<Nudge> move;
  for (long step = 0; step < steps && !movable.empty() && !done(); ++step) {
    if (move.empty()) move = random_move(best.instance, movable, random);
    Instance next = moved(best.instance, move);
    const double margin = margin_of(next);
    if (margin < best.margin) {
      for (Nudge& nudge : move) nudge.amount = std::clamp(2 * nudge.amount, -2.0, 2.0);
    } else {
      move.clear();
    }
    // Moves that change nothing are kept, so that the search can cross a plateau.
    if (margin <= best.margin) best = {std::move(next), margin};
  }
}

}  // namespace ppgtr::theory
