"""From samples to modules whose homology is not computed yet."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Any

import numpy as np

from .. import _frames, _native
from .._array_recipes import core_recipe, delaunay_recipe, image_recipe, rips_recipe
from .._arrays import listed_degrees, reals
from .._batch import Batch
from .._errors import InputError
from .._graphs import graph_recipe
from .._module import Module, checked
from .._recipe import Recipe
from ._samples import for_each, samples_of, workers_for

Filtration = str | Callable[..., Any]
Degree = int | Sequence[int]


def _distances_recipe(sample: Any, **options: Any) -> Recipe:
    return rips_recipe(distances=sample, **options)


# Each name, with what makes its recipe, and the function whose arguments that takes.
_RECIPES: dict[str, tuple[Callable[..., Recipe], Callable[..., Recipe]]] = {
    "rips": (rips_recipe, rips_recipe),
    "distances": (_distances_recipe, rips_recipe),
    "delaunay": (delaunay_recipe, delaunay_recipe),
    "core": (core_recipe, core_recipe),
    "freudenthal": (image_recipe, image_recipe),
    "cubical": (partial(image_recipe, complex="cubical"), image_recipe),
    "cubical-top": (partial(image_recipe, complex="cubical-top"), image_recipe),
    "graph": (graph_recipe, graph_recipe),
}


class Builder:
    """A filtration with its arguments. Those that are None take the filtration's default."""

    def __init__(self, filtration: Filtration, degree: Degree, **options: Any) -> None:
        self._filtration = filtration
        self._degree = listed_degrees(degree) or degree
        self._options = {name: value for name, value in options.items() if value is not None}
        if callable(filtration):
            return
        if filtration not in _RECIPES:
            raise InputError(f"filtration must be one of {', '.join(_RECIPES)}, not {filtration!r}")
        accepted = inspect.signature(_RECIPES[filtration][1]).parameters.keys()
        if foreign := sorted(self._options.keys() - accepted):
            raise InputError(f"the filtration {filtration} takes no {foreign[0]}")

    def rows(self, samples: Iterable[Any], n_jobs: int | None) -> list[list[Module]]:
        """For each sample, its module in each degree."""
        described = for_each(
            self._describe, enumerate(samples_of(samples)), n_jobs if self._calls_user() else 1
        )
        if not callable(self._filtration):
            batch = Batch(workers_for(n_jobs), list(range(len(described))))
            sources = zip(described, _native.read(batch, described), strict=True)
            described = [Module._in_degrees(own, self._degree, source) for own, source in sources]
        if not isinstance(self._degree, list):
            return [[checked(module)] for module in described]
        if any(not isinstance(row, Sequence) or len(row) != len(self._degree) for row in described):
            raise InputError("for a list of degrees, the filtration must return a module for each")
        return [list(map(checked, row)) for row in described]

    def _calls_user(self) -> bool:
        return callable(self._filtration) or callable(self._options.get("function"))

    def _describe(self, numbered: tuple[int, Any]) -> Any:
        """The recipe of a sample, or what the user's filtration returns for it."""
        index, sample = numbered
        options = self._options
        try:
            if callable(options.get("function")):
                options = {**options, "function": options["function"](sample)}
            if callable(self._filtration):
                return self._filtration(sample, degree=self._degree, **options)
            if self._filtration in ("rips", "delaunay", "core"):
                sample, options = _split_columns(sample, options)
            return _RECIPES[self._filtration][0](sample, **options)
        except InputError as error:
            error.args = (f"sample {index}: {error}",)
            raise


def _split_columns(sample: Any, options: dict[str, Any]) -> tuple[Any, dict[str, Any]]:
    """Takes the functions that are numbers of columns out of a cloud, and applies `columns`."""
    is_frame = _frames.is_frame(sample)
    if not is_frame and reals(sample, "a sample").ndim != 2:
        raise InputError("each sample must be a whole cloud: an array with a row for each point")
    function = options.get("function")
    functions = list(function) if isinstance(function, list | tuple) else [function]
    numbers = [one for one in functions if isinstance(one, int | np.integer)]
    if _lists_values(function, len(sample)):
        numbers = []
    if not numbers and (is_frame or "columns" not in options):
        return sample, options

    table: Any = sample if is_frame else np.asarray(sample)
    width: int = table.shape[1]

    def position(column: Any) -> int:
        if not isinstance(column, int | np.integer) or not -width <= column < width:
            raise InputError(
                f"there is no column {column!r}: they are numbered from 0 to {width - 1}"
            )
        return int(column) % width

    def resolved(one: Any) -> Any:
        if not isinstance(one, int | np.integer):
            return one
        return table.iloc[:, position(one)] if is_frame else table[:, position(one)]

    others = sorted(set(range(width)) - set(map(position, numbers)))
    options = {**options, "function": list(map(resolved, functions))} if numbers else dict(options)
    if is_frame:
        return table if "columns" in options else table.iloc[:, others], options
    return table[:, list(map(position, options.pop("columns", others)))], options


def _lists_values(function: Any, points: int) -> bool:
    """A list with a number for each point is the values of one function, and names no columns."""
    is_list = isinstance(function, list | tuple) and len(function) == points
    return is_list and all(isinstance(one, int | float | np.number) for one in function)
