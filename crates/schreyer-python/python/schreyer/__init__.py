"""Multiparameter persistent homology, free resolutions and Gröbner bases.

Each of `rips`, `delaunay`, `core`, `image`, `simplices`, `from_gudhi`, `ideal`, `module`, `read`
and `parse` gives a `Module`, which computes what it is asked for. `schreyer.sklearn` has
transformers for scikit-learn, and `schreyer.dask` spreads work over a cluster. `ring` gives
polynomials, ideals and modules with operators.

>>> import schreyer
>>> schreyer.ideal("QQ[x, y]", ["x^2", "x*y"]).betti().totals
[1, 2, 1]
"""

from ._algebra import Ideal, Polynomial, PolynomialMatrix, Ring, Subquotient, ring
from ._data import core, delaunay, from_gudhi, image, rips, simplices
from ._distances import distances
from ._errors import Error, InputError, LimitError, VerificationError
from ._invariants import Distance, SignedBarcode
from ._maps import ModuleMap, RingMap
from ._module import Module, Summand
from ._native import __version__
from ._page import Page
from ._results import Betti, Flange, Matrix, Plot, Resolution
from ._series import HilbertSeries
from ._settings import settings
from ._text import ideal, module, parse, read

__all__ = [
    "Betti",
    "Distance",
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
    "Plot",
    "Polynomial",
    "PolynomialMatrix",
    "Resolution",
    "Ring",
    "RingMap",
    "SignedBarcode",
    "Subquotient",
    "Summand",
    "VerificationError",
    "__version__",
    "core",
    "delaunay",
    "distances",
    "from_gudhi",
    "ideal",
    "image",
    "module",
    "parse",
    "read",
    "ring",
    "rips",
    "settings",
    "simplices",
]

# Pickles name a class by its module, and only this one is there to stay.
for _class in (
    Betti,
    Distance,
    Error,
    Flange,
    HilbertSeries,
    Ideal,
    InputError,
    LimitError,
    Matrix,
    Module,
    ModuleMap,
    Page,
    Plot,
    Polynomial,
    PolynomialMatrix,
    Resolution,
    Ring,
    RingMap,
    SignedBarcode,
    Subquotient,
    Summand,
    VerificationError,
):
    _class.__module__ = __name__
