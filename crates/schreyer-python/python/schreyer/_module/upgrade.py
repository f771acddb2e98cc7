"""Reading a module that was pickled in version 1, which stored arrays as little-endian bytes."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._recipe import data_options


def _array(packed: bytes, dtype: str = "f8") -> NDArray[Any]:
    return np.frombuffer(packed, "<" + dtype).astype(dtype)


def from_version_1(fields: dict[str, Any]) -> dict[str, Any]:
    recipe, facts = fields["recipe"], dict(fields["facts"])
    kind, parts = recipe["kind"], recipe["parts"]
    if kind == "array":
        parts = [parts[0], _array(parts[1]), [(name, _array(f)) for name, f in parts[2]]]
    elif kind == "simplices":
        parts = [parts[0], _array(parts[1], "u4"), _array(parts[2], "u4"), _array(parts[3])]
    elif kind == "file" and recipe["name"] in ("<ideal>", "<module>"):
        # The first release stored an ideal or a module as a script, in which `**` was a power.
        if parts[0].startswith(b"theRing = "):
            parts = [parts[0].replace(b"**", b"^")]

    # A summand has these.
    for key in facts.keys() & {"generators", "relations"}:
        facts[key] = _array(facts[key])
    if cycles := facts.get("cycles"):
        arrays = (_array(part, "i8") if isinstance(part, bytes) else part for part in cycles)
        facts["cycles"] = tuple(arrays)
    return {
        **fields,
        "recipe": {**recipe, "parts": parts, "options": data_options()},
        "facts": facts,
    }
