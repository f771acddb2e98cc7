"""Modules from files and from strings."""

import os
from collections.abc import Iterable, Sequence
from pathlib import Path

from numpy.typing import ArrayLike

from ._arrays import multidegree
from ._errors import InputError
from ._files import StrPath
from ._module import Module
from ._recipe import Field, recipe

Rows = Iterable[Iterable[object]]


def read(
    path: StrPath,
    *,
    degree: int | None = None,
    field: Field = None,
    as_written: bool = False,
    **flags: object,
) -> Module:
    """The module of any file that the command line reads. The format is found from the content.

    Args:
        path: The file.
        degree: The degree of the homology. By default it is the one that the file names; else 0
            for raw data, and for scc2020 that of the second block from the top.
        field: For a complex, a prime below 2^63, 0 for the rationals or "ZZ" for the integers. By
            default it is the one that the file names, or else 2.
        as_written: Take each entry of a file with no coefficients as +1.
        flags: For raw data, the options of the command line under their own names, such as
            `datatype="metric"`, `function="knn[5]"` or `maxdist=2`. They count from 1.
    """
    return Module._of(
        recipe("file", os.fspath(path), [Path(path).read_bytes()], field, flags, as_written), degree
    )


def parse(
    text: str | bytes,
    *,
    degree: int | None = None,
    field: Field = None,
    as_written: bool = False,
    **flags: object,
) -> Module:
    """Like `read`, for the content of a file."""
    content = text.encode() if isinstance(text, str) else bytes(text)
    return Module._of(recipe("file", "<text>", [content], field, flags, as_written), degree)


def ideal(ring: str, generators: str | Iterable[object]) -> Module:
    """An ideal I. Its Betti numbers and its resolution are those of R/I.

    Args:
        ring: The polynomial ring as Macaulay2 spells it, such as "ZZ/32003[x, y, z]" or
            "QQ[a..d, MonomialOrder => Lex]".
        generators: Polynomials such as "x^2 - 3/2*y", or anything that prints so. An error in the
            i-th of them names line i + 1.
    """
    listed = ",\n".join(
        map(_polynomial, [generators] if isinstance(generators, str) else generators)
    )
    return _script("<ideal>", f"{_RING} = {ring}; ideal(\n{listed or 0})")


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
        generators: The rows of a matrix of polynomials. The default is the identity, which gives a
            cokernel.
        relations: The rows of another such matrix. By default there are no relations.
        degrees: The degree of each row. By default they are all zero.
    """
    matrices = [_matrix(rows, degrees) for rows in (generators, relations) if rows is not None]
    if not matrices:
        raise InputError("give generators, relations or both")
    kind = "coker" if generators is None else "image" if relations is None else "subquotient"
    return _script("<module>", f"{_RING} = {ring}; {kind}({', '.join(matrices)})")


# No variable is likely to have this name.
_RING = "theRing"


def _script(name: str, text: str) -> Module:
    return Module._of(recipe("file", name, [text.encode()], None), None)


def _polynomial(value: object) -> str:
    # Two minus signs in a row would start a comment.
    return " ".join(str(value).split()).replace("-", "- ")


def _braces(items: Iterable[object]) -> str:
    return "{" + ", ".join(map(str, items)) + "}"


def _matrix(rows: Rows, degrees: Sequence[ArrayLike] | None) -> str:
    listed = list(rows)
    if any(isinstance(row, str) for row in listed):
        raise InputError("a matrix is a list of rows, and a row is a list of polynomials")
    entries = _braces("\n" + _braces(map(_polynomial, row)) for row in listed)
    if degrees is None:
        return f"matrix{entries}"
    twists = _braces(_braces(-c for c in multidegree(degree, "a degree")) for degree in degrees)
    return f"map({_RING}^{twists}, , {entries})"
