"""The invariants of a module as arrays of a framework."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._arrays import Integers, Reals, grade, reals
from .._errors import InputError
from .._module import Module as PlainModule
from .._module.invariants import Line
from ._ends import find_ends
from ._framework import Array, Framework, constant

# The coordinates on one axis, before any reversal, from the padded rows of their sources.
Formula = Callable[[Integers], Array]


class Module:
    """A persistence module whose invariants can be differentiated.

    Create one with `rips`, `delaunay` or `image` of `schreyer.autodiff`, anew in each step of an
    optimization. Its methods return the numbers of `schreyer.Module`, up to rounding, as arrays of
    the framework of its input.
    """

    _plain: PlainModule
    _framework: Framework
    # None for an axis that counts neighbours.
    _formulas: Sequence[Formula | None]

    def __init__(self) -> None:
        raise TypeError("use rips, delaunay or image of schreyer.autodiff to create a Module")

    @classmethod
    def _of(
        cls, plain: PlainModule, framework: Framework, formulas: Sequence[Formula | None]
    ) -> Module:
        self = cls.__new__(cls)
        self._plain, self._framework, self._formulas = plain, framework, formulas
        plain._keep_complex()
        return self

    def detach(self) -> PlainModule:
        """The `schreyer.Module` of the same data, for pictures and for all other invariants."""
        return self._plain

    def signed_measure(self) -> tuple[Array, Array]:
        """The Hilbert signed measure: a row for each grade, and the weights, which are constant."""
        grades, weights = self._plain.signed_measure()
        flat = reals(grades, "grades").flatten()
        axes = np.tile(np.arange(self._plain.parameters), len(grades))
        coordinates = self._coordinates(flat, axes, self._plain._sources(flat).padded())
        parts = [(np.arange(len(flat)), coordinates)]
        return self._framework.assemble(parts, grades.shape), self._framework.array(weights)

    def barcode(self, point: ArrayLike = 0, direction: ArrayLike = 1) -> Array:
        """The barcode on the line `point + t * direction`. Each row is a birth and a death in t.

        A death may be infinite. The line itself cannot be differentiated.
        """
        [line] = self._lines([(point, direction)])
        bars, axes, rows, _ = self._plain._traced_bars(*line, None, False)
        finite = np.flatnonzero(np.isfinite(bars))
        start, step = np.array(line)[:, axes]
        coordinates = self._coordinates(start + bars.flat[finite] * step, axes, rows.padded())
        return self._with_infinite_ends(bars, self._times(coordinates, start, step))

    def barcodes(self, lines: Iterable[Line]) -> list[Array]:
        """The `barcode` on each of several lines, from the minimal presentation.

        This is faster than a call for each line. Where several cells of the data have exactly the
        same value, a different one of them may receive the gradient.

        Args:
            lines: Pairs of a point and a direction, or an array of shape (lines, 2, parameters).
        """
        listed = self._lines(lines)
        if not listed:
            return []
        barcodes = self._plain.barcodes(listed)
        counts = [len(bars) for bars in barcodes]
        bars = np.concatenate(barcodes)
        bar, is_death = np.nonzero(np.isfinite(bars))
        points, directions = np.array(listed).repeat(counts, 0)[bar].swapaxes(0, 1)
        grades = np.zeros_like(points)
        axes = np.zeros(len(bar), np.int64)
        for index, presented in enumerate(self._presentation()):
            own = is_death == index
            times = bars[bar[own], index]
            found, axes[own], _ = find_ends(presented, points[own], directions[own], times)
            grades[own] = presented[found]
        result = self._with_infinite_ends(bars, self._entry_times(grades, axes, points, directions))
        return self._framework.split(result, counts)

    def landscape(
        self,
        grades: ArrayLike | None = None,
        *,
        grid: Sequence[ArrayLike] | None = None,
        levels: int = 3,
        scale: ArrayLike | None = None,
    ) -> Array:
        """The persistence landscape at some grades or on a grid. The last axis holds the levels.

        Args:
            grades: An array of grades, as for `schreyer.Module.landscape`.
            grid: Instead of `grades`, a list with the values on each axis. There is no default,
                since a grid that follows the data would have a gradient of its own.
            levels: The number of levels.
            scale: A factor for each axis, by which the module is scaled first.
        """
        if (grades is None) == (grid is None) or isinstance(grid, int | np.integer):
            raise InputError(
                "give either grades or a grid with the values on each axis, such as "
                "module.detach().landscape_axes()"
            )
        scale = constant(scale, "scale")
        if grid is None:
            grades = constant(grades, "grades")
            values = self._plain.landscape(grades, levels=levels, scale=scale)
            at = reals(grades, "grades")
        else:
            ticks = [grade(constant(axis, "a grid"), "an axis") for axis in grid]
            values = self._plain.landscape(grid=ticks, levels=levels, scale=scale)
            at = np.stack(np.meshgrid(*ticks, indexing="ij"), -1)

        # A positive value r at x is a birth at x - r or a death at x + r, on the diagonal.
        positive = np.flatnonzero(values > 0)
        radii = values.flat[positive]
        step = 1 / np.array(1 if scale is None else grade(scale, "scale"))
        points = at.reshape(-1, self._plain.parameters)[positive // max(levels, 1)] * step
        directions = np.broadcast_to(step, points.shape)
        generators, relations = self._presentation()
        births, birth_axes, birth_errors = find_ends(generators, points, directions, -radii)
        deaths, death_axes, death_errors = find_ends(relations, points, directions, radii)
        is_death = death_errors < birth_errors
        found = np.where(is_death, len(generators) + deaths, births)
        axes = np.where(is_death, death_axes, birth_axes)
        times = self._entry_times(
            np.vstack([generators, relations])[found], axes, points, directions
        )
        signed = times * self._constants(np.where(is_death, 1.0, -1.0))
        return self._framework.assemble([(positive, signed)], values.shape)

    def __repr__(self) -> str:
        return f"<Differentiable {repr(self._plain)[1:]}"

    def _lines(self, lines: Iterable[Line]) -> list[tuple[list[float], list[float]]]:
        given = constant(lines, "a line")
        if not isinstance(given, np.ndarray):
            given = [tuple(constant(part, "a line") for part in line) for line in given]
        return self._plain._lines(given)

    def _presentation(self) -> list[Reals]:
        """The distinct grades of the generators, and those of the relations."""
        indices, flat, _ = self._plain._table().arrays()
        return [flat.reshape(-1, self._plain.parameters)[indices == index] for index in (0, 1)]

    def _entry_times(
        self, grades: Reals, axes: Integers, points: Reals, directions: Reals
    ) -> Array:
        """When each of some lines reaches a Betti grade on one axis."""
        distinct, inverse = _distinct_rows(grades)
        rows = self._plain._sources(distinct).padded()[inverse * grades.shape[1] + axes]
        own = np.arange(len(axes)), axes
        return self._times(self._coordinates(grades[own], axes, rows), points[own], directions[own])

    def _times(self, coordinates: Array, starts: Reals, steps: Reals) -> Array:
        return (coordinates - self._constants(starts)) / self._constants(steps)

    def _constants(self, values: Reals) -> Array:
        return self._framework.array(self._framework.batch(values))

    def _with_infinite_ends(self, bars: Reals, finite_ends: Array) -> Array:
        is_finite = np.isfinite(bars).ravel()
        infinite = np.flatnonzero(~is_finite)
        parts = [
            (np.flatnonzero(is_finite), finite_ends),
            (infinite, self._constants(bars.ravel()[infinite])),
        ]
        return self._framework.assemble(parts, bars.shape)

    def _coordinates(self, values: Reals, axes: Integers, rows: Integers) -> Array:
        """Computes a batch of coordinates again, from the axis and the padded rows of each."""
        batch = self._framework.batch
        values, axes, rows = batch(values), batch(axes), batch(rows)
        parts = []
        for axis, formula in enumerate(self._formulas):
            chosen = np.flatnonzero(axes == axis)
            if formula is None:
                parts.append((chosen, self._constants(values[chosen].round())))
                continue
            is_reversed = self._plain.labels[axis].startswith("-")
            # This also runs with no rows, so that an empty result still depends on the input.
            distinct, inverse = _distinct_rows(rows[chosen])
            found = self._framework.take(formula(batch(distinct)), batch(inverse))
            parts.append((chosen, -found if is_reversed else found))
        return self._framework.assemble(parts, axes.shape)


def _distinct_rows(matrix: NDArray[Any]) -> tuple[NDArray[Any], Integers]:
    """The distinct rows, and the index of each row among them. `np.unique` is slow on rows."""
    order = np.lexsort(matrix.T)
    ordered = matrix[order]
    is_new = np.ones(len(matrix), bool)
    is_new[1:] = (ordered[1:] != ordered[:-1]).any(1)
    inverse = np.empty(len(matrix), np.int64)
    inverse[order] = is_new.cumsum() - 1
    return ordered[is_new], inverse
