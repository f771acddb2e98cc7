"""How the native code shares the items of one call among threads."""

from typing import NamedTuple


class Batch(NamedTuple):
    # The number of items in progress at a time, each with one thread unless `settings` gives more.
    # By default it is one with all threads, or one for each thread while the items are quick.
    workers: int | None = None
    # The number of the sample of each item, with which its error message then starts.
    samples: list[int] | None = None
