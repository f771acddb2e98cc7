"""The transformer from modules to smoothed signed measures."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import Any, Literal

import numpy as np

from .. import _native
from .._arrays import Integers, Reals, reals
from .._batch import Batch
from .._errors import InputError
from .._invariants import Shape
from .._module import Module
from .._module.many import hilbert_measures, presented
from ._base import ByColumn
from ._boxes import (
    Box,
    Resolution,
    boxes_of_measures,
    boxes_of_modules,
    even_axes,
    for_each_axis,
    grid_sizes,
    widths,
)
from ._samples import columns_of


class SignedMeasure(ByColumn[list[Module]]):
    """Transforms modules into smoothed signed measures, on a common grid that `fit` chooses.

    Each point of the measure contributes a Gaussian whose peak is its weight. A row of features is
    the grid, flattened in C order. Several columns of modules are treated as in `Landscape`.

    Args:
        invariant: "hilbert" for `Module.signed_measure`. With "rectangles" or "hooks" a point is
            the birth and the death of a signed bar, so the grid has twice as many axes; infinity
            is put at the end of its axis.
        bandwidth: The standard deviation of the Gaussians, as a fraction of each axis of the box:
            one number, or one for each parameter.
        resolution: The number of grid points on each axis: one number, or one for each parameter.
        box: See `Landscape`.
        quantile: See `Landscape`.
        n_jobs: See `Homology`.

    Attributes:
        box_: After `fit`, a row with the least and the greatest value of each parameter.
        axes_: The values on each axis.
    """

    box_: Any
    axes_: Any

    def __init__(
        self,
        *,
        invariant: Literal["hilbert"] | Shape = "hilbert",
        bandwidth: float | Sequence[float] = 0.05,
        resolution: Resolution = 20,
        n_jobs: int | None = None,
        box: Box = None,
        quantile: float = 0.05,
    ) -> None:
        self.invariant = invariant
        self.bandwidth = bandwidth
        self.resolution = resolution
        self.n_jobs = n_jobs
        self.box = box
        self.quantile = quantile

    def _columns(self, X: Iterable[Any], parameters: Sequence[int] | None) -> list[list[Module]]:
        return columns_of(X, parameters)

    def _fit(self, columns: list[list[Module]]) -> dict[str, list[Any]]:
        if self.invariant == "hilbert":
            measures = [hilbert_measures(column, self._workers) for column in columns]
            boxes = boxes_of_measures(self.box, self.quantile, measures)
        elif self.invariant in ("rectangles", "hooks"):
            boxes = boxes_of_modules(self.box, self.quantile, columns, self._workers)
        else:
            raise InputError(f"expected hilbert, rectangles or hooks, found {self.invariant!r}")
        axes = []
        for box in boxes:
            self._deviations(box)
            sizes = grid_sizes(self.resolution, len(box)) * self._copies
            axes.append(even_axes(np.tile(box, (self._copies, 1)), sizes))
        return {"box_": boxes, "axes_": axes}

    def _transform(self, columns: list[list[Module]]) -> Reals:
        fitted = zip(columns, self._each(self.box_), self._each(self.axes_), strict=True)
        blocks = []
        for modules, box, axes in fitted:
            deviations = zip(axes, self._deviations(box), strict=True)
            described = [((axis[0], axis[-1]), len(axis), width) for axis, width in deviations]
            rows = _native.smoothed(Batch(self._workers), self._points(modules, box), described)
            blocks.append(np.reshape(rows, (len(rows), math.prod(map(len, axes)))))
        return np.concatenate(blocks, axis=1)

    @property
    def _copies(self) -> int:
        """The number of grades in one point of the measure."""
        return 1 if self.invariant == "hilbert" else 2

    def _deviations(self, box: Reals) -> Reals:
        fractions = reals(for_each_axis(self.bandwidth, "bandwidth", len(box)), "bandwidth")
        if not ((fractions > 0) & (fractions < np.inf)).all():
            raise InputError("bandwidth must be positive")
        return np.tile(fractions * widths(box), self._copies)

    def _points(self, modules: list[Module], box: Reals) -> list[tuple[Reals, Integers]]:
        """The points of each measure, end to end, and their weights."""
        if self.invariant == "hilbert":
            return [
                (one.grades.ravel(), one.weights)
                for one in hilbert_measures(modules, self._workers)
            ]
        points = []
        each = _native.signed_bars(
            Batch(self._workers), presented(modules, self._workers), self.invariant
        )
        for births, deaths, counts in each:
            ends = deaths.reshape(-1, len(box))
            ends = np.where(ends < np.inf, ends, box[:, 1])
            points.append(
                (np.concatenate([births.reshape(ends.shape), ends], axis=1).ravel(), counts)
            )
        return points

    def _parameters(self) -> list[int]:
        return list(map(len, self._each(self.box_)))

    def _layout(self) -> tuple[str, list[list[int]]]:
        return "measure", [list(map(len, axes)) for axes in self._each(self.axes_)]
