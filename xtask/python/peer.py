"""Times a tool that multipers bundles: peer.py FILE DEGREE TOOL.

Prints JSON with the Betti numbers over F2 and the seconds, reading excluded.
"""

import json
import sys
import time
from collections import Counter
from typing import Any

import multipers
import multipers.filtrations
import multipers.ops
import numpy as np


def read_multi_critical(path: str) -> Any:
    """A slicer from one of our generated files; multipers reads only one grade a cell."""
    with open(path) as file:
        _, parameters, sizes, *lines = file.read().splitlines()
    boundaries: list[list[int]] = []
    dimensions: list[int] = []
    grades = []
    first_face = 0
    for dimension, size in enumerate(map(int, reversed(sizes.split()))):
        first_cell = len(boundaries)
        for line in lines[len(lines) - size :]:
            values, faces = line.split(";")
            grades.append(np.array(values.split(), float).reshape(-1, int(parameters)))
            boundaries.append([first_face + int(face) for face in faces.split()])
            dimensions.append(dimension)
        del lines[len(lines) - size :]
        first_face = first_cell
    kind = multipers.Slicer(return_type_only=True, kcritical=True)
    return kind(boundaries, np.array(dimensions, np.int32), grades)


def read_metric(path: str) -> tuple[Any, Any]:
    """The function and the full matrix of one of our generated `metric_fn` files."""
    with open(path) as file:
        values, *rows = (np.array(row.split(), float) for row in list(file)[1:])
    upper = np.zeros((len(values), len(values)))
    upper[np.triu_indices(len(values), 1)] = np.concatenate(rows)
    return values, upper + upper.T


def collapsed_rips(values: Any, distances: Any, degree: int) -> Any:
    tree = multipers.filtrations.RipsLowerstar(
        distance_matrix=distances, function=values, threshold_radius=distances.max()
    )
    tree.collapse_edges(-1)
    tree.expansion(degree + 1)
    return multipers.Slicer(tree)


def main(path: str, degree: int, tool: str) -> None:
    readers = {"multi_critical": read_multi_critical, "collapse": read_metric}
    cells = readers.get(tool, multipers.Slicer)(path)
    start = time.perf_counter()
    step = 1
    if tool == "collapse":
        # Its grades have the scale first.
        cells, tool, step = collapsed_rips(cells[0], cells[1], degree), "mpfree", -1
    if tool == "multi_critical":
        resolution = multipers.ops.one_criticalify(cells, degree=degree, reduce=True, algo="path")
    else:
        resolution = multipers.ops.minimal_presentation(
            cells, degree=degree, backend=tool, full_resolution=True
        )
    seconds = time.perf_counter() - start

    indices = (int(dimension) - degree for dimension in resolution.get_dimensions())
    values = (np.ravel(grade)[::step] + 0.0 for grade in resolution.get_filtrations())
    grades = (tuple(grade.tolist()) for grade in values)
    betti = [
        {"index": index, "degree": grade, "count": count}
        for (index, grade), count in Counter(zip(indices, grades, strict=True)).items()
    ]
    json.dump({"seconds": seconds, "betti": betti}, sys.stdout)


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), sys.argv[3])
