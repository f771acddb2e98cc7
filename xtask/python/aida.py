"""Times AIDA, which multipers bundles, on a minimal presentation over F2: aida.py FILE.

Prints JSON with the grades of each summand and the seconds, reading excluded.
"""

import json
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import multipers
import multipers.ops
import numpy as np


def grades(summand: Any, index: int) -> list[list[float]]:
    is_chosen = np.asarray(summand.get_dimensions()) == index
    return sorted((np.asarray(summand.get_filtrations())[is_chosen] + 0.0).tolist())


def main(path: str) -> None:
    lines = [line for line in Path(path).read_text().splitlines() if not line.startswith("#")]
    # multipers would count the final block of size 0 as a degree.
    lines[2] = " ".join(lines[2].split()[:2])
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, "presentation.scc")
        copy.write_text("\n".join(lines) + "\n")
        module = multipers.Slicer(str(copy))
    module.minpres_degree = 0
    start = time.perf_counter()
    found = multipers.ops.aida(module)
    seconds = time.perf_counter() - start
    summands = [{"generators": grades(one, 0), "relations": grades(one, 1)} for one in found]
    json.dump({"seconds": seconds, "summands": summands}, sys.stdout)


if __name__ == "__main__":
    main(sys.argv[1])
