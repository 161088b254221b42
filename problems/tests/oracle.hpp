#pragma once

// CUTEst's own values of f and its derivatives, and the comparison of a problem with them.

#include <gtest/gtest.h>

#include <cstddef>
#include <fstream>
#include <map>
#include <nlohmann/json.hpp>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "problems/graph/evaluator.hpp"
#include "problems/tests/agreement.hpp"
#include "problems/tests/shared_files.hpp"

namespace ppgtr {

struct OraclePoint {
  Vector<double> x;
  double f = 0;
  Vector<double> gradient;
  std::optional<Matrix<double>> hessian;
};

struct OracleRecord {
  std::string name;
  std::map<std::string, std::string> parameters;
  std::size_t dimension = 0;
  double tolerance = 0;  ///< relative to the largest entry of the quantity compared
  Vector<double> start, lower, upper;
  std::vector<OraclePoint> points;
};

/// `missing` stands in for each null.
inline Vector<double> oracle_vector(const nlohmann::json& values, double missing = 0) {
  Vector<double> result(static_cast<Index>(values.size()));
  Index i = 0;
  for (const auto& value : values) result[i++] = value.is_null() ? missing : value.get<double>();
  return result;
}

inline OraclePoint oracle_point(const nlohmann::json& json) {
  OraclePoint point{
      oracle_vector(json.at("x")), json.at("f"), oracle_vector(json.at("gradient")), {}};
  if (json.contains("hessian")) {
    point.hessian.emplace(point.x.size(), point.x.size());
    Index i = 0;
    for (const auto& row : json.at("hessian")) point.hessian->row(i++) = oracle_vector(row);
  }
  return point;
}

/// A record that gives no start and no bounds starts at its first point, and is unconstrained.
inline OracleRecord oracle_record(const nlohmann::json& json) {
  OracleRecord record;
  record.name = json.at("name");
  for (const auto& item : json.at("params").items())
    record.parameters[item.key()] = item.value().dump();
  record.dimension = json.at("dimension");
  record.tolerance = json.at("tolerance");
  for (const auto& point : json.at("points")) record.points.push_back(oracle_point(point));
  record.start = json.contains("start") ? oracle_vector(json.at("start")) : record.points.at(0).x;
  const nlohmann::json no_bounds(record.dimension, nullptr);
  record.lower = oracle_vector(json.value("lower", no_bounds), -infinity<double>());
  record.upper = oracle_vector(json.value("upper", no_bounds), infinity<double>());
  return record;
}

/// The records of a file in `cutest_folder()`: oracle.jsonl or more-oracle.jsonl.
inline std::vector<OracleRecord> read_oracle(const std::string& file) {
  std::ifstream lines(cutest_folder() / file);
  if (!lines) throw std::runtime_error("cannot read " + (cutest_folder() / file).string());
  std::vector<OracleRecord> records;
  for (std::string line; std::getline(lines, line);) {
    records.push_back(oracle_record(nlohmann::json::parse(line)));
  }
  return records;
}

/// Compares the dimension, start and bounds, and f, gradient and Hessian at each point.
inline testing::AssertionResult matches_oracle(const Problem& problem, const OracleRecord& record) {
  if (problem.dimension() != record.dimension) {
    return testing::AssertionFailure() << record.name << " has dimension " << problem.dimension()
                                       << ", not " << record.dimension;
  }
  Evaluator<double> f(problem);
  Agreement<double> agreement(record.name, record.tolerance);
  agreement.compare("start", f.start(), record.start);
  agreement.compare("lower", f.lower(), record.lower);
  agreement.compare("upper", f.upper(), record.upper);
  for (std::size_t i = 0; i < record.points.size(); ++i) {
    const OraclePoint& point = record.points[i];
    const std::string where = " at point " + std::to_string(i + 1);
    Vector<double> gradient;
    Matrix<double> hessian;
    agreement.compare("f" + where, f.derivatives(point.x, gradient, hessian), point.f);
    agreement.compare("gradient" + where, gradient, point.gradient);
    if (point.hessian) agreement.compare("Hessian" + where, hessian, *point.hessian);
  }
  return agreement.result();
}

}  // namespace ppgtr
