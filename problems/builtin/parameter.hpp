#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace ppgtr::builtin {

/// The largest size of any built-in problem, and the largest that CUTEst offers for one of them.
inline constexpr int kMaxSize = 1'000'000;

/// A value that a user may set, under the name that the problem's SIF file gives it.
struct Parameter {
  std::string name;
  std::string value;
  bool integer = true;
  int least = 0;  ///< the range of an integer
  int most = 0;
};

Parameter integer(std::string name, int value, int least, int most = kMaxSize);
/// The parameter N, which defaults to the paper's value.
Parameter size(int paper_value, int least = 1, int most = kMaxSize);
Parameter real(std::string name, std::string value);

/// The parameters of `problem`, with the given values in place of their defaults. Names may be in
/// any case. Throws `InputError` for an unknown name, and for a value of the wrong kind or out of
/// range.
std::vector<Parameter> with_values(std::string_view problem, std::vector<Parameter> parameters,
                                   const std::map<std::string, std::string>& values);

}  // namespace ppgtr::builtin
