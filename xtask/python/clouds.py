"""Seeded inputs for the benchmarks of the Python package."""

import numpy as np
from numpy.typing import NDArray


def circle(count: int, seed: int = 0) -> NDArray[np.float64]:
    random = np.random.default_rng(seed)
    angles = random.uniform(0, 2 * np.pi, count)
    points = random.normal(0, 0.1, (count, 2))
    points += np.column_stack([np.cos(angles), np.sin(angles)])
    return points
