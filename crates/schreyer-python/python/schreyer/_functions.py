"""The argument `function`: arrays, columns and built-in functions, one or several."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _frames
from ._arrays import Reals, reals
from ._errors import InputError

Functions = str | ArrayLike | Sequence[str | ArrayLike]
GraphFunction = str | ArrayLike | Mapping[Any, float]
GraphFunctions = GraphFunction | Sequence[GraphFunction]
BUILT_IN = ("balldensity", "gaussian", "eccentricity", "knn", "dtm")


def each_function(functions: Any, points: Any = None) -> list[tuple[str | None, Reals | None]]:
    """The name of each function if it has one, and its values unless it is built in.

    If the points are a `DataFrame`, a string may name one of its columns.
    """
    if functions is None:
        return []
    if isinstance(functions, str):
        if _frames.is_frame(points) and functions in list(points.columns):
            values = _frames.column(points, functions)
            return [(functions, reals(values, f"the column {functions!r}"))]
        if not functions.startswith(BUILT_IN):
            column = f", a column of {list(points.columns)}," if _frames.is_frame(points) else ""
            raise InputError(
                f"a function is an array{column} or one of {', '.join(BUILT_IN)}, not {functions!r}"
            )
        return [(functions, None)]
    if _frames.is_frame(functions):
        return [one for _, series in functions.items() for one in each_function(series)]
    if isinstance(functions, list | tuple) and any(
        isinstance(item, str) or np.ndim(item) for item in functions
    ):
        return [one for item in functions for one in each_function(item, points)]
    values = reals(functions, "a function")
    if values.ndim not in (1, 2):
        raise InputError(
            f"a function needs one value for each point, but its shape is {values.shape}"
        )
    if values.ndim == 1:
        return [(_frames.series_name(functions), values)]
    return [(None, column) for column in values.T]


def named_functions(
    functions: Functions | None, points: object = None
) -> tuple[list[str], list[tuple[str, Reals]]]:
    """The name of each function, and copies of those that are arrays."""
    listed = each_function(functions, points)
    # The native reader finds a function by its name, and reserves "user" for RIVET's files.
    taken = {"", "user"} | {name for name, values in listed if values is None}
    names = []
    arrays = []
    for number, (given, values) in enumerate(listed, 1):
        name = (given or "").strip()
        if values is not None:
            while name in taken:
                name = f"{name or 'function'} {number}"
            taken.add(name)
            arrays.append((name, values.flatten()))
        names.append(name)
    return names, arrays


def parse_built_in(text: str) -> tuple[str, str]:
    """The name of a built-in function, and the text in its brackets, which may be empty."""
    name, _, rest = text.partition("[")
    return name.strip(), rest.strip().removesuffix("]").strip()


def column_names(functions: object) -> list[str]:
    """The strings among some functions, any of which may name a column."""
    if isinstance(functions, list | tuple):
        return [name for item in functions for name in column_names(item)]
    return [functions] if isinstance(functions, str) else []
