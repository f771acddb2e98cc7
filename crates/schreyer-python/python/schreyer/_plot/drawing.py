"""Draws panels with matplotlib. Only `Plot.draw` imports this, since matplotlib is optional."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import numpy as np
from matplotlib import ticker
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import LinearSegmentedColormap, LogNorm, Normalize, to_rgba
from matplotlib.lines import Line2D
from matplotlib.patches import PathPatch
from matplotlib.path import Path

from .._errors import InputError
from .shapes import Panel, Polygon, Segments, Shading

_BLUES = LinearSegmentedColormap.from_list("schreyer", ["#d6e4f3", "#1c4280"])
_PANELS_IN_A_ROW = 3
_POINTS_PER_PIXEL = 0.75


def draw(
    panels: Sequence[Panel], title: str, notes: Sequence[str], ax: Axes | Iterable[Axes] | None
) -> list[Axes]:
    if ax is None:
        from matplotlib import pyplot

        rows, columns = _layout(len(panels))
        size = (3 + 3.5 * columns, 2 + 3.5 * rows)
        ax = pyplot.figure(figsize=size, layout="constrained").add_subplot()
    if isinstance(ax, Axes) and len(panels) > 1:
        return _draw_divided(ax, panels, title, notes)
    axes = _listed(ax, len(panels))
    for own, panel in zip(axes, panels, strict=True):
        _draw_panel(own, panel, title if own is axes[0] else "", has_legend=True)
    _write_notes(axes[0], notes)
    return axes


def _layout(count: int) -> tuple[int, int]:
    columns = min(count, _PANELS_IN_A_ROW)
    return -(-count // columns), columns


def _listed(ax: Axes | Iterable[Axes], count: int) -> list[Axes]:
    axes = list(np.ravel(np.array(list(ax) if isinstance(ax, Iterable) else [ax], dtype=object)))
    if len(axes) != count or not all(isinstance(one, Axes) for one in axes):
        raise InputError(f"ax must be one matplotlib Axes, or one for each of the {count} panels")
    return axes


def _draw_divided(
    ax: Axes, panels: Sequence[Panel], title: str, notes: Sequence[str]
) -> list[Axes]:
    """Draws each panel on inset axes. Panels that have the same axes share their labels."""
    rows, columns = _layout(len(panels))
    are_alike = len({(panel.labels, panel.limits) for panel in panels}) == 1
    height = 0.82 if are_alike else 0.62
    axes = []
    for place, panel in enumerate(panels):
        row, column = divmod(place, columns)
        bottom = 1 - (row + 0.18 + height) / rows
        own = ax.inset_axes((column / columns, bottom, 0.92 / columns, height / rows))
        _draw_panel(own, panel, "", has_legend=place == columns - 1)
        for text in own.title, own.xaxis.label, own.yaxis.label:
            text.set_fontsize("x-small")
        own.tick_params(labelsize="x-small")
        if are_alike and column > 0:
            own.set_ylabel("")
            own.tick_params(which="both", labelleft=False)
        if are_alike and place + columns < len(panels):
            own.set_xlabel("")
            own.tick_params(which="both", labelbottom=False)
        axes.append(own)
    ax.set_axis_off()
    ax.set_title(title, parse_math=False)
    _write_notes(ax, notes)
    return axes


def _write_notes(ax: Axes, notes: Sequence[str]) -> None:
    if notes:
        ax.annotate(
            "\n".join(notes),
            (0, 0),
            xytext=(0, -38),
            xycoords="axes fraction",
            textcoords="offset points",
            va="top",
            fontsize="small",
            parse_math=False,
        )


def _draw_panel(ax: Axes, panel: Panel, title: str, *, has_legend: bool) -> None:
    if panel.shading is not None:
        _draw_shading(ax, panel.shading, has_legend)
    for polygon in panel.polygons:
        ax.add_patch(_patch(polygon))
    legend = _draw_segments(ax, panel.segments)
    for name, dots in panel.dots.items():
        area = (2 * dots.radius * _POINTS_PER_PIXEL) ** 2
        x, y = dots.points.T
        ax.scatter(x, y, s=area, color=dots.color, linewidths=0, label=name)
        legend.insert(0, Line2D([], [], ls="", marker="o", color=dots.color, label=name))
    # The counts of a Betti table lie on cells of any shade.
    box = {"color": "white", "alpha": 0.8, "boxstyle": "round"} if panel.shading else None
    for left, height, text in panel.texts:
        ax.text(left, height, text, ha="center", va="center", bbox=box)
    if legend and has_legend:
        ax.legend(handles=legend, fontsize="small", loc="upper right")
    ax.set_title("\n".join(filter(None, [title, panel.caption])), parse_math=False)
    _set_axes(ax, panel)


def _draw_shading(ax: Axes, shading: Shading, has_legend: bool) -> None:
    highest = shading.highest
    norm = LogNorm(1, max(highest, 4)) if shading.has_counts else Normalize(0, highest or 1)
    values = np.where(shading.values > 0, shading.values, np.nan)
    mesh = ax.pcolormesh(shading.x, shading.y, values, cmap=_BLUES, norm=norm, rasterized=True)
    if not has_legend:
        return
    bar = ax.figure.colorbar(mesh, cax=ax.inset_axes((1.02, 0, 0.03, 1)), label=shading.name)
    if shading.has_counts:
        counts = np.unique(np.geomspace(1, max(highest, 4), 6).round())
        bar.set_ticks(counts.tolist(), labels=[f"{count:.0f}" for count in counts])
        bar.minorticks_off()


def _patch(polygon: Polygon) -> PathPatch:
    rings = [Path(np.vstack([ring, ring[:1]]), closed=True) for ring in polygon.rings]
    has_border = polygon.dimension == 1
    return PathPatch(
        Path.make_compound_path(*rings),
        facecolor=to_rgba(polygon.color, 0.16),
        edgecolor=polygon.color if has_border else "none",
        linestyle="solid" if polygon.is_interval else "dashed",
        linewidth=_POINTS_PER_PIXEL,
        label=f"summand {polygon.summand}" if has_border else None,
    )


def _draw_segments(ax: Axes, segments: Segments) -> list[Line2D]:
    """Returns the entries of the legend, which names the signs if some segment is negative."""
    if len(segments.ends):
        width = segments.width * _POINTS_PER_PIXEL
        ax.add_collection(LineCollection(list(segments.ends), colors=segments.colors, lw=width))
    if (segments.counts > 0).all():
        return []
    signs = {"positive": segments.counts > 0, "negative": segments.counts < 0}
    return [
        Line2D([], [], color=segments.colors[own.argmax()], label=name)
        for name, own in signs.items()
        if own.any()
    ]


def _set_axes(ax: Axes, panel: Panel) -> None:
    setters = [(ax.xaxis, ax.set_xscale), (ax.yaxis, ax.set_yscale)]
    for index, (axis, set_scale) in enumerate(setters):
        label, (_, high) = panel.labels[index], panel.limits[index]
        if panel.logarithmic[index] and high > 0:
            set_scale("log")
        elif panel.logarithmic[index]:
            set_scale("symlog", linthresh=-high)
        if label is None:
            axis.set_major_locator(ticker.NullLocator())
        else:
            axis.set_label_text(label, parse_math=False)
        if panel.shading is not None and panel.shading.name == "Betti number":
            axis.set_major_locator(ticker.MaxNLocator(integer=True, min_n_ticks=1))
    ax.set_xlim(panel.limits[0])
    ax.set_ylim(panel.limits[1])
