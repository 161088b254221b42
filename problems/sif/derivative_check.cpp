#include "problems/sif/derivative_check.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <random>
#include <utility>

#include <ppgtr/multiprecision.hpp>

#include "problems/graph/evaluator.hpp"
#include "problems/sif/hielow.hpp"
#include "problems/sif/objective.hpp"
#include "problems/sif/parameters.hpp"
#include "problems/sif/source.hpp"

namespace ppgtr::sif {
namespace {

constexpr std::size_t kUsesPerType = 40;
constexpr std::size_t kMostArguments = 1000;  // the Hessian of a type is dense
constexpr std::array kSpreads{0.01, 0.1, 0.5, 2.0};

/// An entry of the Hessian with row <= column, or with no column one of the gradient.
using Derivative = std::pair<std::size_t, std::optional<std::size_t>>;

/// The start itself is no use: it is often zero, or on a kink. These points lie around it, inside
/// the bounds of the variables that are not fixed.
std::vector<Objective::Point> sample_points(const Model& model) {
  std::minstd_rand random;  // whose sequence the standard fixes
  std::vector<Objective::Point> points;
  for (const double spread : kSpreads) {
    Objective::Point& point = points.emplace_back();
    for (std::size_t i = 0; i < model.variables.size(); ++i) {
      const double lower = model.lower(model.variables[i]).to_double();
      const double upper = model.upper(model.variables[i]).to_double();
      const double start =
          std::min(std::max(model.start(model.variables[i]).to_double(), lower), upper);
      const double reach = spread * (start == 0 ? 1 : std::abs(start));
      const double from = lower < upper ? std::max(start - reach, lower) : start - reach;
      const double to = lower < upper ? std::min(start + reach, upper) : start + reach;
      const double share = static_cast<double>(random()) / std::minstd_rand::modulus;
      point.push_back(Expr::exactly(from + share * (to - from)));
    }
  }
  return points;
}

/// The comparisons for one type.
class TypeCheck {
 public:
  TypeCheck(Functions& functions, std::size_t type)
      : functions_(functions),
        type_(type),
        names_(functions.types()[type].arguments()),
        written_(functions.derivatives(type)) {
    if (names_.size() > kMostArguments) {
      throw over_limit(functions.types()[type].line, kMostArguments, "variables in a checked type");
    }
    for (std::size_t i = 0; i < written_.outputs().size(); ++i) {
      const Statement& statement = *written_.outputs()[i];
      outputs_[derivative_on(statement)] = i;
      (statement.code() == 'G' ? has_gradient_ : has_hessian_) = true;
    }
  }

  /// Compares one element or group at several values of its arguments.
  void compare(const std::string& name, const TypeUse& use,
               const std::vector<std::vector<Expr>>& samples) {
    const std::vector<Expr> parameters = functions_.parameters(use, name);
    ProblemBuilder builder(name);
    builder.add(functions_.value(type_).run(builder.add_variables(names_.size()), parameters)[0]);
    Evaluator<Digits50> exact(builder.build());
    for (const std::vector<Expr>& sample : samples) {
      Case at{name, {}, parameters};
      Vector<Digits50> x(names_.size());
      for (const Expr& argument : sample) {
        x[static_cast<Index>(at.arguments.size())] = argument.to_double();
        at.arguments.push_back(Expr::exactly(argument.to_double()));
      }
      const auto finite = [](const Expr& value) { return std::isfinite(value.to_double()); };
      if (std::ranges::all_of(at.arguments, finite)) compare_at(at, x, exact);
    }
  }

  void add_to(DerivativeReport& report) const {
    const std::string title =
        std::string(functions_.kind()) + " type " + functions_.types().name(type_);
    if (!has_gradient_) report.notes.push_back(title + " has no G cards");
    if (!has_hessian_) report.notes.push_back(title + " has no H cards");
    if (comparisons_ == 0 && !outputs_.empty()) {
      report.notes.push_back(title + " is not finite at any point tried");
    }
    report.types += comparisons_ > 0 ? 1 : 0;
    report.comparisons += comparisons_;
    for (const auto& [derivative, fault] : faults_) report.faults.push_back(fault);
  }

 private:
  struct Case {
    const std::string& name;
    std::vector<Expr> arguments;
    const std::vector<Expr>& parameters;
  };

  Derivative derivative_on(const Statement& statement) const {
    const auto variable = [&](std::string_view field) -> std::size_t {
      return functions_.kind() == "group" ? 0 : names_.index(text::upper(field), statement.card);
    };
    const std::size_t first = variable(statement.card.field2);
    if (statement.code() == 'G') return {first, std::nullopt};
    const std::size_t second = variable(statement.card.field3);
    return {std::min(first, second), std::max(first, second)};
  }

  void compare_at(const Case& at, const Vector<Digits50>& x, Evaluator<Digits50>& exact) {
    Vector<Digits50> gradient;
    Matrix<Digits50> hessian;
    const auto value = static_cast<double>(exact.derivatives(x, gradient, hessian));
    if (!std::isfinite(value)) return;
    const std::vector<Expr> written = written_.run(at.arguments, at.parameters);
    // Below this, a derivative that is exactly zero shows only the rounding of 50 digits.
    const double noise = 1e-30 * std::max(std::abs(value), 1.0);
    const auto compare_entry = [&](const Derivative& derivative, const Digits50& truth) {
      const auto output = outputs_.find(derivative);
      const Expr claim = output == outputs_.end() ? Expr() : written[output->second];
      judge(at, derivative, static_cast<double>(constant_value<Digits50>(claim)),
            static_cast<double>(truth), noise);
    };
    for (std::size_t i = 0; i < names_.size(); ++i) {
      if (has_gradient_) compare_entry({i, std::nullopt}, gradient[i]);
      for (std::size_t j = i; has_hessian_ && j < names_.size(); ++j) {
        compare_entry({i, j}, hessian(i, j));
      }
    }
  }

  void judge(const Case& at, const Derivative& derivative, double written, double exact,
             double noise) {
    if (!std::isfinite(exact) || !std::isfinite(written)) return;
    ++comparisons_;
    const double difference = std::abs(written - exact);
    if (difference <= noise) return;
    const double error = difference / std::max(std::abs(written), std::abs(exact));
    const auto known = faults_.find(derivative);
    if (error <= (known == faults_.end() ? kDerivativeTolerance : known->second.relative_error)) {
      return;
    }
    DerivativeFault& fault = faults_[derivative] = describe(at, derivative);
    fault.written = written;
    fault.exact = exact;
    fault.relative_error = error;
  }

  DerivativeFault describe(const Case& at, const Derivative& derivative) const {
    DerivativeFault fault{std::string(functions_.kind()),
                          functions_.types().name(type_),
                          at.name,
                          {names_.name(derivative.first)}};
    if (derivative.second) fault.variables.push_back(names_.name(*derivative.second));
    const auto output = outputs_.find(derivative);
    fault.missing = output == outputs_.end();
    fault.line = fault.missing ? functions_.value(type_).outputs().front()->card.line
                               : written_.outputs()[output->second]->card.line;
    const auto list = [&](const auto& names, const std::vector<Expr>& values) {
      for (std::size_t i = 0; i < names.size(); ++i) {
        fault.arguments.push_back(names.name(i));
        fault.at.push_back(values[i].to_double());
      }
    };
    list(names_, at.arguments);
    list(functions_.types()[type_].parameters, at.parameters);
    return fault;
  }

  Functions& functions_;
  std::size_t type_;
  const NameTable<std::monostate>& names_;
  Routine written_;
  std::map<Derivative, std::size_t> outputs_;  ///< the place of each among the routine's outputs
  bool has_gradient_ = false;
  bool has_hessian_ = false;
  std::size_t comparisons_ = 0;
  std::map<Derivative, DerivativeFault> faults_;
};

/// Checks each type that `items`, the elements or the groups, use. `arguments(i, x)` gives the
/// arguments of item i at the point x.
template <class Item, class Arguments>
void check_types(Functions& functions, const NameTable<Item>& items,
                 const std::vector<Objective::Point>& points, const Arguments& arguments,
                 DerivativeReport& report) {
  std::map<std::size_t, std::vector<std::size_t>> users;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (items[i].use.type) users[*items[i].use.type].push_back(i);
  }
  for (const auto& [type, indices] : users) {
    TypeCheck check(functions, type);
    const std::size_t count = std::min(indices.size(), kUsesPerType);
    for (std::size_t k = 0; k < count; ++k) {  // evenly spaced, with the first and the last
      const std::size_t item =
          indices[k * (indices.size() - 1) / std::max<std::size_t>(count - 1, 1)];
      std::vector<std::vector<Expr>> samples;
      samples.reserve(points.size());
      for (const Objective::Point& x : points) samples.push_back(arguments(item, x));
      check.compare(items.name(item), items[item].use, samples);
    }
    check.add_to(report);
  }
}

DerivativeReport check_objective(Objective& objective) {
  const std::vector<Objective::Point> points = sample_points(objective.model());
  const auto element_arguments = [&](std::size_t element, const Objective::Point& x) {
    return objective.element_arguments(element, x);
  };
  const auto group_arguments = [&](std::size_t group, const Objective::Point& x) {
    const auto element = [&](std::size_t index) { return objective.element_value(index, x); };
    return std::vector{sum(objective.group_terms(group, x, element))};
  };
  DerivativeReport report;
  check_types(objective.element_functions(), objective.model().elements, points, element_arguments,
              report);
  check_types(objective.group_functions(), objective.model().groups, points, group_arguments,
              report);
  std::ranges::stable_sort(report.faults, {}, &DerivativeFault::line);
  return report;
}

}  // namespace

DerivativeReport check_derivatives(const std::filesystem::path& file,
                                   const ParameterValues& values) {
  return check_derivatives(read_source(file), file.string(), values);
}

DerivativeReport check_derivatives(std::string_view content, const std::string& source,
                                   const ParameterValues& values, const Limits& limits) {
  return naming_source(source, [&] {
    if (is_hielow(content)) {
      throw InputError("its derivatives are in an external Fortran routine, which is not read");
    }
    Deck deck = read_deck(content);
    apply_parameters(values, deck);
    Objective objective(deck, limits);
    return check_objective(objective);
  });
}

}  // namespace ppgtr::sif
