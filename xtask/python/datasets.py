"""Labelled samples for the benchmark of learning: real ones from a folder, and generated orbits."""

import re
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any, Literal, NamedTuple

import numpy as np

ORBITS = "ORBIT5K"


class Dataset(NamedTuple):
    # A graph is its number of vertices and an array of edges. A cloud has a row for each point,
    # and that of "cells" ends with a function.
    kind: Literal["graphs", "cells", "orbits"]
    samples: list[Any]
    labels: Any


def names(folder: Path | None) -> Iterator[str]:
    """The archives in a folder that can be read, and then the orbits."""
    for path in sorted(folder.glob("*.zip")) if folder else []:
        with zipfile.ZipFile(path) as files:
            if path.stem == "immune-cells" or _part(path, "A") in files.namelist():
                yield path.stem
    yield ORBITS


def load(folder: Path, name: str) -> Dataset:
    if name == ORBITS:
        return _orbits()
    path = folder / f"{name}.zip"
    return _immune_cells(path) if name == "immune-cells" else _graphs(path)


def _part(path: Path, part: str) -> str:
    return f"{path.stem}/{path.stem}_{part}.txt"


def _graphs(path: Path) -> Dataset:
    """An archive in the format of the TU collection, which numbers all vertices from 1."""
    with zipfile.ZipFile(path) as files:
        edges, owners, labels = (
            np.loadtxt(files.open(_part(path, part)), int, delimiter=",")
            for part in ("A", "graph_indicator", "graph_labels")
        )
    edges = edges[edges[:, 0] < edges[:, 1]] - 1
    samples = []
    for number in range(1, len(labels) + 1):
        vertices = np.flatnonzero(owners == number)
        own = edges[owners[edges[:, 0]] == number]
        samples.append((len(vertices), np.searchsorted(vertices, own)))
    return Dataset("graphs", samples, labels)


def _immune_cells(path: Path) -> Dataset:
    """RIVET files of Vipond et al., with the type of the cells in their names."""
    with zipfile.ZipFile(path) as files:
        clouds = [np.loadtxt(files.open(name), skiprows=4) for name in files.namelist()]
        types = [re.findall("CD68|CD8|FoxP3", name)[0] for name in files.namelist()]
    return Dataset("cells", clouds, np.array(types))


def _orbits() -> Dataset:
    """1,000 orbits of 1,000 steps of the linked twist map, for each of five parameters."""
    labels = np.repeat(np.arange(5), 1000)
    twist = np.array([2.5, 3.5, 4.0, 4.1, 4.3])[labels]
    x, y = np.random.default_rng(0).random((2, len(labels)))
    orbits = np.empty((len(labels), 1000, 2))
    for step in range(orbits.shape[1]):
        x = (x + twist * y * (1 - y)) % 1
        y = (y + twist * x * (1 - x)) % 1
        orbits[:, step, 0], orbits[:, step, 1] = x, y
    return Dataset("orbits", list(orbits), labels)
