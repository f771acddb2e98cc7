"""The transformer from modules to landscapes."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from .. import _native
from .._arrays import Reals, natural
from .._batch import Batch
from .._invariants import scaled
from .._module import Module
from .._module.many import presented
from ._base import ByColumn
from ._boxes import Box, Resolution, Scale, boxes_of_modules, check_count, factors, grid_sizes
from ._samples import columns_of


class Landscape(ByColumn[list[Module]]):
    """Transforms modules into their landscapes, on a common grid that `fit` chooses.

    A row of features is the array of shape (resolution, ..., resolution, levels), flattened. With
    several columns of modules each has its own grid, their features follow one another, and each
    attribute is a list with an entry for each column.

    Args:
        levels: The number of levels of the landscape.
        resolution: The number of grid points on each axis: one number, or one for each axis.
        scale: A factor for each axis. "auto" scales each axis of the box to length 1, and None does
            not scale.
        box: The grades that the grid covers. None is the box around all minimal presentations,
            which a single outlier can stretch. "quantile" leaves the outlying grades out, and is
            usually better. Or give a row (low, high) for each parameter, or such a table for each
            column.
        quantile: For `box="quantile"`, the fraction of the Hilbert signed measures that is left
            out at each end of each axis.
        n_jobs: See `Homology`.

    Attributes:
        box_: After `fit`, a row with the least and the greatest value of each parameter.
        scale_: The factor for each axis.
        axes_: The grid points on each scaled axis. They may go an eighth beyond the box.
    """

    box_: Any
    scale_: Any
    axes_: Any

    def __init__(
        self,
        *,
        levels: int = 3,
        resolution: Resolution = 20,
        scale: Scale = "auto",
        n_jobs: int | None = None,
        box: Box = None,
        quantile: float = 0.05,
    ) -> None:
        self.levels = levels
        self.resolution = resolution
        self.scale = scale
        self.n_jobs = n_jobs
        self.box = box
        self.quantile = quantile

    def _columns(self, X: Iterable[Any], parameters: Sequence[int] | None) -> list[list[Module]]:
        return columns_of(X, parameters)

    def _fit(self, columns: list[list[Module]]) -> dict[str, list[Any]]:
        boxes = boxes_of_modules(self.box, self.quantile, columns, self._workers)
        scales = [factors(self.scale, box) for box in boxes]
        axes = []
        for box, scale in zip(boxes, scales, strict=True):
            sizes = grid_sizes(self.resolution, len(box))
            check_count([*sizes, natural(self.levels, "levels")])
            axes.append(
                list(map(np.array, _native.landscape_axes(scaled(box, scale).tolist(), sizes)))
            )
        return {"box_": boxes, "scale_": scales, "axes_": axes}

    def _transform(self, columns: list[list[Module]]) -> Reals:
        levels = natural(self.levels, "levels")
        blocks = []
        fitted = zip(columns, self._each(self.scale_), self._each(self.axes_), strict=True)
        for modules, scale, axes in fitted:
            rows = _native.landscapes_on_grid(
                Batch(self._workers),
                presented(modules, self._workers),
                scale.tolist(),
                [axis.tolist() for axis in axes],
                levels,
            )
            blocks.append(np.reshape(rows, (len(rows), math.prod(map(len, axes)) * levels)))
        return np.concatenate(blocks, axis=1)

    def _parameters(self) -> list[int]:
        return list(map(len, self._each(self.axes_)))

    def _layout(self) -> tuple[str, list[list[int]]]:
        return "landscape", [[*map(len, axes), self.levels] for axes in self._each(self.axes_)]
