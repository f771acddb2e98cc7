"""Every kind of object survives pickling, in today's form and in each earlier one.

A file in `pickles` is the result of `every_kind` under the release that its name gives.
"""

import pickle
from functools import reduce
from pathlib import Path

import numpy as np
import pytest
from sklearn.base import clone

import schreyer
from schreyer.sklearn import HilbertFunction, Homology, Landscape, MatchingDistance, SignedMeasure

POINTS = np.array([[0, 0], [1, 0], [1, 1], [0, 1], [0.5, 1.5], [2, 2]])
TRIANGLE = [([v], [0, 0]) for v in range(3)] + [([0, 1], [[1, 0], [0, 1]]), ([1, 2], [1, 1])]


def modules():
    ring = schreyer.ring("QQ[x, y, z]")
    cone = ring / ["x*z - y^2"]
    loop = schreyer.rips(POINTS, degree=1, function=[3, 1, 2, 0, 0, 1], field=3)
    return [
        loop,
        loop.binned([2, 3]),
        *loop.decompose(cycles=True),
        schreyer.rips(POINTS.astype("f2"), function="knn[2]", by_degree=True, max_scale=1.2),
        schreyer.rips(distances=[1, 2, 2.5], function=[0, 1, 2], reverse=[0], bins=[2, 0]),
        schreyer.delaunay(POINTS, degree=1, function=POINTS[:, 0], equal_lengths="off"),
        schreyer.core(POINTS, ks=[1, 3], beta=0.5),
        schreyer.image(POINTS, complex="cubical"),
        schreyer.simplices(TRIANGLE, field=0),
        schreyer.parse("x,y,f\n0,0,1\n3,4,2\n9,9,0\n", columns=[0], function="f"),
        schreyer.ideal("ZZ/7[x, y]/(x^2*y)", ["x**2", "y^3"]),
        schreyer.module("QQ[x, y]", relations=[["x^2"], ["y"]], degrees=[0, 1]),
        schreyer.module("QQ[x]", generators=[["1"]], relations=[["x^3"]]),
        schreyer.module(
            "QQ[x, y, MonomialOrder => {Position => Down}]", generators=[["x", "y"], ["y", 0]]
        ),
        cone.ideal("x", "y").as_input(),
        ring.matrix([["x", "y"]]).kernel().as_input(),
    ]


def every_kind():
    ring = schreyer.ring("QQ[x, y, z, MonomialOrder => Lex]")
    cone = ring / ["x*z - y^2"]
    matrix = cone.matrix([["x", 0], ["y/2", "z"]], degrees=[1, 1])
    ideal = ring.ideal("x^2 - y*z", "y^3")
    computed = modules()
    tables = [module.betti(length=2) for module in computed]
    plane = schreyer.simplices(TRIANGLE, field=0)
    values = [ring, cone, cone("y^3"), matrix, matrix.T, ideal, matrix.kernel(), *tables]
    values += [ideal.hilbert_series(), ideal.resolution(), plane.resolution(), plane.flange()]
    values += [plane.signed_barcode(), plane.distance(plane)]
    values += [schreyer.rips, schreyer.ring, schreyer.read, schreyer.ideal, schreyer.distances]
    others = [
        schreyer.RingMap(ring, cone, "xyz"),
        schreyer.ModuleMap(cone**2, cone**2, matrix),
        Homology(schreyer.simplices, degree=0),
        plane.plot(),
        schreyer.Page(html="<p>"),
    ]
    return modules() + computed, values, others


def facts(module):
    found = [repr(module), module.field, module.labels, module.summary, module.betti(length=2)]
    if isinstance(module, schreyer.Summand):
        found += [module.generators.tolist(), module.relations.tolist(), module.cycles.shape]
    elif module.degree is None:
        found += [module.groebner(), module.syzygies()]
    return found


@pytest.mark.filterwarnings("ignore:the first bin", "ignore:verify does not cover")
@pytest.mark.parametrize("name", [None, "version-1.pickle"])
def test_every_kind_of_object_loads_whole(name):
    expected_modules, expected_values, _ = kinds = every_kind()
    packed = (
        (Path(__file__).parent / "pickles" / name).read_bytes() if name else pickle.dumps(kinds)
    )
    assert name or b"schreyer._" not in packed
    loaded, values, (ring_map, module_map, homology, plot, page) = pickle.loads(packed)
    assert values == expected_values
    assert values[4].degrees == expected_values[4].degrees
    for module, expected in zip(loaded, expected_modules, strict=True):
        assert facts(module) == facts(expected) == facts(pickle.loads(pickle.dumps(module)))
        # This ignores the stored results, and so reads the stored input.
        with schreyer.settings(verify=True):
            assert module.betti(length=2) == expected.betti(length=2)
    # The summand keeps its own cycle: a pentagon in the file, and a homologous square today.
    stored = ([0, 1, 2, 3, 4], [-1, 1, -1, 1, -1]) if name else ([2, 3, 4, 5], [1, -1, 1, 1])
    summands = [module for module in loaded if isinstance(module, schreyer.Summand)]
    summands += pickle.loads(pickle.dumps(summands))
    cycles = [(one.cycles.rows.tolist(), one.cycles.values.tolist()) for one in summands]
    assert cycles == [stored] * 4
    assert ring_map.kernel() == values[0].ideal("x*z - y^2")
    assert module_map.matrix == values[3]
    assert homology.transform([TRIANGLE])[0].betti() == schreyer.simplices(TRIANGLE).betti()
    assert plot.svg.startswith("<svg") and page.html == "<p>"


def fitted_pipelines():
    clouds = list(np.random.default_rng(0).random((3, 12, 2)))
    steps = [
        Landscape(resolution=5, levels=2),
        SignedMeasure(resolution=4, bandwidth=0.2),
        SignedMeasure(invariant="rectangles", resolution=3, bandwidth=0.3),
        MatchingDistance(),
    ]
    pairs = [[Homology("delaunay", function="knn[2]"), step] for step in steps]
    fitted = [*pairs, [HilbertFunction(degree=0, resolution=5)]]
    for pipeline in fitted:
        reduce(lambda samples, step: step.fit_transform(samples), pipeline, clouds[:2])
    return clouds, fitted, [features(pipeline, clouds) for pipeline in fitted]


def features(pipeline, clouds):
    return reduce(lambda samples, step: step.transform(samples), pipeline, clouds)


@pytest.mark.filterwarnings("ignore:Trying to unpickle")
def test_fitted_transformers_and_their_defaults_keep_their_results():
    """The file is the result of `fitted_pipelines` from before `box` and several degrees."""
    packed = (Path(__file__).parent / "pickles" / "transformers.pickle").read_bytes()
    clouds, pipelines, stored = pickle.loads(packed)
    _, fresh_pipelines, fresh = fitted_pipelines()
    assert b"._" not in pickle.dumps(fresh_pipelines).replace(b"numpy._", b"")
    for pipeline, expected, today in zip(pipelines, stored, fresh, strict=True):
        tolerance = 1e-12
        if isinstance(pipeline[-1], MatchingDistance):
            # The stored distances are within 0.001, which takes long to reach again.
            assert pipeline[-1].tolerance == 0.001
            tolerance = pipeline[-1].tolerance = MatchingDistance().tolerance
        assert expected.any()
        for found in features(pipeline, clouds), today:
            np.testing.assert_allclose(found, expected, rtol=tolerance, atol=1e-12)
        assert len(pipeline[-1].get_feature_names_out()) == expected.shape[1]
        assert [repr(clone(step)) for step in pipeline] == list(map(repr, pipeline))
