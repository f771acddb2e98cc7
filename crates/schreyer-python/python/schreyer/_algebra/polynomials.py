"""Polynomials."""

from __future__ import annotations

import numbers
import operator
from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any

from .. import _native
from .._arrays import natural
from . import formulas
from .base import OverRing

_Operation = Callable[[_native.Polynomial, _native.Polynomial], _native.Polynomial]


def _divide(f: _native.Polynomial, g: _native.Polynomial) -> _native.Polynomial:
    if not g.terms():
        raise ZeroDivisionError("division by the zero polynomial")
    return f.divide(g)


class Polynomial(OverRing[_native.Polynomial]):
    """An element of a `Ring`, in normal form.

    It supports `+`, `-`, `*`, `**`, and `/` when the division leaves no remainder. `f % I` is the
    normal form of f modulo the ideal I, and `f // g` the quotient with `f == f // g * g + f % g`.
    """

    def terms(self) -> list[tuple[tuple[int, ...], int | Fraction | str]]:
        """The exponents and the coefficient of each term, starting with the leading term.

        A coefficient that is not a rational number, as in GF(4), is a string.
        """

        def number(text: str) -> int | Fraction | str:
            if any(letter.isalpha() for letter in text):
                return text
            return Fraction(text) if "/" in text else int(text)

        return [(tuple(exponents), number(text)) for exponents, text in self._value.terms()]

    def degree(self) -> int | tuple[int, ...] | None:
        """The highest degree of a term, or None for zero.

        For a multigrading it is a tuple, with the highest value of each coordinate.
        """
        axes = list(zip(*self._ring._variable_degrees, strict=True)) or [()]
        terms = self._value.terms()
        if not terms:
            return None
        top = tuple(max(sum(map(operator.mul, axis, e)) for e, _ in terms) for axis in axes)
        return top[0] if len(top) == 1 else top

    def subs(self, images: Mapping[Any, object]) -> Polynomial:
        """Replaces some variables at once, as in `f.subs({x: y + 1, "z": 0})`.

        For images in another ring, use a `RingMap`.
        """
        return self._new(self._ring._substitution(images).apply(self._value))

    def diff(self, variable: object) -> Polynomial:
        """The derivative with respect to a variable, or to each factor of a monomial."""
        return self._new(self._value.differentiate(self._ring._element(variable)._value))

    def to_sympy(self) -> Any:
        """The SymPy expression. Each variable becomes a symbol of the same name."""
        return formulas.to_sympy(self._ring.names, self._value.terms())

    def latex(self) -> str:
        """The LaTeX formula, as a notebook shows it."""
        return formulas.latex_polynomial(self._ring.names, self._value.terms())

    def _arithmetic(self, operation: _Operation, other: object) -> Polynomial:
        if not isinstance(other, Polynomial | numbers.Rational):
            return NotImplemented  # type: ignore[no-any-return]
        return self._new(operation(self._value, self._ring._element(other)._value))

    def __add__(self, other: object) -> Polynomial:
        return self._arithmetic(_native.Polynomial.add, other)

    def __sub__(self, other: object) -> Polynomial:
        return self._arithmetic(_native.Polynomial.subtract, other)

    def __rsub__(self, other: object) -> Polynomial:
        return self._arithmetic(lambda f, g: g.subtract(f), other)

    def __mul__(self, other: object) -> Polynomial:
        return self._arithmetic(_native.Polynomial.multiply, other)

    def __truediv__(self, other: object) -> Polynomial:
        return self._arithmetic(_divide, other)

    def __rtruediv__(self, other: object) -> Polynomial:
        return self._arithmetic(lambda f, g: _divide(g, f), other)

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Polynomial:
        return 0 - self

    def __pow__(self, exponent: int) -> Polynomial:
        return self._new(self._value.power(natural(exponent, "an exponent")))

    def __mod__(self, ideal: object) -> Polynomial:
        return self._new(self._ring._as_ideal(ideal).normal_form(self._value))

    def __floordiv__(self, other: object) -> Polynomial:
        divisor = self._ring._element(other)
        return (self - self % divisor) / divisor

    def __bool__(self) -> bool:
        return self != 0

    def __eq__(self, other: object) -> bool:
        if isinstance(other, numbers.Rational):
            other = self._ring(other)
        return self._value == other._value if isinstance(other, Polynomial) else NotImplemented

    def __hash__(self) -> int:
        terms = self.terms() or [((), 0)]
        return hash(tuple(terms) if any(terms[0][0]) else terms[0][1])

    def __repr__(self) -> str:
        return str(self._value)

    def _parts(self) -> list[Any]:
        return [str(self)]

    def _build(self, *parts: Any) -> _native.Polynomial:
        return self._ring(parts[0])._value
