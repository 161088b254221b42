"""Studies, reports and regression tests."""

import os
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Sequence
from typing import Any

from . import _core, _text
from ._parts import Parts, solver_tables
from ._problem import problem_table
from ._records import Record, from_json
from ._results import Results
from ._text import PathLike


def _folder(out: PathLike | None) -> str:
    return tempfile.mkdtemp(prefix="ppgtr-") if out is None else os.fspath(out)


def _study_problem(item: Any, index: int) -> dict[str, Any]:
    table = problem_table(item)
    if not isinstance(table.get("data", ""), (str, os.PathLike)):
        raise _core.InputError("a study needs a problem's data in a file")
    return {"name": f"formula-{index + 1}", **table} if "f" in table else table


def study(
    source: PathLike | None = None,
    *,
    out: PathLike | None = None,
    problems: Any = None,
    solvers: Any = None,
    h: Any = None,
    sif_dir: PathLike | None = None,
    jobs: int | None = None,
    shard: str = "1/1",
    report: bool = True,
    progress: bool = True,
    **keys: Any,
) -> Results:
    """Runs each solver on each problem, stores the runs in `out`, and draws the report.

    The study is either `source`, a study file or the name of a shipped study, or the keywords,
    which are the keys of a study file. By default the problems are the paper's, and h is "l1".

    A solver is a name, or a dict with a "name" and either a "subproblem" (a function of a `Model`)
    or a "method" (a function of a `Run`). Beside a `source`, `solvers` only supplies the
    functions that the file names. Runs that `out` has are not made again, unless their function
    has changed. Without `out`, the results go to a new temporary folder.
    """
    parts = Parts(stored=True)
    entries = [] if solvers is None else [parts.solver(table) for table in solver_tables(solvers)]
    text = None
    if source is None:
        chosen = _text.several("paper" if problems is None else problems)
        keys["problems"] = [_study_problem(item, index) for index, item in enumerate(chosen)]
        keys["solvers"] = entries
        keys["h"] = None if h is None else parts.regularizer(h)
        text = _text.toml({"title": "Study", **keys})
    elif keys or problems is not None or h is not None:
        raise _core.InputError("give either a study's source or its keys, not both")
    folder = _folder(out)
    try:
        summary = _core.study(
            "ppgtr.study()" if source is None else os.fspath(source),
            text,
            parts.core,
            folder,
            _text.sif_folder(sif_dir),
            parts.jobs(jobs),
            shard,
            report,
            progress,
        )
    finally:
        parts.remember_own_changes()
    return Results(folder, summary)


def report(
    *sources: PathLike | Sequence[PathLike],
    out: PathLike | None = None,
    cost: str | None = None,
    title: str = "",
    convergence: bool = True,
    solved: Sequence[str] = (),
    failed: Sequence[str] = (),
    status_codes: Sequence[str] = (),
    tolerance: float | None = None,
) -> Results:
    """Draws profiles, tables and a report from result folders and other people's files.

    The keywords are the options of the command `report`. A status that is not known gives a
    warning; `solved` and `failed` class it.
    """
    request = _core.ReportRequest()
    request.sources = [os.fspath(item) for group in sources for item in _text.several(group)]
    if not request.sources:
        raise _core.InputError("report needs at least one result folder or file")
    request.out = folder = _folder(out)
    request.title, request.convergence_plots = title, convergence
    request.others.solved, request.others.failed = _text.several(solved), _text.several(failed)
    request.others.status_codes = _text.several(status_codes)
    request.others.tolerance = tolerance
    summary, doubts = _core.report(request, cost)
    for doubt in doubts:
        warnings.warn(doubt, stacklevel=2)
    return Results(folder, summary)


def compare(old: PathLike, new: PathLike, *, common: bool = False) -> Record:
    """Tests two result folders for changes that rounding does not explain.

    The result has `passed`, the fields of `compare --json`, and the command's output as `text`.
    With `common`, a run that `new` lacks is passed over.
    """
    document, text = _core.compare(os.fspath(old), os.fspath(new), common)
    found = from_json(document)
    return Record(found, passed=not found.regression, text=text)


def reproduce(
    out: PathLike = "results",
    *,
    sif_dir: PathLike | None = None,
    precision: str | int = 50,
    jobs: int | None = None,
) -> Results:
    """Runs the paper's experiment, checks its claims and writes the report, as the command does."""
    flags = {"out": os.fspath(out), "sif-dir": _text.sif_folder(sif_dir), "precision": precision}
    flags["jobs"] = _text.whole(jobs or 0, "jobs")
    arguments = [f"--{flag}={value}" for flag, value in flags.items() if value]
    finished = subprocess.run(
        [sys.executable, "-m", __package__ or "ppgtr", "reproduce", *arguments],
        env={**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)},
        stdout=subprocess.PIPE,
        encoding="utf-8",
        check=False,
    )
    if finished.returncode != 0:
        raise RuntimeError(f"reproduce ended with status {finished.returncode}\n{finished.stdout}")
    return Results(out, finished.stdout)
