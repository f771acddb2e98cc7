"""The transformers for scikit-learn."""

import pickle

import numpy as np
import pandas as pd
import pytest
from scipy.spatial.distance import pdist
from sklearn.base import clone
from sklearn.exceptions import NotFittedError
from sklearn.model_selection import GridSearchCV
from sklearn.neighbors import KNeighborsClassifier
from sklearn.pipeline import Pipeline
from sklearn.svm import SVC

import schreyer
from schreyer.sklearn import (
    EulerCharacteristic,
    HilbertFunction,
    Homology,
    Landscape,
    MatchingDistance,
    SignedMeasure,
    SlicedWasserstein,
)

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


@pytest.fixture(scope="module")
def two_degrees(clouds):
    return Homology("delaunay", function="knn[2]", degree=[0, 1]).fit_transform(clouds)


@pytest.mark.parametrize("step", [Landscape, SignedMeasure, HilbertFunction])
@pytest.mark.parametrize("box", [None, "quantile", [[0, 1], [0, 2]]])
def test_several_degrees_give_the_features_of_each(two_degrees, step, box):
    fitted = step(resolution=[3, 5], box=box).fit(two_degrees)
    each = [clone(fitted).fit_transform(column) for column in two_degrees.T]
    assert np.array_equal(fitted.transform(two_degrees), np.hstack(each))
    assert len(set(fitted.get_feature_names_out())) == 2 * each[0].shape[1]
    assert list(map(len, fitted.axes_[1])) == [3, 5] and each[1].any()
    with pytest.raises(schreyer.InputError, match="1 modules, and not 2"):
        fitted.transform(two_degrees[:, 0])


def test_a_box_of_quantiles_leaves_an_outlier_out(clouds):
    modules = Homology("delaunay", function="knn[2]").transform([*clouds * 4, 1000 * clouds[0]])
    assert (Landscape().fit(modules).box_[:, 1] > 100).all()
    assert (Landscape(box="quantile").fit(modules).box_[:, 1] < 10).all()


def test_each_axis_has_its_own_bandwidth():
    point = schreyer.simplices([([0], [1, 2])])
    step = SignedMeasure(box=[[0, 2], [0, 4]], resolution=[3, 5], bandwidth=[0.5, 0.125])
    x, y = np.ogrid[:3, :5]
    expected = np.exp(-((x - 1) ** 2 + ((y - 2) / 0.5) ** 2) / 2)
    assert np.allclose(step.fit_transform([point])[0], expected.ravel())


def test_the_euler_characteristic_is_the_alternating_sum_of_hilbert_functions(clouds, two_degrees):
    grid = {"resolution": [4, 6], "box": [[0, 2], [0, 2]]}
    h0, h1 = np.hsplit(HilbertFunction(**grid).fit_transform(two_degrees), 2)
    euler = EulerCharacteristic("delaunay", function="knn[2]", **grid).fit(clouds)
    assert h1.any() and np.array_equal(euler.transform(clouds), h0 - h1)
    assert np.array_equal(EulerCharacteristic(**grid).fit_transform(two_degrees), h0 - h1)
    grades = np.stack(np.meshgrid(*euler.axes_, indexing="ij"), -1)
    assert np.array_equal(two_degrees[0, 1].hilbert(grades).ravel(), h1[0])
    with pytest.raises(schreyer.InputError, match="modules already"):
        euler.transform(two_degrees)


def test_the_sliced_wasserstein_kernel_is_positive_definite_and_classifies(two_degrees):
    step = SlicedWasserstein()
    kernel = step.fit_transform(two_degrees)
    assert np.linalg.eigvalsh(kernel).min() > 0 and (kernel.diagonal() == 1).all()
    assert np.isclose(np.median(kernel[np.triu_indices(8, 1)]), np.exp(-1), rtol=0.05)
    assert np.array_equal(pickle.loads(pickle.dumps(step)).transform(two_degrees[5:]), kernel[5:])
    pipeline = Pipeline([("kernel", step), ("classifier", SVC(kernel="precomputed"))])
    assert pipeline.fit(two_degrees[:6], [0, 1] * 3).predict(two_degrees[6:]).tolist() == [0, 1]


def test_a_function_may_be_a_column_of_the_sample(clouds):
    values = np.random.default_rng(0).random(len(clouds[0]))
    table = np.c_[values, clouds[0]]
    expected = schreyer.delaunay(clouds[0], function=values, degree=1).betti()
    for keywords, sample in [
        ({"function": 0}, table),
        ({"function": -3, "columns": [1, 2]}, np.c_[table, table]),
        ({"function": "f"}, pd.DataFrame(table, columns=[*"fxy"])),
    ]:
        assert Homology("delaunay", **keywords).transform([sample])[0].betti() == expected


def test_an_error_names_its_sample_or_its_argument(clouds, modules):
    for transformer, samples, cause in [
        (Homology("graph", function="weight"), [[(0, 1, 2)], [(0, 1)]], "sample 1: .*no attribute"),
        (Homology(), [clouds[0], clouds[0] * np.nan], "sample 1: "),
        (Homology(function=2), clouds, "sample 0: there is no column 2"),
        (Landscape(resolution=[1, 2, 3]), modules, "each of the 2 axes"),
        (Landscape(box=[[0, 0], [1, 1]]), modules, "not a corner"),
        (SignedMeasure(box="median"), modules, "quantile"),
        (SignedMeasure(box="quantile", quantile=0.5), modules, "below 0.5"),
        (SlicedWasserstein(directions=0), modules, "directions"),
    ]:
        with pytest.raises(schreyer.InputError, match=cause):
            transformer.fit_transform(samples)
