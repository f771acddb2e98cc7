"""Measures accuracy and time beside multipers: learning.py [FOLDER] [--peer PYTHON] [--only NAME].

Each side runs in a process of its own, with one thread and the same folds. Nothing is tuned. A time
covers all the way from the samples to their features, and leaves the classifier out.
"""

import argparse
import json
import os
import statistics
import subprocess
import sys
import time
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

import datasets
import numpy as np
from sklearn.ensemble import RandomForestClassifier
from sklearn.model_selection import RepeatedStratifiedKFold, StratifiedShuffleSplit
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import FunctionTransformer
from sklearn.svm import SVC

# The row that both sides compute.
SHARED = "SignedMeasure"
ROWS = [SHARED, "Landscape", "EulerCharacteristic", "SlicedWasserstein"]
# For each kind of data: our filtration, the degrees of the homology, and the functions.
FILTRATIONS: dict[str, tuple[str, Any, Any]] = {
    "graphs": ("graph", [0, 1], ["hks[10]", "degree"]),
    "cells": ("delaunay", 1, 2),
    "orbits": ("delaunay", 1, "knn[10]"),
}

# The samples, what turns them into descriptors with no fitting, and the transformer after that.
Method = tuple[list[Any], Callable[[list[Any]], Any], Any]


def ours(data: datasets.Dataset, row: str) -> Method:
    import networkx

    from schreyer import sklearn as features

    def as_networkx(count: int, edges: Any) -> Any:
        graph = networkx.empty_graph(count)
        graph.add_edges_from(edges.tolist())
        return graph

    filtration, degree, function = FILTRATIONS[data.kind]
    samples = [as_networkx(*one) for one in data.samples] if data.kind == "graphs" else data.samples
    arguments: dict[str, Any] = {"filtration": filtration, "function": function}
    if row == "EulerCharacteristic":
        return samples, list, features.EulerCharacteristic(**arguments, box="quantile")
    transformer = getattr(features, row)(box="quantile" if row == "Landscape" else None)
    return samples, features.Homology(**arguments, degree=degree).transform, transformer


def theirs(data: datasets.Dataset, row: str) -> Method:
    import multipers
    from multipers.filtrations import DelaunayLowerstar
    from multipers.ml.signed_measures import SignedMeasure2Convolution, SignedMeasureFormatter
    from scipy.spatial import KDTree

    def of_graph(sample: Any) -> Any:
        count, edges = sample
        adjacency = np.zeros((count, count))
        adjacency[edges[:, 0], edges[:, 1]] = adjacency[edges[:, 1], edges[:, 0]] = 1
        degrees = adjacency.sum(1)
        scaling = np.maximum(degrees, 1) ** -0.5
        laplacian = np.diag(degrees > 0) - scaling[:, None] * adjacency * scaling
        eigenvalues, eigenvectors = np.linalg.eigh(laplacian)
        values = np.column_stack([eigenvectors**2 @ np.exp(-10 * eigenvalues), degrees])
        tree = multipers.SimplexTreeMulti(num_parameters=2)
        tree.insert_batch(np.arange(count)[None], values)
        tree.insert_batch(edges.T, values[edges].max(1))
        return multipers.signed_measure(tree, degrees=[0, 1], n_jobs=1)

    def of_cloud(cloud: Any) -> Any:
        points = np.ascontiguousarray(cloud[:, :2])
        if data.kind == "cells":
            values = cloud[:, 2].copy()
        else:
            values = np.asarray(KDTree(points).query(points, 11)[0])[:, 1:].mean(1)
        module = DelaunayLowerstar(points, values, reduce_degree=1)
        return multipers.signed_measure(module, degree=1, n_jobs=1)

    describe = of_graph if data.kind == "graphs" else of_cloud
    smoothing = SignedMeasure2Convolution(resolution=20, bandwidth=0.05, flatten=True)
    # A pipeline asks its last step whether it is fitted, which multipers' convolution cannot tell.
    steps = SignedMeasureFormatter(normalize=True), smoothing, FunctionTransformer()
    return data.samples, lambda samples: list(map(describe, samples)), make_pipeline(*steps)


def measure(data: datasets.Dataset, row: str, method: Method) -> dict[str, float]:
    """The mean accuracy over the folds, and the median times of the two stages.

    Each fold starts from the samples again while that is quick, so no fold gains from a cache.
    """
    samples, describe, transformer = method
    folds = RepeatedStratifiedKFold(n_splits=5, n_repeats=3, random_state=0)
    if data.kind == "orbits":
        folds = StratifiedShuffleSplit(n_splits=1, test_size=0.3, random_state=0)
    transformer.fit_transform(describe(samples[:3]))
    first_stages: list[float] = []
    totals: list[float] = []
    scores = []
    for train, test in folds.split(data.labels, data.labels):
        is_timed = len(totals) < 5 and sum(totals) < 60
        start = time.perf_counter()
        if is_timed:
            described = describe(samples)
        middle = time.perf_counter()
        known = transformer.fit_transform([described[index] for index in train])
        unknown = transformer.transform([described[index] for index in test])
        if is_timed:
            first_stages.append(middle - start)
            totals.append(time.perf_counter() - start)
        classifier = RandomForestClassifier(100, random_state=0)
        if row == "SlicedWasserstein":
            classifier = SVC(kernel="precomputed", C=10)
        scores.append(classifier.fit(known, data.labels[train]).score(unknown, data.labels[test]))
    times = {"first": statistics.median(first_stages), "total": statistics.median(totals)}
    return {"accuracy": statistics.mean(scores), **times}


def report(folder: Path | None, peer: str | None, only: str | None) -> None:
    def run(python: str, *job: str) -> Any:
        limits = dict.fromkeys(
            ["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "RAYON_NUM_THREADS"], "1"
        )
        command = [python, __file__, str(folder or "."), "--measure", *job]
        done = subprocess.run(command, stdout=subprocess.PIPE, check=True, env=os.environ | limits)
        return json.loads(done.stdout.splitlines()[-1])

    def times(found: dict[str, float], row: str) -> str:
        """The total, and in brackets the part until the modules or the measures are known."""
        first = "" if row == "EulerCharacteristic" else f" ({found['first']:.3f} s)"
        return f"{found['total']:.3f} s{first}"

    print("\n| Data | Features | Accuracy | Time | multipers: accuracy | Time | Ratio |")
    print("|---|---|---|---|---|---|---|")
    for name in datasets.names(folder):
        # The kernel of the orbits is left out: it has twelve million pairs.
        rows = ROWS[:-1] if name == datasets.ORBITS else ROWS
        for row in rows if only in (None, name) else []:
            own = run(sys.executable, "ours", name, row)
            cells = [name, row, f"{own['accuracy']:.3f}", times(own, row), "", "", ""]
            if peer and row == SHARED:
                other = run(peer, "theirs", name, row)
                ratio = f"{other['total'] / own['total']:.1f}x"
                cells[4:] = f"{other['accuracy']:.3f}", times(other, row), ratio
            print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, help="a folder with archives of real data")
    parser.add_argument("--peer", help="a Python that has multipers")
    parser.add_argument("--only", help="the name of one data set")
    parser.add_argument("--measure", nargs=3, help=argparse.SUPPRESS)
    given = parser.parse_args()
    if given.measure:
        warnings.simplefilter("ignore")
        side, name, row = given.measure
        data = datasets.load(given.folder, name)
        print(json.dumps(measure(data, row, (ours if side == "ours" else theirs)(data, row))))
    else:
        report(given.folder, given.peer, given.only)
