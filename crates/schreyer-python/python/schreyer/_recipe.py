"""An input as plain data, from which the compiled one can be built again on any machine.

A recipe is part of the pickled form of a module, so its keys keep their meaning.
"""

from collections.abc import Iterable
from typing import Any

from . import _native
from ._arrays import natural

Recipe = dict[str, Any]
Field = int | str | None
Flags = list[tuple[str, str]]


def recipe(
    kind: str,
    name: str,
    parts: Iterable[object],
    field: Field,
    options: Flags | None = None,
    as_written: bool = False,
) -> Recipe:
    return {
        "kind": kind,
        "parts": list(parts),
        "name": name,
        "field": field if field is None or isinstance(field, str) else str(natural(field, "field")),
        "flags": options or [],
        "as_written": bool(as_written),
    }


def flags(
    *,
    datatype: str | None = None,
    complex: str | None = None,
    ks: Iterable[int] | None = None,
    beta: float | None = None,
    functions: Iterable[str | int] = (),
    columns: Iterable[str | int] = (),
    by_degree: bool | None = None,
    max_scale: float | None = None,
    reverse: Iterable[int] = (),
    bins: Iterable[int] | None = None,
) -> Flags:
    """The options for raw data as the command line takes them, which counts from 1."""

    def place(given: str | int) -> str:
        return given if isinstance(given, str) else str(natural(given, "an axis or a column") + 1)

    counts = () if bins is None else bins
    single = {
        "datatype": datatype,
        "complex": complex,
        "beta": None if beta is None else str(float(beta)),
        "columns": ",".join(map(place, [columns] if isinstance(columns, str) else columns)),
        "bifil": None if by_degree is None else "degree" if by_degree else "function",
        "maxdist": None if max_scale is None else str(float(max_scale)),
        "reverse": ",".join(map(place, reverse)),
        "bins": ",".join(str(natural(count, "a number of bins")) for count in counts),
    }
    given = [(flag, value) for flag, value in single.items() if value]
    if ks is not None:
        given.append(("ks", ",".join(str(natural(k, "each k")) for k in ks)))
    return given + [("function", place(function)) for function in functions]


def build(recipe: Recipe) -> _native.Input:
    if recipe["kind"] == "object":
        return _native.of_object(recipe["parts"][0]._value)
    if recipe["kind"] == "array":
        return _native.of_array(recipe, *recipe["parts"])
    if recipe["kind"] == "simplices":
        return _native.of_simplices(recipe, *recipe["parts"])
    if recipe["kind"] == "ideal":
        return _native.of_ideal(recipe, *recipe["parts"])
    if recipe["kind"] == "module":
        return _native.of_module(recipe, *recipe["parts"])
    return _native.of_file(recipe, _content(recipe))


def _content(recipe: Recipe) -> bytes:
    """The first release kept an ideal or a module as a script, in which `**` was a power."""
    content: bytes = recipe["parts"][0]
    if recipe["name"] in ("<ideal>", "<module>") and content.startswith(b"theRing = "):
        return content.replace(b"**", b"^")
    return content
