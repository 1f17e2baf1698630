"""Whether a fragment can still grow into H. Only such fragments are kept.

For minors, it must map into H: edges onto distinct edges, and each finished node alone onto a
vertex of its own degree. Other nodes may share a vertex, since the future may merge them.

For topological minors, a bag vertex of degree 1 is a loose end and one of degree 2 may lie inside a
path. The other nodes map to distinct vertices of at least their degree, and finished ones exactly.
"""

from collections.abc import Sequence
from functools import cached_property

import networkx as nx

from solver._any_minor.shapes import Masks
from solver._base.bits import bits, mask_of, subsets
from solver._base.memo import Memo


class Target:
    """One H. Sets of its vertices are masks."""

    def __init__(self, graph: nx.Graph, topological: bool) -> None:
        self.graph, self.topological = graph, topological
        self.order, self.size = len(graph), graph.number_of_edges()
        self._around = [mask_of(graph[x]) for x in range(self.order)]
        self._of_degree: Memo[int, int] = Memo(
            lambda d: mask_of(x for x in graph if graph.degree[x] == d)
        )
        self._from_degree: Memo[int, int] = Memo(
            lambda d: mask_of(x for x in graph if graph.degree[x] >= d)
        )
        self._members: Memo[int, Masks] = Memo(lambda mask: tuple(bits(mask)))
        self._distinct = Memo(self._one_of_each_orbit)

    @cached_property
    def _symmetries(self) -> list[dict[int, int]]:
        return list(nx.vf2pp_all_isomorphisms(self.graph, self.graph))

    def _one_of_each_orbit(self, taken: int) -> int:
        """Under the symmetries that fix the vertices taken so far."""
        fixing = [s for s in self._symmetries if all(s[x] == x for x in self._members[taken])]
        return mask_of({min(s[x] for s in fixing) for x in range(self.order)})

    def fits(self, graph: Masks, finished: int) -> bool:
        """The first nodes of the graph are the finished ones."""
        degrees = [around.bit_count() for around in graph]
        suits = [
            (self._of_degree if node < finished else self._from_degree)[degree]
            for node, degree in enumerate(degrees)
        ]
        if not self.topological:
            small_enough = sum(degrees) <= 2 * self.size and all(suits)
            return small_enough and self._maps(graph, range(len(graph)), suits, finished)
        in_bag = range(finished, len(graph))
        ends = mask_of(node for node in in_bag if degrees[node] == 1)
        for inner in subsets(mask_of(node for node in in_bag if degrees[node] == 2)):
            nodes = [node for node in range(len(graph)) if not (inner | ends) >> node & 1]
            paths = _as_paths(graph, inner) if len(nodes) <= self.order else None
            if paths is not None and self._maps(paths, nodes, suits, len(graph)):
                return True
        return False

    def _maps(
        self, graph: Sequence[int], nodes: Sequence[int], suits: list[int], alone: int
    ) -> bool:
        """The nodes below `alone` share their vertex with no other."""
        members, distinct = self._members, self._distinct
        unused, image = list(self._around), [0] * len(graph)  # by vertex of H, its unused edges

        def place(index: int, placed: int, taken: int, closed: int) -> bool:
            if index == len(nodes):
                return True
            node = nodes[index]
            allowed, ends = suits[node] & distinct[taken] & ~closed, 0
            for other in members[graph[node] & placed]:
                if ends >> image[other] & 1:
                    return False
                ends |= 1 << image[other]
                allowed &= unused[image[other]]
            for x in members[allowed]:
                image[node], bit = x, 1 << x
                unused[x] ^= ends
                for y in members[ends]:
                    unused[y] ^= bit
                if place(index + 1, placed | 1 << node, taken | bit, closed | bit * (node < alone)):
                    return True
                unused[x] ^= ends
                for y in members[ends]:
                    unused[y] ^= bit
            return False

        return place(0, 0, 0, 0)


def _as_paths(graph: Masks, inner: int) -> list[int] | None:
    """With each inner node bypassed. None if that makes a double edge."""
    around = list(graph)
    for node in bits(inner):
        a, b = bits(around[node])
        if around[a] >> b & 1:
            return None
        around[a] ^= 1 << node | 1 << b
        around[b] ^= 1 << node | 1 << a
    return around
