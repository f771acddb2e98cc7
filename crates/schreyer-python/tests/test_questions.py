"""Running scripts, and the operations that answer the same questions on Python's objects."""

import math
import pickle
import random
from fractions import Fraction

import pytest

import schreyer

S = schreyer.ring("QQ[a, b, c, d]")
a, b, c, d = S.variables
QUARTIC = S.toric_ideal([[1, 1, 1, 1], [0, 1, 3, 4]])


def test_a_script_gives_python_values():
    script = """S = QQ[a..d];
    I = monomialCurveIdeal(S, {1, 3, 4})
    {dim I, 3/4, 10^5000, codim ideal 1_S, I == 0, "text"}
    betti res I
    (a*b, matrix{{a, b}}, coker vars S)
    S"""
    ideal, numbers, betti, objects, ring = schreyer.run(text=script)
    assert (ideal.line, ideal.value) == (2, QUARTIC) and "Ideal of S" in ideal.output
    assert numbers.value == [2, Fraction(3, 4), 10**5000, math.inf, False, "text"]
    assert betti.value == QUARTIC.betti() and betti.text == str(QUARTIC.betti())
    assert objects.value == [a * b, S.matrix([[a, b]]), S.matrix([S.variables]).cokernel()]
    assert (ring.value, ring.text) == (None, "S")
    assert pickle.loads(pickle.dumps(ideal)) == ideal


def test_a_ring_of_a_script_keeps_its_names_in_a_pickle():
    (answer,) = schreyer.run(text="R = ZZ/5[zeta, x, Degrees => {1, 2}]/x^2; zeta + x")
    assert pickle.loads(pickle.dumps(answer.value)) == answer.value


def test_a_file_of_singular_runs_with_notes_errors_and_limits(tmp_path):
    path = tmp_path / "milnor.sing"
    path.write_text("ring r;\nvdim(std(jacob(x3 + y4 + z5)));\noption(prot);")
    with pytest.warns(UserWarning, match="line 3: this `option` is not applied"):
        assert [answer.value for answer in schreyer.run(path)] == [24]
    with pytest.raises(schreyer.InputError, match="<text>:2: `radical`"):
        schreyer.run(text="R = QQ[x];\nradical ideal x")
    with pytest.raises(schreyer.InputError, match="either"):
        schreyer.run(path, text="1")
    with pytest.raises(schreyer.LimitError), schreyer.settings(timeout=0.2):
        schreyer.run(text="while true do 1")


def test_the_invariants_of_the_rational_quartic():
    betti = QUARTIC.betti()
    assert (betti.regularity, betti.pdim, betti[2, 4], betti[2, 3]) == (2, 3, 4, 0)
    assert (QUARTIC.regularity(), QUARTIC.module().regularity(), QUARTIC.pdim()) == (2, 3, 3)
    assert (QUARTIC.depth(), QUARTIC.codimension(), QUARTIC.is_cohen_macaulay()) == (1, 2, False)
    assert S.ideal(a**2, b * c).is_gorenstein()
    assert QUARTIC.singular_locus().dimension() == 0
    assert QUARTIC.cohomology((-1, 1)).dimensions.tolist() == [[0, 1, 5], [3, 0, 0]]
    assert QUARTIC.module().cohomology()[1, 1] == QUARTIC.cohomology(local=True)[1, 1] == 1
    assert (S.ideal(1).regularity(), S.ideal(1).betti().pdim) == (None, None)


def test_a_resolution_is_a_complex():
    resolution = QUARTIC.complex()
    assert (resolution.length, resolution[2].degrees) == (3, [[4]] * 4)
    assert resolution.betti() == QUARTIC.betti()
    assert [resolution.homology(i).is_zero() for i in range(4)] == [False, True, True, True]
    assert resolution.dual().homology(-3).annihilator() == S.ideal(S.variables)
    for other in (resolution.dual(), resolution.shift(1), resolution.shift(-2)):
        copy = pickle.loads(pickle.dumps(other))
        assert all(copy.differential(i) == other.differential(i) for i in range(-4, 7))
    with pytest.raises(schreyer.InputError):
        S.complex([[[a]], [[b]]])


def test_a_map_of_modules_extends_to_the_resolutions():
    field = S.ideal(S.variables).comodule()
    f = schreyer.ModuleMap(QUARTIC.comodule(), field, [[1]]).resolution()
    assert f.target.betti() == S.koszul_complex().betti()
    assert f.target.differential(2) @ f[2] == f[1] @ f.source.differential(2)
    assert f.cone().homology(0).is_zero()
    assert pickle.loads(pickle.dumps(f))[0] == S.identity(1)


def test_division_substitution_and_degrees():
    f, g = a**3 * b + c + 1, a * b - d
    assert f == f // g * g + f % g and (f.degree(), S(0).degree()) == (4, None)
    assert f.subs({a: b, "b": a, 2: 0}) == b**3 * a + 1
    assert QUARTIC.subs({a: 0, d: 0}) == S.ideal(b * c, b**3, c**3)
    assert schreyer.ring("QQ[x, y, Degrees => {{1, 0}, {1, 2}}]")("x^3 + y").degree() == (3, 2)
    dividends, divisors = S.matrix([[f, a], [g, b]]), S.matrix([[a, c], [b, d]])
    assert dividends == divisors @ (dividends // divisors) + dividends % divisors
    assert divisors.exterior_power(2) == S.matrix([[divisors.det()]]) and divisors.rank() == 2


def test_standard_ideals_and_powers():
    square = [(a, b), (b, c), ("c", "d"), (3, 0)]
    assert S.stanley_reisner_ideal(square) == S.ideal(a * c, b * d)
    assert S.edge_ideal(square).alexander_dual() == S.ideal(a * c, b * d)
    assert S.ideal(a + b, c).bracket_power(2) == S.ideal((a + b) ** 2, c**2)
    rees = S.ideal(a, b).rees_ideal()
    assert rees == rees.ring.ideal("w_0*b - w_1*a") == pickle.loads(pickle.dumps(rees))
    assert [(S**3).exterior_power(2).rank(), (S**3).symmetric_power(2).rank()] == [3, 6]
    assert S.matrix([[a, b]]).cokernel().fitting_ideal(0) == S.ideal(a, b)


def test_random_forms_are_general_and_seeded():
    ring = schreyer.ring("ZZ/32003[x, y, z]")
    assert ring.ideal(ring.random_matrix([0], [2, 3, 4], seed=1)).degree() == 24
    assert ring.random(2, seed=1) == ring.random(2, seed=1) != ring.random(2, seed=2)
    random.seed(5)
    first = ring.random(2)
    random.seed(5)
    assert ring.random(2) == first != ring.random(2)
