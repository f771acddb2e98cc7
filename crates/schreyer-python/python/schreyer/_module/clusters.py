"""The clusters of the data that a module comes from."""

from __future__ import annotations

from typing import TYPE_CHECKING

from numpy.typing import ArrayLike

from .. import _native
from .._arrays import grade, natural
from .._clusters import Clusters, Request, clusters_of
from .._errors import InputError
from .._plot.plot import Plot, plot_of
from .invariants import Invariants, Line

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Clustering(Invariants):
    def clusters(
        self,
        n_clusters: int | None = None,
        *,
        line: Line | None = None,
        at: ArrayLike | None = None,
        assign_noise: bool = False,
    ) -> Clusters:
        """A label for each point, pixel or vertex, from the components of the filtration.

        The module must be H0 of raw data. No complex is built for points, so there may be millions.

        Args:
            n_clusters: The number of clusters. On a given line, the default is the number of bars
                above the widest gap between their lengths. With no line, it is the number that
                is most stable over many lines.
            line: A point and a direction. Each of the longest bars on that line gives a cluster:
                its component strictly before that first meets another. The default is the best of
                many lines, which `Clusters.line` then has.
            at: Instead of a line, a grade whose components are the clusters.
            assign_noise: Give each row that is left over the label of its nearest cluster.
        """
        return clusters_of(self._source, self._request(n_clusters, line, at, assign_noise))

    def plot_clusters(
        self,
        n_clusters: int | None = None,
        *,
        line: Line | None = None,
        at: ArrayLike | None = None,
        assign_noise: bool = False,
        title: str = "Clusters",
        ax: Axes | None = None,
    ) -> Plot:
        """Plots the points or the pixels in the colours of their `clusters`.

        Points in more than two dimensions are shown by their first two principal components. Only
        points can be drawn on `ax`.
        """
        request = self._request(n_clusters, line, at, assign_noise)
        return plot_of(_native.plot_clusters(self._source, request, title), ax)

    def _request(
        self, n_clusters: int | None, line: Line | None, at: ArrayLike | None, assign_noise: bool
    ) -> Request:
        if self._degree:
            raise InputError(f"clusters come from H0, and this module is H{self._degree}")
        if at is not None and line is not None:
            raise InputError("give either a line or a grade")
        request = Request(
            at=None if at is None else grade(at, "at"),
            line=None if line is None else self._lines([line])[0],
            n_clusters=None if n_clusters is None else natural(n_clusters, "n_clusters"),
            assign_noise=bool(assign_noise),
        )
        if request.at is not None:
            self._warn_beyond_max_scale(self._grades(request.at))
        return request
