"""A path decomposition that sweeps a graph from one end. Min-fill is poor on grids; this is not."""

from collections.abc import Iterable, Mapping

from solver._base.progress import paced, report
from solver._decomposition.assemble import Bags
from solver._decomposition.tree import FINDING


def sweep(size: int, edges: Iterable[tuple[int, int]], width: int) -> Bags | None:
    """None if it would be wider than `width`, or if the graph is not connected."""
    report(FINDING)
    ahead: list[set[int]] = [set() for _ in range(size)]  # neighbours not yet swept
    for u, v in paced(edges, FINDING):
        ahead[u].add(v)
        ahead[v].add(u)
    order = _breadth_first(ahead, _breadth_first(ahead, 0)[-1])
    if len(order) < size:
        return None
    report(FINDING)
    turn = {v: index for index, v in enumerate(order)}
    neighbours = [tuple(around) for around in ahead]
    front: set[int] = set()  # swept vertices that have a neighbour ahead
    bags = []
    v = order[0]
    for _ in paced(order, FINDING):
        if len(front) > width:
            break
        front.add(v)
        bags.append(frozenset(front))
        for u in neighbours[v]:
            ahead[u].remove(v)
        front = {u for u in front if ahead[u]}
        if not front:
            return Bags(bags, [(index - 1, index) for index in range(1, size)])
        # Finish the vertex that is nearest to leaving the front, the oldest first.
        nearest = min(front, key=lambda u: (len(ahead[u]), turn[u]))
        v = min(ahead[nearest], key=lambda u: (len(ahead[u]), turn[u]))
    return None


def has_thin_layers(neighbours: Mapping[int, set[int]], most: int) -> bool:
    """Whether no breadth-first layer has more vertices. If so the treewidth is under twice that."""
    report(FINDING)
    left = set(neighbours)
    while left:
        layer = {left.pop()}
        while layer:
            layer = {u for v in layer for u in neighbours[v] if u in left}
            left -= layer
            if len(layer) > most:
                return False
    return True


def _breadth_first(neighbours: list[set[int]], start: int) -> list[int]:
    order, seen = [start], {start}
    for v in paced(iter(order), FINDING, len(neighbours)):
        order += sorted(neighbours[v] - seen)
        seen |= neighbours[v]
    return order
