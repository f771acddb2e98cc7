"""Lists of rows of the data, which may differ in length."""

from typing import NamedTuple

import numpy as np

from ._arrays import Integers


class RowLists(NamedTuple):
    """The length of each list, and all lists end to end."""

    sizes: Integers
    rows: Integers

    def each(self) -> list[Integers]:
        ends = self.sizes.cumsum().tolist()
        return [self.rows[start:end] for start, end in zip([0, *ends], ends, strict=False)]

    def padded(self) -> Integers:
        """A matrix with a row for each list, which repeats its last entry. An empty list has -1."""
        offsets = np.minimum(np.arange(self.sizes.max(initial=1)), self.sizes[:, None] - 1)
        positions = (self.sizes.cumsum() - self.sizes)[:, None] + offsets
        matrix: Integers = np.append(self.rows, -1)[np.where(offsets < 0, -1, positions)]
        return matrix
