"""A real cluster of two worker processes on loopback, one of which is killed part-way."""

import os
from functools import partial

import pytest
from distributed import Client, LocalCluster, WorkerPlugin

import schreyer
import schreyer.dask


class Kill(WorkerPlugin):
    """Kills the first worker that starts a third task, with the results that it holds."""

    def __init__(self, marker):
        self.marker, self.started = marker, 0

    def transition(self, key, start, finish, **kwargs):
        self.started += finish == "executing"
        if finish == "executing" and self.started > 2:
            try:
                self.marker.touch(exist_ok=False)
            except FileExistsError:
                return
            os.kill(os.getpid(), 9)


@pytest.fixture
def client(tmp_path):
    options = {
        "host": "127.0.0.1",
        "dashboard_address": "127.0.0.1:0",
        "local_directory": str(tmp_path),
    }
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster,
        Client(cluster) as client,
    ):
        client.register_plugin(Kill(tmp_path / "killed"))
        yield client
    assert (tmp_path / "killed").exists()


def test_a_batch_equals_the_local_results(client, circle):
    clouds, build = (
        [circle(40, seed) for seed in range(12)],
        partial(schreyer.rips, degree=1, field=3),
    )
    for module, cloud in zip(schreyer.dask.compute(client, build, clouds), clouds, strict=True):
        assert (
            module.betti() == build(cloud).betti()
            and module.resolution() == build(cloud).resolution()
        )
        assert "_source" not in vars(module)
    with pytest.raises(schreyer.InputError, match="NaN"):
        schreyer.dask.compute(client, build, [[float("nan")]])
    with schreyer.settings(timeout=0.1), pytest.raises(schreyer.LimitError, match="time limit"):
        schreyer.dask.compute(client, build, [circle(2500)])
    assert schreyer.dask.compute(client, build, []) == []


def permanents(field, columns):
    ring = f"{field}[x_0..x_{3 * columns - 1}]"
    pairs = [(i, j) for j in range(columns) for i in range(j)]
    return schreyer.ideal(
        ring,
        [
            f"x_{3 * i + a}*x_{3 * j + b} + x_{3 * i + b}*x_{3 * j + a}"
            for i, j in pairs
            for a, b in [(0, 1), (0, 2), (1, 2)]
        ],
    )


@pytest.mark.filterwarnings("error:the table was computed in one piece")
def test_a_table_by_blocks_equals_the_local_one(client):
    pairs = [(i, j) for j in range(5) for i in range(j)]
    for module in [
        permanents("ZZ/32003", 4),
        permanents("QQ", 3),
        schreyer.ideal("ZZ/2[x_0..x_11]", [f"x_{i}*x_{(i + 1) % 12}" for i in range(12)]),
        schreyer.ideal(
            "QQ[x_0..x_4, y_0..y_4, Degrees => {5:{1,0}, 5:{0,1}}]",
            [f"x_{i}*y_{j} - x_{j}*y_{i}" for i, j in pairs],
        ),
        schreyer.module(
            "ZZ/2[x, y, z]", generators=[["x", "y", "x+z"]], relations=[["x^3 + y*z^2", "x*y*z"]]
        ),
    ]:
        assert schreyer.dask.betti(client, module) == module.betti(strategy="frame")
    for generators, totals in [("1", []), (["x^2 - y^2", "x*y"], [1, 2, 1])]:
        with pytest.warns(UserWarning, match="in one piece"):
            table = schreyer.dask.betti(client, schreyer.ideal("QQ[x, y]", generators))
        assert table.totals == totals


@pytest.mark.filterwarnings("error:the table was computed in one piece")
def test_workers_fill_a_checkpoint_that_a_local_run_reads(client, tmp_path):
    module, folder = permanents("ZZ/101", 3), tmp_path / "blocks"
    table = schreyer.dask.betti(client, module, strategy="morse", checkpoint=folder)
    saved = (folder / "betti.checkpoint").read_text()
    assert "rank" in saved
    assert module.betti(strategy="morse", checkpoint=folder) == table == module.betti()
    assert (folder / "betti.checkpoint").read_text() == saved
    row = schreyer.dask.betti(client, module, row=2)
    assert row == module.betti(row=2) and (row.degrees[:, 0] - row.indices == 2).all()
    last = table.indices[-1], table.degrees[-1]
    assert module.betti_number(*last, checkpoint=folder) == table.counts[-1]
    with pytest.raises(schreyer.InputError, match="another input"):
        schreyer.dask.betti(client, permanents("ZZ/103", 3), checkpoint=folder)


def test_distances_by_blocks_equal_the_local_ones(client, circle):
    modules = [schreyer.rips(circle(14, seed), degree=1, field=3) for seed in range(7)]
    options = {"tolerance": 0.3, "scale": [0.1, 1]}
    found = schreyer.dask.distances(client, modules, block=3, **options)
    assert found.tolist() == schreyer.distances(modules, **options).tolist() and found.any()
    assert schreyer.dask.distances(client, []).shape == (0, 0)
