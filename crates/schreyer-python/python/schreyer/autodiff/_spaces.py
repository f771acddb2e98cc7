"""Distances and radii as formulas of the user's arrays."""

from itertools import combinations
from math import isqrt

import numpy as np
from numpy.typing import NDArray

from .. import _native
from .._arrays import Integers, Reals
from ._framework import Array, Framework, values_of

# The unit edges of a simplex count as dependent if their Gram determinant is below this.
_FLAT = 1e-10


class Points:
    """Points of Euclidean space."""

    def __init__(self, framework: Framework, points: Array) -> None:
        self.framework = framework
        self.count = len(points)
        self._points = points[:, None] if points.ndim == 1 else points
        self._values = values_of(self._points).astype(np.float64)

    def distances(self, first: Integers, second: Integers) -> Array:
        """The distances between the points in two arrays of rows, which broadcast."""
        steps = self._at(first) - self._at(second)
        return self.framework.root((steps * steps).sum(-1))

    def nearest(self, rows: Integers, count: int) -> Integers:
        """The `count` nearest points to each of some points, from the nearest on."""
        found = _native.nearest(self._values.shape[1], self._values.flatten(), count)
        return found.reshape(self.count, min(count, self.count))[rows]

    def radii(self, simplices: Integers) -> Array:
        """The radius of the smallest ball around each simplex, given as padded rows."""
        simplices = simplices.copy()
        sizes = 1 + (np.diff(simplices) != 0).sum(1)
        parts = []
        for size in range(simplices.shape[1], 2, -1):
            chosen = np.flatnonzero(sizes == size)
            supports = _widest_angle_first(self._values, simplices[chosen, :size])
            is_support = _is_support(self._values[supports])
            # Equal radii can give a source more points than its ball needs. Its size is lowered.
            for position in chosen[~is_support]:
                support = _support(self._values, simplices[position, :size])
                sizes[position] = len(support)
                simplices[position, : len(support)] = support
            if is_support.any():
                radii = self._circumradii(self.framework.batch(supports[is_support]))
                parts.append((chosen[is_support], radii))
        edges = np.flatnonzero(sizes == 2)
        ends = self.framework.batch(simplices[edges])
        parts.append((edges, self.distances(ends[:, 0], ends[:, min(1, ends.shape[1] - 1)]) / 2))
        return self.framework.assemble(parts, (len(simplices),))

    def _at(self, rows: Integers) -> Array:
        return self.framework.take(self._points, rows)

    def _circumradii(self, supports: Integers) -> Array:
        """With unit edges u from the first point, the centre c has u · c = length / 2."""
        xp = self.framework.xp
        edges = self._at(supports[:, 1:]) - self._at(supports[:, :1])
        lengths = xp.sqrt((edges * edges).sum(-1))[..., None]
        units = edges / lengths
        weights = xp.linalg.solve(units @ units.mT, lengths / 2)
        return xp.sqrt((weights * lengths / 2).sum((1, 2)))


class Distances:
    """A square matrix of distances, or the pairs as from SciPy's `pdist`."""

    def __init__(self, framework: Framework, distances: Array) -> None:
        self.framework = framework
        self._is_square = distances.ndim == 2
        self.count = len(distances) if self._is_square else isqrt(2 * len(distances)) + 1
        self._flat = distances.reshape(-1)

    def distances(self, first: Integers, second: Integers) -> Array:
        """See `Points.distances`. The two entries of a pair in a matrix share its gradient."""
        is_apart = self.framework.array(first != second)
        if self.count < 2:
            return is_apart
        found = self.framework.take(self._flat, self._positions(first, second))
        if self._is_square:
            found = (found + self.framework.take(self._flat, self._positions(second, first))) / 2
        return self.framework.xp.where(is_apart > 0, found, 0)

    def nearest(self, rows: Integers, count: int) -> Integers:
        """See `Points.nearest`."""
        everyone = np.arange(self.count)
        if self.count < 2:
            return np.zeros((len(rows), 1), np.int64)
        found = values_of(self._flat)[self._positions(rows[:, None], everyone)]
        return np.where(rows[:, None] == everyone, -1, found).argsort(1)[:, :count]

    def _positions(self, first: Integers, second: Integers) -> Integers:
        if self._is_square:
            return first * self.count + second
        low, high = np.minimum(first, second), np.maximum(first, second)
        positions: Integers = low * (2 * self.count - low - 1) // 2 + high - low - 1
        return np.where(low == high, 0, positions)


def _widest_angle_first(points: Reals, simplices: Integers) -> Integers:
    """Starts each simplex at its most central vertex, whose edges are the least parallel."""
    corners = points[simplices]
    spread = np.linalg.norm(corners[:, :, None] - corners[:, None], axis=-1).sum(-1)
    return np.take_along_axis(simplices, spread.argsort(1), 1)


def _circumballs(corners: Reals) -> tuple[Reals, Reals]:
    """The least barycentric coordinate of each circumcentre (-1 if flat), and the radius."""
    edges = corners[:, 1:] - corners[:, :1]
    lengths = np.linalg.norm(edges, axis=-1, keepdims=True)
    units = edges / np.where(lengths > 0, lengths, 1)
    gram = units @ units.swapaxes(1, 2)
    is_flat = np.linalg.det(gram) < _FLAT
    gram[is_flat] = np.eye(edges.shape[1])
    weights = np.linalg.solve(gram, lengths / 2)
    barycentric = (weights / np.where(lengths > 0, lengths, 1))[..., 0]
    least = np.minimum(barycentric.min(1), 1 - barycentric.sum(1))
    return np.where(is_flat, -1, least), np.sqrt((weights * lengths / 2).sum((1, 2)))


def _is_support(corners: Reals) -> NDArray[np.bool_]:
    """Whether the circumball of each simplex is the smallest ball around it."""
    return _circumballs(corners)[0] >= 0


def _support(points: Reals, simplex: Integers) -> Integers:
    """The proper face on the smallest ball: the largest of those that hold their circumcentre."""
    best, largest = simplex[:1], 0.0
    for size in range(2, len(simplex)):
        faces = _widest_angle_first(points, np.array(list(combinations(simplex, size))))
        least, radii = _circumballs(points[faces])
        radii = np.where(least >= 0, radii, 0)
        if radii.max() > largest:
            best, largest = faces[radii.argmax()], radii.max()
    return np.sort(best)
