"""Matching distances between many modules."""

from collections.abc import Iterable

from numpy.typing import ArrayLike

from . import _native
from ._arrays import Reals
from ._invariants import TOLERANCE, factors
from ._module import Module, checked


def distances(
    modules: Iterable[Module],
    others: Iterable[Module] | None = None,
    *,
    tolerance: float = TOLERANCE,
    absolute: float | None = None,
    scale: ArrayLike | None = None,
) -> Reals:
    """The matrix of matching distances. The pairs are computed in parallel.

    Args:
        modules: The module of each row.
        others: The module of each column. The default is `modules`, with each pair computed once.
        tolerance: See `Module.distance`.
        absolute: See `Module.distance`.
        scale: See `Module.distance`.
    """
    rows = [checked(module)._presented() for module in modules]
    columns = None if others is None else [checked(module)._presented() for module in others]
    entries = _native.distances(rows, columns, factors(scale), (tolerance, absolute))
    return entries.reshape(len(rows), len(rows if columns is None else columns))
