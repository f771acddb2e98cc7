"""Pictures and the interactive page of a module."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from .. import _native
from .._arrays import natural
from .._errors import InputError
from .._invariants import Grid, Shape, factors, scaled
from .._messages import warn
from .._page import Page
from .._plot.options import Names, Style, Window, corners, logarithmic, names
from .._plot.plot import Plot, plot_of
from .invariants import Invariants, Line
from .state import Job

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Plots(Invariants):
    def plot(
        self,
        lines: Iterable[Line] = (),
        *,
        title: str | None = None,
        window: Window = None,
        log: Names = (),
        hide: Names = (),
        ax: Axes | Iterable[Axes] | None = None,
    ) -> Plot:
        """Plots the Hilbert function with the Betti numbers, or a Betti table as a heat map.

        Args:
            lines: Up to twelve lines, whose barcodes are plotted instead. A module with one
                parameter always gives its barcode.
            title: The heading. The default is the homology degree.
            window: The box of grades to show: its lower and its upper corner, or "all". The
                default leaves outliers out, and `Plot.notes` says so.
            log: The axes that are logarithmic: "x", "y" or "xy".
            hide: The layers to leave out: "shading", "dots", "generators", "relations" or
                "syzygies".
            ax: Also draw on these matplotlib axes. See `Plot.draw`.
        """
        listed = self._lines(lines) or self._lines(
            [(0, 1)] if self.parameters == 1 and not self._is_polynomial else []
        )
        style = self._style(title, window, log, hide)
        parts = self._presented().plot(listed, style) if listed else self._table().plot(style)
        return plot_of(parts, ax)

    def plot_summands(
        self,
        *,
        top: int | None = None,
        min_size: float | None = None,
        title: str | None = None,
        window: Window = None,
        log: Names = (),
        hide: Names = (),
        ax: Axes | Iterable[Axes] | None = None,
    ) -> Plot:
        """Plots the summands as translucent regions. The module must have two parameters.

        See `decompose` for `top`, `min_size` and `window`, and `plot` for the other arguments. The
        layers are "intervals", "others" and "numbers". Up to nine summands that overlap heavily
        get a panel each. By default those nine are shown, or else the fifty largest in one panel.
        """
        # The picture shows the box in which the sizes are measured.
        style = self._style(title, None, log, hide)
        return plot_of(self._summands(top, min_size, False, window).plot(style), ax)

    def plot_signed_barcode(
        self,
        shape: Shape = "rectangles",
        *,
        title: str | None = None,
        window: Window = None,
        log: Names = (),
        hide: Names = (),
        ax: Axes | Iterable[Axes] | None = None,
    ) -> Plot:
        """Plots the longest signed bars. The module must have two parameters.

        See `plot` for the arguments. The layers are "positive" and "negative".
        """
        style = self._style(title, window, log, hide)
        return plot_of(_native.plot_signed_bars(self._presented(), shape, style), ax)

    def plot_landscape(
        self,
        *,
        grid: Grid = 100,
        levels: int = 3,
        scale: ArrayLike | None = None,
        title: str | None = None,
        window: Window = None,
        log: Names = (),
        ax: Axes | Iterable[Axes] | None = None,
    ) -> Plot:
        """Plots up to six levels of the `landscape`, for one or two parameters.

        If `grid` is a size, the grid covers the window, whose grades are those of the scaled
        module. See `plot` for `window`, `log` and `ax`.
        """
        style = self._style(title, window, log, ())
        if style.largest_scale is not None:
            axis, largest = style.largest_scale
            factor = scaled(np.ones((self.parameters, 2)), scale)[axis, 0]
            style = style._replace(largest_scale=(axis, largest * factor))
        size_or_axes = (
            natural(grid, "the size of a grid")
            if isinstance(grid, int | np.integer)
            else self._axes(grid, scale)
        )
        parts = _native.plot_landscape(
            self._presented(), factors(scale), size_or_axes, natural(levels, "levels"), style
        )
        return plot_of(parts, ax)

    def view(
        self,
        *,
        degrees: Iterable[int] | None = None,
        title: str | None = None,
        summands: bool = True,
        signed_bars: bool = True,
        cycles: bool = True,
    ) -> Page:
        """An interactive page, on which you drag a line across the module and see its barcode.

        This recomputes the homology, with cycles. A warning reports anything binned or left out.

        Args:
            degrees: The homology degrees to show. The default is the degree of this module.
            title: The heading.
            summands: Whether to include the summands.
            signed_bars: Whether to include the signed barcode.
            cycles: Whether to include the cycles of bars.
        """
        own = [] if self._degree is None else [self._degree]
        listed = own if degrees is None else [natural(one, "a degree") for one in degrees]
        if degrees is not None and not listed:
            raise InputError("a page needs at least one degree")
        title = self._recipe["name"] if title is None else title
        layers = bool(summands), bool(signed_bars), bool(cycles)
        html, notes = _native.page(self._source, title, listed, *layers)
        warn(notes)
        return Page(html=html.decode())

    def _summands(
        self, top: int | None, min_size: float | None, cycles: bool, window: Window
    ) -> _native.Summands:
        subject, job = self._subject(Job(cycles=cycles))
        top = None if top is None else natural(top, "top")
        return subject.decompose(job, top, min_size, corners(window, self.parameters))

    def _style(self, title: str | None, window: Window, log: Names, hide: Names) -> Style:
        if title is None:
            title = "" if self._degree is None else f"H{self._degree}"
        return Style(
            title=title,
            labels=self.labels,
            window=corners(window, self.parameters),
            logarithmic=logarithmic(log),
            hidden=names(hide, "hide"),
            largest_scale=self._facts.get("largest_scale"),
        )
