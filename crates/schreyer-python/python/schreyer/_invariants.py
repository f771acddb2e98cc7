"""Signed barcodes and distances as results, and the arguments that such invariants share."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Integers, Reals, grade
from ._errors import InputError
from ._pickling import Result

Shape = Literal["rectangles", "hooks"]
Grid = int | Sequence[ArrayLike]
TOLERANCE = 0.01


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class SignedBarcode(Result):
    """The rank invariant as a signed sum of rectangles or of hooks. Each bar is listed once.

    The rank from s to t is the sum of the counts of the bars with birth <= s that have not died
    at t. A rectangle has died if death <= t on some axis, and a hook if death <= t on every axis.

    Attributes:
        shape: "rectangles" or "hooks".
        births: A row with the birth of each bar.
        deaths: A row with the death of each bar. Coordinates may be infinite.
        counts: The signed multiplicity of each bar, which is never 0.
    """

    shape: Shape
    births: Reals
    deaths: Reals
    counts: Integers

    def __repr__(self) -> str:
        return f"<SignedBarcode of {len(self.counts)} {self.shape}>"


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Distance(Result):
    """A matching distance. `float(d)` is `d.distance`.

    Attributes:
        distance: The bottleneck distance on the line `point + t * direction`.
        upper: An upper bound on the matching distance, which holds on every line.
        point: A point of the line.
        direction: The direction of the line, scaled so that its smallest coordinate is 1.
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
    """Multiplies the minimum and the maximum of each axis by the factor for that axis."""
    given = factors(scale)
    if given is None:
        return ranges
    if len(given) != len(ranges) or not all(0 < factor < np.inf for factor in given):
        raise InputError(f"scale needs {len(ranges)} positive numbers")
    products: Reals = ranges * np.array(given)[:, None]
    return products
