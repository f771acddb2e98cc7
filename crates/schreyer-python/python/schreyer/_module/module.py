"""`Module` and `Summand`, with the methods that take or return other modules."""

from __future__ import annotations

from collections.abc import Sequence
from copy import deepcopy
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .. import _native
from .._arrays import Reals
from .._bars import Cycle
from .._errors import InputError
from .._invariants import TOLERANCE, Distance, factors
from .._matrix import Matrix
from .._messages import warn
from .._plot.options import Window
from .._recipe import data_options, recipe
from .clusters import Clustering
from .features import Features
from .plots import Plots
from .resolutions import Resolutions
from .state import Job


class Module(Resolutions, Features, Clustering, Plots):
    """A persistence module, or a module over a polynomial ring. For an ideal I, the module is R/I.

    Create one with a function such as `rips`, `read` or `ideal`. It keeps its own copy of the
    input. The first method that needs the homology computes a minimal presentation, and later calls
    reuse it. A pickle holds the input and that presentation; over a polynomial ring, the input and
    the Betti numbers.
    """

    def decompose(
        self,
        *,
        top: int | None = None,
        min_size: float | None = None,
        cycles: bool = False,
        window: Window = None,
    ) -> list[Summand]:
        """The indecomposable summands, largest first. The coefficients must be a field.

        Args:
            top: The maximum number of summands to return.
            min_size: Return only the summands whose `Summand.size` is at least this.
            cycles: Also return a cycle for each generator. See `Summand.representatives`.
            window: The box in which sizes are measured: its lower and its upper corner, or "all".
                The default leaves outliers out. `Summand.window` gives the box that was used.
        """
        found = self._summands(top, min_size, bool(cycles), window)
        warn(found.notes)
        return [Summand._of_parts(parts, self) for parts in found.listed()]

    def distance(
        self,
        other: Module,
        *,
        tolerance: float = TOLERANCE,
        absolute: float | None = None,
        scale: ArrayLike | None = None,
    ) -> Distance:
        """The matching distance, with a proved upper bound and the line that attains it.

        If a limit stops the search, the message of the `LimitError` has the bounds so far.

        Args:
            other: A module with the same field and the same number of parameters.
            tolerance: The upper bound is at most `1 + tolerance` times the distance.
            absolute: The search also ends once the upper bound exceeds the distance by at most
                this. To rely on it alone, give `tolerance=0`.
            scale: A factor for each axis, by which both modules are scaled first.
        """
        distance, upper, point, direction = _native.distance(
            self._presented(), checked(other)._presented(), factors(scale), (tolerance, absolute)
        )
        return Distance(
            distance=distance, upper=upper, point=np.array(point), direction=np.array(direction)
        )

    def binned(self, bins: Sequence[int]) -> Module:
        """A coarser module, whose grades are rounded up to the edges of equal bins.

        Args:
            bins: The number of bins on each axis, or 0 to leave an axis as it is. The bins span
                the minimal presentation, which becomes the input of the new module.
        """
        given = self._by_presentation()._recipe.copy()
        given.update({"options": data_options(bins=bins), "flags": []})
        return Module._of(given, None)._like(self)

    def _by_presentation(self) -> Module:
        """The same module with its minimal presentation as input, which makes a small pickle."""
        if self._is_polynomial:
            return self
        subject, job = self._subject(Job())
        content = subject.write(job, "presentation", "scc")
        return Module._of(recipe("file", self._recipe["name"], [content]), None)._like(self)

    def _like(self, other: Module) -> Module:
        """Copies the labels and `max_scale` of another module, since a file does not store them."""
        self._facts["is_presentation"] = True
        self._facts["labels"] = other.labels
        self._facts["largest_scale"] = other._facts.get("largest_scale")
        return self


class Summand(Module):
    """An indecomposable summand, as returned by `Module.decompose`.

    It has every method of a `Module`. Its input is its presentation, so its `degree` is 0.
    """

    @classmethod
    def _of_parts(cls, parts: dict[str, Any], whole: Module) -> Summand:
        # There may be very many, so the presentation is parsed only when it is needed.
        self = cls.__new__(cls)
        name = f"summand {parts['number']} of {whole._recipe['name']}"
        self._recipe = recipe("file", name, [parts.pop("scc")])
        self._degree = 0
        self._facts = {**whole._facts, "is_polynomial": False, "summary": None, **parts}
        self._facts["is_presentation"] = True
        return self

    @property
    def number(self) -> int:
        """The position among all summands, sorted by size. The largest has number 0."""
        return int(self._facts["number"])

    @property
    def size(self) -> float:
        """The mean dimension of the summand over its `window`."""
        return float(self._facts["size"])

    @property
    def window(self) -> Reals | None:
        """The lower and the upper corner of the box in which `size` was measured.

        It is None for a summand from a pickle that does not store it.
        """
        ranges = self._facts.get("window")
        return None if ranges is None else np.array(ranges).T

    @property
    def is_interval(self) -> bool:
        """Whether it is an interval module: the field on a convex connected set of grades."""
        return bool(self._facts["is_interval"])

    @property
    def is_proved_indecomposable(self) -> bool:
        """Whether the summand is proved indecomposable. Over a prime field it always is."""
        return bool(self._facts["is_proved"])

    @property
    def generators(self) -> Reals:
        """A row with the grade of each generator, in lexicographic order."""
        return np.array(self._facts["generators"]).reshape(-1, self.parameters)

    @property
    def relations(self) -> Reals:
        """A row with the grade of each relation, in lexicographic order."""
        return np.array(self._facts["relations"]).reshape(-1, self.parameters)

    @property
    def cycles(self) -> Matrix | None:
        """After `decompose(cycles=True)`, a matrix whose columns are the cycles of the generators.

        It has a row for each cell of that dimension in the input of the whole module.
        """
        entries = self._facts["cycles"]
        return None if entries is None else self._matrix(deepcopy(entries))

    @property
    def representatives(self) -> list[Cycle] | None:
        """After `decompose(cycles=True)`, the `cycles` with each cell given by rows of the data."""
        found = self._facts.get("representatives")
        return None if found is None else [Cycle._of(*cycle) for cycle in found]

    def __repr__(self) -> str:
        kind = "an interval" if self.is_interval else f"{len(self.generators)} generators"
        return f"<Summand {self.number} of size {self.size:.3g}: {kind}>"


def checked(module: object) -> Module:
    if not isinstance(module, Module):
        raise InputError(f"expected a Module, found {type(module).__name__}")
    return module
