"""Maps between rings, and between modules."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, overload

from ._algebra import Ideal, Polynomial, PolynomialMatrix, Ring, Subquotient, _compute, _operate
from ._errors import InputError


class RingMap:
    """The map of rings with an image in `target` for each variable of `source`.

    Call it on a polynomial or an ideal. `g @ f` is g after f.

    Attributes:
        source: The ring that it starts from.
        target: The ring that it maps to.
        images: The image of each variable.
    """

    def __init__(self, source: Ring, target: Ring, images: Iterable[object]) -> None:
        self.source = source
        self.target = target
        self.images = [target._element(image) for image in images]
        values = [image._value for image in self.images]
        self._value = _operate("map", source._value, target._value, values)

    def kernel(self) -> Ideal:
        """The kernel."""
        return Ideal._of(self.source, _compute("kernel", self._value))

    def preimage(self, ideal: object) -> Ideal:
        """The preimage of an ideal of the target."""
        value = self.target._ideal(ideal)._value
        return Ideal._of(self.source, _compute("preimage", self._value, value))

    @overload
    def __call__(self, value: Ideal) -> Ideal: ...
    @overload
    def __call__(self, value: Polynomial | str | int) -> Polynomial: ...
    def __call__(self, value: object) -> Ideal | Polynomial:
        """The image of a polynomial, or the ideal that the image of an ideal generates."""
        if isinstance(value, Ideal):
            return self.target.ideal(map(self, value))
        f = self.source._element(value)
        return Polynomial._of(self.target, _operate("apply", self._value, f._value))

    def __matmul__(self, first: RingMap) -> RingMap:
        return RingMap(first.source, self.target, map(self, first.images))

    def __repr__(self) -> str:
        return f"<RingMap from {self.source} to {self.target} with images {self.images}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return RingMap, (self.source, self.target, self.images)


class ModuleMap:
    """The map of modules whose matrix has a column for each generator of `source`.

    A column is the image in terms of the generators of `target`. `g @ f` is g after f.

    Attributes:
        source: The module that it starts from.
        target: The module that it maps to.
        matrix: The matrix.
    """

    def __init__(
        self,
        source: Subquotient,
        target: Subquotient,
        matrix: PolynomialMatrix | Iterable[Iterable[object]],
    ) -> None:
        ring = source.ring
        self.source = source
        self.target = ring._module(target)
        self.matrix = matrix if isinstance(matrix, PolynomialMatrix) else ring.matrix(matrix)
        self.matrix._check_ring(ring)
        self._value = _compute("map", source._value, self.target._value, self.matrix._value)

    def kernel(self) -> Subquotient:
        """The kernel, as a submodule of the source."""
        return Subquotient._of(self.source.ring, _compute("kernel", self._value))

    def image(self) -> Subquotient:
        """The image, as a submodule of the target."""
        return Subquotient._of(self.source.ring, _operate("image", self._value))

    def cokernel(self) -> Subquotient:
        """The cokernel, as a quotient of the target."""
        return Subquotient._of(self.source.ring, _operate("cokernel", self._value))

    def __matmul__(self, first: ModuleMap) -> ModuleMap:
        if first.target != self.source or first.target.generators != self.source.generators:
            raise InputError("the target of the first map is not the source of the second")
        return ModuleMap(first.source, self.target, self.matrix @ first.matrix)

    def __repr__(self) -> str:
        return f"<ModuleMap with a matrix of shape {self.matrix.shape}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return ModuleMap, (self.source, self.target, self.matrix)
