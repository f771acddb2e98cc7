"""Pictures, their shapes as data, and drawing them with matplotlib."""

from .plot import Plot
from .shapes import Dots, Panel, Polygon, Segments, Shading

__all__ = ["Dots", "Panel", "Plot", "Polygon", "Segments", "Shading"]
