import signal
import subprocess
import sys
import threading
import time

import numpy as np
import pytest
from scipy.optimize import rosen, rosen_der, rosen_hess

import ppgtr


class Refusal(ValueError):
    pass


class Regularizer:
    def __init__(self, prox):
        self.prox = prox

    def value(self, x):
        return 0.0


@pytest.mark.parametrize(
    "call",
    [
        lambda bad: ppgtr.minimize(bad, [1, 2]),
        lambda bad: ppgtr.minimize(rosen, [1, 2], jac=bad),
        lambda bad: ppgtr.minimize(rosen, [1, 2], jac=rosen_der, hess=bad),
        lambda bad: ppgtr.minimize(rosen, [1, 2], jac=rosen_der, hessp=bad),
        lambda bad: ppgtr.minimize(rosen, [1, 2], callback=bad),
        lambda bad: ppgtr.minimize(rosen, [1, 2], h=Regularizer(bad)),
        lambda bad: ppgtr.minimize(rosen, [1, 2], solver=bad),
        lambda bad: ppgtr.minimize(rosen, [1, 2], jac=bad, solver="fista"),
        lambda bad: ppgtr.minimize(rosen, [1, 2], hess=bad, method=lambda run: run.hessian(run.x0)),
        lambda bad: ppgtr.audit({"bad": bad}, ["BEALE", "ROSENBR"]),
        lambda bad: ppgtr.study(problems=["BEALE", "BOX3"], solvers=[bad], out="o", jobs=2),
        lambda bad: ppgtr.study(problems="BEALE", solvers=[{"method": bad}], out="o"),
    ],
)
def test_an_exception_comes_back_unchanged(call):
    raised = Refusal("mine")

    def bad(*arguments):
        raise raised

    with pytest.raises(Refusal) as caught:
        call(bad)
    assert caught.value is raised


def test_kept_arrays_are_the_callers_own():
    kept = []

    def keeping(function):
        def wrapper(x):
            kept.append((x, x.copy()))
            return function(x)

        return wrapper

    def spoiling(x):
        value = rosen(x)
        x[:] = np.nan
        return value

    result = ppgtr.minimize(
        spoiling, [-1.2, 1], jac=keeping(rosen_der), hess=keeping(rosen_hess), callback=keeping(len)
    )
    assert result.success
    assert all((array == copy).all() for array, copy in kept)


def test_a_kept_model_does_not_dangle():
    models = []
    ppgtr.minimize(rosen, [0, 0], solver=lambda model: models.append(model) or np.zeros(2))
    with pytest.raises(RuntimeError, match="only during the call"):
        models[0].multiply([1, 1])


def test_other_threads_run_during_a_solve():
    problem = ppgtr.problem("ROSENBR")
    seen, started = [], threading.Event()

    def solve():
        started.set()
        ppgtr.minimize(problem, solver="ppg-2000000000", time_limit=1)
        seen.append("solved")

    thread = threading.Thread(target=solve)
    thread.start()
    started.wait()
    time.sleep(0.1)
    seen.append("ran")
    thread.join()
    assert seen == ["ran", "solved"]


ENDLESS = "'ppg-2000000000'"


@pytest.mark.parametrize(
    "call",
    [
        f"minimize(ppgtr.problem('ROSENBR'), solver={ENDLESS})",
        f"minimize(ppgtr.problem('ROSENBR'), solver={ENDLESS}, precision=50)",
        f"study(problems=['ROSENBR', 'BEALE'], solvers={ENDLESS}, out='o')",
        f"audit({ENDLESS}, ['ROSENBR', 'BEALE'])",
        "verify('lemma-4.1', trials=10**8)",
    ],
)
def test_ctrl_c_raises_keyboard_interrupt(call):
    script = (
        "import signal, ppgtr\nsignal.signal(signal.SIGINT, signal.default_int_handler)\n"
        f"try:\n print(flush=True)\n ppgtr.{call}\nexcept KeyboardInterrupt:\n exit(7)"
    )
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE) as child:
        try:
            child.stdout.readline()
            time.sleep(0.5)
            child.send_signal(signal.SIGINT)
            assert child.wait(timeout=60) == 7
        finally:
            child.kill()
