"""Persistence modules from arrays and from simplices."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, Protocol, cast, overload

import numpy as np
from numpy.typing import ArrayLike

from . import _frames
from ._arrays import Reals, is_masked, listed_degrees, natural, reals
from ._errors import InputError
from ._functions import Functions, column_names, each_function, named_functions
from ._keywords import (
    Columns,
    CoreKeywords,
    DelaunayKeywords,
    EqualLengths,
    GudhiKeywords,
    ImageComplex,
    ImageKeywords,
    RipsKeywords,
)
from ._module import Module
from ._recipe import Field, Kind, data_options, recipe
from ._sparse import SparseMatrix, check_neighbours, is_sparse, stored_pairs

if TYPE_CHECKING:
    from typing_extensions import Unpack

Cells = Iterable[tuple[Iterable[int], ArrayLike]]


class SimplexTree(Protocol):
    def get_skeleton(self, dimension: int, /) -> Iterable[tuple[Sequence[int], float]]: ...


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


@overload
def rips(
    points: ArrayLike | None = None, *, degree: int = 0, **keywords: Unpack[RipsKeywords]
) -> Module: ...
@overload
def rips(
    points: ArrayLike | None = None, *, degree: Sequence[int], **keywords: Unpack[RipsKeywords]
) -> list[Module]: ...
def rips(
    points: ArrayLike | None = None,
    *,
    distances: ArrayLike | SparseMatrix | None = None,
    columns: Columns | None = None,
    degree: int | Sequence[int] = 0,
    function: Functions | None = None,
    by_degree: bool | None = None,
    max_scale: float | None = None,
    reverse: Iterable[int] = (),
    bins: Sequence[int] | None = None,
    equal_lengths: EqualLengths = "auto",
    field: Field = 2,
) -> Module | list[Module]:
    """The homology of a degree-Rips or function-Rips filtration.

    A grade is (-degree, distance, f1, ...) for degree-Rips, and (f1, ..., distance) otherwise.

    Args:
        points: A row for each point of Euclidean space, as an array or a pandas `DataFrame`.
        distances: Instead of points, a square distance matrix, or the result of SciPy's `pdist`.
            Or a SciPy sparse matrix with either triangle or both: a pair with no entry is never
            joined, and a stored zero is a distance.
        columns: The names of the columns of a `DataFrame` that are coordinates. The default is
            every column that is neither text nor named in `function`.
        degree: The degree of the homology. For a list of degrees the result is a list of modules,
            which share one complex.
        function: An array with a value for each point, where low values enter first. Or a built-in
            function: "balldensity[r]", "gaussian[s]", "eccentricity[p]", "knn[k]" or "dtm[k]",
            where the part in brackets is optional. Or the name of a column of `points`. Or several
            functions, as a list or as the columns of an array. The name of a column or a `Series`
            becomes the label of its axis.
        by_degree: Whether to build degree-Rips. The default is True if there is no function.
        max_scale: The largest distance at which an edge enters.
        reverse: The axes on which high values enter first, counted from 0. Results have these
            coordinates negated. Built-in functions other than "knn" and "dtm" are always reversed.
        bins: For each axis, the number of equal bins to round values up to, or 0 for no rounding.
        equal_lengths: Distances are treated as equal if they differ only by floating-point
            rounding. Give the precision of the data, "auto" to detect it, or "off" to compare
            distances exactly.
        field: A prime below 2^63, 0 for the rationals, or "ZZ" for the integers.
    """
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
        max_scale=max_scale,
        reverse=reverse,
        bins=bins,
        equal_lengths=_rule_for(given, equal_lengths),
    )
    name = "distances" if points is None else "points"
    return Module._in_degrees(recipe(kind, name, parts, field, options), degree)


@overload
def delaunay(
    points: ArrayLike, *, degree: int = 0, **keywords: Unpack[DelaunayKeywords]
) -> Module: ...
@overload
def delaunay(
    points: ArrayLike, *, degree: Sequence[int], **keywords: Unpack[DelaunayKeywords]
) -> list[Module]: ...
def delaunay(
    points: ArrayLike,
    *,
    columns: Columns | None = None,
    degree: int | Sequence[int] = 0,
    function: Functions | None = None,
    max_scale: float | None = None,
    reverse: Iterable[int] = (),
    bins: Sequence[int] | None = None,
    equal_lengths: EqualLengths = "auto",
    field: Field = 2,
) -> Module | list[Module]:
    """The homology of the union of balls around the points, filtered by up to two functions.

    A grade is (f1, ..., radius). With no function this is the alpha filtration. The size of the
    complex grows about linearly, so in the plane it handles millions of points.

    Args:
        points: A row for each point, in at most 6 dimensions.
        columns: See `rips`.
        degree: The degree of the homology, or a list of degrees as in `rips`.
        function: Up to two functions, in the forms that `rips` accepts.
        max_scale: The largest radius.
        reverse: See `rips`.
        bins: See `rips`.
        equal_lengths: See `rips`.
        field: See `rips`.
    """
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
    return Module._in_degrees(recipe("array", "points", parts, field, options), degree)


@overload
def core(points: ArrayLike, *, degree: int = 0, **keywords: Unpack[CoreKeywords]) -> Module: ...
@overload
def core(
    points: ArrayLike, *, degree: Sequence[int], **keywords: Unpack[CoreKeywords]
) -> list[Module]: ...
def core(
    points: ArrayLike,
    *,
    columns: Columns | None = None,
    ks: Iterable[int] | None = None,
    beta: float = 1.0,
    degree: int | Sequence[int] = 0,
    max_scale: float | None = None,
    bins: Sequence[int] | None = None,
    equal_lengths: EqualLengths = "auto",
    field: Field = 2,
) -> Module | list[Module]:
    """The homology of the Delaunay core bifiltration, which needs no estimate of the density.

    A grade is (-k, radius). A Delaunay simplex enters at the greater of its alpha radius and beta
    times the distance from any of its vertices to its k-th nearest point, counting itself.

    Args:
        points: A row for each point, in at most 6 dimensions.
        columns: See `rips`.
        ks: The values of k, such as `range(1, 200, 10)`. The default is 1 to 10.
        beta: The factor by which the distance to the k-th nearest point is multiplied.
        degree: The degree of the homology, or a list of degrees as in `rips`.
        max_scale: The largest radius.
        bins: See `rips`.
        equal_lengths: See `rips`.
        field: See `rips`.
    """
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
    return Module._in_degrees(
        recipe("array", "points", [*_copy_points(points), [], headings], field, options), degree
    )


@overload
def image(pixels: ArrayLike, *, degree: int = 0, **keywords: Unpack[ImageKeywords]) -> Module: ...
@overload
def image(
    pixels: ArrayLike, *, degree: Sequence[int], **keywords: Unpack[ImageKeywords]
) -> list[Module]: ...
def image(
    pixels: ArrayLike,
    *,
    complex: ImageComplex = "freudenthal",
    channel_axis: int | None = None,
    degree: int | Sequence[int] = 0,
    reverse: Iterable[int] = (),
    bins: Sequence[int] | None = None,
    equal_lengths: EqualLengths = "auto",
    field: Field = 2,
) -> Module | list[Module]:
    """The homology of the sublevel sets of an image or a volume, with a parameter for each channel.

    Args:
        pixels: An array with one to four axes, apart from that of the channels. A pixel that is
            masked or `inf` in any channel never enters.
        complex: With "freudenthal" the pixels are the vertices of a triangulation. With "cubical"
            they are the vertices of cubes, as in multipers. With "cubical-top" they are the cubes
            themselves, as in GUDHI.
        channel_axis: The axis of the channels, such as -1. By default there is one channel.
        degree: The degree of the homology, or a list of degrees as in `rips`.
        reverse: The channels in which high values enter first, counted from 0.
        bins: For each channel, the number of equal bins to round up to, or 0 for no rounding.
        equal_lengths: See `rips`. Here it affects only pixels on the edge of a bin.
        field: See `rips`.
    """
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
    return Module._in_degrees(
        recipe("array", "pixels", [shape, values.flatten(), []], field, options), degree
    )


@overload
def simplices(cells: Cells, *, degree: int = 0, field: Field = 2) -> Module: ...
@overload
def simplices(cells: Cells, *, degree: Sequence[int], field: Field = 2) -> list[Module]: ...
def simplices(
    cells: Cells, *, degree: int | Sequence[int] = 0, field: Field = 2
) -> Module | list[Module]:
    """The homology of a filtered simplicial complex.

    Args:
        cells: A pair of vertices and a grade for each simplex, in any order. A multi-critical
            simplex has a list of grades. A grade with an infinite coordinate is never reached.
        degree: The degree of the homology, or a list of degrees as in `rips`.
        field: See `rips`.
    """
    parameters = None
    sizes = array("I")
    vertices = array("I")
    numbers = array("d")
    for simplex, given in cells:
        own = list(simplex)
        grades = np.atleast_2d(reals(given, f"the grade of {own}"))
        parameters = grades.shape[1] if parameters is None else parameters
        if grades.shape[1:] != (parameters,):
            raise InputError(f"each grade of {own} needs {parameters} numbers")
        if grades.max(initial=0) == np.inf:
            grades = grades[(grades < np.inf).all(1)]
            if not grades.size:
                continue
        try:
            vertices.extend(own)
        except (OverflowError, TypeError):
            raise InputError(f"the vertices {own} must be integers from 0 to 2^32 - 1") from None
        sizes.extend([len(own), grades.size])
        numbers.extend(grades.flat)
    if parameters is None:
        raise InputError("there are no simplices")
    parts = [
        parameters,
        np.array(sizes, np.uint32),
        np.array(vertices, np.uint32),
        np.array(numbers),
    ]
    return Module._in_degrees(recipe("simplices", "simplices", parts, field), degree)


@overload
def from_gudhi(
    tree: SimplexTree,
    function: ArrayLike | Sequence[ArrayLike] | None = None,
    *,
    degree: int = 0,
    **keywords: Unpack[GudhiKeywords],
) -> Module: ...
@overload
def from_gudhi(
    tree: SimplexTree,
    function: ArrayLike | Sequence[ArrayLike] | None = None,
    *,
    degree: Sequence[int],
    **keywords: Unpack[GudhiKeywords],
) -> list[Module]: ...
def from_gudhi(
    tree: SimplexTree,
    function: ArrayLike | Sequence[ArrayLike] | None = None,
    *,
    use_filtration: bool = True,
    degree: int | Sequence[int] = 0,
    field: Field = 2,
) -> Module | list[Module]:
    """The homology of a GUDHI simplex tree, with a further parameter for each vertex function.

    A grade is (f1, ..., filtration value), where a simplex has the highest value of its vertices.

    Args:
        tree: The simplex tree.
        function: An array with the value of vertex i at index i, or a list of such arrays. An
            array with two axes has a function in each column.
        use_filtration: Whether the tree's own filtration values are the last parameter.
        degree: The degree of the homology, or a list of degrees as in `rips`.
        field: See `rips`.
    """
    functions = []
    for name, given in each_function(function):
        if given is None:
            raise InputError(f"a function on a simplex tree must be an array, not {name!r}")
        functions.append(given)
    highest = max(listed_degrees(degree) or [natural(cast(int, degree), "degree")])
    by_size: dict[int, tuple[array[int], array[float]]] = {}
    for simplex, value in tree.get_skeleton(highest + 1):
        if len(simplex) not in by_size:
            by_size[len(simplex)] = array("q"), array("d")
        if value != np.inf or not use_filtration:
            by_size[len(simplex)][0].extend(simplex)
            by_size[len(simplex)][1].append(value)

    parameters = len(functions) + bool(use_filtration)
    if not parameters:
        raise InputError("give a function, or set use_filtration=True")
    sizes = [np.zeros(0, np.uint32)]
    vertices = [np.zeros(0, np.uint32)]
    numbers = [np.zeros(0)]
    for size, (listed, values) in by_size.items():
        rows = np.array(listed, np.int64).reshape(-1, size)
        if rows.min(initial=0) < 0:
            raise InputError(f"a vertex must not be negative, as {rows.min()} is")
        if any(rows.max(initial=-1) >= len(one) for one in functions):
            raise InputError(f"each function needs a value at index {rows.max()}, for that vertex")
        columns = [one[rows].max(1) for one in functions]
        if use_filtration:
            columns.append(np.array(values))
        sizes.append(np.tile(np.array([size, parameters], np.uint32), len(rows)))
        vertices.append(rows.astype(np.uint32).ravel())
        numbers.append(reals(np.column_stack(columns), "the filtration").ravel())
    parts = [parameters, np.concatenate(sizes), np.concatenate(vertices), np.concatenate(numbers)]
    return Module._in_degrees(recipe("simplices", "the simplex tree", parts, field), degree)
