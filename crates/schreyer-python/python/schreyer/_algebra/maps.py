"""Maps between rings, and between modules."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, overload

from .. import _native
from .._arrays import natural
from .._errors import InputError
from .complexes import ChainMap
from .ideals import Ideal
from .matrices import PolynomialMatrix
from .polynomials import Polynomial
from .rings import Ring, Rows
from .subquotients import Subquotient


class RingMap:
    """A ring homomorphism, given by the image in `target` of each variable of `source`.

    Call it on a polynomial, a matrix or an ideal. In `g @ f`, f is applied first.

    Attributes:
        source: The domain.
        target: The codomain.
        images: The image of each variable.
    """

    def __init__(self, source: Ring, target: Ring, images: Iterable[object]) -> None:
        self.source = source
        self.target = target
        self.images = [target._element(image) for image in images]
        values = [image._value for image in self.images]
        self._value = _native.RingMap(source._value, target._value, values)

    def kernel(self) -> Ideal:
        """The kernel."""
        return Ideal._of(self.source, self._value.kernel())

    def preimage(self, ideal: object) -> Ideal:
        """The preimage of an ideal of the target."""
        return Ideal._of(self.source, self._value.preimage(self.target._as_ideal(ideal)))

    @overload
    def __call__(self, value: Ideal) -> Ideal: ...
    @overload
    def __call__(self, value: PolynomialMatrix) -> PolynomialMatrix: ...
    @overload
    def __call__(self, value: Polynomial | str | int) -> Polynomial: ...
    def __call__(self, value: object) -> Ideal | PolynomialMatrix | Polynomial:
        """The image of a polynomial or a matrix, or the ideal that an ideal's image generates."""
        if isinstance(value, PolynomialMatrix):
            return self.target.matrix([list(map(self, row)) for row in value.tolist()])
        if isinstance(value, Ideal):
            return self.target.ideal(map(self, value))
        f = self.source._element(value)
        return Polynomial._of(self.target, self._value.apply(f._value))

    def __matmul__(self, first: RingMap) -> RingMap:
        return RingMap(first.source, self.target, map(self, first.images))

    def __repr__(self) -> str:
        return f"<RingMap from {self.source} to {self.target} with images {self.images}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return RingMap, (self.source, self.target, self.images)


class ModuleMap:
    """A module homomorphism, given by a matrix with a column for each generator of `source`.

    A column is the image of that generator, in terms of the generators of `target`.
    `g @ f` is the composition that applies f first.

    Attributes:
        source: The domain.
        target: The codomain.
        matrix: The matrix.
    """

    def __init__(
        self,
        source: Subquotient,
        target: Subquotient,
        matrix: PolynomialMatrix | Rows,
    ) -> None:
        ring = source.ring
        value = ring._as_module(target)
        self.source = source
        self.target = target if isinstance(target, Subquotient) else ring._module(value)
        self.matrix = matrix if isinstance(matrix, PolynomialMatrix) else ring.matrix(matrix)
        self.matrix._check_ring(ring)
        self._value = _native.ModuleMap(source._value, value, self.matrix._value)

    def kernel(self) -> Subquotient:
        """The kernel, as a submodule of the source."""
        return Subquotient._of(self.source.ring, self._value.kernel())

    def image(self) -> Subquotient:
        """The image, as a submodule of the target."""
        return Subquotient._of(self.source.ring, self._value.image())

    def cokernel(self) -> Subquotient:
        """The cokernel, as a quotient of the target."""
        return Subquotient._of(self.source.ring, self._value.cokernel())

    def resolution(self, *, length: int | None = None) -> ChainMap:
        """A map between the resolutions of the source and the target that induces this one."""
        limit = None if length is None else natural(length, "length")
        return ChainMap._of(self.source.ring, self._value.resolution(limit))

    def __matmul__(self, first: ModuleMap) -> ModuleMap:
        if first.target != self.source or first.target.generators != self.source.generators:
            raise InputError("in g @ f, the target of f must be the source of g")
        return ModuleMap(first.source, self.target, self.matrix @ first.matrix)

    def __repr__(self) -> str:
        return f"<ModuleMap with a matrix of shape {self.matrix.shape}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return ModuleMap, (self.source, self.target, self.matrix)
