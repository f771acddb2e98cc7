"""Recipes for points, distances and images. `_data` describes the arguments."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _frames
from ._arrays import Reals, is_masked, reals
from ._errors import InputError
from ._functions import Functions, column_names, named_functions
from ._keywords import Columns, EqualLengths, ImageComplex, Metric
from ._recipe import Field, Kind, Recipe, data_options, recipe
from ._sparse import SparseMatrix, check_neighbours, is_sparse, stored_pairs


def rips_recipe(
    points: ArrayLike | None = None,
    *,
    distances: ArrayLike | SparseMatrix | None = None,
    columns: Columns | None = None,
    function: Functions | None = None,
    by_degree: bool | None = None,
    neighbours: int | None = None,
    metric: Metric | None = None,
    max_scale: float | None = None,
    reverse: Iterable[int] = (),
    bins: Sequence[int] | None = None,
    equal_lengths: EqualLengths = "auto",
    field: Field = 2,
) -> Recipe:
    kind: Kind = "array"
    names, arrays = named_functions(function, points)
    given: Any
    parts: list[object]
    if points is not None and distances is None:
        given, headings = _points(points, columns, function)
        parts = [*_copy_points(given), arrays, headings]
    elif points is not None or distances is None:
        raise InputError("give either points or distances")
    elif columns is not None:
        raise InputError("`columns` applies only to points in a pandas DataFrame")
    elif is_sparse(distances):
        count, pairs, given = stored_pairs(distances)
        check_neighbours(count, pairs, [name for name in names if name not in dict(arrays)])
        kind, parts = "pairs", [count, pairs, given, arrays]
    else:
        given = distances
        parts = [*_copy_distances(given), arrays]
    options = data_options(
        datatype="metric" if points is None else "points",
        functions=names,
        by_degree=by_degree,
        neighbours=neighbours,
        metric=metric,
        max_scale=max_scale,
        reverse=reverse,
        bins=bins,
        equal_lengths=_rule_for(given, equal_lengths),
    )
    name = "distances" if points is None else "points"
    return recipe(kind, name, parts, field, options)


def delaunay_recipe(
    points: ArrayLike,
    *,
    columns: Columns | None = None,
    function: Functions | None = None,
    max_scale: float | None = None,
    reverse: Iterable[int] = (),
    bins: Sequence[int] | None = None,
    equal_lengths: EqualLengths = "auto",
    field: Field = 2,
) -> Recipe:
    names, arrays = named_functions(function, points)
    points, headings = _points(points, columns, function)
    options = data_options(
        datatype="points",
        complex="delaunay",
        functions=names,
        max_scale=max_scale,
        reverse=reverse,
        bins=bins,
        equal_lengths=_rule_for(points, equal_lengths),
    )
    parts = [*_copy_points(points), arrays, headings]
    return recipe("array", "points", parts, field, options)


def core_recipe(
    points: ArrayLike,
    *,
    columns: Columns | None = None,
    ks: Iterable[int] | None = None,
    beta: float = 1.0,
    max_scale: float | None = None,
    bins: Sequence[int] | None = None,
    equal_lengths: EqualLengths = "auto",
    field: Field = 2,
) -> Recipe:
    points, headings = _points(points, columns)
    options = data_options(
        datatype="points",
        complex="core",
        ks=ks,
        beta=beta,
        max_scale=max_scale,
        bins=bins,
        equal_lengths=_rule_for(points, equal_lengths),
    )
    return recipe("array", "points", [*_copy_points(points), [], headings], field, options)


def image_recipe(
    pixels: ArrayLike,
    *,
    complex: ImageComplex = "freudenthal",
    channel_axis: int | None = None,
    reverse: Iterable[int] = (),
    bins: Sequence[int] | None = None,
    equal_lengths: EqualLengths = "auto",
    field: Field = 2,
) -> Recipe:
    if is_masked(pixels):
        values = reals(np.ma.filled(pixels, 0), "pixels")
        values = np.where(np.ma.getmaskarray(np.asanyarray(pixels)), np.inf, values)
    else:
        values = reals(pixels, "pixels")
    if channel_axis is not None and not -values.ndim <= channel_axis < values.ndim:
        raise InputError(f"an array of shape {values.shape} has no axis {channel_axis}")
    values = values[..., None] if channel_axis is None else np.moveaxis(values, channel_axis, -1)
    shape = (1,) * (3 - values.ndim) + values.shape
    rule = _rule_for(pixels, equal_lengths)
    options = data_options(
        datatype="image", complex=complex, reverse=reverse, bins=bins, equal_lengths=rule
    )
    return recipe("array", "pixels", [shape, values.flatten(), []], field, options)


def _points(
    points: ArrayLike, columns: Columns | None, functions: Functions | None = None
) -> tuple[ArrayLike, list[str]]:
    """The coordinates, and their names if they come from a `DataFrame`."""
    if _frames.is_frame(points):
        return _frames.coordinates(points, columns, column_names(functions))
    if columns is not None:
        raise InputError("`columns` applies only to points in a pandas DataFrame")
    if is_sparse(points):
        raise InputError("points must not be sparse. For distances, use rips(distances=matrix)")
    return points, []


def _copy_points(points: ArrayLike) -> tuple[tuple[int, ...], Reals]:
    values = reals(points, "points")
    if values.ndim not in (1, 2):
        raise InputError(f"points must have one or two axes, but the shape is {values.shape}")
    return values.shape, values.flatten()


def _rule_for(given: ArrayLike, rule: EqualLengths) -> EqualLengths:
    """Detects 16-bit floats, which cannot be recognised once they are converted to doubles."""
    return "half" if rule == "auto" and np.asarray(given).dtype.str.endswith("f2") else rule


def _copy_distances(distances: ArrayLike) -> tuple[tuple[int, ...], Reals]:
    """Copies only the upper half of a symmetric matrix. The native reader checks other input."""
    values = reals(distances, "distances")
    if values.ndim not in (1, 2):
        raise InputError(f"distances must have one or two axes, but the shape is {values.shape}")
    if values.ndim == 2 and values.shape[0] != values.shape[1]:
        raise InputError(f"a matrix of distances must be square, but the shape is {values.shape}")
    if values.shape == (1,) and values[0] == 0:
        # A lone zero would be read as the square matrix of one point.
        values = np.zeros((2, 2))
    if (
        values.ndim == 1
        or len(values) < 3
        or values.diagonal().any()
        or not all((row[i:] == values[i:, i]).all() for i, row in enumerate(values))
    ):
        return values.shape, values.flatten()
    above = np.concatenate([row[i:] for i, row in enumerate(values, 1)])
    return above.shape, above
