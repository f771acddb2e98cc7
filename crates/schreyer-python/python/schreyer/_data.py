"""Persistence modules from arrays and from simplices."""

from array import array
from collections.abc import Iterable, Sequence
from typing import Literal, Protocol

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Reals, is_masked, natural, reals
from ._errors import InputError
from ._module import Module
from ._recipe import Field, data_options, recipe

Functions = str | ArrayLike | Sequence[str | ArrayLike]
EqualLengths = Literal["auto", "double", "single", "half", "off"]
ImageComplex = Literal["freudenthal", "cubical", "cubical-top"]
_BUILT_IN = ("balldensity", "gaussian", "eccentricity", "knn", "dtm")


class SimplexTree(Protocol):
    def get_skeleton(self, dimension: int, /) -> Iterable[tuple[Sequence[int], float]]: ...


def _each_function(functions: Functions | None) -> list[str | Reals]:
    if functions is None or isinstance(functions, str):
        return [] if functions is None else [functions]
    if isinstance(functions, list | tuple) and any(
        isinstance(item, str) or np.ndim(item) for item in functions
    ):
        return [function for item in functions for function in _each_function(item)]
    values = reals(functions, "a function")  # type: ignore[arg-type]
    if values.ndim not in (1, 2):
        raise InputError(
            f"a function needs one value for each point, but its shape is {values.shape}"
        )
    return [values] if values.ndim == 1 else list(values.T)


def _named_functions(functions: Functions | None) -> tuple[list[str], list[tuple[str, Reals]]]:
    """The name of each function, and the values of those that are arrays."""
    names = []
    arrays = []
    for number, one in enumerate(_each_function(functions), 1):
        names.append(one if isinstance(one, str) else f"function {number}")
        if not isinstance(one, str):
            arrays.append((names[-1], one.flatten()))
        elif not one.startswith(_BUILT_IN):
            raise InputError(
                f"a function is an array or one of {', '.join(_BUILT_IN)}, not {one!r}"
            )
    return names, arrays


def _copy_points(points: ArrayLike) -> tuple[tuple[int, ...], Reals]:
    values = reals(points, "points")
    if values.ndim not in (1, 2):
        raise InputError(f"points must have one or two axes, but the shape is {values.shape}")
    return values.shape, values.flatten()


def _rule_for(given: ArrayLike, rule: EqualLengths) -> EqualLengths:
    """Detects 16-bit floats, which cannot be recognised once they are converted to doubles."""
    return "half" if rule == "auto" and np.asarray(given).dtype.str.endswith("f2") else rule


def _copy_distances(values: Reals) -> tuple[tuple[int, ...], Reals]:
    """Copies only the upper half of a symmetric matrix. The native reader checks other input."""
    if (
        values.ndim == 1
        or len(values) < 3
        or values.diagonal().any()
        or not all((row[i:] == values[i:, i]).all() for i, row in enumerate(values))
    ):
        return values.shape, values.flatten()
    above = np.concatenate([row[i:] for i, row in enumerate(values, 1)])
    return above.shape, above


def rips(
    points: ArrayLike | None = None,
    *,
    distances: ArrayLike | None = None,
    degree: int = 0,
    function: Functions | None = None,
    by_degree: bool | None = None,
    max_scale: float | None = None,
    reverse: Iterable[int] = (),
    bins: Sequence[int] | None = None,
    equal_lengths: EqualLengths = "auto",
    field: Field = 2,
) -> Module:
    """The homology of a degree-Rips or function-Rips filtration.

    A grade is (-degree, distance, f1, ...) for degree-Rips, and (f1, ..., distance) otherwise.

    Args:
        points: A row for each point of Euclidean space.
        distances: Instead of points, a square distance matrix, or the result of SciPy's `pdist`.
        degree: The degree of the homology.
        function: An array with a value for each point, where low values enter first. Or a built-in
            function: "balldensity[r]", "gaussian[s]", "eccentricity[p]", "knn[k]" or "dtm[k]",
            where the part in brackets is optional. Or several functions, as a list or as the
            columns of an array.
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
    given = distances if points is None else points
    if given is None or (points is not None and distances is not None):
        raise InputError("give either points or distances")
    name = "distances" if points is None else "points"
    values = reals(given, name)
    if values.ndim not in (1, 2):
        raise InputError(f"{name} must have one or two axes, but the shape is {values.shape}")
    if points is None and values.ndim == 2 and values.shape[0] != values.shape[1]:
        raise InputError(f"a matrix of distances must be square, but the shape is {values.shape}")
    if points is None and values.shape == (1,) and values[0] == 0:
        # A lone zero would be read as the square matrix of one point.
        values = np.zeros((2, 2))

    names, arrays = _named_functions(function)
    options = data_options(
        datatype="metric" if points is None else "points",
        functions=names,
        by_degree=by_degree,
        max_scale=max_scale,
        reverse=reverse,
        bins=bins,
        equal_lengths=_rule_for(given, equal_lengths),
    )
    copied = _copy_distances(values) if points is None else (values.shape, values.flatten())
    return Module._of(recipe("array", name, [*copied, arrays], field, options), degree)


def delaunay(
    points: ArrayLike,
    *,
    degree: int = 0,
    function: Functions | None = None,
    max_scale: float | None = None,
    reverse: Iterable[int] = (),
    bins: Sequence[int] | None = None,
    equal_lengths: EqualLengths = "auto",
    field: Field = 2,
) -> Module:
    """The homology of the union of balls around the points, filtered by up to two functions.

    A grade is (f1, ..., radius). With no function this is the alpha filtration. The size of the
    complex grows about linearly, so in the plane it handles millions of points.

    Args:
        points: A row for each point, in at most 6 dimensions.
        degree: The degree of the homology.
        function: Up to two functions, in the forms that `rips` accepts.
        max_scale: The largest radius.
        reverse: See `rips`.
        bins: See `rips`.
        equal_lengths: See `rips`.
        field: See `rips`.
    """
    names, arrays = _named_functions(function)
    options = data_options(
        datatype="points",
        complex="delaunay",
        functions=names,
        max_scale=max_scale,
        reverse=reverse,
        bins=bins,
        equal_lengths=_rule_for(points, equal_lengths),
    )
    parts = [*_copy_points(points), arrays]
    return Module._of(recipe("array", "points", parts, field, options), degree)


def core(
    points: ArrayLike,
    *,
    ks: Iterable[int] | None = None,
    beta: float = 1.0,
    degree: int = 0,
    max_scale: float | None = None,
    bins: Sequence[int] | None = None,
    equal_lengths: EqualLengths = "auto",
    field: Field = 2,
) -> Module:
    """The homology of the Delaunay core bifiltration, which needs no estimate of the density.

    A grade is (-k, radius). A Delaunay simplex enters at the greater of its alpha radius and beta
    times the distance from any of its vertices to its k-th nearest point, counting itself.

    Args:
        points: A row for each point, in at most 6 dimensions.
        ks: The values of k, such as `range(1, 200, 10)`. The default is 1 to 10.
        beta: The factor by which the distance to the k-th nearest point is multiplied.
        degree: The degree of the homology.
        max_scale: The largest radius.
        bins: See `rips`.
        equal_lengths: See `rips`.
        field: See `rips`.
    """
    options = data_options(
        datatype="points",
        complex="core",
        ks=ks,
        beta=beta,
        max_scale=max_scale,
        bins=bins,
        equal_lengths=_rule_for(points, equal_lengths),
    )
    return Module._of(
        recipe("array", "points", [*_copy_points(points), []], field, options), degree
    )


def image(
    pixels: ArrayLike,
    *,
    complex: ImageComplex = "freudenthal",
    channel_axis: int | None = None,
    degree: int = 0,
    reverse: Iterable[int] = (),
    bins: Sequence[int] | None = None,
    equal_lengths: EqualLengths = "auto",
    field: Field = 2,
) -> Module:
    """The homology of the sublevel sets of an image or a volume, with a parameter for each channel.

    Args:
        pixels: An array with one to four axes, apart from that of the channels. A pixel that is
            masked or `inf` in any channel never enters.
        complex: With "freudenthal" the pixels are the vertices of a triangulation. With "cubical"
            they are the vertices of cubes, as in multipers. With "cubical-top" they are the cubes
            themselves, as in GUDHI.
        channel_axis: The axis of the channels, such as -1. By default there is one channel.
        degree: The degree of the homology.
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
    return Module._of(
        recipe("array", "pixels", [shape, values.flatten(), []], field, options), degree
    )


def simplices(
    cells: Iterable[tuple[Iterable[int], ArrayLike]], *, degree: int = 0, field: Field = 2
) -> Module:
    """The homology of a filtered simplicial complex.

    Args:
        cells: A pair of vertices and a grade for each simplex, in any order. A multi-critical
            simplex has a list of grades. A grade with an infinite coordinate is never reached.
        degree: The degree of the homology.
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
    return Module._of(recipe("simplices", "simplices", parts, field), degree)


def from_gudhi(
    tree: SimplexTree,
    function: ArrayLike | Sequence[ArrayLike] | None = None,
    *,
    use_filtration: bool = True,
    degree: int = 0,
    field: Field = 2,
) -> Module:
    """The homology of a GUDHI simplex tree, with a further parameter for each vertex function.

    A grade is (f1, ..., filtration value), where a simplex has the highest value of its vertices.

    Args:
        tree: The simplex tree.
        function: An array with the value of vertex i at index i, or a list of such arrays. An
            array with two axes has a function in each column.
        use_filtration: Whether the tree's own filtration values are the last parameter.
        degree: The degree of the homology.
        field: See `rips`.
    """
    functions = [reals(one, "a function") for one in _each_function(function)]
    by_size: dict[int, tuple[array[int], array[float]]] = {}
    for simplex, value in tree.get_skeleton(natural(degree, "degree") + 1):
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
    return Module._of(recipe("simplices", "the simplex tree", parts, field), degree)
