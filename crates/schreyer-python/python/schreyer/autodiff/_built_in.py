"""The built-in functions of a metric space, as formulas of its distances."""

from collections.abc import Callable

import numpy as np

from .._arrays import Integers
from .._errors import InputError, LimitError
from .._functions import parse_built_in
from ._framework import Array
from ._spaces import Distances, Points

# The framework keeps several arrays with an entry for each pair, until the gradient is computed.
_MAX_POINTS_FOR_ALL_PAIRS = 2**13


def built_in(text: str, space: Points | Distances) -> Callable[[Integers], Array]:
    """The values of a function at some rows. The native reader has checked the text."""
    name, parameter = parse_built_in(text)
    root, xp = space.framework.root, space.framework.xp
    everyone = np.arange(space.count)

    def mean_to_nearest(rows: Integers) -> Array:
        others = space.nearest(rows, int(parameter or 10) + 1)[:, 1:]
        return space.distances(rows[:, None], others).sum(1) / max(others.shape[1], 1)

    def distance_to_measure(rows: Integers) -> Array:
        nearest = space.nearest(rows, int(parameter or 10))
        return root((space.distances(rows[:, None], nearest) ** 2).mean(1))

    def eccentricity(rows: Integers) -> Array:
        p = float(parameter or 1)
        # A power is taken as a root, which guards its gradient at a distance of zero.
        return root(root(space.distances(rows[:, None], everyone), 1 / p).mean(1), p)

    def gaussian(rows: Integers) -> Array:
        distances = space.distances(everyone[:, None], everyone)
        # An infinite distance has no term, and must not put a NaN into the gradient.
        is_finite = xp.isfinite(distances)
        scaled = xp.where(is_finite, distances, 0) / float(parameter)
        sums = xp.where(is_finite, xp.exp(-scaled * scaled / 2), 0).sum(1)
        return sums[rows] / sums.sum()

    if name == "balldensity":
        raise InputError(
            'balldensity counts points, so it has no gradient. Use "gaussian[s]" or "dtm[k]", '
            "or give its values as an array"
        )
    if name == "gaussian" and not parameter:
        raise InputError(
            'the default deviation depends on the data. For a gradient give one: "gaussian[0.2]"'
        )
    if name in ("gaussian", "eccentricity") and space.count > _MAX_POINTS_FOR_ALL_PAIRS:
        raise LimitError(
            f"the gradient of {name} needs all pairs of points, and takes at most "
            f'{_MAX_POINTS_FOR_ALL_PAIRS} points. Use "dtm[k]" or "knn[k]"'
        )
    formulas = {
        "knn": mean_to_nearest,
        "dtm": distance_to_measure,
        "eccentricity": eccentricity,
        "gaussian": gaussian,
    }
    return formulas[name]
