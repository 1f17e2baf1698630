"""A graph together with the place of each vertex."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Self

import networkx as nx

from explorer._layout import Position, layout

_NUMBER = re.compile("[0-9]+")


def in_natural_order(names: Iterable[str]) -> tuple[str, ...]:
    """Alphabetical, with numbers by their value. Bags and tables list vertices in this order."""
    return tuple(sorted(names, key=lambda v: _NUMBER.sub(lambda n: n[0].zfill(20), v.casefold())))


@dataclass(frozen=True)
class Drawing:
    """`Drawing()` is the empty one. Positions are in pixels, y down."""

    vertices: tuple[str, ...] = ()
    edges: tuple[tuple[str, str], ...] = ()
    positions: dict[str, Position] = field(default_factory=dict)

    @classmethod
    def of(cls, graph: nx.Graph, positions: Mapping[Any, Sequence[float]] | None = None) -> Self:
        """Draw a simple graph, laying out the vertices that have no position."""
        return cls(
            tuple(map(str, graph)),
            tuple((str(u), str(v)) for u, v in graph.edges()),
            {str(vertex): place for vertex, place in layout(graph, positions).items()},
        )

    def graph(self) -> nx.Graph:
        graph = nx.Graph()
        graph.add_nodes_from(self.vertices)
        graph.add_edges_from(self.edges)
        return graph
