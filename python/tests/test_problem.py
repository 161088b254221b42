import inspect
import json
import pickle
from decimal import Decimal, localcontext

import numpy as np
import pandas
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import rosen, rosen_der, rosen_hess

import ppgtr


def test_methods_of_pycutest():
    p = ppgtr.problem("ROSENBR")
    x, v = np.array([0.3, -2]), [1, 2]
    assert (p.name, p.n, p.m, list(p.x0)) == ("ROSENBR", 2, 0, [-1.2, 1])
    assert np.isinf(p.bl).all() and np.isinf(p.bu).all()
    f, g = p.obj(x, gradient=True)
    assert f == p.obj(x) == pytest.approx(rosen(x))
    for gradient in (g, p.grad(x), p.lagjac(x)[0], p.gradhess(x)[0], p.sgrad(x).toarray()[0]):
        assert_allclose(gradient, rosen_der(x))
    for hessian in (p.hess(x), p.ihess(x), p.gradhess(x)[1], p.sphess(x).toarray()):
        assert_allclose(hessian, rosen_hess(x))
    assert_allclose(p.hprod(v), rosen_hess(x) @ v)
    assert_allclose(p.hprod(v, p.x0), rosen_hess(p.x0) @ v)
    assert p.report()["Hprod"] == 2
    with pytest.raises(ValueError, match=r"x must have shape \(2,\)"):
        p.obj([1, 2, 3])


def test_arguments_of_the_methods():
    p, x = ppgtr.problem("ROSENBR"), np.array([0.3, -2])
    assert p.obj(gradient=np.True_, x=x)[0] == p.obj(x, 1)[0] == p.obj(x, gradient=0)
    assert_allclose(p.hprod(v=None, x=x, p=[1, 0]), rosen_hess(x)[0])
    assert str(inspect.signature(p.hprod)) == "(p, x=None, v=None)"
    for call, error, message in [
        (lambda: p.obj(), TypeError, r"obj\(\) needs x"),
        (lambda: p.obj(x, True, 1), TypeError, "cannot take 3 arguments"),
        (lambda: p.hprod(x, x, None, None), TypeError, "cannot take 4 arguments"),
        (lambda: p.grad(x, x=x), TypeError, "got x twice"),
        (lambda: p.hess(x, w=1), TypeError, "no argument 'w'"),
        (lambda: p.obj(x, gradient=x), ValueError, "ambiguous"),
        (lambda: p.gradhess(x, x), ppgtr.InputError, "v must be None"),
        (lambda: ppgtr.problem("ROSENBR").hprod(x), ppgtr.InputError, "hprod needs x"),
    ]:
        with pytest.raises(error, match=message):
            call()


def test_parameters_and_pickling():
    p = pickle.loads(pickle.dumps(ppgtr.problem("TRIDIA", N=1000)))
    assert p.n == 1000
    assert p.sphess(p.x0).nnz == 2998
    assert "N" in ppgtr.problem_parameters("TRIDIA")
    assert len(ppgtr.paper_problems()) == 148
    with pytest.raises(ppgtr.InputError, match="Q"):
        ppgtr.problem("TRIDIA", Q=3)


def test_formula_over_a_data_frame():
    data = pandas.DataFrame({"t": [1, 2, 3], "y": [3, 5, 7.5]})
    p = ppgtr.problem(f="(a+b*t-y)^2", x0={"a": 0, "b": 0}, data=data)
    assert p.varnames() == ["a", "b"]
    assert_allclose(ppgtr.minimize(p).x, [2 / 3, 9 / 4])


def test_wide_precision_loses_no_digit():
    p = ppgtr.problem(f="x1^3/3", precision=50)
    x = Decimal("0." + "1234567890" * 4)
    with localcontext() as context:
        context.prec = 80
        f, g = p.obj([x], gradient=True)
        for found, exact in [(f, x**3 / 3), (g[0], x * x), (p.hprod([x], [str(x)])[0], 2 * x * x)]:
            assert abs(found - exact) < Decimal("1e-50")
    result = ppgtr.minimize(
        ppgtr.problem(f="(x1-1)^2/2"), h="l1:0.1", precision=50, tol=Decimal("1e-46")
    )
    assert result.success
    assert abs(result.x[0] - Decimal("0.9")) < Decimal("1e-45")


def test_sif_files_agree_with_cutest(cutest):
    lines = (cutest / "more-oracle.jsonl").read_text().splitlines()
    for entry in map(json.loads, lines[:25]):
        p = ppgtr.problem(cutest / "more" / f"{entry['name']}.SIF", **entry["params"])
        point = entry["points"][0]
        assert p.obj(point["x"]) == pytest.approx(point["f"], rel=entry["tolerance"])
