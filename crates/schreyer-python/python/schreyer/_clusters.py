"""Clusters as plain data."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from . import _native
from ._arrays import Integers, Reals
from ._messages import warn
from ._pickling import Result


class Request(NamedTuple):
    at: list[float] | None
    line: tuple[list[float], list[float]] | None
    n_clusters: int | None
    assign_noise: bool


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Clusters(Result):
    """A label for each point, pixel or vertex.

    Attributes:
        labels: The cluster of each row, or -1 for noise. Clusters are numbered in the order of
            their first rows. For an image, `labels.reshape(shape)` is an image again.
        vertices: For a graph or a list of simplices, the vertex of each label, by the number that
            it has in a `Cycle`. Otherwise None.
        line: The point and the direction of the line, as its two rows. None for a single grade.
        bars: On a line, the birth and the death of the bar of each cluster.
        lengths: On a line, the lengths of all bars in descending order. A wide gap after the first
            n of them is evidence for n clusters.
        agreement: If the line was not given, the share of the lines that gave this number of
            clusters. Otherwise None.
    """

    labels: Integers
    vertices: Integers | None
    line: Reals | None
    bars: Reals
    lengths: Reals
    agreement: float | None

    @property
    def n_clusters(self) -> int:
        """The number of clusters."""
        return len(self.bars)

    @property
    def sizes(self) -> Integers:
        """The number of rows in each cluster."""
        return np.bincount(self.labels[self.labels >= 0], minlength=self.n_clusters)

    def __repr__(self) -> str:
        noise = np.count_nonzero(self.labels < 0)
        return f"<Clusters: {self.n_clusters}, with {noise} of {len(self.labels)} rows as noise>"


def clusters_of(source: _native.Input, request: Request) -> Clusters:
    parts = _native.clusters(source, request)
    found = Clusters(
        labels=parts["labels"],
        vertices=parts["vertices"],
        line=np.stack([parts["point"], parts["direction"]]) if request.at is None else None,
        bars=parts["bars"].reshape(-1, 2),
        lengths=parts["lengths"],
        agreement=parts["agreement"],
    )
    if request.n_clusters is not None and found.n_clusters < request.n_clusters:
        warn([f"the line has too few bars for {request.n_clusters} clusters"])
    return found
