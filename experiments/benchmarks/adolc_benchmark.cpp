// f, gradient and Hessian of the paper's problems, against ADOL-C. Its tape is recorded from our
// own instructions for f, so it too has constants folded and common parts shared. Recording is not
// timed, and ADOL-C is credited with the faster of its two Hessian drivers.

#include <adolc/adolc.h>

#include <memory>
#include <stdexcept>

#include "experiments/benchmarks/evaluation_timing.hpp"
#include "problems/graph/machine.hpp"

namespace ppgtr {
namespace {

using graph::Id;
using graph::Op;

constexpr short kTape = 1;

adouble choose(const adouble& condition, const adouble& if_positive, const adouble& otherwise) {
  adouble chosen;
  condassign(chosen, condition, if_positive, otherwise);
  return chosen;
}

/// For operands that are each an `adouble` or a constant.
template <class A, class B>
adouble record_binary(Op op, const A& a, const B& b) {
  // clang-format off
  switch (op) {
    case Op::kAdd: return a + b;
    case Op::kSubtract: return a - b;
    case Op::kMultiply: return a * b;
    case Op::kDivide: return a / b;
    case Op::kAtan2: return atan2(adouble(a), adouble(b));
    case Op::kLess: return choose(b - a, 1, 0);
    case Op::kLessEqual: return choose(a - b, 0, 1);
    case Op::kEqual: return choose((a - b) * (a - b), 0, 1);
    case Op::kIntegerPower:
    case Op::kPower:
      if constexpr (std::is_same_v<B, double>) return pow(a, b);
      else return exp(b * log(a));
    default: throw std::invalid_argument("an operation is not translated for ADOL-C");
  }
  // clang-format on
}

adouble record_unary(Op op, const adouble& a) {
  // clang-format off
  switch (op) {
    case Op::kNegate: return -a;
    case Op::kSquare: return a * a;
    case Op::kAbs: return choose(a, a, -a);
    case Op::kSqrt: return sqrt(a);
    case Op::kExp: return exp(a);
    case Op::kLog: return log(a);
    case Op::kLog1p: return log(1 + a);
    case Op::kSoftplus: return log(1 + exp(a));
    case Op::kSin: return sin(a);
    case Op::kCos: return cos(a);
    case Op::kTan: return tan(a);
    case Op::kAtan: return atan(a);
    default: throw std::invalid_argument("an operation is not translated for ADOL-C");
  }
  // clang-format on
}

/// ADOL-C writes to disk if its buffers are too small, and spends its time allocating if they are
/// too large. So a first recording finds their sizes.
struct Buffers {
  unsigned operations = 1U << 21U, locations = 1U << 22U, values = 1U << 21U, taylors = 1U << 21U;

  static Buffers fitted_to_tape() {
    std::array<std::size_t, STAT_SIZE> counts{};
    tapestats(kTape, counts.data());
    const auto above = [&](int count) { return static_cast<unsigned>(counts[count] + 64); };
    return {above(NUM_OPERATIONS), above(NUM_LOCATIONS), above(NUM_VALUES),
            above(TAY_STACK_SIZE) * static_cast<unsigned>(counts[NUM_INDEPENDENTS] + 1)};
  }
};

/// Runs the instructions for f on ADOL-C's scalar, one row at a time.
class Recorder {
 public:
  Recorder(const graph::Plan& plan, const Vector<double>& x, const Buffers& buffers)
      : plan_(plan), constants_(plan), active_(plan.schedule.cell_count), listed_(active_.size()) {
    for (const Id cell : plan.schedule.indices) listed_[cell] = true;
    setStoreManagerType(ADOLC_LOCATION_BLOCKS);  // forgets the size of the previous problem
    trace_on(kTape, 1, buffers.operations, buffers.locations, buffers.values, buffers.taylors);
    for (Id i = 0; i < plan.dimension; ++i) *(active_[i] = std::make_shared<adouble>()) <<= x[i];
    const graph::Code& code = plan.schedule.phases[graph::kValues];
    for (const graph::Block& block : code.blocks) {
      for (Id row = 0; row < std::max<Id>(block.rows, 1); ++row) record_row(code, block, row);
    }
    double f = 0;
    *active_[plan.objective] >>= f;
    active_.clear();
    trace_off();
  }

 private:
  using Active = std::shared_ptr<adouble>;

  adouble read(Id cell) const { return active_[cell] ? *active_[cell] : adouble(constants_[cell]); }

  adouble binary(Op op, Id a, Id b) const {
    if (!active_[b]) return record_binary(op, *active_[a], constants_[b]);
    if (!active_[a]) return record_binary(op, constants_[a], *active_[b]);
    return record_binary(op, *active_[a], *active_[b]);
  }

  adouble add_to(Id cell, const adouble& term) const {
    if (active_[cell]) return *active_[cell] + term;
    return constants_[cell] + term;
  }

  adouble sum(Id first, Id last) const {
    adouble total = 0;
    for (Id k = first; k < last; ++k) {
      const Id cell = plan_.schedule.indices[k];
      if (active_[cell]) total += *active_[cell];
      if (!active_[cell] && constants_[cell] != 0) total += constants_[cell];
    }
    return total;
  }

  adouble result_of(const graph::Instruction& step, Id row) const {
    const auto at = [&](Id cell, bool moves) { return cell + (moves ? row : 0); };
    const Id a = at(step.a, step.a_moves != 0);
    const Id b = at(step.b, step.b_moves != 0);
    const Id c = at(step.c, step.c_moves != 0);
    switch (step.op) {
      case Op::kSum:
        return sum(a, b);
      case Op::kReduceCompensated:
        return add_to(step.out, *active_[a]);
      case Op::kMultiplyAdd:
        return add_to(c, binary(Op::kMultiply, a, b));
      case Op::kMultiplySubtract:
        return add_to(c, -binary(Op::kMultiply, a, b));
      case Op::kPowerOfBase:
        return exp(*active_[a] * (constants_[b] + constants_[c]));
      case Op::kSelect:
        return choose(read(a), read(b), read(c));
      default:
        return arity(step.op) == 1 ? record_unary(step.op, *active_[a]) : binary(step.op, a, b);
    }
  }

  void record(const graph::Instruction& step, Id row) {
    Active& out = active_[step.out + (step.out_moves != 0 ? row : 0)];
    if (step.op == Op::kGather) {
      out = active_[plan_.schedule.indices[step.a + row]];
    } else if (step.op == Op::kBroadcast) {
      out = active_[step.a];
    } else {
      out = Active(new adouble(result_of(step, row)));  // in place: a copy would go on the tape
    }
  }

  /// Every live `adouble` enlarges the arrays that each sweep of the tape allocates.
  void record_row(const graph::Code& code, const graph::Block& block, Id row) {
    for (Id k = row == 0 ? block.first : block.repeated; k < block.last; ++k) {
      record(code.instructions[k], row);
    }
    for (Id k = block.repeated; k < block.last; ++k) {
      const graph::Instruction& step = code.instructions[k];
      if (step.out_moves != 0 && !listed_[step.out + row]) active_[step.out + row].reset();
    }
  }

  const graph::Plan& plan_;
  graph::Machine<double> constants_;
  std::vector<Active> active_;  ///< null for the cells of constants
  std::vector<bool> listed_;    ///< read by a sum
};

/// ADOL-C's drivers on the recorded tape.
class Replay {
 public:
  explicit Replay(Index n)
      : gradient(n), hessian(Matrix<double>::Zero(n, n)), n_(static_cast<int>(n)) {
    for (Index i = 0; i < n; ++i) rows_.push_back(&hessian(0, i));
  }

  void step(const Vector<double>::ConstMapType& x, bool vector_mode) {
    auto* point = const_cast<double*>(x.data());
    double weight = 1;
    zos_forward(kTape, 1, n_, 1, point, &f);
    fos_reverse(kTape, 1, n_, &weight, gradient.data());
    (vector_mode ? ::hessian2 : ::hessian)(kTape, n_, point, rows_.data());
  }

  double f = 0;
  Vector<double> gradient;
  Matrix<double> hessian;  ///< its upper triangle

 private:
  int n_;
  std::vector<double*> rows_;
};

bool agrees(Evaluator<double>& evaluator, Replay& replay, const Vector<double>& x,
            bool vector_mode) {
  constexpr double kTolerance = 1e-7;
  Vector<double> gradient;
  Matrix<double> hessian;
  const double f = evaluator.derivatives(x, gradient, hessian);
  replay.step({x.data(), x.size()}, vector_mode);
  const Matrix<double> theirs = replay.hessian.selfadjointView<Eigen::Upper>();
  return std::abs(f - replay.f) <= kTolerance * std::abs(f) &&
         gradient.isApprox(replay.gradient, kTolerance) && hessian.isApprox(theirs, kTolerance);
}

void race_adolc(benchmark::State& state, const Problem& problem, std::vector<double>& ratios) {
  Evaluator<double> evaluator(problem);
  const Vector<double> start = evaluator.start();
  const Vector<double> near = start.array() * 1.001 + 1e-7;
  const Recorder trial(problem.plan(), near, {});
  const Recorder fitted(problem.plan(), near, Buffers::fitted_to_tape());
  Replay replay(start.size());
  double theirs = HUGE_VAL;
  for (const bool vector_mode : {false, true}) {
    if (!agrees(evaluator, replay, near, vector_mode)) continue;
    theirs = std::min(theirs, seconds_per_call(start, [&](const Vector<double>& x) {
                        replay.step({x.data(), x.size()}, vector_mode);
                      }));
  }
  if (theirs == HUGE_VAL) return state.SkipWithError("ADOL-C's results differ");
  const double ours = seconds_per_step(evaluator);
  state.counters = {{"ppgtr_ns", 1e9 * ours},
                    {"adolc_ns", 1e9 * theirs},
                    {"ratio", ratios.emplace_back(theirs / ours)}};
}

}  // namespace
}  // namespace ppgtr

int main(int argc, char** argv) {
  std::vector<double> ratios;
  const auto measure = [&](benchmark::State& state, const ppgtr::Problem& problem) {
    ppgtr::race_adolc(state, problem, ratios);
  };
  return ppgtr::benchmark_paper_problems(argc, argv, measure, [&] {
    return ppgtr::Counters{{"problems", static_cast<double>(ratios.size())},
                           {"geometric_mean_ratio", ppgtr::geometric_mean(ratios)},
                           {"smallest_ratio", ratios.empty() ? NAN : std::ranges::min(ratios)}};
  });
}
