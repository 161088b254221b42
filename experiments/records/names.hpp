#pragma once

// Lists of names, and the phrases that figures, tables and summaries share.

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace ppgtr {

/// Distinct names, in the order in which they were first met.
class OrderedNames {
 public:
  /// The name's place in the list.
  std::size_t add(const std::string& name);
  std::optional<std::size_t> find(const std::string& name) const;
  const std::vector<std::string>& names() const { return names_; }

 private:
  std::vector<std::string> names_;
  std::unordered_map<std::string, std::size_t> places_;
};

/// "1 run", "2 runs".
std::string counted(std::size_t count, std::string_view noun);

/// "A, B and 5 more".
std::string some_of(const std::vector<std::string>& names, std::size_t limit);

/// Lines for a terminal, which a label from someone else's file must not steer.
std::string without_controls(std::string text);

/// "1e-6", "2.5e-3" or "0", as a user would type it.
std::string typed_number(double value);

/// "10⁻⁶".
std::string power_of_ten(long exponent);

/// "10⁻⁶", "2.5×10⁻³" or "0".
std::string printed_number(double value);

/// LaTeX for use between dollars: "10^{-6}", "2.5\times10^{-3}" or "0".
std::string latex_number(double value);

/// Text that a POSIX shell takes as one word.
std::string shell_word(std::string text);

}  // namespace ppgtr
