"""Rings, polynomials, matrices, ideals and modules, with operators.

They give one another as results, and so share this file. Each wraps a compiled value that never
changes.
"""

from __future__ import annotations

import numbers
import warnings
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import Any, TypeVar

from numpy.typing import ArrayLike

from . import _formulas, _native, _settings
from ._arrays import multidegree, natural
from ._errors import InputError
from ._kept import kept
from ._module import Module, Strategy
from ._pickling import stamped, unstamped
from ._recipe import recipe
from ._results import Betti, Resolution
from ._series import HilbertSeries

_Self = TypeVar("_Self", bound="_OverRing")


def _operate(name: str, *operands: object) -> Any:
    return _native.operate(name, list(operands))


def _compute(name: str, *operands: object) -> Any:
    """An operation that rests on Gröbner bases."""
    if _settings.current().verify:
        warnings.warn(f"verify does not cover this operation ({name})", stacklevel=3)
    return _operate(name, *operands)


def ring(text: str) -> Ring:
    """A polynomial ring. Divide it by an ideal for a quotient ring.

    Args:
        text: The ring as Macaulay2 spells it, such as "QQ[x, y, z]", "ZZ/101[x_1..x_8]",
            "GF(9, Variable => t)[x, y]" or "QQ[a..d, MonomialOrder => Lex, Degrees => {1,1,2,2}]".
    """
    return Ring._of(text, _native.of_ring(text))


class Ring:
    """A polynomial ring, or a quotient of one. Get one from `ring`, or as `R / I`.

    `R(f)` is the polynomial for a string, an integer, a fraction, a SymPy expression, or a
    polynomial of another ring, whose variables go by their names. `R ** n` is a free module.
    """

    _text: str
    _value: _native.Object

    def __init__(self) -> None:
        raise TypeError("a Ring comes from schreyer.ring, or from R / I")

    @classmethod
    def _of(cls, text: str, value: _native.Object) -> Ring:
        self = cls.__new__(cls)
        self._text = text
        self._value = value
        return self

    @property
    def names(self) -> list[str]:
        """The names of the variables."""
        return list(_operate("names", self._value))

    @property
    def variables(self) -> list[Polynomial]:
        """The variables."""
        return self._polynomials(_operate("variables", self._value))

    @property
    def ambient(self) -> Ring:
        """The polynomial ring of which this is a quotient."""
        return ring(self._text)

    @property
    def relations(self) -> list[Polynomial]:
        """The Gröbner basis, in the ambient ring, of what is zero in this one."""
        return self.ambient._polynomials(_operate("relations", self._value))

    def monomials(self, degree: ArrayLike) -> list[Polynomial]:
        """The standard monomials of one degree."""
        return self._polynomials(_operate("monomials", self._value, multidegree(degree, "degree")))

    def ideal(self, *generators: object) -> Ideal:
        """The ideal of some polynomials, which may also come in lists or in a matrix."""
        values = [f._value for f in self._flattened(generators)]
        return Ideal._of(self, _operate("ideal", self._value, values))

    def matrix(
        self, rows: Iterable[Iterable[object]], *, degrees: Sequence[ArrayLike] | None = None
    ) -> PolynomialMatrix:
        """The matrix with these rows. Each column gets the degree of its leading term.

        Args:
            rows: Lists of polynomials, or a matrix of SymPy or NumPy.
            degrees: The degree of each row. By default they are all zero.
        """
        listed = rows.tolist() if hasattr(rows, "tolist") else list(rows)
        if any(isinstance(row, str) or not isinstance(row, Iterable) for row in listed):
            raise InputError("a matrix is a list of rows, and a row is a list of polynomials")
        entries = [[self(entry)._value for entry in row] for row in listed]
        if len({len(row) for row in entries}) > 1:
            raise InputError("the rows of a matrix must have one length")
        target = self._degrees(len(entries) if degrees is None else degrees)
        if len(target) != len(entries):
            raise InputError("a matrix needs one degree for each row")
        columns = list(zip(*entries, strict=True))
        return PolynomialMatrix._of(self, _operate("matrix", self._value, columns, target))

    def free(self, degrees: Sequence[ArrayLike]) -> Subquotient:
        """The free module with a generator in each of these degrees."""
        return self.matrix([[] for _ in degrees], degrees=degrees).cokernel()

    def __call__(self, value: object) -> Polynomial:
        """The polynomial that a value stands for."""
        if isinstance(value, Polynomial):
            if value.ring == self:
                return value
            if value.ring._coefficients not in (self._coefficients, "ZZ", "QQ"):
                raise InputError(f"the coefficients of {value.ring} do not map to {self}")
            text = str(value)
        elif _formulas.is_from_sympy(value):
            text = _formulas.from_sympy(self.names, value)
        elif isinstance(value, str | numbers.Rational):
            text = str(int(value) if isinstance(value, bool) else value).replace("**", "^")
        else:
            raise InputError(
                f"a {type(value).__name__} is not a polynomial with exact coefficients"
            )
        return Polynomial._of(self, _operate("parse", self._value, text))

    def __truediv__(self, relations: object) -> Ring:
        values = [f._value for f in self._flattened([relations])]
        return Ring._of(self._text, _operate("modulo", self._value, values))

    def __pow__(self, rank: int) -> Subquotient:
        return self.free(self._degrees(natural(rank, "a rank")))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Ring):
            return NotImplemented
        return self is other or bool(_operate("same", self._value, other._value))

    def __hash__(self) -> int:
        return hash(repr(self))

    def __repr__(self) -> str:
        return str(_operate("text", self._value))

    def _repr_latex_(self) -> str:
        field = self._coefficients.replace(", Variable => ", ", ")
        field = field.replace("QQ", "\\mathbb{Q}").replace("ZZ", "\\mathbb{Z}")
        text = field.replace("GF", "\\mathrm{GF}")
        text += "[" + ", ".join(map(_formulas.latex_name, self.names)) + "]"
        relations = ", ".join(f.latex() for f in self.relations)
        return f"${text}/({relations})$" if relations else f"${text}$"

    def __getstate__(self) -> dict[str, Any]:
        return stamped({"text": self._text, "relations": list(map(str, self.relations))})

    def __setstate__(self, state: dict[str, Any]) -> None:
        fields = unstamped(state)
        vars(self).update(vars(ring(fields["text"]) / fields["relations"]))

    @kept
    def _coefficients(self) -> str:
        return repr(self).rpartition("[")[0]

    @kept
    def _variable_degrees(self) -> list[tuple[int, ...]]:
        return list(map(tuple, _operate("degrees", self._value)))

    def _degrees(self, degrees: int | Sequence[ArrayLike]) -> list[list[int]]:
        """Degrees that were given, or so many that are zero."""
        if isinstance(degrees, int):
            return [[0] * len(next(iter(self._variable_degrees), (0,)))] * degrees
        return [multidegree(degree, "a degree") for degree in degrees]

    def _polynomials(self, values: Iterable[_native.Object]) -> list[Polynomial]:
        return [Polynomial._of(self, value) for value in values]

    def _element(self, value: object) -> Polynomial:
        """Like `R(value)`, but nothing moves from one ring to another unasked."""
        if isinstance(value, Polynomial):
            value._check_ring(self)
        return self(value)

    def _flattened(self, values: Iterable[object]) -> Iterator[Polynomial]:
        for value in values:
            if isinstance(value, PolynomialMatrix):
                yield from self._flattened(value.tolist())
            elif isinstance(value, Iterable) and not isinstance(value, str):
                yield from self._flattened(value)
            else:
                yield self(value)

    def _ideal(self, value: object) -> Ideal:
        if not isinstance(value, Ideal):
            return self.ideal(self._element(value) if isinstance(value, Polynomial) else value)
        value._check_ring(self)
        return value

    def _module(self, value: Subquotient | Ideal | Ring) -> Subquotient:
        if isinstance(value, Ring):
            value = value**1
        elif isinstance(value, Ideal):
            value = value.module()
        elif not isinstance(value, Subquotient):
            raise InputError(f"a {type(value).__name__} is not a module, an ideal or a ring")
        value._check_ring(self)
        return value


class _OverRing:
    _ring: Ring
    _value: _native.Object
    # NumPy leaves `2 * f` and its like to these classes.
    __array_priority__ = 1

    def __init__(self) -> None:
        raise TypeError(f"a {type(self).__name__} comes from the methods of a Ring")

    @classmethod
    def _of(cls: type[_Self], ring: Ring, value: _native.Object) -> _Self:
        self = cls.__new__(cls)
        self._ring = ring
        self._value = value
        return self

    @property
    def ring(self) -> Ring:
        """The ring."""
        return self._ring

    def latex(self) -> str:
        """The formula, which a notebook shows."""
        raise NotImplementedError

    def _repr_latex_(self) -> str | None:
        text = self.latex()
        return f"${text}$" if len(text) < 20_000 else None

    def _check_ring(self, other: Ring) -> None:
        if self._ring != other:
            raise InputError(f"the rings differ: {self._ring} and {other}")

    def _parts(self) -> list[Any]:
        """Plain values from which `_build` makes this one again."""
        raise NotImplementedError

    @staticmethod
    def _build(ring: Ring, *parts: Any) -> _native.Object:
        raise NotImplementedError

    def __getstate__(self) -> dict[str, Any]:
        return stamped({"ring": self._ring, "parts": self._parts()})

    def __setstate__(self, state: dict[str, Any]) -> None:
        fields = unstamped(state)
        self._ring = fields["ring"]
        self._value = self._build(self._ring, *fields["parts"])


class Polynomial(_OverRing):
    """An element of a `Ring`, in normal form.

    It has `+`, `-`, `*` and `**`, and `/` for a division that leaves no remainder. `f % I` is the
    normal form modulo an ideal.
    """

    def terms(self) -> list[tuple[tuple[int, ...], int | Fraction | str]]:
        """The exponents and the coefficient of each term, the leading one first.

        A coefficient that is not a rational number, as in GF(4), is a string.
        """

        def number(text: str) -> int | Fraction | str:
            if any(letter.isalpha() for letter in text):
                return text
            return Fraction(text) if "/" in text else int(text)

        return [(tuple(exponents), number(text)) for exponents, text in self._terms()]

    def diff(self, variable: object) -> Polynomial:
        """The derivative by a variable, or by each factor of a monomial."""
        return self._with("differentiate", self._ring._element(variable)._value)

    def to_sympy(self) -> Any:
        """The SymPy expression, with a symbol of the same name for each variable."""
        return _formulas.to_sympy(self._ring.names, self._terms())

    def latex(self) -> str:
        """The formula, which a notebook shows."""
        return _formulas.latex_polynomial(self._ring.names, self._terms())

    def _terms(self) -> _formulas.Terms:
        return list(_operate("terms", self._ring._value, self._value))

    def _with(self, name: str, *operands: object) -> Polynomial:
        return self._of(self._ring, _operate(name, self._ring._value, self._value, *operands))

    def _arithmetic(self, name: str, other: object, *, is_first: bool = True) -> Polynomial:
        if not isinstance(other, Polynomial | numbers.Rational):
            return NotImplemented  # type: ignore[no-any-return]
        given = self._ring._element(other)
        if name == "divide" and not (given if is_first else self):
            raise ZeroDivisionError("division by the zero polynomial")
        return self._with(name, given._value) if is_first else given._with(name, self._value)

    def __add__(self, other: object) -> Polynomial:
        return self._arithmetic("add", other)

    def __sub__(self, other: object) -> Polynomial:
        return self._arithmetic("subtract", other)

    def __rsub__(self, other: object) -> Polynomial:
        return self._arithmetic("subtract", other, is_first=False)

    def __mul__(self, other: object) -> Polynomial:
        return self._arithmetic("multiply", other)

    def __truediv__(self, other: object) -> Polynomial:
        return self._arithmetic("divide", other)

    def __rtruediv__(self, other: object) -> Polynomial:
        return self._arithmetic("divide", other, is_first=False)

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Polynomial:
        return 0 - self

    def __pow__(self, exponent: int) -> Polynomial:
        return self._with("power", natural(exponent, "an exponent"))

    def __mod__(self, ideal: object) -> Polynomial:
        by = self._ring._ideal(ideal)
        return self._of(self._ring, _compute("normal form", by._value, self._value))

    def __bool__(self) -> bool:
        return self != 0

    def __eq__(self, other: object) -> bool:
        if isinstance(other, numbers.Rational):
            other = self._ring(other)
        if not isinstance(other, Polynomial):
            return NotImplemented
        return self._ring == other._ring and bool(
            _operate("same", self._ring._value, self._value, other._value)
        )

    def __hash__(self) -> int:
        terms = self.terms() or [((), 0)]
        return hash(tuple(terms) if any(terms[0][0]) else terms[0][1])

    def __repr__(self) -> str:
        return str(_operate("text", self._ring._value, self._value))

    def _parts(self) -> list[Any]:
        return [str(self)]

    @staticmethod
    def _build(ring: Ring, *parts: Any) -> _native.Object:
        return ring(parts[0])._value


class PolynomialMatrix(_OverRing):
    """A map between graded free modules, from `Ring.matrix`.

    It has `+`, `-`, `@`, `*` by a polynomial, and `A[i, j]`.
    """

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and of columns."""
        target, source = self._operate("shape")
        return len(target), len(source)

    @property
    def degrees(self) -> tuple[list[list[int]], list[list[int]]]:
        """The degree of each row, and of each column."""
        target, source = self._operate("shape")
        return target, source

    @property
    def T(self) -> PolynomialMatrix:
        """The transpose, between the dual modules."""
        return self._of(self._ring, self._operate("transpose"))

    def tolist(self) -> list[list[Polynomial]]:
        """The entries, row by row."""
        return [list(row) for row in self._rows]

    def det(self) -> Polynomial:
        """The determinant."""
        return Polynomial._of(self._ring, self._operate("determinant"))

    def minors(self, size: int) -> Ideal:
        """The ideal of the minors of one size."""
        return Ideal._of(self._ring, self._operate("minors", natural(size, "size")))

    def pfaffians(self, size: int) -> Ideal:
        """The ideal of the Pfaffians of one size. The matrix must be skew-symmetric."""
        return Ideal._of(self._ring, self._operate("pfaffians", natural(size, "size")))

    def syzygies(self) -> PolynomialMatrix:
        """Generators of the relations among the columns; minimal ones if the matrix is graded."""
        return self._of(self._ring, _compute("syzygies", self._ring._value, self._value))

    def kernel(self) -> Subquotient:
        """The kernel."""
        return self.syzygies().image()

    def image(self, *, modulo: PolynomialMatrix | None = None) -> Subquotient:
        """The image, perhaps modulo that of another matrix with as many rows."""
        if modulo is None:
            return Subquotient._of(self._ring, self._operate("image"))
        modulo._check_ring(self._ring)
        return Subquotient._of(self._ring, self._operate("subquotient", modulo._value))

    def cokernel(self) -> Subquotient:
        """The cokernel."""
        return Subquotient._of(self._ring, self._operate("cokernel"))

    def to_sympy(self) -> Any:
        """The SymPy matrix."""
        import sympy

        return sympy.Matrix(*self.shape, [entry.to_sympy() for row in self._rows for entry in row])

    def latex(self) -> str:
        """The formula, which a notebook shows."""
        return _formulas.latex_matrix([[entry.latex() for entry in row] for row in self._rows])

    @kept
    def _rows(self) -> list[list[Polynomial]]:
        return [self._ring._polynomials(row) for row in self._operate("entries")]

    def _operate(self, name: str, *operands: object) -> Any:
        return _operate(name, self._ring._value, self._value, *operands)

    def _combine(self, name: str, other: object) -> PolynomialMatrix:
        if not isinstance(other, PolynomialMatrix):
            return NotImplemented  # type: ignore[no-any-return]
        other._check_ring(self._ring)
        return self._of(self._ring, self._operate(name, other._value))

    def __getitem__(self, place: tuple[int, int]) -> Polynomial:
        row, column = place
        return self._rows[row][column]

    def __add__(self, other: PolynomialMatrix) -> PolynomialMatrix:
        return self._combine("sum", other)

    def __sub__(self, other: PolynomialMatrix) -> PolynomialMatrix:
        return self._combine("sum", -other)

    def __matmul__(self, other: PolynomialMatrix) -> PolynomialMatrix:
        return self._combine("compose", other)

    def __mul__(self, factor: object) -> PolynomialMatrix:
        if not isinstance(factor, Polynomial | numbers.Rational):
            return NotImplemented
        return self._of(self._ring, self._operate("scale", self._ring._element(factor)._value))

    __rmul__ = __mul__

    def __neg__(self) -> PolynomialMatrix:
        return self * -1

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, PolynomialMatrix):
            return NotImplemented
        return (self._ring, self.shape, self._rows) == (other._ring, other.shape, other._rows)

    def __repr__(self) -> str:
        return str(self._operate("text"))

    def _parts(self) -> list[Any]:
        columns = [[str(row[j]) for row in self._rows] for j in range(self.shape[1])]
        return [columns, *self.degrees]

    @staticmethod
    def _build(ring: Ring, *parts: Any) -> _native.Object:
        columns = [[ring(entry)._value for entry in column] for column in parts[0]]
        value: _native.Object = _operate("matrix", ring._value, columns, *parts[1:])
        return value


class _Measured(_OverRing):
    """What is asked of a module M, and of R/I for an ideal I."""

    def _subject(self) -> _native.Object:
        raise NotImplementedError

    def as_input(self) -> Module:
        """The `Module` that the other functions of this package give, to write or to plot."""
        return self._input

    def betti(
        self,
        *,
        length: int | None = None,
        strategy: Strategy | None = None,
        degree_limit: ArrayLike | None = None,
    ) -> Betti:
        """The graded Betti numbers, with the arguments of `Module.betti`.

        Over a quotient ring the default length is the number of variables plus one, with a warning.
        """
        return self._input.betti(length=length, strategy=strategy, degree_limit=degree_limit)

    def resolution(
        self,
        *,
        length: int | None = None,
        strategy: Strategy | None = None,
        degree_limit: ArrayLike | None = None,
    ) -> Resolution:
        """A free resolution, with the arguments of `betti`. It is minimal if there is a grading."""
        return self._input.resolution(length=length, strategy=strategy, degree_limit=degree_limit)

    def dimension(self) -> int:
        """The Krull dimension, or -1 for the zero module."""
        return int(_compute("dimension", self._subject()))

    def degree(self) -> int:
        """The degree, or multiplicity."""
        return int(_compute("degree", self._subject()))

    def hilbert_function(self, degree: ArrayLike) -> int:
        """The dimension in one degree."""
        return int(_compute("hilbert function", self._subject(), multidegree(degree, "degree")))

    def hilbert_series(self) -> HilbertSeries:
        """The Hilbert series, with a factor in the denominator for each variable."""
        text, terms = _compute("hilbert series", self._subject())
        return HilbertSeries(
            numerator={tuple(degree): coefficient for degree, coefficient in terms},
            denominator=list(self._ring._variable_degrees),
            text=text,
        )

    def hilbert_polynomial(self) -> Polynomial:
        """The Hilbert polynomial, in QQ[i]. Each variable must have degree 1."""
        return Polynomial._of(ring("QQ[i]"), _compute("hilbert polynomial", self._subject()))

    @kept
    def _input(self) -> Module:
        name = "<ideal>" if isinstance(self, Ideal) else "<module>"
        return Module._of(recipe("object", name, [self], None), None)


class Ideal(_Measured):
    """An ideal I, from `Ring.ideal`. Its Betti numbers, dimension and degree are those of R/I.

    It has `+`, `*`, `**`, `&` for the intersection, `==`, `<=` and `f in I`. `I / J` is a module.
    A polynomial may stand for the ideal that it generates.
    """

    @property
    def generators(self) -> list[Polynomial]:
        """The generators."""
        return self._ring._polynomials(_operate("generators", self._value))

    def groebner(self) -> list[Polynomial]:
        """The reduced Gröbner basis; over a quotient ring, relative to its relations."""
        if _settings.current().verify:
            return [self._ring(element) for element in self._input.groebner()]
        return self._ring._polynomials(_operate("basis", self._value))

    def initial(self) -> Ideal:
        """The ideal of the leading terms."""
        return self._of(self._ring, _compute("initial", self._value))

    def trim(self) -> Ideal:
        """The same ideal without redundant generators. They are minimal if it is graded."""
        return self._of(self._ring, _compute("trim", self._value))

    def colon(self, other: object) -> Ideal:
        """I : J, the polynomials that multiply J into I."""
        return self._of(self._ring, _compute("colon", self._value, self._other(other)))

    def saturate(self, other: object = None) -> Ideal:
        """The union of the I : J^n. By default J is the ideal of all variables."""
        by = self._other(self._ring.variables if other is None else other)
        return self._of(self._ring, _compute("saturate", self._value, by))

    def eliminate(self, *variables: object) -> Ideal:
        """The ideal of the elements that can be written without these variables."""
        names = self._ring.names
        given = [v for one in variables for v in (one if isinstance(one, list | tuple) else [one])]
        for variable in given:
            if str(variable) not in names:
                raise InputError(f"{variable} is not a variable of {self._ring}")
        indices = [names.index(str(variable)) for variable in given]
        return self._of(self._ring, _compute("eliminate", self._value, indices))

    def jacobian(self) -> PolynomialMatrix:
        """The derivatives, with a row for each variable and a column for each generator."""
        values = [f._value for f in self]
        return PolynomialMatrix._of(self._ring, _operate("jacobian", self._ring._value, values))

    def module(self) -> Subquotient:
        """The ideal as a submodule of the ring."""
        return Subquotient._of(self._ring, _operate("module", self._value))

    def comodule(self) -> Subquotient:
        """R/I as a module over R."""
        return Subquotient._of(self._ring, self._subject())

    def to_sympy(self) -> list[Any]:
        """The generators as SymPy expressions."""
        return [f.to_sympy() for f in self]

    def latex(self) -> str:
        """The formula, which a notebook shows."""
        return "\\left(" + (",\\ ".join(f.latex() for f in self) or "0") + "\\right)"

    def _subject(self) -> _native.Object:
        value: _native.Object = _operate("comodule", self._value)
        return value

    def _other(self, other: object) -> _native.Object:
        return self._ring._ideal(other)._value

    def __iter__(self) -> Iterator[Polynomial]:
        return iter(self.generators)

    def __contains__(self, f: object) -> bool:
        return not self._ring._element(f) % self

    def __add__(self, other: object) -> Ideal:
        return self._of(self._ring, _operate("sum", self._value, self._other(other)))

    def __mul__(self, other: object) -> Ideal:
        if isinstance(other, Subquotient):
            return NotImplemented
        return self._of(self._ring, _operate("product", self._value, self._other(other)))

    __radd__ = __add__
    __rmul__ = __mul__

    def __pow__(self, exponent: int) -> Ideal:
        return self._of(self._ring, _operate("power", self._value, natural(exponent, "a power")))

    def __and__(self, other: object) -> Ideal:
        return self._of(self._ring, _compute("intersection", self._value, self._other(other)))

    def __truediv__(self, other: Ideal) -> Subquotient:
        return self.module() / self._ring._ideal(other).module()

    def __ge__(self, other: object) -> bool:
        return bool(_compute("contains", self._value, self._other(other)))

    def __le__(self, other: object) -> bool:
        return self._ring._ideal(other) >= self

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Ideal):
            return NotImplemented
        return self._ring == other._ring and self >= other >= self

    def __repr__(self) -> str:
        return f"ideal({', '.join(map(str, self)) or 0})"

    def _parts(self) -> list[Any]:
        return list(map(str, self))

    @staticmethod
    def _build(ring: Ring, *parts: Any) -> _native.Object:
        return ring.ideal(parts)._value


class Subquotient(_Measured):
    """A module: the span of some generators in a free module, modulo some relations.

    Get one from `R ** n`, or as the kernel, image or cokernel of a matrix. Submodules of one module
    have `+`, `&`, `/`, `==` and `<=`. `I * M` is a submodule, and `M / I` is `M / (I * M)`.
    Elsewhere, a ring stands for `R ** 1` and an ideal for a submodule of that.
    """

    @property
    def generators(self) -> PolynomialMatrix:
        """The generators, as columns."""
        return PolynomialMatrix._of(self._ring, _operate("generators", self._value))

    @property
    def relations(self) -> PolynomialMatrix:
        """The relations, as columns in the same free module."""
        return PolynomialMatrix._of(self._ring, _operate("relations", self._value))

    def presentation(self) -> PolynomialMatrix:
        """The relations among the generators. `prune` gives minimal ones."""
        return PolynomialMatrix._of(self._ring, _compute("presentation", self._value))

    def prune(self) -> Subquotient:
        """An isomorphic cokernel, which is minimal if the module is graded."""
        return self._with("prune")

    def trim(self) -> Subquotient:
        """The same subquotient without redundant generators and relations."""
        return self._with("trim")

    def is_zero(self) -> bool:
        """Whether it is the zero module."""
        return bool(_compute("is zero", self._value))

    def annihilator(self) -> Ideal:
        """The annihilator."""
        return Ideal._of(self._ring, _compute("annihilator", self._value))

    def colon(self, ideal: object) -> Subquotient:
        """M : J, within the free module modulo the relations."""
        return self._with("colon", self._ring._ideal(ideal)._value)

    def saturate(self, ideal: object = None) -> Subquotient:
        """The union of the M : J^n. By default J is the ideal of all variables."""
        by = self._ring._ideal(self._ring.variables if ideal is None else ideal)
        return self._with("saturate", by._value)

    def twist(self, degree: ArrayLike) -> Subquotient:
        """M(d), which has in degree e what M has in degree d + e."""
        return self._of(self._ring, _operate("twist", self._value, multidegree(degree, "degree")))

    def truncate(self, degree: ArrayLike) -> Subquotient:
        """The submodule in the degrees from this one on."""
        return self._with("truncate", multidegree(degree, "degree"))

    def direct_sum(self, other: Subquotient | Ideal | Ring) -> Subquotient:
        """The direct sum."""
        return self._of(self._ring, _operate("direct sum", self._value, self._other(other)))

    def tensor(self, other: Subquotient | Ideal | Ring) -> Subquotient:
        """The tensor product."""
        return self._with("tensor", self._other(other))

    def hom(self, other: Subquotient | Ideal | Ring) -> Subquotient:
        """Hom(self, other)."""
        return self._with("hom", self._other(other))

    def ext(self, index: int, other: Subquotient | Ideal | Ring) -> Subquotient:
        """Ext^index(self, other)."""
        return self._with("ext", natural(index, "index"), self._other(other))

    def tor(self, index: int, other: Subquotient | Ideal | Ring) -> Subquotient:
        """Tor_index(self, other)."""
        return self._with("tor", natural(index, "index"), self._other(other))

    def latex(self) -> str:
        """The formula, which a notebook shows."""
        image = "\\operatorname{im}" + self.generators.latex()
        if self._is_cokernel():
            free = f"R^{{{self.generators.shape[0]}}}"
            return "\\operatorname{coker}" + self.relations.latex() if self._count() else free
        return f"{image} / \\operatorname{{im}}{self.relations.latex()}" if self._count() else image

    def _is_cokernel(self) -> bool:
        return bool(_operate("is cokernel", self._value))

    def _count(self) -> int:
        return self.relations.shape[1]

    def _repr_latex_(self) -> str | None:
        rows, columns = self.generators.shape
        return super()._repr_latex_() if rows * (columns + self._count()) < 2000 else None

    def _subject(self) -> _native.Object:
        return self._value

    def _with(self, name: str, *operands: object) -> Subquotient:
        return self._of(self._ring, _compute(name, self._value, *operands))

    def _other(self, other: Subquotient | Ideal | Ring) -> _native.Object:
        return self._ring._module(other)._value

    def __add__(self, other: Subquotient | Ideal) -> Subquotient:
        return self._with("sum", self._other(other))

    def __and__(self, other: Subquotient | Ideal) -> Subquotient:
        return self._with("intersection", self._other(other))

    def __rmul__(self, ideal: object) -> Subquotient:
        by = self._ring._ideal(ideal)
        return self._of(self._ring, _operate("product", self._value, by._value))

    def __truediv__(self, other: Subquotient | Ideal) -> Subquotient:
        if isinstance(other, Ideal):
            other = self.__rmul__(other)
        return self._with("quotient", self._other(other))

    def __ge__(self, other: Subquotient | Ideal) -> bool:
        return bool(_compute("contains", self._value, self._other(other)))

    def __le__(self, other: Subquotient | Ideal) -> bool:
        return self._ring._module(other) >= self

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Subquotient):
            return NotImplemented
        return self._ring == other._ring and bool(_compute("equals", self._value, other._value))

    def __repr__(self) -> str:
        rows, columns = self.generators.shape
        return f"<Subquotient of R^{rows} with {columns} generators and {self._count()} relations>"

    def _parts(self) -> list[Any]:
        return [self.generators, self.relations]

    @staticmethod
    def _build(ring: Ring, *parts: Any) -> _native.Object:
        value: _native.Object = parts[0].image(modulo=parts[1])._value
        return value
