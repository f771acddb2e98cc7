"""The sliced Wasserstein distance between signed measures."""

from itertools import product

import numpy as np
from numpy.typing import ArrayLike

from .._arrays import Reals, grade, natural, reals
from .._errors import InputError
from ._framework import Array, Framework, constant, values_of

Measure = tuple[Array, Array]


def sliced_wasserstein(
    first: Measure,
    second: Measure,
    *,
    directions: int | ArrayLike = 50,
    box: ArrayLike | None = None,
) -> Array:
    """The sliced Wasserstein distance between two signed measures, as a loss.

    It is the mean, over some directions, of the Kantorovich-Rubinstein norm of the difference of
    the measures after projection to that direction (Loiseaux, Scoccola, Carrière, Botnan and
    Oudot). The norm is the least cost of moving the positive mass onto the negative mass, so the
    measures need the same total mass, unless `box` is given.

    Args:
        first: Grades and weights, as from `signed_measure`. The grades are differentiated.
        second: Another measure. Either may consist of NumPy arrays, such as a fixed target.
        directions: A row for each direction, or their number. In the plane they are then evenly
            spaced. With more parameters they are random, and the same in every call.
        box: A grade at which both modules are cut off: their Hilbert functions become zero wherever
            a coordinate is at least that of `box`. Each measure then has total mass zero.
    """
    if not all(isinstance(one, tuple | list) and len(one) == 2 for one in (first, second)):
        raise InputError("a signed measure is a pair of grades and weights")
    framework = Framework([first[0], second[0]])
    (left, plus), (right, minus) = _checked(framework, first), _checked(framework, second)
    if left.shape[1] != right.shape[1]:
        raise InputError(f"the measures have {left.shape[1]} and {right.shape[1]} parameters")
    grades = framework.xp.concatenate([left, right])
    values = reals(values_of(grades), "the grades")
    if not np.isfinite(values).all():
        raise InputError("the grades of a signed measure must be finite")
    weights = np.concatenate([plus, -minus])
    units = _unit_directions(constant(directions, "directions"), values.shape[1])

    if box is None:
        if abs(weights.sum()) > 1e-9 * np.abs(weights).sum():
            raise InputError(
                f"the measures have the total masses {plus.sum():g} and {minus.sum():g}, so their "
                "distance is infinite. Give `box` to cut both modules off"
            )
        distance, gradient = _sliced_norm(values, weights, units)
    else:
        corner = np.array(grade(constant(box, "box"), "box"))
        if corner.shape != values.shape[1:] or not np.isfinite(corner).all():
            raise InputError(f"box needs {values.shape[1]} finite numbers")
        distance, gradient = _sliced_norm_in_box(values, weights, units, corner)
    return framework.linear(distance, grades, gradient)


def _checked(framework: Framework, measure: Measure) -> tuple[Array, Reals]:
    grades = framework.array(measure[0], "the grades")
    weights = reals(constant(measure[1], "the weights"), "the weights")
    if grades.ndim != 2 or not grades.shape[1] or weights.shape != (len(grades),):
        raise InputError(
            "a signed measure needs a row and a weight for each grade, but the shapes are "
            f"{tuple(grades.shape)} and {weights.shape}"
        )
    if not np.isfinite(weights).all():
        raise InputError("the weights of a signed measure must be finite")
    return grades, weights


def _unit_directions(directions: int | ArrayLike, parameters: int) -> Reals:
    if isinstance(directions, int | np.integer):
        count = natural(directions, "directions")
        if parameters == 2:
            angles = np.pi * (np.arange(count) + 0.5) / max(count, 1)
            directions = np.column_stack([np.cos(angles), np.sin(angles)])
        else:
            directions = np.random.default_rng(0).normal(size=(count, parameters))
    rows = reals(directions, "directions")
    if rows.shape[1:] != (parameters,) or not len(rows):
        raise InputError(f"there must be at least one direction, with {parameters} coordinates")
    lengths = np.linalg.norm(rows, axis=1, keepdims=True)
    if not ((0 < lengths) & (lengths < np.inf)).all():
        raise InputError("a direction must be finite and not zero")
    units: Reals = rows / lengths
    return units


def _sliced_norm(grades: Reals, weights: Reals, units: Reals) -> tuple[float, Reals]:
    """The sliced norm of a measure of mass zero, and its gradient.

    On a line the norm is the integral of the absolute cumulative mass. It is linear in the grades
    for as long as their order stays the same.
    """
    total = 0.0
    gradient = np.zeros_like(grades)
    for unit in units if len(grades) else ():
        projected = grades @ unit
        order = projected.argsort()
        gaps = np.diff(projected[order])
        mass = weights[order].cumsum()
        total += np.abs(mass[:-1]) @ gaps
        # Coinciding grades share their slope by weight, so a pair that cancels is left in place.
        starts = np.flatnonzero(np.append(True, gaps > 0))
        sizes = np.diff(starts, append=len(order))
        net = np.add.reduceat(weights[order], starts)
        after = mass[starts + sizes - 1]
        per_weight = (np.abs(after - net) - np.abs(after)) / np.where(net == 0, np.inf, net)
        per_weight = np.where(net == 0, -np.sign(after), per_weight)
        slopes = np.empty(len(order))
        slopes[order] = per_weight.repeat(sizes) * weights[order]
        gradient += slopes[:, None] * unit
    return float(total) / len(units), gradient / len(units)


def _sliced_norm_in_box(
    grades: Reals, weights: Reals, units: Reals, corner: Reals
) -> tuple[float, Reals]:
    """Each grade below the corner becomes the signed vertices of the rectangle between the two."""
    inside = (grades < corner).all(1)
    is_moved = np.array(list(product([False, True], repeat=len(corner))))[:, None]
    vertices = np.where(is_moved, corner, grades[inside])
    signed = (-1) ** is_moved.sum(-1) * weights[inside]
    distance, at_vertices = _sliced_norm(vertices.reshape(-1, len(corner)), signed.ravel(), units)
    gradient = np.zeros_like(grades)
    gradient[inside] = np.where(is_moved, 0, at_vertices.reshape(vertices.shape)).sum(0)
    return distance, gradient
