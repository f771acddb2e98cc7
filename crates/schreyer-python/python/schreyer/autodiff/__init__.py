"""Signed measures, barcodes and landscapes that PyTorch and JAX can differentiate.

`rips`, `delaunay` and `image` take arrays of either framework, and return a `Module` whose methods
give arrays of that framework. `sliced_wasserstein` is a loss between two signed measures.

Every coordinate of a result is the value of a function at a point, the length of an edge or the
radius of a ball. The native code finds those points, outside the framework. The coordinate is then
computed again from them, and the framework differentiates that formula (Scoccola, Setlur, Loiseaux,
Carrière and Oudot). This package never imports a framework itself.
"""

from ._data import delaunay, image, rips
from ._loss import sliced_wasserstein
from ._module import Module

__all__ = ["Module", "delaunay", "image", "rips", "sliced_wasserstein"]

for _name in __all__:
    globals()[_name].__module__ = __name__
