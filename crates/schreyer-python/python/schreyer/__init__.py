"""Multiparameter persistent homology, free resolutions and Gröbner bases.

Each of `rips`, `delaunay`, `core`, `image`, `simplices`, `from_gudhi`, `ideal`, `module`, `read`
and `parse` gives a `Module`, which computes what it is asked for. `schreyer.sklearn` has a
transformer for scikit-learn, and `schreyer.dask` spreads work over a cluster.

>>> import schreyer
>>> schreyer.ideal("QQ[x, y]", ["x^2", "x*y"]).betti().totals
[1, 2, 1]
"""

from ._data import core, delaunay, from_gudhi, image, rips, simplices
from ._errors import Error, InputError, LimitError, VerificationError
from ._module import Module
from ._native import __version__
from ._results import Betti, Flange, Matrix, Plot, Resolution
from ._settings import settings
from ._text import ideal, module, parse, read

__all__ = [
    "Betti",
    "Error",
    "Flange",
    "InputError",
    "LimitError",
    "Matrix",
    "Module",
    "Plot",
    "Resolution",
    "VerificationError",
    "__version__",
    "core",
    "delaunay",
    "from_gudhi",
    "ideal",
    "image",
    "module",
    "parse",
    "read",
    "rips",
    "settings",
    "simplices",
]

# Pickles name a class by its module, and only this one is there to stay.
for _class in (
    Betti,
    Error,
    Flange,
    InputError,
    LimitError,
    Matrix,
    Module,
    Plot,
    Resolution,
    VerificationError,
):
    _class.__module__ = __name__
