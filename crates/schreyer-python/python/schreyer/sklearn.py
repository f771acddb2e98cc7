"""Transformers for scikit-learn. Install `schreyer[sklearn]` to use them.

`Homology` turns samples into modules. `Landscape`, `SignedMeasure` and `MatchingDistance` turn
modules into numbers. `HilbertFunction` goes from point clouds to numbers in one step.
"""

from __future__ import annotations

import inspect
import math
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray
from sklearn.base import BaseEstimator, TransformerMixin
from sklearn.utils.validation import check_is_fitted

from . import _native
from ._arrays import Reals, natural, reals
from ._data import core, delaunay, image, rips
from ._distances import distances
from ._errors import InputError
from ._features import box_around, check_count, for_each, modules_of, samples_of, smoothed, widths
from ._invariants import Shape, scaled
from ._keywords import EqualLengths
from ._module import Module, checked

__all__ = ["HilbertFunction", "Homology", "Landscape", "MatchingDistance", "SignedMeasure"]

Scale = Literal["auto"] | ArrayLike | None


def _of_distances(sample: ArrayLike, **options: Any) -> Module:
    module: Module = rips(distances=sample, **options)
    return module


# Each name, with what builds its module, and the function whose arguments that takes.
_FILTRATIONS: dict[str, tuple[Callable[..., Module], Callable[..., Module]]] = {
    "rips": (rips, rips),
    "distances": (_of_distances, rips),
    "delaunay": (delaunay, delaunay),
    "core": (core, core),
    "freudenthal": (image, image),
    "cubical": (partial(image, complex="cubical"), image),
    "cubical-top": (partial(image, complex="cubical-top"), image),
}


def _names(prefix: str, shape: Iterable[int]) -> NDArray[Any]:
    places = np.ndindex(*shape)
    return np.array(["_".join([prefix, *map(str, place)]) for place in places], object)


def _factors(scale: Scale, box: Reals) -> Reals:
    if isinstance(scale, str):
        if scale != "auto":
            raise InputError(f'scale must be "auto", None or a factor for each axis, not {scale!r}')
        return 1 / widths(box)
    return scaled(np.ones_like(box), scale)[:, 0]


class Homology(TransformerMixin, BaseEstimator):  # type: ignore[misc]
    """Transforms samples into an array of persistence `Module`s. It needs no fitting.

    An argument left as None takes the filtration's default. An argument that the filtration does
    not accept is an error.

    Args:
        filtration: For points, "rips", "delaunay" or "core"; for matrices of distances,
            "distances"; for images, "freudenthal", "cubical" or "cubical-top". Or a function such
            as `schreyer.simplices`, called with a sample, `degree` and the other arguments.
        degree: The degree of the homology.
        function: See `schreyer.rips`. It may also be a callable that returns the values
            for a sample.
        by_degree: See `schreyer.rips`.
        max_scale: See `schreyer.rips`.
        ks: See `schreyer.core`.
        beta: See `schreyer.core`.
        channel_axis: See `schreyer.image`.
        reverse: See `schreyer.rips`.
        bins: See `schreyer.rips`.
        equal_lengths: See `schreyer.rips`.
        field: A prime, or 0 for the rationals. The default is 2.
        n_jobs: The number of samples to process in parallel, each with one thread. -1 means one for
            each core. By default samples are processed one at a time, each with all threads.
    """

    def __init__(
        self,
        filtration: str | Callable[..., Module] = "rips",
        *,
        degree: int = 1,
        function: str | Sequence[str] | Callable[[Any], ArrayLike] | None = None,
        by_degree: bool | None = None,
        max_scale: float | None = None,
        ks: Sequence[int] | None = None,
        beta: float | None = None,
        channel_axis: int | None = None,
        reverse: Sequence[int] | None = None,
        bins: Sequence[int] | None = None,
        equal_lengths: EqualLengths | None = None,
        field: int | None = None,
        n_jobs: int | None = None,
    ) -> None:
        self.filtration = filtration
        self.degree = degree
        self.function = function
        self.by_degree = by_degree
        self.max_scale = max_scale
        self.ks = ks
        self.beta = beta
        self.channel_axis = channel_axis
        self.reverse = reverse
        self.bins = bins
        self.equal_lengths = equal_lengths
        self.field = field
        self.n_jobs = n_jobs

    def fit(self, X: Iterable[Any], y: object = None) -> Homology:
        """Checks the arguments."""
        self._builder()
        return self

    def transform(self, X: Iterable[Any]) -> NDArray[Any]:
        """The module of each sample, with its homology computed."""
        found = for_each(partial(self._module, self._builder()), samples_of(X), self.n_jobs)
        return np.fromiter(found, object, len(found))

    def get_feature_names_out(self, input_features: object = None) -> NDArray[Any]:
        """The name of the only column, "module"."""
        return np.array(["module"], object)

    def __sklearn_is_fitted__(self) -> bool:
        return True

    def _builder(self) -> Callable[..., Module]:
        options = self.get_params(deep=False)
        del options["filtration"], options["n_jobs"]
        options = {name: value for name, value in options.items() if value is not None}
        if callable(self.filtration):
            return partial(self.filtration, **options)
        if self.filtration not in _FILTRATIONS:
            names = ", ".join(_FILTRATIONS)
            raise InputError(f"filtration must be one of {names}, not {self.filtration!r}")
        build, described = _FILTRATIONS[self.filtration]
        if foreign := sorted(options.keys() - inspect.signature(described).parameters.keys()):
            raise InputError(f"the filtration {self.filtration} takes no {foreign[0]}")
        return partial(build, **options)

    def _module(self, build: Callable[..., Module], sample: Any) -> Module:
        if self.filtration in ("rips", "delaunay", "core") and reals(sample, "a sample").ndim != 2:
            raise InputError(
                "each sample must be a whole cloud: an array with a row for each point"
            )
        own = {"function": self.function(sample)} if callable(self.function) else {}
        module = checked(build(sample, **own))
        module._compute()
        return module


class Landscape(TransformerMixin, BaseEstimator):  # type: ignore[misc]
    """Transforms modules into their landscapes, on a common grid that `fit` chooses.

    A row of features is the array of shape (resolution, ..., resolution, levels), flattened.

    Args:
        levels: The number of levels of the landscape.
        resolution: The number of grid points on each axis.
        scale: A factor for each axis. "auto" scales each axis to length 1, and None does not scale.
        n_jobs: See `Homology`.

    Attributes:
        scale_: After `fit`, the factor for each axis.
        axes_: After `fit`, the grid points on each scaled axis.
    """

    scale_: Reals
    axes_: list[Reals]

    def __init__(
        self,
        *,
        levels: int = 3,
        resolution: int = 20,
        scale: Scale = "auto",
        n_jobs: int | None = None,
    ) -> None:
        self.levels = levels
        self.resolution = resolution
        self.scale = scale
        self.n_jobs = n_jobs

    def fit(self, X: Iterable[Module], y: object = None) -> Landscape:
        """Chooses the factors and the grid."""
        box = box_around(modules_of(X), self.n_jobs)
        size = natural(self.resolution, "resolution")
        check_count(size ** len(box) * natural(self.levels, "levels"))
        self.scale_ = _factors(self.scale, box)
        axes = _native.landscape_axes(scaled(box, self.scale_).tolist(), size)
        self.axes_ = [np.array(axis) for axis in axes]
        return self

    def transform(self, X: Iterable[Module]) -> Reals:
        """A row of features for each module."""
        check_is_fitted(self)
        work = partial(Module._landscape_on, grid=self.axes_, levels=self.levels, scale=self.scale_)
        rows = for_each(work, modules_of(X, len(self.axes_)), self.n_jobs)
        return np.array(rows, np.float64).reshape(len(rows), math.prod(self._shape()))

    def fit_transform(self, X: Iterable[Module], y: object = None) -> Reals:
        """Calls `fit` and then `transform`."""
        modules = modules_of(X)
        return self.fit(modules).transform(modules)

    def get_feature_names_out(self, input_features: object = None) -> NDArray[Any]:
        """A name for each column, from its position on each axis and its level."""
        check_is_fitted(self)
        return _names("landscape", self._shape())

    def _shape(self) -> list[int]:
        return [*map(len, self.axes_), self.levels]


class SignedMeasure(TransformerMixin, BaseEstimator):  # type: ignore[misc]
    """Transforms modules into smoothed signed measures, on a common grid that `fit` chooses.

    Each point of the measure contributes a Gaussian whose peak is its weight. A row of features is
    the grid, flattened in C order.

    Args:
        invariant: "hilbert" for `Module.signed_measure`. With "rectangles" or "hooks" a point is
            the birth and the death of a signed bar, so the grid has twice as many axes; infinity
            is put at the end of its axis.
        bandwidth: The standard deviation of the Gaussians, as a fraction of each axis.
        resolution: The number of grid points on each axis.
        n_jobs: See `Homology`.

    Attributes:
        box_: After `fit`, a row with the minimum and the maximum of each parameter.
        axes_: A row with the values on each axis.
    """

    box_: Reals
    axes_: Reals

    def __init__(
        self,
        *,
        invariant: Literal["hilbert"] | Shape = "hilbert",
        bandwidth: float = 0.05,
        resolution: int = 20,
        n_jobs: int | None = None,
    ) -> None:
        self.invariant = invariant
        self.bandwidth = bandwidth
        self.resolution = resolution
        self.n_jobs = n_jobs

    def fit(self, X: Iterable[Module], y: object = None) -> SignedMeasure:
        """Chooses the grid."""
        if self.invariant not in ("hilbert", "rectangles", "hooks"):
            raise InputError(f"expected hilbert, rectangles or hooks, found {self.invariant!r}")
        if not 0 < self.bandwidth < np.inf:
            raise InputError("bandwidth must be positive")
        size = natural(self.resolution, "resolution")
        if size == 0:
            raise InputError("resolution must be positive")
        box = box_around(modules_of(X), self.n_jobs)
        ends = box if self.invariant == "hilbert" else np.concatenate([box, box])
        check_count(size ** len(ends))
        self.box_ = box
        self.axes_ = np.linspace(ends[:, 0], ends[:, 1], size, axis=1)
        return self

    def transform(self, X: Iterable[Module]) -> Reals:
        """A row of features for each module."""
        check_is_fitted(self)
        rows = for_each(self._row, modules_of(X, len(self.box_)), self.n_jobs)
        return np.array(rows, np.float64).reshape(len(rows), math.prod(map(len, self.axes_)))

    def fit_transform(self, X: Iterable[Module], y: object = None) -> Reals:
        """Calls `fit` and then `transform`."""
        modules = modules_of(X)
        return self.fit(modules).transform(modules)

    def get_feature_names_out(self, input_features: object = None) -> NDArray[Any]:
        """A name for each column, from its position on each axis."""
        check_is_fitted(self)
        return _names("measure", map(len, self.axes_))

    def _row(self, module: Module) -> Reals:
        deviations = self.bandwidth * widths(self.box_)
        if self.invariant == "hilbert":
            grades, weights = module.signed_measure()
            return smoothed(grades.astype(np.float64), weights, self.axes_, deviations)
        bars = module.signed_barcode(self.invariant)
        deaths = np.where(bars.deaths < np.inf, bars.deaths, self.box_[:, 1])
        points = np.concatenate([bars.births, deaths], axis=1)
        return smoothed(points, bars.counts, self.axes_, np.tile(deviations, 2))


class MatchingDistance(TransformerMixin, BaseEstimator):  # type: ignore[misc]
    """Transforms modules into their matching distances to the modules given to `fit`.

    Put it before an estimator with `metric="precomputed"`.

    Args:
        tolerance: See `Module.distance`.
        scale: See `Landscape`.
        max_distance: Larger distances are replaced by this one. Most estimators refuse infinity,
            which is the distance between modules with different numbers of infinite bars.
        n_jobs: See `Homology`.

    Attributes:
        scale_: After `fit`, the factor for each axis.
        modules_: The modules, one for each column.
    """

    scale_: Reals
    modules_: list[Module]

    def __init__(
        self,
        *,
        tolerance: float = 0.1,
        scale: Scale = "auto",
        max_distance: float | None = None,
        n_jobs: int | None = None,
    ) -> None:
        self.tolerance = tolerance
        self.scale = scale
        self.max_distance = max_distance
        self.n_jobs = n_jobs

    def fit(self, X: Iterable[Module], y: object = None) -> MatchingDistance:
        """Keeps the modules, and chooses the factors."""
        if self.max_distance is not None and not self.max_distance > 0:
            raise InputError("max_distance must be positive")
        modules = modules_of(X)
        self.scale_ = _factors(self.scale, box_around(modules, self.n_jobs))
        self.modules_ = modules
        return self

    def transform(self, X: Iterable[Module]) -> Reals:
        """A row of features for each module."""
        check_is_fitted(self)
        tasks = [(module, len(self.modules_)) for module in modules_of(X, len(self.scale_))]
        rows = for_each(self._row, tasks, self.n_jobs)
        return np.array(rows, np.float64).reshape(len(rows), len(self.modules_))

    def fit_transform(self, X: Iterable[Module], y: object = None) -> Reals:
        """Like `fit` and then `transform`, but computes each pair only once."""
        tasks = [(module, count) for count, module in enumerate(self.fit(X).modules_)]
        lower = np.zeros((len(tasks), len(tasks)))
        for index, row in enumerate(for_each(self._row, tasks, self.n_jobs)):
            lower[index, :index] = row
        return lower + lower.T

    def get_feature_names_out(self, input_features: object = None) -> NDArray[Any]:
        """A name for each column, from the index of its module."""
        check_is_fitted(self)
        return _names("distance", [len(self.modules_)])

    def _row(self, task: tuple[Module, int]) -> Reals:
        """The distances from a module to the first `count` fitted modules."""
        module, count = task
        found = distances(
            self.modules_[:count], [module], tolerance=self.tolerance, scale=self.scale_
        )
        return np.minimum(found[:, 0], self.max_distance or np.inf)


class HilbertFunction(TransformerMixin, BaseEstimator):  # type: ignore[misc]
    """Transforms point clouds into the Hilbert functions of their Rips homology, on a common grid.

    A sample is an array with a row for each point; their sizes may differ. `fit` chooses a grid
    that covers the Betti degrees of all samples. The features are the grid, flattened in C order.

    Args:
        degree: The degree of the homology.
        function: The name of a built-in function, or a list of names, as for `schreyer.rips`. By
            default the filtration is degree-Rips.
        by_degree: See `schreyer.rips`.
        max_scale: See `schreyer.rips`.
        equal_lengths: See `schreyer.rips`.
        resolution: The number of values on each axis of the grid.
        field: A prime, or 0 for the rationals.

    Attributes:
        axes_: After `fit`, a row with the values on each axis.
    """

    axes_: Reals
    # The default for old pickles, which lack this attribute.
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
        self._span(map(self._module, samples_of(X)))
        return self

    def transform(self, X: Iterable[ArrayLike]) -> Reals:
        """A row for each cloud, with the dimension at each grade of the grid."""
        check_is_fitted(self)
        return self._features(map(self._module, samples_of(X)))

    def fit_transform(self, X: Iterable[ArrayLike], y: object = None) -> Reals:
        """Like `fit` and then `transform`, but computes each homology only once."""
        modules = [self._module(cloud) for cloud in samples_of(X)]
        self._span(modules)
        return self._features(modules)

    def get_feature_names_out(self, input_features: object = None) -> NDArray[Any]:
        """A name for each column, from its position on each axis."""
        check_is_fitted(self)
        return _names("hilbert", map(len, self.axes_))

    def _module(self, cloud: ArrayLike) -> Module:
        if reals(cloud, "a sample").ndim != 2:
            raise InputError(
                "each sample must be a whole cloud: an array with a row for each point"
            )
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
            raise InputError("there are no samples")
        degrees = np.concatenate(each) if any(map(len, each)) else np.zeros((1, each[0].shape[1]))
        self.axes_ = np.linspace(degrees.min(0), degrees.max(0), self.resolution, axis=1)

    def _features(self, modules: Iterable[Module]) -> Reals:
        grades = np.stack(np.meshgrid(*self.axes_, indexing="ij"), -1).reshape(-1, len(self.axes_))
        rows = [module.hilbert(grades).ravel() for module in modules]
        return np.array(rows, np.float64).reshape(-1, len(grades))
