#pragma once

#include <array>
#include <csignal>

namespace ppgtr {

/// While it lives, Ctrl-C and a batch system's SIGTERM ask the study to stop, and a second one ends
/// the process. A file-size limit gives a write error, as a full disk does.
class Interruption {
 public:
  Interruption();
  Interruption(const Interruption&) = delete;
  Interruption& operator=(const Interruption&) = delete;
  ~Interruption();

  static bool requested();

  /// Ends the process by the signal that came, so that a shell script stops too.
  [[noreturn]] static void end_process();

 private:
  static constexpr std::array<int, 3> kSignals{SIGINT, SIGTERM, SIGXFSZ};
  std::array<struct sigaction, kSignals.size()> earlier_{};
};

}  // namespace ppgtr
