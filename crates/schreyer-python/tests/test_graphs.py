"""Graphs as input, against networkx."""

import pickle

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import schreyer


@pytest.fixture(scope="module")
def club():
    return nx.relabel_nodes(nx.karate_club_graph(), lambda vertex: f"member {vertex}")


def test_homology_counts_the_components_and_the_cycles_of_each_subgraph(club):
    closeness = nx.closeness_centrality(club)
    h0, h1 = schreyer.graph(club, function=["closeness", "degree"], degree=[0, 1])
    for most in np.linspace(0.301, 0.601, 5):
        for neighbours in 2, 4, 9, 17:
            kept = [v for v in club if closeness[v] <= most and club.degree[v] <= neighbours]
            part, grade = club.subgraph(kept), [most, neighbours]
            assert h0.hilbert(grade) == nx.number_connected_components(part)
            assert h1.hilbert(grade) == len(nx.cycle_basis(part))
            assert h1.euler_characteristic(grade) == len(part) - len(part.edges)


def test_every_form_of_a_graph_gives_the_same_module(club):
    keywords = {"function": ["weight", "hks[3]"], "degree": 1, "cliques": True}
    expected = schreyer.graph(club, **keywords)
    assert expected.betti().totals[0] > 0
    assert pickle.loads(pickle.dumps(expected)).betti() == expected.betti()
    numbered = nx.convert_node_labels_to_integers(club)
    for form in [
        nx.to_scipy_sparse_array(club),
        nx.to_pandas_edgelist(club),
        list(club.edges(data=True)),
        list(club.edges(data="weight")),
        np.array(list(numbered.edges(data="weight"))),
        nx.MultiGraph(club),
    ]:
        found = schreyer.graph(form, **keywords).betti()
        assert np.allclose(found.degrees, expected.betti().degrees)
        assert np.array_equal(found.counts, expected.betti().counts)


def test_every_form_of_a_function_gives_the_same_module(club):
    def betti(function):
        return schreyer.graph(club, function=function).betti()

    degrees = [degree for _, degree in club.degree]
    for function in degrees, dict(club.degree), pd.Series(degrees, name="friends"):
        assert betti(function) == betti("degree")
    forman = {(b, a): 4 - club.degree[a] - club.degree[b] for a, b in club.edges}
    assert betti([forman, degrees]) == betti(["forman", "degree"])


def test_a_cycle_names_its_vertices():
    ring = nx.Graph([("tail", "a"), ("a", "b"), ("b", "c"), ("c", "d"), ("d", "a")])
    [bar] = schreyer.graph(ring, function="degree", degree=1).bars()
    assert [list(ring)[row] for row in bar.cycle.rows] == ["a", "b", "c", "d"]
    [bar] = schreyer.graph([(5, 7), (7, 9), (9, 5), (1, 5)], function="degree", degree=1).bars()
    assert bar.cycle.rows.tolist() == [5, 7, 9]


def test_isolated_vertices_count_and_directions_do_not():
    assert schreyer.graph([("a", "b")], vertices="abc", function="degree").hilbert([9]) == 2
    with pytest.warns(UserWarning, match="directions"):
        both_ways = schreyer.graph(nx.DiGraph([(0, 1), (1, 0)]), function="degree", degree=1)
    assert both_ways.hilbert([9]) == 0


@pytest.mark.parametrize(
    ("graph", "function", "cause"),
    [
        (nx.path_graph(3), None, "function"),
        (nx.path_graph(3), "height", "no attribute"),
        (nx.path_graph(3), [1, 2], "2 values for 3 vertices"),
        (nx.path_graph(3), {0: 1, 1: 2}, "the vertex 2 has no value"),
        (nx.Graph(), "degree", "no vertices"),
        ([(0, 1, 1.0), (1, 2)], "weight", r"the edge \(1, 2\) has no value"),
        ([(0, 1, 1.0), (1, 0, 2.0)], "weight", "two values"),
        ([(0, 1, np.nan)], "weight", "NaN|finite"),
        ([(0, None)], "degree", "missing end"),
        (np.ones((3, 3)), "degree", "coo_array"),
    ],
)
def test_a_bad_graph_or_function_is_refused(graph, function, cause):
    with pytest.raises(schreyer.InputError, match=cause):
        schreyer.graph(graph, function=function)


def test_a_list_of_simplices_is_repaired_only_on_request():
    cells = [([0, 1], [1, 1]), ([1], [0, 2])]
    with pytest.raises(schreyer.InputError):
        schreyer.simplices(cells)
    expected = schreyer.simplices([([0], [1, 1]), ([1], [0, 2]), ([0, 1], [1, 2])])
    assert schreyer.simplices(cells, repair=True).betti() == expected.betti()
