"""Bars with cycles and sources, and the sources of Betti grades."""

import pickle
from collections import Counter

import numpy as np
import pytest

import schreyer
from schreyer import _native


def length(points, rows):
    return np.linalg.norm(points[rows[0]] - points[rows[-1]])


@pytest.mark.parametrize("field", [2, 5, 0])
def test_each_bar_has_a_cycle_that_is_born_with_it(field):
    points = np.random.default_rng(0).normal(size=(40, 2))
    values = np.random.default_rng(1).uniform(size=40)
    module = schreyer.rips(points, function=values, degree=1, field=field)
    line = [0.5, 0], [1, 1]
    bars = module.bars(*line)
    assert sorted([bar.birth, bar.death] for bar in bars) == module.barcode(*line).tolist()
    lengths = [bar.death - bar.birth for bar in bars]
    assert len(bars) > 1 and lengths == sorted(lengths, reverse=True)

    def time(source):
        return values[source.rows[0]] - 0.5 if source.axis == 0 else length(points, source.rows)

    for bar in bars:
        assert [time(bar.birth_source), time(bar.death_source)] == pytest.approx(
            [bar.birth, bar.death]
        )
        cycle, boundary = bar.cycle, Counter()
        for (tail, head), coefficient in zip(cycle.cells, cycle.coefficients, strict=True):
            boundary.update({head: coefficient, tail: -coefficient})
        assert not any(value % field if field else value for value in boundary.values())
        assert cycle.rows.tolist() == sorted(boundary)
        longest = max(length(points, edge) for edge in cycle.cells)
        assert max(longest, values[cycle.rows].max() - 0.5) == pytest.approx(bar.birth)
    assert module.bars(*line, top=1) == bars[:1]
    assert module.bars(*line, top=0) == []
    assert module.bars(*line, cycles=False)[0].cycle is None


def test_a_bar_that_never_ends_has_no_source_for_its_death():
    endless, short = schreyer.image([[0, 2, 1]]).bars()
    assert (endless.death_source, endless.cycle.cells.tolist()) == (None, [[0]])
    assert (short.birth_source.rows.tolist(), short.death_source.rows.tolist()) == ([2], [1])


@pytest.mark.parametrize("complex", ["freudenthal", "cubical", "cubical-top"])
def test_the_cycle_of_an_image_goes_around_its_peak(complex):
    pixels = np.zeros((3, 3))
    pixels[1, 1] = 5
    [bar] = schreyer.image(pixels, complex=complex, degree=1).bars()
    assert bar.death_source.rows.tolist() == [4]
    assert {1, 3, 5, 7} <= set(bar.cycle.rows) <= set(range(9))


def test_the_sources_of_betti_grades_give_those_grades(circle):
    points = circle(30)
    module = schreyer.rips(points, function=points[:, 0], by_degree=True, degree=1, reverse=[2])
    grades = module.betti().degrees
    assert len(grades)
    for grade, (count, edge, point) in zip(grades, module.betti_sources(), strict=True):
        assert len(count) == 0
        assert [length(points, edge), -points[point[0], 0]] == pytest.approx(grade[1:])


def test_an_unpickled_module_has_the_same_bars_and_sources(circle):
    module = schreyer.delaunay(circle(50), function="dtm[3]", degree=1)
    bars, sources = module.bars([0, 0], [1, 1]), module.betti_sources()
    loaded, loaded_bars = pickle.loads(pickle.dumps((module, bars)))
    assert bars and loaded.bars([0, 0], [1, 1]) == bars == loaded_bars
    np.testing.assert_equal(loaded.betti_sources(), sources)


def test_the_complex_is_built_once(circle, monkeypatch):
    built = []
    prepared = _native.prepared
    monkeypatch.setattr(_native, "prepared", lambda *given: built.append(1) or prepared(*given))
    for module in schreyer.delaunay(circle(30), function="dtm[3]", degree=[0, 1]):
        module.betti()
        assert built == [1]
        module.bars([0, 0], [1, 1]), module.bars([0, 0], [1, 2]), module.betti_sources()
    assert built == [1]


def test_a_module_without_raw_data_is_refused(circle, root):
    whole = schreyer.rips(circle(20), function="knn[3]", degree=1)
    for module in (
        whole.decompose()[0],
        whole.binned([5, 0]),
        schreyer.read(root / "docs/examples/square.scc"),
        schreyer.ideal("QQ[x]", ["x"]),
    ):
        for method in module.bars, module.betti_sources:
            with pytest.raises(schreyer.InputError, match="raw data"):
                method()


def test_the_cycles_of_listed_simplices_use_their_vertices():
    cells = [([v], 0) for v in (3, 7, 9)] + [([3, 7], 1), ([7, 9], 1), ([3, 9], 2)]
    [bar] = schreyer.simplices(cells, degree=1).bars()
    assert bar.cycle.cells.tolist() == [[3, 7], [3, 9], [7, 9]]
    assert bar.birth_source.rows.tolist() == [3, 9]


def test_bars_obey_a_time_limit(circle):
    module = schreyer.rips(circle(900), degree=1)
    with schreyer.settings(timeout=0.01), pytest.raises(schreyer.LimitError):
        module.bars([0, 0], [0, 1])
