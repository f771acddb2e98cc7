"""Recipes for graphs: from networkx, a sparse matrix or a list of edges. See `schreyer.graph`."""

from __future__ import annotations

import sys
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _frames
from ._arrays import Reals, reals
from ._errors import InputError, LimitError
from ._functions import GraphFunctions
from ._messages import warn
from ._recipe import Field, Recipe, data_options, recipe
from ._sparse import is_sparse

# The values of an attribute by its name, with None where one is missing; or None if all are.
Attributes = Callable[[str], Any]
Named = list[tuple[str, Reals]]


def _no_attributes(name: str) -> None:
    return None


class _Graph(NamedTuple):
    vertices: Sequence[Any]
    # The positions of the two ends of each edge, end to end.
    ends: NDArray[np.uint32]
    on_vertices: Attributes = _no_attributes
    on_edges: Attributes = _no_attributes
    # The number by which cycles name each vertex, if that is not its position.
    rows: list[int] | None = None

    def edges(self) -> list[tuple[Any, Any]]:
        pairs = self.ends.reshape(-1, 2).tolist()
        return [(self.vertices[first], self.vertices[second]) for first, second in pairs]


def graph_recipe(
    graph: Any,
    *,
    function: GraphFunctions | None = None,
    vertices: Iterable[Hashable] | None = None,
    cliques: bool = False,
    reverse: Iterable[int] = (),
    bins: Sequence[int] | None = None,
    field: Field = 2,
) -> Recipe:
    found = _read(graph, vertices)
    names, on_vertices, on_edges = _functions(function, found)
    options = data_options(
        complex="clique" if cliques else None, functions=names, reverse=reverse, bins=bins
    )
    parts = [len(found.vertices), found.ends, on_vertices, on_edges, found.rows]
    return recipe("graph", "the graph", parts, field, options)


def _read(graph: Any, vertices: Iterable[Hashable] | None) -> _Graph:
    is_networkx = "networkx" in sys.modules and isinstance(graph, sys.modules["networkx"].Graph)
    if not is_networkx and not is_sparse(graph):
        return _of_edges(graph, None if vertices is None else list(vertices))
    if vertices is not None:
        raise InputError("`vertices` applies only to a list of edges")
    return _of_networkx(graph) if is_networkx else _of_adjacency(graph)


def _of_networkx(graph: Any) -> _Graph:
    if graph.is_directed():
        warn(["the directions of the edges are ignored"])
    position = {vertex: index for index, vertex in enumerate(graph)}
    ends: list[int] = []
    data = []
    if graph.is_directed() or graph.is_multigraph():
        for first, second, own in graph.edges(data=True):
            ends += position[first], position[second]
            data.append(own)
    else:
        # This takes half the time of `graph.edges`.
        for vertex, neighbours in graph.adjacency():
            index = position[vertex]
            for neighbour, own in neighbours.items():
                if index <= (other := position[neighbour]):
                    ends += index, other
                    data.append(own)
    on_vertices = _of_dicts([own for _, own in graph.nodes(data=True)])
    return _Graph(list(position), np.array(ends, np.uint32), on_vertices, _of_dicts(data))


def _of_dicts(dicts: Sequence[Mapping[str, Any]]) -> Attributes:
    names = set(chain.from_iterable(dicts))
    return lambda name: [own.get(name) for own in dicts] if name in names else None


def _of_adjacency(matrix: Any) -> _Graph:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"an adjacency matrix must be square, but the shape is {matrix.shape}")
    if matrix.shape[0] > 2**26:
        raise LimitError("a graph has at most 2^26 vertices")
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    entries.eliminate_zeros()
    ends = np.column_stack([entries.row, entries.col]).astype(np.uint32).ravel()
    return _Graph(range(matrix.shape[0]), ends, on_edges={"weight": entries.data}.get)


def _of_edges(edges: Any, vertices: list[Any] | None) -> _Graph:
    names, on_edges = _ends_and_attributes(edges)
    try:
        distinct = dict.fromkeys(names)
        if any(name is None or name != name for name in distinct):
            raise InputError("an edge has a missing end")
        rows = None
        if vertices is None:
            vertices = list(distinct)
            if all(map(_is_natural, vertices)):
                vertices = rows = sorted(map(int, vertices))
        position = {vertex: index for index, vertex in enumerate(vertices)}
    except TypeError as error:
        raise InputError(
            f"a vertex must be hashable, as a number or a string is: {error}"
        ) from None
    if len(position) < len(vertices):
        raise InputError("`vertices` lists a vertex twice")
    if unknown := [name for name in distinct if name not in position]:
        raise InputError(
            f"the vertex {unknown[0]!r} is the end of an edge, and is not in `vertices`"
        )
    ends = np.array([position[name] for name in names], np.uint32)
    return _Graph(vertices, ends, on_edges=on_edges, rows=rows)


def _is_natural(name: Any) -> bool:
    """An array of weighted edges has floats for its vertices."""
    is_number = isinstance(name, int | float | np.integer | np.floating)
    return bool(is_number and 0 <= name < 2**32 and name == int(name))


def _ends_and_attributes(edges: Any) -> tuple[list[Any], Attributes]:
    """The two vertices of each edge, end to end, and the attributes of the edges."""
    if _frames.is_frame(edges):
        if edges.shape[1] < 2 or edges.iloc[:, :2].isna().any(axis=None):
            raise InputError("the first two columns of a DataFrame must be the ends of the edges")
        pairs = zip(edges.iloc[:, 0].tolist(), edges.iloc[:, 1].tolist(), strict=True)
        others = list(edges.columns[2:])
        return list(chain(*pairs)), lambda n: _frames.column(edges, n) if n in others else None
    if isinstance(edges, np.ndarray):
        if edges.ndim == 2 and len(edges) > 2 and np.array_equal(edges, edges.T):
            raise InputError(
                "an array is a list of edges, and this one is a symmetric matrix. "
                "For an adjacency matrix, pass scipy.sparse.coo_array(matrix)"
            )
        edges = edges.tolist()
    if isinstance(edges, str | bytes | Mapping) or not isinstance(edges, Iterable):
        kind = type(edges).__name__
        raise InputError(f"expected a networkx graph, a sparse matrix or edges, found a {kind}")
    names: list[Any] = []
    data = []
    for edge in edges:
        items = list(edge) if isinstance(edge, Iterable) and not isinstance(edge, str) else []
        if len(items) not in (2, 3):
            raise InputError(
                f"an edge is two vertices and perhaps a weight or a dict, not {edge!r:.60}"
            )
        names += items[:2]
        third = items[2] if items[2:] else {}
        data.append(third if isinstance(third, Mapping) else {"weight": third})
    return names, _of_dicts(data)


def _functions(functions: Any, graph: _Graph) -> tuple[list[str], Named, Named]:
    """The name of each function, and the values of those on the vertices and on the edges."""
    listed = _listed(functions)
    taken = {one for one in listed if isinstance(one, str)}
    names = []
    on_vertices: Named = []
    on_edges: Named = []
    for number, given in enumerate(listed, 1):
        if isinstance(given, str):
            name, values = given.strip(), (graph.on_vertices(given), graph.on_edges(given))
        else:
            name, values = _frames.series_name(given) or f"function {number}", _placed(given, graph)
            while name in taken:
                name = f"{name} {number}"
            taken.add(name)
        names.append(name)
        if values[0] is not None:
            on_vertices.append((name, _numbers(values[0], name, "vertex", lambda: graph.vertices)))
        if values[1] is not None:
            on_edges.append((name, _numbers(values[1], name, "edge", graph.edges)))
    return names, on_vertices, on_edges


def _listed(functions: Any) -> list[Any]:
    """Each function on its own. An array with two axes has one in each column."""
    if functions is None:
        return []
    if isinstance(functions, str | Mapping):
        return [functions]
    if _frames.is_frame(functions):
        return [series for _, series in functions.items()]
    if isinstance(functions, list | tuple) and any(
        isinstance(item, str | Mapping) or np.ndim(item) for item in functions
    ):
        return [one for item in functions for one in _listed(item)]
    values = reals(functions, "a function")
    if values.ndim not in (1, 2):
        raise InputError(
            f"a function needs one value for each vertex, but its shape is {values.shape}"
        )
    return [functions] if values.ndim == 1 else list(values.T)


def _placed(function: Any, graph: _Graph) -> tuple[Any, Any]:
    """The values of an array or a dict on the vertices, or else on the edges."""
    if not isinstance(function, Mapping):
        return function, None
    if any(vertex in function for vertex in graph.vertices):
        return [function.get(vertex) for vertex in graph.vertices], None
    return None, [function.get(edge, function.get(edge[::-1])) for edge in graph.edges()]


def _numbers(values: Any, name: str, noun: str, owners: Callable[[], Sequence[Any]]) -> Reals:
    if isinstance(values, list):
        for index, value in enumerate(values):
            if value is None:
                raise InputError(f"the {noun} {owners()[index]!r} has no value of {name!r}")
    numbers = reals(values, repr(name))
    if numbers.ndim != 1:
        raise InputError(f"{name!r} must be one number for each {noun}")
    return numbers.copy()
