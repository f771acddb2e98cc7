"""What the transformers share: work on many samples, a box around them, and smoothing."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

import numpy as np
from sklearn.utils.parallel import Parallel, delayed

from . import _settings
from ._arrays import Integers, Reals
from ._errors import InputError, LimitError
from ._module import Module

Item = TypeVar("Item")
Result = TypeVar("Result")

_MOST_FEATURES = 2**24
# How many numbers `smoothed` holds in memory for one batch of points.
_BATCH = 2**22


def for_each(
    work: Callable[[Item], Result], items: Iterable[Item], n_jobs: int | None
) -> list[Result]:
    """Parallel jobs get one thread each, unless `settings` says otherwise."""
    settings = _settings.current()
    if n_jobs not in (None, 1) and settings.threads is None:
        settings = settings._replace(threads=1)
    tasks = (delayed(_under)(settings, work, item) for item in items)
    return list(Parallel(n_jobs=n_jobs, prefer="threads")(tasks))


def _under(settings: _settings.Settings, work: Callable[[Item], Result], item: Item) -> Result:
    with _settings.settings(**settings._asdict()):
        return work(item)


def samples_of(given: Iterable[Any]) -> Iterable[Any]:
    """The rows of a data frame, or else the items. A lone column of objects holds the samples."""
    if hasattr(given, "columns"):
        given = np.asarray(given)
    if isinstance(given, np.ndarray) and given.dtype == object and given.shape[1:] == (1,):
        return list(given[:, 0])
    return given


def modules_of(samples: Iterable[Module], parameters: int | None = None) -> list[Module]:
    """Checks that the samples are modules with the same number of parameters."""
    modules = list(samples_of(samples))
    for module in modules:
        if not isinstance(module, Module):
            raise InputError("each sample must be a Module: put Homology first in the pipeline")
        parameters = parameters or module.parameters
        if module.parameters != parameters:
            raise InputError(f"a sample has {module.parameters} parameters, and not {parameters}")
    return modules


def box_around(modules: Sequence[Module], n_jobs: int | None) -> Reals:
    """For each axis, the minimum and the maximum in any minimal presentation."""
    if not modules:
        raise InputError("there are no samples")
    each = [ranges for ranges in for_each(Module._ranges, modules, n_jobs) if ranges is not None]
    if not each:
        return np.zeros((modules[0].parameters, 2))
    return np.stack([np.min(each, axis=(0, 2)), np.max(each, axis=(0, 2))], axis=1)


def widths(box: Reals) -> Reals:
    """The length of each axis, or 1 if it has one value."""
    return np.where(box[:, 0] < box[:, 1], box[:, 1] - box[:, 0], 1.0)


def check_count(features: int) -> None:
    if features > _MOST_FEATURES:
        raise LimitError(f"{features} features are too many: lower `resolution`")


def smoothed(points: Reals, weights: Integers, axes: Reals, deviations: Reals) -> Reals:
    """The sum of Gaussians with these peaks, on a grid whose last axis runs fastest.

    A Gaussian is a product over the axes, so the sum is a product of two matrices: one for the
    first half of the axes, and one for the others.
    """
    half = len(axes) // 2
    resolution = axes.shape[1]
    total = np.zeros((resolution**half, resolution ** (len(axes) - half)))
    step = max(1, _BATCH // total.shape[1])
    for first in range(0, len(points), step):
        batch = points[first : first + step]
        sides = [weights[first : first + step, None] * 1.0, np.ones((len(batch), 1))]
        for axis, values in enumerate(axes):
            bells = np.exp(-0.5 * ((batch[:, axis, None] - values) / deviations[axis]) ** 2)
            side = int(axis >= half)
            sides[side] = (sides[side][:, :, None] * bells[:, None, :]).reshape(len(batch), -1)
        total += sides[0].T @ sides[1]
    return total.ravel()
