"""Modules from files and from strings."""

import io
import os
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, BinaryIO, TextIO

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import multidegree
from ._data import EqualLengths
from ._errors import InputError
from ._files import StrPath
from ._module import Module
from ._recipe import Field, flags, recipe

Rows = Iterable[Iterable[object]]


def read(
    file: StrPath | BinaryIO | TextIO,
    *,
    degree: int | None = None,
    field: Field = None,
    as_written: bool = False,
    datatype: str | None = None,
    complex: str | None = None,
    ks: Iterable[int] | None = None,
    beta: float | None = None,
    columns: Sequence[str | int] = (),
    function: str | int | Sequence[str | int] = (),
    by_degree: bool | None = None,
    max_scale: float | None = None,
    reverse: Iterable[int] = (),
    bins: Sequence[int] | None = None,
    equal_lengths: EqualLengths | None = None,
) -> Module:
    """The module of any file that the command line reads. The format is found from the content.

    The arguments from `datatype` on are for raw data, and override the flags in the file. Any
    persistence module takes `bins`.

    Args:
        file: A path, or an open file.
        degree: The degree of the homology. By default it is the one that the file names; else 0
            for raw data, and for scc2020 that of the second block from the top.
        field: For a complex, a prime below 2^63, 0 for the rationals or "ZZ" for the integers. By
            default it is the one that the file names, or else 2.
        as_written: Take each entry of a file with no coefficients as +1.
        datatype: "points", "metric", "image", or another value of the command's `--datatype`.
        complex: "rips", "delaunay" or "core" for points, or one of those of `image`.
        ks: As for `core`.
        beta: As for `core`.
        columns: The coordinates or the channels, by heading or from 0. The default is all others.
        function: A column by heading or from 0, a built-in function of `rips`, or a list of these.
        by_degree: As for `rips`.
        max_scale: As for `rips`.
        reverse: As for `rips`.
        bins: As for `rips`.
        equal_lengths: As for `rips`.
    """
    options = flags(
        datatype=datatype,
        complex=complex,
        ks=ks,
        beta=beta,
        columns=columns,
        functions=[function] if isinstance(function, str | int | np.integer) else function,
        by_degree=by_degree,
        max_scale=max_scale,
        reverse=reverse,
        bins=bins,
    )
    if equal_lengths is not None:
        options.append(("equal-lengths", equal_lengths))
    content: str | bytes
    if isinstance(file, str | os.PathLike):
        name, content = os.fspath(file), Path(file).read_bytes()
    else:
        name, content = str(getattr(file, "name", "<text>")), file.read()
    packed = content.encode() if isinstance(content, str) else content
    return Module._of(recipe("file", name, [packed], field, options, as_written), degree)


def parse(text: str | bytes, **arguments: Any) -> Module:
    """Like `read`, and with its arguments, for the content of a file."""
    return read(io.StringIO(text) if isinstance(text, str) else io.BytesIO(text), **arguments)


def ideal(ring: str, generators: str | Iterable[object]) -> Module:
    """An ideal I. Its Betti numbers and its resolution are those of R/I.

    Args:
        ring: The polynomial ring as Macaulay2 spells it, such as "ZZ/32003[x, y, z]" or
            "QQ[a..d, MonomialOrder => Lex]".
        generators: Polynomials such as "x^2 - 3/2*y" or "x**2", or anything that prints so. An
            error in the i-th of them names line i + 1.
    """
    listed = [generators] if isinstance(generators, str) else list(map(str, generators))
    return Module._of(recipe("ideal", "<ideal>", [str(ring), listed], None), None)


def module(
    ring: str,
    *,
    generators: Rows | None = None,
    relations: Rows | None = None,
    degrees: Sequence[ArrayLike] | None = None,
) -> Module:
    """The span of the columns of one matrix, modulo the span of those of another.

    Args:
        ring: As for `ideal`.
        generators: The rows of a matrix of polynomials. With none, the module is the cokernel
            of the relations.
        relations: The rows of another such matrix. By default there are no relations.
        degrees: The degree of each row. By default they are all zero.
    """
    if generators is None and relations is None:
        raise InputError("give generators, relations or both")
    shifts = None if degrees is None else [multidegree(degree, "a degree") for degree in degrees]
    parts = [str(ring), _matrix(generators), _matrix(relations), shifts]
    return Module._of(recipe("module", "<module>", parts, None), None)


def _matrix(rows: Rows | None) -> list[list[str]] | None:
    if rows is None:
        return None
    listed = list(rows)
    if any(isinstance(row, str) for row in listed):
        raise InputError("a matrix is a list of rows, and a row is a list of polynomials")
    return [list(map(str, row)) for row in listed]
