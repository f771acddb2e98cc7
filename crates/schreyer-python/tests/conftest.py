import os
from pathlib import Path

import numpy as np
import pytest


def pytest_sessionfinish(session):
    """Where the peers are required, a skipped test fails the run."""
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if os.environ.get("SCHREYER_REQUIRE_PEERS") and reporter.stats.get("skipped"):
        reporter.write_line("\nSCHREYER_REQUIRE_PEERS is set, so no test may be skipped", red=True)
        session.exitstatus = pytest.ExitCode.TESTS_FAILED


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
