"""Checks and conversions for arguments that are numbers or arrays."""

import operator
import sys
from collections.abc import Iterable
from typing import SupportsIndex

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import InputError

Reals = NDArray[np.float64]
Integers = NDArray[np.int64]


def natural(value: SupportsIndex, what: str, bits: int = 63) -> int:
    number = operator.index(value)
    if not 0 <= number < 2**bits:
        raise InputError(f"{what} must be from 0 to 2^{bits} - 1, not {number}")
    return number


def integer(value: SupportsIndex, what: str) -> int:
    number = operator.index(value)
    if not -(2**63) <= number < 2**63:
        raise InputError(f"{what} must be below 2^63 in size, not {number}")
    return number


def listed_degrees(degree: object) -> list[int] | None:
    """The homology degrees in a list, or None if the argument is not a list."""
    if not isinstance(degree, Iterable) or getattr(degree, "ndim", 1) == 0:
        return None
    degrees = [natural(one, "degree") for one in degree]
    if not degrees:
        raise InputError("the list of degrees is empty")
    return degrees


def is_masked(values: ArrayLike) -> bool:
    # Importing numpy.ma takes longer than a small job, and without it there are no masks.
    return "numpy.ma" in sys.modules and bool(np.ma.is_masked(values))


def reals(values: ArrayLike, what: str) -> Reals:
    """The values as doubles. The result may share memory with them, and have any strides."""
    if is_masked(values):
        raise InputError(f"{what} has masked values")
    try:
        array = np.asarray(values)
        if array.dtype.kind not in "biufO":
            raise TypeError(f"its type is {array.dtype}")
        result: Reals = array.astype(np.float64, copy=False)
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(f"{what} must be an array of real numbers: {error}") from None
    if result.size and np.isnan(result.min()):
        place = np.argwhere(np.isnan(np.atleast_1d(result)))[0]
        raise InputError(f"{what} has a NaN at {place.tolist()}")
    return result


def grade(values: ArrayLike, what: str) -> list[float]:
    array = reals(values, what)
    if array.ndim > 1:
        raise InputError(f"{what} must be one grade, not an array of shape {array.shape}")
    return [float(value) for value in array.reshape(-1)]


def multidegree(values: ArrayLike, what: str) -> list[int]:
    array = np.asarray(values)
    if array.dtype.kind not in "iu" or array.ndim > 1:
        raise InputError(f"{what} must be an integer, or a list of them")
    return [int(value) for value in array.reshape(-1)]
