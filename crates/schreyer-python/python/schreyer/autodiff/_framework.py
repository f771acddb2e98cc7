"""The few array operations that differ between PyTorch, JAX and NumPy."""

import sys
from collections.abc import Iterable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .._arrays import Reals, reals
from .._errors import InputError

# An array of PyTorch, JAX or NumPy. The frameworks are optional, so their types are unknown.
Array: TypeAlias = Any


def _is_torch(value: object) -> bool:
    return "torch" in sys.modules and isinstance(value, sys.modules["torch"].Tensor)


def _is_jax(value: object) -> bool:
    return "jax" in sys.modules and isinstance(value, sys.modules["jax"].Array)


def is_framework_array(value: object) -> bool:
    return _is_torch(value) or _is_jax(value)


def _without_gradient(array: Array) -> Array:
    if _is_jax(array):
        return sys.modules["jax"].lax.stop_gradient(array)
    return array.detach() if _is_torch(array) else array


def _refuse_gradient(value: object, what: str) -> None:
    if isinstance(value, list | tuple):
        for item in value:
            _refuse_gradient(item, what)
    elif getattr(value, "requires_grad", False) or (
        _is_jax(value) and isinstance(value, sys.modules["jax"].core.Tracer)
    ):
        raise InputError(
            f"{what} cannot be differentiated. Use detach() in PyTorch, or stop_gradient in JAX"
        )


def constant(value: Any, what: str) -> Any:
    """An argument that is not differentiated. It must not carry a gradient, which would be lost."""
    _refuse_gradient(value, what)
    return value.cpu().numpy() if _is_torch(value) else value


def values_of(array: Array) -> NDArray[Any]:
    """The numbers in an array of a `Framework`, without their gradient."""
    plain = _without_gradient(array)
    if _is_torch(plain):
        # Inside `torch.func.grad` a tensor has no storage that NumPy could share.
        try:
            return np.asarray(plain.cpu().numpy())
        except RuntimeError:
            return np.array(plain.tolist(), str(plain.dtype).removeprefix("torch."))
    if _is_jax(plain) and isinstance(plain, sys.modules["jax"].core.Tracer):
        raise InputError(
            "schreyer.autodiff cannot run under jax.jit or jax.vmap, since the shapes of its "
            "results depend on the values of the data. Use jax.grad without them"
        )
    return np.asarray(plain)


class Framework:
    """The framework, the floating-point type and the device of some arrays.

    The type has 64 bits if one of the framework's arrays has, and otherwise 32.

    Attributes:
        xp: The module with the framework's functions, such as `sqrt` and `where`.
    """

    def __init__(self, arrays: Iterable[object]) -> None:
        own: list[Array] = [array for array in arrays if is_framework_array(array)]
        self._is_torch = any(map(_is_torch, own))
        self._is_jax = any(map(_is_jax, own))
        if self._is_torch and self._is_jax:
            raise InputError("give arrays of PyTorch or of JAX, not of both")
        self.xp: Any = sys.modules["torch" if self._is_torch else "jax.numpy" if own else "numpy"]
        is_double = not own or any(array.dtype == self.xp.float64 for array in own)
        self._dtype = self.xp.float64 if is_double else self.xp.float32
        self._device = own[0].device if self._is_torch else None

    def array(self, values: Any, what: str = "an array") -> Array:
        """Converts any real array. One of the framework keeps its gradient."""
        if not is_framework_array(values):
            _refuse_gradient(values, f"{what} is a list and not an array, so it")
            values = np.array(reals(values, what))
        elif "complex" in str(values.dtype):
            raise InputError(f"{what} must be real, but its type is {values.dtype}")
        elif self._is_torch and values.layout != self.xp.strided:
            raise InputError(f"{what} must be a dense tensor")
        if self._is_torch:
            return self.xp.as_tensor(values, dtype=self._dtype, device=self._device)
        if self._is_jax and isinstance(values, np.ndarray):
            return sys.modules["jax"].device_put(values.astype(self._dtype))
        return self.xp.asarray(values, dtype=self._dtype)

    def snapshot(self, values: Any, what: str) -> Array:
        """Like `array`, but a later change in place, as by an optimizer, does not affect it."""
        array = self.array(values, what)
        return array.clone() if self._is_torch else array

    def linear(self, value: float, array: Array, gradient: Reals) -> Array:
        """The affine function of an array with this value at the array, and with this gradient."""
        return ((array - _without_gradient(array)) * self.array(gradient)).sum() + value

    def root(self, values: Array, p: float = 2) -> Array:
        """The p-th root. At zero it has no derivative, and the gradient is taken to be zero."""
        is_positive = values > 0
        return self.xp.where(is_positive, self.xp.where(is_positive, values, 1) ** (1 / p), 0)

    def batch(self, array: NDArray[Any]) -> NDArray[Any]:
        """For JAX, repeats the last row until the number of rows is a power of two.

        JAX compiles an operation anew for each shape, and the exact sizes change in every step.
        """
        if not self._is_jax or not len(array):
            return array
        size = max(64, 1 << (len(array) - 1).bit_length())
        return array[np.minimum(np.arange(size), len(array) - 1)]

    def take(self, array: Array, indices: NDArray[Any]) -> Array:
        """The same as `array[indices]`, which JAX would compile in several pieces."""
        return self.xp.take(array, indices, 0, mode="clip") if self._is_jax else array[indices]

    def assemble(self, parts: list[tuple[NDArray[Any], Array]], shape: tuple[int, ...]) -> Array:
        """An array from vectors, each with its flat positions. Other positions are zero.

        A vector may be a `batch`, which is longer than its positions.
        """
        order = np.zeros(shape, np.intp)
        start = 1
        for positions, values in parts:
            order.flat[positions] = np.arange(start, start + len(positions))
            start += len(values)
        joined = self.xp.concatenate([self.array([0]), *(values for _, values in parts)])
        return self.take(joined, order)

    def split(self, array: Array, counts: list[int]) -> list[Array]:
        """Consecutive parts with these numbers of rows."""
        if self._is_torch:
            return list(array.split(counts))
        return list(self.xp.split(array, np.cumsum(counts)[:-1].tolist()))
