"""The input of a transformer, and work on each of its samples."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

import numpy as np
from joblib import effective_n_jobs
from sklearn.utils.parallel import Parallel, delayed

from .. import _settings
from .._errors import InputError
from .._module import Module

Item = TypeVar("Item")
Result = TypeVar("Result")


def workers_for(n_jobs: int | None) -> int | None:
    """The number of samples in progress at a time, or None to leave that to the native code."""
    count = int(effective_n_jobs(n_jobs))
    return None if count == 1 else count


def for_each(
    work: Callable[[Item], Result], items: Iterable[Item], n_jobs: int | None
) -> list[Result]:
    """For work that runs Python code. Parallel jobs get one thread each, unless `settings` says."""
    if workers_for(n_jobs) is None:
        return list(map(work, items))
    settings = _settings.current()
    settings = settings._replace(threads=settings.threads or 1)
    tasks = (delayed(_under)(settings, work, item) for item in items)
    return list(Parallel(n_jobs=n_jobs, prefer="threads")(tasks))


def _under(settings: _settings.Settings, work: Callable[[Item], Result], item: Item) -> Result:
    with _settings.settings(**settings._asdict()):
        return work(item)


def samples_of(given: Iterable[Any]) -> list[Any]:
    """The rows of a data frame, or else the items. A lone column of objects holds the samples."""
    if hasattr(given, "columns"):
        given = np.asarray(given)
    if isinstance(given, np.ndarray) and given.dtype == object and given.shape[1:] == (1,):
        return list(given[:, 0])
    return list(given)


def row_of_modules(sample: Any) -> list[Module] | None:
    """A module, or a row of them, as a list. None for anything else."""
    if isinstance(sample, Module):
        return [sample]
    is_row = isinstance(sample, list | tuple) or isinstance(sample, np.ndarray) and sample.ndim == 1
    if is_row and len(sample) and all(isinstance(item, Module) for item in sample):
        return list(sample)
    return None


def columns_of(
    samples: Iterable[Any], parameters: Sequence[int] | None = None
) -> list[list[Module]]:
    """The modules by column. `parameters` has the number that `fit` saw in each column."""
    rows = []
    for sample in samples_of(samples):
        if (row := row_of_modules(sample)) is None:
            raise InputError("each sample must be a Module: put Homology first in the pipeline")
        parameters = parameters or [module.parameters for module in row]
        if len(row) != len(parameters):
            raise InputError(f"a sample has {len(row)} modules, and not {len(parameters)}")
        for module, expected in zip(row, parameters, strict=True):
            if module.parameters != expected:
                raise InputError(f"a sample has {module.parameters} parameters, and not {expected}")
        rows.append(row)
    if parameters is None:
        raise InputError("there are no samples")
    return [[row[column] for row in rows] for column in range(len(parameters))]
