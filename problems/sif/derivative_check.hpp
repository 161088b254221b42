#pragma once

// Compares the derivatives that a file's author wrote on G and H cards with the exact derivatives
// of the F card. No other part of the project uses those cards.

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "problems/sif/reader.hpp"

namespace ppgtr::sif {

/// A derivative of an element or group type that is wrong, with the worst case found.
struct DerivativeFault {
  std::string kind;                    ///< "element" or "group"
  std::string type;                    ///< the name of the type
  std::string name;                    ///< of the element or group that shows the fault
  std::vector<std::string> variables;  ///< one for a first derivative, two for a second
  std::size_t line = 0;                ///< of the card, or of the F card if it is missing
  bool missing = false;                ///< a missing card stands for zero
  double written = 0;
  double exact = 0;
  double relative_error = 0;
  std::vector<std::string> arguments = {};  ///< the type's variables and parameters
  std::vector<double> at = {};              ///< and their values
};

struct DerivativeReport {
  std::size_t types = 0;        ///< that were compared
  std::size_t comparisons = 0;  ///< of single derivatives
  std::vector<DerivativeFault> faults;
  std::vector<std::string> notes;  ///< on what could not be compared
};

/// Files write constants such as 1/3 to as few as seven digits, which is no fault.
inline constexpr double kDerivativeTolerance = 1e-5;

/// Compares at 50 digits, on a spread of each type's uses, at fixed points around the start.
DerivativeReport check_derivatives(const std::filesystem::path& file,
                                   const ParameterValues& values = {});

/// The same from decoded text, which `source` names in errors.
DerivativeReport check_derivatives(std::string_view content, const std::string& source,
                                   const ParameterValues& values, const Limits& limits = {});

}  // namespace ppgtr::sif
