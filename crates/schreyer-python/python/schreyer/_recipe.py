"""A recipe describes an input as plain data, from which any machine can build the native input.

A pickled module holds its recipe, so the keys must keep their meaning.
"""

from collections.abc import Iterable
from typing import Any, Literal, TypedDict

from . import _native
from ._arrays import natural
from ._batch import Batch

Field = int | str | None
# Only pickles of version 1 have the kinds "ideal" and "module", whose parts are text.
Kind = Literal[
    "file", "array", "pairs", "graph", "simplices", "object", "matrices", "ideal", "module"
]


class DataOptions(TypedDict):
    datatype: str | None
    complex: str | None
    equal_lengths: str | None
    functions: list[str | int]
    columns: list[str | int]
    ks: list[int] | None
    beta: float | None
    max_scale: float | None
    by_degree: bool | None
    reverse: list[int]
    bins: list[int]
    # Earlier pickles lack the keys from here on, which then are False or None.
    repair: bool
    neighbours: int | None
    metric: str | None
    for_clusters: bool


class Recipe(TypedDict):
    kind: Kind
    name: str
    parts: list[Any]
    field: Field
    as_written: bool
    options: DataOptions
    # The options as command line flags, which only pickles of version 1 have.
    flags: list[tuple[str, str]]


def recipe(
    kind: Kind,
    name: str,
    parts: Iterable[object],
    field: Field = None,
    options: DataOptions | None = None,
    as_written: bool = False,
) -> Recipe:
    return Recipe(
        kind=kind,
        name=name,
        parts=list(parts),
        field=field if field is None or isinstance(field, str) else natural(field, "field"),
        as_written=bool(as_written),
        options=options or data_options(),
        flags=[],
    )


def data_options(
    *,
    datatype: str | None = None,
    complex: str | None = None,
    equal_lengths: str | None = None,
    functions: Iterable[str | int] = (),
    columns: Iterable[str | int] = (),
    ks: Iterable[int] | None = None,
    beta: float | None = None,
    max_scale: float | None = None,
    by_degree: bool | None = None,
    neighbours: int | None = None,
    metric: str | None = None,
    reverse: Iterable[int] = (),
    bins: Iterable[int] | None = None,
    repair: bool = False,
) -> DataOptions:
    """Copies the arguments for raw data into built-in types."""

    def column(given: str | int) -> str | int:
        return given if isinstance(given, str) else natural(given, "a column")

    listed = columns.split(",") if isinstance(columns, str) else columns
    return DataOptions(
        datatype=datatype or None,
        complex=complex or None,
        equal_lengths=equal_lengths,
        functions=list(map(column, functions)),
        columns=[column(one) for one in listed if one != ""],
        ks=None if ks is None else [natural(k, "each of ks") for k in ks],
        beta=None if beta is None else float(beta),
        max_scale=None if max_scale is None else float(max_scale),
        by_degree=None if by_degree is None else bool(by_degree),
        reverse=[natural(axis, "an axis in reverse", bits=32) for axis in reverse],
        bins=[]
        if bins is None
        else [natural(count, "a number of bins", bits=32) for count in bins],
        repair=bool(repair),
        neighbours=None if neighbours is None else natural(neighbours, "neighbours", bits=32),
        metric=None if metric is None else str(metric),
        for_clusters=False,
    )


def build(recipe: Recipe) -> _native.Input:
    name, parts = recipe["name"], recipe["parts"]
    match recipe["kind"]:
        case "object":
            return _native.of_object(name, parts[0]._value)
        case "matrices":
            generators, relations = (part and part._value for part in parts[1:])
            return _native.of_matrices(name, parts[0], generators, relations)
        case "ideal":
            return _native.of_object(name, _native.parse_ideal(name, *parts)[1])
        case "module":
            return _native.of_matrices(name, parts[0], *_native.parse_module(name, *parts)[1:])
        case _:
            return _native.read(Batch(), [recipe])[0]
