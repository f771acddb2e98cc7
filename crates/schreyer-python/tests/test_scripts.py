"""The question of a script, with its limits."""

import numpy as np
import pytest

import schreyer

MONOMIALS = "R = ZZ/101[x,y,z]\nI = ideal(x^2, y^3, z^4, x*y*z)\n"


def read(folder, script):
    path = folder / "script.m2"
    path.write_text(script)
    return schreyer.read(path)


def totals(betti):
    return np.bincount(betti.indices, betti.counts).tolist()


def test_the_limits_of_a_script_are_obeyed_unless_others_are_given(tmp_path):
    with pytest.warns(UserWarning, match="to length 1"):
        module = read(tmp_path, MONOMIALS + "res(I, LengthLimit => 1)")
    assert totals(module.betti()) == [1, 4] and len(module.resolution().differentials) == 1
    assert totals(module.betti(length=2)) == [1, 4, 6]
    assert module.hilbert([0, 1, 2]).tolist() == [1, 3, 5]

    with pytest.warns(UserWarning, match="the rows up to 2"):
        module = read(tmp_path, MONOMIALS + "minimalBetti(I, DegreeLimit => 2)")
    assert totals(module.betti()) == [1, 3, 1]

    with pytest.warns(UserWarning, match="to degree 2"):
        module = read(tmp_path, MONOMIALS + "gb(I, DegreeLimit => 2)")
    assert module.groebner() == ["x^2"] and len(module.groebner(degree_limit=4)) == 4


def test_a_skipped_question_gives_a_warning(tmp_path):
    with pytest.warns(UserWarning, match="line 3: the question `regularity I` is skipped"):
        read(tmp_path, MONOMIALS + "regularity I")


def test_the_hilbert_function_of_an_ideal_needs_no_resolution(tmp_path):
    # The resolution of the rational normal curve of degree 32 has more than 2^30 generators.
    script = "R = ZZ/101[x_0..x_32]\nI = minors(2, matrix table(2, 32, (i, j) -> x_(i+j)))"
    module = read(tmp_path, script)
    assert module.hilbert([1, 5]).tolist() == [33, 161]
    degrees, weights = module.signed_measure()
    assert degrees[:2].tolist() == [[0], [2]] and weights[:2].tolist() == [1, -496]
