import pickle
import subprocess
import sys

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.path import Path

import schreyer

FAR = [[900, 0], [880, 950], [-10, 910]]
KINDS = {
    "module": lambda module, **options: module.plot(**options),
    "signed": lambda module, **options: module.plot_signed_barcode(**options),
    "summands": lambda module, **options: module.plot_summands(**options),
    "barcode": lambda module, **options: module.plot([([-5, 0], [0, 1])], **options),
    "landscape": lambda module, **options: module.plot_landscape(grid=20, **options),
}


@pytest.fixture(scope="module")
def points(root):
    return np.loadtxt(root / "docs/examples/two-circles.csv", delimiter=",", skiprows=1)


@pytest.fixture(scope="module")
def loops(points):
    return schreyer.rips(points, degree=1)


@pytest.fixture(scope="module")
def noise():
    points = np.random.default_rng(0).normal(size=(1500, 2))
    return schreyer.delaunay(points, degree=1, function="dtm[10]")


def centres(shading):
    x, y = ((edges[1:] + edges[:-1]) / 2 for edges in (shading.x, shading.y))
    return np.stack(np.meshgrid(x, y), axis=-1)


@pytest.mark.parametrize("degree", [0, 1])
@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    ("build", "count", "options"),
    [
        (schreyer.rips, 60, {}),
        (schreyer.rips, 120, {"function": "dtm[5]"}),
        (schreyer.delaunay, 800, {"function": "dtm[5]"}),
    ],
)
def test_far_points_keep_the_window_and_the_order(circle, build, count, options, seed, degree):
    cloud = circle(count, seed)
    clean, far = (
        build(points, degree=degree, **options).decompose()
        for points in (cloud, np.vstack([cloud, FAR]))
    )
    np.testing.assert_allclose(far[0].window, clean[0].window, rtol=1e-12)
    if degree == 0 and not options:
        # Each far point is a component of its own, with no neighbours.
        far = [one for one in far if not (one.relations[:, 1] > 100).all() or one.number == 0]
    for own, one in zip(clean[:30], far, strict=False):
        if own.size > 1e-9:
            assert one.size == pytest.approx(own.size)
            near = one.generators[one.generators[:, 1] < 100]
            assert near == pytest.approx(own.generators)


@pytest.mark.parametrize("count", [60, 2000])
def test_one_long_loop_stays_in_view_and_first(count):
    random = np.random.default_rng(1)
    angles = random.uniform(0, 2 * np.pi, count)
    ring = np.c_[np.cos(angles), np.sin(angles)] + random.normal(0, 0.01, (count, 2))
    for cloud in ring, np.vstack([ring, FAR]):
        module = schreyer.delaunay(cloud, degree=1, function="dtm[5]")
        assert 0.95 < module.plot().panels[0].limits[1][1] < 1.5
        assert 0.9 < module.decompose(top=1)[0].relations[:, 1].max() < 1.1


@pytest.mark.parametrize("options", [{}, {"log": "xy"}, {"window": [[-9, 0.4], [-3, 0.7]]}])
def test_the_shading_is_the_hilbert_function_and_the_dots_are_the_betti_numbers(loops, options):
    [panel] = loops.plot(**options).panels
    assert (panel.shading.values == loops.hilbert(centres(panel.shading))).all()
    assert panel.shading.extent == pytest.approx(np.ravel(panel.limits))
    low, high = np.transpose(panel.limits)
    assert "window" not in options or [low.tolist(), high.tolist()] == options["window"]
    for index, name in enumerate(["generators", "relations"]):
        grades, dots = loops.betti().degrees_of(index), panel.dots[name]
        inside = grades[((low <= grades) & (grades <= high)).all(axis=1)]
        assert dots.points.repeat(dots.counts, axis=0).tolist() == inside.tolist()


def test_slices_stay_in_the_window():
    module = schreyer.image(np.random.default_rng(0).integers(0, 20, (6, 6, 3)), channel_axis=-1)
    plot = module.plot(window=[[2, 2, 9], [18, 18, 11]])
    assert len(plot.panels) == 3
    for level, panel in zip([9, 10, 11], plot.panels, strict=True):
        grades = np.insert(centres(panel.shading), 2, level, axis=-1)
        assert (panel.shading.values == module.hilbert(grades)).all()


def test_crowded_dots_are_left_out(noise):
    plot = noise.plot()
    drawn = sum(len(dots.points) for dots in plot.panels[0].dots.values())
    assert 0 < drawn <= 500 < noise.betti().totals[0]
    assert any(note.startswith(f"{drawn} of") and note in plot.svg for note in plot.notes)
    assert noise.plot(hide="dots").panels[0].dots == {}
    [panel] = noise.plot(hide=["shading", "relations", "syzygies"]).panels
    assert panel.shading is None and list(panel.dots) == ["generators"]


def test_neither_sign_is_painted_over_the_other(noise):
    counts = noise.plot_signed_barcode().panels[0].segments.counts
    for half in np.array_split(counts, 2):
        assert 0.25 < (half > 0).mean() < 0.75
    assert (noise.plot_signed_barcode(hide="positive").panels[0].segments.counts < 0).all()


@pytest.mark.parametrize("shape", ["rectangles", "hooks"])
def test_the_signed_bars_of_a_window_give_its_ranks(loops, shape):
    window = np.array([[-9.5, 0.45], [-4.5, 0.7]])
    bars = loops.plot_signed_barcode(shape, window=window).panels[0].segments
    starts, ends = bars.ends[:, 0], bars.ends[:, 1]
    for lower, upper in np.sort(np.random.default_rng(0).uniform(*window, (200, 2, 2)), axis=1):
        is_alive = (upper < ends).any(axis=1) if shape == "hooks" else (upper < ends).all(axis=1)
        rank = bars.counts[(starts <= lower).all(axis=1) & is_alive].sum()
        assert rank == loops.rank(lower, upper)


def test_polygons_enclose_their_summands(loops, noise):
    assert len(loops.plot_summands().panels) == 1
    panels, summands = noise.plot_summands().panels, noise.decompose(top=9)
    assert [{one.summand for one in panel.polygons} for panel in panels] == [{k} for k in range(9)]
    assert len(noise.plot_summands(top=12).panels) == 1
    for panel, summand in zip(panels, summands, strict=True):
        low, high = np.transpose(panel.limits)
        grades = np.random.default_rng(0).uniform(low, high, (4000, 2))
        for polygon in panel.polygons:
            expected = summand.hilbert(grades) >= polygon.dimension
            inside = sum(Path(ring).contains_points(grades) for ring in polygon.rings) % 2
            assert (inside != expected).mean() < 0.01
            # The signed areas add up only if outer paths and holes run opposite ways.
            area = sum((r[:, 0] * (np.roll(r[:, 1], -1) - r[:, 1])).sum() for r in polygon.rings)
            assert area > 0 and area / np.prod(high - low) == pytest.approx(inside.mean(), abs=0.02)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("window", [None, [[-20, 0], [0, 2]]])
def test_nothing_is_drawn_beyond_the_largest_scale(points, kind, window):
    plot = KINDS[kind](schreyer.rips(points, degree=1, max_scale=0.61), window=window)
    panel = plot.panels[0]
    scales = [panel.segments.ends[..., 0 if kind == "barcode" else 1].ravel()]
    scales += [ring[:, 1] for one in plot.panels for own in one.polygons for ring in own.rings]
    scales += [] if panel.shading is None else [panel.shading.y]
    assert np.concatenate(scales).max() == pytest.approx(0.61)
    assert any("the filtration ends" in note for note in plot.notes)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("log", ["", "x"])
def test_each_plot_draws_on_axes_in_the_coordinates_of_the_data(loops, kind, log):
    ax = Figure().add_subplot()
    plot = KINDS[kind](loops, log=log, title="$a_$", ax=ax)
    FigureCanvasAgg(ax.figure).draw()
    own, panel = ax.child_axes[0] if len(plot.panels) > 1 else ax, plot.panels[0]
    assert (own.get_xlim(), own.get_ylim()) == panel.limits
    assert (own.get_xscale() != "linear") == bool(log)
    assert len(own.patches) == len(panel.polygons) and not own.images
    if panel.shading is not None:
        drawn = own.collections[0].get_array()
        assert (np.ma.filled(drawn, 0) == panel.shading.values).all()
    if len(panel.segments.ends):
        assert np.array_equal(own.collections[0].get_segments(), panel.segments.ends)
    if panel.dots:
        assert np.array_equal(own.collections[-1].get_offsets(), panel.dots["generators"].points)
    assert pickle.loads(pickle.dumps(plot)) == plot != KINDS[kind](loops, window="all")


def test_panels_take_axes_of_their_own_and_a_table_has_shapes(loops):
    axes = Figure().subplots(1, 3)
    assert loops.plot_landscape(grid=5).draw(axes) == list(axes)
    with pytest.raises(schreyer.InputError, match="3 panels"):
        loops.plot_landscape(grid=5, ax=axes[:2])
    ax = Figure().add_subplot()
    [panel] = schreyer.ideal("QQ[x, y]", ["x^3", "y^3"]).plot(ax=ax).panels
    assert panel.texts == [(0, 0, "1"), (1, 2, "2"), (2, 4, "1")] and ax.yaxis_inverted()
    assert panel.shading.values[::2].tolist() == np.diag([1, 2, 1]).tolist()


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"window": "some"}, "two grades"),
        ({"window": [0, 1]}, "two grades"),
        ({"window": [[0, 1], [1, 1]]}, "below its second"),
        ({"window": [[-1, 0], [1, 1]], "log": "x"}, "one side of 0"),
        ({"log": "z"}, "log must be"),
        ({"log": True}, "log must be"),
        ({"hide": "spots"}, "there is no layer"),
        ({"hide": "negative"}, "its layers are shading"),
        ({"ax": 3}, "matplotlib Axes"),
    ],
)
def test_bad_options_are_refused(loops, options, cause):
    with pytest.raises(schreyer.InputError, match=cause):
        loops.plot(**options)


def test_a_plot_without_shapes_still_loads():
    old = schreyer.Plot.__new__(schreyer._results.Plot)
    old.__setstate__({"version": 2, "svg": "<svg", "png": b""})
    assert old == pickle.loads(pickle.dumps(old)) == schreyer.Plot(svg="<svg", png=b"")
    with pytest.raises(schreyer.InputError, match="no shapes"):
        old.draw()


def test_plots_need_no_matplotlib():
    script = "import sys, schreyer; schreyer.rips([0, 1]).plot(); exit('matplotlib' in sys.modules)"
    subprocess.run([sys.executable, "-c", script], check=True)
