"""Bars with their cycles and sources, as plain data."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._arrays import Integers
from ._pickling import Result
from ._rows import RowLists


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Cycle(Result):
    """A cycle in terms of the data.

    A row of the data is a position, so use `points[rows]`, `frame.iloc[rows]` or
    `pixels.flat[rows]`. For an image, the axis of the channels does not count.

    Attributes:
        cells: For each cell, the ascending rows of its vertices. With `complex="cubical-top"` they
            are the pixels around the cell, and a cell with fewer than the others repeats its last.
        coefficients: The coefficient of each cell: integers, or `Fraction`s if one is no integer.
    """

    cells: Integers
    coefficients: NDArray[Any]

    @classmethod
    def _of(cls, cells: tuple[Integers, Integers], coefficients: Integers | list[str]) -> Cycle:
        values: NDArray[Any]
        if isinstance(coefficients, list):
            values = np.array([Fraction(text) for text in coefficients], dtype=object)
        else:
            values = coefficients.copy()
        return cls(cells=RowLists(*cells).padded(), coefficients=values)

    @property
    def rows(self) -> Integers:
        """The distinct rows that the cycle passes through, in ascending order."""
        return np.unique(self.cells)

    def __repr__(self) -> str:
        return f"<Cycle of {len(self.cells)} cells>"


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Source(Result):
    """The part of the data that determines the birth or the death of a bar.

    Attributes:
        axis: The axis on which the line has to wait until that time.
        rows: The rows that determine the coordinate on that axis, as in `Module.betti_sources`.
    """

    axis: int
    rows: Integers

    def __repr__(self) -> str:
        return f"<Source on axis {self.axis}: rows {self.rows.tolist()}>"


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Bar(Result):
    """A bar on a line, as returned by `Module.bars`.

    Attributes:
        birth: The time at which the bar starts.
        death: The time at which it ends, or infinity.
        birth_source: The data that determines the birth.
        death_source: The data that determines the death, or None if the bar never ends.
        cycle: A short cycle that exists at the birth and not before, and becomes a boundary exactly
            at the death. It is None after `cycles=False`.
    """

    birth: float
    death: float
    birth_source: Source
    death_source: Source | None
    cycle: Cycle | None

    def __repr__(self) -> str:
        return f"<Bar from {self.birth:.6g} to {self.death:.6g}>"
