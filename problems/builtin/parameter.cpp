#include "problems/builtin/parameter.hpp"

#include <algorithm>
#include <utility>

#include <ppgtr/decimal.hpp>
#include <ppgtr/error.hpp>

#include "support/text/strings.hpp"

namespace ppgtr::builtin {
namespace {

Parameter& parameter_named(std::string_view problem, std::vector<Parameter>& parameters,
                           const std::string& name) {
  const auto found = std::ranges::find(parameters, text::upper(name), &Parameter::name);
  if (found != parameters.end()) return *found;
  if (parameters.empty()) {
    throw InputError(std::string(problem) + " has no parameters, so " + text::in_quotes(name) +
                     " cannot be set");
  }
  std::vector<std::string> names;
  names.reserve(parameters.size());
  for (const Parameter& parameter : parameters) names.push_back(parameter.name);
  throw unknown_name(std::string(problem) + " parameter", name, names);
}

void set_value(std::string_view problem, Parameter& parameter, std::string_view given) {
  const std::string subject = std::string(problem) + ": parameter " + parameter.name;
  std::string decimal = text::upper(text::trimmed(given));
  std::ranges::replace(decimal, 'D', 'E');  // as in a SIF file: 1.0D+2
  if (!is_decimal(decimal)) {
    throw InputError(subject + " must be a number, not " + text::in_quotes(given));
  }
  const auto number = from_decimal<double>(decimal, subject);
  if (!parameter.integer) {
    parameter.value = decimal;
    return;
  }
  if (number < parameter.least || number > parameter.most || number != static_cast<int>(number)) {
    throw InputError(subject + " must be a whole number from " + std::to_string(parameter.least) +
                     " to " + std::to_string(parameter.most) + ", not " + text::in_quotes(given));
  }
  parameter.value = std::to_string(static_cast<int>(number));
}

}  // namespace

Parameter integer(std::string name, int value, int least, int most) {
  return {std::move(name), std::to_string(value), true, least, most};
}

Parameter size(int paper_value, int least, int most) {
  return integer("N", paper_value, least, most);
}

Parameter real(std::string name, std::string value) {
  return {std::move(name), std::move(value), false};
}

std::vector<Parameter> with_values(std::string_view problem, std::vector<Parameter> parameters,
                                   const std::map<std::string, std::string>& values) {
  for (const auto& [name, value] : values) {
    set_value(problem, parameter_named(problem, parameters, name), value);
  }
  return parameters;
}

}  // namespace ppgtr::builtin
