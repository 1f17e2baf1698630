"""The graph that a board is about."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cached_property

from explorer._layout import layout
from explorer._model.drawing import Drawing
from explorer._scenes.aliases import aliases_for
from explorer._scenes.boards.figures import Line, Node, line, vertex
from explorer._scenes.data import Text
from solver._base import NumberedGraph, printable
from solver._decomposition import find_decomposition, is_treewidth


class DrawnGraph:
    def __init__(self, drawing: Drawing) -> None:
        graph = NumberedGraph.of(drawing.graph())
        self.graph = replace(graph, aliases=aliases_for(graph, [range(len(graph))]))
        places = layout(drawing.graph(), drawing.positions)
        self.places = [places[v] for v in drawing.vertices]
        self.edges = graph.edges()

    def nodes(self, looks: Mapping[int, str], clickable: Iterable[int] = ()) -> list[Node]:
        graph = self.graph
        nodes = [
            vertex(place, graph.name(v), looks.get(v, ""), self._full(v) * (v in graph.aliases))
            for v, place in enumerate(self.places)
        ]
        for v in clickable:
            nodes[v]["move"], nodes[v]["label"] = f"vertex {v}", f"Vertex {self._full(v)}"
        return nodes

    def lines(self, nodes: list[Node], looks: Mapping[tuple[int, int], str]) -> list[Line]:
        """`looks` may add edges that the graph does not have."""
        every = {**dict.fromkeys(self.edges, ""), **looks}
        return [line(nodes[u], nodes[v], look) for (u, v), look in every.items()]

    def _full(self, v: int) -> str:
        return printable(self.graph.vertices[v])

    def bag(self, members: Iterable[int]) -> Text:
        return " ".join(self.graph.names(members)) or "∅"

    @cached_property
    def best_width(self) -> tuple[int, bool]:
        """And whether it is proved to be the treewidth."""
        width = max(0, find_decomposition(self.graph).width)
        return width, is_treewidth(self.graph, width)

    def best_words(self) -> Text:
        width, proven = self.best_width
        return f"The treewidth is {width}." if proven else f"The best known width is {width}."

    def judge_width(self, width: int) -> Text:
        best, proven = self.best_width
        if width > best:
            return f"Its width is {width}, and {best} is possible."
        return f"Its width is {width}, " + ("the least possible." if proven else "the best known.")
