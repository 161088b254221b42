"""CUTEst's classification of its problems, and the search among them by it."""

import os
import re
from collections.abc import Collection, Mapping, Sequence
from functools import cache
from typing import Any

from . import _arrays, _core, _text
from ._problem import problem_input
from ._text import PathLike

# The codes that CUTEst (Gould, Orban and Toint) gives the problems that are built in here.
_BUILT_IN = {
    "OUR2-AN-{n}-0": """
        AKIVA CLIFF DENSCHNA DJTL HIMMELBB HIMMELBG HIMMELBH HUMPS LOGHAIRY MARATOSB MEXHAT
        ROSENBRTU SISSER SNAIL TOINTPSP
    """,
    "OUR2-AN-V-0": """
        BOX BOXPOWER COSINE DQRTIC EDENSCH ENGVAL1 FLETBV3M FLETCBV2 FLETCBV3 FLETCHBV FLETCHCR
        GENHUMPS INDEFM NCB20B NONCVXU2 NONCVXUN POWELLSG POWER QUARTC SCOSINE SCURLY10 SENSORS
        SPARSINE SPARSQUR SSCOSINE VARDIM VAREIGVL
    """,
    "OUR2-AY-{n}-0": "ALLINITU HAIRY",
    "OUR2-AY-V-0": "SCHMVETT SINQUAD TOINTGSS",
    "OUR2-MN-{n}-0": "TOINTGOR",
    "QUR2-AN-{n}-0": "ZANGWIL2",
    "QUR2-AN-V-0": "DIXON3DQ DQDRTIC HILBERTA HILBERTB TRIDIA",
    "QUR2-MN-{n}-0": "TOINTQOR",
    "QUR2-RN-{n}-0": "PALMER1C PALMER1D PALMER2C PALMER3C PALMER4C PALMER5C PALMER7C PALMER8C",
    "SBR2-RN-{n}-0": "PALMER5D",
    "SUR2-AN-{n}-0": """
        BARD BEALE BIGGS6 BOX3 BROWNBS BROWNDEN CUBE DENSCHNB DENSCHNC DENSCHND DENSCHNE ENGVAL2
        EXPFIT GAUSSIAN GROWTHLS HATFLDD HATFLDE HATFLDFL HELIX HIMMELBF JENSMP POWELLBSLS ROSENBR
        S308 SINEVAL SSI STREG
    """,
    "SUR2-AN-V-0": """
        ARGLINA ARGLINB ARGLINC ARGTRIGLS BROWNAL BROYDN3DLS BROYDNBDLS BRYBND CHNROSNB CHNRSNBM
        ERRINROS ERRINRSM EXTROSNB FREUROTH GENROSE LIARWHD MANCINO NONDIA OSCIGRAD OSCIPATH
        PENALTY1 PENALTY2 SBRYBND SSBRYBND TQUARTIC WATSON
    """,
    "SUR2-AY-{n}-0": "DENSCHNF",
    "SUR2-MN-{n}-0": """
        BENNETT5LS BOXBODLS CHWIRUT1LS CHWIRUT2LS ECKERLE4LS ENSOLS GULF HAHN1LS HEART6LS HEART8LS
        KIRBY2LS KOWOSB LANCZOS1LS LANCZOS2LS LANCZOS3LS LSC1LS LSC2LS MGH09LS MGH10LS MISRA1BLS
        MISRA1DLS OSBORNEB RAT42LS ROSZMAN1LS THURBERLS VIBRBEAM YFITU
    """,
    "SUR2-MN-V-0": "MOREBV",
    "SUR2-RN-{n}-0": "MEYER3 PALMER6C",
}
_OBJECTIVES = {
    "N": "none",
    "C": "constant",
    "L": "linear",
    "Q": "quadratic",
    "S": "sum of squares",
    "O": "other",
}
_CONSTRAINTS = {
    "U": "unconstrained",
    "X": "fixed",
    "B": "bound",
    "N": "adjacency",
    "L": "linear",
    "Q": "quadratic",
    "O": "other",
}
_ORIGINS = {"A": "academic", "M": "modelling", "R": "real-world"}
_COMMENT = re.compile(r"\s*\*\s*classification\s*(\S+)", re.IGNORECASE)
_CODE = re.compile(r"([NCLQSO])([UXBNLQO])([RI])(\d)-([AMR])([YN])-(V|\d+)(?:-(V|\d+))?")


@cache
def _built_in_codes() -> Mapping[str, str]:
    codes = {name: code for code, names in _BUILT_IN.items() for name in names.split()}
    return {
        entry["name"]: codes.get(entry["name"], "").format(n=entry["dimension"])
        for entry in _core.paper_problems()
        if entry["built_in"]
    }


def _code_in_file(path: PathLike) -> str:
    with open(path, encoding="latin-1") as lines:
        return next((found[1] for found in map(_COMMENT.match, lines) if found), "")


def _size(field: str | None) -> int | str | None:
    return None if field is None else "variable" if field == "V" else int(field)


def _decoded(code: str) -> dict[str, Any] | None:
    fields = _CODE.match(code.upper())
    if fields is None:
        return None
    return {
        "objective": _OBJECTIVES[fields[1]],
        "constraints": _CONSTRAINTS[fields[2]],
        "regular": fields[3] == "R",
        "degree": int(fields[4]),
        "origin": _ORIGINS[fields[5]],
        "internal": fields[6] == "Y",
        "n": _size(fields[7]),
        "m": _size(fields[8]),
    }


def _code_of(name: PathLike, sif_dir: PathLike | None) -> str:
    file = _core.problem_file(problem_input({"name": name}, sif_dir))
    return _code_in_file(file) if file else _built_in_codes().get(os.fspath(name).upper(), "")


def problem_properties(problemName: PathLike, sif_dir: PathLike | None = None) -> dict[str, Any]:
    """CUTEst's classification of a problem, with PyCUTEst's keys and words.

    The keys are `objective`, `constraints`, `regular`, `degree`, `origin`, `internal`, `n` and `m`.
    A size that a parameter sets is "variable".
    """
    properties = _decoded(_code_of(problemName, sif_dir))
    if properties is None:
        raise _core.InputError(f"{problemName} has no classification, such as OUR2-AN-V-0")
    return properties


def _chosen(given: str | Collection[str], words: Collection[str], what: str) -> set[str]:
    """PyCUTEst takes several words in one string."""
    text = given if isinstance(given, str) else " ".join(given)
    if re.search(r"\w", re.sub(f"({'|'.join(words)})s?", "", text)):
        raise _core.InputError(f"unknown {what} {given!r} (expected {', '.join(words)})")
    return {word for word in words if word in text}


def find_problems(
    objective: str | Collection[str] | None = None,
    constraints: str | Collection[str] | None = None,
    regular: bool | None = None,
    degree: Sequence[float] | None = None,
    origin: str | Collection[str] | None = None,
    internal: bool | None = None,
    n: Sequence[float] | None = None,
    userN: bool | None = None,
    m: Sequence[float] | None = None,
    userM: bool | None = None,
    *,
    sif_dir: PathLike | None = None,
) -> list[str]:
    """The built-in problems and those in `sif_dir` or $MASTSIF, less any with general constraints.

    The filters are PyCUTEst's, on the values of `problem_properties`. `degree`, `n` and `m` are
    ranges [least, most], and a variable size lies in every range. `userN` and `userM` say whether
    the size must be variable. A file with no classification passes no filter.
    """
    allowed: dict[str, Collection[Any]] = {
        key: _chosen(given, words.values(), key)
        for key, given, words in [
            ("objective", objective, _OBJECTIVES),
            ("constraints", constraints, _CONSTRAINTS),
            ("origin", origin, _ORIGINS),
        ]
        if given is not None
    }
    flags = {"regular": regular, "internal": internal}
    allowed |= {key: [bool(flag)] for key, flag in flags.items() if flag is not None}
    ranges = {
        key: _arrays.vector(given, key, 2)
        for key, given in {"degree": degree, "n": n, "m": m}.items()
        if given is not None
    }
    variable = {key: flag for key, flag in {"n": userN, "m": userM}.items() if flag is not None}

    def passes(found: dict[str, Any] | None) -> bool:
        if found is None:
            return not (allowed or ranges or variable)
        return (
            found["constraints"] in ("unconstrained", "fixed", "bound")
            and all(found[key] in values for key, values in allowed.items())
            and all((found[key] == "variable") == flag for key, flag in variable.items())
            and all(
                not isinstance(found[key], int) or least <= found[key] <= most
                for key, (least, most) in ranges.items()
            )
        )

    codes, folder = dict(_built_in_codes()), _text.sif_folder(sif_dir)
    for name in _core.sif_problem_names(folder) if folder else ():
        if name not in codes:
            codes[name] = _code_of(name, folder)
    return sorted(name for name, code in codes.items() if passes(_decoded(code)))
