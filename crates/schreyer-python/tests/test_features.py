"""The transformers for scikit-learn."""

import pickle

import numpy as np
import pytest
from scipy.spatial.distance import pdist
from sklearn.base import clone
from sklearn.exceptions import NotFittedError
from sklearn.model_selection import GridSearchCV
from sklearn.neighbors import KNeighborsClassifier
from sklearn.pipeline import Pipeline

import schreyer
from schreyer.sklearn import Homology, Landscape, MatchingDistance, SignedMeasure

TRANSFORMERS = [
    (Landscape(resolution=6), {"features__levels": [1, 2]}),
    (SignedMeasure(resolution=6), {"features__bandwidth": [0.1, 0.2]}),
    (SignedMeasure(invariant="hooks", resolution=4), {"features__bandwidth": [0.2, 0.3]}),
    (MatchingDistance(tolerance=0.5), {"features__scale": ["auto", None]}),
]


@pytest.fixture(scope="module")
def clouds(circle):
    """Small circles and large ones, in turn."""
    return [circle(16 + seed, seed) * (1 + 2 * (seed % 2)) for seed in range(8)]


@pytest.fixture(scope="module")
def modules(clouds):
    return Homology(function="knn[2]").fit_transform(clouds)


@pytest.mark.parametrize(("transformer", "choices"), TRANSFORMERS)
def test_a_search_over_a_pipeline_tells_the_classes_apart(clouds, transformer, choices):
    metric = "precomputed" if isinstance(transformer, MatchingDistance) else "euclidean"
    steps = [
        ("homology", Homology(function="knn[2]")),
        ("features", transformer),
        ("classifier", KNeighborsClassifier(1, metric=metric)),
    ]
    labels = [0, 1] * 4
    search = GridSearchCV(Pipeline(steps), choices, cv=2, error_score="raise").fit(clouds, labels)
    assert search.best_score_ >= 0.75
    assert pickle.loads(pickle.dumps(search)).predict(clouds).tolist() == labels


@pytest.mark.parametrize("transformer", [pair[0] for pair in TRANSFORMERS])
def test_a_row_depends_on_the_fit_and_on_its_own_sample_alone(modules, transformer):
    with pytest.raises(NotFittedError):
        clone(transformer).transform(modules)
    fitted = clone(transformer).fit(modules[:5])
    rows = fitted.transform(modules)
    assert rows.shape == (8, len(fitted.get_feature_names_out())) and rows.any()
    assert np.array_equal(pickle.loads(pickle.dumps(fitted)).transform(modules[6:]), rows[6:])
    assert fitted.transform([]).shape == (0, rows.shape[1])
    again = clone(transformer).set_params(n_jobs=2).fit_transform(iter(modules[:5]))
    assert np.allclose(again, rows[:5], rtol=0.5 if isinstance(fitted, MatchingDistance) else 0)
    with pytest.raises(schreyer.InputError, match="Homology first"):
        fitted.transform([np.zeros((3, 2))])
    with pytest.raises(schreyer.InputError, match="1 parameters"):
        fitted.transform([schreyer.image([[0, 1]])])


def test_a_smoothed_measure_is_a_sum_of_gaussians(modules):
    for invariant in "hilbert", "rectangles":
        fitted = SignedMeasure(invariant=invariant, resolution=3, bandwidth=0.3).fit(modules)
        points, weights = modules[0].signed_measure()
        if invariant == "rectangles":
            bars = modules[0].signed_barcode()
            points = np.c_[bars.births, np.minimum(bars.deaths, fitted.box_[:, 1])]
            weights = bars.counts
        grid = np.stack(np.meshgrid(*fitted.axes_, indexing="ij"), -1).reshape(-1, points.shape[1])
        gaps = (grid[:, None] - points) / (0.3 * np.ptp(fitted.axes_, axis=1))
        expected = np.exp(-(gaps**2).sum(-1) / 2) @ weights
        assert np.allclose(fitted.transform(modules[:1])[0], expected)


def test_landscapes_and_distances_do_not_depend_on_the_units(clouds):
    def features(transformer, unit):
        samples = [cloud * unit for cloud in clouds[:3]]
        return transformer.fit_transform(Homology().transform(samples))

    for transformer in Landscape(resolution=5), MatchingDistance(tolerance=0.5):
        assert np.array_equal(features(transformer, 1), features(transformer, 1024))


def test_each_filtration_gives_the_module_of_its_function(clouds):
    cloud = clouds[0]
    pixels = np.random.default_rng(0).integers(0, 9, (7, 8, 2))
    cells = [([0], [0, 0]), ([1], [1, 0]), ([0, 1], [1, 2])]
    for homology, sample, expected in [
        (Homology(field=3), cloud, schreyer.rips(cloud, degree=1, field=3)),
        (Homology("distances"), pdist(cloud), schreyer.rips(distances=pdist(cloud), degree=1)),
        (
            Homology(function=lambda points: points[:, 0]),
            cloud,
            schreyer.rips(cloud, degree=1, function=cloud[:, 0]),
        ),
        (
            Homology("freudenthal", channel_axis=-1),
            pixels,
            schreyer.image(pixels, degree=1, channel_axis=-1),
        ),
        (
            Homology("cubical", channel_axis=-1),
            pixels,
            schreyer.image(pixels, degree=1, channel_axis=-1, complex="cubical"),
        ),
        (
            Homology("cubical-top", channel_axis=-1),
            pixels,
            schreyer.image(pixels, degree=1, channel_axis=-1, complex="cubical-top"),
        ),
        (
            Homology("delaunay", function="knn[2]"),
            cloud,
            schreyer.delaunay(cloud, degree=1, function="knn[2]"),
        ),
        (
            Homology("core", ks=[1, 3], beta=0.5),
            cloud,
            schreyer.core(cloud, degree=1, ks=[1, 3], beta=0.5),
        ),
        (Homology(schreyer.simplices, degree=0), cells, schreyer.simplices(cells)),
    ]:
        found = clone(homology).set_params(n_jobs=2).fit_transform([sample] * 2)
        assert found[1].betti() == expected.betti() and found[1].field == expected.field
        features = SignedMeasure(resolution=4).fit_transform(found)
        assert features.shape == (2, 16) and features.any()


@pytest.mark.filterwarnings("ignore:a Rips complex")
def test_bad_arguments_are_refused_and_settings_reach_the_jobs(clouds, modules, circle):
    for transformer, samples, cause in [
        (Homology("cech"), clouds, "must be one of"),
        (Homology(ks=[1, 2]), clouds, "takes no ks"),
        (Homology(), clouds[0], "whole cloud"),
        (Landscape(scale="unit"), modules, "auto"),
        (Landscape(), [], "no sample"),
        (SignedMeasure(bandwidth=0), modules, "positive"),
        (SignedMeasure(invariant="euler"), modules, "hooks"),
    ]:
        with pytest.raises(schreyer.InputError, match=cause):
            transformer.fit_transform(samples)
    with pytest.raises(schreyer.LimitError, match="resolution"):
        SignedMeasure(invariant="hooks", resolution=100).fit(modules)
    with schreyer.settings(timeout=0.05), pytest.raises(schreyer.LimitError, match="time limit"):
        Homology(n_jobs=2).transform([circle(1500)] * 2)


def test_an_infinite_distance_can_be_capped():
    modules = [schreyer.simplices([([v], [0, v]) for v in range(count)]) for count in (1, 2)]
    assert MatchingDistance().fit_transform(modules)[0, 1] == np.inf
    assert MatchingDistance(max_distance=9).fit_transform(modules).tolist() == [[0, 9], [9, 0]]


@pytest.mark.parametrize("step", [Landscape, SignedMeasure, MatchingDistance])
def test_a_pipeline_gives_data_frames(step):
    clouds = list(np.random.default_rng(0).random((3, 12, 2)))
    pipeline = Pipeline([("homology", Homology("delaunay")), ("features", step())])
    expected = pipeline.fit_transform(clouds)
    frame = pipeline.set_output(transform="pandas").fit_transform(clouds)
    assert list(frame.columns) == list(pipeline.get_feature_names_out())
    assert np.array_equal(frame, expected) and np.array_equal(pipeline.transform(clouds), expected)
