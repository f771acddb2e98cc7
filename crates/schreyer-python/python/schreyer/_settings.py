"""The settings that all computations share."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple, SupportsFloat

from . import _native
from ._arrays import natural
from ._errors import InputError


class Settings(NamedTuple):
    threads: int | None = None
    timeout: float | None = None
    max_memory: int | None = None
    verify: bool = False
    certain: bool = False


_DEFAULTS = Settings()
_CURRENT = ContextVar("schreyer.settings", default=_DEFAULTS)


def current() -> Settings:
    return _CURRENT.get()


def _is_positive(value: object) -> bool:
    return isinstance(value, SupportsFloat) and float(value) > 0


def _bytes(size: float | str) -> int:
    count = _native.parse_size(size) if isinstance(size, str) else size
    if count is None or not _is_positive(count):
        raise InputError(
            f'max_memory must be a positive number of bytes, or a size such as "200M", not {size!r}'
        )
    return int(min(count, 2**63))


@contextmanager
def settings(
    *,
    threads: int | None = None,
    timeout: float | None = None,
    max_memory: float | str | None = None,
    verify: bool | None = None,
    certain: bool | None = None,
) -> Iterator[None]:
    """Changes settings inside a `with` block, for the current thread only.

    Args:
        threads: The number of threads of a computation. The default is one for each core.
        timeout: The time limit of each computation, in seconds. It then raises `LimitError`.
        max_memory: The memory limit of the whole process, in bytes or as a string such as "200M"
            or "8G". A computation that exceeds it raises `LimitError`.
        verify: Check each result by an independent method, and ignore cached results. Matrices
            may then be in different bases.
        certain: Use no probabilistic algorithm.
    """
    if threads is not None and not 1 <= natural(threads, "threads") <= 1024:
        raise InputError("threads must be from 1 to 1024")
    if timeout is not None and not _is_positive(timeout):
        raise InputError(f"timeout must be a positive number of seconds, not {timeout!r}")
    old = current()
    token = _CURRENT.set(
        Settings(
            old.threads if threads is None else threads,
            old.timeout if timeout is None else timeout,
            old.max_memory if max_memory is None else _bytes(max_memory),
            old.verify if verify is None else bool(verify),
            old.certain if certain is None else bool(certain),
        )
    )
    try:
        yield
    finally:
        _CURRENT.reset(token)
