"""What a module holds: its input, the results that it caches, and its pickled form."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple, cast

import numpy as np
from numpy.typing import ArrayLike

from .. import _native, _settings
from .._arrays import Reals, listed_degrees, natural, reals
from .._errors import InputError
from .._kept import kept
from .._matrix import Matrix, of_numbers, of_polynomials
from .._messages import warn
from .._pickling import stamped, unstamped
from .._recipe import Recipe, build, recipe
from .._results import Betti, Degrees
from .upgrade import from_version_1

if TYPE_CHECKING:
    from typing_extensions import Self


class Job(NamedTuple):
    degree: int | None = None
    length: int | None = None
    cycles: bool = False
    strategy: str | None = None
    degree_limit: list[int] | None = None
    entry: tuple[int, list[int]] | None = None
    row: int | None = None
    checkpoint: str | None = None
    cut_off: list[float] | None = None
    explicit: bool = False


class SharedComplex:
    """The complex of raw data up to a degree. It is built on first use, and then kept."""

    def __init__(self, source: _native.Input, degree: int | None) -> None:
        self._source = source
        self._degree = degree

    @kept
    def prepared(self) -> _native.Input:
        return _native.prepared(self._source, Job(degree=self._degree))


class State:
    _recipe: Recipe
    _degree: int | None
    # What the properties return, so that an unpickled module need not read its input for them.
    _facts: dict[str, Any]
    _pickled_presentation: bytes | None = None
    _known_betti: Betti | None = None
    _complex: SharedComplex | None = None

    def __init__(self) -> None:
        raise TypeError("use a function such as rips, image, read or ideal to create a Module")

    @classmethod
    def _of(cls, given: Recipe, degree: int | None, source: _native.Input | None = None) -> Self:
        """`source` is the input of the recipe, if that is built already."""
        self = cls.__new__(cls)
        self._recipe = given
        source = vars(self)["_source"] = build(given) if source is None else source
        self._degree = source.default_degree if degree is None else natural(degree, "degree")
        self._facts = {
            "is_polynomial": source.is_polynomial,
            "parameters": source.parameters,
            "labels": source.labels,
            "summary": source.summary,
            "field": source.field,
            "largest_scale": source.largest_scale,
        }
        if source.is_polynomial and degree is not None:
            raise InputError("`degree` applies only to the homology of a filtered complex")
        warn(source.notes)
        if self._degree is not None and (note := source.note_on_degree(self._degree)):
            warn([note])
        return self

    @classmethod
    def _in_degrees(
        cls, given: Recipe, degree: int | Sequence[int] | None, source: _native.Input | None = None
    ) -> Self | list[Self]:
        """One module, or for a list of degrees a list of modules that share one complex."""
        if (degrees := listed_degrees(degree)) is None:
            return cls._of(given, cast("int | None", degree), source)
        highest = cls._of(given, max(degrees), source)
        highest._complex = SharedComplex(highest._source, max(degrees))
        modules = [cls.__new__(cls) for _ in degrees]
        for module, own in zip(modules, degrees, strict=True):
            vars(module).update(vars(highest), _degree=own, _facts=dict(highest._facts))
            if own < max(degrees) and (note := highest._source.note_on_degree(own)):
                warn([note])
        return modules

    @property
    def degree(self) -> int | None:
        """The homology degree, or None if the input is not a filtration."""
        return self._degree

    @property
    def field(self) -> int | str:
        """The coefficients: a prime, 0 for the rationals, or the name of a ring, such as "ZZ"."""
        name = str(self._facts["field"])
        return int(name) if name.isdigit() else name

    @property
    def parameters(self) -> int:
        """The number of coordinates of a grade."""
        return int(self._facts["parameters"])

    @property
    def labels(self) -> list[str]:
        """For raw data, the name of each axis. A reversed axis starts with `-`."""
        return list(self._facts["labels"])

    @property
    def summary(self) -> str | None:
        """For raw data, a one-line description of what was read."""
        return self._facts.get("summary")

    def __repr__(self) -> str:
        homology = "" if self._degree is None else f"H{self._degree} of "
        return f"<Module {homology}{self._recipe['name']}>"

    def __getstate__(self) -> dict[str, Any]:
        presentation = self._pickled_presentation
        if presentation is None and "_minimized" in vars(self) and not self._is_polynomial:
            presentation = self._minimized.write(Job(), "filtration", None)
        return stamped(
            {
                "recipe": self._recipe,
                "degree": self._degree,
                "facts": self._facts,
                "presentation": presentation,
                "betti": self._known_betti,
            }
        )

    def __setstate__(self, state: dict[str, Any]) -> None:
        fields = from_version_1(unstamped(state)) if state["version"] == 1 else unstamped(state)
        self._recipe = fields["recipe"]
        self._degree = fields["degree"]
        self._facts = fields["facts"]
        self._pickled_presentation = fields["presentation"]
        self._known_betti = fields["betti"]

    @property
    def _is_polynomial(self) -> bool:
        return bool(self._facts["is_polynomial"])

    @kept
    def _source(self) -> _native.Input:
        return build(self._recipe)

    @kept
    def _minimized(self) -> _native.Input:
        if self._pickled_presentation:
            return build(self._pickled_recipe())
        source = self._source if self._complex is None else self._complex.prepared
        return source.minimized(Job(degree=self._degree))

    def _pickled_recipe(self) -> Recipe:
        return recipe("file", self._recipe["name"], [self._pickled_presentation])

    @kept
    def _kept_table(self) -> _native.Betti:
        return self._betti(Job())

    @kept
    def _kept_hilbert(self) -> _native.Hilbert:
        return self._fresh_hilbert()

    @kept
    def _kept_presented(self) -> _native.PersistenceModule:
        return self._minimized.persistence_module(Job())

    def _subject(self, job: Job) -> tuple[_native.Input, Job]:
        """Chooses the input for a job: the cached presentation if possible, else the original."""
        if job.cycles or _settings.current().verify:
            return self._source, job._replace(degree=self._degree)
        return self._minimized, job

    def _betti(self, job: Job) -> _native.Betti:
        subject, job = self._subject(job)
        return subject.betti(job)

    def _wants_fresh_table(self) -> bool:
        settings = _settings.current()
        return settings.verify or (settings.certain and self._is_polynomial)

    def _table(self) -> _native.Betti:
        return self._betti(Job()) if self._wants_fresh_table() else self._kept_table

    def _hilbert(self) -> _native.Hilbert:
        return self._fresh_hilbert() if self._wants_fresh_table() else self._kept_hilbert

    def _fresh_hilbert(self) -> _native.Hilbert:
        """Over a polynomial ring this needs no resolution. Otherwise it uses the Betti table."""
        return self._source.hilbert(Job()) if self._is_polynomial else self._table().hilbert()

    def _presented(self) -> _native.PersistenceModule:
        if _settings.current().verify:
            return self._source.persistence_module(Job(degree=self._degree))
        return self._kept_presented

    def _grades(self, grades: ArrayLike) -> Reals:
        array = reals(grades, "grades")
        if array.shape[-1:] != (self.parameters,):
            raise InputError(
                f"a grade needs {self.parameters} numbers, but the shape is {array.shape}"
            )
        return array

    def _degrees(self, flat: Reals) -> Degrees:
        degrees = flat.reshape(-1, self.parameters)
        return degrees.astype(np.int64) if self._is_polynomial else degrees

    def _matrix(self, given: _native._Entries | _native.Matrix) -> Matrix:
        if isinstance(given, _native.Matrix):
            return of_polynomials(given)
        return of_numbers(given, self.field if isinstance(self.field, int) else 0)
