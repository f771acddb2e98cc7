"""Differentiable modules from points, distances and pixels."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any, overload

import numpy as np

from .. import _data
from .._arrays import Integers
from .._errors import InputError
from .._frames import is_frame
from .._keywords import EqualLengths, ImageComplex
from .._module import Module as PlainModule
from .._recipe import Field
from .._sparse import is_sparse
from ._built_in import built_in
from ._framework import Array, Framework, constant, is_framework_array, values_of
from ._module import Formula, Module
from ._spaces import Distances, Points


@overload
def rips(points: Array = None, *, degree: int = 0, **keywords: Any) -> Module: ...
@overload
def rips(points: Array = None, *, degree: Sequence[int], **keywords: Any) -> list[Module]: ...
def rips(  # type: ignore[misc]
    points: Array = None,
    *,
    distances: Array = None,
    degree: int | Sequence[int] = 0,
    function: Array | str | Sequence[Array | str] = None,
    by_degree: bool | None = None,
    neighbours: int | None = None,
    max_scale: float | None = None,
    reverse: Iterable[int] = (),
    equal_lengths: EqualLengths = "auto",
    field: Field = 2,
) -> Module | list[Module]:
    """Like `schreyer.rips`, with gradients for the points or the distances, and the functions.

    The built-in functions "dtm[k]", "knn[k]", "eccentricity[p]" and "gaussian[s]" are
    differentiated through the points or the distances. "balldensity" is refused. The degree of
    degree-Rips is an integer, whose gradient is zero. Points have the Euclidean metric; for
    another, compute the distances in your framework and pass those.
    """
    if (points is None) == (distances is None):
        raise InputError("give either points or distances")
    name, given = ("distances", distances) if points is None else ("points", points)
    framework, array, functions = _arrays(given, name, function)
    values = values_of(array)
    plain = _data.rips(
        None if points is None else values,
        distances=values if points is None else None,
        degree=degree,
        function=_plain(functions),
        by_degree=by_degree,
        neighbours=neighbours,
        max_scale=constant(max_scale, "max_scale"),
        reverse=reverse,
        equal_lengths=_rule(given, equal_lengths),
        field=field,
    )
    space = Distances(framework, array) if points is None else Points(framework, array)

    def length(rows: Integers) -> Array:
        return space.distances(rows[:, 0], rows[:, -1])

    at_points = [_at_vertex(one, space) for one in functions]
    has_degree_axis = not functions if by_degree is None else by_degree
    if not has_degree_axis and not functions:
        # Function-Rips with no function uses balldensity.
        at_points = [_at_vertex("balldensity", space)]
    formulas = [None, length, *at_points] if has_degree_axis else [*at_points, length]
    return _modules(plain, framework, formulas)


@overload
def delaunay(points: Array, *, degree: int = 0, **keywords: Any) -> Module: ...
@overload
def delaunay(points: Array, *, degree: Sequence[int], **keywords: Any) -> list[Module]: ...
def delaunay(  # type: ignore[misc]
    points: Array,
    *,
    degree: int | Sequence[int] = 0,
    function: Array | str | Sequence[Array | str] = None,
    max_scale: float | None = None,
    reverse: Iterable[int] = (),
    equal_lengths: EqualLengths = "auto",
    field: Field = 2,
) -> Module | list[Module]:
    """Like `schreyer.delaunay`, with gradients for the points and the functions.

    See `rips` for the built-in functions.
    """
    framework, array, functions = _arrays(points, "points", function)
    plain = _data.delaunay(
        values_of(array),
        degree=degree,
        function=_plain(functions),
        max_scale=constant(max_scale, "max_scale"),
        reverse=reverse,
        equal_lengths=_rule(points, equal_lengths),
        field=field,
    )
    space = Points(framework, array)
    return _modules(plain, framework, [*(_at_vertex(one, space) for one in functions), space.radii])


@overload
def image(pixels: Array, *, degree: int = 0, **keywords: Any) -> Module: ...
@overload
def image(pixels: Array, *, degree: Sequence[int], **keywords: Any) -> list[Module]: ...
def image(  # type: ignore[misc]
    pixels: Array,
    *,
    complex: ImageComplex = "freudenthal",
    channel_axis: int | None = None,
    degree: int | Sequence[int] = 0,
    reverse: Iterable[int] = (),
    field: Field = 2,
) -> Module | list[Module]:
    """Like `schreyer.image`, with gradients for the pixels."""
    framework, array, _ = _arrays(pixels, "pixels", None)
    plain = _data.image(
        values_of(array),
        complex=complex,
        channel_axis=channel_axis,
        degree=degree,
        reverse=reverse,
        field=field,
    )
    channels = (
        array[None] if channel_axis is None else framework.xp.moveaxis(array, channel_axis, 0)
    )
    return _modules(plain, framework, [_indexing(channel.reshape(-1)) for channel in channels])


def _arrays(data: Array, name: str, function: Any) -> tuple[Framework, Array, list[Array | str]]:
    """The framework, and in it the data and each function that is not built in."""
    if is_frame(data) or is_sparse(data):
        raise InputError(f"{name} must be a dense array of PyTorch, JAX or NumPy")
    given = _flattened(function)
    framework = Framework([data, *given])
    functions = []
    for one in given:
        if isinstance(one, str):
            functions.append(one)
        else:
            values = framework.snapshot(one, "a function")
            functions.extend(values.T if values.ndim == 2 else [values])
    return framework, framework.snapshot(data, name), functions


def _flattened(function: Any) -> list[Any]:
    if isinstance(function, list | tuple) and any(
        isinstance(item, str | list | tuple) or is_framework_array(item) or np.ndim(item)
        for item in function
    ):
        return [one for item in function for one in _flattened(item)]
    return [] if function is None else [function]


def _plain(functions: list[Array | str]) -> list[Any] | None:
    for one in functions:
        if not isinstance(one, str) and one.ndim != 1:
            shape = tuple(one.shape)
            raise InputError(f"a function needs one value for each point, but its shape is {shape}")
    return [one if isinstance(one, str) else values_of(one) for one in functions] or None


def _rule(given: Array, rule: EqualLengths) -> EqualLengths:
    """Detects 16-bit floats, which the framework widens."""
    is_half = str(getattr(given, "dtype", "")).removeprefix("torch.") == "float16"
    return "half" if rule == "auto" and is_half else rule


def _indexing(values: Array) -> Formula:
    return lambda rows: values[rows[:, 0]]


def _at_vertex(function: Array | str, space: Points | Distances) -> Formula:
    if not isinstance(function, str):
        return _indexing(function)
    values = built_in(function, space)
    return lambda rows: values(rows[:, 0])


def _modules(
    plain: PlainModule | list[PlainModule], framework: Framework, formulas: Sequence[Formula | None]
) -> Module | list[Module]:
    if isinstance(plain, list):
        return [Module._of(one, framework, formulas) for one in plain]
    return Module._of(plain, framework, formulas)
