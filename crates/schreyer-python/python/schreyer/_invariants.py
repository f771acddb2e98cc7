"""Signed barcodes and distances as results, and the arguments that such invariants share."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Integers, Reals, grade
from ._errors import InputError
from ._results import _Result

Shape = Literal["rectangles", "hooks"]
Grid = int | Sequence[ArrayLike]
TOLERANCE = 0.01


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class SignedBarcode(_Result):
    """The rank invariant as a signed sum of rectangles or of hooks. No bar comes twice.

    The rank from s to t is the sum of the counts of the bars with birth <= s that have not died
    at t. A rectangle has died if death <= t on some axis, and a hook if that is so on all.

    Attributes:
        shape: "rectangles" or "hooks".
        births: A row for each bar.
        deaths: The same. Coordinates may be infinite.
        counts: How often each counts. None is 0.
    """

    shape: Shape
    births: Reals
    deaths: Reals
    counts: Integers

    def __repr__(self) -> str:
        return f"<SignedBarcode of {len(self.counts)} {self.shape}>"


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Distance(_Result):
    """A matching distance. `float` gives its `distance`.

    Attributes:
        distance: The bottleneck distance on the line `point + t * direction`.
        upper: A bound that holds on every line.
        point: A point of that line.
        direction: Its direction, whose least coordinate is 1.
    """

    distance: float
    upper: float
    point: Reals
    direction: Reals

    def __float__(self) -> float:
        return self.distance

    def __repr__(self) -> str:
        return f"<Distance from {self.distance:.6g} to {self.upper:.6g}>"


def factors(scale: ArrayLike | None) -> list[float] | None:
    return None if scale is None else grade(scale, "scale")


def scaled(ranges: Reals, scale: ArrayLike | None) -> Reals:
    """Rows of a least and a greatest value, each times the factor of its axis."""
    given = factors(scale)
    if given is None:
        return ranges
    if len(given) != len(ranges) or not all(0 < factor < np.inf for factor in given):
        raise InputError(f"scale needs {len(ranges)} positive numbers")
    products: Reals = ranges * np.array(given)[:, None]
    return products
