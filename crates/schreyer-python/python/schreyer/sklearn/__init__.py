"""Transformers and a clusterer for scikit-learn. Install `schreyer[sklearn]` to use them.

`Homology` turns samples into modules, with a column for each degree. `Landscape`, `SignedMeasure`
and `HilbertFunction` turn modules into vectors, `SlicedWasserstein` into a kernel, and
`MatchingDistance` into distances. `EulerCharacteristic` goes from samples to vectors with no
homology. `DegreeRipsClustering` gives each point of one cloud a label.
"""

from ._clustering import DegreeRipsClustering
from ._comparisons import MatchingDistance, SlicedWasserstein
from ._functions_on_grids import EulerCharacteristic, HilbertFunction
from ._homology import Homology
from ._landscape import Landscape
from ._signed_measure import SignedMeasure

__all__ = [
    "DegreeRipsClustering",
    "EulerCharacteristic",
    "HilbertFunction",
    "Homology",
    "Landscape",
    "MatchingDistance",
    "SignedMeasure",
    "SlicedWasserstein",
]

# A pickle names a class by its module, and only this module's name is stable.
for _name in __all__:
    globals()[_name].__module__ = __name__
