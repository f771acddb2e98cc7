"""Polynomials, given by their terms, in LaTeX and in SymPy."""

import re
from collections.abc import Sequence
from typing import Any

from .._errors import InputError

# Exponents, and a coefficient as `_native` prints it.
Terms = Sequence[tuple[Sequence[int], str]]

_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau"
    " upsilon phi chi psi omega"
).split()
_NAME = re.compile(r"[^\W\d][\w']*")


def latex_name(name: str) -> str:
    stem, index = re.findall(r"(.+?)_?(\(.*\)|\d*)$", name)[0]
    if stem in _GREEK:
        stem = "\\" + stem
    elif len(stem.rstrip("'")) > 1:
        stem = "\\mathit{" + stem.replace("_", "\\_") + "}"
    return f"{stem}_{{{index.strip('()')}}}" if index else stem


def latex_coefficient(text: str) -> str:
    text = _NAME.sub(lambda name: latex_name(name[0]), text).replace("*", " ")
    text = re.sub(r"(\d+)/(\d+)", r"\\frac{\1}{\2}", text)
    return re.sub(r"\^(\d+)", r"^{\1}", text)


def latex_polynomial(names: Sequence[str], terms: Terms) -> str:
    parts = []
    for exponents, coefficient in terms:
        factors = [
            latex_name(name) + ("" if exponent == 1 else f"^{{{exponent}}}")
            for name, exponent in zip(names, exponents, strict=True)
            if exponent
        ]
        size = coefficient.removeprefix("-")
        if size != "1" or not factors:
            factors.insert(0, latex_coefficient(size))
        parts += ["+" if size == coefficient else "-", " ".join(factors)]
    return " ".join(parts).removeprefix("+ ") or "0"


def latex_matrix(rows: Sequence[Sequence[str]]) -> str:
    return "\\begin{pmatrix}" + " \\\\ ".join(" & ".join(row) for row in rows) + "\\end{pmatrix}"


def to_sympy(names: Sequence[str], terms: Terms) -> Any:
    import sympy

    def number(text: str) -> Any:
        named = _NAME.search(text)
        if named is None:
            return sympy.Rational(text)
        # The generator of the coefficients may have a name that Python cannot parse.
        formula = _NAME.sub("t", text).replace("^", "**")
        return sympy.parse_expr(formula, {"t": sympy.Symbol(named[0])})

    symbols = [sympy.Symbol(name) for name in names]
    return sympy.Add(
        *(
            sympy.Mul(number(coefficient), *map(pow, symbols, exponents))
            for exponents, coefficient in terms
        )
    )


def is_from_sympy(value: object) -> bool:
    return type(value).__module__.startswith("sympy.")


def from_sympy(names: Sequence[str], value: Any) -> str:
    """The text of a polynomial with rational coefficients. Symbols are matched by name."""
    import sympy

    expression = value.as_expr()
    symbols = sorted(expression.free_symbols, key=str)
    for symbol in symbols:
        if symbol.name not in names and not _NAME.fullmatch(symbol.name):
            raise InputError(f"the ring has no variable {symbol.name}")
    try:
        terms = sympy.Poly(expression, *symbols).terms() if symbols else [((), expression)]
    except sympy.PolynomialError:
        raise InputError(f"{expression} is not a polynomial") from None
    parts = []
    for exponents, coefficient in terms:
        if not coefficient.is_Rational:
            raise InputError(f"the coefficient {coefficient} is not an integer or a fraction")
        powers = (f"*{s.name}^{e}" for s, e in zip(symbols, exponents, strict=True))
        parts.append(f"({coefficient})" + "".join(powers))
    return "+".join(parts)
