"""The keyword arguments of the functions for raw data, other than `degree`.

Each function has two overloads, for one degree and for a list, which share these declarations.
"""

from collections.abc import Hashable, Iterable, Sequence
from typing import Literal, TypedDict

from numpy.typing import ArrayLike

from ._functions import Functions, GraphFunctions
from ._recipe import Field
from ._sparse import SparseMatrix

EqualLengths = Literal["auto", "double", "single", "half", "off"]
ImageComplex = Literal["freudenthal", "cubical", "cubical-top"]
Metric = Literal["euclidean", "manhattan", "chebyshev", "cosine"]
Columns = Iterable[Hashable]


class _Shared(TypedDict, total=False):
    bins: Sequence[int] | None
    equal_lengths: EqualLengths
    field: Field


class _Points(_Shared, total=False):
    columns: Columns | None
    max_scale: float | None


class DelaunayKeywords(_Points, total=False):
    function: Functions | None
    reverse: Iterable[int]


class RipsKeywords(DelaunayKeywords, total=False):
    distances: ArrayLike | SparseMatrix | None
    by_degree: bool | None
    neighbours: int | None
    metric: Metric | None


class CoreKeywords(_Points, total=False):
    ks: Iterable[int] | None
    beta: float


class ImageKeywords(_Shared, total=False):
    complex: ImageComplex
    channel_axis: int | None
    reverse: Iterable[int]


class GraphKeywords(TypedDict, total=False):
    function: GraphFunctions | None
    vertices: Iterable[Hashable] | None
    cliques: bool
    reverse: Iterable[int]
    bins: Sequence[int] | None
    field: Field


class GudhiKeywords(TypedDict, total=False):
    use_filtration: bool
    field: Field


class ReadKeywords(TypedDict, total=False):
    field: Field
    as_written: bool
    datatype: str | None
    complex: str | None
    ks: Iterable[int] | None
    beta: float | None
    columns: Sequence[str | int]
    function: str | int | Sequence[str | int]
    by_degree: bool | None
    neighbours: int | None
    metric: Metric | None
    max_scale: float | None
    reverse: Iterable[int]
    bins: Sequence[int] | None
    equal_lengths: EqualLengths | None
    repair: bool
