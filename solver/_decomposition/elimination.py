"""Elimination orders: the decomposition that one defines, and the best one of a small graph."""

from collections.abc import Hashable, Sequence

import networkx as nx

from solver._base.bits import bits
from solver._base.errors import BudgetError
from solver._decomposition.tree import Decomposition

MAX_WIDTH = 60


def from_elimination_order(graph: nx.Graph, order: Sequence[Hashable]) -> Decomposition:
    """Give each vertex a bag: itself and its later neighbours once earlier vertices are gone."""
    place = {v: index for index, v in enumerate(order)}
    later = [{place[u] for u in graph[v] if place[u] > place[v]} for v in order]
    last = len(order) - 1
    edges = []
    for index, neighbours in enumerate(later[:last]):
        if len(neighbours) > MAX_WIDTH:
            raise BudgetError(
                f"Eliminating {order[index]} leaves a bag of {len(neighbours) + 1} vertices. "
                f"The limit is width {MAX_WIDTH}."
            )
        parent = min(neighbours, default=index + 1)
        later[parent] |= neighbours - {parent}
        edges.append((index, parent))
    bags = [
        [v, *(order[u] for u in neighbours)] for v, neighbours in zip(order, later, strict=True)
    ]
    return Decomposition(bags, edges, root=max(last, 0))


def order_within(neighbours: Sequence[int], width: int, effort: int) -> list[int] | bool:
    """Search for an elimination order of at most this width, over sets of eliminated vertices.

    `neighbours` holds a bit mask per vertex. Returns the order; or False, which proves that the
    treewidth is larger; or True when `effort` sets were not enough to tell.
    """
    everyone = (1 << len(neighbours)) - 1
    seen = {everyone}
    stack: list[tuple[int, list[int], list[int]]] = [(everyone, list(neighbours), [])]
    while stack:
        left, adjacent, order = stack.pop()
        if left.bit_count() <= width + 1:
            return [*order, *bits(left)]
        if len(seen) > effort:
            return True
        choices = [v for v in bits(left) if adjacent[v].bit_count() <= width]
        forced = next((v for v in choices if _almost_simplicial(adjacent, v)), None)
        for v in choices if forced is None else [forced]:
            rest = left ^ 1 << v
            if rest not in seen:
                seen.add(rest)
                stack.append((rest, _eliminate(adjacent, v), [*order, v]))
    return False


def _eliminate(adjacent: list[int], v: int) -> list[int]:
    after = adjacent.copy()
    for u in bits(adjacent[v]):
        after[u] = (after[u] | adjacent[v]) & ~(1 << u | 1 << v)
    return after


def _almost_simplicial(adjacent: list[int], v: int) -> bool:
    """All neighbours but one form a clique, so eliminating v leaves a minor: never a mistake."""
    common = -1
    for u in bits(adjacent[v]):
        for w in bits(adjacent[v] & ~adjacent[u] & ~(1 << u)):
            common &= 1 << u | 1 << w
            if not common:
                return False
    return True
