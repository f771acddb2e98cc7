"""Hilbert series."""

import math
from collections import Counter
from dataclasses import dataclass
from typing import Any

from .._pickling import Result
from .formulas import Terms, latex_polynomial, to_sympy


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class HilbertSeries(Result):
    """A Laurent polynomial divided by a product of factors 1 - T^d.

    For a multigrading the variables are T_0, T_1 and so on.

    Attributes:
        numerator: The non-zero coefficients, by degree.
        denominator: The degree d of each variable.
        text: The fraction as a string.
    """

    numerator: dict[tuple[int, ...], int]
    denominator: list[tuple[int, ...]]
    text: str

    def to_sympy(self) -> Any:
        """The rational function as a SymPy expression."""
        factors = (1 - to_sympy(self._names(), [(degree, "1")]) for degree in self.denominator)
        return to_sympy(self._names(), self._terms()) / math.prod(factors)

    def _names(self) -> list[str]:
        count = len(next(iter([*self.denominator, *self.numerator]), (0,)))
        return ["T"] if count == 1 else [f"T_{axis}" for axis in range(count)]

    def _terms(self) -> Terms:
        return [(degree, str(coefficient)) for degree, coefficient in self.numerator.items()]

    def __repr__(self) -> str:
        return self.text

    def _repr_latex_(self) -> str:
        factors = "".join(
            f"(1 - {latex_polynomial(self._names(), [(degree, '1')])})"
            + (f"^{{{count}}}" if count > 1 else "")
            for degree, count in Counter(self.denominator).items()
        )
        return f"$\\frac{{{latex_polynomial(self._names(), self._terms())}}}{{{factors or 1}}}$"
