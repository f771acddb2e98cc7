"""Matching distances between many modules."""

from collections.abc import Iterable

from numpy.typing import ArrayLike

from . import _native
from ._arrays import Reals, unpack_grades
from ._invariants import TOLERANCE, factors
from ._module import Module, checked


def distances(
    modules: Iterable[Module],
    others: Iterable[Module] | None = None,
    *,
    tolerance: float = TOLERANCE,
    scale: ArrayLike | None = None,
) -> Reals:
    """The matrix of matching distances. The pairs are taken in parallel.

    Args:
        modules: One for each row.
        others: One for each column. By default they are the same, and each pair is taken once.
        tolerance: As for `Module.distance`.
        scale: As for `Module.distance`.
    """
    rows = [checked(module)._presented() for module in modules]
    columns = None if others is None else [checked(module)._presented() for module in others]
    packed = _native.distances(rows, columns, factors(scale), tolerance)
    return unpack_grades(packed, 1).reshape(len(rows), len(rows if columns is None else columns))
