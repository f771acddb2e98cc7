"""Persistence modules from arrays, graphs and simplices."""

from __future__ import annotations

from array import array
from collections.abc import Hashable, Iterable, Sequence
from typing import TYPE_CHECKING, Any, Protocol, cast, overload

import numpy as np
from numpy.typing import ArrayLike

from ._array_recipes import core_recipe, delaunay_recipe, image_recipe, rips_recipe
from ._arrays import listed_degrees, natural, reals
from ._errors import InputError
from ._functions import Functions, GraphFunctions, each_function
from ._graphs import graph_recipe
from ._keywords import (
    Columns,
    CoreKeywords,
    DelaunayKeywords,
    EqualLengths,
    GraphKeywords,
    GudhiKeywords,
    ImageComplex,
    ImageKeywords,
    Metric,
    RipsKeywords,
)
from ._module import Module
from ._recipe import Field, data_options, recipe
from ._sparse import SparseMatrix

if TYPE_CHECKING:
    from typing_extensions import Unpack

Cells = Iterable[tuple[Iterable[int], ArrayLike]]


class SimplexTree(Protocol):
    def get_skeleton(self, dimension: int, /) -> Iterable[tuple[Sequence[int], float]]: ...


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
    neighbours: int | None = None,
    metric: Metric | None = None,
    max_scale: float | None = None,
    reverse: Iterable[int] = (),
    bins: Sequence[int] | None = None,
    equal_lengths: EqualLengths = "auto",
    field: Field = 2,
) -> Module | list[Module]:
    """The homology of a degree-Rips or function-Rips filtration.

    A grade is (-degree, distance, f1, ...) for degree-Rips, and (f1, ..., distance) otherwise.

    Args:
        points: A row for each point, as an array or a pandas `DataFrame`.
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
        neighbours: For degree-Rips, the greatest degree. The module is the same from
            `-neighbours` to 0, and zero below. H0 then takes millions of points.
        metric: The distance between points: "euclidean" (the default), "manhattan", "chebyshev"
            or "cosine". The built-in functions use it too.
        max_scale: The largest distance at which an edge enters.
        reverse: The axes on which high values enter first, counted from 0. Results have these
            coordinates negated. Built-in functions other than "knn" and "dtm" are always reversed.
        bins: For each axis, the number of equal bins to round values up to, or 0 for no rounding.
        equal_lengths: Distances are treated as equal if they differ only by floating-point
            rounding. Give the precision of the data, "auto" to detect it, or "off" to compare
            distances exactly.
        field: A prime below 2^63, 0 for the rationals, or "ZZ" for the integers.
    """
    given = rips_recipe(
        points,
        distances=distances,
        columns=columns,
        function=function,
        by_degree=by_degree,
        neighbours=neighbours,
        metric=metric,
        max_scale=max_scale,
        reverse=reverse,
        bins=bins,
        equal_lengths=equal_lengths,
        field=field,
    )
    return Module._in_degrees(given, degree)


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
    given = delaunay_recipe(
        points,
        columns=columns,
        function=function,
        max_scale=max_scale,
        reverse=reverse,
        bins=bins,
        equal_lengths=equal_lengths,
        field=field,
    )
    return Module._in_degrees(given, degree)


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
    given = core_recipe(
        points,
        columns=columns,
        ks=ks,
        beta=beta,
        max_scale=max_scale,
        bins=bins,
        equal_lengths=equal_lengths,
        field=field,
    )
    return Module._in_degrees(given, degree)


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
    given = image_recipe(
        pixels,
        complex=complex,
        channel_axis=channel_axis,
        reverse=reverse,
        bins=bins,
        equal_lengths=equal_lengths,
        field=field,
    )
    return Module._in_degrees(given, degree)


@overload
def graph(graph: Any, *, degree: int = 0, **keywords: Unpack[GraphKeywords]) -> Module: ...
@overload
def graph(
    graph: Any, *, degree: Sequence[int], **keywords: Unpack[GraphKeywords]
) -> list[Module]: ...
def graph(
    graph: Any,
    *,
    function: GraphFunctions | None = None,
    degree: int | Sequence[int] = 0,
    vertices: Iterable[Hashable] | None = None,
    cliques: bool = False,
    reverse: Iterable[int] = (),
    bins: Sequence[int] | None = None,
    field: Field = 2,
) -> Module | list[Module]:
    """The homology of the sublevel sets of functions on a graph, with a parameter for each.

    Under a function on the vertices, an edge enters with the later of its ends. Under a function
    on the edges, a vertex enters with its first edge. Directions are ignored, loops are left out,
    and an edge that is listed several times counts once.

    Args:
        graph: A networkx graph, a SciPy sparse adjacency matrix, or a list of edges. An edge is a
            pair of vertices, perhaps with a weight or a dict of attributes as a third item. The
            list may be an array, or a `DataFrame` whose first two columns are the ends and whose
            others are attributes. The entries of a matrix are the attribute "weight".
        function: The name of an attribute of the vertices or of the edges. Or a built-in function:
            "degree", "hks[t]" or "closeness" on the vertices, and "forman", "augmented-forman" or
            "ollivier[a]" on the edges. Or an array with a value for each vertex. Or a dict whose
            keys are the vertices or the edges. Or a list of several of these.
        degree: The degree of the homology, or a list of degrees as in `rips`.
        vertices: For a list of edges, all vertices in order, including isolated ones. By default
            they are the ends of the edges: ascending if they are natural numbers, and otherwise
            in order of appearance. Cycles name a vertex by its position in this order, or in
            `list(graph)` for networkx; the default natural numbers name themselves.
        cliques: Whether to fill each clique with a simplex, which enters with its last edge.
        reverse: The functions for which high values enter first, counted from 0.
        bins: See `rips`.
        field: See `rips`.
    """
    given = graph_recipe(
        graph,
        function=function,
        vertices=vertices,
        cliques=cliques,
        reverse=reverse,
        bins=bins,
        field=field,
    )
    return Module._in_degrees(given, degree)


@overload
def simplices(
    cells: Cells, *, degree: int = 0, field: Field = 2, repair: bool = False
) -> Module: ...
@overload
def simplices(
    cells: Cells, *, degree: Sequence[int], field: Field = 2, repair: bool = False
) -> list[Module]: ...
def simplices(
    cells: Cells, *, degree: int | Sequence[int] = 0, field: Field = 2, repair: bool = False
) -> Module | list[Module]:
    """The homology of a filtered simplicial complex.

    Args:
        cells: A pair of vertices and a grade for each simplex, in any order. A multi-critical
            simplex has a list of grades. A grade with an infinite coordinate is never reached.
        degree: The degree of the homology, or a list of degrees as in `rips`.
        field: See `rips`.
        repair: Accept a list that is not a filtration. A missing face is added, and enters wherever
            a listed simplex that contains it does. Then each simplex is delayed until its faces
            have entered. A simplex that is listed twice enters at all its grades.
    """
    parameters = None
    sizes = array("I")
    vertices = array("I")
    numbers = array("d")
    absent = []
    for simplex, grade in cells:
        own = list(simplex)
        grades = np.atleast_2d(reals(grade, f"the grade of {own}"))
        parameters = grades.shape[1] if parameters is None else parameters
        if grades.shape[1:] != (parameters,):
            raise InputError(f"each grade of {own} needs {parameters} numbers")
        if grades.max(initial=0) == np.inf:
            grades = grades[(grades < np.inf).all(1)]
            if not grades.size:
                absent.append(own)
                continue
        try:
            vertices.extend(own)
        except (OverflowError, TypeError):
            raise InputError(f"the vertices {own} must be integers from 0 to 2^32 - 1") from None
        sizes.extend([len(own), grades.size])
        numbers.extend(grades.flat)
    if parameters is None:
        raise InputError("there are no simplices")
    if repair and absent:
        raise InputError(f"with repair=True each simplex must enter, and {absent[0]} never does")
    parts = [
        parameters,
        np.array(sizes, np.uint32),
        np.array(vertices, np.uint32),
        np.array(numbers),
    ]
    given = recipe("simplices", "simplices", parts, field, data_options(repair=repair))
    return Module._in_degrees(given, degree)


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
