"""Gradients, against central differences of the plain invariants."""

import subprocess
import sys

import numpy as np
import pytest
from scipy.spatial.distance import pdist
from scipy.stats import wasserstein_distance

import schreyer
from schreyer import InputError, autodiff


class Torch:
    def __init__(self):
        self.xp = pytest.importorskip("torch")

    def gradients(self, loss, arrays):
        leaves = [self.xp.tensor(array, requires_grad=True) for array in arrays]
        value = loss(*leaves)
        return value.item(), [one.numpy() for one in self.xp.autograd.grad(value, leaves)]


class Jax:
    def __init__(self):
        self.jax = pytest.importorskip("jax")
        self.jax.config.update("jax_enable_x64", True)
        self.xp = self.jax.numpy

    def gradients(self, loss, arrays):
        value, found = self.jax.value_and_grad(lambda given: loss(*given))(list(arrays))
        return float(value), [np.asarray(one) for one in found]


@pytest.fixture(params=[Torch, Jax])
def framework(request):
    return request.param()


RANDOM = np.random.default_rng(0)
POINTS = RANDOM.uniform(size=(24, 2))
SPACE = RANDOM.uniform(size=(24, 3))
VALUES = RANDOM.uniform(size=(24, 2))
PIXELS = RANDOM.uniform(size=(6, 5, 2))

# The arrays to differentiate, and how either package builds a module from them.
CASES = {
    "function-Rips": ([POINTS, VALUES[:, 0]], lambda s, x, f: s.rips(x, function=f, degree=1)),
    "degree-Rips": ([POINTS], lambda s, x: s.rips(x, degree=1)),
    "degree-Rips H0": ([POINTS[:9]], lambda s, x: s.rips(x)),
    "degree-Rips with a function": (
        [POINTS[:9], VALUES[:9, 0]],
        lambda s, x, f: s.rips(x, function=f, by_degree=True, reverse=[2]),
    ),
    "two functions": (
        [POINTS, VALUES],
        lambda s, x, f: s.rips(x, function=f, reverse=[1], degree=[1, 0])[1],
    ),
    "pdist": ([pdist(POINTS)], lambda s, d: s.rips(distances=d, function="dtm[4]", degree=1)),
    "matrix": (
        [POINTS],
        lambda s, x: s.rips(distances=abs(x[:, None] - x).sum(-1), function="dtm", max_scale=0.5),
    ),
    "gaussian": ([POINTS], lambda s, x: s.rips(x, function="gaussian[0.2]", degree=1)),
    "eccentricity": ([POINTS], lambda s, x: s.rips(x, function="eccentricity[3]")),
    "alpha": ([SPACE], lambda s, x: s.delaunay(x, degree=1)),
    "Delaunay": ([POINTS], lambda s, x: s.delaunay(x, function="dtm[4]", degree=1)),
    "Delaunay in space": (
        [SPACE, VALUES[:, 0]],
        lambda s, x, f: s.delaunay(x, function=[f, "knn[2]"], degree=2),
    ),
    "freudenthal": ([PIXELS[..., 0]], lambda s, x: s.image(x, reverse=[0])),
    "cubical": ([PIXELS], lambda s, x: s.image(x, complex="cubical", channel_axis=-1, degree=1)),
    "cubical-top": (
        [PIXELS.T],
        lambda s, x: s.image(x, complex="cubical-top", channel_axis=0, reverse=[1]),
    ),
}


def measure_loss(module, xp, centres):
    grades, weights = module.signed_measure()
    return (weights * xp.sin(1 + 3 * grades).prod(1)).sum()


def bars_loss(barcodes, xp):
    ends = xp.concatenate(barcodes)
    ends = xp.where(xp.isfinite(ends), ends, 0)
    return xp.sin(ends[:, 0] + 2 * ends[:, 1]).sum()


def lines_through(centres):
    slanted = [(centre, 1 + np.arange(len(centre))) for centre in centres]
    return [*slanted, (centres[0], np.eye(centres.shape[1])[-1])]


def barcode_loss(module, xp, centres):
    return bars_loss([module.barcode(*line) for line in lines_through(centres[:2])], xp)


def barcodes_loss(module, xp, centres):
    return bars_loss(module.barcodes(lines_through(centres)), xp)


def landscape_loss(module, xp, centres):
    scale = 1 + np.arange(centres.shape[1]) / 2
    on_grid = module.landscape(grid=list(np.sort(centres[:3] * scale, 0).T), scale=scale)
    return xp.sin(5 * module.landscape(centres, levels=2)).sum() + xp.sin(on_grid).sum()


def check(framework, case, losses):
    arrays, build = CASES[case]
    random = np.random.default_rng(1)
    generators = build(schreyer, *arrays).betti().degrees_of(0)
    centres = random.choice(generators, 8) + random.uniform(1e-4, 1e-3, (8, generators.shape[1]))
    for loss in losses:

        def plain(given, loss=loss):
            return loss(build(schreyer, *given), np, centres)

        value, gradients = framework.gradients(
            lambda *given, loss=loss: loss(build(autodiff, *given), framework.xp, centres), arrays
        )
        assert value == pytest.approx(plain(arrays), abs=1e-9)
        assert any(gradient.any() for gradient in gradients)
        for _ in range(2):
            steps = [1e-7 * random.normal(size=array.shape) for array in arrays]
            up, down = (
                plain([array + sign * step for array, step in zip(arrays, steps, strict=True)])
                for sign in (1, -1)
            )
            predicted = sum((a * b).sum() for a, b in zip(gradients, steps, strict=True))
            assert predicted == pytest.approx((up - down) / 2, rel=1e-5, abs=1e-13), loss.__name__


LOSSES = [measure_loss, barcode_loss, barcodes_loss, landscape_loss]


@pytest.mark.parametrize("case", CASES)
def test_pytorch_agrees_with_finite_differences(case):
    check(Torch(), case, LOSSES)


# JAX compiles each operation for each new shape, so every case takes only one of the losses.
@pytest.mark.parametrize(
    ("case", "loss"),
    [
        ("function-Rips", landscape_loss),
        ("degree-Rips", barcodes_loss),
        ("pdist", barcode_loss),
        ("gaussian", measure_loss),
        ("Delaunay", measure_loss),
        ("cubical", measure_loss),
    ],
)
def test_jax_agrees_with_finite_differences(case, loss):
    check(Jax(), case, [loss])


def test_single_precision_stays_single_and_close(framework):
    def loss(points):
        grades, weights = autodiff.delaunay(points, function="dtm[4]", degree=1).signed_measure()
        assert grades.dtype == weights.dtype == points.dtype
        return (weights * grades.prod(1)).sum()

    points = POINTS.astype(np.float32)
    (_, [single]), (_, [double]) = (
        framework.gradients(loss, [one]) for one in (points, points.astype(np.float64))
    )
    assert single.dtype == np.float32 and single == pytest.approx(double, abs=1e-4)


def test_duplicate_points_have_finite_gradients(framework):
    def loss(points):
        return autodiff.rips(points, function="dtm[2]").signed_measure()[0].sum()

    _, [gradient] = framework.gradients(loss, [np.array([[0.0, 0], [0, 0], [1, 0], [3, 0]])])
    assert np.isfinite(gradient).all() and gradient.any()


@pytest.mark.parametrize("dimension", [2, 3])
@pytest.mark.parametrize("noise", [0, 1e-15, 1e-9])
def test_lattices_with_many_points_on_one_sphere_keep_their_grades(dimension, noise):
    random = np.random.default_rng(2)
    lattice = np.unique(random.integers(5, size=(50, dimension)), axis=0)
    rotation = np.linalg.qr(random.normal(size=(dimension, dimension)))[0]
    points = lattice @ rotation + noise * random.normal(size=lattice.shape)
    for function in None, random.integers(4, size=len(points)):
        for rule in "auto", "off":
            options = {"function": function, "equal_lengths": rule}
            for module in autodiff.delaunay(points, degree=range(dimension), **options):
                expected = module.detach().signed_measure()[0]
                assert module.signed_measure()[0] == pytest.approx(expected, abs=1e-7)


@pytest.mark.parametrize("channels", [1, 2, 3])
def test_equal_pixels_keep_their_bars_and_landscapes(channels):
    pixels = np.random.default_rng(3).integers(6, size=(7, 7, channels))
    module = autodiff.image(pixels, channel_axis=-1)
    lines = [(point, np.ones(channels)) for point in pixels[0]]
    np.testing.assert_equal(module.barcodes(lines), module.detach().barcodes(lines))
    grid = [np.arange(0, 6, 0.5)] * channels
    np.testing.assert_equal(module.landscape(grid=grid), module.detach().landscape(grid=grid))


@pytest.mark.parametrize("function", [None, "dtm[2]", "eccentricity"])
@pytest.mark.parametrize("build", [autodiff.rips, autodiff.delaunay])
def test_a_zero_module_has_a_zero_gradient(build, function):
    def loss(points):
        module = build(points, function=function, degree=1)
        ones = np.ones(module.detach().parameters)
        parts = [module.barcode(ones, ones), *module.barcodes([(ones, ones)])]
        parts += [module.signed_measure()[0], module.landscape(grid=list(ones[:, None]))]
        return sum(part.sum() for part in parts)

    value, [gradient] = Torch().gradients(loss, [POINTS[:2]])
    assert value == 0 and not gradient.any()


def test_no_points_have_an_empty_measure():
    assert autodiff.rips(Torch().xp.zeros(0, 2), function="dtm").signed_measure()[0].shape == (0, 2)


def test_a_module_keeps_the_values_that_it_was_built_from():
    points = Torch().xp.tensor(POINTS)
    module = autodiff.rips(points, degree=1)
    points *= 2
    assert module.signed_measure()[0].numpy() == pytest.approx(module.detach().signed_measure()[0])


def test_no_gradient_is_dropped_in_silence(framework):
    module = autodiff.rips(POINTS, function=VALUES[:, 0])
    measure = module.signed_measure()
    for loss, message in [
        (lambda x: autodiff.rips(x, function="balldensity[1]"), "no gradient"),
        (lambda x: autodiff.rips(x, by_degree=False), "no gradient"),
        (lambda x: autodiff.rips(x, function="gaussian"), "default deviation"),
        (lambda x: autodiff.rips(list(x)), "cannot be differentiated"),
        (lambda x: autodiff.rips(x, max_scale=x[0, 0]), "cannot be differentiated"),
        (lambda x: module.barcode(x[0], [1, 1]), "cannot be differentiated"),
        (lambda x: module.barcodes([(x[0], [1, 1])]), "cannot be differentiated"),
        (lambda x: module.landscape(x), "cannot be differentiated"),
        (lambda x: module.landscape(grid=20), "values on each axis"),
        (lambda x: autodiff.sliced_wasserstein(measure, (x, x[:, 0])), "cannot be differentiated"),
        (lambda x: autodiff.sliced_wasserstein(measure, measure, box=x[0]), "cannot be"),
    ]:
        with pytest.raises(InputError, match=message):
            framework.gradients(loss, [POINTS])


def test_jit_and_mixed_frameworks_are_refused():
    jax = Jax().jax
    for transform in jax.jit, jax.vmap:
        with pytest.raises(InputError, match="jax.jit or jax.vmap"):
            transform(lambda x: autodiff.rips(x).signed_measure())(POINTS)
    with pytest.raises(InputError, match="not of both"):
        autodiff.rips(jax.numpy.array(POINTS), function=Torch().xp.tensor(VALUES))


def test_no_framework_is_imported():
    script = "import sys, schreyer.autodiff; assert not {'torch', 'jax', 'pandas'} & {*sys.modules}"
    subprocess.run([sys.executable, "-c", script], check=True)


def test_the_loss_is_the_mean_of_distances_on_lines():
    first = POINTS[:4], np.array([2, -1, 1, -1])
    second = POINTS[4:7], np.array([1, 1, -1])
    directions = np.array([[3, 4], [1, 0], [-1, 2]])
    sources, sinks = POINTS[[0, 0, 2, 6]], POINTS[[1, 3, 4, 5]]
    units = directions / np.linalg.norm(directions, axis=1)[:, None]
    expected = np.mean([4 * wasserstein_distance(sources @ unit, sinks @ unit) for unit in units])
    assert autodiff.sliced_wasserstein(first, second, directions=directions) == pytest.approx(
        expected
    )
    # The mean of |cos| is 2 / pi.
    shifted = autodiff.sliced_wasserstein(([[0, 0]], [1]), ([[3, 4]], [1]))
    assert shifted == pytest.approx(10 / np.pi, rel=1e-3)


def test_unequal_masses_need_a_box():
    first, second = ([[1, 1], [9, 0]], [1, 1]), (np.zeros((0, 2)), [])
    with pytest.raises(InputError, match="masses 2 and 0.*box"):
        autodiff.sliced_wasserstein(first, second)
    rectangle = [[1, 1], [1, 4], [3, 1], [3, 4]], [1, -1, -1, 1]
    expected = autodiff.sliced_wasserstein(rectangle, second)
    assert autodiff.sliced_wasserstein(first, second, box=[3, 4]) == pytest.approx(expected)


@pytest.mark.parametrize("box", [None, [0.3, 0.3]])
def test_the_loss_agrees_with_finite_differences(framework, box):
    target = schreyer.delaunay(VALUES, function="dtm[4]", degree=1).signed_measure()

    def loss(points, package=autodiff):
        measure = package.delaunay(points, function="dtm[4]", degree=1).signed_measure()
        return autodiff.sliced_wasserstein(measure, target, box=box)

    _, [gradient] = framework.gradients(loss, [POINTS])
    step = 1e-8 * np.random.default_rng(4).normal(size=POINTS.shape)
    difference = (loss(POINTS + step, schreyer) - loss(POINTS - step, schreyer)) / 2
    assert difference and (gradient * step).sum() == pytest.approx(difference, rel=1e-4)


def test_equal_measures_have_no_loss_and_no_gradient(framework):
    weights = np.resize([1, -2, 3], len(POINTS))

    def loss(grades):
        return autodiff.sliced_wasserstein((grades, weights), (POINTS[::-1], weights[::-1]))

    value, [gradient] = framework.gradients(loss, [POINTS])
    assert value == 0 and not gradient.any()
