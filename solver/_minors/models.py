"""A model of H in a graph, and the direct test that every shown model must pass."""

from collections.abc import Mapping, Sequence, Set
from itertools import chain, pairwise
from typing import NamedTuple

import networkx as nx

from solver._minors.named_graphs import graph_named

Adjacency = Mapping[int, Set[int]]


class Model(NamedTuple):
    name: str  # of H
    branch_sets: Sequence[Sequence[int]]  # one for each vertex of H, in its order
    paths: Sequence[Sequence[int]]  # one for each edge of H, from branch set to branch set

    @classmethod
    def of(
        cls, name: str, branch_sets: Sequence[Sequence[int]], paths: Sequence[Sequence[int]]
    ) -> "Model":
        """From branch sets in any order."""
        found = _contracted(branch_sets, paths)
        place = nx.vf2pp_isomorphism(graph_named(name), found)
        if place is None:
            raise RuntimeError(f"A model of {name} has another shape. Please report this graph.")
        return cls(name, [sorted(branch_sets[place[x]]) for x in range(len(found))], paths)

    @classmethod
    def of_subdivision(cls, name: str, paths: Sequence[Sequence[int]]) -> "Model":
        ends = dict.fromkeys(end for path in paths for end in (path[0], path[-1]))
        return cls.of(name, [[v] for v in ends], paths)

    @property
    def vertices(self) -> list[int]:
        return list(dict.fromkeys(chain(*self.paths, *self.branch_sets)))

    @property
    def is_subdivision(self) -> bool:
        return all(len(members) == 1 for members in self.branch_sets)

    def without_inner_vertices(self) -> "Model":
        """Each path is added to the branch set at its start, and only an edge is left of it."""
        owner = {v: x for x, members in enumerate(self.branch_sets) for v in members}
        grown = [list(members) for members in self.branch_sets]
        for path in self.paths:
            grown[owner[path[0]]] += path[1:-1]
        return Model(self.name, list(map(sorted, grown)), [path[-2:] for path in self.paths])

    def holds_in(self, neighbours: Sequence[Set[int]], deleted: Set[int]) -> bool:
        """By the definition."""
        used = [*chain(*self.branch_sets), *chain(*(path[1:-1] for path in self.paths))]
        return (
            len(set(used)) == len(used)
            and deleted.isdisjoint(used)
            and all(len(tree_edges(neighbours, part)) == len(part) - 1 for part in self.branch_sets)
            and all(v in neighbours[u] for path in self.paths for u, v in pairwise(path))
            and nx.utils.graphs_equal(
                _contracted(self.branch_sets, self.paths), _bare(graph_named(self.name))
            )
        )


def tree_edges(neighbours: Sequence[Set[int]], members: Sequence[int]) -> list[list[int]]:
    """Those of a search from the first member, among the members."""
    reached, left, edges = list(members[:1]), set(members[1:]), []
    for u in reached:
        for v in sorted(left.intersection(neighbours[u])):
            left.remove(v)
            reached.append(v)
            edges.append([u, v])
    return edges


def _contracted(branch_sets: Sequence[Sequence[int]], paths: Sequence[Sequence[int]]) -> nx.Graph:
    owner = {v: x for x, members in enumerate(branch_sets) for v in members}
    graph = nx.empty_graph(len(branch_sets))
    graph.add_edges_from((owner.get(path[0], -1), owner.get(path[-1], -1)) for path in paths)
    return graph


def _bare(graph: nx.Graph) -> nx.Graph:
    bare = nx.empty_graph(len(graph))
    bare.add_edges_from(graph.edges)
    return bare
