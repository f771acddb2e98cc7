"""Times a gradient step beside multipers: gradients.py [POINTS [PEER_PYTHON]].

A step builds a bifiltration from points and function values, takes the exact Hilbert signed measure
of H1 and a smooth loss of it, and differentiates the loss for both arrays. This Python needs
PyTorch. The peer needs multipers and the same version of Python, since it borrows that PyTorch.
"""

import json
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

import numpy as np
from clouds import circle

# For each row, the largest scale of a Rips complex. 4 exceeds every distance.
ROWS = {"function-Rips": 4.0, "function-Rips up to 0.5": 0.5, "function-Delaunay": None}


def ours(points: Any, values: Any, scale: float | None) -> tuple[Any, Any]:
    from schreyer import autodiff

    if scale is None:
        return autodiff.delaunay(points, function=values, degree=1).signed_measure()
    return autodiff.rips(points, function=values, degree=1, max_scale=scale).signed_measure()


def theirs(points: Any, values: Any, scale: float | None) -> tuple[Any, Any]:
    import multipers
    from multipers import filtrations

    if scale is None:
        # It differentiates only the flag filtration, which has edge lengths in place of radii.
        module = filtrations.DelaunayLowerstar(points, values, flagify=True, reduce_degree=1)
    else:
        tree = filtrations.RipsLowerstar(points=points, function=values, threshold_radius=scale)
        tree.collapse_edges(-1)
        tree.expansion(2)
        module = multipers.Slicer(tree).minpres(degree=1)
    [(grades, weights)] = multipers.signed_measure(module, degree=1)
    return grades[:, [1, 0]], weights


def measure(side: str, row: str, count: int) -> dict[str, Any]:
    """The median of up to nine steps, after a small step that pays for the imports."""
    import torch

    def step(size: int) -> dict[str, Any]:
        cloud = circle(size)
        tenth_nearest = np.sort(np.linalg.norm(cloud[:, None] - cloud, axis=-1))[:, 10]
        # Noise breaks the ties, at which each side may choose its own gradient.
        noisy = tenth_nearest + np.random.default_rng(0).uniform(0, 1e-4, size)
        points, values = (torch.tensor(array, requires_grad=True) for array in (cloud, noisy))
        start = time.perf_counter()
        grades, weights = (ours if side == "ours" else theirs)(points, values, ROWS[row])
        loss = (torch.as_tensor(weights) * torch.sin(1 + grades).prod(1)).sum()
        loss.backward()
        seconds = time.perf_counter() - start
        return {
            "seconds": seconds,
            "gradient": [*points.grad.ravel().tolist(), *values.grad.tolist()],
        }

    step(50)
    steps: list[dict[str, Any]] = []
    while len(steps) < 9 and sum(one["seconds"] for one in steps) < 30:
        steps.append(step(count))
    return {**steps[0], "seconds": statistics.median(one["seconds"] for one in steps)}


def main(count: int, peer: str | None) -> None:
    import torch

    packages = str(Path(torch.__file__).parents[1])

    def run(python: str, side: str, row: str) -> Any:
        command = [python, __file__, "--measure", side, row, str(count), packages]
        output = subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout
        return json.loads(output.splitlines()[-1])

    print(f"\n| A step on {count} points | Schreyer | multipers | Ratio | Gradients |")
    print("|---|---|---|---|---|")
    for row, scale in ROWS.items():
        own = run(sys.executable, "ours", row)
        cells = ["", "", ""]
        if peer:
            other = run(peer, "theirs", row)
            if scale is not None:
                np.testing.assert_allclose(own["gradient"], other["gradient"], atol=1e-6)
            ratio = other["seconds"] / own["seconds"]
            verdict = "of different filtrations" if scale is None else "equal"
            cells = [f"{other['seconds']:.3f} s", f"{ratio:.1f}x", verdict]
        print(f"| {row} | {own['seconds']:.3f} s | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    if sys.argv[1:2] == ["--measure"]:
        sys.path.append(sys.argv[5])
        print(json.dumps(measure(sys.argv[2], sys.argv[3], int(sys.argv[4]))))
    else:
        main(int(sys.argv[1]) if sys.argv[1:] else 1000, sys.argv[2] if sys.argv[2:] else None)
