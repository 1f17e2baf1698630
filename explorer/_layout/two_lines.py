"""A tiny graph on two lines, to fit a table's row. Lengths are in units of the text's size.

The bag's vertices keep their places on the lower line, so that the rows of a table can be compared.
"""

from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations
from math import pi, sin

HEIGHT = 3.0
_UPPER, _LOWER, _BULGE = 0.7, 2.1, 0.6
_GAP = 1.2  # between two vertices of the upper line
_ARC_POINTS = 8

Edges = tuple[tuple[int, int], ...]


@lru_cache(4096)
def two_lines(
    nameless: int, edges: Edges, pitch: float
) -> tuple[dict[int, complex], list[list[complex]]]:
    """The places, and a run of points per edge. Vertex i ≥ 0 stands at (i + ½) · pitch."""
    x = {v: (v + 0.5) * pitch for edge in edges for v in edge if v >= 0}
    order = _short_order(list(range(-nameless, 0)), edges, x)
    x |= _spread(order, edges, x)
    places = {v: complex(x[v], _UPPER if v < 0 else _LOWER) for v in x}
    return places, [_run(places[u], places[v], list(places.values())) for u, v in edges]


def _spread(order: Sequence[int], edges: Edges, below: dict[int, float]) -> dict[int, float]:
    """In this order, each as near as it can be to its neighbours on the lower line."""
    wishes = []
    for index, v in enumerate(order):
        near = [below[b] for a, b in edges if a == v and b >= 0]
        wishes.append([place - index * _GAP for place in near])
    groups: list[tuple[int, list[float]]] = []  # vertices that stand side by side, and their wishes
    for own in wishes:
        size = 1
        while groups and not (own and groups[-1][1] and _mean(groups[-1][1]) < _mean(own)):
            more, earlier = groups.pop()
            size, own = size + more, earlier + own
        groups.append((size, own))
    starts = [max(_mean(own), _GAP / 2) for size, own in groups for _ in range(size)]
    return {v: starts[index] + index * _GAP for index, v in enumerate(order)}


def _mean(values: Sequence[float]) -> float:
    return sum(values) / max(len(values), 1)


def _short_order(order: list[int], edges: Edges, below: dict[int, float]) -> list[int]:
    """Move one vertex, or turn a stretch round, for as long as the edges get shorter."""

    def length(candidate: Sequence[int]) -> float:
        x = below | _spread(candidate, edges, below)
        return round(sum((x[u] - x[v]) ** 2 * (1 + 2 * (v < 0)) for u, v in edges if u < 0), 6)

    while True:
        changes = [order]
        for i, j in combinations(range(len(order) + 1), 2):
            part = order[i:j]
            for other in part[::-1], part[1:] + part[:1], part[-1:] + part[:-1]:
                changes += [order[:i] + other + order[j:]] * (other != part)
        if (best := min(changes, key=length)) is order:
            return order
        order = best


def _run(a: complex, b: complex, places: Sequence[complex]) -> list[complex]:
    """An edge bends round the vertices that stand between its ends."""
    left, right = sorted([a.real, b.real])
    passed = sum(p.imag == a.imag == b.imag and left < p.real < right for p in places)
    if not passed:
        return [a, b]
    bulge = (-1j if a.imag == _UPPER else 1.4j) * _BULGE * min(1, 0.6 + 0.2 * passed)
    shares = [index / _ARC_POINTS for index in range(_ARC_POINTS + 1)]
    return [a + (b - a) * share + bulge * sin(pi * share) ** 0.7 for share in shares[:-1]] + [b]
