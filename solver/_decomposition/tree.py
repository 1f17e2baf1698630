"""Tree decompositions, and the test of their definition.

A tree decomposition of G is a tree with a bag of vertices at each node such that every vertex
is in a bag, both ends of every edge share a bag, and the bags holding any one vertex are
connected. Its width is the size of its largest bag, less one.
"""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass

import networkx as nx

from solver._base.errors import DecompositionError
from solver._base.progress import paced

FINDING, _CHECKING = "finding a decomposition", "checking the decomposition"


@dataclass(frozen=True, init=False)
class Decomposition:
    """Bags of the caller's vertices, tree edges between positions in `bags`, and the root bag.

    Messages count bags from 1, as `.td` files do.
    """

    bags: tuple[frozenset[Hashable], ...]
    edges: tuple[tuple[int, int], ...]
    root: int

    def __init__(
        self,
        bags: Iterable[Iterable[Hashable]],
        edges: Iterable[tuple[int, int]] = (),
        root: int = 0,
    ) -> None:
        object.__setattr__(self, "bags", tuple(map(frozenset, bags)))
        object.__setattr__(self, "edges", tuple((a, b) for a, b in edges))
        object.__setattr__(self, "root", root)

    @property
    def width(self) -> int:
        """The size of the largest bag less one: −1 for the empty graph."""
        return max(map(len, self.bags), default=0) - 1


def validate(decomposition: Decomposition, graph: nx.Graph) -> None:
    """Raise DecompositionError, naming the broken condition and its culprit, if there is one."""
    _require_tree(decomposition)
    homes: dict[Hashable, set[int]] = {v: set() for v in paced(graph, _CHECKING)}
    for index, bag in enumerate(paced(decomposition.bags, _CHECKING)):
        for v in bag:
            if v not in homes:
                stranger = min(str(u) for u in bag if u not in homes)
                raise DecompositionError(
                    f"Bag {index + 1} holds {stranger}, which is not a vertex of the graph."
                )
            homes[v].add(index)
    for v, bags in homes.items():
        if not bags:
            raise DecompositionError(f"Vertex {v} is in no bag.", [v])
    for u, v in paced(graph.edges(), _CHECKING):
        if homes[u].isdisjoint(homes[v]):
            raise DecompositionError(f"Edge {u}–{v} is in no bag.", [u, v], [(u, v)])
    _require_connected_homes(decomposition, homes)


def _require_tree(decomposition: Decomposition) -> None:
    count = len(decomposition.bags)
    if not _is_index(decomposition.root, max(count, 1)):
        raise DecompositionError(f"The root must be one of the {count} bags.")
    merged = list(range(count))
    for a, b in paced(decomposition.edges, _CHECKING):
        if not (isinstance(a, int) and isinstance(b, int)):
            raise DecompositionError("A tree edge must be a pair of positions in the list of bags.")
        if not (_is_index(a, count) and _is_index(b, count)):
            raise DecompositionError(
                f"Tree edge {a + 1}–{b + 1} names a bag that does not exist: there are {count}."
            )
        if leader(merged, a) == leader(merged, b):
            raise DecompositionError(
                f"The bags do not form a tree: tree edge {a + 1}–{b + 1} closes a cycle."
            )
        merged[leader(merged, a)] = leader(merged, b)
    for bag in range(1, count):
        if leader(merged, bag) != leader(merged, 0):
            raise DecompositionError(
                f"The bags do not form a tree: no path leads from bag 1 to bag {bag + 1}."
            )


def leader(merged: list[int], bag: int) -> int:
    """Union-find: `merged` holds, for each bag, one that it has been merged into, or itself."""
    while merged[bag] != bag:
        merged[bag] = merged[merged[bag]]
        bag = merged[bag]
    return bag


def _is_index(value: object, count: int) -> bool:
    return isinstance(value, int) and 0 <= value < count


def _require_connected_homes(
    decomposition: Decomposition, homes: Mapping[Hashable, set[int]]
) -> None:
    # In a tree, k bags are connected exactly when k − 1 tree edges run between them.
    bags = decomposition.bags
    links = Counter(v for a, b in paced(decomposition.edges, _CHECKING) for v in bags[a] & bags[b])
    for v, home in homes.items():
        if links[v] == len(home) - 1:
            continue
        tree = nx.Graph(decomposition.edges)
        first = min(home)
        other = min(home - nx.node_connected_component(tree.subgraph(home), first))
        gap = next(bag for bag in nx.shortest_path(tree, first, other) if bag not in home)
        raise DecompositionError(
            f"The bags holding {v} are not connected: bags {first + 1} and {other + 1} hold it, "
            f"but bag {gap + 1} between them does not.",
            [v],
        )
