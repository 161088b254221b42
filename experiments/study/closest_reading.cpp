#include "experiments/study/closest_reading.hpp"

#include <vector>

namespace ppgtr {

Study closest_reading_study() {
  Study study = shipped_study("sensitivity");
  study.title = "Section 5 under the reading that comes closest to the paper";
  // data/templates/report.html describes this reading.
  std::erase_if(study.solvers, [](const SolverEntry& entry) {
    return entry.reading != "careful, floor, regrown";
  });
  return study;
}

}  // namespace ppgtr
