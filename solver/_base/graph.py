"""The caller's graph with its vertices numbered, so that no result depends on hash order."""

from collections.abc import Hashable
from dataclasses import dataclass

import networkx as nx

from solver._base import text as _text
from solver._base.errors import InputError


@dataclass(frozen=True)
class NumberedGraph:
    """A simple undirected graph on 0 … n−1. Loops, repeats and directions are gone."""

    vertices: tuple[Hashable, ...]  # the caller's vertex behind each number
    number: dict[Hashable, int]
    neighbours: list[set[int]]

    @classmethod
    def of(cls, graph: nx.Graph) -> "NumberedGraph":
        if not isinstance(graph, nx.Graph):
            raise InputError(f"Expected a networkx graph, not {type(graph).__name__}.")
        number = {v: index for index, v in enumerate(graph)}
        neighbours = [set(map(number.__getitem__, adjacent)) for _, adjacent in graph.adjacency()]
        for v, adjacent in enumerate(neighbours):
            adjacent.discard(v)
        if graph.is_directed():
            for v, adjacent in enumerate(neighbours):
                for u in adjacent:
                    neighbours[u].add(v)
        return cls(tuple(number), number, neighbours)

    def __len__(self) -> int:
        return len(self.vertices)

    def name(self, v: int) -> str:
        """Text for a vertex. The apex comes after the graph's own."""
        return _text.notation("v_[0]") if v == len(self) else _text.name(self.vertices[v])

    def edges(self) -> list[tuple[int, int]]:
        return sorted((u, v) for u, around in enumerate(self.neighbours) for v in around if u < v)

    def networkx(self) -> nx.Graph:
        """The same graph on the numbers."""
        graph = nx.empty_graph(len(self))
        graph.add_edges_from(self.edges())
        return graph
