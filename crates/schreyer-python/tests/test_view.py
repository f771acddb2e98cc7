import html
import json
import pickle
import re

import numpy as np
import pytest

import schreyer

ANGLES = np.linspace(0, 2 * np.pi, 12, endpoint=False)
CIRCLE = np.c_[np.cos(ANGLES), np.sin(ANGLES)]


def document(page):
    return json.loads(re.search(r'application/json">(.*?)</script>', page.html)[1])


def test_a_page_holds_the_module_its_points_and_its_cycle():
    module = schreyer.rips(CIRCLE, degree=1)
    held = document(module.view())
    [sheet] = held["modules"]
    grades = np.transpose([np.take(sheet["axes"][i], sheet["generators"][i]) for i in (0, 1)])
    assert sorted(grades.tolist()) == module.betti().degrees_of(0).tolist()
    assert np.array_equal(np.transpose(held["cloud"]["coordinates"]), CIRCLE)
    assert {point for _, ends in sheet["cycleSimplices"] for point in ends} == set(range(12))


def test_degrees_and_layers_are_chosen():
    page = schreyer.rips(CIRCLE).view(degrees=[0, 1], summands=False, signed_bars=False)
    chosen = [(one["name"], one["summands"], one["signed"]) for one in document(page)["modules"]]
    assert chosen == [("H0", None, None), ("H1", None, None)]
    assert document(schreyer.rips(CIRCLE).view(cycles=False))["modules"][0]["cycleDegree"] is None


def test_a_notebook_gets_the_page_in_a_frame(tmp_path):
    title = '"></iframe></script>'
    page = schreyer.rips(CIRCLE, degree=1).view(title=title)
    assert document(page)["title"] == title
    framed = re.fullmatch(r'<iframe [^<>]* srcdoc="([^"<>]*)"></iframe>', page._repr_html_())
    assert html.unescape(framed[1]) == page.html
    page.save(tmp_path / "page.html")
    assert (tmp_path / "page.html").read_text("utf-8") == page.html
    assert pickle.loads(pickle.dumps(page)) == page


def test_a_page_needs_a_field():
    with pytest.raises(schreyer.InputError, match="in a field"):
        schreyer.rips(CIRCLE, degree=1, field="ZZ").view()
