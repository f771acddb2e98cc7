"""The clusterer."""

from __future__ import annotations

from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike
from sklearn.base import BaseEstimator, ClusterMixin
from sklearn.utils.validation import check_array

from .._array_recipes import rips_recipe
from .._keywords import Metric
from .._module import Module


class DegreeRipsClustering(ClusterMixin, BaseEstimator):  # type: ignore[misc]
    """Clusters points of unequal density, and marks noise, by H0 of degree-Rips along a line.

    With no arguments it chooses both the line and the number of clusters. See `Module.clusters`.

    Args:
        n_clusters: The number of clusters. By default it is chosen from the lengths of the bars.
        line: A point and a direction in the plane of (-neighbours, distance). On the upright line
            `((-k, 0), (0, 1))` a point needs k others nearby, as in HDBSCAN with
            `min_samples=k + 1`. By default many lines are tried.
        metric: "euclidean", "manhattan", "chebyshev", "cosine", or "precomputed" for a square
            matrix of distances.
        assign_noise: Give each point that is left over the label of its nearest cluster.

    Attributes:
        labels_: The cluster of each point, or -1 for noise.
        n_clusters_: The number of clusters that were found.
        line_: The line, as it was given or chosen.
        lengths_: The lengths of the bars on that line, in descending order.
    """

    def __init__(
        self,
        n_clusters: int | None = None,
        *,
        line: tuple[ArrayLike, ArrayLike] | None = None,
        metric: Metric | Literal["precomputed"] = "euclidean",
        assign_noise: bool = False,
    ) -> None:
        self.n_clusters = n_clusters
        self.line = line
        self.metric = metric
        self.assign_noise = assign_noise

    def fit(self, X: ArrayLike, y: object = None) -> DegreeRipsClustering:
        """Finds the clusters of the rows of X."""
        rows = check_array(X, dtype=[np.float64, np.float32], estimator=self)
        if self.metric == "precomputed":
            given = rips_recipe(distances=rows)
        else:
            given = rips_recipe(rows, metric=self.metric)
        given["options"]["for_clusters"] = True
        found = Module._of(given, 0).clusters(
            self.n_clusters, line=self.line, assign_noise=self.assign_noise
        )
        self.n_features_in_ = rows.shape[1]
        self.labels_ = found.labels
        self.n_clusters_ = found.n_clusters
        self.line_ = found.line
        self.lengths_ = found.lengths
        return self

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.pairwise = self.metric == "precomputed"
        return tags
