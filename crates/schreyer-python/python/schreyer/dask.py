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

from . import _blocks, _distances, _settings
from ._arrays import Reals, natural
from ._errors import InputError
from ._files import StrPath
from ._invariants import TOLERANCE
from ._messages import warn
from ._module import Module, checked
from ._module.resolutions import BlockStrategy, table_job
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


def betti(
    client: Client,
    module: Module,
    *,
    threads: int = 1,
    row: int | None = None,
    strategy: BlockStrategy | None = None,
    checkpoint: StrPath | None = None,
) -> Betti:
    """The Betti table of a graded module over a polynomial ring, with its blocks on the workers.

    The caller's process computes the Gröbner basis once, and hands out the blocks in rounds. If
    no strategy that works in blocks suits the module, it computes the whole table, and warns.

    Args:
        client: The Dask client.
        module: An ideal or a module, over a field.
        threads: The number of threads for each task.
        row: See `Module.betti`.
        strategy: See `Module.betti`.
        checkpoint: A folder on the caller's machine. See `Module.betti`.
    """
    module = checked(module)
    with _settings.settings(threads=threads):
        scheduler = _blocks.Scheduler(client, _settings.current())
    job = table_job(Job(strategy=strategy), row, checkpoint)
    table = module._source.betti_on_workers(job, scheduler.run)
    warn(table.notes)
    return module._as_arrays(table)


def distances(
    client: Client,
    modules: Iterable[Module],
    *,
    tolerance: float = TOLERANCE,
    absolute: float | None = None,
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
        absolute: See `Module.distance`.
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
    found = _map(client, partial(_block, tolerance, absolute, scale), blocks, threads)
    matrix = np.zeros((len(presented), len(presented)))
    for (rows, columns), entries in zip(places, found, strict=True):
        matrix[rows, columns] = entries
        matrix[columns, rows] = entries.T
    return matrix


def _block(
    tolerance: float,
    absolute: float | None,
    scale: ArrayLike | None,
    sides: tuple[list[Module], list[Module] | None],
) -> Reals:
    return _distances.distances(*sides, tolerance=tolerance, absolute=absolute, scale=scale)


def _computed(build: Callable[[Item], Module], dataset: Item) -> Module:
    module = build(dataset)
    module._compute()
    return module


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
