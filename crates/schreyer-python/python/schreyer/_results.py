"""Betti numbers, resolutions, cohomology and flanges, as plain data."""

from __future__ import annotations

import operator
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arrays import Integers, Reals
from ._errors import InputError
from ._matrix import Matrix
from ._pickling import Result
from ._plot import Plot as Plot  # A pickle may name it here.

Degrees = Reals | Integers


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Betti(Result):
    """The non-zero Betti numbers, sorted by homological index and then by degree.

    `str` gives Macaulay2's table if the degrees are single integers.

    Attributes:
        indices: The homological index of each number: 0 for generators, 1 for relations, and so on.
        degrees: A row with the degree of each number. Over a polynomial ring they are integers. For
            a persistence module they are floats, and a reversed axis is negated.
        counts: The Betti numbers.
    """

    indices: Integers
    degrees: Degrees
    counts: Integers

    @property
    def totals(self) -> list[int]:
        """The rank of each free module, up to the last that is not zero."""
        length = int(self.indices.max(initial=-1)) + 1
        return [int(self.counts[self.indices == index].sum()) for index in range(length)]

    @property
    def pdim(self) -> int | None:
        """The last index: the projective dimension, if the table is whole. None if it is empty."""
        return int(self.indices.max()) if len(self.indices) else None

    @property
    def regularity(self) -> int | None:
        """The last row: the regularity, if the table is whole. None if it is empty."""
        if self.degrees.dtype.kind == "f" or self.degrees.shape[1] != 1:
            raise InputError("the regularity needs degrees that are single integers")
        return int((self.degrees[:, 0] - self.indices).max()) if len(self.indices) else None

    def __getitem__(self, place: tuple[int, ArrayLike]) -> int:
        """`B[i, j]` is the number with index i and degree j, which stands in row j - i."""
        if not isinstance(place, tuple) or len(place) != 2:
            raise TypeError("a Betti number has an index and a degree, as in B[1, 2]")
        degree = np.ravel(place[1])
        if degree.shape != self.degrees.shape[1:]:
            raise InputError(f"a degree of this table has {self.degrees.shape[1]} coordinates")
        chosen = (self.indices == operator.index(place[0])) & (self.degrees == degree).all(axis=1)
        return int(self.counts[chosen].sum())

    def degrees_of(self, index: int) -> Degrees:
        """The degrees of the generators of one free module, repeated by multiplicity."""
        chosen = self.indices == index
        repeated: Degrees = self.degrees[chosen].repeat(self.counts[chosen], axis=0)
        return repeated

    def __repr__(self) -> str:
        return f"<Betti with totals {self.totals}>"

    def __str__(self) -> str:
        is_table = self.degrees.dtype.kind != "f" and self.degrees.shape[1] == 1
        if not is_table or (self.indices < 0).any():
            return repr(self)
        columns = self.indices.tolist(), self.degrees[:, 0].tolist(), self.counts.tolist()
        return _native.betti_text(list(zip(*columns, strict=True)))

    def _cells(self) -> list[list[str]] | None:
        """The rows of the table that `str` gives, if it gives one."""
        head, *rows = (line.split() for line in str(self).splitlines())
        return [["", *head], *rows] if rows else None

    def _repr_html_(self) -> str | None:
        if (cells := self._cells()) is None:
            return None
        lines = ["".join(f"<th>{cell}</th>" for cell in cells[0])]
        for label, *counts in cells[1:]:
            lines.append(f"<th>{label}</th>" + "".join(f"<td>{count}</td>" for count in counts))
        return "<table>" + "".join(f"<tr>{line}</tr>" for line in lines) + "</table>"

    def _repr_latex_(self) -> str | None:
        if (cells := self._cells()) is None:
            return None
        rows = " \\\\ ".join(" & ".join(row) for row in cells).replace("total", "\\text{total}")
        return f"$\\begin{{array}}{{{'r' * len(cells[0])}}}{rows}\\end{{array}}$"


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Resolution(Result):
    """A presentation or a free resolution.

    Attributes:
        degrees: For F0, F1 and so on, a row with the degree of each generator.
        differentials: The maps, starting with F1 -> F0. The product `d1 @ d2` of consecutive maps
            is zero.
        generators: A column for each generator of F0, or None. With `cycles=True` the column is a
            cycle, with a row for each cell of that dimension. For a submodule of a free module it
            is a vector of that free module.
    """

    degrees: list[Degrees]
    differentials: list[Matrix]
    generators: Matrix | None

    def __repr__(self) -> str:
        return f"<Resolution with ranks {[len(degrees) for degrees in self.degrees]}>"


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Cohomology(Result):
    """The dimensions of sheaf cohomology or of local cohomology. `H[i, k]` is one of them.

    Attributes:
        degrees: The twist or the degree of each column.
        dimensions: Row i has the dimensions of H^i. All later rows are zero in all degrees.
        text: The table, with the highest index at the top.
    """

    degrees: Integers
    dimensions: Integers
    text: str

    def __getitem__(self, place: tuple[int, int]) -> int:
        index, degree = place
        if degree not in self.degrees:
            raise InputError(f"the table has no column for {degree}")
        is_listed = 0 <= index < len(self.dimensions)
        return int(self.dimensions[index, degree - self.degrees[0]]) if is_listed else 0

    def __repr__(self) -> str:
        return self.text


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Flange(Result):
    """A minimal flat-injective presentation: a matrix whose image is the module.

    Attributes:
        births: For each generator, the grade from which it is present.
        deaths: For each cogenerator, the first value on each axis at which it is zero, or infinity.
        matrix: A column for each generator, and a row for each cogenerator.
    """

    births: Reals
    deaths: Reals
    matrix: Matrix

    def __repr__(self) -> str:
        return f"<Flange with {len(self.births)} generators and {len(self.deaths)} cogenerators>"
