#include "problems/formula/logistic_forms.hpp"

#include <optional>
#include <string_view>
#include <utility>

namespace ppgtr::formula {
namespace {

bool applies(const Step& step, std::string_view name, std::size_t arguments) {
  return step.operation != nullptr && step.operation->name == name &&
         step.arguments.size() == arguments;
}

/// u, if the step is function(u).
std::optional<std::size_t> inside(const Step& step, std::string_view function) {
  if (!applies(step, function, 1)) return std::nullopt;
  return step.arguments[0];
}

/// u, if the step is 1 + exp(u) or exp(u) + 1.
std::optional<std::size_t> inside_one_plus_exp(const std::vector<Step>& steps, const Step& step) {
  if (!applies(step, "+", 2)) return std::nullopt;
  const Step& left = steps[step.arguments[0]];
  const Step& right = steps[step.arguments[1]];
  if (!left.is_one && !right.is_one) return std::nullopt;
  return inside(left.is_one ? right : left, "exp");
}

}  // namespace

std::size_t append_operation(std::vector<Step>& steps, const Operation* operation,
                             std::vector<std::size_t> arguments) {
  steps.push_back(
      {.kind = Step::Kind::kOperation, .operation = operation, .arguments = std::move(arguments)});
  return steps.size() - 1;
}

std::size_t stabilize_logistic_form(std::vector<Step>& steps, std::size_t last) {
  const auto call = [&](std::string_view name, std::size_t argument) {
    return append_operation(steps, find_operation(name), {argument});
  };
  // These references last until the first `call`, after which only indices are used.
  const Step& step = steps[last];
  const Step& first = steps[step.arguments.front()];
  const Step& second = steps[step.arguments.back()];
  if (applies(step, "log", 1)) {
    if (const auto u = inside_one_plus_exp(steps, first)) return call("softplus", *u);
    if (const auto u = inside(first, "sigmoid")) return call("-", call("softplus", call("-", *u)));
  } else if (applies(step, "log1p", 1)) {
    if (const auto u = inside(first, "exp")) return call("softplus", *u);
  } else if (applies(step, "-", 2) && first.is_one) {
    if (const auto u = inside(second, "sigmoid")) return call("sigmoid", call("-", *u));
  } else if (applies(step, "/", 2)) {
    if (const auto u = inside_one_plus_exp(steps, second)) {
      if (inside(first, "exp") == u) return call("sigmoid", *u);
      // a / (1 + exp(u)), which is also the logistic growth curve
      const std::size_t numerator = step.arguments.front();
      const bool plain = first.is_one;
      const std::size_t fraction = call("sigmoid", call("-", *u));
      return plain ? fraction : append_operation(steps, find_operation("*"), {numerator, fraction});
    }
  }
  return last;
}

}  // namespace ppgtr::formula
