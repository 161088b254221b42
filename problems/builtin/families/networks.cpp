// Toint's (1978) three problems of flow in one network of 50 arcs and 33 nodes.

#include "problems/builtin/definition.hpp"
#include "problems/builtin/tables.hpp"

namespace ppgtr::builtin {
namespace {

using Cost = Expr (*)(const Expr&);

/// A weighted cost for the flow on each arc, and one for the imbalance at each node.
void network(Objective& f, Cost arc_cost, Cost node_cost) {
  const auto from = column("toint_arcs", "from");
  const auto to = column("toint_arcs", "to");
  const auto alpha = column("toint_arcs", "alpha");
  const auto beta = column("toint_nodes", "beta");
  const auto d = column("toint_nodes", "d");
  const auto x = f.variables(alpha.size(), 0);
  for (int arc = 1; arc <= x.size(); ++arc) f += alpha[arc] * arc_cost(x[arc]);
  for (int node = 1; node <= beta.size(); ++node) {
    Expr outflow;
    for (int arc = 1; arc <= x.size(); ++arc) {
      if (from[arc].to_double() == node) outflow += x[arc];
      if (to[arc].to_double() == node) outflow -= x[arc];
    }
    f += beta[node] * node_cost(outflow - d[node]);
  }
}

void tointqor(Objective& f) {
  network(f, graph::square, graph::square);
}

void tointgor(Objective& f) {
  const auto arc_cost = [](const Expr& t) {
    // With abs(t), whose slope at 0 is 0, the second derivative at 0 would be 0 in place of 2.
    const Expr magnitude = select(t >= 0, t, -t);
    return magnitude * log1p(magnitude);
  };
  network(f, arc_cost, [](const Expr& t) { return square(t) * select(t >= 0, log1p(t), 1); });
}

void tointpsp(Objective& f) {
  const auto node_cost = [](const Expr& t) { return select(t >= 0.1_c, 1 / t, 20 - 100 * t); };
  network(f, [](const Expr& t) { return square(t - 5); }, node_cost);
}

}  // namespace

std::vector<Definition> networks() {
  return {
      {"TOINTGOR", tointgor, 50, "Toint (1978)"},
      {"TOINTPSP", tointpsp, 50, "Toint (1978)"},
      {"TOINTQOR", tointqor, 50, "Toint (1978)"},
  };
}

}  // namespace ppgtr::builtin
