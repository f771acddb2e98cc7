"""Complexes of free modules, and maps between them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import numpy as np

from .. import _native
from .._arrays import integer
from .._results import Betti
from .base import OverRing
from .matrices import PolynomialMatrix

if TYPE_CHECKING:
    from .rings import Ring
    from .subquotients import Subquotient


def betti_of(entries: list[tuple[int, list[int], int]], parameters: int) -> Betti:
    """The table with these indices, degrees and counts."""
    entries = sorted(entries)
    return Betti(
        indices=np.array([entry[0] for entry in entries], dtype=np.int64),
        degrees=np.array([entry[1] for entry in entries], dtype=np.int64).reshape(-1, parameters),
        counts=np.array([entry[2] for entry in entries], dtype=np.int64),
    )


class ChainComplex(OverRing[_native.ChainComplex]):
    """A complex of free modules, whose differential lowers the index. `C[i]` is a module.

    Create one with `Ring.complex`, `Ring.koszul_complex`, or the `complex` of an ideal or a module.
    """

    @property
    def indices(self) -> range:
        """The indices outside which all modules are zero."""
        return range(*self._value.indices())

    @property
    def length(self) -> int:
        """The distance between the first and the last module that is not zero."""
        return self._value.length()

    def differential(self, index: int) -> PolynomialMatrix:
        """The map from `C[index]` to `C[index - 1]`."""
        return PolynomialMatrix._of(self._ring, self._value.differential(integer(index, "index")))

    def homology(self, index: int) -> Subquotient:
        """The kernel of the map from `C[index]`, modulo the image of the map to it."""
        return self._ring._module(self._value.homology(integer(index, "index")))

    def betti(self) -> Betti:
        """The number of generators with each index and degree."""
        counts = Counter(
            (index, tuple(degree))
            for index in self.indices
            for degree in self.differential(index).degrees[1]
        )
        entries = [(index, list(degree), count) for (index, degree), count in counts.items()]
        return betti_of(entries, len(self._ring._degrees(1)[0]))

    def dual(self) -> ChainComplex:
        """Hom(C, R). The dual of `C[i]` has the index -i."""
        return self._new(self._value.dual())

    def shift(self, by: int) -> ChainComplex:
        """The complex that has `C[i + by]` at the index i. An odd shift negates the maps."""
        return self._new(self._value.shift(integer(by, "a shift")))

    def direct_sum(self, other: ChainComplex) -> ChainComplex:
        """The direct sum."""
        other._check_ring(self._ring)
        return self._new(self._value.direct_sum(other._value))

    def tensor(self, other: ChainComplex) -> ChainComplex:
        """The tensor product."""
        other._check_ring(self._ring)
        return self._new(self._value.tensor(other._value))

    def latex(self) -> str:
        """The LaTeX formula, as a notebook shows it."""
        return " \\leftarrow ".join(f"R^{{{rank}}}" for rank in self._ranks())

    def _ranks(self) -> list[int]:
        return [self.differential(index).shape[1] for index in self.indices]

    def __getitem__(self, index: int) -> Subquotient:
        return self._ring._module(self._value.module(integer(index, "index")))

    def __iter__(self) -> Iterator[Subquotient]:
        return (self[index] for index in self.indices)

    def __repr__(self) -> str:
        return f"<ChainComplex with ranks {self._ranks()} from index {self.indices.start}>"

    def _parts(self) -> list[Any]:
        start, count = self.indices.start, max(len(self.indices), 2)
        moved = self.shift(start)
        return [start, *(moved.differential(index) for index in range(1, count))]

    def _build(self, *parts: Any) -> _native.ChainComplex:
        return self._ring.complex(parts[1:])._value.shift(-parts[0])


class ChainMap:
    """A map of complexes that extends a matrix at index 0. `f[i]` is its matrix at an index.

    The target must be exact where it is needed, as a resolution is.

    Attributes:
        source: The domain.
        target: The codomain.
    """

    def __init__(self, source: ChainComplex, target: ChainComplex, start: PolynomialMatrix) -> None:
        target._check_ring(source.ring)
        start._check_ring(source.ring)
        self.source = source
        self.target = target
        self._value = _native.ChainMap(source._value, target._value, start._value)

    @classmethod
    def _of(cls, ring: Ring, value: _native.ChainMap) -> ChainMap:
        self = cls.__new__(cls)
        self.source, self.target = (ChainComplex._of(ring, end) for end in value.ends())
        self._value = value
        return self

    def cone(self) -> ChainComplex:
        """The mapping cone."""
        return self.source._new(self._value.cone())

    def __getitem__(self, index: int) -> PolynomialMatrix:
        return PolynomialMatrix._of(self.source.ring, self._value.matrix(integer(index, "index")))

    def __iter__(self) -> Iterator[PolynomialMatrix]:
        return (self[index] for index in self.source.indices)

    def __repr__(self) -> str:
        return f"<ChainMap from {self.source} to {self.target}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return ChainMap, (self.source, self.target, self[0])
