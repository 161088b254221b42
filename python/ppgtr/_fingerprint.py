"""A hash of what a Python function does, so that a study reuses no run of an older version.

It covers the function's code, defaults and closure, and in turn the globals that it names. An
installed package counts by its version. A value that cannot be examined makes the hash unique, so
that nothing is reused. A file that the function reads while it runs is beyond its sight.
"""

import contextlib
import dis
import functools
import hashlib
import importlib.machinery
import io
import logging
import os
import site
import sys
import sysconfig
import types
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np

_PLAIN = (type(None), bool, int, float, complex, str, bytes, type(Ellipsis))
_WITHOUT_EFFECT = (
    io.IOBase,
    logging.Logger,
    types.GetSetDescriptorType,
    types.MemberDescriptorType,
)
_CLASS_BOOKKEEPING = {"__module__", "__firstlineno__", "__slotnames__", "_abc_impl"}

# A function may change its own state, as by counting its calls. That makes no new version of it.
_started_as: dict[str, str] = {}


@functools.cache
def _installed_folders() -> tuple[str, ...]:
    paths = sysconfig.get_paths()
    folders = [paths["stdlib"], paths["purelib"], paths["platlib"], os.path.dirname(__file__)]
    folders += [*site.getsitepackages(), site.getusersitepackages()]
    return tuple(os.path.join(folder, "") for folder in folders)


def _is_installed(module_name: str | None) -> bool:
    if module_name in sys.builtin_module_names:
        return True
    file = getattr(sys.modules.get(module_name or ""), "__file__", None)
    return module_name != "__main__" and file is not None and file.startswith(_installed_folders())


def _codes(code: types.CodeType) -> Iterator[types.CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            yield from _codes(constant)


def _operands(code: types.CodeType, *operations: str) -> list[str]:
    steps = (step for inner in _codes(code) for step in dis.get_instructions(inner))
    return sorted({step.argval for step in steps if step.opname in operations})


class _Hasher:
    def __init__(self) -> None:
        self.digest = hashlib.sha256()
        self._seen: dict[Any, tuple[int, object]] = {}

    def _note(self, *parts: object) -> None:
        self.digest.update(repr(parts).encode())

    def add(self, value: Any, attributes: tuple[str, ...] = ()) -> None:
        """`attributes` are the names that the code at hand may look up in a module."""
        if type(value) in _PLAIN:
            self._note(value)
            return
        if not isinstance(value, (tuple, frozenset, types.CodeType)):
            key = (id(value), attributes if isinstance(value, types.ModuleType) else ())
            if key in self._seen:
                self._note("again", self._seen[key][0])
                return
            self._seen[key] = (len(self._seen), value)  # held, so that its id stays its own
        self._note(type(value).__qualname__)
        self._add_content(value, attributes)

    def _add_content(self, value: Any, attributes: tuple[str, ...]) -> None:
        if isinstance(value, types.CodeType):
            self.add((value.co_code, value.co_consts, value.co_names, value.co_varnames))
            self._note(getattr(value, "co_exceptiontable", b""))
        elif isinstance(value, types.FunctionType):
            self._add_function(value)
        elif isinstance(value, types.ModuleType):
            self._add_module(value, attributes)
        elif isinstance(value, type):
            self._add_class(value)
        elif isinstance(value, types.MethodType):
            self.add((value.__func__, value.__self__))
        elif isinstance(value, (staticmethod, classmethod)):
            self.add(value.__func__)
        elif isinstance(value, property):
            self.add(value.fget)
        elif isinstance(value, functools.cached_property):
            self.add(value.func)
        elif isinstance(value, np.ndarray) and not value.dtype.hasobject:
            self._note(value.shape, value.dtype)
            self.digest.update(value.tobytes())
        elif type(value) in (list, tuple):
            self._note(len(value))
            for item in value:
                self.add(item, attributes)
        elif isinstance(value, (set, frozenset)):
            self._note(sorted(_hash(item) for item in value))
        elif type(value) in (dict, types.MappingProxyType):
            self.add(tuple(value.items()), attributes)
        elif not isinstance(value, _WITHOUT_EFFECT):
            self._add_object(value)

    def _add_package(self, name: str | None) -> None:
        package = sys.modules.get((name or "").partition(".")[0])
        self._note(name, getattr(package, "__version__", sys.version_info[:2]))

    def _add_function(self, function: types.FunctionType) -> None:
        code = function.__code__
        names = tuple(sorted({name for inner in _codes(code) for name in inner.co_names}))
        cells = []
        for cell in function.__closure__ or ():
            with contextlib.suppress(ValueError):  # it has no value yet
                cells.append(cell.cell_contents)
        self.add(tuple(cells), names)
        home = function.__globals__.get("__name__")
        if _is_installed(home):
            self._add_package(home)
            self._note(function.__qualname__)
            return
        self.add((code, function.__defaults__, function.__kwdefaults__, vars(function)), names)
        for name in _operands(code, "LOAD_GLOBAL", "LOAD_NAME"):
            self.add(function.__globals__.get(name), names)
        for name in _operands(code, "IMPORT_NAME"):
            self._add_import(name, function.__globals__.get("__package__"), names)

    def _add_import(self, name: str, package: str | None, attributes: tuple[str, ...]) -> None:
        for spelling in (name, "." + name):
            with contextlib.suppress(ImportError, TypeError, ValueError):
                self.add(importlib.import_module(spelling, package), attributes)
                return

    def _add_module(self, module: types.ModuleType, attributes: tuple[str, ...]) -> None:
        if _is_installed(module.__name__):
            self._add_package(module.__name__)
            return
        self._add_binary(module)
        for name in attributes:
            self.add(vars(module).get(name), attributes)

    def _add_binary(self, module: object) -> None:
        file = getattr(module, "__file__", None) or ""
        if file.endswith(tuple(importlib.machinery.EXTENSION_SUFFIXES)):
            self.digest.update(Path(file).read_bytes())

    def _add_class(self, kind: type) -> None:
        self._note(kind.__qualname__)
        if _is_installed(kind.__module__):
            self._add_package(kind.__module__)
            return
        members: Mapping[str, Any] = vars(kind)
        self.add(kind.__bases__)
        self.add(tuple(item for item in members.items() if item[0] not in _CLASS_BOOKKEEPING))

    def _add_object(self, value: Any) -> None:
        self.add(type(value))
        self.add(getattr(value, "__wrapped__", None))
        if isinstance(value, (types.BuiltinFunctionType, np.ufunc)):
            home = getattr(value, "__module__", None)
            self._add_package(home)
            self._note(value.__name__)
            if not _is_installed(home):
                self._add_binary(sys.modules.get(home or ""))
            owner = getattr(value, "__self__", None)
            if isinstance(owner, types.ModuleType) or _is_installed(home):
                return
            self.add(owner)
            return
        try:
            recipe = value.__reduce_ex__(4)
        except Exception:  # any failure to pickle means the same
            self._note(os.urandom(16))
            return
        parts = (recipe,) if isinstance(recipe, str) else recipe
        self.add(tuple(list(part) if isinstance(part, Iterator) else part for part in parts))


def _hash(value: object) -> str:
    hasher = _Hasher()
    try:
        hasher.add(value)
    except RecursionError:
        return os.urandom(16).hex()
    return hasher.digest.hexdigest()


def fingerprint(value: object) -> str:
    """Text that changes with what the function or object does."""
    digest = _hash(value)
    return _started_as.get(digest, digest)


def remember_own_changes(value: object, started_as: str) -> None:
    """Notes that the state in which its own runs have left `value` is no new version."""
    _started_as.setdefault(started_as, started_as)
    _started_as.setdefault(_hash(value), started_as)
