"""Finds the Betti grade and the axis that determine an end of a bar.

On a line, a module is presented by the times at which the line reaches its generators and its
relations. So a birth is the time of a generator, and a death that of a relation.
"""

import numpy as np

from .._arrays import Integers, Reals

# The relative rounding error of a coordinate that is computed from a time.
_TOLERANCE = 1e-12


def find_ends(
    grades: Reals, points: Reals, directions: Reals, times: Reals
) -> tuple[Integers, Integers, Reals]:
    """For each line and time, the grade that the line reaches nearest to that time.

    Returns the index of the grade, the axis on which it is reached last, and the error in time.
    """
    indices, axes = np.zeros((2, len(times)), np.int64)
    errors = np.full(len(times), np.inf)
    for axis in range(grades.shape[1] if len(grades) else 0):
        order = np.lexsort((grades.sum(1), grades[:, axis]))
        values = grades[order, axis]
        active = np.flatnonzero(directions[:, axis] > 0)
        start, step = points[active, axis], times[active] * directions[active, axis]
        positions = _first_nearest(values, start + step)
        is_close = np.abs(values[positions] - start - step) <= _TOLERANCE * (abs(start) + abs(step))
        while len(active):
            found = order[positions]
            on_axes = _times(grades[found], points[active], directions[active])
            error = np.maximum(
                np.abs(on_axes.max(1) - times[active]), np.abs(on_axes[:, axis] - times[active])
            )
            is_better = error < errors[active]
            better = active[is_better]
            indices[better], axes[better], errors[better] = found[is_better], axis, error[is_better]
            # Of the grades with one value, the first is the lowest if there is one other axis. With
            # more axes, the line may have missed that grade and reached a later one.
            following = np.minimum(positions + 1, len(values) - 1)
            goes_on = is_close & (on_axes.max(1) > on_axes[:, axis]) & (grades.shape[1] > 2)
            goes_on &= (following > positions) & (values[following] == values[positions])
            active, positions, is_close = active[goes_on], following[goes_on], is_close[goes_on]
    return indices, axes, errors


def _first_nearest(values: Reals, wanted: Reals) -> Integers:
    """The first position of the nearest among some sorted values."""
    above = np.minimum(values.searchsorted(wanted), len(values) - 1)
    low, high = values[np.maximum(above - 1, 0)], values[above]
    return values.searchsorted(np.where(wanted - low < high - wanted, low, high))


def _times(grades: Reals, points: Reals, directions: Reals) -> Reals:
    """When each line reaches its grade on each axis."""
    offsets = grades - points
    moves = directions > 0
    at_rest = np.where(offsets <= 0, -np.inf, np.inf)
    return np.where(moves, offsets / np.where(moves, directions, 1), at_rest)
