#include "problems/builtin/tables.hpp"

#include <cstddef>

#include "support/text/csv.hpp"

namespace ppgtr::builtin {

Sequence column(const std::string& table, const std::string& name) {
  const std::string file = table + ".csv";
  const CsvTable cells(embedded_tables().at(file), file, {name}, '.');
  const std::size_t index = cells.column(name);
  return {static_cast<int>(cells.rows()),
          [&](int i) { return Expr::decimal(cells.text(static_cast<std::size_t>(i - 1), index)); }};
}

void fit(Objective& f, const std::string& table, const std::function<Expr(const Expr&)>& model) {
  const Sequence x = column(table, "x");
  const Sequence y = column(table, "y");
  for (int i = 1; i <= x.size(); ++i) f += square(model(x[i]) - y[i]);
}

}  // namespace ppgtr::builtin
