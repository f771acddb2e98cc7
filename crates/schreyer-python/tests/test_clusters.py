"""Clusters, against scikit-learn's own."""

import pickle

import networkx
import numpy as np
import pytest
from scipy.spatial.distance import pdist, squareform
from sklearn.cluster import DBSCAN
from sklearn.datasets import make_blobs
from sklearn.metrics import adjusted_rand_score
from sklearn.utils.estimator_checks import parametrize_with_checks

import schreyer
from schreyer.sklearn import DegreeRipsClustering, Homology

POINTS, TRUTH = make_blobs(
    [150, 100, 60], centers=[[3, 9], [9, 2], [14, 14]], cluster_std=[0.4, 0.8, 1.2], random_state=0
)


@parametrize_with_checks([DegreeRipsClustering(), DegreeRipsClustering(assign_noise=True)])
def test_the_checks_of_scikit_learn(estimator, check, monkeypatch):
    # Without this variable, scikit-learn skips its check of the array API.
    monkeypatch.setenv("SCIPY_ARRAY_API", "1")
    check(estimator)


@pytest.mark.parametrize(
    "metric, radius", [("euclidean", 0.5), ("manhattan", 0.6), ("chebyshev", 0.4), ("cosine", 1e-5)]
)
def test_one_grade_has_the_core_clusters_of_dbscan(metric, radius):
    theirs = DBSCAN(radius, min_samples=5, metric=metric).fit(POINTS)
    core = theirs.core_sample_indices_
    labels = schreyer.rips(POINTS, metric=metric).clusters(at=[-4, radius]).labels
    assert np.array_equal(np.flatnonzero(labels >= 0), core)
    assert np.array_equal(labels[core], theirs.labels_[core]) and labels.max() > 1


def test_the_defaults_find_planted_clusters_and_can_be_repeated():
    model = DegreeRipsClustering().fit(POINTS)
    assert model.n_clusters_ == 3 and adjusted_rand_score(TRUTH, model.labels_) > 0.95
    again = DegreeRipsClustering(3, line=model.line_, metric="precomputed")
    assert np.array_equal(again.fit_predict(squareform(pdist(POINTS))), model.labels_)


def test_a_module_gives_its_clusters_and_their_picture():
    module = schreyer.rips(POINTS, neighbours=8)
    line = ([-8, 0], [0, 1])
    with schreyer.settings(verify=True):
        found = module.clusters(3, line=line, assign_noise=True)
    assert sorted(found.sizes) == [60, 100, 150] and found.agreement is None
    assert found.lengths == pytest.approx(np.sort(np.diff(module.barcode(*line))[:, 0])[::-1])
    assert pickle.loads(pickle.dumps(found)) == found
    assert pickle.loads(pickle.dumps(module)).clusters(3, line=line, assign_noise=True) == found
    [panel] = module.plot_clusters(3, line=line, assign_noise=True).panels
    assert [len(dots.points) for dots in panel.dots.values()] == [150, 100, 60]


def test_pixels_and_vertices_have_labels():
    pixels = np.array([[0, 0, 9, 1], [0, 0, 9, 1]])
    labels = schreyer.image(pixels).clusters(2).labels
    assert labels.reshape(2, 4).tolist() == [[0, 0, -1, 1]] * 2
    path = schreyer.graph(networkx.path_graph(5), function=np.array([0, 1, 7, 2, 0]))
    assert path.clusters().labels.tolist() == [0, 0, -1, 1, 1]


def test_the_transformers_take_a_metric_and_a_bound():
    [module] = Homology(degree=0, neighbours=2, metric="manhattan").fit_transform([POINTS[:20]])
    plain = schreyer.rips(distances=pdist(POINTS[:20], "cityblock"), neighbours=2)
    assert module.betti().degrees == pytest.approx(plain.betti().degrees)
    assert module.betti().degrees[:, 0].min() == -2


def test_what_cannot_be_obeyed_is_refused():
    module = schreyer.rips(POINTS)
    for call, cause in [
        (lambda: schreyer.rips(POINTS, degree=1).clusters(), "H1"),
        (lambda: module.clusters(2, at=[-1, 1]), "cannot be chosen"),
        (lambda: module.clusters(line=([0, 0], [-1, 1])), "non-negative"),
        (lambda: schreyer.rips(POINTS, metric="hamming"), "chebyshev"),
        (lambda: schreyer.rips(distances=[1.0], metric="cosine"), "these are distances"),
        (lambda: schreyer.rips([[0, 0], [1, 2]], metric="cosine"), "origin"),
    ]:
        with pytest.raises(schreyer.InputError, match=cause):
            call()
    with pytest.warns(UserWarning, match="too few bars"):
        schreyer.rips([0, 1]).clusters(5)
