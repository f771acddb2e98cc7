"""The sparse matrices in results, and their products."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._arrays import Integers
from ._errors import InputError
from ._kept import kept
from ._pickling import Result

if TYPE_CHECKING:
    from scipy.sparse import csc_array


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Matrix(Result):
    """A sparse matrix. Its non-zero entries are sorted by column, and then by row.

    `a @ b` is the product in the ring of the module that the matrices came from. For a matrix of
    polynomials, `R.matrix(a)` gives a `PolynomialMatrix`, which has many more operations.

    Attributes:
        shape: The number of rows and the number of columns.
        rows: The row of each non-zero entry.
        columns: The column of each non-zero entry.
        values: The value of each non-zero entry. Polynomials are strings. For a persistence module
            they are scalars, since the degrees determine the monomials: 64-bit integers if all
            fit, and otherwise `Fraction`s. Modulo a prime, each is the residue closest to zero.
    """

    shape: tuple[int, int]
    rows: Integers
    columns: Integers
    values: NDArray[Any]

    def is_zero(self) -> bool:
        """Whether every entry is zero."""
        return not self.values.size

    def to_numpy(self) -> NDArray[Any]:
        """The dense matrix. In a non-zero matrix of polynomials, a zero entry is the string "0"."""
        dense = np.zeros(self.shape, self.values.dtype)
        if self.values.size and isinstance(self.values[0], str):
            dense[...] = "0"
        dense[self.rows, self.columns] = self.values
        return dense

    def to_scipy(self) -> csc_array[np.int64]:
        """The SciPy sparse array. The entries must be 64-bit integers."""
        from scipy.sparse import csc_array

        if self.values.size and self.values.dtype == object:
            raise InputError("SciPy cannot store fractions or polynomials: use to_numpy")
        values = self.values.astype(np.int64)
        return csc_array((values, (self.rows, self.columns)), shape=self.shape)

    def __matmul__(self, other: Matrix) -> Matrix:
        if not isinstance(other, Matrix):
            return NotImplemented
        if self.shape[1] != other.shape[0]:
            raise InputError(f"cannot multiply matrices of shapes {self.shape} and {other.shape}")
        if self._characteristic is not None and self._characteristic == other._characteristic:
            return _product(self, other, self._characteristic)
        if self._value is not None and other._value is not None:
            ring = _native.Ring.of_matrix(self._value)
            if str(ring) == str(_native.Ring.of_matrix(other._value)):
                return of_polynomials(self._value.compose(ring.convert(other._value)))
        elif self.is_zero() or other.is_zero():
            return zero((self.shape[0], other.shape[1]))
        raise InputError(
            "the matrices must be over the same ring. One that you constructed yourself, or that "
            "an earlier release pickled, does not record its ring"
        )

    def __repr__(self) -> str:
        return f"<Matrix of shape {self.shape} with {len(self.values)} entries>"

    def __getstate__(self) -> dict[str, Any]:
        return {
            **super().__getstate__(),
            "_characteristic": self._characteristic,
            "_ring": self._ring,
        }

    @kept
    def _characteristic(self) -> int | None:
        """For scalars, the prime that they are taken modulo, or 0. `of_numbers` sets it."""
        return None

    @kept
    def _ring(self) -> dict[str, Any] | None:
        """For polynomials, their ring and the degrees, as the plain data that a pickle stores."""
        if self._value is None:
            return None
        ring = _native.Ring.of_matrix(self._value)
        return {
            "definition": ring.definition(),
            "coefficients": ring.coefficients(),
            "names": ring.names(),
            "relations": list(map(str, ring.relations())),
            "degrees": self._value.degrees(),
        }

    @kept
    def _value(self) -> _native.Matrix | None:
        """For polynomials, the native matrix. Only an unpickled matrix has to parse it."""
        if (saved := vars(self).get("_ring")) is None:
            return None
        ring = _native.parse_ideal("<ring>", saved["definition"], [])[0]
        ring = ring.renamed(saved["coefficients"], saved["names"])
        ring = ring.modulo(ring.parse(saved["relations"]))
        entries = zip(self.rows.tolist(), self.columns.tolist(), self.values, strict=True)
        return parse_matrix(ring, list(entries), *saved["degrees"])


def zero(shape: tuple[int, int]) -> Matrix:
    none = np.zeros(0, np.int64)
    return Matrix(shape=shape, rows=none, columns=none, values=none)


def of_numbers(entries: _native._Entries, characteristic: int) -> Matrix:
    shape, rows, columns, given = entries
    values = np.array(list(map(Fraction, given)), object) if isinstance(given, list) else given
    matrix = Matrix(shape=shape, rows=rows, columns=columns, values=values)
    vars(matrix)["_characteristic"] = characteristic
    return matrix


def of_polynomials(value: _native.Matrix) -> Matrix:
    shape, rows, columns, texts = value.entries()
    matrix = Matrix(shape=shape, rows=rows, columns=columns, values=np.array(texts, object))
    vars(matrix)["_value"] = value
    return matrix


def parse_matrix(
    ring: _native.Ring,
    entries: Sequence[tuple[int, int, str]],
    target: list[list[int]],
    source: list[list[int]],
) -> _native.Matrix:
    """Rebuilds a pickled matrix from the row, the column and the text of each entry."""
    columns: list[list[tuple[int, _native.Polynomial]]] = [[] for _ in source]
    for (row, column, _), f in zip(entries, ring.parse([e[2] for e in entries]), strict=True):
        columns[column].append((row, f))
    return ring.matrix(columns, target, source)


def _product(a: Matrix, b: Matrix, characteristic: int) -> Matrix:
    """Multiplies scalars as Python numbers, which cannot overflow."""
    a_rows, a_values = a.rows.tolist(), a.values.tolist()
    starts = np.searchsorted(a.columns, np.arange(a.shape[1] + 1)).tolist()
    sums: dict[tuple[int, int], Any] = {}
    for k, column, factor in zip(
        b.rows.tolist(), b.columns.tolist(), b.values.tolist(), strict=True
    ):
        for entry in range(starts[k], starts[k + 1]):
            place = column, a_rows[entry]
            sums[place] = sums.get(place, 0) + a_values[entry] * factor
    if characteristic:
        half = (characteristic - 1) // 2
        sums = {place: (value + half) % characteristic - half for place, value in sums.items()}
    places = sorted(place for place, value in sums.items() if value)
    columns, rows = np.array(places, np.int64).reshape(-1, 2).T
    values = [sums[place] for place in places]
    fits = all(value.denominator == 1 and -(2**63) <= value < 2**63 for value in values)
    stored = np.array(values, np.int64) if fits else values
    return of_numbers(((a.shape[0], b.shape[1]), rows, columns, stored), characteristic)
