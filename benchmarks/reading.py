"""Reading a long edge list beside networkx, and refusing one that has too many vertices.

python -m benchmarks.reading
"""

import argparse
import gc
import random
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median
from time import process_time

import networkx as nx

import solver
from benchmarks.measuring import hardware
from solver._formats import limits

# The text above the edges, the separator, and what goes before a vertex's number.
STYLES = {
    "`1 2`": ("", " ", ""),
    "`v1 v2`": ("", " ", "v"),
    "`1,2`": ("", ",", ""),
    "Tabs, below a comment": ("# Nodes and edges\n", "\t", ""),
}


def write(path: Path, style: str, edges: list[tuple[int, int]]) -> None:
    top, separator, prefix = STYLES[style]
    path.write_text(top + "".join(f"{prefix}{u}{separator}{prefix}{v}\n" for u, v in edges))


def cpu_seconds(calls: list[Callable[[], object]], repeats: int) -> list[float]:
    """The median for each call. They take turns, so that a busy machine slows all alike."""
    times: list[list[float]] = [[] for _ in calls]
    for _ in range(repeats):
        for call, taken in zip(calls, times, strict=True):
            gc.collect()
            started = process_time()
            call()
            taken.append(process_time() - started)
    return [median(taken) for taken in times]


def refuse(path: Path) -> None:
    try:
        solver.read_graph(path)
    except solver.InputError as error:
        if "vertices, which is the limit" in str(error):
            return
    raise RuntimeError("The list was not refused for its vertices.")


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--edges", type=int, default=100_000)
    parser.add_argument("--repeats", type=int, default=7)
    options = parser.parse_args(arguments)
    rng = random.Random(1)
    readable = list(nx.gnm_random_graph(options.edges // 2, options.edges, seed=1).edges)
    rng.shuffle(readable)
    # A path passes the limit only on its last line.
    too_long = [(v, v + 1) for v in range(1, limits.MAX_VERTICES + 1)]
    print(hardware())
    print("| Lines | Read | networkx | Ratio | Refused |\n|---|---:|---:|---:|---:|")
    with tempfile.TemporaryDirectory() as folder:
        good, bad = Path(folder, "good.txt"), Path(folder, "bad.txt")
        for style, (_, separator, _) in STYLES.items():
            write(good, style, readable)
            write(bad, style, too_long)
            calls: list[Callable[[], object]] = [
                partial(solver.read_graph, good),
                partial(nx.read_edgelist, good, delimiter=separator),
                partial(refuse, bad),
            ]
            ours, theirs, refused = cpu_seconds(calls, options.repeats)
            ratio = f"{ours / theirs:.1f}×"
            print(f"| {style} | {ours:.2f} s | {theirs:.2f} s | {ratio} | {refused:.2f} s |")


if __name__ == "__main__":
    main()
