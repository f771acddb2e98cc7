"""Multiparameter persistent homology, free resolutions and Gröbner bases.

The functions `rips`, `delaunay`, `core`, `image`, `graph`, `simplices`, `from_gudhi`, `ideal`,
`module`, `read` and `parse` return a `Module`, whose methods compute its invariants. `ring` makes a
polynomial ring, whose polynomials, ideals and modules support operators. `run` answers the
questions of a Macaulay2 or Singular script. `schreyer.sklearn` has transformers and a clusterer
for scikit-learn, `schreyer.autodiff` gives gradients in PyTorch and JAX, and `schreyer.dask`
spreads work over several machines.

>>> import schreyer
>>> schreyer.ideal("QQ[x, y]", ["x^2", "x*y"]).betti().totals
[1, 2, 1]
"""

from ._algebra import (
    Answer,
    ChainComplex,
    ChainMap,
    HilbertSeries,
    Ideal,
    ModuleMap,
    Polynomial,
    PolynomialMatrix,
    Ring,
    RingMap,
    Subquotient,
    ring,
    run,
)
from ._bars import Bar, Cycle, Source
from ._clusters import Clusters
from ._data import core, delaunay, from_gudhi, graph, image, rips, simplices
from ._distances import distances
from ._errors import Error, InputError, LimitError, VerificationError
from ._invariants import Distance, SignedBarcode
from ._matrix import Matrix
from ._module import Module, Summand
from ._native import __version__
from ._page import Page
from ._plot import Dots, Panel, Plot, Polygon, Segments, Shading
from ._results import Betti, Cohomology, Flange, Resolution
from ._settings import settings
from ._text import ideal, module, parse, read

__all__ = [
    "Answer",
    "Bar",
    "Betti",
    "ChainComplex",
    "ChainMap",
    "Clusters",
    "Cohomology",
    "Cycle",
    "Distance",
    "Dots",
    "Error",
    "Flange",
    "HilbertSeries",
    "Ideal",
    "InputError",
    "LimitError",
    "Matrix",
    "Module",
    "ModuleMap",
    "Page",
    "Panel",
    "Plot",
    "Polygon",
    "Polynomial",
    "PolynomialMatrix",
    "Resolution",
    "Ring",
    "RingMap",
    "Segments",
    "Shading",
    "SignedBarcode",
    "Source",
    "Subquotient",
    "Summand",
    "VerificationError",
    "__version__",
    "core",
    "delaunay",
    "distances",
    "from_gudhi",
    "graph",
    "ideal",
    "image",
    "module",
    "parse",
    "read",
    "ring",
    "rips",
    "run",
    "settings",
    "simplices",
]

# A pickle names a class or a function by its module, and only this module's name is stable.
for _name in set(__all__) - {"__version__"}:
    globals()[_name].__module__ = __name__
