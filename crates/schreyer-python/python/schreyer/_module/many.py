"""Computations on many modules, each in one call of the native code.

A call has a fixed cost that exceeds the work on a small graph.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeVar

from .. import _native, _settings
from .._arrays import Integers, Reals
from .._batch import Batch
from .invariants import dimension_limit
from .module import Module

T = TypeVar("T")
Subjects = list[tuple[_native.Input, int | None]]


class Measure(NamedTuple):
    """A signed measure, with a row for each grade."""

    grades: Reals
    weights: Integers
    # A row with the least and the greatest value of each parameter, or no rows for a zero module.
    ranges: Reals


def minimize(rows: Sequence[Sequence[Module]], workers: int | None) -> None:
    """Computes and caches the minimal presentations. There is a row for each sample."""
    pickled = []
    # The modules that share a complex, with the number of their sample.
    groups: dict[int, tuple[int, list[Module]]] = {}
    for sample, row in enumerate(rows):
        for module in row:
            if "_minimized" in vars(module):
                continue
            if module._pickled_presentation:
                pickled.append(module)
            else:
                groups.setdefault(id(module._complex or module), (sample, []))[1].append(module)
    inputs = _native.read(Batch(workers), [module._pickled_recipe() for module in pickled])
    _store("_minimized", pickled, inputs)
    batch = Batch(workers, [sample for sample, _ in groups.values()])
    subjects = [(own[0]._source, [one._degree for one in own]) for _, own in groups.values()]
    for (_, own), found in zip(groups.values(), _native.minimized(batch, subjects), strict=True):
        _store("_minimized", own, found)


def presented(modules: Sequence[Module], workers: int | None) -> list[_native.PersistenceModule]:
    """`Module._presented` of each."""

    def compute(pending: Sequence[Module], subjects: Subjects) -> list[_native.PersistenceModule]:
        return _native.persistence_modules(Batch(workers), subjects)

    return _cached("_kept_presented", modules, workers, compute)


def hilbert_measures(modules: Sequence[Module], workers: int | None) -> list[Measure]:
    def compute(pending: Sequence[Module], subjects: Subjects) -> list[Measure]:
        return _measures(pending, _native.hilbert_measures(Batch(workers), subjects))

    return _cached("_kept_measure", modules, workers, compute)


def euler_measures(
    modules: Sequence[Module], dimension: int | None, workers: int | None
) -> list[Measure]:
    limit = dimension_limit(dimension)
    subjects = [(module._whole_complex(), limit) for module in modules]
    batch = Batch(workers, list(range(len(modules))))
    return _measures(modules, _native.euler_measures(batch, subjects))


def _measures(modules: Sequence[Module], found: list[_native._Measure]) -> list[Measure]:
    return [
        Measure(grades.reshape(-1, module.parameters), weights, ranges.reshape(-1, 2))
        for module, (ranges, grades, weights) in zip(modules, found, strict=True)
    ]


def _cached(
    name: str,
    modules: Sequence[Module],
    workers: int | None,
    compute: Callable[[Sequence[Module], Subjects], list[T]],
) -> list[T]:
    """An attribute of each module, computed where it is missing. A verification uses no cache."""
    if _settings.current().verify:
        return compute(modules, [(module._source, module._degree) for module in modules])
    if pending := [module for module in modules if name not in vars(module)]:
        minimize([[module] for module in modules], workers)
        _store(name, pending, compute(pending, [(module._minimized, None) for module in pending]))
    return [vars(module)[name] for module in modules]


def _store(name: str, modules: Sequence[Module], values: Sequence[object]) -> None:
    for module, value in zip(modules, values, strict=True):
        vars(module)[name] = value
