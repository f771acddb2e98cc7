"""Clusters beside other tools.

clusters.py time FILE DEGREE SLOPE COUNT: prints the seconds that Persistable takes on a line.
clusters.py score PROGRAM: prints the adjusted Rand index of the defaults, and of HDBSCAN's.
"""

import json
import os
import subprocess
import sys
import time
from typing import Any

import numpy as np


def time_persistable(path: str, degree: float, slope: float, count: int) -> None:
    from persistable import Persistable

    points = np.loadtxt(path, delimiter=",")
    # Persistable counts a point among its neighbours, as a share of all points.
    share = (degree + 1) / len(points)
    if slope:
        end = [(degree + 1) / slope, 0]
    else:
        end = [float(np.linalg.norm(np.ptp(points, axis=0))), share]
    start = time.perf_counter()
    space = Persistable(points, n_neighbors=int(degree) + 3, n_jobs=os.cpu_count())
    space.cluster(count, [0, share], end)
    print(time.perf_counter() - start)


def worked_example() -> tuple[Any, Any]:
    """`docs/examples/blobs.csv`: four Gaussians of unequal density, and uniform noise."""
    random = np.random.default_rng(31)
    centres = np.array([[0, 0], [2.2, 0.4], [8, 1], [3, 7]])
    spreads = np.array([0.25, 0.35, 1.0, 1.3])
    truth = np.repeat([0, 1, 2, 3, -1], [150, 150, 200, 200, 80])
    points = random.normal(centres[truth], spreads[truth, None])
    points[truth < 0] = random.uniform(-4, 13, (80, 2))
    order = random.permutation(len(truth))
    return points[order].round(3), truth[order]


def score(program: str) -> None:
    from sklearn.cluster import HDBSCAN
    from sklearn.datasets import load_digits, load_wine
    from sklearn.metrics import adjusted_rand_score

    print("\n| Data | Schreyer | With `--assign-noise` | HDBSCAN |\n|---|---|---|---|")
    for name, (points, truth) in [
        ("The worked example", worked_example()),
        ("Digits", load_digits(return_X_y=True)),
        ("Wine", load_wine(return_X_y=True)),
    ]:
        table = "".join(",".join(map(str, row)) + "\n" for row in points).encode()
        found = []
        for flags in ([], ["--assign-noise"]):
            command = [program, "cluster", "-", "--json", *flags]
            output = subprocess.check_output(command, input=table, stderr=subprocess.DEVNULL)
            found.append(json.loads(output)["labels"])
        found.append(HDBSCAN(copy=True).fit_predict(points))
        cells = [f"{adjusted_rand_score(truth, one):.2f} ({max(one) + 1})" for one in found]
        print(f"| {name} | {' | '.join(cells)} |")


if __name__ == "__main__":
    if sys.argv[1] == "time":
        time_persistable(sys.argv[2], float(sys.argv[3]), float(sys.argv[4]), int(sys.argv[5]))
    else:
        score(sys.argv[2])
