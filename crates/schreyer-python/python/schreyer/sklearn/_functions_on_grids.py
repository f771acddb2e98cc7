"""The transformers to the values of a function on a grid: the Hilbert function, or Euler's."""

from __future__ import annotations

import inspect
import math
from collections.abc import Iterable, Sequence
from typing import Any, ClassVar

import numpy as np

from .._arrays import Reals, listed_degrees
from .._errors import InputError
from .._keywords import Columns, EqualLengths, Metric
from .._module import Module
from .._module.many import Measure, euler_measures, hilbert_measures, minimize
from ._base import ByColumn
from ._boxes import Box, Resolution, boxes_of_measures, even_axes, grid_sizes
from ._filtrations import Builder, Degree, Filtration
from ._homology import Functions
from ._samples import columns_of, row_of_modules, samples_of


class OnGrid(ByColumn[list[Measure]]):
    """Takes modules, or samples whose modules it builds. Its features are cumulative measures."""

    _PREFIX: ClassVar[str]
    # The arguments that do not describe the filtration.
    _OWN_ARGUMENTS = ("resolution", "box", "quantile", "n_jobs", "dimension")

    resolution: Resolution
    box_: Any
    axes_: Any

    def _rows(self, X: Iterable[Any], **fixed: Any) -> list[Any]:
        """The modules of each sample. `fixed` has arguments of `Builder` that this class lacks."""
        samples = samples_of(X)
        options = self.get_params(deep=False)
        options = {name: one for name, one in options.items() if name not in self._OWN_ARGUMENTS}
        if not samples or (first := row_of_modules(samples[0])) is None:
            return Builder(**fixed, **options).rows(samples, self.n_jobs)
        degree = options.get("degree")
        degrees: list[Any] = listed_degrees(degree) or [degree]
        if "degree" in options and degrees == [module.degree for module in first]:
            del options["degree"]
        defaults = inspect.signature(type(self)).parameters
        for name, value in options.items():
            if not np.array_equal(np.asarray(value, object), defaults[name].default):
                raise InputError(f"the samples are modules already, so `{name}` cannot apply")
        return samples

    def _fit(self, columns: list[list[Measure]]) -> dict[str, list[Any]]:
        boxes = boxes_of_measures(self.box, self.quantile, columns)
        axes = [even_axes(box, grid_sizes(self.resolution, len(box))) for box in boxes]
        return {"box_": boxes, "axes_": axes}

    def _transform(self, columns: list[list[Measure]]) -> Reals:
        blocks = [
            _cumulative(measures, axes)
            for measures, axes in zip(columns, self._each(self.axes_), strict=True)
        ]
        return np.concatenate(blocks, axis=1)

    def _parameters(self) -> list[int]:
        return list(map(len, self._each(self.axes_)))

    def _layout(self) -> tuple[str, list[list[int]]]:
        return self._PREFIX, [list(map(len, axes)) for axes in self._each(self.axes_)]


def _cumulative(measures: Sequence[Measure], axes: Sequence[Reals]) -> Reals:
    """For each measure, the sum of its weights at or below each grade of the grid."""
    shape = list(map(len, axes))
    # Each weight goes to the first grade above it. Each axis has one more place, for those beyond.
    padded = [size + 1 for size in shape]
    inside = tuple(map(slice, shape))
    grids = np.zeros((len(measures), *shape))
    for grid, (grades, weights, _) in zip(grids, measures, strict=True):
        places = np.zeros(len(weights), np.int64)
        for axis, values in enumerate(axes):
            places = places * padded[axis] + values.searchsorted(grades[:, axis])
        grid[...] = np.bincount(places, weights, math.prod(padded)).reshape(padded)[inside]
    for axis in range(len(shape)):
        np.cumsum(grids, axis + 1, out=grids)
    return grids.reshape(len(measures), math.prod(shape))


class HilbertFunction(OnGrid):
    """Transforms modules into their dimensions on a common grid that `fit` chooses.

    A row of features is the grid, flattened in C order. Several columns of modules are treated as
    in `Landscape`. A sample may also be a point cloud, whose Rips homology is then taken; only
    clouds take `degree`, `function`, `field` and the arguments of `schreyer.rips`.

    Args:
        degree: The degree of the homology, or a list of degrees.
        function: See `Homology`. By default the filtration is degree-Rips.
        by_degree: See `schreyer.rips`.
        neighbours: See `schreyer.rips`.
        metric: See `schreyer.rips`.
        max_scale: See `schreyer.rips`.
        equal_lengths: See `schreyer.rips`.
        resolution: The number of grid points on each axis: one number, or one for each axis.
        field: A prime, or 0 for the rationals.
        box: See `Landscape`.
        quantile: See `Landscape`.
        n_jobs: See `Homology`.

    Attributes:
        box_: After `fit`, a row with the least and the greatest value of each parameter.
        axes_: The values on each axis.
    """

    _PREFIX = "hilbert"
    equal_lengths: EqualLengths = "auto"

    def __init__(
        self,
        *,
        degree: Degree = 1,
        function: Functions = None,
        by_degree: bool | None = None,
        neighbours: int | None = None,
        metric: Metric | None = None,
        max_scale: float | None = None,
        equal_lengths: EqualLengths = "auto",
        resolution: Resolution = 20,
        field: int = 2,
        box: Box = None,
        quantile: float = 0.05,
        n_jobs: int | None = None,
    ) -> None:
        self.degree = degree
        self.function = function
        self.by_degree = by_degree
        self.neighbours = neighbours
        self.metric = metric
        self.max_scale = max_scale
        self.equal_lengths = equal_lengths
        self.resolution = resolution
        self.field = field
        self.box = box
        self.quantile = quantile
        self.n_jobs = n_jobs

    def _columns(self, X: Iterable[Any], parameters: Sequence[int] | None) -> list[list[Measure]]:
        columns = columns_of(self._rows(X, filtration="rips"), parameters)
        # The degrees of one sample share their complex.
        minimize(list(zip(*columns, strict=True)), self._workers)
        return [hilbert_measures(column, self._workers) for column in columns]


class EulerCharacteristic(OnGrid):
    """Transforms samples into the Euler characteristics of their filtrations, on a common grid.

    It counts cells and computes no homology, so it needs no `Homology` before it. It also takes the
    modules that `Homology` gives, in any degrees, and then no arguments for a filtration. A row of
    features is the grid, flattened in C order.

    Args:
        filtration: See `Homology`. A function is called with `degree=0`.
        dimension: Count only the cells up to this dimension. A Rips or a clique complex usually
            needs such a limit.
        function: See `Homology`.
        columns: See `Homology`.
        by_degree: See `schreyer.rips`.
        neighbours: See `schreyer.rips`.
        metric: See `schreyer.rips`.
        max_scale: See `schreyer.rips`.
        ks: See `schreyer.core`.
        beta: See `schreyer.core`.
        channel_axis: See `schreyer.image`.
        cliques: See `schreyer.graph`.
        reverse: See `schreyer.rips`.
        bins: See `schreyer.rips`.
        equal_lengths: See `schreyer.rips`.
        resolution: The number of grid points on each axis: one number, or one for each axis.
        box: See `Landscape`. Here it refers to the signed measures of the Euler characteristic.
        quantile: See `Landscape`.
        n_jobs: See `Homology`.

    Attributes:
        box_: After `fit`, a row with the least and the greatest value of each parameter.
        axes_: The values on each axis.
    """

    _PREFIX = "euler"

    def __init__(
        self,
        filtration: Filtration = "rips",
        *,
        dimension: int | None = None,
        function: Functions = None,
        columns: Columns | None = None,
        by_degree: bool | None = None,
        neighbours: int | None = None,
        metric: Metric | None = None,
        max_scale: float | None = None,
        ks: Sequence[int] | None = None,
        beta: float | None = None,
        channel_axis: int | None = None,
        cliques: bool | None = None,
        reverse: Sequence[int] | None = None,
        bins: Sequence[int] | None = None,
        equal_lengths: EqualLengths | None = None,
        resolution: Resolution = 20,
        box: Box = None,
        quantile: float = 0.05,
        n_jobs: int | None = None,
    ) -> None:
        self.filtration = filtration
        self.dimension = dimension
        self.function = function
        self.columns = columns
        self.by_degree = by_degree
        self.neighbours = neighbours
        self.metric = metric
        self.max_scale = max_scale
        self.ks = ks
        self.beta = beta
        self.channel_axis = channel_axis
        self.cliques = cliques
        self.reverse = reverse
        self.bins = bins
        self.equal_lengths = equal_lengths
        self.resolution = resolution
        self.box = box
        self.quantile = quantile
        self.n_jobs = n_jobs

    def _columns(self, X: Iterable[Any], parameters: Sequence[int] | None) -> list[list[Measure]]:
        [modules] = columns_of(map(_one_filtration, self._rows(X, degree=0)), parameters)
        return [euler_measures(modules, self.dimension, self._workers)]


def _one_filtration(sample: Any) -> Module | None:
    """The first module of a row, if all are degrees of one filtration."""
    if (row := row_of_modules(sample)) is None:
        return None
    if any(module._recipe is not row[0]._recipe for module in row):
        raise InputError("the modules of a sample must be degrees of one filtration")
    return row[0]
