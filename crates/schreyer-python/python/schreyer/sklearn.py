"""A transformer for scikit-learn. It needs the extra `schreyer[sklearn]`."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from sklearn.base import BaseEstimator, TransformerMixin
from sklearn.utils.validation import check_is_fitted

from ._arrays import Reals, natural, reals
from ._data import EqualLengths, rips
from ._errors import InputError
from ._module import Module

__all__ = ["HilbertFunction"]


class HilbertFunction(TransformerMixin, BaseEstimator):  # type: ignore[misc]
    """From point clouds to the Hilbert functions of their Rips homology on one grid.

    A sample is an array with a row for each point; their sizes may differ. `fit` spans the grid
    from the least Betti degree of any sample to the greatest. Its last axis runs fastest.

    Args:
        degree: The degree of the homology.
        function: The name of a built-in function, or a list of names, as for `schreyer.rips`. With
            none the filtration is degree-Rips.
        by_degree: As for `schreyer.rips`.
        max_scale: As for `schreyer.rips`.
        equal_lengths: As for `schreyer.rips`.
        resolution: The number of values on each axis of the grid.
        field: A prime, or 0 for the rationals.

    Attributes:
        axes_: After `fit`, a row with the values on each axis.
    """

    axes_: Reals
    # For a transformer that was pickled without it.
    equal_lengths: EqualLengths = "auto"

    def __init__(
        self,
        *,
        degree: int = 1,
        function: str | Sequence[str] | None = None,
        by_degree: bool | None = None,
        max_scale: float | None = None,
        equal_lengths: EqualLengths = "auto",
        resolution: int = 20,
        field: int = 2,
    ) -> None:
        self.degree = degree
        self.function = function
        self.by_degree = by_degree
        self.max_scale = max_scale
        self.equal_lengths = equal_lengths
        self.resolution = resolution
        self.field = field

    def fit(self, X: Iterable[ArrayLike], y: object = None) -> HilbertFunction:
        """Chooses the grid."""
        self._span(map(self._module, X))
        return self

    def transform(self, X: Iterable[ArrayLike]) -> Reals:
        """A row for each cloud, with the dimension at each grade of the grid."""
        check_is_fitted(self)
        return self._features(map(self._module, X))

    def fit_transform(self, X: Iterable[ArrayLike], y: object = None) -> Reals:
        """Does both, and computes each homology once."""
        modules = [self._module(cloud) for cloud in X]
        self._span(modules)
        return self._features(modules)

    def get_feature_names_out(self, input_features: object = None) -> NDArray[Any]:
        """A name for each column, from its position on each axis."""
        check_is_fitted(self)
        places = np.ndindex(*map(len, self.axes_))
        return np.array(["hilbert_" + "_".join(map(str, place)) for place in places], object)

    def _module(self, cloud: ArrayLike) -> Module:
        if reals(cloud, "a sample").ndim != 2:
            raise InputError("each sample must be a whole cloud, with a row for each point")
        return rips(
            cloud,
            degree=self.degree,
            function=self.function,
            by_degree=self.by_degree,
            max_scale=self.max_scale,
            equal_lengths=self.equal_lengths,
            field=self.field,
        )

    def _span(self, modules: Iterable[Module]) -> None:
        if natural(self.resolution, "resolution") == 0:
            raise InputError("resolution must be positive")
        each = [module.betti().degrees for module in modules]
        if not each:
            raise InputError("there is no sample")
        degrees = np.concatenate(each) if any(map(len, each)) else np.zeros((1, each[0].shape[1]))
        self.axes_ = np.linspace(degrees.min(0), degrees.max(0), self.resolution, axis=1)

    def _features(self, modules: Iterable[Module]) -> Reals:
        grades = np.stack(np.meshgrid(*self.axes_, indexing="ij"), -1).reshape(-1, len(self.axes_))
        rows = [module.hilbert(grades).ravel() for module in modules]
        return np.array(rows, np.float64).reshape(-1, len(grades))
