"""Distances from a SciPy sparse matrix."""

import sys
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from ._arrays import Reals, reals
from ._errors import InputError, LimitError
from ._functions import parse_built_in

# Two entries for one pair may differ by this share of the greatest distance, as in a dense matrix.
_TOLERANCE = 1e-6
_MAX_POINTS = 2**16


class SparseMatrix(Protocol):
    def tocoo(self) -> Any: ...


def is_sparse(value: object) -> bool:
    return "scipy.sparse" in sys.modules and bool(sys.modules["scipy.sparse"].issparse(value))


def stored_pairs(matrix: Any) -> tuple[int, NDArray[np.uint32], Reals]:
    """The number of points, the two points of each pair end to end, and its distance."""
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"a matrix of distances must be square, but the shape is {matrix.shape}")
    count = int(matrix.shape[0])
    if count > _MAX_POINTS:
        raise LimitError(f"a Rips complex takes at most {_MAX_POINTS} points, not {count}")
    if matrix.format in ("bsr", "dia"):
        raise InputError(
            f"the {matrix.format} format pads with zeros, which look like distances of 0. "
            "Convert it with tocsr(), and call eliminate_zeros()"
        )
    entries = matrix.tocoo()
    rows, columns = entries.row.astype(np.int64), entries.col.astype(np.int64)
    values = reals(entries.data, "the list of stored distances")
    tolerance = _TOLERANCE * values[np.isfinite(values)].max(initial=0)

    def entry(index: int) -> str:
        return f"the entry ({rows[index]}, {columns[index]}) is {values[index]}"

    is_diagonal = rows == columns
    if (wrong := is_diagonal & (np.abs(values) > tolerance)).any():
        raise InputError(f"the diagonal of distances must be zero, but {entry(wrong.argmax())}")
    if (wrong := ~is_diagonal & (values < 0)).any():
        raise InputError(f"a distance must not be negative, but {entry(wrong.argmax())}")

    keys = np.minimum(rows, columns) * count + np.maximum(rows, columns)
    # Of two entries for one pair, the one in the upper triangle comes first, and is kept.
    order = np.lexsort((rows, keys))
    order = order[~is_diagonal[order]]
    is_first = np.diff(keys[order], prepend=-1) != 0
    kept = order[is_first]
    first = kept[is_first.cumsum() - 1]
    if (wrong := ~np.isclose(values[order], values[first], rtol=0, atol=tolerance)).any():
        one, other = first[wrong.argmax()], order[wrong.argmax()]
        raise InputError(f"a pair has two distances: {entry(one)}, but {entry(other)}")
    pairs = np.column_stack([rows[kept], columns[kept]])
    return count, pairs.astype(np.uint32).ravel(), values[kept]


def check_neighbours(count: int, pairs: NDArray[np.uint32], built_in: list[str]) -> None:
    """Refuses a built-in function that would be infinite, since a point has too few distances."""
    stored = np.bincount(pairs, minlength=count)
    for text in built_in:
        name, parameter = parse_built_in(text)
        # The native reader reports a parameter that is not a number.
        k = int(parameter) if parameter.isdecimal() else 0 if parameter else 10
        needed = min({"knn": k, "dtm": k - 1, "eccentricity": count}.get(name, 0), count - 1)
        if (stored < needed).any():
            raise InputError(
                f"{text} needs {needed} distances at each point, but the sparse matrix has "
                f"{stored.min()} at point {stored.argmin()}"
            )
