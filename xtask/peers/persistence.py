"""Times a tool that multipers bundles: persistence.py FILE DEGREE TOOL.

Prints JSON with the Betti numbers over F2 and the seconds, reading excluded.
"""

import json
import sys
import time
from collections import Counter
from typing import Any

import multipers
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


def main(path: str, degree: int, tool: str) -> None:
    is_multi_critical = tool == "multi_critical"
    cells = read_multi_critical(path) if is_multi_critical else multipers.Slicer(path)
    start = time.perf_counter()
    if is_multi_critical:
        resolution = multipers.ops.one_criticalify(
            cells, degree=degree, reduce=True, algo="path"
        )
    else:
        resolution = multipers.ops.minimal_presentation(
            cells, degree=degree, backend=tool, full_resolution=True
        )
    seconds = time.perf_counter() - start

    indices = (int(dimension) - degree for dimension in resolution.get_dimensions())
    grades = (tuple((np.ravel(g) + 0.0).tolist()) for g in resolution.get_filtrations())
    betti = [
        {"index": index, "degree": grade, "count": count}
        for (index, grade), count in Counter(zip(indices, grades, strict=True)).items()
    ]
    json.dump({"seconds": seconds, "betti": betti}, sys.stdout)


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), sys.argv[3])
