"""The settings that all computations share."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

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


@contextmanager
def settings(
    *,
    threads: int | None = None,
    timeout: float | None = None,
    max_memory: float | None = None,
    verify: bool | None = None,
    certain: bool | None = None,
) -> Iterator[None]:
    """Changes some settings within a `with` block, for this thread.

    Args:
        threads: The number of threads of a computation. The default is one for each core.
        timeout: The seconds after which one computation raises `LimitError`.
        max_memory: The bytes that the whole process may hold before a computation does the same.
        verify: Prove each result by an independent route, and use nothing that was kept.
            Matrices may then come in other bases than without it.
        certain: Take no probabilistic step.
    """
    if threads is not None and not 1 <= natural(threads, "threads") <= 1024:
        raise InputError("threads must be from 1 to 1024")
    if timeout is not None and not timeout > 0:
        raise InputError("timeout must be positive")
    if max_memory is not None and not max_memory > 0:
        raise InputError("max_memory must be positive")
    old = current()
    token = _CURRENT.set(
        Settings(
            old.threads if threads is None else threads,
            old.timeout if timeout is None else timeout,
            old.max_memory if max_memory is None else int(min(max_memory, 2**63)),
            old.verify if verify is None else bool(verify),
            old.certain if certain is None else bool(certain),
        )
    )
    try:
        yield
    finally:
        _CURRENT.reset(token)
