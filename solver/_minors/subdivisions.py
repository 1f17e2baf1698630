"""Finding one of the paper's patterns in a graph, as a subdivision, in linear time.

For each H here a minor is also a topological minor, but for K_{1,s} with s ≥ 4, which is found
only as a topological one.
"""

from collections.abc import Callable, Iterator, Set
from functools import partial
from itertools import islice, pairwise

from solver._base.graph import NumberedGraph
from solver._minors.models import Adjacency
from solver._minors.patterns import Pattern

Subdivision = list[list[int]]  # one path of G for each edge of H


def has_finder(pattern: Pattern) -> bool:
    return bool(pattern.star_leaves) or pattern.sole in _FINDERS


def surviving_copy(graph: NumberedGraph, pattern: Pattern, deleted: Set[int]) -> Subdivision | None:
    return find_subdivision(induced(graph.neighbours, set(range(len(graph))) - deleted), pattern)


def find_subdivision(graph: Adjacency, pattern: Pattern) -> Subdivision | None:
    if pattern.star_leaves:
        return _star(graph, pattern.star_leaves)
    return _FINDERS[pattern.sole](graph)


def _cycle(graph: Adjacency, length: int) -> Subdivision | None:
    return next((_around(cycle, length) for cycle in long_cycles(graph, length)), None)


def _cycle_with_pendant(graph: Adjacency, length: int) -> Subdivision | None:
    for cycle in long_cycles(graph, length):
        members = set(cycle)
        for index, v in enumerate(cycle):
            if outside := graph[v] - members:
                return [*_around(cycle[index:] + cycle[:index], length), [v, min(outside)]]
    return None


def induced(graph: list[set[int]], kept: Set[int]) -> dict[int, set[int]]:
    return {v: graph[v] & kept for v in sorted(kept)}


def long_cycles(graph: Adjacency, length: int) -> Iterator[list[int]]:
    """From each component that has one, a cycle of at least 3 or 4 that no chord shortens."""
    seen: set[int] = set()
    for start in graph:
        if start not in seen and (cycle := _search(graph, start, length, seen)):
            yield _shortened(graph, cycle, length)


def _search(graph: Adjacency, start: int, length: int, seen: set[int]) -> list[int] | None:
    """Depth first. Without a long back edge, a long cycle needs two triangles on one edge."""
    found = None
    path, depth = [start], {start: 0}
    pending = [iter(graph[start])]
    tip: dict[int, int] = {}  # by its lower end, the third vertex of a tree edge's triangle
    seen.add(start)
    while path:
        v, u = path[-1], next(pending[-1], None)
        if u is None:
            del depth[path.pop()]
            pending.pop()
        elif u not in seen:
            seen.add(u)
            depth[u] = len(path)
            path.append(u)
            pending.append(iter(graph[u]))
        elif found is None and u in depth:
            span = len(path) - depth[u]
            if span >= length:
                found = path[-span:]
            elif span == 3:
                for lower, upper, third in (v, path[-2], u), (path[-2], u, v):
                    if tip.setdefault(lower, third) != third:
                        found = [lower, third, upper, tip[lower]]
    return found


def _shortened(graph: Adjacency, cycle: list[int], length: int) -> list[int]:
    while True:
        place = {v: index for index, v in enumerate(cycle)}
        arcs = [
            (size, place[v])
            for v in cycle
            for u in graph[v]
            if u in place
            and length <= (size := (place[u] - place[v]) % len(cycle) + 1) < len(cycle)
        ]
        if not arcs:
            return cycle
        size, start = min(arcs)
        cycle = (cycle[start:] + cycle[:start])[:size]


def _around(cycle: list[int], sides: int) -> Subdivision:
    closed = [*cycle, cycle[0]]
    corners = [len(cycle) * side // sides for side in range(sides + 1)]
    return [closed[a : b + 1] for a, b in pairwise(corners)]


def _star(graph: Adjacency, leaves: int) -> Subdivision | None:
    for v, around in graph.items():
        if len(around) >= leaves:
            return [[v, u] for u in sorted(around)[:leaves]]
    return None


def _path_of_four(graph: Adjacency) -> Subdivision | None:
    for b, around in graph.items():
        for c in around:
            for a in islice(around, 3):
                for d in islice(graph[c], 3):
                    if len({a, b, c, d}) == 4:
                        return [[a, b], [b, c], [c, d]]
    return None


def _chair(graph: Adjacency) -> Subdivision | None:
    for a, around in graph.items():
        for d in around if len(around) >= 3 else ():
            for e in islice(graph[d], 4):
                legs = [u for u in islice(around, 4) if u not in (d, e)]
                if e != a and len(legs) >= 2:
                    return [[a, legs[0]], [a, legs[1]], [a, d], [d, e]]
    return None


_FINDERS: dict[str, Callable[[Adjacency], Subdivision | None]] = {
    "P4": _path_of_four,
    "chair": _chair,
    "C3": partial(_cycle, length=3),
    "C4": partial(_cycle, length=4),
    "paw": partial(_cycle_with_pendant, length=3),
    "banner": partial(_cycle_with_pendant, length=4),
}
