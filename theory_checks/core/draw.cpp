#include "theory_checks/core/draw.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

namespace ppgtr::theory {

std::string_view Draw::word(std::string_view name,
                            std::initializer_list<std::string_view> choices) {
  const std::string_view chosen = random.pick(choices);
  instance.set({.name = std::string(name), .word = std::string(chosen)});
  return chosen;
}

long Draw::integer(std::string_view name, long low, long high) {
  const long value = random.integer(low, high);
  put(name, static_cast<double>(value),
      {static_cast<double>(low), static_cast<double>(high), true});
  return value;
}

double Draw::between(std::string_view name, double low, double high) {
  const double landmark = random.pick({low, (low + high) / 2, high});
  return put(name, random.chance(0.2) ? landmark : random.uniform(low, high), {low, high});
}

double Draw::positive(std::string_view name, double low, double high) {
  const double value = random.log_uniform(low, high);
  return put(name, random.chance(0.2) ? std::exp2(std::round(std::log2(value))) : value,
             {low, high});
}

std::vector<double> Draw::vector(std::string_view name, long dimension, double scale) {
  const bool whole = random.chance(0.2);
  const double zeros = random.pick({0.0, 0.0, 0.3, 0.6});
  const double spread = random.pick({1.0, 1.0, 3.0, 30.0});
  std::vector<double> values(dimension);
  for (double& value : values) {
    if (random.chance(zeros)) continue;
    const double size = whole ? 1 : random.log_uniform(1 / spread, spread);
    value = scale * size * (whole ? static_cast<double>(random.integer(-3, 3)) : random.normal());
  }
  put_vector(name, values, {-1000 * scale, 1000 * scale});
  return values;
}

double Draw::put(std::string_view name, double value, Range range) {
  value = std::clamp(value, range.low, range.high);
  instance.set({.name = std::string(name), .values = {Real::from_double(value)}, .range = range});
  return value;
}

void Draw::put_vector(std::string_view name, const std::vector<double>& values, Range range) {
  Field field{.name = std::string(name), .is_vector = true, .range = range};
  field.values.reserve(values.size());
  for (const double value : values) {
    field.values.push_back(Real::from_double(std::clamp(value, range.low, range.high)));
  }
  instance.set(std::move(field));
}

long Draw::dimension() {
  return random.chance(0.75) ? random.pick({1, 1, 2, 2, 2, 3}) : random.integer(4, 12);
}

double Draw::scale() {
  return random.chance(0.6) ? 1 : random.log_uniform(1e-3, 1e3);
}

}  // namespace ppgtr::theory
