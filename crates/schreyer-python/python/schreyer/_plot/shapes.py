"""The shapes of a picture, in the coordinates of the data."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from .._arrays import Integers, Reals
from .._pickling import Result


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Shading(Result):
    """A value on each cell of a grid: a Hilbert function, a landscape or a Betti table.

    Attributes:
        name: What the values are.
        values: A row for each cell on the y axis, from the lowest, and a column for each on x.
        x: The ascending edges of the cells on the x axis, as `pcolormesh` takes them.
        y: The same for the y axis.
        highest: The largest value in any panel of the plot.
        has_counts: Whether the values are counts, whose shades follow their logarithm.
    """

    name: str
    values: Reals
    x: Reals
    y: Reals
    highest: float
    has_counts: bool

    @property
    def extent(self) -> tuple[float, float, float, float]:
        """The left, right, lower and upper edge, as `imshow` takes them with `origin="lower"`."""
        return float(self.x[0]), float(self.x[-1]), float(self.y[0]), float(self.y[-1])

    def __repr__(self) -> str:
        return f"<Shading of shape {self.values.shape}>"


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Dots(Result):
    """The Betti numbers of one index that a panel draws.

    Attributes:
        points: A row with the grade of each dot.
        counts: The Betti number of each dot.
        radius: The radius in pixels.
        color: The colour, as `#rrggbb`.
    """

    points: Reals
    counts: Integers
    radius: float
    color: str

    def __repr__(self) -> str:
        return f"<Dots at {len(self.points)} grades>"


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Segments(Result):
    """Bars, signed bars or the pieces of a graph, in the order in which they are drawn.

    Attributes:
        ends: The start and the end of each, in an array of shape (segments, 2, 2). The y
            coordinate of an ordinary bar is its row, from the top.
        counts: The multiplicity of each signed bar, and otherwise 1.
        colors: The colour of each, as `#rrggbb`.
        width: The width in pixels.
    """

    ends: Reals
    counts: Integers
    colors: list[str]
    width: float

    def __repr__(self) -> str:
        return f"<Segments: {len(self.ends)}>"


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Polygon(Result):
    """The region in which a summand has at least some dimension, to the nearest pixel.

    Attributes:
        summand: The number of the summand.
        dimension: The least dimension inside: 1, 2, 4 or 8.
        is_interval: Whether the summand is an interval.
        rings: The corners of each closed path of the border. The path of a hole runs clockwise.
        color: The colour, as `#rrggbb`.
    """

    summand: int
    dimension: int
    is_interval: bool
    rings: list[Reals]
    color: str

    def __repr__(self) -> str:
        return f"<Polygon of summand {self.summand}, dimension {self.dimension} or more>"


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Panel(Result):
    """One frame of a `Plot`. Its shapes are in the coordinates of the data, clipped to the limits.

    Attributes:
        caption: The text above the frame.
        labels: The name of the x and of the y axis. An axis without a name has no ticks.
        limits: The left and the right end of the x axis, then the bottom and the top of the y axis.
        logarithmic: Whether each axis is logarithmic.
        shading: The shading, or None.
        dots: The Betti numbers, by names such as "generators" and "relations".
        segments: The bars or the pieces of a graph.
        polygons: The summands.
        texts: The x, the y and the content of each text in the frame.
    """

    caption: str
    labels: tuple[str | None, str | None]
    limits: tuple[tuple[float, float], tuple[float, float]]
    logarithmic: tuple[bool, bool]
    shading: Shading | None
    dots: dict[str, Dots]
    segments: Segments
    polygons: list[Polygon]
    texts: list[tuple[float, float, str]]

    def __repr__(self) -> str:
        return f"<Panel with limits {self.limits}>"


def panel_of(parts: dict[str, Any]) -> Panel:
    """Converts a panel from the form in which the compiled module returns it."""
    labels, (x_limits, y_limits), logarithmic = zip(*parts["axes"], strict=True)
    shading = None
    if parts["shading"] is not None:
        name, (x, y), values, highest, has_counts = parts["shading"]
        values = values.reshape(len(y) - 1, len(x) - 1)
        shading = Shading(
            name=name, values=values, x=x, y=y, highest=highest, has_counts=has_counts
        )
    ends, counts, colors, width = parts["segments"]
    return Panel(
        caption=parts["caption"],
        labels=labels,
        limits=(tuple(x_limits), tuple(y_limits)),
        logarithmic=logarithmic,
        shading=shading,
        dots={
            name: Dots(points=points.reshape(-1, 2), counts=counts, radius=radius, color=color)
            for name, points, counts, radius, color in parts["dots"]
        },
        segments=Segments(ends=ends.reshape(-1, 2, 2), counts=counts, colors=colors, width=width),
        polygons=[
            Polygon(
                summand=summand,
                dimension=dimension,
                is_interval=is_interval,
                rings=[ring.reshape(-1, 2) for ring in rings],
                color=color,
            )
            for summand, dimension, is_interval, rings, color in parts["polygons"]
        ],
        texts=[(x, y, text) for (x, y), text in parts["texts"]],
    )
