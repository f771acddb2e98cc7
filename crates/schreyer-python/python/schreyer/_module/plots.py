"""Pictures and the interactive page of a module."""

from __future__ import annotations

from collections.abc import Iterable

from numpy.typing import ArrayLike

from .. import _native
from .._arrays import natural
from .._errors import InputError
from .._invariants import Grid, Shape, factors
from .._messages import warn
from .._page import Page
from .._results import Plot
from .invariants import Invariants, Line


class Plots(Invariants):
    def plot(self, lines: Iterable[Line] = (), *, title: str | None = None) -> Plot:
        """Plots the Hilbert function with the Betti numbers, or a Betti table as a heat map.

        Given up to twelve `lines`, or a module with one parameter, it plots barcodes instead.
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

    def plot_summands(
        self, *, top: int | None = None, min_size: float | None = None, title: str | None = None
    ) -> Plot:
        """Plots the summands as translucent regions. The module must have two parameters.

        See `decompose` for `top` and `min_size`. By default the fifty largest are shown.
        """
        title = self._title(title)
        svg, png = self._summands(top, min_size, cycles=False).plot(title, self.labels)
        return Plot(svg=svg.decode(), png=png)

    def plot_signed_barcode(self, shape: Shape = "rectangles", *, title: str | None = None) -> Plot:
        """Plots the longest signed bars. The module must have two parameters."""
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
        """Plots up to six levels of the `landscape`, for one or two parameters."""
        svg, png = _native.plot_landscape(
            self._presented(),
            factors(scale),
            self._axes(grid, scale),
            natural(levels, "levels"),
            self._title(title),
            self.labels,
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
        """An interactive page, on which you drag a line across the module and see its barcode.

        This recomputes the homology, with cycles. A warning reports anything binned or left out.

        Args:
            degrees: The homology degrees to show. The default is the degree of this module.
            title: The heading.
            summands: Whether to include the summands.
            signed_bars: Whether to include the signed barcode.
        """
        own = [] if self._degree is None else [self._degree]
        listed = own if degrees is None else [natural(one, "a degree") for one in degrees]
        if degrees is not None and not listed:
            raise InputError("a page needs at least one degree")
        title = self._recipe["name"] if title is None else title
        html, notes = _native.page(self._source, title, listed, bool(summands), bool(signed_bars))
        warn(notes)
        return Page(html=html.decode())

    def _title(self, given: str | None) -> str:
        if given is not None:
            return given
        return "" if self._degree is None else f"H{self._degree}"
