"""Delaunay, core and cubical filtrations."""

import pickle

import numpy as np
import pytest

import schreyer

TRIANGLE = [[0, 0], [6, 0], [3, 4]]


def test_a_triangle_has_a_loop_until_its_circumradius():
    module = schreyer.delaunay(TRIANGLE, function=[1, 2, 7], degree=1)
    assert module.betti().degrees.tolist() == [[7, 3], [7, 3.125]]
    assert pickle.loads(pickle.dumps(module)).betti().totals == [1, 1]
    assert schreyer.delaunay(TRIANGLE, degree=1, max_scale=3.1).betti().totals == [1]
    both = schreyer.delaunay(TRIANGLE, function=[[1, 2, 7], "dtm[1]"], degree=1, reverse=[0])
    assert both.betti().degrees.tolist() == [[-1, 0, 3], [-1, 0, 3.125]]


def test_the_core_waits_for_the_neighbours():
    module = schreyer.core([0, 1, 5], ks=range(1, 3), beta=2)
    assert [module.hilbert(grade) for grade in ([-1, 0], [-2, 1.5], [-2, 2])] == [3, 0, 1]
    parsed = schreyer.parse("0\n1\n5\n", complex="core", ks=[1, 2], beta=2)
    assert np.array_equal(parsed.betti().degrees, module.betti().degrees)
    with pytest.raises(schreyer.InputError, match="number of points"):
        schreyer.core([0, 1, 5], ks=[4]).betti()


def test_pixels_meet_at_a_corner_only_as_top_cells():
    pixels = [[0, 1], [1, 0]]
    assert schreyer.image(pixels, complex="cubical").hilbert([0]) == 2
    assert schreyer.image(pixels, complex="cubical-top").hilbert([0]) == 1


def test_too_many_dimensions_are_refused():
    with pytest.raises(schreyer.LimitError, match="at most 6 dimensions"):
        schreyer.delaunay(np.eye(7)).betti()
