"""The values of many signed measures on one grid, whose last axis runs fastest."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np

from .._arrays import Integers, Reals

# Each has a row of coordinates for each point, and a weight for each.
Points = Sequence[tuple[Reals, Integers]]

# How many numbers one step holds in memory. So few stay in the processor's cache.
_STEP = 2**16


def _steps(
    measures: Points, size: int
) -> Iterator[tuple[Reals, Integers, list[tuple[int, slice]]]]:
    """Joins small measures and splits large ones, into steps of about `size` points.

    Each step has its points, their weights, and the part of them that belongs to each measure.
    """
    pieces: list[tuple[Reals, Integers]] = []
    parts: list[tuple[int, slice]] = []
    count = 0
    for index, (points, weights) in enumerate(measures):
        for start in range(0, len(points), size):
            if count >= size:
                yield *_joined(pieces), parts
                pieces, parts, count = [], [], 0
            pieces.append((points[start : start + size], weights[start : start + size]))
            parts.append((index, slice(count, count := count + len(pieces[-1][1]))))
    if pieces:
        yield *_joined(pieces), parts


def _joined(pieces: Points) -> tuple[Reals, Integers]:
    return np.concatenate([one[0] for one in pieces]), np.concatenate([one[1] for one in pieces])


def smoothed(measures: Points, axes: Sequence[Reals], deviations: Reals) -> Reals:
    """For each measure, the sum of Gaussians whose peaks are its weights.

    A Gaussian is a product over the axes, so the sum is a product of two matrices: one for the
    first half of the axes, and one for the others.
    """
    half = len(axes) // 2
    shape = math.prod(map(len, axes[:half])), math.prod(map(len, axes[half:]))
    totals = np.zeros((len(measures), *shape))
    for points, weights, parts in _steps(measures, max(256, _STEP // max(shape))):
        # Each side has a column for each point.
        sides = [weights[None, :] * 1.0, np.ones((1, len(points)))]
        for axis, values in enumerate(axes):
            bells = _bells(values / deviations[axis], points[:, axis] / deviations[axis])
            side = int(axis >= half)
            sides[side] = (sides[side][:, None, :] * bells).reshape(-1, len(points))
        for index, part in parts:
            totals[index] += sides[0][:, part] @ sides[1][:, part].T
    return totals.reshape(len(measures), math.prod(shape))


def _bells(values: Reals, centres: Reals) -> Reals:
    exponents = np.subtract.outer(values, centres)
    exponents *= exponents
    exponents *= -0.5
    bells: Reals = np.exp(exponents, out=exponents)
    return bells


def cumulative(measures: Points, axes: Sequence[Reals]) -> Reals:
    """For each measure, the sum of its weights at or below each grade of the grid."""
    shape = [len(values) for values in axes]
    count = math.prod(shape)
    totals = np.zeros((len(measures), count))
    for points, weights, parts in _steps(measures, _STEP):
        # Each weight goes to the first grade above it, or else to one place past the grid.
        places = np.zeros(len(points), np.int64)
        for axis, values in enumerate(axes):
            positions = np.searchsorted(values, points[:, axis])
            places = np.where(positions < len(values), places * len(values) + positions, count)
            places = np.minimum(places, count)
        for index, part in parts:
            totals[index] += np.bincount(places[part], weights[part], count + 1)[:count]
    grids = totals.reshape(len(measures), *shape)
    for axis in range(len(shape)):
        np.cumsum(grids, axis + 1, out=grids)
    return totals
