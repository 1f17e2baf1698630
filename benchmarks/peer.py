"""The same problem for OR-Tools CP-SAT, on one thread.

A degree pattern is one model. Any other is a hitting set of copies of H, found in batches: each
round's optimum is a lower bound, and repairing it greedily gives an upper bound and the next batch.
"""

import random
import re
from collections.abc import Hashable, Iterator
from time import perf_counter

import networkx as nx
from ortools.sat.python import cp_model

from solver._base.graph import NumberedGraph
from solver._minors.classes import CLASSES
from solver._minors.patterns import Pattern, pattern_named
from solver._minors.subdivisions import find_subdivision, has_finder, induced

REPAIRS_PER_ROUND = 3
_IS_FREE = {
    "diamond": CLASSES["cactus"],
    "K4": CLASSES["series-parallel graph"],
    "outerplanar": CLASSES["outerplanar graph"],
    "planar": CLASSES["planar graph"],
}


def solve(graph: nx.Graph, name: str, seconds: float) -> frozenset[Hashable] | None:
    """A deletion set proved smallest, or None if the time runs out or copies cannot be found."""
    deadline = perf_counter() + seconds
    numbered, pattern = NumberedGraph.of(graph), pattern_named(name)
    if not (
        has_finder(pattern) or pattern.name in _IS_FREE or re.fullmatch("P[0-9]", pattern.name)
    ):
        return None
    model = cp_model.CpModel()
    deleted = [model.new_bool_var("") for _ in numbered.vertices]
    model.minimize(cp_model.LinearExpr.sum(deleted))
    if pattern.star_leaves:
        for v, around in enumerate(numbered.neighbours):
            if (excess := len(around) - pattern.star_leaves + 1) > 0:
                lost = cp_model.LinearExpr.sum([deleted[u] for u in around])
                model.add(lost + excess * deleted[v] >= excess)
        best = _optimum(model, deleted, deadline)
    else:
        best = _hit_in_rounds(numbered, pattern, model, deleted, deadline)
    return None if best is None else frozenset(numbered.vertices[v] for v in best)


def _optimum(
    model: cp_model.CpModel, deleted: list[cp_model.IntVar], deadline: float
) -> set[int] | None:
    search = cp_model.CpSolver()
    search.parameters.num_workers = 1
    # One thread runs one strategy, and for hitting sets this one is far better than the default.
    search.parameters.optimize_with_core = True
    search.parameters.max_time_in_seconds = max(deadline - perf_counter(), 0)
    if search.solve(model) != cp_model.OPTIMAL:
        return None
    return {v for v, variable in enumerate(deleted) if search.value(variable)}


def _hit_in_rounds(
    graph: NumberedGraph,
    pattern: Pattern,
    model: cp_model.CpModel,
    deleted: list[cp_model.IntVar],
    deadline: float,
) -> set[int] | None:
    rng = random.Random(0)
    known: set[frozenset[int]] = set()
    best = set(range(len(graph)))
    hitting: set[int] | None = set()
    while hitting is not None:
        for _ in range(REPAIRS_PER_ROUND):
            repaired = set(hitting)
            for copy in _repair(graph, pattern, repaired, rng):
                if copy not in known:
                    known.add(copy)
                    model.add_bool_or([deleted[v] for v in copy])
            best = min(best, repaired, key=len)
            if len(best) == len(hitting):
                return best
        hitting = _optimum(model, deleted, deadline)
    return None


def _repair(
    graph: NumberedGraph, pattern: Pattern, chosen: set[int], rng: random.Random
) -> Iterator[frozenset[int]]:
    """Yield small copies of H in G − chosen, and choose a vertex of each, until none is left."""
    left = set(range(len(graph))) - chosen
    for start in rng.sample(sorted(left), len(left)):
        while start in left and (copy := _copy_near(graph, pattern, start, left)):
            yield copy
            busiest = max(copy, key=lambda v: len(graph.neighbours[v] & left))
            chosen.add(busiest)
            left.remove(busiest)


def _copy_near(
    graph: NumberedGraph, pattern: Pattern, start: int, left: set[int]
) -> frozenset[int] | None:
    """Look in ever larger balls. A component without a copy is taken out of `left`."""
    ball, seen, expanded, size = [start], {start}, 0, 8
    while True:
        while expanded < len(ball) < size:
            fresh = (graph.neighbours[ball[expanded]] & left) - seen
            seen |= fresh
            ball += fresh
            expanded += 1
        if copy := _copy_among(graph, pattern, ball):
            return copy
        if expanded == len(ball):
            left -= seen
            return None
        size *= 2


def _copy_among(graph: NumberedGraph, pattern: Pattern, ball: list[int]) -> frozenset[int]:
    """Where no finder is known, vertices are left out for as long as a recogniser still sees H."""
    part = induced(graph.neighbours, set(ball))
    if has_finder(pattern):
        return frozenset(v for path in find_subdivision(part, pattern) or () for v in path)
    if path := re.fullmatch("P([0-9])", pattern.sole):
        return frozenset(next(_paths(part, [], int(path[1])), ()))
    is_free = _IS_FREE[pattern.name]
    if is_free(nx.Graph(part)):
        return frozenset()
    kept, stretches = set(ball), [ball[::-1]]
    while stretches:
        stretch = stretches.pop()
        if not is_free(nx.Graph(induced(graph.neighbours, kept.difference(stretch)))):
            kept.difference_update(stretch)
        elif half := len(stretch) // 2:
            stretches += stretch[half:], stretch[:half]
    return frozenset(kept)


def _paths(part: dict[int, set[int]], start: list[int], length: int) -> Iterator[list[int]]:
    if len(start) == length:
        yield start
        return
    for v in part[start[-1]] if start else part:
        if v not in start:
            yield from _paths(part, [*start, v], length)
