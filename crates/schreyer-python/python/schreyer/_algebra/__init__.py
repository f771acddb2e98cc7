"""Rings, polynomials, matrices, ideals and modules, with operators.

Each class wraps an immutable value from `_native`. An operation may return any of these classes, so
it asks its `Ring` to wrap the result, and the files need not import each other when they run.
"""

from .complexes import ChainComplex, ChainMap
from .ideals import Ideal
from .maps import ModuleMap, RingMap
from .matrices import PolynomialMatrix
from .polynomials import Polynomial
from .rings import Ring, ring
from .scripts import Answer, run
from .series import HilbertSeries
from .subquotients import Subquotient

__all__ = [
    "Answer",
    "ChainComplex",
    "ChainMap",
    "HilbertSeries",
    "Ideal",
    "ModuleMap",
    "Polynomial",
    "PolynomialMatrix",
    "Ring",
    "RingMap",
    "Subquotient",
    "ring",
    "run",
]
