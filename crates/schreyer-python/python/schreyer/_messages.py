"""Warnings and errors for Python users. The Rust libraries word theirs for the command line."""

import inspect
import os
import re
import warnings
from collections.abc import Iterable

_PHRASES = {
    "try --complex delaunay": 'try schreyer.delaunay, or complex="delaunay" for a file',
    "--complex delaunay or --complex core is far faster": (
        "schreyer.delaunay and schreyer.core are far faster (for a file, set `complex`)"
    ),
    "and so does --complex delaunay": "and so does schreyer.delaunay",
    "--repair": "`repair`",
    "--dimension": "`dimension`",
    "--bifil degree": "by_degree=True",
    "`rank --signed rectangles`": "Module.signed_barcode",
}
_RENAMED = {"bifil": "by_degree", "equal-lengths": "equal_lengths", "maxdist": "max_scale"}
_NAMES = "|".join(
    [
        *_RENAMED,
        *"beta bins columns complex datatype function ks metric neighbours tolerance".split(),
    ]
)
_VALUE = (
    r"(?:rips|delaunay|core|freudenthal|cubical-top|cubical|points_fn|points|metric|lower-star"
    r"|clique|graph|bifiltration|user|off|\w(?:,\w)+)\b"
)
_FLAG = re.compile(rf"(?<!\S)--({_NAMES})\b(?: ({_VALUE}(?:(?:, | or ){_VALUE})*))?")


def in_python_terms(text: str) -> str:
    """Replaces flags such as `--equal-lengths off` by arguments such as `equal_lengths="off"`."""

    def argument(flag: re.Match[str]) -> str:
        name = _RENAMED.get(flag[1], flag[1])
        return name + "=" + re.sub(_VALUE, r'"\g<0>"', flag[2]) if flag[2] else f"`{name}`"

    for phrase, replacement in _PHRASES.items():
        text = text.replace(phrase, replacement)
    return _FLAG.sub(argument, text)


def warn(notes: Iterable[str]) -> None:
    """Issues a warning for each note, attributed to the first caller outside this package."""
    package = os.path.dirname(__file__) + os.sep
    for note in notes:
        level, frame = 1, inspect.currentframe()
        while frame is not None and frame.f_code.co_filename.startswith(package):
            level, frame = level + 1, frame.f_back
        warnings.warn(in_python_terms(note), stacklevel=level)
