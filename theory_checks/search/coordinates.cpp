#include "theory_checks/search/coordinates.hpp"

#include <algorithm>
#include <cmath>

namespace ppgtr::theory {

void Coordinate::move(Instance& instance, double offset) const {
  Field& moved = instance.fields[field];
  const double value = scale == 0 ? origin * std::exp(offset)
                                  : scale * std::sinh(std::asinh(origin / scale) + offset);
  moved.values[entry] = Real::from_double(std::clamp(value, moved.range.low, moved.range.high));
}

std::vector<Coordinate> coordinates_of(const Instance& instance, bool own_scale) {
  std::vector<Coordinate> all;
  for (std::size_t i = 0; i < instance.fields.size(); ++i) {
    const Field& field = instance.fields[i];
    if (field.range.integer || !(field.range.low < field.range.high)) continue;
    double size = 0;
    for (const Real& value : field.values) size = std::max(size, std::abs(value.to_double()));
    const double width = field.range.high - field.range.low;
    if (size == 0) size = std::isfinite(width) ? width / 1000 : 1;
    for (std::size_t entry = 0; entry < field.values.size(); ++entry) {
      const double value = field.values[entry].to_double();
      const double scale = own_scale ? std::max(std::abs(value), size / 1000) : size;
      all.push_back({i, entry, value, field.range.low > 0 ? 0 : scale});
    }
  }
  return all;
}

}  // namespace ppgtr::theory
