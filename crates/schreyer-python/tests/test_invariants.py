"""Ranks, signed barcodes, landscapes and distances as arrays."""

import pickle

import numpy as np
import pytest

import schreyer


def rectangle(width, height, **options):
    return schreyer.parse(f"scc2020\n2\n2 1\n{width} 0 ; 0:1\n0 {height} ; 0:1\n0 0 ;\n", **options)


@pytest.fixture(scope="module")
def loops(circle):
    return schreyer.rips(circle(30), degree=1, function="knn[4]", field=3)


def test_signed_bars_give_the_ranks_of_many_pairs(loops):
    random = np.random.default_rng(0)
    lower = random.uniform(0, 1.5, (20, 1, 2))
    upper = lower + random.uniform(0, 0.4, (20, 3, 2))
    ranks = loops.ranks(lower, upper)
    assert ranks.shape == (20, 3) and ranks.any()
    assert ranks[:, 1].tolist() == list(map(loops.rank, lower[:, 0], upper[:, 1]))
    for shape, has_died in ("rectangles", np.any), ("hooks", np.all):
        bars = loops.signed_barcode(shape)
        is_born = (bars.births <= lower[..., None, :]).all(-1)
        lives = is_born & ~has_died(bars.deaths <= upper[..., None, :], -1)
        assert np.array_equal(lives @ bars.counts, ranks)
        assert pickle.loads(pickle.dumps(bars)) == bars
    assert loops.ranks(np.zeros((0, 2)), [1, 1]).shape == (0,)


def test_an_array_of_lines_is_a_list_of_them(loops):
    lines = np.random.default_rng(1).uniform(0.1, 1, (5, 2, 2))
    for bars, (point, direction) in zip(loops.barcodes(lines), lines, strict=True):
        assert len(bars) and np.array_equal(bars, loops.barcode(point, direction))


def test_the_landscape_of_a_rectangle_is_the_distance_to_its_edge():
    module = rectangle(4, 2)
    x, y = np.meshgrid(*module.landscape_axes(9), indexing="ij")
    expected = np.clip(np.min([x, 4 - x, y, 2 - y], axis=0), 0, None)
    values = module.landscape(grid=9, levels=2)
    assert values.shape == (9, 9, 2) and not values[..., 1].any()
    assert np.array_equal(values[..., 0], expected) and expected.max() == 1
    assert np.array_equal(module.landscape(np.stack([x, y], -1), levels=2), values)
    assert module.landscape(grid=[[2], [1, 3]], levels=1, scale=[1, 3]).tolist() == [[[1], [2]]]
    assert "level 3" in module.plot_landscape().svg
    assert ">1 rectangle<" in module.plot_signed_barcode().svg


def test_a_distance_is_attained_on_its_line():
    square, wide = rectangle(4, 4), rectangle(5, 4)
    with schreyer.settings(verify=True):
        found = square.distance(wide, tolerance=0.05)
    assert float(found) <= 1 <= found.upper <= 1.05 * found.distance
    ends = [module.barcode(found.point, found.direction) for module in (square, wide)]
    assert abs(ends[0] - ends[1]).max() == pytest.approx(found.distance)
    assert pickle.loads(pickle.dumps(found)) == found

    matrix = schreyer.distances([square, wide, square], tolerance=0.05)
    assert np.array_equal(matrix, found.distance * np.array([[0, 1, 0], [1, 0, 1], [0, 1, 0]]))
    doubled = schreyer.distances([square], [square, wide], tolerance=0.05, scale=[2, 2])
    assert doubled.tolist() == [[0, 2 * found.distance]]
    assert schreyer.distances([]).shape == (0, 0) and schreyer.distances([wide], []).shape == (1, 0)
    assert square.distance(schreyer.parse("scc2020\n2\n0 1\n0 0 ;\n")).distance == np.inf


@pytest.mark.filterwarnings("ignore:the first bin")
def test_every_module_can_be_binned(loops):
    for module in [
        loops,
        schreyer.simplices([([0], [0, 0]), ([1], [1, 5]), ([2], [2, 3]), ([3], [7, 1])]),
        schreyer.ideal("QQ[x, y, Degrees => {{1, 0}, {0, 1}}]", ["x^9", "x^5*y^4", "y^7"]),
    ]:
        binned = pickle.loads(pickle.dumps(module.binned([3, 3])))
        grades = binned.betti().degrees
        assert len(grades) and all(len(set(axis)) <= 3 for axis in grades.T)
        assert np.array_equal(binned.ranks(grades, grades), module.hilbert(grades))
        assert (binned.field, binned.labels) == (module.field, module.labels)


def test_the_zero_module_has_every_invariant():
    zero = schreyer.rips([[0, 0], [1, 1]], degree=1)
    assert zero.signed_barcode().births.shape == (0, 2) and not zero.landscape().any()
    assert zero.binned([2, 2]).distance(zero).upper == 0
    assert zero.plot_landscape().svg and zero.plot_signed_barcode().svg


@pytest.mark.parametrize(
    ("ask", "cause"),
    [
        (lambda m: m.signed_barcode("squares"), "rectangles or hooks"),
        (lambda m: m.ranks([[1, 1]], [[0, 2]]), "below"),
        (lambda m: m.ranks(np.zeros((2, 2)), np.ones((3, 2))), "one shape"),
        (lambda m: m.barcodes(np.ones((3, 4))), "shape"),
        (lambda m: m.landscape([1, 1], grid=3), "either"),
        (lambda m: m.landscape([1, 1], levels=0), "level"),
        (lambda m: m.landscape(grid=[[2, 1], [0]]), "ascend"),
        (lambda m: m.landscape(grid=[[1]]), "axes"),
        (lambda m: m.landscape(scale=[1, -1]), "positive"),
        (lambda m: m.distance(rectangle(1, 1, field=3)), "characteristics differ"),
        (lambda m: m.distance(schreyer.image([[0, 1]])), "parameters differ"),
        (lambda m: m.distance(m, tolerance=0), "positive"),
        (lambda m: schreyer.distances([m, [0, 1]]), "expected a Module"),
    ],
)
def test_bad_arguments_are_refused(ask, cause):
    with pytest.raises(schreyer.InputError, match=cause):
        ask(rectangle(4, 2))


def test_an_absolute_tolerance_and_the_bounds_of_a_stopped_search():
    random = np.random.default_rng(0)
    first, second = (
        schreyer.image(random.random((24, 24, 3)), channel_axis=-1, degree=1) for _ in range(2)
    )
    found = first.distance(second, tolerance=0, absolute=0.2)
    assert 0.01 * found.distance < found.upper - found.distance <= 0.2
    [[entry]] = schreyer.distances([first], [second], tolerance=0, absolute=0.2)
    assert found.distance - 0.2 <= entry <= found.upper
    bounds = r"the distance is at least [\d.]+ and at most [\d.]+"
    with pytest.raises(schreyer.LimitError, match=bounds), schreyer.settings(timeout=3):
        first.distance(second, tolerance=1e-12)
