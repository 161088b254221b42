"""Measures Assumption 3.3 on real runs."""

from collections.abc import Mapping
from typing import Any

from . import _arrays, _core, _text
from ._parts import Parts, solver_tables
from ._problem import Problem, paper_problems, problem_input, problem_table
from ._records import Record, data_frame, from_json
from ._text import PathLike


class Audit(dict[str, Record]):
    """The findings of each solver, by its name. Each has its own `runs`, one for each problem."""

    summary = ""

    def __repr__(self) -> str:
        return self.summary

    def to_pandas(self) -> Any:
        """A DataFrame with a row for each solver and problem."""
        return data_frame(run for findings in self.values() for run in findings.runs)


def audit(
    solvers: Any = None,
    problems: Any = None,
    *,
    h: Any = "l1",
    tol: float = 1e-6,
    max_iterations: int = 1000,
    options: Mapping[str, Any] | None = None,
    sif_dir: PathLike | None = None,
    jobs: int | None = None,
) -> Audit:
    """Runs each solver on each problem, and watches every step.

    `solvers` is a list, as for `study`, or a dict from names to solvers. `problems` are by
    default the paper's. Of each solver's findings, `kappa` is the largest constant with which all
    its steps met Assumption 3.3, and `infeasible_steps` counts those that left the trust region
    or the domain of h. A whole method has no subproblems, so its `kappa` is None.
    """
    settings = _core.AuditSettings()
    settings.tolerance = _arrays.number(tol, "tol")
    settings.max_iterations = _text.whole(max_iterations, "max_iterations")
    inputs = [
        problem_input(problem_table(item), item._sif_dir if isinstance(item, Problem) else sif_dir)
        for item in _text.several(paper_problems(sif_dir) if problems is None else problems)
    ]
    tables = solver_tables(settings.solvers if solvers is None else solvers)
    if not inputs or not tables:
        raise _core.InputError("audit needs at least one solver and one problem")
    found = Audit()
    for table in tables:
        parts = Parts()
        entry = parts.solver(table)
        settings.solvers = [entry.pop("name")]
        label = entry.pop("label", settings.solvers[0])
        settings.options = _text.named({**(options or {}), **entry.pop("options", {})}, "options")
        for key in entry:
            raise _core.InputError(f"audit takes no {key!r} in a solver's dict")
        if label in found:
            raise _core.InputError(f"two solvers are called {label!r}; give one a 'label'")
        settings.regularizer = parts.regularizer(h)
        settings.parts = parts.core
        text, lines = _core.audit(inputs, settings, parts.jobs(jobs))
        document = from_json(text)
        runs = [Record(run, solver=label) for run in document.runs]
        found[label] = Record(document.solvers[0], solver=label, runs=runs)
        found.summary += lines
    return found
