"""The invariants that ideals and modules share."""

from __future__ import annotations

from typing import TypeVar

from numpy.typing import ArrayLike

from .. import _native
from .._arrays import multidegree, natural
from .._files import StrPath
from .._kept import kept
from .._module import Module, Strategy
from .._module.resolutions import BlockStrategy
from .._recipe import recipe
from .._results import Betti, Cohomology, Resolution
from .base import OverRing
from .complexes import ChainComplex
from .polynomials import Polynomial
from .series import HilbertSeries

Value = TypeVar("Value", _native.Ideal, _native.Module)


class IdealOrModule(OverRing[Value]):
    def _subject(self) -> _native.Module:
        """The module that the invariants describe. For an ideal I it is R/I."""
        raise NotImplementedError

    def as_input(self) -> Module:
        """Converts to a `schreyer.Module`, which you can write, plot or send to Dask."""
        return self._input

    def betti(
        self,
        *,
        length: int | None = None,
        strategy: Strategy | BlockStrategy | None = None,
        degree_limit: ArrayLike | None = None,
        row: int | None = None,
        checkpoint: StrPath | None = None,
    ) -> Betti:
        """The graded Betti numbers. See `Module.betti` for the arguments.

        Over a quotient ring, `length` defaults to the number of variables plus one, with a warning.
        """
        return self._input.betti(
            length=length,
            strategy=strategy,
            degree_limit=degree_limit,
            row=row,
            checkpoint=checkpoint,
        )

    def resolution(
        self,
        *,
        length: int | None = None,
        strategy: Strategy | None = None,
        degree_limit: ArrayLike | None = None,
    ) -> Resolution:
        """A free resolution, which is minimal for graded input. See `betti` for the arguments."""
        return self._input.resolution(length=length, strategy=strategy, degree_limit=degree_limit)

    def complex(self, *, length: int | None = None) -> ChainComplex:
        """The free resolution as a complex, with its dual, its homology and maps to others."""
        limit = None if length is None else natural(length, "length")
        return ChainComplex._of(self._ring, _native.ChainComplex.resolving(self._subject(), limit))

    def cohomology(
        self, twists: tuple[int, int] | None = None, *, local: bool = False
    ) -> Cohomology:
        """The cohomology of the sheaf, or the local cohomology. See `Module.cohomology`."""
        return self._input.cohomology(twists, local=local)

    def regularity(self) -> int | None:
        """The Castelnuovo-Mumford regularity, or None for the zero module.

        For an ideal I it is that of R/I. `I.module().regularity()` is one more.
        """
        return self._subject().regularity()

    def pdim(self) -> int | None:
        """The projective dimension, or None for the zero module. It must be finite."""
        return self._subject().projective_dimension()

    def depth(self) -> int | None:
        """The depth at the ideal of all variables, or None for the zero module."""
        return self._subject().depth()

    def is_cohen_macaulay(self) -> bool:
        """Whether the depth equals the dimension."""
        return self._subject().is_cohen_macaulay()

    def is_gorenstein(self) -> bool:
        """Whether this is a Gorenstein ring, up to a shift of its degrees."""
        return self._subject().is_gorenstein()

    def codimension(self) -> int | None:
        """The dimension of the ring minus that of the module, or None for the zero module."""
        dimension = self._subject().dimension()
        return None if dimension is None else (self._ring**1).dimension() - dimension

    def dimension(self) -> int:
        """The Krull dimension, or -1 for the zero module."""
        dimension = self._subject().dimension()
        return -1 if dimension is None else dimension

    def degree(self) -> int:
        """The degree, also called the multiplicity."""
        return int(self._subject().degree())

    def hilbert_function(self, degree: ArrayLike) -> int:
        """The vector space dimension of the part in the given degree."""
        return self._subject().hilbert_function(multidegree(degree, "degree"))

    def hilbert_series(self) -> HilbertSeries:
        """The Hilbert series, unreduced: its denominator has a factor for each variable."""
        text, terms = self._subject().hilbert_series()
        return HilbertSeries(
            numerator={tuple(degree): coefficient for degree, coefficient in terms},
            denominator=list(self._ring._variable_degrees),
            text=text,
        )

    def hilbert_polynomial(self) -> Polynomial:
        """The Hilbert polynomial, as an element of QQ[i]. Every variable must have degree 1."""
        return Polynomial._of(self._ring._parse("QQ[i]"), self._subject().hilbert_polynomial())

    @kept
    def _input(self) -> Module:
        name = "<ideal>" if isinstance(self._value, _native.Ideal) else "<module>"
        return Module._of(recipe("object", name, [self]), None)
