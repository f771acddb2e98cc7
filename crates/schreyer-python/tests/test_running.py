"""The GIL, Ctrl-C, limits, threads and forks."""

import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import schreyer


def endless():
    """The cyclic 12-roots."""
    sums = [
        "+".join("*".join(f"x_{(i + j) % 12}" for j in range(k)) for i in range(12))
        for k in range(1, 13)
    ]
    return schreyer.ideal("ZZ/32003[x_0..x_11]", [*sums[:-1], sums[-1] + "-1"])


@pytest.fixture
def interruptible():
    """A shell starts a background job with SIGINT ignored, and Python then leaves it so."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


def test_ctrl_c_from_another_thread_stops_the_work(circle, interruptible):
    # The timer can fire only if the GIL is free, and the limit only if the signal is missed.
    for work in endless().groebner, schreyer.rips(circle(2500), degree=1).betti:
        timer = threading.Timer(0.3, signal.raise_signal, [signal.SIGINT])
        with schreyer.settings(timeout=60), pytest.raises(KeyboardInterrupt) as caught:
            timer.start()
            work()
        timer.join()
        assert caught.value.__context__ is None
    assert schreyer.ideal("QQ[x]", "2*x").groebner() == ["x"]


def test_limits_raise_and_say_how_far_the_work_got(circle):
    with (
        schreyer.settings(timeout=0.3),
        pytest.raises(schreyer.LimitError, match="time limit.*as far as"),
    ):
        endless().groebner()
    with schreyer.settings(max_memory=1), pytest.raises(schreyer.LimitError, match="memory limit"):
        endless().groebner()
    with (
        schreyer.settings(verify=True),
        pytest.raises(schreyer.LimitError, match="cannot fit.*max_scale"),
    ):
        schreyer.rips(circle(2000), degree=1).presentation()
    with pytest.raises(schreyer.LimitError, match="too large"):
        schreyer.ideal("QQ[x]", "3^2000000000")


def test_results_do_not_depend_on_threads(circle):
    def resolve(threads):
        with schreyer.settings(threads=threads):
            return schreyer.rips(circle(40), degree=1).resolution()

    with ThreadPoolExecutor(3) as pool:
        one, two, three = pool.map(resolve, [1, 2, 3])
    assert one == two == three


@pytest.mark.skipif(not hasattr(os, "fork"), reason="this system does not fork")
def test_a_fork_can_compute_and_numpy_is_the_only_import():
    script = """if True:
        import os, sys, numpy, schreyer
        totals = lambda: schreyer.rips(numpy.arange(30.0) ** 2).betti().totals
        expected = totals()
        assert not {"scipy", "sklearn", "distributed"} & set(sys.modules)
        if os.fork() == 0:
            os._exit(totals() != expected)
        sys.exit(os.wait()[1] != 0)"""
    subprocess.run([sys.executable, "-c", script], check=True, timeout=120)


def test_the_transformer_tells_circles_from_discs(circle):
    from sklearn.base import clone
    from sklearn.exceptions import NotFittedError
    from sklearn.linear_model import LogisticRegression
    from sklearn.model_selection import cross_val_score
    from sklearn.pipeline import make_pipeline

    from schreyer.sklearn import HilbertFunction

    discs = [np.random.default_rng(seed).uniform(-1, 1, (30, 2)) for seed in range(8)]
    clouds = [circle(28 + seed, seed) for seed in range(8)] + discs
    transformer = HilbertFunction(resolution=6)
    with pytest.raises(NotFittedError):
        transformer.transform(clouds)
    features = transformer.fit_transform(clouds)
    assert features.shape == (16, 36) == (16, len(transformer.get_feature_names_out()))
    assert np.array_equal(clone(transformer).fit(clouds).transform(clouds), features)
    module, (degrees, scales) = schreyer.rips(clouds[0], degree=1), transformer.axes_
    expected = [module.hilbert([degree, scale]) for degree in degrees for scale in scales]
    assert features[0].tolist() == expected and any(expected)
    pipeline = make_pipeline(transformer, LogisticRegression())
    assert cross_val_score(pipeline, clouds, [0] * 8 + [1] * 8, cv=2).mean() > 0.9


def test_max_memory_takes_a_unit():
    with schreyer.settings(max_memory="1K"), pytest.raises(schreyer.LimitError, match="memory"):
        endless().groebner()
    with schreyer.settings(max_memory="64G"):
        assert schreyer.rips([0, 1]).hilbert([0, 0]) == 2
    for wrong in [{"max_memory": "much"}, {"max_memory": 0}, {"timeout": "5"}]:
        with (
            pytest.raises(schreyer.InputError, match=next(iter(wrong))),
            schreyer.settings(**wrong),
        ):
            pass


UNDER_A_LIMIT = """
import resource, numpy, schreyer
module = schreyer.{call}
used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + 2**27, used + 2**27))
try:
    with schreyer.settings(threads=2):
        module.{question}
except schreyer.LimitError as error:
    print(error)
print(sum(range(5)))
"""


@pytest.mark.skipif(
    sys.platform != "linux", reason="it limits the address space, as ulimit -v does"
)
@pytest.mark.parametrize(
    ("call", "question", "cause"),
    [
        ("rips(numpy.random.default_rng(0).random((4000, 2)))", "betti()", "fewer points"),
        ("rips([0, 1])", "landscape(grid=2000, levels=60)", "ran out of memory"),
    ],
)
def test_the_interpreter_survives_when_memory_runs_out(call, question, cause):
    script = UNDER_A_LIMIT.format(call=call, question=question)
    printed = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert cause in printed and "max_scale" in printed and printed.endswith("10\n")
