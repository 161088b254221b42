// The whole ppgtr command, with one more solver and one more claim.

#include <ppgtr/suite.hpp>

using Vector = ppgtr::Vector<double>;

/// One proximal gradient step, with its step size halved until it fits and lowers the model enough.
Vector one_step(const ppgtr::StepModel<double>& model) {
  for (double size = 1;; size /= 2) {
    Vector step = model.prox(model.x() - size * model.gradient(), size) - model.x();
    const double wanted = step.squaredNorm() / (2 * size);
    if (size < 1e-30 || (step.norm() <= model.radius() && model.decrease(step) >= wanted)) {
      return step;
    }
  }
}

constexpr const char* kClaim = R"(
version = 1
name = "f-never-rises"
about = "run"
for = "k = 0..steps-1"
claim = "F[k+1] <= F[k]"
)";

int main(int argc, char** argv) {
  ppgtr::Suite suite;
  suite.add(ppgtr::step_solver("one-step", "one proximal gradient step", one_step));
  suite.add(ppgtr::theory::parse_claim(kClaim, "own_suite.cpp"));
  return suite.main(argc, argv);
}
