from pathlib import Path

import numpy as np
import pytest


@pytest.fixture(scope="session")
def root():
    return Path(__file__).resolve().parents[3]


@pytest.fixture(scope="session")
def circle():
    def make(count, seed=0):
        random = np.random.default_rng(seed)
        angles = random.uniform(0, 2 * np.pi, count)
        return np.c_[np.cos(angles), np.sin(angles)] + random.normal(0, 0.1, (count, 2))

    return make
