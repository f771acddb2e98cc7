"""From the features of a module back to the data: cycles and sources."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from .. import _native
from .._arrays import Integers, Reals, natural
from .._bars import Bar, Cycle, Source
from .._errors import InputError
from .._rows import RowLists
from .invariants import Invariants
from .state import Job, SharedComplex


class Features(Invariants):
    def bars(
        self,
        point: ArrayLike = 0,
        direction: ArrayLike = 1,
        *,
        top: int | None = None,
        cycles: bool = True,
    ) -> list[Bar]:
        """The bars of `barcode`, longest first, each with its cycle and the sources of its ends.

        The module must come from raw data, such as points or pixels. The first call builds the
        complex, and the module keeps it for later calls.

        Args:
            point: A point of the line `point + t * direction`.
            direction: The direction of the line. No coordinate may be negative.
            top: The maximum number of bars. Only their cycles are computed.
            cycles: Whether to compute the cycles, which take most of the time.
        """
        top = None if top is None else natural(top, "top")
        times, axes, rows, chains = self._traced_bars(point, direction, top, bool(cycles))
        ends = zip(axes.tolist(), rows.each(), strict=True)
        sources = (Source(axis=axis, rows=rows) for axis, rows in ends)
        bars = [
            Bar(
                birth=birth,
                death=death,
                birth_source=next(sources),
                death_source=next(sources) if death < np.inf else None,
                cycle=Cycle._of(*chains[index]) if cycles else None,
            )
            for index, (birth, death) in enumerate(times.tolist())
        ]
        return sorted(bars, key=lambda bar: bar.birth - bar.death)

    def betti_sources(self) -> list[list[Integers]]:
        """The rows of the data that determine each coordinate of `betti().degrees`.

        `betti_sources()[i][axis]` belongs to `betti().degrees[i, axis]`. It has the point or the
        pixel with that value of a function, the two ends of a Rips edge, or the points on the
        smallest ball around a Delaunay simplex. A count of neighbours has no rows. As for `bars`,
        the module must come from raw data, and keeps its complex.
        """
        self._keep_complex()
        rows = self._sources(self._table().arrays()[1]).each()
        starts = range(0, len(rows), self.parameters)
        return [rows[start : start + self.parameters] for start in starts]

    def _keep_complex(self) -> SharedComplex:
        if self._recipe["kind"] != "simplices" and self.summary is None:
            raise InputError(
                f"cycles and sources are rows of raw data, such as points or pixels, and {self} "
                "has none. For a summand or a binned module, ask the module that it came from"
            )
        if self._complex is None:
            self._complex = SharedComplex(self._source, self._degree)
        return self._complex

    def _sources(self, grades: Reals) -> RowLists:
        """A list for each coordinate of each of some Betti grades."""
        prepared = self._keep_complex().prepared
        return RowLists(*_native.sources(prepared, Job(degree=self._degree), grades.flatten()))

    def _traced_bars(
        self, point: ArrayLike, direction: ArrayLike, top: int | None, cycles: bool
    ) -> tuple[Reals, Integers, RowLists, list[_native._Cycle]]:
        """The barcode, the axis and the rows of each finite end, and the cycles."""
        shared = self._keep_complex()
        [line] = self._lines([(point, direction)])
        if (limit := self._facts.get("largest_scale")) and line[1][limit[0]] == 0:
            self._warn_beyond_max_scale(line[0])
        job = Job(degree=self._degree)
        times, axes, rows, chains = _native.bars(shared.prepared, job, line, top, cycles)
        return times.reshape(-1, 2), axes, RowLists(*rows), chains
