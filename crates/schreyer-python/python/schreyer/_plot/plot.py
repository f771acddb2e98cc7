"""`Plot`: a picture as SVG, as PNG and as shapes."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .. import _files
from .._errors import InputError
from .._pickling import Result
from .shapes import Panel, panel_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Plot(Result):
    """A picture. A notebook shows it inline.

    Attributes:
        svg: The picture as SVG.
        png: The picture as PNG.
        title: The heading.
        panels: The shapes of each frame, in the coordinates of the data.
        notes: The lines at the bottom of the picture, which say what it leaves out.
    """

    svg: str
    png: bytes
    # Old pickles lack these, and so get the defaults from the class.
    title: str = ""
    panels: tuple[Panel, ...] = ()
    notes: tuple[str, ...] = ()

    def save(self, path: _files.StrPath) -> None:
        """Writes the picture to a file whose name ends in `.svg` or `.png`."""
        suffix = Path(path).suffix.lower()
        if suffix not in (".svg", ".png"):
            raise InputError(f"the name of a picture must end in .svg or .png: {path}")
        _files.replace(path, self.png if suffix == ".png" else self.svg.encode())

    def draw(self, ax: Axes | Iterable[Axes] | None = None) -> list[Axes]:
        """Draws the shapes as matplotlib artists, and returns the axes of each panel.

        Args:
            ax: One `Axes` for each panel. A single `Axes` is divided among several panels. The
                default is a new figure.
        """
        if not self.panels:
            raise InputError("this plot has no shapes: it shows pixels, or is from an old pickle")
        if find_spec("matplotlib") is None:
            raise ImportError("drawing on axes needs matplotlib: pip install matplotlib")
        from .drawing import draw

        return draw(self.panels, self.title, self.notes, ax)

    def _repr_svg_(self) -> str:
        return self.svg

    def _repr_png_(self) -> bytes:
        return self.png

    def __repr__(self) -> str:
        return "<Plot>"


def plot_of(parts: dict[str, Any], ax: Axes | Iterable[Axes] | None) -> Plot:
    """Converts a plot from the compiled module, and draws it on `ax` if that is given."""
    plot = Plot(
        svg=parts["svg"].decode(),
        png=parts["png"],
        title=parts["title"],
        panels=tuple(map(panel_of, parts["panels"])),
        notes=tuple(parts["notes"]),
    )
    if ax is not None:
        plot.draw(ax)
    return plot
