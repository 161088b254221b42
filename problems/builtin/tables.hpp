#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>

#include "problems/builtin/objective.hpp"

namespace ppgtr {

/// The text of each file of data/tables, by its name. The build defines this function.
const std::map<std::string_view, std::string_view>& embedded_tables();

namespace builtin {

/// A column of data/tables/<table>.csv.
Sequence column(const std::string& table, const std::string& name);

/// Adds (model(x) - y)^2 to f for each row (x, y) of the table.
void fit(Objective& f, const std::string& table, const std::function<Expr(const Expr&)>& model);

}  // namespace builtin
}  // namespace ppgtr
