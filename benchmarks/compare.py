"""The solver against CP-SAT: python -m benchmarks.compare [FOLDER]

Without a folder of .gr files, graphs are generated. An optima.tsv in the folder, with the columns
file, pattern and optimum, is held against both. With --cases, such a table says which cases to run,
and a column prototype_seconds in it is compared with our times. Exit status 1 means that some
answer was wrong.
"""

import argparse
import csv
import json
import random
import sys
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence, Set
from dataclasses import asdict, dataclass
from functools import partial
from pathlib import Path
from statistics import geometric_mean

import networkx as nx

from benchmarks.measuring import hardware, ours, timed
from solver import InputError
from solver._base.graph import NumberedGraph
from solver._decomposition.find import find_decomposition
from solver._formats import parse_graph
from solver._labelled.lemmas import NAMES
from solver._minors import Deletion, pattern_named

Solver = Callable[[nx.Graph, str, float], Set[Hashable] | None]

AGREED, FEASIBLE_ONLY, UNSOLVED, WRONG = "agreed", "feasibility only", "unsolved", "WRONG"


@dataclass(frozen=True)
class Case:
    """A time is None where the limit was passed."""

    graph: str
    vertices: int
    width: int
    pattern: str
    size: int | None
    ours: float | None
    peer: float | None
    verdict: str


def generated() -> Iterator[tuple[str, nx.Graph]]:
    yield "grid 3×100", nx.grid_2d_graph(3, 100)
    yield "grid 6×10", nx.grid_2d_graph(6, 10)
    yield "triangular strip", nx.triangular_lattice_graph(3, 60)
    yield "cubic 40", nx.random_regular_graph(3, 40, seed=1)
    yield "geometric 200", nx.random_geometric_graph(200, 0.07, seed=1)
    for width in 3, 5:
        yield f"partial {width}-tree", _partial_tree(width, 300)


def _partial_tree(width: int, size: int) -> nx.Graph:
    rng, graph = random.Random(width), nx.complete_graph(width + 1)
    cliques = [list(graph)]
    for v in range(width + 1, size):
        base = rng.sample(rng.choice(cliques[-10:]), width)
        graph.add_edges_from((v, u) for u in rng.sample(base, rng.randint(1, width)))
        cliques.append([*base, v])
    return graph


def read_folder(folder: Path) -> list[tuple[str, nx.Graph]]:
    paths = sorted(folder.glob("*.gr"))
    if not paths:
        raise InputError(f"There is no .gr file in {folder}.")
    return [(path.name, parse_graph(path.read_bytes(), filename=path.name).graph) for path in paths]


def read_column(path: Path, column: str) -> dict[tuple[str, str], float]:
    """By file and pattern. A case whose value is blank or `unknown` is left out."""
    if not path.exists():
        return {}
    rows = csv.DictReader(path.read_text().splitlines(), delimiter="\t", restval="")
    if not {"file", "pattern", "optimum"} <= set(rows.fieldnames or ()):
        raise InputError(f"{path} needs the columns file, pattern and optimum.")
    known = (r for r in rows if r.get(column, "").replace(".", "", 1).isdecimal())
    return {(r["file"], pattern_named(r["pattern"]).name): float(r[column]) for r in known}


def judge(
    graph: NumberedGraph,
    pattern: str,
    answers: Sequence[Set[Hashable] | None],
    optimum: float | None,
) -> str:
    """`answers` starts with ours. It is known to be smallest only if something else agrees."""
    found = [answer for answer in answers if answer is not None]
    sizes = [*map(len, found), *([] if optimum is None else [optimum])]
    deleted = [{graph.number[v] for v in answer} for answer in found]
    problem = Deletion(graph, pattern_named(pattern))
    if len(set(sizes)) > 1 or any(problem.is_solution(members) is False for members in deleted):
        return WRONG
    if answers[0] is None:
        return UNSOLVED
    return AGREED if len(sizes) > 1 else FEASIBLE_ONLY


def compare(
    graphs: Sequence[tuple[str, nx.Graph]],
    patterns: Callable[[str], Sequence[str]],
    peer: Solver,
    seconds: float,
    optima: Mapping[tuple[str, str], float],
) -> Iterator[Case]:
    for solve in ours, peer:
        solve(nx.cycle_graph(4), "C4", seconds)  # whatever a library loads on first use
    for name, graph in graphs:
        numbered = NumberedGraph.of(graph)
        width = find_decomposition(numbered).width
        for pattern in patterns(name):
            runs = [timed(partial(solve, graph, pattern, seconds)) for solve in (ours, peer)]
            answers = [answer if time <= seconds else None for answer, time in runs]
            times = [None if answer is None or time > seconds else time for answer, time in runs]
            size = next((len(answer) for answer in answers if answer is not None), None)
            verdict = judge(numbered, pattern, answers, optima.get((name, pattern)))
            yield Case(name, len(graph), width, pattern, size, times[0], times[1], verdict)


def summary(cases: Sequence[Case]) -> str:
    """A Markdown table. Speed-ups and losses are over the cases that both finish."""
    lines = [
        "| H | Cases | Solver | CP-SAT | Only CP-SAT | Speed-up | Losses | Worst | Best |",
        "|---" + "|---:" * 8 + "|",
    ]
    for name in *dict.fromkeys(case.pattern for case in cases), "all":
        own = [case for case in cases if name in (case.pattern, "all")]
        ratios = [case.peer / case.ours for case in own if case.ours and case.peer]
        cells = [
            name,
            len(own),
            sum(case.ours is not None for case in own),
            sum(case.peer is not None for case in own),
            sum(case.ours is None and case.peer is not None for case in own),
            f"{geometric_mean(ratios):.2f}×" if ratios else "–",
            f"{sum(ratio < 1 for ratio in ratios)} of {len(ratios)}",
            f"{min(ratios):.2f}×" if ratios else "–",
            f"{max(ratios):.1f}×" if ratios else "–",
        ]
        lines.append("| " + " | ".join(map(str, cells)) + " |")
    lines.append("")
    for verdict in AGREED, FEASIBLE_ONLY, UNSOLVED, WRONG:
        named = [f"{case.graph} {case.pattern}" for case in cases if case.verdict == verdict]
        listed = f" ({'; '.join(named)})" if named and verdict != AGREED else ""
        lines.append(f"{verdict}: {len(named)}{listed}")
    return "\n".join(lines)


def _line(case: Case) -> str:
    mine, theirs = ("–" if time is None else f"{time:.4f} s" for time in (case.ours, case.peer))
    size = "–" if case.size is None else case.size
    start = f"{case.graph:40} width {case.width:2}  {case.pattern:6} size {size:>5}"
    return f"{start}  ours {mine:>9}  CP-SAT {theirs:>9}  {case.verdict}"


def main(argv: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.compare", description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path)
    parser.add_argument("-H", dest="patterns", action="append", help="a pattern; default: all ten")
    parser.add_argument("--cases", type=Path, help="a table of the folder's cases to run")
    parser.add_argument("--seconds", type=float, default=10, help="for each solver and case")
    parser.add_argument("--json", type=argparse.FileType("w"), help="write every case here")
    arguments = parser.parse_args(argv)
    try:
        patterns = [pattern_named(name).name for name in arguments.patterns or ()]
        graphs = read_folder(arguments.folder) if arguments.folder else list(generated())
        table = arguments.cases or (arguments.folder and arguments.folder / "optima.tsv")
        optima = read_column(table, "optimum") if table else {}
        listed_seconds = read_column(table, "prototype_seconds") if arguments.cases else {}
        from benchmarks import peer
    except (InputError, OSError) as error:
        parser.error(str(error))
    except ImportError:
        parser.error('CP-SAT is missing. Install it with: pip install -e ".[benchmark]"')

    def patterns_for(graph: str) -> Sequence[str]:
        if not arguments.cases:
            return patterns or NAMES
        return [h for file, h in optima if file == graph and h in (patterns or [h])]

    print(hardware())
    cases = []
    for case in compare(graphs, patterns_for, peer.solve, arguments.seconds, optima):
        print(_line(case), flush=True)
        cases.append(case)
    print(f"\n{summary(cases)}")
    listed = ((listed_seconds.get((case.graph, case.pattern)), case.ours) for case in cases)
    if ratios := [theirs / mine for theirs, mine in listed if theirs and mine]:
        spread = f"from {min(ratios):.1f}× to {max(ratios):.1f}×"
        print(f"Against {len(ratios)} listed times: {geometric_mean(ratios):.1f}×, {spread}")
    if arguments.json:
        with arguments.json as file:
            json.dump({"hardware": hardware(), "cases": list(map(asdict, cases))}, file)
    return int(any(case.verdict == WRONG for case in cases))


if __name__ == "__main__":
    sys.exit(main())
