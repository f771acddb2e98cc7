"""Computing on a Dask cluster. Install `schreyer[dask]` on the client and on every worker.

The results are the same as on one machine. If a worker is lost, its tasks run again on another.
The caller's `schreyer.settings` apply to each task.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import partial
from typing import TYPE_CHECKING, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from . import _distances, _settings
from ._arrays import Reals, natural
from ._errors import InputError
from ._invariants import TOLERANCE
from ._module import Module, checked
from ._module.state import Job
from ._results import Betti

if TYPE_CHECKING:
    from distributed import Client

__all__ = ["betti", "compute", "distances"]

Item = TypeVar("Item")
Result = TypeVar("Result")


def compute(
    client: Client, build: Callable[[Item], Module], datasets: Iterable[Item], *, threads: int = 1
) -> list[Module]:
    """Builds a module from each data set and computes its homology or Betti numbers, in one task.

    Args:
        client: The Dask client.
        build: A function from a data set to a module, such as `partial(schreyer.rips, degree=1)`,
            or `schreyer.read` for paths that the workers can open.
        datasets: The arguments for `build`.
        threads: The number of threads for each task.
    """
    return _map(client, partial(_computed, build), datasets, threads)


def betti(client: Client, module: Module, *, threads: int = 1) -> Betti:
    """The Betti table of a graded module over a polynomial ring, with a task for each entry.

    Every task recomputes the Gröbner basis up to its degree, so use this only if the table takes
    far longer than the basis.

    Args:
        client: The Dask client.
        module: An ideal or a module, over a field.
        threads: The number of threads for each task.
    """
    [entries] = _map(client, _possible_entries, [module], threads)
    counts = np.array(_map(client, partial(_betti_number, module), entries, threads), np.int64)
    indices = np.array([index for index, _ in entries], np.int64)
    degrees = np.array([degree for _, degree in entries], np.int64).reshape(-1, module.parameters)
    return Betti(
        indices=indices[counts > 0], degrees=degrees[counts > 0], counts=counts[counts > 0]
    )


def distances(
    client: Client,
    modules: Iterable[Module],
    *,
    tolerance: float = TOLERANCE,
    scale: ArrayLike | None = None,
    block: int = 16,
    threads: int = 1,
) -> Reals:
    """The matrix of `schreyer.distances`. Each block on or above the diagonal is one task.

    Each homology is computed once, as a task of its own. The blocks receive only presentations.

    Args:
        client: The Dask client.
        modules: The modules, which index both the rows and the columns.
        tolerance: See `Module.distance`.
        scale: See `Module.distance`.
        block: The number of rows and of columns in a block.
        threads: The number of threads for each task.
    """
    if natural(block, "block") == 0:
        raise InputError("block must be positive")
    presented = _map(client, Module._by_presentation, map(checked, modules), threads)
    parts = [slice(first, first + block) for first in range(0, len(presented), block)]
    places = [(rows, columns) for index, rows in enumerate(parts) for columns in parts[index:]]
    blocks = [
        (presented[rows], None if rows == columns else presented[columns])
        for rows, columns in places
    ]
    found = _map(client, partial(_block, tolerance, scale), blocks, threads)
    matrix = np.zeros((len(presented), len(presented)))
    for (rows, columns), entries in zip(places, found, strict=True):
        matrix[rows, columns] = entries
        matrix[columns, rows] = entries.T
    return matrix


def _block(
    tolerance: float, scale: ArrayLike | None, sides: tuple[list[Module], list[Module] | None]
) -> Reals:
    return _distances.distances(*sides, tolerance=tolerance, scale=scale)


def _computed(build: Callable[[Item], Module], dataset: Item) -> Module:
    module = build(dataset)
    module._compute()
    return module


def _possible_entries(module: Module) -> list[tuple[int, list[int]]]:
    return module._source.possible_entries(Job())


def _betti_number(module: Module, entry: tuple[int, list[int]]) -> int:
    return module.betti_number(*entry)


def _task(settings: _settings.Settings, work: Callable[[], Result]) -> Result:
    with _settings.settings(**settings._asdict()):
        return work()


def _map(
    client: Client, work: Callable[[Item], Result], items: Iterable[Item], threads: int
) -> list[Result]:
    with _settings.settings(threads=threads):
        task = partial(_task, _settings.current())
    # Inside `partial`, an item is safe from Dask's search for keys and tasks in its arguments.
    futures = client.map(task, [partial(work, item) for item in items], pure=False)
    try:
        return list(client.gather(futures))
    finally:
        client.cancel(futures)
