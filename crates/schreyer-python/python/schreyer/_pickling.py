"""The versioned form in which objects are pickled."""

from typing import Any

from ._errors import InputError

VERSION = 1


def stamped(fields: dict[str, Any]) -> dict[str, Any]:
    return {"version": VERSION, **fields}


def unstamped(state: dict[str, Any]) -> dict[str, Any]:
    fields = dict(state)
    if fields.pop("version") > VERSION:
        raise InputError("this was pickled by a later release of Schreyer")
    return fields
