"""Clouds and Betti tables on one worker process and on two, each with one thread."""

import statistics
import time
from collections.abc import Callable
from functools import partial
from itertools import combinations, combinations_with_replacement, permutations

from clouds import circle
from distributed import Client, LocalCluster

import schreyer.dask

BUILD = partial(schreyer.rips, degree=1, function="knn")


def clouds(client: Client) -> None:
    for module in schreyer.dask.compute(client, BUILD, [circle(1000, seed) for seed in range(32)]):
        module.betti()


def permanents(client: Client) -> None:
    generators = [
        "+".join(f"x_{i}*x_{5 + j}*x_{10 + k}" for i, j, k in permutations(columns))
        for columns in combinations(range(5), 3)
    ]
    schreyer.dask.betti(client, schreyer.ideal("ZZ/32003[x_0..x_14]", generators))


def toric_surface(client: Client) -> None:
    """The product of two lines, embedded by the forms of bidegree (3, 5)."""
    first: dict[tuple[int, int], str] = {}
    generators = []
    for i, j in combinations_with_replacement(range(24), 2):
        monomial = f"x_{i}*x_{j}"
        other = first.setdefault((i // 6 + j // 6, i % 6 + j % 6), monomial)
        if other != monomial:
            generators.append(f"{other} - {monomial}")
    schreyer.dask.betti(client, schreyer.ideal("ZZ/32003[x_0..x_23]", generators))


def seconds(job: Callable[[Client], None], workers: int) -> float:
    with (
        LocalCluster(
            n_workers=workers, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
        ) as cluster,
        Client(cluster) as client,
    ):
        # The workers import the package before the clock starts.
        schreyer.dask.compute(client, BUILD, [circle(20)] * 8)
        start = time.perf_counter()
        job(client)
        return time.perf_counter() - start


if __name__ == "__main__":
    for job in clouds, permanents, toric_surface:
        runs = [(seconds(job, 1), seconds(job, 2)) for _ in range(3)]
        one, two = (statistics.median(times) for times in zip(*runs, strict=True))
        ratios = " ".join(f"{ratio:.2f}x" for ratio in sorted(a / b for a, b in runs))
        print(f"\n{job.__name__}: {one:.1f} s on one worker, {two:.1f} s on two; turns: {ratios}")
