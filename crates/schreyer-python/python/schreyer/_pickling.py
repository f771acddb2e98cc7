"""The versioned form in which objects are pickled."""

from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from ._errors import InputError

VERSION = 2


def stamped(values: dict[str, Any]) -> dict[str, Any]:
    return {"version": VERSION, **values}


def unstamped(state: dict[str, Any]) -> dict[str, Any]:
    values = dict(state)
    if values.pop("version") > VERSION:
        raise InputError("this was pickled by a later release of Schreyer")
    return values


def _are_equal(a: object, b: object) -> bool:
    if isinstance(a, np.ndarray) and isinstance(b, np.ndarray):
        return np.array_equal(a, b)
    if isinstance(a, list) and isinstance(b, list):
        return len(a) == len(b) and all(map(_are_equal, a, b))
    return a == b


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """The base of the result classes. They compare by value, and pickle with a version."""

    def _fields(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    def __eq__(self, other: object) -> bool:
        if type(other) is not type(self):
            return NotImplemented
        return all(_are_equal(value, getattr(other, key)) for key, value in self._fields().items())

    def __getstate__(self) -> dict[str, Any]:
        return stamped(self._fields())

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(unstamped(state))
