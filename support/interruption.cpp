#include "support/interruption.hpp"

#include <atomic>
#include <cstdlib>

namespace ppgtr {
namespace {

std::atomic<int> signal_received = 0;

void note_signal(int number) {
  signal_received = number;
}

}  // namespace

Interruption::Interruption() {
  for (std::size_t i = 0; i < kSignals.size(); ++i) {
    struct sigaction action{};
    action.sa_handler = kSignals[i] == SIGXFSZ ? SIG_IGN : note_signal;
    action.sa_flags = SA_RESETHAND | SA_RESTART;
    sigaction(kSignals[i], &action, &earlier_[i]);
  }
}

Interruption::~Interruption() {
  for (std::size_t i = 0; i < kSignals.size(); ++i) sigaction(kSignals[i], &earlier_[i], nullptr);
}

bool Interruption::requested() {
  return signal_received != 0;
}

void Interruption::end_process() {
  std::raise(signal_received);  // its handler was reset when it came
  std::_Exit(128 + signal_received);
}

}  // namespace ppgtr
