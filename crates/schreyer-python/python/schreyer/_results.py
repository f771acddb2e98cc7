"""The results: plain data, which compare by value and pickle."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from . import _files, _native
from ._arrays import Integers, Reals, unpack_integers
from ._errors import InputError
from ._pickling import stamped, unstamped

if TYPE_CHECKING:
    from scipy.sparse import csc_array

Degrees = Reals | Integers


def _are_equal(a: object, b: object) -> bool:
    if isinstance(a, np.ndarray) and isinstance(b, np.ndarray):
        return np.array_equal(a, b)
    if isinstance(a, list) and isinstance(b, list):
        return len(a) == len(b) and all(map(_are_equal, a, b))
    return a == b


class _Result:
    def __eq__(self, other: object) -> bool:
        if type(other) is not type(self):
            return NotImplemented
        return all(_are_equal(value, vars(other)[key]) for key, value in vars(self).items())

    def __getstate__(self) -> dict[str, Any]:
        return stamped(vars(self))

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(unstamped(state))


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Betti(_Result):
    """The Betti numbers that are not zero, by index and then by degree.

    `str` gives Macaulay2's table if the degrees are single integers.

    Attributes:
        indices: For each number, 0 if it counts generators, 1 for relations, and so on.
        degrees: A row for each number. They are floats for a persistence module, with any reversed
            axis negated, and integers for a module over polynomials.
        counts: The numbers themselves.
    """

    indices: Integers
    degrees: Degrees
    counts: Integers

    @property
    def totals(self) -> list[int]:
        """The rank of each free module, up to the last that is not zero."""
        length = int(self.indices.max(initial=-1)) + 1
        return [int(self.counts[self.indices == index].sum()) for index in range(length)]

    def degrees_of(self, index: int) -> Degrees:
        """The degrees with one index, each as often as its count says."""
        chosen = self.indices == index
        repeated: Degrees = self.degrees[chosen].repeat(self.counts[chosen], axis=0)
        return repeated

    def __repr__(self) -> str:
        return f"<Betti with totals {self.totals}>"

    def __str__(self) -> str:
        if self.degrees.dtype.kind == "f" or self.degrees.shape[1] != 1:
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
class Matrix(_Result):
    """A sparse matrix, with its entries by column and then by row.

    Attributes:
        shape: The numbers of rows and of columns.
        rows: The row of each entry that is not zero.
        columns: Its column.
        values: Its value. For a persistence module these are 64-bit integers, or else all are
            `Fraction`s, and the monomials follow from the degrees. Modulo `Module.field`, an
            integer is the one of least size. Polynomials are strings.
    """

    shape: tuple[int, int]
    rows: Integers
    columns: Integers
    values: NDArray[Any]

    def to_numpy(self) -> NDArray[Any]:
        """The dense matrix. Among polynomials, zero is the string "0"."""
        dense = np.zeros(self.shape, self.values.dtype)
        if self.values.size and isinstance(self.values[0], str):
            dense[...] = "0"
        dense[self.rows, self.columns] = self.values
        return dense

    def to_scipy(self) -> csc_array[np.int64]:
        """The matrix for SciPy. Its entries must be 64-bit integers."""
        from scipy.sparse import csc_array

        if self.values.size and self.values.dtype == object:
            raise InputError("SciPy holds neither fractions nor polynomials: use to_numpy")
        values = self.values.astype(np.int64)
        return csc_array((values, (self.rows, self.columns)), shape=self.shape)

    def __repr__(self) -> str:
        return f"<Matrix of shape {self.shape} with {len(self.values)} entries>"


def matrix(entries: _native._Entries, *, has_polynomials: bool) -> Matrix:
    shape, rows, columns, given = entries
    if isinstance(given, bytes):
        values = unpack_integers(given)
    else:
        values = np.array(given if has_polynomials else [Fraction(text) for text in given], object)
    return Matrix(
        shape=shape, rows=unpack_integers(rows), columns=unpack_integers(columns), values=values
    )


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Resolution(_Result):
    """A presentation or a free resolution.

    Attributes:
        degrees: For F0, F1 and so on, a row with the degree of each generator.
        differentials: The maps, starting with F1 -> F0.
        generators: A column for each generator of F0, if it is known: its cycle, with a row for
            each cell of that dimension, or its vector in the free module around a submodule.
    """

    degrees: list[Degrees]
    differentials: list[Matrix]
    generators: Matrix | None

    def __repr__(self) -> str:
        return f"<Resolution with ranks {[len(degrees) for degrees in self.degrees]}>"


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Flange(_Result):
    """A minimal flat-injective presentation: a matrix whose image is the module.

    Attributes:
        births: For each generator, the grade from which it is present.
        deaths: For each cogenerator, the first value on each axis at which it is gone, or infinity.
        matrix: A column for each generator, and a row for each cogenerator.
    """

    births: Reals
    deaths: Reals
    matrix: Matrix

    def __repr__(self) -> str:
        return f"<Flange with {len(self.births)} generators and {len(self.deaths)} cogenerators>"


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Plot(_Result):
    """A picture, which a notebook shows.

    Attributes:
        svg: The picture as SVG.
        png: The same as PNG.
    """

    svg: str
    png: bytes

    def save(self, path: _files.StrPath) -> None:
        """Writes the picture, to a name that ends in `.svg` or `.png`."""
        suffix = Path(path).suffix.lower()
        if suffix not in (".svg", ".png"):
            raise InputError(f"the name of a picture must end in .svg or .png: {path}")
        _files.replace(path, self.png if suffix == ".png" else self.svg.encode())

    def _repr_svg_(self) -> str:
        return self.svg

    def _repr_png_(self) -> bytes:
        return self.png

    def __repr__(self) -> str:
        return "<Plot>"
