#include "problems/sif/hielow.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "problems/sif/deck.hpp"
#include "problems/sif/fields.hpp"
#include "support/text/number.hpp"
#include "support/text/strings.hpp"

namespace ppgtr::sif {
namespace {

constexpr int kObservations = 997;
constexpr int kCharacteristics = 6;
constexpr int kBus = 1;
constexpr int kTram = 2;
constexpr int kCar = 4;

struct Observation {
  int chosen = 0;
  std::array<std::optional<Expr>, kCharacteristics> characteristics;
  bool has_car = true;
};

int subscript(std::string_view field, int last, std::size_t line) {
  const int value = integer_in(field).value_or(0);
  if (value >= 1 && value <= last) return value;
  throw LineError(line, "expected a subscript from 1 to " + std::to_string(last) + ", found " +
                            text::in_quotes(field));
}

/// Reads DATA CHOSEN(i)/k/, DATA CARACT(i,j)/v/ and DISP(i,4)=.FALSE., given without blanks, and
/// passes over any other Fortran.
void read_observation_line(std::string_view rest, std::size_t line,
                           std::vector<Observation>& observations) {
  const std::string_view array = text::take_until(rest, '(');
  if (array != "DATACHOSEN" && array != "DATACARACT" && array != "DISP") return;
  std::string_view subscripts = text::take_until(rest, ')');
  Observation& observation =
      observations[subscript(text::take_until(subscripts, ','), kObservations, line) - 1];
  if (array == "DISP") {
    if (integer_in(subscripts) != kCar || rest != "=.FALSE.") {
      throw LineError(line, "expected DISP(i,4) = .FALSE.: only the car can be unavailable");
    }
    observation.has_car = false;
    return;
  }
  const bool in_slashes = rest.size() > 2 && rest.starts_with('/') && rest.ends_with('/');
  const auto value = in_slashes ? decimal_in(rest.substr(1, rest.size() - 2)) : std::nullopt;
  if (!value || !text::in_range(*value)) {
    throw LineError(line, "expected a number between slashes, found " + text::in_quotes(rest));
  }
  if (array == "DATACARACT") {
    observation.characteristics.at(subscript(subscripts, kCharacteristics, line) - 1) =
        Expr::decimal(*value);
    return;
  }
  observation.chosen = integer_in(*value).value_or(0);
  if (observation.chosen != kBus && observation.chosen != kTram && observation.chosen != kCar) {
    throw LineError(line, "expected the choice 1 (bus), 2 (tram) or 4 (car), found " + *value);
  }
}

std::vector<Observation> read_observations(std::string_view content) {
  std::vector<Observation> observations(kObservations);
  std::size_t number = 0;
  while (!content.empty()) {
    std::string line = text::upper(text::take_until(content, '\n'));
    std::erase_if(line, [](char letter) { return letter == ' ' || letter == '\t'; });
    read_observation_line(line, ++number, observations);
  }
  for (std::size_t i = 0; i < observations.size(); ++i) {
    const Observation& each = observations[i];
    if (each.chosen == 0 ||
        std::ranges::count(each.characteristics, false, &std::optional<Expr>::has_value) > 0) {
      throw LineError(number, "expected " + std::to_string(kObservations) +
                                  " observations, but number " + std::to_string(i + 1) +
                                  " is missing or incomplete; is the file cut short?");
    }
  }
  return observations;
}

/// Minus the log-probability of the choice. The probability of u against v is 1 / (1 + exp(v - u)).
Expr surprise(const Observation& observation, const std::vector<Expr>& x) {
  const auto utility = [&](std::size_t mode) {
    return x[0] * *observation.characteristics.at(mode) +
           x[1] * *observation.characteristics.at(mode + 3);
  };
  const Expr car = utility(0);
  const Expr tram = utility(1);
  const Expr bus = utility(2);
  const Expr& taken = observation.chosen == kBus ? bus : tram;
  const Expr& other = observation.chosen == kBus ? tram : bus;
  const Expr within_transit = softplus(other - taken);
  const Expr transit = x[2] * (taken + within_transit);  // x3 log(exp(bus) + exp(tram))
  if (observation.chosen == kCar) {
    return observation.has_car ? softplus(transit - car) : transit - car;
  }
  return observation.has_car ? within_transit + softplus(car - transit) : within_transit;
}

}  // namespace

bool is_hielow(std::string_view content) {
  return problem_name(content) == "HIELOW" && content.find("CARACT") != std::string_view::npos;
}

Problem read_hielow(std::string_view content) {
  ProblemBuilder builder("HIELOW");
  const std::vector<Expr> x = builder.add_variables(3);
  builder.set_start(2, 1);
  for (const Observation& each : read_observations(content)) builder.add(surprise(each, x));
  return builder.build();
}

}  // namespace ppgtr::sif
