"""What polynomials, matrices, ideals and modules have in common."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Generic, TypeVar

from .._errors import InputError
from .._pickling import stamped, unstamped

if TYPE_CHECKING:
    from typing_extensions import Self

    from .rings import Ring

Value = TypeVar("Value")


class OverRing(Generic[Value]):
    _ring: Ring
    _value: Value
    # Makes NumPy leave expressions such as `np.int64(2) * f` to these classes.
    __array_priority__ = 1

    def __init__(self) -> None:
        raise TypeError(f"use the methods of a Ring to create a {type(self).__name__}")

    @classmethod
    def _of(cls, ring: Ring, value: Value) -> Self:
        self = cls.__new__(cls)
        self._ring = ring
        self._value = value
        return self

    def _new(self, value: Value) -> Self:
        return self._of(self._ring, value)

    @property
    def ring(self) -> Ring:
        """The ring that this object is defined over."""
        return self._ring

    def latex(self) -> str:
        """The LaTeX formula, as a notebook shows it."""
        raise NotImplementedError

    def _repr_latex_(self) -> str | None:
        text = self.latex()
        return f"${text}$" if len(text) < 20_000 else None

    def _check_ring(self, other: Ring) -> None:
        if self._ring != other:
            raise InputError(f"the rings differ: {self._ring} and {other}")

    def _parts(self) -> list[Any]:
        """What a pickle stores. `_build` makes the value from it again."""
        raise NotImplementedError

    def _build(self, *parts: Any) -> Value:
        raise NotImplementedError

    def __getstate__(self) -> dict[str, Any]:
        return stamped({"ring": self._ring, "parts": self._parts()})

    def __setstate__(self, state: dict[str, Any]) -> None:
        fields = unstamped(state)
        self._ring = fields["ring"]
        self._value = self._build(*fields["parts"])
