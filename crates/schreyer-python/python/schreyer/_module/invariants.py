"""Dimensions, ranks, barcodes and landscapes of a module."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from .. import _native
from .._arrays import Integers, Reals, grade, natural, reals
from .._batch import Batch
from .._errors import InputError
from .._invariants import Grid, Shape, SignedBarcode, factors, scaled
from .._messages import warn
from .._results import Degrees
from .state import State

Line = tuple[ArrayLike, ArrayLike]


def dimension_limit(dimension: int | None) -> int | None:
    return None if dimension is None else natural(dimension, "dimension")


class Invariants(State):
    def hilbert(self, grades: ArrayLike) -> Integers:
        """The dimension of the module at each grade in an array.

        The last axis of the array holds the coordinates of a grade. With one parameter, leave that
        axis out: each number is a grade.
        """
        array = self._many(grades, "grades")
        self._warn_beyond_max_scale(array)
        return self._hilbert().at(array.flatten()).reshape(array.shape[:-1])

    def signed_measure(self) -> tuple[Degrees, Integers]:
        """The Hilbert signed measure, as an array of grades and an array of weights.

        The weight of a grade is the alternating sum of its Betti numbers. Zeros are left out.
        """
        grades, weights = self._hilbert().signed_measure()
        return self._degrees(grades), weights

    def euler_characteristic(self, grades: ArrayLike, *, dimension: int | None = None) -> Integers:
        """The Euler characteristic of the filtration at each grade in an array, as in `hilbert`.

        It is the alternating sum of the numbers of cells. No homology is computed, and the degree
        of the module plays no part.

        Args:
            grades: An array of grades, as in `hilbert`.
            dimension: Count only the cells up to this dimension. A Rips or a clique complex usually
                needs such a limit.
        """
        array = self._many(grades, "grades")
        self._warn_beyond_max_scale(array)
        function = self._whole_complex().euler_characteristic(dimension_limit(dimension))
        return function.at(array.flatten()).reshape(array.shape[:-1])

    def euler_measure(self, *, dimension: int | None = None) -> tuple[Degrees, Integers]:
        """The signed measure of `euler_characteristic`, in the form of `signed_measure`."""
        function = self._whole_complex().euler_characteristic(dimension_limit(dimension))
        grades, weights = function.signed_measure()
        return self._degrees(grades), weights

    def rank(self, lower: ArrayLike, upper: ArrayLike) -> int:
        """The rank of the map from the grade `lower` to the grade `upper`."""
        rank = self._presented().rank(grade(lower, "lower"), grade(upper, "upper"))
        self._warn_beyond_max_scale(upper)
        return rank

    def ranks(self, lower: ArrayLike, upper: ArrayLike) -> Integers:
        """The `rank` for each pair from two arrays of grades, as in `hilbert`. They broadcast."""
        ends = [self._many(lower, "lower"), self._many(upper, "upper")]
        try:
            starts, stops = np.broadcast_arrays(*ends)
        except ValueError as error:
            raise InputError(f"lower and upper must broadcast to one shape: {error}") from None
        self._warn_beyond_max_scale(stops)
        found = _native.ranks(self._presented(), starts.flatten(), stops.flatten())
        return found.reshape(starts.shape[:-1])

    def signed_barcode(self, shape: Shape = "rectangles") -> SignedBarcode:
        """The exact rank invariant, as a signed sum of "rectangles" or of "hooks".

        If the result does not fit in memory, call `binned` first.
        """
        [(births, deaths, counts)] = _native.signed_bars(Batch(), [self._presented()], shape)
        return SignedBarcode(
            shape=shape,
            births=births.reshape(-1, self.parameters),
            deaths=deaths.reshape(-1, self.parameters),
            counts=counts,
        )

    def barcode(self, point: ArrayLike = 0, direction: ArrayLike = 1) -> Reals:
        """The barcode on the line `point + t * direction`. Each row is a birth and a death in t.

        No coordinate of the direction may be negative. The defaults suit one parameter.
        """
        return self.barcodes([(point, direction)])[0]

    def barcodes(self, lines: Iterable[Line]) -> list[Reals]:
        """The `barcode` on each of several lines, computed in parallel.

        Args:
            lines: Pairs of a point and a direction, or an array of shape (lines, 2, parameters).
        """
        listed = self._lines(lines)
        if limit := self._facts.get("largest_scale"):
            self._warn_beyond_max_scale([point for point, step in listed if step[limit[0]] == 0])
        return [bars.reshape(-1, 2) for bars in self._presented().barcodes(listed)]

    def landscape(
        self,
        grades: ArrayLike | None = None,
        *,
        grid: Grid | None = None,
        levels: int = 3,
        scale: ArrayLike | None = None,
    ) -> Reals:
        """The persistence landscape at some grades or on a grid. The last axis holds the levels.

        Level k at the grade x is the supremum of the r with rank(x - r, x + r) >= k, or 0.

        Args:
            grades: An array of grades, as in `hilbert`.
            grid: Instead of `grades`, a list with the values on each axis, or a size to pass to
                `landscape_axes`. The default is the size 20.
            levels: The number of levels.
            scale: A factor for each axis, by which the module is scaled first. The grades are
                those of the scaled module.
        """
        if grades is None:
            axes = self._axes(20 if grid is None else grid, scale)
            levels = natural(levels, "levels")
            [values] = _native.landscapes_on_grid(
                Batch(), [self._presented()], factors(scale), axes, levels
            )
            if grid is not None and not isinstance(grid, int | np.integer):
                self._warn_beyond_max_scale([max(axis, default=0) for axis in axes], scale)
            return values.reshape(*map(len, axes), levels)
        if grid is not None:
            raise InputError("give either grades or a grid")
        levels = natural(levels, "levels")
        array = self._many(grades, "grades")
        values = _native.landscape(self._presented(), factors(scale), array.flatten(), levels)
        self._warn_beyond_max_scale(array, scale)
        return values.reshape(*array.shape[:-1], levels)

    def landscape_axes(self, size: int = 20, *, scale: ArrayLike | None = None) -> list[Reals]:
        """A grid for `landscape`: evenly spaced values that cover the minimal presentation.

        The steps on the axes are small multiples of one another, which makes the landscape fast.
        """
        found = _native.ranges(self._presented())
        ranges = scaled(np.zeros((self.parameters, 2)) if found is None else np.array(found), scale)
        sizes = [natural(size, "the size of a grid")] * self.parameters
        axes = _native.landscape_axes(ranges.tolist(), sizes)
        return [np.array(axis) for axis in axes]

    def _whole_complex(self) -> _native.Input:
        if self._facts.get("is_presentation"):
            raise InputError(
                f"the Euler characteristic needs a filtration, and {self} is only a module. "
                "For a summand or a binned module, ask the module that it came from"
            )
        return self._source

    def _warn_beyond_max_scale(self, grades: ArrayLike, scale: ArrayLike | None = None) -> None:
        """Warns if a grade lies beyond `max_scale`. The grades are scaled by `scale`."""
        if not (limit := self._facts.get("largest_scale")):
            return
        axis, largest = limit
        highest = reals(grades, "grades").reshape(-1, self.parameters)[:, axis].max(initial=-np.inf)
        factor = scaled(np.ones((self.parameters, 2)), scale)[axis, 0]
        if highest > largest * factor:
            note = f"the scale {highest / factor} is beyond max_scale={largest}"
            warn([f"{note}, where the filtration ends, so the result is the one at {largest}"])

    def _axes(self, grid: Grid, scale: ArrayLike | None) -> list[list[float]]:
        given = (
            self.landscape_axes(int(grid), scale=scale)
            if isinstance(grid, int | np.integer)
            else grid
        )
        return [grade(axis, "an axis") for axis in given]

    def _many(self, grades: ArrayLike, what: str) -> Reals:
        array = reals(grades, what)
        return self._grades(array[..., None] if self.parameters == 1 else array)

    def _lines(self, lines: Iterable[Line]) -> list[tuple[list[float], list[float]]]:
        if isinstance(lines, np.ndarray) and lines.shape[1:] == (2, self.parameters):
            return [(point, step) for point, step in reals(lines, "lines").tolist()]
        if isinstance(lines, np.ndarray) and lines.shape[1:] != (2,) and lines.size:
            raise InputError(f"lines need the shape (n, 2, {self.parameters}), not {lines.shape}")
        listed = [(grade(point, "a point"), grade(step, "a direction")) for point, step in lines]
        if any(len(part) != self.parameters for line in listed for part in line):
            raise InputError(f"a line needs a point and a direction of {self.parameters} numbers")
        return listed
