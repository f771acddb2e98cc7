"""The class `Module`, whose methods are grouped into base classes by subject."""

from .module import Module, Summand, checked
from .resolutions import Strategy

__all__ = ["Module", "Strategy", "Summand", "checked"]
