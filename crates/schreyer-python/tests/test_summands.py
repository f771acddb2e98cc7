"""The summands are modules of their own, and add up to the whole."""

import pickle

import numpy as np
import pytest

import schreyer

POINTS = np.random.default_rng(1).uniform(size=(30, 2))


@pytest.mark.parametrize("field", [2, 5, 0])
def test_the_summands_add_up_to_the_module(field):
    module = schreyer.rips(POINTS, degree=1, field=field)
    with schreyer.settings(verify=True):
        summands = module.decompose()
    assert len(summands) > 1
    assert [one.number for one in summands] == list(range(len(summands)))
    grades = module.betti().degrees
    assert (sum(one.hilbert(grades) for one in summands) == module.hilbert(grades)).all()
    line = ([-30, 0], [1, 0.01])
    bars = np.concatenate([one.barcode(*line) for one in summands])
    assert len(bars) > 1
    assert sorted(bars.tolist()) == sorted(module.barcode(*line).tolist())
    for one in summands:
        assert one.field == field and one.labels == module.labels and one.cycles is None
        assert one.generators.tolist() == one.betti().degrees_of(0).tolist()
        assert one.relations.tolist() == one.betti().degrees_of(1).tolist()
        assert [again.is_interval for again in one.decompose()] == [one.is_interval]

    sizes = [one.size for one in module.decompose()]
    assert [one.size for one in module.decompose(top=1)] == [max(sizes)]
    assert len(module.decompose(min_size=sizes[1])) == sum(size >= sizes[1] for size in sizes)


def test_each_cycle_is_the_one_that_its_summand_loses(tmp_path):
    # Two triangles with a common edge are filled at grades that cannot be compared.
    edges = [[0, 1], [0, 2], [1, 2], [1, 3], [2, 3]]
    cells = [([v], [0, 0]) for v in range(4)] + [(edge, [0, 0]) for edge in edges]
    cells += [([0, 1, 2], [1, 3]), ([1, 2, 3], [2, 2])]
    summands = schreyer.simplices(cells, degree=1, field=3).decompose(cycles=True)
    for one in summands:
        [cycle] = one.representatives
        assert cycle.cells.tolist() == [edges[row] for row in one.cycles.rows]
    found = {tuple(one.relations[0]): [edges[row] for row in one.cycles.rows] for one in summands}
    assert found == {(1, 3): edges[:3], (2, 2): edges[2:]}

    copy = pickle.loads(pickle.dumps(summands[0]))
    assert (copy.cycles, copy.size, copy.is_interval) == (
        summands[0].cycles,
        summands[0].size,
        True,
    )
    copy.write(tmp_path / "one.scc")
    assert schreyer.read(tmp_path / "one.scc").betti() == summands[0].betti()


def test_pictures_and_refusals(root):
    module = schreyer.rips(POINTS, degree=1)
    assert "summands: 2 of" in module.plot_summands(top=2).svg
    with pytest.raises(schreyer.InputError, match="0 or more"):
        module.decompose(min_size=float("nan"))
    with pytest.raises(schreyer.InputError, match="two parameters"):
        schreyer.simplices([([0], 0)], degree=0).plot_summands()
    plane = schreyer.read(root / "docs/examples/projective-plane.scc", degree=1, field="ZZ")
    with pytest.raises(schreyer.InputError, match="field"):
        plane.decompose(cycles=True)
