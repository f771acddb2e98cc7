"""Betti numbers, resolutions and Gröbner bases of a module, and the files that hold them."""

from __future__ import annotations

import os
from collections.abc import Sequence
from copy import deepcopy
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from .. import _files, _native
from .._arrays import grade, integer, multidegree, natural
from .._errors import InputError
from .._matrix import zero
from .._messages import warn
from .._results import Betti, Cohomology, Flange, Resolution
from .state import Job, State

Strategy = Literal["frame", "vertical", "horizontal", "schreyer", "janet", "pommaret"]
BlockStrategy = Literal["koszul", "morse", "hochster"]


def _job(length: int | None, strategy: str | None, degree_limit: ArrayLike | None) -> Job:
    return Job(
        length=None if length is None else natural(length, "length"),
        strategy=strategy,
        degree_limit=None if degree_limit is None else multidegree(degree_limit, "degree_limit"),
    )


def table_job(job: Job, row: int | None, checkpoint: _files.StrPath | None) -> Job:
    """Adds the options that only a Betti table takes."""
    return job._replace(
        row=None if row is None else integer(row, "row"),
        checkpoint=None if checkpoint is None else os.fspath(checkpoint),
    )


class Resolutions(State):
    def betti(
        self,
        *,
        length: int | None = None,
        strategy: Strategy | BlockStrategy | None = None,
        degree_limit: ArrayLike | None = None,
        row: int | None = None,
        checkpoint: _files.StrPath | None = None,
    ) -> Betti:
        """The graded Betti numbers. The coefficients must be a field.

        Args:
            length: The highest homological index to compute.
            strategy: The algorithm, for a module over a polynomial ring. By default the one
                with the lowest estimated cost is chosen.
            degree_limit: The highest degree to compute, for a module over a polynomial ring.
            row: Compute only the numbers whose degree exceeds their index by this much.
            checkpoint: A folder that keeps finished blocks of a long table, so that a later call
                on the same module goes on from there.
        """
        job = table_job(_job(length, strategy, degree_limit), row, checkpoint)
        if job == Job() and self._known_betti is not None and not self._wants_fresh_table():
            return deepcopy(self._known_betti)
        table = self._table() if job == Job() else self._betti(job)
        if self._is_polynomial and (self._source.is_over_quotient_ring or checkpoint is not None):
            warn(table.notes)
        betti = self._as_arrays(table)
        if job == Job() and self._is_polynomial:
            self._known_betti = deepcopy(betti)
        return betti

    def betti_number(
        self, index: int, degree: ArrayLike, *, checkpoint: _files.StrPath | None = None
    ) -> int:
        """One Betti number. Over a polynomial ring, the rest of the table is not computed.

        See `betti` for `checkpoint`.
        """
        index = natural(index, "index")
        if self._is_polynomial:
            job = table_job(Job(entry=(index, multidegree(degree, "degree"))), None, checkpoint)
            table = self._betti(job)
            if checkpoint is not None:
                warn(table.notes)
            return int(table.arrays()[2].sum())
        if checkpoint is not None:
            raise InputError("a checkpoint is for ideals and modules")
        betti, wanted = self.betti(), self._grades(grade(degree, "degree"))
        return int(betti.counts[(betti.indices == index) & (betti.degrees == wanted).all(1)].sum())

    def presentation(self, *, cycles: bool = False) -> Resolution:
        """The `resolution` cut off after its first map. That map may have no columns."""
        found = self.resolution(length=1, cycles=cycles)
        if not found.differentials:
            found.degrees.append(found.degrees[0][:0])
            found.differentials.append(zero((len(found.degrees[0]), 0)))
        return found

    def resolution(
        self,
        *,
        length: int | None = None,
        cycles: bool = False,
        strategy: Strategy | None = None,
        degree_limit: ArrayLike | None = None,
    ) -> Resolution:
        """A free resolution. It is minimal if the module is graded and over a field.

        Args:
            length: The number of maps to compute. Over a ring with zero divisors the resolution may
                be infinite. By default only a finite part is then returned, with a warning.
            cycles: Also return a cycle for each generator. This recomputes the homology, so the
                cycles match only the matrices of this call.
            strategy: See `betti`.
            degree_limit: See `betti`.
        """
        job = _job(length, strategy, degree_limit)._replace(cycles=bool(cycles))
        subject, job = self._subject(job)
        degrees, maps, generators, notes = subject.resolve(job)
        warn(notes)
        return Resolution(
            degrees=[self._degrees(flat) for flat in degrees],
            differentials=[self._matrix(one) for one in maps],
            generators=None if generators is None else self._matrix(generators),
        )

    def flange(self, *, box: ArrayLike | None = None) -> Flange:
        """A minimal flat-injective presentation.

        Args:
            box: A grade. The module is made zero outside the grades at or below it. Classes that
                this cuts off die at the next integer if all grades are integers, and otherwise at
                the next float.
        """
        subject, job = self._subject(Job(cut_off=None if box is None else grade(box, "box")))
        births, deaths, entries = subject.flange(job)
        return Flange(
            births=births.reshape(-1, self.parameters),
            deaths=deaths.reshape(-1, self.parameters),
            matrix=self._matrix(entries),
        )

    def cohomology(
        self, twists: tuple[int, int] | None = None, *, local: bool = False
    ) -> Cohomology:
        """The dimensions of H^i(F(k)), where F is the sheaf of a graded module on projective space.

        An ideal I stands for R/I.

        Args:
            twists: The first and the last k. By default they lie around those where the table
                changes.
            local: Give the local cohomology at the ideal of all variables, in the degrees k.
        """
        ends = None
        if twists is not None:
            low, high = twists
            ends = integer(low, "a twist"), integer(high, "a twist")
        first, rows, text = self._source.cohomology(Job(), ends, bool(local))
        degrees = np.arange(first, first + len(rows[0]), dtype=np.int64)
        return Cohomology(degrees=degrees, dimensions=np.array(rows, dtype=np.int64), text=text)

    def groebner(self, *, degree_limit: ArrayLike | None = None) -> list[str | tuple[str, ...]]:
        """The reduced Gröbner basis of the generators, modulo any relations, as strings.

        An element is one polynomial if the module has one row, and otherwise a tuple. For a
        cokernel, this method, `syzygies` and `reduce` work on the columns of the relations.
        """
        basis = self._source.groebner(_job(None, None, degree_limit))
        return [element[0] if len(element) == 1 else tuple(element) for element in basis]

    def syzygies(self) -> list[tuple[str, ...]]:
        """Generators of the relations among the generators, as tuples of strings."""
        return list(map(tuple, self._source.syzygies(Job())))

    def reduce(self, element: str | Sequence[str]) -> tuple[str | tuple[str, ...], tuple[str, ...]]:
        """Divides a polynomial or a vector by the generators: the remainder and the quotients."""
        text = element if isinstance(element, str) else "{" + ", ".join(map(str, element)) + "}"
        remainder, quotients = self._source.reduce(Job(), text)
        is_polynomial = isinstance(element, str) and len(remainder) == 1
        return remainder[0] if is_polynomial else tuple(remainder), tuple(quotients)

    def write(
        self,
        path: _files.StrPath,
        what: Literal["presentation", "resolution", "flange", "filtration"] = "presentation",
        *,
        format: Literal["scc", "m2", "json", "text", "flange", "firep"] | None = None,
        explicit: bool = False,
    ) -> None:
        """Writes a file. If that fails, an existing file is left as it was.

        Args:
            path: The file.
            what: The object to write.
            format: The default is a format that `read` accepts: scc2020, Macaulay2 or a flange
                file. The suffix of the path has no effect.
            explicit: Write every simplex of a Rips filtration, in the order that cycles refer to.
                The default is a smaller complex with the same homology in this degree.
        """
        if what == "filtration":
            subject, job = self._source, Job(degree=self._degree, explicit=bool(explicit))
        else:
            subject, job = self._subject(Job())
        _files.replace(path, subject.write(job, what, format))

    def _as_arrays(self, table: _native.Betti) -> Betti:
        indices, degrees, counts = table.arrays()
        return Betti(indices=indices, degrees=self._degrees(degrees), counts=counts)

    def _compute(self) -> None:
        """Computes what a pickle stores, so that whoever loads it need not."""
        if self._is_polynomial:
            self.betti()
        else:
            self._minimized  # noqa: B018
