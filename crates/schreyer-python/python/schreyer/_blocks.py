"""Hands the blocks of a Betti table to the workers of a Dask cluster."""

from __future__ import annotations

import zlib
from collections.abc import Iterator
from functools import lru_cache, partial
from queue import Empty, SimpleQueue
from typing import TYPE_CHECKING

from . import _native, _settings

if TYPE_CHECKING:
    from distributed import Client, Future

Results = list[tuple[int, list[int]]]

# Cheap blocks are sent in batches. A round has at most about this many for each thread.
_BATCHES_PER_THREAD = 16
# The seconds between two chances for the caller to stop.
_POLLING_INTERVAL = 0.1


class Scheduler:
    def __init__(self, client: Client, settings: _settings.Settings) -> None:
        self._client = client
        self._settings = settings
        # Each task is sent to the cluster once. Dask restores it there if a worker is lost.
        self._sent: dict[bytes, Future[bytes]] = {}

    def run(self, task: bytes, names: list[str], costs: list[float]) -> Iterator[Results]:
        """Computes one round of blocks, of which the most expensive come first."""
        if task not in self._sent:
            compressed = zlib.compress(task, level=1)
            self._sent[task] = self._client.submit(partial(bytes, compressed), pure=False)
        threads = max(sum(self._client.nthreads().values()), 1)
        finished: SimpleQueue[Future[Results]] = SimpleQueue()
        futures = []
        try:
            for place, batch in enumerate(_batches(costs, _BATCHES_PER_THREAD * threads)):
                work = partial(_compute, self._settings, {index: names[index] for index in batch})
                future = self._client.submit(work, self._sent[task], pure=False, priority=-place)
                future.add_done_callback(finished.put)
                futures.append(future)
            left = len(futures)
            while left:
                try:
                    future = finished.get(timeout=_POLLING_INTERVAL)
                except Empty:
                    yield []
                    continue
                left -= 1
                yield future.result()
        finally:
            self._client.cancel(futures)


def _batches(costs: list[float], count: int) -> Iterator[list[int]]:
    """Groups consecutive blocks until they have a share of the total cost."""
    share = sum(costs) / count
    batch: list[int] = []
    total = 0.0
    for index, cost in enumerate(costs):
        batch.append(index)
        total += cost
        if total >= share or index == len(costs) - 1:
            yield batch
            batch, total = [], 0.0


# A table over Q has a task for each of two primes at a time.
@lru_cache(maxsize=2)
def _loaded(compressed: bytes) -> _native.BlockTask:
    return _native.BlockTask(zlib.decompress(compressed))


def _compute(settings: _settings.Settings, blocks: dict[int, str], task: bytes) -> Results:
    with _settings.settings(**settings._asdict()):
        return list(zip(blocks, _loaded(task).compute(list(blocks.values())), strict=True))
