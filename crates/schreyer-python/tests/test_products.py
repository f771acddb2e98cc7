"""The differentials of a resolution multiply, in the ring of their module."""

import pickle
from fractions import Fraction
from itertools import pairwise

import numpy as np
import pytest

import schreyer

pytestmark = pytest.mark.filterwarnings("ignore:.*resolution")

SQUARES = ["x^2 - y*z", "y^2", "x*z"]
MODULES = {
    "rationals": lambda: schreyer.ideal("QQ[x, y, z]", ["x/2 - y", "y^2", "z^2/3"]),
    "lex": lambda: schreyer.ideal("ZZ/7[x, y, z, MonomialOrder => Lex]", SQUARES),
    "weights": lambda: schreyer.ideal("QQ[x, y, z, Degrees => {2, 1, 3}]", SQUARES),
    "integers": lambda: schreyer.ideal("ZZ[x, y]", ["2*x", "3*y", "x^2"]),
    "residues": lambda: schreyer.ideal("ZZ/4[x]", ["2", "x"]),
    "local": lambda: schreyer.ideal("ZZ_(3)[x, y]", ["3", "x", "y"]),
    "galois": lambda: schreyer.ideal("GF(4, Variable => t)[x, y]", ["x + t*y", "y^2"]),
    "quotient": lambda: (schreyer.ring("QQ[x, y]") / ["x^2 - y^2"]).ideal("x", "y").as_input(),
    "submodule": lambda: schreyer.module("QQ[x, y, z]", generators=[["x", "y", "z"]]),
    "script": lambda: schreyer.parse("R = QQ[x, y]/ideal(x*y); I = ideal(x, y)"),
    "reserved names": lambda: schreyer.parse("ring r = 0, (I, o1), lp; ideal j = I + o1, o1^2;"),
}


@pytest.mark.parametrize("name", MODULES)
def test_consecutive_maps_of_polynomials_multiply_to_zero(name):
    maps = MODULES[name]().resolution(length=3).differentials
    assert len(maps) > 1
    for first, second in pairwise(maps):
        copy = pickle.loads(pickle.dumps(first))
        assert not first.is_zero() and not second.is_zero()
        for product in first @ second, copy @ second, copy @ pickle.loads(pickle.dumps(second)):
            assert product.is_zero() and product.shape == (first.shape[0], second.shape[1])


def test_a_differential_converts_to_a_matrix_of_its_ring():
    ring = schreyer.ring("QQ[x, y, z, MonomialOrder => Lex]")
    resolution = ring.ideal(SQUARES).resolution()
    first, second = resolution.differentials[:2]
    matrix = ring.matrix(second)
    assert matrix == ring.matrix(second.to_numpy()) and not matrix.is_zero()
    assert list(matrix.degrees) == [degrees.tolist() for degrees in resolution.degrees[1:3]]
    assert ring.matrix(pickle.loads(pickle.dumps(second))).degrees == matrix.degrees
    assert matrix.image() == ring.matrix(first).kernel()


def test_a_product_of_polynomials_need_not_be_zero():
    ring = schreyer.ring("QQ[x, y, MonomialOrder => Lex]")
    [a] = ring.ideal("x + y^2").resolution().differentials
    for left in a, pickle.loads(pickle.dumps(a)):
        assert (left @ a).values.tolist() == ["x^2+2*x*y^2+y^4"]


@pytest.mark.parametrize("field", [2, 5, 2**61 - 1, 0, "ZZ"])
def test_consecutive_maps_of_scalars_multiply_to_zero(circle, field):
    module = schreyer.rips(circle(24), degree=1, field=field)
    first, second = module.resolution().differentials[:2]
    assert not second.is_zero() and (first @ second).is_zero()
    assert (pickle.loads(pickle.dumps(first)) @ second).is_zero()


@pytest.mark.parametrize("field", [7, 2**61 - 1, 0])
def test_a_product_of_scalars_is_the_dense_one(field):
    relations = "1 0 ; 0:1 2:3\n0 1 ; 1:3 2:5\n2 -1 ; 0:1 1:1099511627777 2:2\n"
    module = schreyer.parse("scc2020\n2\n3 3\n" + relations + "0 -1 ;\n" * 3, field=field)
    [a] = module.presentation().differentials
    dense = a.to_numpy().astype(object)
    product, expected = (a @ a @ a).to_numpy().astype(object), dense @ dense @ dense
    if field:
        assert not ((product - expected) % field).any() and abs(product).max() <= field // 2
    else:
        assert np.array_equal(product, expected) and Fraction in set(map(type, product.flat))
    assert product.any()


def test_a_product_needs_one_ring_and_matching_shapes():
    def maps(ring):
        return schreyer.ideal(ring, ["x", "y"]).resolution(length=2).differentials

    first, second = maps("QQ[x, y]")
    bare = schreyer.Matrix(
        shape=second.shape, rows=second.rows, columns=second.columns, values=second.values
    )
    for other in maps("ZZ/5[x, y]")[1], maps("QQ[x, y]/(x^3)")[1], bare:
        with pytest.raises(schreyer.InputError, match="same ring"):
            first @ other
    with pytest.raises(schreyer.InputError, match="shapes"):
        first @ first
