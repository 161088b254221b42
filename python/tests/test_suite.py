import ast
import json
import subprocess
import sys
from fractions import Fraction
from pathlib import Path
from xml.dom import minidom

import pytest

import ppgtr


def test_verify_by_name_and_replay():
    true, false = ppgtr.verify("lemma-4.1", "lemma-3.12")
    assert (true.verdict, false.verdict) == ("holds", "refuted")
    assert ppgtr.replay(false.counterexample).refuted
    with pytest.raises(ppgtr.InputError, match=r"lemma-4\.1"):
        ppgtr.verify("lemma-4.l")


def test_verify_keywords_and_files():
    keys = {"about": "ppg", "for_": "i = 1..steps-1", "claim": "move[i] <= move[i-1]"}
    assert ppgtr.verify(**keys, trials=500)[0].verdict == "refuted"
    true = ppgtr.verify(**keys, assume=["lambda_min >= 0", "gamma * L <= 2"], trials=2000)
    assert list(true.to_pandas().verdict) == ["holds"]
    Path("c.toml").write_text(
        'version = 1\nname = "c"\nabout = "numbers"\n'
        'variables = { x = [0.1, 3], y = [0.1, 3] }\nclaim = "x * y <= y"\n'
    )
    assert ppgtr.verify(Path("c.toml"))[0].verdict == "refuted"
    assert ppgtr.verify("c.toml", fix={"x": Fraction(1, 3)})[0].verdict == "holds"


def test_results_as_tables_and_figures():
    label = '=a "b" <c> \\'
    results = ppgtr.study(
        problems=["BEALE", ppgtr.problem("TRIDIA", N=5)],
        solvers=["ppg-50", {"name": "spg-50", "label": label}],
        tolerances=[1e-3],
        out="results",
    )
    frame = results.to_pandas()
    assert list(frame[frame.problem == "BEALE"].iterations) == [8, 5]
    assert set(frame.solver) == {"ppg-50", label}
    assert set(frame.dimension) == {2, 5}
    assert len(results.table("solved")) == 2
    assert "\\begin{tabular}" in results.latex()
    assert minidom.parseString(results.figure()._repr_svg_()).documentElement.tagName == "svg"
    assert "<img" in results._repr_html_() and "<c>" not in results._repr_html_()
    with pytest.raises(ppgtr.InputError, match="solved"):
        results.table("solve")


def test_report_warns_of_an_unknown_status():
    Path("theirs.csv").write_text("problem,solver,iterations,status\nP,A,3,wobbly\nP,B,5,solved\n")
    with pytest.warns(UserWarning, match="wobbly"):
        ppgtr.report("theirs.csv", out="one")
    classed = ppgtr.report("theirs.csv", out="two", failed="wobbly")
    assert {run.solver: run.iterations for run in classed.runs} == {"A": None, "B": 5}


def test_the_module_is_the_command():
    command = [sys.executable, "-m", "ppgtr", "solve"]
    solved = json.loads(subprocess.check_output([*command, "ROSENBR", "--json"]))
    assert solved["x"] == list(ppgtr.minimize(ppgtr.problem("ROSENBR"), h="l1").x)
    assert subprocess.run([*command, "NOSUCH"], check=False).returncode == 2


def test_stubs_and_docstrings_cover_the_interface():
    folder = Path(ppgtr.__file__).parent
    assert (folder / "py.typed").exists()
    stubs = {
        node.name: node
        for node in ast.parse((folder / "_core.pyi").read_text()).body
        if isinstance(node, (ast.ClassDef, ast.FunctionDef))
    }
    assert set(stubs) == {name for name in vars(ppgtr._core) if name[0] != "_"} - {"version"}
    for name in ("Model", "Run", "Loss", "Evaluator"):
        declared = {member.name for member in stubs[name].body}
        assert {key for key in vars(getattr(ppgtr._core, name)) if key[0] != "_"} <= declared
    assert all(getattr(ppgtr, name).__doc__ for name in ppgtr.__all__)
