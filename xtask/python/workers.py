"""A batch of 32 clouds on one worker process and on two, each with one thread."""

import statistics
import time
from functools import partial

from clouds import circle
from distributed import Client, LocalCluster

import schreyer.dask

BUILD = partial(schreyer.rips, degree=1, function="knn")


def seconds(workers: int) -> float:
    clouds = [circle(1000, seed) for seed in range(32)]
    with (
        LocalCluster(
            n_workers=workers, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
        ) as cluster,
        Client(cluster) as client,
    ):
        # The workers import the package before the clock starts.
        schreyer.dask.compute(client, BUILD, [circle(20)] * 8)
        start = time.perf_counter()
        for module in schreyer.dask.compute(client, BUILD, clouds):
            module.betti()
        return time.perf_counter() - start


if __name__ == "__main__":
    runs = [(seconds(1), seconds(2)) for _ in range(5)]
    one, two = (statistics.median(times) for times in zip(*runs, strict=True))
    ratios = " ".join(f"{ratio:.2f}x" for ratio in sorted(a / b for a, b in runs))
    print(f"\n32 clouds: {one:.1f} s on one worker, {two:.1f} s on two; each turn: {ratios}")
