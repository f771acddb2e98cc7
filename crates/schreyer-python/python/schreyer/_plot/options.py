"""Checks and conversions for the arguments of a plot."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Literal, NamedTuple

from numpy.typing import ArrayLike

from .._arrays import reals
from .._errors import InputError

Window = Literal["all"] | ArrayLike | None
Names = str | Iterable[str]


class Style(NamedTuple):
    title: str
    labels: list[str]
    window: list[list[float]] | None
    logarithmic: tuple[bool, bool]
    hidden: list[str]
    largest_scale: tuple[int, float] | None


def corners(window: Window, parameters: int) -> list[list[float]] | None:
    """None for the default window, no corners for all grades, or the two corners of a box."""
    if window is None:
        return None
    expected = f'window must be "all" or two grades of length {parameters}'
    if isinstance(window, str):
        if window != "all":
            raise InputError(f"{expected}, not {window!r}")
        return []
    array = reals(window, "window")
    if array.shape != (2, parameters) and (array.shape, parameters) != ((2,), 1):
        raise InputError(f"{expected}, but its shape is {array.shape}")
    return [[float(value) for value in corner] for corner in array.reshape(2, -1)]


def names(given: Names, what: str) -> list[str]:
    if isinstance(given, str):
        return [given]
    if not isinstance(given, Iterable):
        raise InputError(f"{what} must be a name or a list of names, not {given!r}")
    return [str(name) for name in given]


def logarithmic(log: Names) -> tuple[bool, bool]:
    axes = "".join(names(log, "log"))
    if not set(axes) <= {"x", "y"}:
        raise InputError(f'log must be "x", "y" or "xy", not {log!r}')
    return "x" in axes, "y" in axes
