"""What is left of G without a set: its components, each named by its kind."""

from collections.abc import Set

import networkx as nx

from solver._base.graph import NumberedGraph
from solver._base.text import notation
from solver._minors.classes import CLASSES
from solver._minors.patterns import Pattern
from solver._minors.subdivisions import induced, long_cycles

_BY_SIZE = {(1, 0): "lone vertex", (2, 1): "edge", (3, 3): "triangle", (4, 5): "diamond"}
_BY_SIZE[4, 6] = notation("K_[4]")


def components(
    graph: NumberedGraph, pattern: Pattern | None, deleted: Set[int]
) -> list[tuple[str, list[int]]]:
    """Each component of G − S, largest first, with the text that names its kind."""
    rest = induced(graph.neighbours, set(range(len(graph))) - deleted)
    found = sorted(map(sorted, nx.connected_components(nx.Graph(rest))), key=len, reverse=True)
    return [(_kind({v: rest[v] for v in members}, pattern), members) for members in found]


def _kind(component: dict[int, set[int]], pattern: Pattern | None) -> str:
    degrees = [len(around) for around in component.values()]
    n, m, largest = len(degrees), sum(degrees) // 2, max(degrees)
    if (n, m) in _BY_SIZE:
        return _BY_SIZE[n, m]
    # Three vertices in a row are both; use the word of the pattern's lemma.
    if m == n - 1 == largest and (n > 3 or (pattern and pattern.sole == "P4")):
        return "star"
    if largest == 2:
        return "cycle" if m == n else "path"
    if m == n - 1:
        return "tree"
    if (n, m) == (4, 4):
        return "paw"
    if next(long_cycles(component, 4), None) is None:
        return "triangle cactus"
    if pattern and not pattern.star_leaves:
        graph = nx.Graph(component)
        return next((kind for kind, holds in CLASSES.items() if holds(graph)), "non-planar graph")
    return f"graph of degree ≤ {largest}"
