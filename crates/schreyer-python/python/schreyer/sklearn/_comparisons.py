"""The transformers that compare each sample with those that `fit` saw."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from .. import _native, _settings
from .._arrays import Integers, Reals, natural
from .._distances import distances
from .._errors import InputError
from .._module import Module
from .._module.many import Measure, hilbert_measures, presented
from ._base import ByColumn
from ._boxes import Box, Scale, boxes_of_measures, boxes_of_modules, factors
from ._samples import columns_of, for_each

# For each sample, a row for each point of its measure, and their weights.
Points = Sequence[tuple[Reals, Integers]]


class MatchingDistance(ByColumn[list[Module]]):
    """Transforms modules into their matching distances to the modules given to `fit`.

    Put it before an estimator with `metric="precomputed"`. With several columns of modules the
    result is the greatest of their distances, and each attribute is a list with an entry for each.

    Args:
        tolerance: See `Module.distance`.
        scale: See `Landscape`.
        max_distance: Larger distances are replaced by this one. Most estimators refuse infinity,
            which is the distance between modules with different numbers of infinite bars.
        box: See `Landscape`. Here it only gives the lengths of the axes for `scale="auto"`.
        quantile: See `Landscape`.
        n_jobs: See `Homology`.

    Attributes:
        scale_: After `fit`, the factor for each axis.
        modules_: The modules, one for each column of the result.
    """

    scale_: Any
    modules_: Any

    def __init__(
        self,
        *,
        tolerance: float = 0.1,
        scale: Scale = "auto",
        max_distance: float | None = None,
        n_jobs: int | None = None,
        box: Box = None,
        quantile: float = 0.05,
    ) -> None:
        self.tolerance = tolerance
        self.scale = scale
        self.max_distance = max_distance
        self.n_jobs = n_jobs
        self.box = box
        self.quantile = quantile

    def fit_transform(self, X: Iterable[Any], y: object = None) -> Reals:
        """Like `fit` and then `transform`, but computes each pair only once."""
        columns = self._columns(X, None)
        self._fit_columns(columns)
        lower = self._matrix(columns, range(len(columns[0])))
        return lower + lower.T

    def _columns(self, X: Iterable[Any], parameters: Sequence[int] | None) -> list[list[Module]]:
        return columns_of(X, parameters)

    def _fit(self, columns: list[list[Module]]) -> dict[str, list[Any]]:
        if self.max_distance is not None and not self.max_distance > 0:
            raise InputError("max_distance must be positive")
        if self.box is not None and not isinstance(self.scale, str):
            raise InputError('for the matching distance, `box` applies only to scale="auto"')
        boxes = boxes_of_modules(self.box, self.quantile, columns, self._workers)
        return {"scale_": [factors(self.scale, box) for box in boxes], "modules_": columns}

    def _transform(self, columns: list[list[Module]]) -> Reals:
        return self._matrix(columns, [self._count] * len(columns[0]))

    @property
    def _count(self) -> int:
        return len(self._each(self.modules_)[0])

    def _matrix(self, columns: list[list[Module]], counts: Sequence[int]) -> Reals:
        """The distances from each sample to the first few fitted samples, as many as its count."""
        fitted = list(zip(self._each(self.modules_), self._each(self.scale_), strict=True))
        for modules in [*columns, *self._each(self.modules_)]:
            presented(modules, self._workers)

        def row(index: int) -> Reals:
            each = [
                distances(
                    others[: counts[index]], [own[index]], tolerance=self.tolerance, scale=scale
                )
                for own, (others, scale) in zip(columns, fitted, strict=True)
            ]
            return np.asarray(np.max(each, axis=0)[:, 0])

        matrix = np.zeros((len(counts), self._count))
        for index, found in enumerate(for_each(row, range(len(counts)), self.n_jobs)):
            matrix[index, : len(found)] = found
        return np.minimum(matrix, self.max_distance or np.inf)

    def _parameters(self) -> list[int]:
        return list(map(len, self._each(self.scale_)))

    def _layout(self) -> tuple[str, list[list[int]]]:
        return "distance", [[self._count]]


class SlicedWasserstein(ByColumn[list[Measure]]):
    """Transforms modules into their sliced Wasserstein kernel with the modules given to `fit`.

    Put it before an estimator with `kernel="precomputed"`, such as `SVC`. The kernel is
    exp(-d / `sigma_`), where d is the mean over some directions of the Wasserstein distance between
    the projections of two Hilbert signed measures (Loiseaux, Scoccola, Carrière, Botnan and Oudot).
    Each axis of the box counts as length 1, and a module is taken to be zero outside the box,
    which is first extended by an eighth at the top. With several columns of modules d is the sum of
    their distances, and `box_` and `measures_` are lists with an entry for each.

    Args:
        bandwidth: `sigma_` as a multiple of the median distance between the samples given to `fit`.
        directions: The number of directions. In two parameters they are evenly spaced, and in more
            they are random, from a fixed seed.
        box: See `Landscape`.
        quantile: See `Landscape`.
        n_jobs: See `Homology`.

    Attributes:
        box_: After `fit`, a row with the least and the greatest value of each parameter.
        measures_: The grades and the weights of the signed measure of each sample.
        sigma_: The distance at which the kernel falls to 1/e.
    """

    box_: Any
    measures_: Any
    sigma_: float

    def __init__(
        self,
        *,
        bandwidth: float = 1.0,
        directions: int = 50,
        box: Box = None,
        quantile: float = 0.05,
        n_jobs: int | None = None,
    ) -> None:
        self.bandwidth = bandwidth
        self.directions = directions
        self.box = box
        self.quantile = quantile
        self.n_jobs = n_jobs

    def fit(self, X: Iterable[Any], y: object = None) -> SlicedWasserstein:
        """Keeps the measures, and fixes the box and `sigma_`, which needs all their distances."""
        self.fit_transform(X)
        return self

    def fit_transform(self, X: Iterable[Any], y: object = None) -> Reals:
        """Like `fit` and then `transform`, but computes each pair only once."""
        self._fit_columns(self._columns(X, None))
        matrix = self._distances(None)
        positive = matrix[matrix > 0]
        self.sigma_ = self.bandwidth * float(np.median(positive) if len(positive) else 1)
        return np.exp(-matrix / self.sigma_)

    def __sklearn_is_fitted__(self) -> bool:
        return "sigma_" in vars(self)

    def _columns(self, X: Iterable[Any], parameters: Sequence[int] | None) -> list[list[Measure]]:
        return [hilbert_measures(column, self._workers) for column in columns_of(X, parameters)]

    def _fit(self, columns: list[list[Measure]]) -> dict[str, list[Any]]:
        if np.ndim(self.bandwidth) or not 0 < self.bandwidth < np.inf:
            raise InputError("bandwidth must be one positive number; `box` weighs the axes")
        self.__dict__.pop("sigma_", None)
        return {
            "box_": boxes_of_measures(self.box, self.quantile, columns),
            "measures_": [
                [(one.grades.copy(), one.weights.copy()) for one in own] for own in columns
            ],
        }

    def _transform(self, columns: list[list[Measure]]) -> Reals:
        measures = [[(one.grades, one.weights) for one in own] for own in columns]
        return np.exp(-self._distances(measures) / self.sigma_)

    def _distances(self, columns: Sequence[Points] | None) -> Reals:
        """From these measures to the fitted ones, or else between the fitted ones."""
        fitted = self._each(self.measures_)
        directions = natural(self.directions, "directions")
        total = np.zeros((len((columns or fitted)[0]), len(fitted[0])))
        with _settings.settings(threads=self._workers):
            for index, box in enumerate(self._each(self.box_)):
                own = _flat(fitted[index])
                rows, others = (own, None) if columns is None else (_flat(columns[index]), own)
                found = _native.sliced_wasserstein(box.tolist(), directions, rows, others)
                total += found.reshape(total.shape)
        return total

    def _parameters(self) -> list[int]:
        return list(map(len, self._each(self.box_)))

    def _layout(self) -> tuple[str, list[list[int]]]:
        return "kernel", [[len(self._each(self.measures_)[0])]]


def _flat(measures: Points) -> list[Any]:
    return [(grades.ravel(), weights) for grades, weights in measures]
