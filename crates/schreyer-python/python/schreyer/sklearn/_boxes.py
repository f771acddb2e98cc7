"""The box of grades that a transformer looks at, and the grid in it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from .. import _native
from .._arrays import Reals, natural, reals
from .._errors import InputError, LimitError
from .._invariants import scaled
from .._module import Module
from .._module.many import Measure, hilbert_measures, presented

Box = Literal["quantile"] | ArrayLike | None
Scale = Literal["auto"] | ArrayLike | None
Resolution = int | Sequence[int]

_MOST_FEATURES = 2**24


def boxes_of_measures(
    box: Box, quantile: float, columns: Sequence[Sequence[Measure]]
) -> list[Reals]:
    """For each column, a row with the least and the greatest value of each parameter."""
    parameters = [column[0].grades.shape[1] for column in columns]
    if box is not None and not isinstance(box, str):
        return _given_boxes(box, parameters)
    wholes = [
        _around([measure.ranges for measure in column], count)
        for column, count in zip(columns, parameters, strict=True)
    ]
    if box is None:
        return wholes
    if box != "quantile":
        raise InputError(f'box must be None, "quantile" or the range of each axis, not {box!r}')
    if not 0 <= quantile < 0.5:
        raise InputError(f"quantile must be at least 0 and below 0.5, not {quantile}")
    return [_inner_box(*pair, quantile) for pair in zip(columns, wholes, strict=True)]


def boxes_of_modules(
    box: Box, quantile: float, columns: Sequence[Sequence[Module]], workers: int | None
) -> list[Reals]:
    """Like `boxes_of_measures`. Only quantiles need more than the presentations."""
    if isinstance(box, str):
        return boxes_of_measures(box, quantile, [hilbert_measures(c, workers) for c in columns])
    if box is not None:
        return _given_boxes(box, [column[0].parameters for column in columns])
    each = [[_native.ranges(one) or [] for one in presented(column, workers)] for column in columns]
    return [_around(own, column[0].parameters) for own, column in zip(each, columns, strict=True)]


def _around(each: Sequence[Any], parameters: int) -> Reals:
    ranges = np.array([own for own in each if len(own)])
    if not len(ranges):
        return np.zeros((parameters, 2))
    return np.stack([ranges.min(axis=(0, 2)), ranges.max(axis=(0, 2))], axis=1)


def _inner_box(measures: Sequence[Measure], whole: Reals, quantile: float) -> Reals:
    """A grade counts by the size of its weight. An axis that would collapse stays whole."""
    counts = np.abs(np.concatenate([measure.weights for measure in measures]))
    box = whole.copy()
    for axis in range(len(whole) if len(counts) else 0):
        values = np.repeat(np.concatenate([one.grades[:, axis] for one in measures]), counts)
        left_out = int(quantile * len(values))
        ranks = [left_out, len(values) - 1 - left_out]
        low, high = np.partition(values, ranks)[ranks]
        if low < high:
            box[axis] = low, high
    return box


def _given_boxes(box: ArrayLike, parameters: Sequence[int]) -> list[Reals]:
    given = reals(box, "box")
    boxes = list(given) if given.ndim == 3 else [np.atleast_2d(given)] * len(parameters)
    if [own.shape for own in boxes] != [(count, 2) for count in parameters]:
        raise InputError(
            f"box needs a row (low, high) for each of the {parameters[0]} parameters, or such a "
            f"table for each of the {len(parameters)} columns, but its shape is {given.shape}"
        )
    for own in boxes:
        lengths = own[:, 1] - own[:, 0]
        if not (np.isfinite(lengths).all() and (lengths >= 0).all() and lengths.any()):
            raise InputError(
                "each row of box is the finite range (low, high) of one parameter, and not a "
                f"corner, but it is {own.tolist()}"
            )
    return [own.copy() for own in boxes]


def widths(box: Reals) -> Reals:
    """The length of each axis, or 1 if it has one value."""
    return np.where(box[:, 0] < box[:, 1], box[:, 1] - box[:, 0], 1.0)


def factors(scale: Scale, box: Reals) -> Reals:
    if isinstance(scale, str):
        if scale != "auto":
            raise InputError(f'scale must be "auto", None or a factor for each axis, not {scale!r}')
        return 1 / widths(box)
    return scaled(np.ones_like(box), scale)[:, 0]


def for_each_axis(value: Any, what: str, parameters: int) -> list[Any]:
    listed = [value] * parameters if np.ndim(value) == 0 else list(value)
    if np.ndim(value) > 1 or len(listed) != parameters:
        raise InputError(f"{what} must be one number, or one for each of the {parameters} axes")
    return listed


def grid_sizes(resolution: Resolution, parameters: int) -> list[int]:
    try:
        sizes = [
            natural(n, "resolution") for n in for_each_axis(resolution, "resolution", parameters)
        ]
    except TypeError:
        raise InputError(f"resolution must consist of integers, not {resolution!r}") from None
    if 0 in sizes:
        raise InputError("resolution must be positive")
    return sizes


def check_count(shape: Sequence[int]) -> None:
    if (count := math.prod(shape)) > _MOST_FEATURES:
        raise LimitError(f"{count} features are too many: lower `resolution`")


def even_axes(box: Reals, sizes: Sequence[int]) -> Reals | list[Reals]:
    """Evenly spaced values on each axis: an array if the sizes agree, or else a list."""
    check_count(sizes)
    if len(set(sizes)) == 1:
        return np.linspace(box[:, 0], box[:, 1], sizes[0], axis=1)
    return [np.linspace(low, high, size) for (low, high), size in zip(box, sizes, strict=True)]
