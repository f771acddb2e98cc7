"""Modules from files and from strings."""

from __future__ import annotations

import io
import os
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO, TextIO, overload

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._algebra import PolynomialMatrix, Ring
from ._algebra.rings import Rows, listed_rows
from ._arrays import multidegree
from ._errors import InputError
from ._files import StrPath
from ._keywords import EqualLengths, Metric, ReadKeywords
from ._module import Module
from ._recipe import Field, data_options, recipe

if TYPE_CHECKING:
    from typing_extensions import Unpack


@overload
def read(
    file: StrPath | BinaryIO | TextIO,
    *,
    degree: int | None = None,
    **keywords: Unpack[ReadKeywords],
) -> Module: ...
@overload
def read(
    file: StrPath | BinaryIO | TextIO, *, degree: Sequence[int], **keywords: Unpack[ReadKeywords]
) -> list[Module]: ...
def read(
    file: StrPath | BinaryIO | TextIO,
    *,
    degree: int | Sequence[int] | None = None,
    field: Field = None,
    as_written: bool = False,
    datatype: str | None = None,
    complex: str | None = None,
    ks: Iterable[int] | None = None,
    beta: float | None = None,
    columns: Sequence[str | int] = (),
    function: str | int | Sequence[str | int] = (),
    by_degree: bool | None = None,
    neighbours: int | None = None,
    metric: Metric | None = None,
    max_scale: float | None = None,
    reverse: Iterable[int] = (),
    bins: Sequence[int] | None = None,
    equal_lengths: EqualLengths | None = None,
    repair: bool = False,
) -> Module | list[Module]:
    """Reads a module from any file that the `schreyer` command reads. The format is detected.

    `datatype` and the arguments after it apply to raw data such as points and images, and override
    the flags in the file. `bins` also applies to every other persistence module.

    Args:
        file: A path, or an open file.
        degree: The degree of the homology. The default is the degree that the file specifies.
            If it has none, it is 0 for raw data, and the second block from the top for scc2020.
            A list of degrees gives a list of modules, as in `rips`.
        field: For a complex, a prime below 2^63, 0 for the rationals or "ZZ" for the integers. The
            default is the field that the file specifies, or else 2.
        as_written: If the file has no coefficients, take each entry as +1 without orienting cells.
        datatype: "points", "points_fn", "metric", "metric_fn", "bifiltration", "lower-star",
            "firep", "image" or "graph".
        complex: "rips", "delaunay" or "core" for points, a complex that `image` accepts, or
            "clique" for a graph.
        ks: See `core`.
        beta: See `core`.
        columns: The columns with the coordinates, the channels of an image, or the ends of an
            edge, by heading or by index from 0. The default for points is every column that is
            not a function.
        function: A column by heading or index, a built-in function of `rips` or of `graph`, or a
            list of these.
        by_degree: See `rips`.
        neighbours: See `rips`.
        metric: See `rips`.
        max_scale: See `rips`.
        reverse: See `rips`.
        bins: See `rips`.
        equal_lengths: See `rips`.
        repair: For a bifiltration: see `simplices`.
    """
    options = data_options(
        datatype=datatype,
        complex=complex,
        ks=ks,
        beta=beta,
        columns=columns,
        functions=[function] if isinstance(function, str | int | np.integer) else function,
        by_degree=by_degree,
        neighbours=neighbours,
        metric=metric,
        max_scale=max_scale,
        reverse=reverse,
        bins=bins,
        equal_lengths=equal_lengths,
        repair=repair,
    )
    content: str | bytes
    if isinstance(file, str | os.PathLike):
        name, content = os.fspath(file), Path(file).read_bytes()
    else:
        name, content = str(getattr(file, "name", "<text>")), file.read()
    packed = content.encode() if isinstance(content, str) else content
    return Module._in_degrees(recipe("file", name, [packed], field, options, as_written), degree)


@overload
def parse(
    text: str | bytes, *, degree: int | None = None, **keywords: Unpack[ReadKeywords]
) -> Module: ...
@overload
def parse(
    text: str | bytes, *, degree: Sequence[int], **keywords: Unpack[ReadKeywords]
) -> list[Module]: ...
def parse(text: str | bytes, **arguments: Any) -> Module | list[Module]:
    """Like `read`, but takes the content of a file instead of its path."""
    file = io.StringIO(text) if isinstance(text, str) else io.BytesIO(text)
    modules: Module | list[Module] = read(file, **arguments)
    return modules


def ideal(ring: str | Ring, generators: str | Iterable[object]) -> Module:
    """The module R/I for an ideal I. It is short for `ring(text).ideal(generators).as_input()`.

    Args:
        ring: A `Ring`, or its text for `schreyer.ring`, such as "ZZ/32003[x, y, z]".
        generators: Polynomials, such as "x^2 - 3/2*y" or "x**2". If the ring is given as text,
            they are read from their `str`, and an error counts the ring as line 1 and each
            generator as a further line.
    """
    if isinstance(ring, Ring):
        return ring.ideal(generators).as_input()
    listed = [generators] if isinstance(generators, str) else list(map(str, generators))
    base, value = _native.parse_ideal("<ideal>", str(ring), listed)
    return Ring._of(str(ring), base)._ideal(value).as_input()


def module(
    ring: str | Ring,
    *,
    generators: Rows | None = None,
    relations: Rows | None = None,
    degrees: Sequence[ArrayLike] | None = None,
) -> Module:
    """The span of the columns of `generators`, modulo the span of the columns of `relations`.

    Args:
        ring: See `ideal`.
        generators: The rows of a matrix of polynomials, as for `Ring.matrix`. By default the module
            is the cokernel of the relations.
        relations: The rows of another such matrix. By default there are no relations.
        degrees: The degree of each row. By default they are all zero.
    """
    if generators is None and relations is None:
        raise InputError("give generators, relations or both")
    if isinstance(ring, Ring):
        given = generators, relations
        matrices = [None if rows is None else ring.matrix(rows, degrees=degrees) for rows in given]
    else:
        shifts = None if degrees is None else [multidegree(one, "a degree") for one in degrees]
        base, first, second = _native.parse_module(
            "<module>", str(ring), _texts(generators), _texts(relations), shifts
        )
        ring = Ring._of(str(ring), base)
        matrices = [value and PolynomialMatrix._of(ring, value) for value in (first, second)]
    return Module._of(recipe("matrices", "<module>", [ring._text, *matrices]), None)


def _texts(rows: Rows | None) -> list[list[str]] | None:
    return None if rows is None else [list(map(str, row)) for row in listed_rows(rows)]
