"""An input as plain data, from which the compiled one can be built again on any machine.

A recipe is part of the pickled form of a module, so its keys keep their meaning.
"""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from . import _native
from ._arrays import natural

Recipe = dict[str, Any]
Field = int | str | None


def recipe(
    kind: str,
    name: str,
    parts: Iterable[object],
    field: Field,
    flags: Mapping[str, object] | None = None,
    as_written: bool = False,
) -> Recipe:
    return {
        "kind": kind,
        "parts": list(parts),
        "name": name,
        "field": field if field is None or isinstance(field, str) else str(natural(field, "field")),
        "flags": [pair for flag, value in (flags or {}).items() for pair in _spelled(flag, value)],
        "as_written": bool(as_written),
    }


def _spelled(flag: str, value: object) -> list[tuple[str, str]]:
    """A flag as the command line takes it."""
    if value is None or value is False:
        return []
    items = [
        str(item) for item in (value if isinstance(value, list | tuple | np.ndarray) else [value])
    ]
    if flag == "function":
        return [(flag, item) for item in items]
    return [(flag, ",".join(items))] if items else []


def build(recipe: Recipe) -> _native.Input:
    if recipe["kind"] == "array":
        return _native.of_array(recipe, *recipe["parts"])
    if recipe["kind"] == "simplices":
        return _native.of_simplices(recipe, *recipe["parts"])
    return _native.of_file(recipe, *recipe["parts"])
