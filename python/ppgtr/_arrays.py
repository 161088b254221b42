"""Turns what users give into arrays of doubles, or raises an error that names it as `what`."""

import sys
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
ANY_SIZE = -1


def is_sparse(value: object) -> bool:
    """Whether it is a sparse matrix of SciPy, which then is imported already."""
    sparse = sys.modules.get("scipy.sparse")
    return sparse is not None and bool(sparse.issparse(value))


def is_operator(value: object) -> bool:
    """Whether it gives only products, as SciPy's LinearOperator does."""
    return hasattr(value, "matvec") and not is_sparse(value)


def reals(value: Any, what: str) -> Array:
    """An array of any shape."""
    try:
        array = np.asarray(value.toarray() if is_sparse(value) else value)
    except ValueError as error:
        raise ValueError(f"{what} is not an array of numbers: {error}") from None
    if array.dtype.kind not in "biuf":
        for entry in array.ravel().tolist():
            if not isinstance(entry, (Real, Decimal)):
                raise TypeError(f"{what} must hold real numbers, not {type(entry).__name__}")
    return np.asarray(array, dtype=np.float64)


def number(value: Any, what: str) -> float:
    """One number, which may come in an array."""
    array = reals(value, what)
    if array.size != 1:
        raise ValueError(f"{what} must be one number, but has shape {array.shape}")
    return float(array.item())


def vector(value: Any, what: str, size: int = ANY_SIZE) -> Array:
    """A vector. As in SciPy, a lone number is a vector of one entry."""
    array = np.atleast_1d(reals(value, what))
    if array.ndim != 1 or size not in (ANY_SIZE, array.size):
        wanted = "one axis" if size == ANY_SIZE else f"shape ({size},)"
        raise ValueError(f"{what} must have {wanted}, but has shape {array.shape}")
    return np.ascontiguousarray(array)


def matrix(value: Any, what: str) -> Array:
    """A dense matrix."""
    array = reals(value, what)
    if array.ndim != 2:
        raise ValueError(f"{what} must have two axes, but has shape {array.shape}")
    return array


def _check_square(shape: tuple[int, ...], what: str, size: int) -> None:
    if shape != (size, size):
        raise ValueError(f"{what} must have shape ({size}, {size}), but has shape {shape}")


def square(value: Any, what: str, size: int) -> Array:
    """A dense matrix with so many rows and columns."""
    array = reals(value, what)
    if size == 1 and array.size == 1:
        return array.reshape(1, 1)
    _check_square(array.shape, what, size)
    return np.ascontiguousarray(array)


def compressed_columns(value: Any, what: str, size: int) -> Any:
    """A checked copy, whose columns are sorted and have no entry twice."""
    from scipy.sparse import csc_matrix

    if not is_sparse(value):
        value = matrix(value, what)
    if value.dtype.kind not in "biuf":
        raise TypeError(f"{what} must hold real numbers, not {value.dtype}")
    if size != ANY_SIZE:
        _check_square(value.shape, what, size)
    columns = csc_matrix(value, dtype=np.float64, copy=True)
    if max(*columns.shape, columns.nnz) > np.iinfo(np.intc).max:
        raise ValueError(f"{what} is too large: its sizes must fit in 32 bits")
    columns.check_format()
    columns.sum_duplicates()
    return columns


def pair(result: Any) -> tuple[Any, Any]:
    """What `fun` returns under jac=True."""
    if not isinstance(result, (tuple, list)) or len(result) != 2:
        raise TypeError(
            f"with jac=True, fun must return (value, gradient), not {type(result).__name__}"
        )
    return result[0], result[1]
