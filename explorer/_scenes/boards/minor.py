"""Looking for a minor by hand: deleting and contracting until H appears."""

from collections.abc import Iterator
from statistics import fmean
from typing import NamedTuple, Self

import networkx as nx

from explorer._scenes.boards.drawn_graph import DrawnGraph
from explorer._scenes.boards.figures import Board, figure, line, vertex
from explorer._scenes.pictures import pattern_figure
from solver._base import NumberedGraph, braces, listing
from solver._minors import Deletion, graph_named, pattern_of, symbol_of

_CONTRACT, _DELETE = "Contract", "Delete"


class _Minor(NamedTuple):
    parts: frozenset[tuple[int, ...]]  # branch sets, each known by its first vertex
    edges: frozenset[tuple[int, int]]  # the smaller end first

    @classmethod
    def read(cls, state: str) -> Self:
        parts, edges = (
            [tuple(map(int, item.split("-"))) for item in half.split()] for half in state.split(";")
        )
        return cls(frozenset(parts), frozenset((u, v) for u, v in edges))

    def __str__(self) -> str:
        halves = sorted(self.parts), sorted(self.edges)
        return ";".join(" ".join("-".join(map(str, item)) for item in half) for half in halves)

    def graph(self) -> nx.Graph:
        graph = nx.empty_graph(sorted(part[0] for part in self.parts))
        graph.add_edges_from(sorted(self.edges))
        return graph

    def moves(self) -> Iterator[tuple[str, "_Minor"]]:
        part = {members[0]: members for members in sorted(self.parts)}
        for v, members in part.items():
            rest = frozenset(edge for edge in self.edges if v not in edge)
            yield f"{_DELETE} vertex {v}", _Minor(self.parts - {members}, rest)
        for u, v in sorted(self.edges):
            yield f"{_DELETE} edge {u} {v}", self._replace(edges=self.edges - {(u, v)})
            merged = tuple(sorted(part[u] + part[v]))
            moved = [[u if end == v else end for end in edge] for edge in self.edges - {(u, v)}]
            edges = frozenset((min(edge), max(edge)) for edge in moved)
            yield (
                f"{_CONTRACT} edge {u} {v}",
                _Minor(self.parts - {part[u], part[v]} | {merged}, edges),
            )


def minor_board(drawn: DrawnGraph, name: str, state: str) -> Board:
    """`name` is that of H, which must be one of the paper's or small enough to search for."""
    whole = _Minor(frozenset((v,) for v in range(len(drawn.graph))), frozenset(drawn.edges))
    minor = _Minor.read(state) if state else whole
    graph, symbol, names = minor.graph(), symbol_of(name), drawn.graph.names
    problem = Deletion(NumberedGraph.of(graph), pattern_of(name, topological=False))
    matched = nx.vf2pp_isomorphism(graph, graph_named(name))
    playing = not matched and not problem.is_solution(set())

    nodes = {}
    for members in sorted(minor.parts):
        x, y = map(fmean, zip(*(drawn.places[v] for v in members), strict=True))
        node = nodes[members[0]] = vertex((x, y), "".join(names(members)))
        if matched:
            node["colour"] = matched[members[0]]
        if playing:
            node["move"], node["label"] = f"vertex {members[0]}", f"Vertex {node['text']}"
    lines = []
    for u, v in sorted(minor.edges):
        lines.append(edge := line(nodes[u], nodes[v]))
        if playing:
            edge["move"] = f"edge {u} {v}"
            edge["label"] = f"Edge {nodes[u]['text']}–{nodes[v]['text']}"
    drawing = figure("G" if minor == whole else "What is left of G", nodes.values(), lines)
    drawing["box"] = figure("", drawn.nodes({}), ())["box"]  # so that nothing else moves

    marks = [nodes[v]["text"] for v in sorted(matched or {}, key=lambda v: matched[v])]
    board: Board = {
        "sentence": "Click an edge to contract it. Choose Delete to remove an edge or a vertex.",
        "figures": [drawing, pattern_figure(name, f"H = {symbol}", marks)],
        "tools": [_CONTRACT, _DELETE],
        "moves": {move: str(after) for move, after in minor.moves()} if playing else {},
    }
    if matched:
        sets = listing([braces(names(members)) for members in sorted(minor.parts)])
        board["sentence"] = f"That is H, so {symbol} is a minor of G. Its branch sets are {sets}."
        board["verdict"] = "good"
    elif not playing:
        board["sentence"] = f"Too much has gone: what is left has no {symbol} minor. Press Undo."
        board["verdict"] = "bad"
    return board
