"""Points and functions from the named columns of a pandas `DataFrame`."""

import sys
from collections.abc import Hashable, Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._arrays import reals
from ._errors import InputError
from ._messages import warn


def is_frame(value: object) -> bool:
    # If pandas has not been imported, then there are no frames.
    return "pandas" in sys.modules and isinstance(value, sys.modules["pandas"].DataFrame)


def series_name(value: object) -> str | None:
    """The name of a `Series`, if it is one and has a name."""
    is_series = "pandas" in sys.modules and isinstance(value, sys.modules["pandas"].Series)
    name = getattr(value, "name", None) if is_series else None
    return name if isinstance(name, str) else None


def column(frame: Any, name: Hashable) -> Any:
    count = list(frame.columns).count(name)
    if count == 0:
        raise InputError(f"there is no column {name!r} among {list(frame.columns)}")
    if count > 1:
        raise InputError(f"{count} columns have the name {name!r}")
    return frame[name]


def coordinates(
    frame: Any, columns: Iterable[Hashable] | None, functions: Iterable[str]
) -> tuple[NDArray[Any], list[str]]:
    """The points, and the name of each coordinate.

    By default the coordinates are all columns that are neither among the functions nor text.
    """
    if columns is not None:
        names = [columns] if isinstance(columns, str) else list(columns)
        if len(set(names)) < len(names):
            raise InputError(f"columns names a column twice: {names}")
        chosen = [(name, column(frame, name)) for name in names]
    else:
        used = set(functions)
        chosen = []
        for name, values in frame.items():
            if _is_text(values):
                warn([f"the column {name!r} is text, and is left out"])
            elif name not in used:
                chosen.append((name, values))
    if not chosen:
        raise InputError("the DataFrame has no columns for the coordinates")
    points = np.column_stack([_numbers(name, values) for name, values in chosen])
    has_headings = len(points) > 0 and any(isinstance(name, str) for name, _ in chosen)
    return points, [str(name) for name, _ in chosen] if has_headings else []


def _numbers(name: Hashable, values: Any) -> NDArray[Any]:
    """Floats keep their type, from which `equal_lengths="auto"` learns their precision."""
    checked = reals(values, f"the column {name!r}")
    array = np.asarray(values)
    return array if array.dtype.kind == "f" else checked


def _is_text(values: Any) -> bool:
    """A column that mixes text and numbers is not text, so that reading it reports the mistake."""
    if values.dtype.kind != "O":
        return False
    present = values.dropna()
    numbers = sys.modules["pandas"].to_numeric(present.astype(object), errors="coerce")
    return len(present) > 0 and bool(numbers.isna().all())
