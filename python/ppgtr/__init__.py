"""Minimise f + h, and reproduce and verify arXiv 2501.04889v1.

`minimize` solves one problem, and `problem` loads a test problem, a SIF file or a formula. `audit`,
`study` and `compare` measure solvers, your own among them. `verify` checks claims, and `report`
draws stored results. `python -m ppgtr` is the command.
"""

from ._audit import Audit, audit
from ._core import InputError, Loss, Model, Run, least_squares, logistic
from ._core import version as __version__
from ._minimize import Status, minimize, scipy_method
from ._problem import Problem, find_problems, import_problem, problem, problem_parameters
from ._records import Record
from ._results import Figure, Results
from ._study import compare, report, reproduce, study
from ._verify import Verdicts, replay, verify

__all__ = [
    "Audit",
    "Figure",
    "InputError",
    "Loss",
    "Model",
    "Problem",
    "Record",
    "Results",
    "Run",
    "Status",
    "Verdicts",
    "__version__",
    "audit",
    "compare",
    "find_problems",
    "import_problem",
    "least_squares",
    "logistic",
    "minimize",
    "problem",
    "problem_parameters",
    "replay",
    "report",
    "reproduce",
    "scipy_method",
    "study",
    "verify",
]
