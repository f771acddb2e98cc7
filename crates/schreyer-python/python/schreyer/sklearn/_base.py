"""What the transformers of modules share: a fit and a block of features for each column."""

from __future__ import annotations

import inspect
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, Generic, TypeVar

import numpy as np
from numpy.typing import NDArray
from sklearn.base import BaseEstimator, TransformerMixin
from sklearn.utils.validation import check_is_fitted

from .._arrays import Reals
from ._boxes import Box
from ._samples import workers_for

if TYPE_CHECKING:
    from typing_extensions import Self

Column = TypeVar("Column")


class Transformer(TransformerMixin, BaseEstimator):  # type: ignore[misc]
    def __setstate__(self, state: dict[str, Any]) -> None:
        """A pickle of an earlier release lacks the newer arguments, which get their defaults."""
        arguments = inspect.signature(type(self)).parameters.values()
        defaults = {one.name: one.default for one in arguments if one.default is not one.empty}
        super().__setstate__({**defaults, **state})


class ByColumn(Transformer, Generic[Column]):
    """A `Column` is what the transformer needs of all modules in one column of its input.

    A fitted attribute is a list with an entry for each column, or that entry if there is only one.
    """

    n_jobs: int | None
    box: Box
    quantile: float
    # A pickle of an earlier release has one column, and lacks this attribute.
    _column_count = 1

    def fit(self, X: Iterable[Any], y: object = None) -> Self:
        """Fixes the box and the grid of each column."""
        self._fit_columns(self._columns(X, None))
        return self

    def transform(self, X: Iterable[Any]) -> Reals:
        """A row for each sample."""
        check_is_fitted(self)
        return self._transform(self._columns(X, self._parameters()))

    def fit_transform(self, X: Iterable[Any], y: object = None) -> Reals:
        """Like `fit` and then `transform`, but does the work that they share only once."""
        columns = self._columns(X, None)
        self._fit_columns(columns)
        return self._transform(columns)

    def get_feature_names_out(self, input_features: object = None) -> NDArray[Any]:
        """A name for each feature, from its position, and its column if there are several."""
        check_is_fitted(self)
        prefix, shapes = self._layout()
        names = []
        for column, shape in enumerate(shapes):
            start = [prefix, str(column)] if len(shapes) > 1 else [prefix]
            names += ["_".join([*start, *map(str, place)]) for place in np.ndindex(*shape)]
        return np.array(names, object)

    def _fit_columns(self, columns: list[Column]) -> None:
        # If the fit fails, the transformer must not look fitted.
        fitted = self._fit(columns)
        self._column_count = len(columns)
        for name, values in fitted.items():
            setattr(self, name, values[0] if len(columns) == 1 else values)

    def _each(self, attribute: Any) -> list[Any]:
        """The entry of a fitted attribute for each column."""
        return [attribute] if self._column_count == 1 else list(attribute)

    @property
    def _workers(self) -> int | None:
        return workers_for(self.n_jobs)

    def _columns(self, X: Iterable[Any], parameters: Sequence[int] | None) -> list[Column]:
        raise NotImplementedError

    def _fit(self, columns: list[Column]) -> dict[str, list[Any]]:
        """The fitted attributes by name."""
        raise NotImplementedError

    def _transform(self, columns: list[Column]) -> Reals:
        raise NotImplementedError

    def _parameters(self) -> list[int]:
        """The number of parameters of each column, as `fit` saw it."""
        raise NotImplementedError

    def _layout(self) -> tuple[str, list[list[int]]]:
        """The start of the names of the features, and the shape of each block of them."""
        raise NotImplementedError
