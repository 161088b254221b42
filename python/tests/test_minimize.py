import pickle

import numpy as np
import pytest
import scipy.optimize
import scipy.sparse
from numpy.testing import assert_allclose
from scipy.optimize import rosen, rosen_der, rosen_hess, rosen_hess_prod
from scipy.sparse.linalg import aslinearoperator
from scipy.special import expit

import ppgtr

START = [-1.2, 1]
ROSENBROCK_WITH_L1 = [1 / 4, 23 / 400]


@pytest.mark.parametrize(
    "derivatives",
    [
        {},
        {"jac": "2-point"},
        {"jac": rosen_der},
        {"jac": lambda x: list(rosen_der(x)), "hess": lambda x: rosen_hess(x).tolist()},
        {"jac": rosen_der, "hess": rosen_hess},
        {"jac": rosen_der, "hess": lambda x: scipy.sparse.csr_matrix(rosen_hess(x))},
        {"jac": rosen_der, "hess": lambda x: aslinearoperator(rosen_hess(x))},
        {"jac": rosen_der, "hess": scipy.optimize.BFGS()},
        {"jac": rosen_der, "hessp": rosen_hess_prod},
    ],
)
def test_each_form_of_the_derivatives(derivatives):
    result = ppgtr.minimize(rosen, START, h="l1", **derivatives)
    assert result.success
    assert_allclose(result.x, ROSENBROCK_WITH_L1, atol=1e-6)
    assert result.fun == pytest.approx(349 / 400)
    assert_allclose(result.jac, [-1, -1], atol=1e-5)


def test_args_and_joint_gradient_are_counted():
    calls = []

    def both(x, centre):
        calls.append(x)
        return (x - centre) @ (x - centre) / 2, x - centre

    result = ppgtr.minimize(both, [0, 0], args=(np.array([3, -0.5]),), jac=True, h="l1")
    assert_allclose(result.x, [2, 0], atol=1e-8)
    assert result.nfev == len(calls)


@pytest.mark.parametrize(
    "bounds", [[(None, 0.5), (None, None)], scipy.optimize.Bounds(-np.inf, [0.5, np.inf])]
)
def test_bounds_hold_for_differences_too(bounds):
    def guarded(x):
        assert x[0] <= 0.5
        return rosen(x)

    assert_allclose(ppgtr.minimize(guarded, [3, 1], bounds=bounds).x, [0.5, 0.25], atol=1e-6)


def test_as_a_method_of_scipy():
    result = scipy.optimize.minimize(
        lambda x: (rosen(x), rosen_der(x)),
        START,
        jac=True,
        bounds=[(-2, 2)] * 2,
        method=ppgtr.scipy_method,
        tol=1e-8,
        options={"h": "l1", "maxiter": 1e3},
    )
    assert isinstance(result, scipy.optimize.OptimizeResult)
    assert result.stationarity <= 1e-8
    assert_allclose(result.x, ROSENBROCK_WITH_L1, atol=1e-7)


def test_status_is_a_word_and_a_number():
    done = pickle.loads(pickle.dumps(ppgtr.minimize(rosen, START, jac=rosen_der)))
    assert done.status == "converged" and done.status == 0
    cut = ppgtr.minimize(rosen, START, jac=rosen_der, options={"maxiter": 2})
    assert cut.status == "iteration-limit" and cut.status != 0
    assert cut.nit == 2 and not cut.success


def test_callback_in_both_forms():
    points = []
    result = ppgtr.minimize(rosen, START, jac=rosen_der, callback=points.append)
    assert len(points) == result.nit
    assert_allclose(points[-1], result.x, rtol=0)

    def stop_at_third(intermediate_result):
        assert intermediate_result.fun == rosen(intermediate_result.x)
        if intermediate_result.nit == 3:
            raise StopIteration

    stopped = ppgtr.minimize(rosen, START, jac=rosen_der, callback=stop_at_third)
    assert (stopped.status, stopped.nit) == ("stopped", 3)


class L1:
    def value(self, x):
        return np.abs(x).sum()

    def prox(self, v, step_size):
        return np.sign(v) * np.maximum(np.abs(v) - step_size, 0)


def test_an_object_as_h():
    problem = ppgtr.problem("ROSENBR")
    assert_allclose(ppgtr.minimize(problem, h=L1()).x, ROSENBROCK_WITH_L1, atol=1e-6)
    with pytest.raises(ppgtr.InputError, match="bounds"):
        ppgtr.minimize(problem, h=L1(), bounds=[(0.5, 2)] * 2)
    separable = L1()
    separable.separable = True
    boxed = ppgtr.minimize(problem, h=separable, bounds=[(0.5, 2)] * 2)
    assert_allclose(boxed.x, ppgtr.minimize(problem, h="l1-box:1,0.5,2").x, atol=1e-6)


def test_python_callbacks_take_the_steps_of_the_compiled_problem():
    p = ppgtr.problem("BEALE")
    through_python = ppgtr.minimize(p.obj, p.x0, jac=p.grad, hess=p.hess, h="l1", solver="ppg-50")
    compiled = ppgtr.minimize(p, h="l1", solver="ppg-50")
    assert through_python.nit == compiled.nit
    assert compiled.fun == pytest.approx(2.64931691941575)


@pytest.mark.parametrize(
    "form", [np.asarray, np.asfortranarray, scipy.sparse.csr_matrix, scipy.sparse.coo_matrix]
)
def test_losses_meet_the_optimality_conditions(form):
    random = np.random.default_rng(1)
    a = random.normal(size=(40, 15)) * (random.random((40, 15)) < 0.4)
    y = np.where(random.random(40) < 0.5, -1, 1)
    for loss, gradient in [
        (ppgtr.least_squares(form(a), y), lambda x: a.T @ (a @ x - y)),
        (ppgtr.logistic(form(a), y), lambda x: -a.T @ (y * expit(-y * (a @ x)))),
    ]:
        x = ppgtr.minimize(loss, h="l1").x
        assert 0 < np.count_nonzero(x) < 15
        assert_allclose(L1().prox(x - gradient(x), 1), x, atol=1e-6)


@pytest.mark.parametrize(
    ("arguments", "error", "words"),
    [
        ({"x0": [[1, 2], [3, 4]]}, ValueError, r"x0.*\(2, 2\)"),
        ({"x0": ["a", "b"]}, TypeError, "x0.*str"),
        ({"x0": None}, TypeError, "x0.*NoneType"),
        ({"x0": []}, ValueError, "x0 is empty"),
        ({"fun": lambda x: x}, ValueError, r"fun.*\(2,\)"),
        ({"fun": lambda x: None}, TypeError, "fun.*NoneType"),
        ({"fun": lambda x: 1j}, TypeError, "fun.*complex"),
        ({"fun": "ROSENBR"}, TypeError, "fun must be a function"),
        ({"jac": lambda x: np.ones(3)}, ValueError, r"jac.*\(2,\).*\(3,\)"),
        ({"jac": True}, TypeError, "jac=True"),
        ({"hess": lambda x: np.eye(3)}, ValueError, r"hess.*\(3, 3\)"),
        ({"hess": lambda x: scipy.sparse.eye(3)}, ValueError, r"hess.*\(3, 3\)"),
        ({"hessp": lambda x, v: v[:1]}, ValueError, "hessp"),
        ({"bounds": [(0, 1)] * 3}, ValueError, "bounds has 3"),
        ({"bounds": [(0, 1), (2, 1)]}, ValueError, r"bounds\[1\]"),
        ({"h": "l3"}, ppgtr.InputError, "l3"),
        ({"h": 3}, TypeError, "h must be"),
        ({"solver": "newtn"}, ppgtr.InputError, "newton"),
        ({"solver": lambda model: [1]}, ValueError, "step"),
        ({"options": {"maxitr": 3}}, ppgtr.InputError, "maxitr"),
        ({"constraints": [{"type": "eq"}]}, ppgtr.InputError, "constraints"),
        ({"precision": 50}, ppgtr.InputError, "needs a Problem"),
    ],
)
def test_bad_input_is_named(arguments, error, words):
    with pytest.raises(error, match=words):
        ppgtr.minimize(**{"fun": rosen, "x0": START, "jac": rosen_der, **arguments})
