"""The results agree with one another, and with what is known."""

import json
import os
import subprocess
from fractions import Fraction

import numpy as np
import pytest

import schreyer

CUBIC = ["x*z - y^2", "y*w - z^2", "x*w - y*z"]


def rank_modulo(matrix, p):
    rows, rank = matrix % p, 0
    while rows.any():
        i, j = np.argwhere(rows)[0]
        rows, rank = (rows * rows[i, j] - np.outer(rows[:, j], rows[i])) % p, rank + 1
    return rank


@pytest.mark.parametrize("function", [None, ["knn[3]", "eccentricity"]])
def test_matrices_give_the_dimensions_and_the_ranks(circle, function):
    module = schreyer.rips(circle(24), degree=1, function=function, field=5)
    betti, resolution, flange = module.betti(), module.resolution(), module.flange()
    assert betti.totals[0] > 1 and module.field == 5
    for index, degrees in enumerate(resolution.degrees):
        assert sorted(degrees.tolist()) == betti.degrees_of(index).tolist()
    maps = [matrix.to_scipy() for matrix in resolution.differentials]
    assert len(maps) > 1 and not ((maps[0] @ maps[1]).toarray() % 5).any()

    presentation, (grades, weights) = module.presentation(), module.signed_measure()
    dense, images = presentation.differentials[0].to_numpy(), flange.matrix.to_numpy()
    for lower, upper in zip(
        betti.degrees, np.maximum(betti.degrees, betti.degrees[::-1]), strict=True
    ):
        rows, columns = ((degrees <= lower).all(1) for degrees in presentation.degrees)
        dimension = rows.sum() - rank_modulo(dense[rows][:, columns], 5)
        assert module.hilbert(lower) == dimension == weights[(grades <= lower).all(1)].sum()
        block = images[(flange.deaths > upper).all(1)][:, (flange.births <= lower).all(1)]
        assert module.rank(lower, upper) == rank_modulo(block, 5)
    assert module.hilbert(np.zeros((4, 3, module.parameters))).shape == (4, 3)
    assert module.betti_number(betti.indices[-1], betti.degrees[-1]) == betti.counts[-1]
    with schreyer.settings(verify=True):
        assert module.betti() == betti


def test_fractions_torsion_cycles_and_the_zero_module(root):
    halves = schreyer.parse("scc2020\n1\n1 2\n1 ; 0:1 1:2\n0 ;\n0 ;", field=0).presentation()
    assert halves.differentials[0].to_numpy().tolist() == [[Fraction(1, 2)], [1]]
    with pytest.raises(schreyer.InputError, match="to_numpy"):
        halves.differentials[0].to_scipy()
    plane = schreyer.read(root / "docs/examples/projective-plane.scc", degree=1, field="ZZ")
    assert abs(plane.presentation().differentials[0].to_numpy()).tolist() == [[2, 2]]
    triangle = [([v], 0) for v in range(3)] + [([0, 1], 1), ([1, 2], 1), ([0, 2], 2)]
    loop = schreyer.simplices(triangle, degree=1, field=0).presentation(cycles=True)
    assert loop.generators.to_numpy().ravel().tolist() in ([1, 1, -1], [-1, -1, 1])
    assert loop.differentials[0].to_scipy().shape == (1, 0)
    zero = schreyer.simplices(triangle, degree=3)
    assert zero.betti().totals == [] and zero.barcode().shape == (0, 2)
    assert zero.hilbert([1, 2]).tolist() == [0, 0] and zero.flange().matrix.shape == (0, 0)


def test_ideals_and_modules():
    cubic = schreyer.ideal("QQ[x, y, z, w]", CUBIC)
    assert cubic.betti().degrees.tolist() == [[0], [2], [3]]
    assert cubic.betti(strategy="janet") == cubic.betti() != cubic.betti(length=1)
    assert [cubic.betti_number(2, degree) for degree in (2, 3, 4)] == [0, 2, 0]
    assert cubic.hilbert(range(5)).tolist() == [3 * t + 1 for t in range(5)]
    assert cubic.groebner() == ["z^2-y*w", "y*z-x*w", "y^2-x*z"]
    assert cubic.resolution().differentials[1].to_numpy().shape == (3, 2)

    def value(text):
        return eval(text.replace("^", "**"), {"x": 2, "y": 3, "z": 7, "w": 19})

    def combined(factors):
        return sum(value(a) * value(b) for a, b in zip(factors, CUBIC, strict=True))

    assert [combined(syzygy) for syzygy in cubic.syzygies()] == [0, 0]
    remainder, quotients = cubic.reduce("y^3")
    assert remainder == "x^2*w" and combined(quotients) + value(remainder) == 27

    assert schreyer.ideal("ZZ[x]", ["4*x", "6*x"]).groebner() == ["2*x"]
    assert schreyer.ideal("QQ[x, y]", "x--y").groebner() == ["x+y"]
    zero = schreyer.ideal("QQ[x]", [])
    assert (zero.betti().totals, zero.syzygies(), zero.field) == ([1], [], 0)
    assert schreyer.ideal("ZZ/4[x]", []).field == "ZZ/4"
    shifted = schreyer.module("ZZ/7[x, y]", relations=[["x^2"], ["y"]], degrees=[0, 1])
    assert shifted.betti().degrees.tolist() == [[0], [1], [2]] and shifted.groebner() == [
        ("x^2", "y")
    ]
    assert schreyer.module("QQ[x]", generators=[["x"]], relations=[["x^3"]]).hilbert(
        range(4)
    ).tolist() == [0, 1, 1, 0]
    with pytest.warns(UserWarning, match="no end"):
        schreyer.ideal("ZZ/4[x]", [2]).resolution()


def test_plots_show_in_a_notebook_and_are_saved(circle, tmp_path):
    module = schreyer.rips(circle(20), degree=1)
    plot = module.plot(title="a < b")
    assert plot._repr_svg_().startswith("<svg") and "a &lt; b" in plot.svg and "-degree" in plot.svg
    assert "bars" in module.plot([([-2, 0], [0, 1])]).svg
    assert "Betti number" in schreyer.ideal("QQ[x]", "x").plot().svg
    plot.save(tmp_path / "plot.PNG")
    assert (tmp_path / "plot.PNG").read_bytes() == plot._repr_png_() and plot.png[1:4] == b"PNG"


@pytest.mark.parametrize("what", ["presentation", "resolution", "flange", "filtration"])
def test_files_read_back_and_are_replaced_only_on_success(circle, tmp_path, what):
    module, path = schreyer.rips(circle(20), degree=1, field=3), tmp_path / "result"
    module.write(path, what)
    with pytest.raises(schreyer.InputError):
        module.write(path, what, format="png")
    assert schreyer.read(path).betti() == module.betti() and list(tmp_path.iterdir()) == [path]


PEER = os.environ.get("SCHREYER_PEER_PYTHON")
MULTIPERS = """
import json, sys, multipers, numpy
slicer = multipers.Slicer(sys.argv[1])
slicer.to_scc(sys.argv[1])
bars = slicer.persistence_on_line(numpy.zeros(2), numpy.ones(2))[1]
print(json.dumps(sorted(bar for bar in numpy.reshape(bars, (-1, 2)).tolist() if bar[0] < bar[1])))
"""


@pytest.mark.skipif(not PEER, reason="SCHREYER_PEER_PYTHON names no Python with multipers")
def test_files_go_to_and_from_multipers(circle, tmp_path):
    module, path = schreyer.rips(circle(30), degree=1, function="knn[3]"), tmp_path / "file.scc"
    expected = module.barcode([0, 0], [1, 1])
    for what, degree in ("filtration", 1), ("presentation", 0), ("resolution", 0):
        module.write(path, what)
        printed = subprocess.check_output([PEER, "-c", MULTIPERS, path])
        assert len(expected) and np.allclose(json.loads(printed.splitlines()[-1]), expected)
        assert np.allclose(schreyer.read(path, degree=degree).barcode([0, 0], [1, 1]), expected)
