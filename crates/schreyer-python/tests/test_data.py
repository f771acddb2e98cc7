"""Equal lengths, and what is said of raw data."""

import pickle

import numpy as np
import pytest

import schreyer
from schreyer.sklearn import HilbertFunction

GRID = np.array(list(np.ndindex(5, 4)))


@pytest.mark.parametrize("dtype", ["f2", ">f2", "f4", "f8"])
def test_a_grid_of_tenths_has_the_loops_of_a_grid_of_integers(dtype):
    for points in GRID / 10, GRID * 0.1, GRID / 10 + 7.3:
        assert schreyer.rips(points.astype(dtype), degree=1).betti().totals == [12, 12]
    assert schreyer.rips(GRID, degree=1).betti().totals == [12, 12]


def test_the_largest_scale_includes_its_equals_unless_the_rule_is_off():
    def components(**arguments):
        return schreyer.rips(GRID / 10, max_scale=0.1, **arguments).hilbert([0, 0.1])

    assert components() == 1
    assert components(equal_lengths="off") == 2
    with pytest.raises(schreyer.InputError, match="auto, double"):
        components(equal_lengths="never")


def test_the_transformer_passes_the_rule_on():
    def last_value(**arguments):
        transformer = HilbertFunction(degree=0, max_scale=0.1, resolution=2, **arguments)
        return transformer.fit([GRID / 10]).transform([GRID / 10])[0, -1]

    assert last_value() == 1
    assert last_value(equal_lengths="off") == 2


def test_a_pixel_on_the_edge_of_a_bin_stays_in_it():
    def births(**arguments):
        pixels = [0, 0.3, 0.1, 0.3, 0.2, 0.3]
        return schreyer.image(pixels, bins=[3], **arguments).barcode()[:, 0].tolist()

    assert births() == [0.1, 0.1, 0.2]
    assert births(equal_lengths="off") != births()


def test_what_is_left_out_or_moved_gives_a_warning():
    with pytest.warns(UserWarning, match="all text: column kind"):
        table = schreyer.parse("X,Y,kind\n0,0,oak\n3,4,elm\n")
    assert table.betti() == schreyer.rips([[0, 0], [3, 4]]).betti()
    with pytest.warns(UserWarning, match="first bin of the scale ends at 2.5"):
        schreyer.rips(GRID, bins=[0, 2])


@pytest.mark.filterwarnings("error")
def test_plain_arrays_give_no_warning():
    assert schreyer.rips(GRID, function="knn[2]", by_degree=True).parameters == 3


def test_a_file_says_what_it_holds_and_takes_the_rule(root):
    path = root / "tests/suite/data_files/grids/tenths.csv"
    summary = schreyer.read(path, function="F").summary
    assert summary == "read 20 points in 2 dimensions, columns x, y; function f"
    for rule, totals in ("auto", [12, 12]), ("off", [15, 15]):
        module = schreyer.read(path, columns=["x", "y"], degree=1, equal_lengths=rule)
        assert module.betti().totals == totals


def test_a_degree_that_counts_the_final_zero_is_told_the_likely_one():
    with pytest.warns(UserWarning, match="likely the homology in degree 0"):
        schreyer.parse("scc2020\n1\n1 1 0\n1 ; 0\n0 ;\n", degree=1)


def test_coarse_coordinates_get_a_warning_that_names_the_argument():
    places = (np.random.default_rng(0).random((50, 2)) * 1e-3 + [13.4, 52.5]).astype("f4")
    with pytest.warns(UserWarning, match='equal_lengths="off"'):
        schreyer.delaunay(places)


@pytest.mark.parametrize("complex", ["freudenthal", "cubical", "cubical-top"])
def test_a_masked_pixel_never_enters(complex):
    pixels = np.ma.masked_invalid([[1, 2, 1], [3, np.nan, 2], [1, 4, 1]])
    assert schreyer.image(pixels, complex=complex, degree=1).barcode().tolist() == [[4, np.inf]]


@pytest.mark.filterwarnings("error")
def test_a_grade_beyond_max_scale_gets_a_warning():
    module = pickle.loads(pickle.dumps(schreyer.rips(GRID, max_scale=1)))
    for question in [
        lambda scale: module.hilbert([[0, 0], [0, scale]]),
        lambda scale: module.rank([0, 0], [0, scale]),
        lambda scale: module.ranks([0, 0], [[0, scale]]),
        lambda scale: module.landscape([0, 2 * scale], scale=[1, 2]),
        lambda scale: module.landscape(grid=[[0], [0, scale]]),
        lambda scale: module.barcode([0, scale], [1, 0]),
        lambda scale: module.decompose()[0].hilbert([0, scale]),
    ]:
        question(1)
        with pytest.warns(UserWarning, match="beyond max_scale=1"):
            question(1.5)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: schreyer.rips(np.arange(70000)).betti(), "`neighbours`.*schreyer.delaunay"),
        (lambda: schreyer.rips(GRID, max_scale=-1), "^`max_scale`: expected a distance"),
        (lambda: schreyer.core(GRID, beta=np.nan), "^`beta`: expected a factor"),
        (lambda: schreyer.core(GRID, ks=[]), "^`ks`: expected numbers from 1"),
        (lambda: schreyer.core(GRID, ks=[0]), "^`ks`: expected numbers from 1"),
        (lambda: schreyer.rips(GRID, bins=[2**32]), "a number of bins"),
        (lambda: schreyer.parse("0,1\n2,3", beta=2), '`ks` and `beta` are for complex="core"'),
        (lambda: schreyer.image(GRID, complex="rips"), '"freudenthal", "cubical" or "cubical-top"'),
        (lambda: schreyer.parse("0,1\n2,3", complex="core", by_degree=True), "by_degree=True is"),
    ],
)
def test_an_error_names_arguments_and_not_flags(call, message):
    with pytest.raises(schreyer.Error, match=message) as caught:
        call()
    assert "--" not in str(caught.value)


def test_a_warning_names_arguments_and_points_at_the_caller():
    with pytest.warns(UserWarning, match="`columns` can leave it out") as caught:
        schreyer.parse("id,x\n1,5\n2,7\n3,4\n")
    assert caught[0].filename == __file__
