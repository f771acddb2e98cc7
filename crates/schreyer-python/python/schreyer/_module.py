"""The one object that answers all questions."""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Sequence
from copy import deepcopy
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _files, _native, _settings
from ._arrays import (
    Integers,
    Reals,
    grade,
    multidegree,
    natural,
    reals,
    unpack_grades,
    unpack_integers,
)
from ._errors import InputError
from ._invariants import (
    TOLERANCE,
    Distance,
    Grid,
    Shape,
    SignedBarcode,
    factors,
    scaled,
)
from ._kept import kept
from ._page import Page
from ._pickling import stamped, unstamped
from ._recipe import Recipe, build, flags, recipe
from ._results import Betti, Degrees, Flange, Matrix, Plot, Resolution, matrix

Line = tuple[ArrayLike, ArrayLike]
Strategy = Literal["frame", "vertical", "horizontal", "schreyer", "janet", "pommaret"]


class _Job(NamedTuple):
    degree: int | None = None
    length: int | None = None
    cycles: bool = False
    strategy: str | None = None
    degree_limit: list[int] | None = None
    entry: tuple[int, list[int]] | None = None
    cut_off: list[float] | None = None
    explicit: bool = False


def _job(length: int | None, strategy: str | None, degree_limit: ArrayLike | None) -> _Job:
    return _Job(
        length=None if length is None else natural(length, "length"),
        strategy=strategy,
        degree_limit=None if degree_limit is None else multidegree(degree_limit, "degree_limit"),
    )


def _columns(entries: _native._Entries) -> list[tuple[str, ...]]:
    dense = matrix(entries, has_polynomials=True).to_numpy()
    return [tuple(map(str, column)) for column in dense.T]


class Module:
    """A persistence module, or a module over a polynomial ring. An ideal I stands for R/I.

    Get one from `rips`, `read`, `ideal` and so on. It has its own copy of the input. The homology
    is computed at the first question, and kept as a minimal presentation for all later ones. A
    pickle holds the input, and that presentation or the Betti numbers of a module over polynomials.
    """

    _recipe: Recipe
    _degree: int | None
    _facts: dict[str, Any]
    _pickled_presentation: bytes | None = None
    _known_betti: Betti | None = None

    def __init__(self) -> None:
        raise TypeError("a Module comes from rips, image, simplices, read, ideal and so on")

    @classmethod
    def _of(cls, given: Recipe, degree: int | None) -> Module:
        self = cls.__new__(cls)
        self._recipe = given
        source = self._source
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
            raise InputError("a degree of homology is for filtered complexes")
        for note in source.notes:
            warnings.warn(note.replace("--equal-lengths off", 'equal_lengths="off"'), stacklevel=3)
        if self._degree is not None and (doubt := source.note_on_degree(self._degree)):
            warnings.warn(doubt, stacklevel=3)
        return self

    @property
    def degree(self) -> int | None:
        """The degree of the homology, if the input is a filtration."""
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
        """A label for each axis, if the input is raw data. A reversed axis starts with `-`."""
        return list(self._facts["labels"])

    @property
    def summary(self) -> str | None:
        """What was read, in one line, if the input is raw data."""
        return self._facts.get("summary")

    def betti(
        self,
        *,
        length: int | None = None,
        strategy: Strategy | None = None,
        degree_limit: ArrayLike | None = None,
    ) -> Betti:
        """The graded Betti numbers. The coefficients must be a field.

        Args:
            length: Stop at this index.
            strategy: For a module over polynomials, the way to them. The default is a fast one.
            degree_limit: For the same, compute only the degrees up to this one.
        """
        job = _job(length, strategy, degree_limit)
        if job == _Job() and self._known_betti is not None and not self._wants_fresh_table():
            return deepcopy(self._known_betti)
        table = self._table() if job == _Job() else self._betti(job)
        if self._is_polynomial and self._source.is_over_quotient_ring:
            for note in table.notes:
                warnings.warn(note, stacklevel=2)
        indices, degrees, counts = table.arrays()
        betti = Betti(
            indices=unpack_integers(indices),
            degrees=self._degrees(degrees),
            counts=unpack_integers(counts),
        )
        if job == _Job() and self._is_polynomial:
            self._known_betti = deepcopy(betti)
        return betti

    def betti_number(self, index: int, degree: ArrayLike) -> int:
        """One Betti number. For a module over polynomials, no other is computed."""
        index = natural(index, "index")
        if self._is_polynomial:
            job = _Job(entry=(index, multidegree(degree, "degree")))
            return int(unpack_integers(self._betti(job).arrays()[2]).sum())
        betti, wanted = self.betti(), self._grades(grade(degree, "degree"))
        return int(betti.counts[(betti.indices == index) & (betti.degrees == wanted).all(1)].sum())

    def presentation(self, *, cycles: bool = False) -> Resolution:
        """The resolution up to its first map, which is there even if it has no columns."""
        found = self.resolution(length=1, cycles=cycles)
        if not found.differentials:
            none = np.zeros(0, np.int64)
            found.degrees.append(found.degrees[0][:0])
            found.differentials.append(
                Matrix(shape=(len(found.degrees[0]), 0), rows=none, columns=none, values=none)
            )
        return found

    def resolution(
        self,
        *,
        length: int | None = None,
        cycles: bool = False,
        strategy: Strategy | None = None,
        degree_limit: ArrayLike | None = None,
    ) -> Resolution:
        """A free resolution: the minimal one if the module is graded and over a field.

        Args:
            length: Stop at this map. Over a ring with zero divisors a resolution may have no end,
                and by default only its finite part is given, with a warning.
            cycles: Also give each generator as a cycle. The homology is then computed anew, and
                from every simplex of a Rips complex, so the cycles go with these matrices alone.
            strategy: As for `betti`.
            degree_limit: As for `betti`.
        """
        job = _job(length, strategy, degree_limit)._replace(cycles=bool(cycles))
        subject, job = self._subject(job)
        degrees, maps, generators, notes = subject.resolve(job)
        for note in notes:
            warnings.warn(note, stacklevel=2)
        return Resolution(
            degrees=[self._degrees(packed) for packed in degrees],
            differentials=[matrix(one, has_polynomials=self._is_polynomial) for one in maps],
            generators=generators and matrix(generators, has_polynomials=self._is_polynomial),
        )

    def flange(self, *, box: ArrayLike | None = None) -> Flange:
        """A minimal flat-injective presentation; with `box`, of the module cut off above it.

        What is cut off dies at the next integer if all grades are integers, else at the next float.
        """
        subject, job = self._subject(_Job(cut_off=None if box is None else grade(box, "box")))
        births, deaths, entries = subject.flange(job)
        return Flange(
            births=unpack_grades(births, self.parameters),
            deaths=unpack_grades(deaths, self.parameters),
            matrix=matrix(entries, has_polynomials=False),
        )

    def decompose(
        self, *, top: int | None = None, min_size: float | None = None, cycles: bool = False
    ) -> list[Summand]:
        """The indecomposable summands, the largest first. The coefficients must be a field.

        Args:
            top: Keep at most this many.
            min_size: Keep those of at least this `Summand.size`.
            cycles: Also give each generator as a cycle, as for `resolution`.
        """
        found = self._summands(top, min_size, bool(cycles))
        for note in found.notes:
            warnings.warn(note, stacklevel=2)
        return [Summand._of_parts(parts, self) for parts in found.listed()]

    def plot_summands(
        self, *, top: int | None = None, min_size: float | None = None, title: str | None = None
    ) -> Plot:
        """A picture of the summands as translucent regions, for two parameters.

        `top` and `min_size` select as for `decompose`. With neither, it shows the fifty largest.
        """
        if title is None:
            title = "" if self._degree is None else f"H{self._degree}"
        svg, png = self._summands(top, min_size, cycles=False).plot(title, self.labels)
        return Plot(svg=svg.decode(), png=png)

    def hilbert(self, grades: ArrayLike) -> Integers:
        """The dimension at each of some grades, whose coordinates lie along the last axis.

        With one parameter there is no such axis: each number is a grade.
        """
        array = self._many(grades, "grades")
        self._warn_beyond_max_scale(array)
        return unpack_integers(self._hilbert().at(array.tobytes())).reshape(array.shape[:-1])

    def signed_measure(self) -> tuple[Degrees, Integers]:
        """The grades where the alternating sum of the Betti numbers is not zero, and the sums."""
        grades, weights = self._hilbert().signed_measure()
        return self._degrees(grades), unpack_integers(weights)

    def rank(self, lower: ArrayLike, upper: ArrayLike) -> int:
        """The rank of the map from one grade to one above it."""
        rank = self._presented().rank(grade(lower, "lower"), grade(upper, "upper"))
        self._warn_beyond_max_scale(upper)
        return rank

    def ranks(self, lower: ArrayLike, upper: ArrayLike) -> Integers:
        """The `rank` for each pair of grades, given as for `hilbert`. The arrays are broadcast."""
        ends = [self._many(lower, "lower"), self._many(upper, "upper")]
        try:
            starts, stops = np.broadcast_arrays(*ends)
        except ValueError as error:
            raise InputError(f"lower and upper must have one shape: {error}") from None
        self._warn_beyond_max_scale(stops)
        packed = _native.ranks(self._presented(), starts.tobytes(), stops.tobytes())
        return unpack_integers(packed).reshape(starts.shape[:-1])

    def signed_barcode(self, shape: Shape = "rectangles") -> SignedBarcode:
        """All ranks, exactly, as a signed sum of "rectangles" or of "hooks".

        If that is too large to hold, take it of a `binned` module.
        """
        births, deaths, counts = _native.signed_bars(self._presented(), shape)
        return SignedBarcode(
            shape=shape,
            births=unpack_grades(births, self.parameters),
            deaths=unpack_grades(deaths, self.parameters),
            counts=unpack_integers(counts),
        )

    def landscape(
        self,
        grades: ArrayLike | None = None,
        *,
        grid: Grid | None = None,
        levels: int = 3,
        scale: ArrayLike | None = None,
    ) -> Reals:
        """The landscape at some grades or on a grid. The levels lie along the last axis.

        The k-th value at x is the supremum of the r with rank(x - r, x + r) >= k, or 0.

        Args:
            grades: As for `hilbert`.
            grid: In their place, the values on each axis, or a size for `landscape_axes`. With
                neither, that size is 20.
            levels: The number of values at each grade.
            scale: Multiply each axis of the module by a factor first. Grades refer to the result.
        """
        if grades is None:
            axes = self._axes(20 if grid is None else grid, scale)
            values = self._landscape_on(axes, levels, scale)
            if grid is not None and not isinstance(grid, int | np.integer):
                self._warn_beyond_max_scale([max(axis, default=0) for axis in axes], scale)
            return values
        if grid is not None:
            raise InputError("give either grades or a grid")
        levels = natural(levels, "levels")
        array = self._many(grades, "grades")
        packed = _native.landscape(self._presented(), factors(scale), array.tobytes(), levels)
        self._warn_beyond_max_scale(array, scale)
        return unpack_grades(packed, levels).reshape(*array.shape[:-1], levels)

    def landscape_axes(self, size: int = 20, *, scale: ArrayLike | None = None) -> list[Reals]:
        """Evenly spaced values on each axis, which cover the minimal presentation.

        Their steps are small multiples of one another, so a landscape there needs few barcodes.
        """
        ranges = self._ranges()
        ranges = scaled(np.zeros((self.parameters, 2)) if ranges is None else ranges, scale)
        axes = _native.landscape_axes(ranges.tolist(), natural(size, "the size of a grid"))
        return [np.array(axis) for axis in axes]

    def distance(
        self, other: Module, *, tolerance: float = TOLERANCE, scale: ArrayLike | None = None
    ) -> Distance:
        """The matching distance, with a proved upper bound and the line that attains it.

        Args:
            other: A module with the same field and as many parameters.
            tolerance: The upper bound is at most `1 + tolerance` times the distance.
            scale: Multiply each axis of both modules by a factor first.
        """
        distance, upper, point, direction = _native.distance(
            self._presented(), checked(other)._presented(), factors(scale), tolerance
        )
        return Distance(
            distance=distance, upper=upper, point=np.array(point), direction=np.array(direction)
        )

    def binned(self, bins: Sequence[int]) -> Module:
        """The module with each axis rounded up to so many equal bins; 0 leaves an axis alone.

        The bins span the minimal presentation, which is the input of the result.
        """
        return Module._of(
            {**self._by_presentation()._recipe, "flags": flags(bins=bins)}, None
        )._like(self)

    def barcode(self, point: ArrayLike = 0, direction: ArrayLike = 1) -> Reals:
        """The bars on the grades `point + t * direction`, as rows of a birth and a death in t.

        The direction has no negative coordinate. The defaults are for one parameter.
        """
        return self.barcodes([(point, direction)])[0]

    def barcodes(self, lines: Iterable[Line]) -> list[Reals]:
        """The `barcode` for each point and direction. They are computed in parallel.

        The lines may be one array, of the shape (lines, 2, parameters).
        """
        listed = self._lines(lines)
        if limit := self._facts.get("largest_scale"):
            self._warn_beyond_max_scale([point for point, step in listed if step[limit[0]] == 0])
        return [unpack_grades(bars, 2) for bars in self._presented().barcodes(listed)]

    def plot(self, lines: Iterable[Line] = (), *, title: str | None = None) -> Plot:
        """A picture: the Hilbert function with the Betti numbers, or a Betti table as a heat map.

        With up to twelve `lines`, or with one parameter, it shows barcodes instead.
        """
        listed = self._lines(lines) or self._lines(
            [(0, 1)] if self.parameters == 1 and not self._is_polynomial else []
        )
        title = self._title(title)
        svg, png = (
            self._presented().plot(listed, title)
            if listed
            else self._table().plot(title, self.labels)
        )
        return Plot(svg=svg.decode(), png=png)

    def view(
        self,
        *,
        degrees: Iterable[int] | None = None,
        title: str | None = None,
        summands: bool = True,
        signed_bars: bool = True,
    ) -> Page:
        """A page on which to drag a line across the module and see its barcode.

        The homology is computed anew, with cycles. A warning says what is binned or left out.

        Args:
            degrees: The degrees of the homology that share the page. The default is this one.
            title: The heading.
            summands: Whether the page has the summands.
            signed_bars: Whether it has the signed bars.
        """
        own = [] if self._degree is None else [self._degree]
        listed = own if degrees is None else [natural(one, "a degree") for one in degrees]
        if degrees is not None and not listed:
            raise InputError("a page needs at least one degree")
        title = self._recipe["name"] if title is None else title
        html, notes = _native.page(self._source, title, listed, bool(summands), bool(signed_bars))
        for note in notes:
            warnings.warn(note, stacklevel=2)
        return Page(html=html.decode())

    def plot_signed_barcode(self, shape: Shape = "rectangles", *, title: str | None = None) -> Plot:
        """A picture of the longest signed bars, in two parameters."""
        title = self._title(title)
        svg, png = _native.plot_signed_bars(self._presented(), shape, title, self.labels)
        return Plot(svg=svg.decode(), png=png)

    def plot_landscape(
        self,
        *,
        grid: Grid = 100,
        levels: int = 3,
        scale: ArrayLike | None = None,
        title: str | None = None,
    ) -> Plot:
        """A picture of up to six levels of the `landscape`, in one or two parameters."""
        svg, png = _native.plot_landscape(
            self._presented(),
            factors(scale),
            self._axes(grid, scale),
            natural(levels, "levels"),
            self._title(title),
            self.labels,
        )
        return Plot(svg=svg.decode(), png=png)

    def groebner(self, *, degree_limit: ArrayLike | None = None) -> list[str | tuple[str, ...]]:
        """The reduced Gröbner basis of the given generators; relative to any relations.

        An element is a polynomial if there is one row, and else a tuple of them. For a cokernel,
        this, `syzygies` and `reduce` take the relations as the generators.
        """
        basis = _columns(self._source.groebner(_job(None, None, degree_limit)))
        return [element[0] if len(element) == 1 else element for element in basis]

    def syzygies(self) -> list[tuple[str, ...]]:
        """Generators of the relations among the given generators."""
        return _columns(self._source.syzygies(_Job()))

    def reduce(self, element: str | Sequence[str]) -> tuple[str | tuple[str, ...], tuple[str, ...]]:
        """The normal form of a polynomial or a vector, and its quotient by each given generator."""
        text = element if isinstance(element, str) else "{" + ", ".join(map(str, element)) + "}"
        [remainder], [quotients] = map(_columns, self._source.reduce(_Job(), text))
        return remainder[0] if isinstance(element, str) and len(
            remainder
        ) == 1 else remainder, quotients

    def write(
        self,
        path: _files.StrPath,
        what: Literal["presentation", "resolution", "flange", "filtration"] = "presentation",
        *,
        format: Literal["scc", "m2", "json", "text", "flange", "firep"] | None = None,
        explicit: bool = False,
    ) -> None:
        """Writes a file, which is replaced only on success.

        Args:
            path: The file.
            what: What to write.
            format: By default one that `read` takes, whatever the name of the file: scc2020,
                Macaulay2 or a flange file.
            explicit: Write every simplex of a Rips filtration, in the order that cycles refer to,
                and not a smaller complex with the same homology in this degree.
        """
        if what == "filtration":
            subject, job = self._source, _Job(degree=self._degree, explicit=bool(explicit))
        else:
            subject, job = self._subject(_Job())
        _files.replace(path, subject.write(job, what, format))

    def __repr__(self) -> str:
        subject = (
            self._recipe["name"]
            if self._degree is None
            else f"H{self._degree} of {self._recipe['name']}"
        )
        return f"<Module {subject}>"

    def __getstate__(self) -> dict[str, Any]:
        presentation = self._pickled_presentation
        if presentation is None and "_minimized" in vars(self) and not self._is_polynomial:
            presentation = self._minimized.write(_Job(), "filtration", None)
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
        fields = unstamped(state)
        self._recipe, self._degree, self._facts = (
            fields["recipe"],
            fields["degree"],
            fields["facts"],
        )
        self._pickled_presentation, self._known_betti = fields["presentation"], fields["betti"]

    def _compute(self) -> None:
        """Does the work that a pickle keeps."""
        if self._is_polynomial:
            self.betti()
        else:
            self._minimized  # noqa: B018

    @property
    def _is_polynomial(self) -> bool:
        return bool(self._facts["is_polynomial"])

    @kept
    def _source(self) -> _native.Input:
        return build(self._recipe)

    @kept
    def _minimized(self) -> _native.Input:
        if content := self._pickled_presentation:
            return build(recipe("file", self._recipe["name"], [content], None))
        return self._source.minimized(_Job(degree=self._degree))

    @kept
    def _kept_table(self) -> _native.Betti:
        return self._betti(_Job())

    @kept
    def _kept_hilbert(self) -> _native.Hilbert:
        return self._fresh_hilbert()

    @kept
    def _kept_presented(self) -> _native.PersistenceModule:
        return self._minimized.persistence_module(_Job())

    def _subject(self, job: _Job) -> tuple[_native.Input, _Job]:
        """The input that is to do a job, and the job in its terms."""
        if job.cycles or _settings.current().verify:
            return self._source, job._replace(degree=self._degree)
        return self._minimized, job

    def _betti(self, job: _Job) -> _native.Betti:
        subject, job = self._subject(job)
        return subject.betti(job)

    def _summands(self, top: int | None, min_size: float | None, cycles: bool) -> _native.Summands:
        subject, job = self._subject(_Job(cycles=cycles))
        return subject.decompose(job, None if top is None else natural(top, "top"), min_size)

    def _wants_fresh_table(self) -> bool:
        settings = _settings.current()
        return settings.verify or (settings.certain and self._is_polynomial)

    def _table(self) -> _native.Betti:
        return self._betti(_Job()) if self._wants_fresh_table() else self._kept_table

    def _hilbert(self) -> _native.Hilbert:
        return self._fresh_hilbert() if self._wants_fresh_table() else self._kept_hilbert

    def _fresh_hilbert(self) -> _native.Hilbert:
        """A module over polynomials needs no resolution for it. Any other has its Betti table."""
        return self._source.hilbert(_Job()) if self._is_polynomial else self._table().hilbert()

    def _presented(self) -> _native.PersistenceModule:
        if _settings.current().verify:
            return self._source.persistence_module(_Job(degree=self._degree))
        return self._kept_presented

    def _by_presentation(self) -> Module:
        """The same module with nothing but its presentation as input, which is small to send."""
        if self._is_polynomial:
            return self
        subject, job = self._subject(_Job())
        content = subject.write(job, "presentation", "scc")
        return Module._of(recipe("file", self._recipe["name"], [content], None), None)._like(self)

    def _like(self, other: Module) -> Module:
        """Takes the labels and the largest scale of another module, which a file does not hold."""
        self._facts["labels"] = other.labels
        self._facts["largest_scale"] = other._facts.get("largest_scale")
        return self

    def _warn_beyond_max_scale(self, grades: ArrayLike, scale: ArrayLike | None = None) -> None:
        """Warns the caller of a public method. `scale` has the factors that the grades refer to."""
        if not (limit := self._facts.get("largest_scale")):
            return
        axis, largest = limit
        highest = reals(grades, "grades").reshape(-1, self.parameters)[:, axis].max(initial=-np.inf)
        factor = scaled(np.ones((self.parameters, 2)), scale)[axis, 0]
        if highest > largest * factor:
            warnings.warn(
                f"the scale {highest / factor} is beyond max_scale={largest}, where the filtration "
                f"ends; the answer there is the one at {largest}",
                stacklevel=3,
            )

    def _landscape_on(self, grid: Grid, levels: int, scale: ArrayLike | None) -> Reals:
        levels = natural(levels, "levels")
        axes = self._axes(grid, scale)
        packed = _native.landscape_on_grid(self._presented(), factors(scale), axes, levels)
        return unpack_grades(packed, levels).reshape(*map(len, axes), levels)

    def _ranges(self) -> Reals | None:
        ranges = _native.ranges(self._presented())
        return None if ranges is None else np.array(ranges)

    def _axes(self, grid: Grid, scale: ArrayLike | None) -> list[list[float]]:
        given = (
            self.landscape_axes(int(grid), scale=scale)
            if isinstance(grid, int | np.integer)
            else grid
        )
        return [grade(axis, "an axis") for axis in given]

    def _title(self, given: str | None) -> str:
        if given is not None:
            return given
        return "" if self._degree is None else f"H{self._degree}"

    def _many(self, grades: ArrayLike, what: str) -> Reals:
        array = reals(grades, what)
        return self._grades(array[..., None] if self.parameters == 1 else array)

    def _lines(self, lines: Iterable[Line]) -> list[tuple[list[float], list[float]]]:
        if isinstance(lines, np.ndarray) and lines.shape[1:] == (2, self.parameters):
            return [(point, step) for point, step in reals(lines, "lines").tolist()]
        if isinstance(lines, np.ndarray) and lines.shape[1:] != (2,) and lines.size:
            raise InputError(f"lines need the shape (n, 2, {self.parameters}), not {lines.shape}")
        listed = [(grade(point, "a point"), grade(step, "a direction")) for point, step in lines]
        if any(len(part) != self.parameters for line in listed for part in line):
            raise InputError(f"a line needs a point and a direction of {self.parameters} numbers")
        return listed

    def _grades(self, grades: ArrayLike) -> Reals:
        array = reals(grades, "grades")
        if array.shape[-1:] != (self.parameters,):
            raise InputError(
                f"a grade needs {self.parameters} numbers, but the shape is {array.shape}"
            )
        return array

    def _degrees(self, packed: bytes) -> Degrees:
        degrees = unpack_grades(packed, self.parameters)
        return degrees.astype(np.int64) if self._is_polynomial else degrees


class Summand(Module):
    """An indecomposable summand, from `Module.decompose`.

    It is a module of its own: the homology in degree 0 of its presentation.
    """

    @classmethod
    def _of_parts(cls, parts: dict[str, Any], whole: Module) -> Summand:
        # There may be very many, so the presentation is not read until it is asked about.
        self = cls.__new__(cls)
        name = f"summand {parts['number']} of {whole._recipe['name']}"
        self._recipe = recipe("file", name, [parts.pop("scc")], None)
        self._degree = 0
        self._facts = {**whole._facts, "is_polynomial": False, "summary": None, **parts}
        return self

    @property
    def number(self) -> int:
        """Its place among all summands, where the largest is 0."""
        return int(self._facts["number"])

    @property
    def size(self) -> float:
        """Its mean dimension over a box.

        On each axis the box goes from the least to the greatest value in the presentation of the
        whole module, and on by a tenth of that length.
        """
        return float(self._facts["size"])

    @property
    def is_interval(self) -> bool:
        """Whether it is the field on a convex connected set of grades, with identities as maps."""
        return bool(self._facts["is_interval"])

    @property
    def is_proved_indecomposable(self) -> bool:
        """Whether that is proved. Over a prime field it always is."""
        return bool(self._facts["is_proved"])

    @property
    def generators(self) -> Reals:
        """A row with the grade of each generator, in lexicographic order."""
        return unpack_grades(self._facts["generators"], self.parameters)

    @property
    def relations(self) -> Reals:
        """The same for the relations."""
        return unpack_grades(self._facts["relations"], self.parameters)

    @property
    def cycles(self) -> Matrix | None:
        """If they were asked for, a column for each of the `generators` with its cycle.

        There is a row for each cell of that dimension in the input of the whole module.
        """
        entries = self._facts["cycles"]
        return None if entries is None else matrix(entries, has_polynomials=False)

    def __repr__(self) -> str:
        kind = "an interval" if self.is_interval else f"{len(self.generators)} generators"
        return f"<Summand {self.number} of size {self.size:.3g}: {kind}>"


def checked(module: object) -> Module:
    if not isinstance(module, Module):
        raise InputError(f"expected a Module, found {type(module).__name__}")
    return module
