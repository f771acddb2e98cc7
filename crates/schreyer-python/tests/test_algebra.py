"""Rings, ideals and modules as objects."""

import pickle
from fractions import Fraction

import numpy as np
import pytest
import sympy

import schreyer

R = schreyer.ring("QQ[x, y, z, w]")
x, y, z, w = R.variables
A = R.matrix([[x, y, z], [y, z, w]])
CUBIC = A.minors(2)


def test_polynomials_have_arithmetic():
    f = (x + Fraction(1, 2) * y) ** 2 - 1
    assert f == R("x^2 + x*y + 1/4*y**2 - 1") == 1 - (2 - f) + 1
    assert (x**2 - y**2) / (x - y) == x + y and (3 * x) / 2 == R("3/2*x")
    assert np.int64(2) * x == x + x and sum([x, y]) == x + y and not x - x
    assert f.diff(x) == 2 * x + y and f.terms()[2] == ((0, 2, 0, 0), Fraction(1, 4))
    assert len({x + y, y + x, R(3), 3}) == 2


@pytest.mark.parametrize(
    "attempt",
    [
        lambda: x / y,
        lambda: x**-1,
        lambda: R(0.5),
        lambda: R("x +"),
        lambda: R("t"),
        lambda: R(sympy.sin(sympy.Symbol("x"))),
        lambda: R(sympy.Symbol("x") * 0.5),
        lambda: R(schreyer.ring("ZZ/7[x]")("x")),
        lambda: x + schreyer.ring("QQ[x]")("x"),
        lambda: CUBIC + (R / CUBIC).ideal("x"),
        lambda: CUBIC.eliminate(x + y),
        lambda: CUBIC.comodule().ext(1, 2),
        lambda: CUBIC.comodule().twist([1, 2]),
        lambda: R.matrix([[x, y], [z]]),
        lambda: A @ A,
        lambda: A + A.T,
        lambda: A.det(),
        lambda: R.ideal(x + 1).hilbert_series(),
        lambda: schreyer.RingMap(R, R, [x]),
        lambda: schreyer.ModuleMap(CUBIC.comodule(), R**1, [[1]]),
        lambda: schreyer.ring("QQ[x, x]"),
    ],
)
def test_what_has_no_meaning_is_refused(attempt):
    with pytest.raises(schreyer.InputError):
        attempt()


def test_ideals_have_operators():
    line = R.ideal(y, z)
    union = R.ideal(x * z - y**2, y * w - z**2)
    assert union == CUBIC & line and union.colon(line) == CUBIC == union.saturate(y)
    assert CUBIC * line <= union <= CUBIC and not CUBIC <= union
    assert (CUBIC * R.ideal(R.variables) ** 2).saturate() == CUBIC
    assert y**3 - x**2 * w in CUBIC and x not in CUBIC and y**2 % CUBIC == x * z
    assert CUBIC.eliminate(z) == R.ideal(y**3 - x**2 * w)
    assert (CUBIC.dimension(), CUBIC.degree(), CUBIC.hilbert_function(5)) == (2, 3, 16)
    assert R.ideal(A) == R.ideal(x, y, z, w) and x**10**9 in R.ideal(x) ** 10**9
    assert (CUBIC + 1).dimension() == -1


def test_maps_have_kernels():
    plane = schreyer.ring("QQ[s, t]")
    veronese = schreyer.RingMap(R, plane, plane.monomials(3))
    assert veronese.kernel() == CUBIC and veronese(x * w) == plane("s^3*t^3")
    assert (schreyer.RingMap(plane, plane, ["t", "s"]) @ veronese)(x) == plane("t^3")

    double = (R**1) / R.ideal(x**2)
    times = schreyer.ModuleMap(double, double, [[x]])
    assert times.kernel() == times.image() == x * double
    assert (times @ times).image().is_zero() and times.cokernel().annihilator() == R.ideal(x)
    assert A @ A.syzygies() == R.matrix([[0], [0]])


def test_the_functors_give_known_modules():
    curve = CUBIC.comodule()
    assert curve.ext(1, R).is_zero() and curve.ext(2, R).betti().totals == [2, 3, 1]
    assert curve.tor(1, curve).hilbert_series() == (CUBIC / CUBIC**2).hilbert_series()
    assert CUBIC.module().hom(curve).hilbert_function(0) == 12
    assert curve.tensor(curve).prune().annihilator() == CUBIC
    assert curve.direct_sum(curve.twist(1)).truncate(2).hilbert_function(2) == 7 + 10


def test_a_quotient_ring_cuts_its_resolutions_off(tmp_path):
    cone = R / CUBIC
    assert cone(y) ** 2 == cone("x*z") and cone.ambient == R
    point = cone.ideal(cone.variables)
    with pytest.warns(UserWarning, match="length 5"):
        assert point.betti().totals == [1, 4, 9, 18, 36, 72]
    with schreyer.settings(verify=True):
        assert len(point.resolution(length=3).differentials) == 3
    assert (cone**1).as_input().hilbert([1, 2]).tolist() == [4, 7]

    for format in "m2", "json":
        point.as_input().write(tmp_path / "point", format=format)
        assert schreyer.read(tmp_path / "point").betti(length=2).totals == [1, 4, 9]


def test_a_galois_field_has_its_generator():
    ring = schreyer.ring("GF(4, Variable => t)[x, y]")
    assert ring("(x + t*y) * (x + t^2*y)") == ring("x^2 + x*y + y^2")
    assert ring("t^2*x").terms() == [((1, 0), "(t+1)")]
    with schreyer.settings(verify=True):
        assert ring.ideal("x + t*y", "t*x + t^2*y", "y^2").betti().totals == [1, 2, 1]


def test_sympy_agrees():
    a, b, c = sympy.symbols("x y z")
    system = [a**2 + b * c - sympy.Rational(1, 2), a * b - c, b**2 - a]
    ring = schreyer.ring("QQ[x, y, z, MonomialOrder => Lex]")
    ours = {f.to_sympy() for f in ring.ideal(system).groebner()}
    assert ours == set(sympy.groebner(system, a, b, c, order="lex", domain="QQ").exprs)
    matrix = sympy.Matrix([[a, b + 1], [c, 2]])
    assert ring.matrix(matrix).to_sympy() == matrix
    assert ring.matrix(matrix).det() == ring(sympy.Poly(matrix.det()))
    t = sympy.Symbol("T")
    assert sympy.cancel(CUBIC.hilbert_series().to_sympy() - (1 + 2 * t) / (1 - t) ** 2) == 0


def test_a_notebook_gets_latex_and_tables():
    ring = schreyer.ring("QQ[x_1, alpha, y2]")
    assert ring("-3/2*x_1^12*alpha + y2 - 1")._repr_latex_() == (
        r"$- \frac{3}{2} x_{1}^{12} \alpha + y_{2} - 1$"
    )
    assert (R / [x * y])._repr_latex_() == r"$\mathbb{Q}[x, y, z, w]/(x y)$"
    assert A.cokernel().latex() == (
        r"\operatorname{coker}\begin{pmatrix}x & y & z \\ y & z & w\end{pmatrix}"
    )
    assert CUBIC.hilbert_series()._repr_latex_() == r"$\frac{1 - 3 T^{2} + 2 T^{3}}{(1 - T)^{4}}$"
    assert "<tr><th>1:</th><td>.</td><td>3</td><td>2</td></tr>" in CUBIC.betti()._repr_html_()
    assert r"\\ 1: & . & 3 & 2\end{array}" in CUBIC.betti()._repr_latex_()


def test_the_objects_pickle():
    cone = R / CUBIC
    module = cone.matrix([[x, y]]).kernel().twist(2)
    for value in R, cone, x / 3, A.T, CUBIC, module, CUBIC.hilbert_series():
        packed = pickle.dumps(value)
        assert b"schreyer._" not in packed and pickle.loads(packed) == value
    assert pickle.loads(pickle.dumps(CUBIC.as_input())).betti() == CUBIC.betti()
    assert pickle.loads(pickle.dumps(schreyer.RingMap(R, cone, "xyzw"))).kernel() == CUBIC


def test_operations_obey_the_settings():
    with schreyer.settings(timeout=0.05), pytest.raises(schreyer.LimitError):
        R.ideal(x + y, z + w, x + w) ** 1000
    with schreyer.settings(verify=True), pytest.warns(UserWarning, match="does not cover"):
        CUBIC.colon(x)


def test_the_short_forms_take_a_ring_or_its_text():
    text = "QQ[x, y, MonomialOrder => Lex]"
    ring = schreyer.ring(text)
    for given in ring, text:
        assert schreyer.ideal(given, ["y^2 - x"]).groebner() == ["x-y^2"]
        module = schreyer.module(given, generators=[[1]], relations=[["y^2 - x"]])
        assert module.groebner() == ["1"] and module.syzygies() in ([("x-y^2",)], [("-x+y^2",)])
    assert schreyer.ring("QQ[x, y]/(x^2)") == schreyer.ring("QQ[x, y]") / "x^2"
    assert pickle.loads(pickle.dumps(schreyer.ring("QQ[x]/(x^2)").ambient)) == schreyer.ring(
        "QQ[x]"
    )


def test_a_module_orders_its_rows_as_the_ring_says():
    def basis(order):
        ring = f"QQ[x, y, MonomialOrder => {{{order}}}]"
        return schreyer.module(ring, generators=[["x"], ["2*x"]]).groebner()

    assert basis("Position => Up") == [("1/2*x", "x")]
    assert basis("Position => Down") == [("x", "2*x")]
    with pytest.warns(UserWarning), pytest.raises(schreyer.InputError, match="the position"):
        basis("Lex => 1, Position => Up, Lex => 1")
