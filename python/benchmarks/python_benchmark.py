"""Times the package against other Python tools, as ratios within one run.

`evaluate` times f, the gradient and the Hessian against S2MPJ's problems, and against PyCUTEst if
it can be imported. `solve` times `minimize` against SciPy's trust-region methods, on the same
Python callbacks.
"""

import argparse
import importlib
import signal
import statistics
import sys
import time
import warnings
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import scipy.optimize

import ppgtr

TOLERANCE = 1e-6
MAX_ITERATIONS = 10000
# SciPy's trust-exact has no limit on its inner loop, which on some problems never ends.
MAX_SECONDS = 20


def seconds_per_call(function: Callable[[Any], object], points: Sequence[Any]) -> float:
    """The best of three rounds. The points alternate, so that nothing remembered is of use."""
    best, repeats = np.inf, 1
    for _ in range(3):
        began = time.process_time()
        for _ in range(repeats):
            for x in points:
                function(x)
        each = (time.process_time() - began) / (repeats * len(points))
        best = min(best, each)
        if each > 0.02:
            break
        repeats = int(0.002 / max(each, 1e-7)) + 1
    return float(best)


def parameters_of(name: str) -> dict[str, int]:
    """The size that the paper gives the problem."""
    size = ppgtr.problem_parameters(name).get("N")
    return {} if size is None else {"N": int(size)}


def s2mpj_calls(name: str) -> list[Callable[[Any], Any]]:
    """f, f with its gradient, and both with the Hessian."""
    kind = getattr(importlib.import_module(name), name)
    problem = kind(*parameters_of(name).values())
    return [problem.fx, problem.fgx, problem.fgHx]


def cutest_calls(problem: Any) -> list[Callable[[Any], Any]]:
    """The same three, by PyCUTEst's names."""
    return [problem.obj, lambda x: problem.obj(x, gradient=True), problem.gradhess]


def pycutest_calls(name: str) -> list[Callable[[Any], Any]]:
    """Compiles the problem, unless PyCUTEst has it cached."""
    import pycutest

    size = parameters_of(name) or None
    return cutest_calls(pycutest.import_problem(name, sifParams=size, drop_fixed_variables=False))


def compare_evaluation(peer: str, load: Callable[[str], Any], names: Sequence[str]) -> None:
    """Prints the geometric means of the peer's time over ours, where both give the same f."""
    ratios = []
    for name in names:
        began = time.perf_counter()
        ours = ppgtr.problem(name)
        loaded = time.perf_counter()
        try:
            theirs = load(name)
            loading = (time.perf_counter() - loaded) / (loaded - began)
            same = np.isclose(theirs[0](ours.x0), ours.obj(ours.x0), rtol=1e-5)
        except Exception as error:
            print(f"{name}: left out, {type(error).__name__} in {peer}", file=sys.stderr)
            continue
        if not same:
            print(f"{name}: left out, since f differs in {peer}", file=sys.stderr)
            continue
        points = [ours.x0, ours.x0 + 1e-6]
        times = [
            seconds_per_call(their, points) / seconds_per_call(our, points)
            for their, our in zip(theirs, cutest_calls(ours), strict=True)
        ]
        ratios.append([*times, loading])
    print(f"{peer} over ppgtr, on {len(ratios)} problems:")
    for column, what in enumerate(["f", "gradient", "Hessian", "loading"] if ratios else []):
        print(f"  {what:9}{statistics.geometric_mean(row[column] for row in ratios):9.1f}")


def time_out(*_: object) -> None:
    """Ends a solve, as the handler of the timer's signal."""
    raise TimeoutError


def timed_solve(minimize: Callable[..., Any], problem: ppgtr.Problem, second: str) -> float | None:
    """The CPU seconds of a solve, or None unless it brings the gradient within the tolerance."""
    hessian = {"hess": problem.hess, "hessp": lambda x, v: problem.hprod(v, x)}[second]
    options = {"gtol": TOLERANCE, "maxiter": MAX_ITERATIONS}
    signal.signal(signal.SIGALRM, time_out)
    signal.alarm(MAX_SECONDS)
    began = time.process_time()
    try:
        result = minimize(
            problem.obj, problem.x0, jac=problem.grad, options=options, **{second: hessian}
        )
    except (ValueError, ArithmeticError, UnboundLocalError, TimeoutError):
        return None
    finally:
        signal.alarm(0)
    seconds = time.process_time() - began
    return seconds if np.linalg.norm(problem.grad(result.x)) <= TOLERANCE else None


def compare_solves(names: Sequence[str]) -> None:
    """Each of SciPy's methods against `minimize` with the same form of the Hessian."""
    problems = [ppgtr.problem(name) for name in names]
    for method, second in [("trust-exact", "hess"), ("trust-krylov", "hessp")]:
        peer = partial(scipy.optimize.minimize, method=method)
        times = [
            (timed_solve(ppgtr.minimize, p, second), timed_solve(peer, p, second)) for p in problems
        ]
        ours, theirs = (sum(pair[side] is not None for pair in times) for side in (0, 1))
        ratios = [their / our for our, their in times if our and their]
        print(
            f"{method}: solves {theirs} of {len(problems)}, and ppgtr {ours}. On the {len(ratios)} "
            f"that both solve it takes {statistics.geometric_mean(ratios):.1f} times as long."
        )


def main() -> None:
    """Runs the part that the arguments name."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", choices=["evaluate", "solve"])
    parser.add_argument("--s2mpj", type=Path, help="a checkout of S2MPJ")
    parser.add_argument("--every", type=int, default=1, help="take every so many problems")
    arguments = parser.parse_args()
    names = ppgtr.paper_problems()[:: arguments.every]
    warnings.simplefilter("ignore")
    if arguments.part == "solve":
        compare_solves(names)
        return
    if arguments.s2mpj is None:
        print("S2MPJ is skipped: give --s2mpj")
    else:
        sys.path += [str(arguments.s2mpj), str(arguments.s2mpj / "python_problems")]
        compare_evaluation("S2MPJ", s2mpj_calls, names)
    try:
        importlib.import_module("pycutest")
    except (ImportError, RuntimeError) as error:
        print(f"PyCUTEst is skipped: {error}")
    else:
        compare_evaluation("PyCUTEst", pycutest_calls, names)


if __name__ == "__main__":
    main()
