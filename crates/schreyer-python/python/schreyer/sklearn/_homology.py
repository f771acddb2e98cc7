"""The transformer from samples to modules."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._arrays import listed_degrees
from .._keywords import Columns, EqualLengths, Metric
from .._module.many import minimize
from ._base import Transformer
from ._filtrations import Builder, Degree, Filtration
from ._samples import workers_for

Functions = str | int | Sequence[str | int] | Callable[[Any], Any] | None


class Homology(Transformer):
    """Transforms samples into an array of persistence `Module`s. It needs no fitting.

    An argument left as None takes the filtration's default. An argument that the filtration does
    not accept is an error.

    Args:
        filtration: For points, "rips", "delaunay" or "core"; for matrices of distances,
            "distances"; for images, "freudenthal", "cubical" or "cubical-top"; for anything that
            `schreyer.graph` takes, "graph". Or a function such as `schreyer.simplices`, called
            with a sample, `degree` and the other arguments.
        degree: The degree of the homology. For a list of degrees the result has a column for
            each, and every other transformer takes that array.
        function: See `schreyer.rips` and `schreyer.graph`. For points it may also be the number of
            a column of the sample, from 0, which then is no coordinate. Or it may be a callable
            that returns the values for a sample.
        columns: The columns of the coordinates: their names in a `DataFrame`, and their numbers in
            an array. The default is every column that is not a function.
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
        field: A prime, or 0 for the rationals. The default is 2.
        n_jobs: The number of samples to process in parallel, each with one thread. -1 means one for
            each core. By default small samples are processed in parallel, and large ones one at a
            time, each with all threads.
    """

    def __init__(
        self,
        filtration: Filtration = "rips",
        *,
        degree: Degree = 1,
        function: Functions = None,
        by_degree: bool | None = None,
        neighbours: int | None = None,
        metric: Metric | None = None,
        max_scale: float | None = None,
        ks: Sequence[int] | None = None,
        beta: float | None = None,
        channel_axis: int | None = None,
        reverse: Sequence[int] | None = None,
        bins: Sequence[int] | None = None,
        equal_lengths: EqualLengths | None = None,
        field: int | None = None,
        n_jobs: int | None = None,
        columns: Columns | None = None,
        cliques: bool | None = None,
    ) -> None:
        self.filtration = filtration
        self.degree = degree
        self.function = function
        self.by_degree = by_degree
        self.neighbours = neighbours
        self.metric = metric
        self.max_scale = max_scale
        self.ks = ks
        self.beta = beta
        self.channel_axis = channel_axis
        self.reverse = reverse
        self.bins = bins
        self.equal_lengths = equal_lengths
        self.field = field
        self.n_jobs = n_jobs
        self.columns = columns
        self.cliques = cliques

    def fit(self, X: Iterable[Any], y: object = None) -> Homology:
        """Checks the arguments."""
        self._builder()
        return self

    def transform(self, X: Iterable[Any]) -> NDArray[Any]:
        """The module of each sample, or a row of them, with the homology computed."""
        rows = self._builder().rows(X, self.n_jobs)
        minimize(rows, workers_for(self.n_jobs))
        modules = np.fromiter((module for row in rows for module in row), object)
        degrees = listed_degrees(self.degree)
        return modules if degrees is None else modules.reshape(len(rows), len(degrees))

    def get_feature_names_out(self, input_features: object = None) -> NDArray[Any]:
        """The name of the only column, "module", or for a list of degrees "H0", "H1" and so on."""
        degrees = listed_degrees(self.degree)
        return np.array(["module"] if degrees is None else [f"H{one}" for one in degrees], object)

    def __sklearn_is_fitted__(self) -> bool:
        return True

    def _builder(self) -> Builder:
        options = self.get_params(deep=False)
        del options["n_jobs"]
        return Builder(**options)
