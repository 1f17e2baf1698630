"""Families of graphs made from a few whole numbers, each drawn in its customary way."""

import random
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import combinations

import networkx as nx

from explorer._layout import Position
from explorer._layout.figures import polygon, snake, two_rows, wheel
from explorer._layout.geometry import EDGE
from solver import InputError

# Vertices are "1", "2", …. Without positions, the layout is left to `layout`.
Generated = tuple[nx.Graph, dict[str, Position] | None]


@dataclass(frozen=True)
class Parameter:
    name: str  # its keyword in `build`
    label: str
    min: int
    max: int
    default: int


@dataclass(frozen=True)
class Generator:
    title: str
    parameters: tuple[Parameter, ...]
    make: Callable[..., Generated]

    def build(self, **values: int) -> Generated:
        """The graph for these values; a parameter left out takes its default."""
        values = {parameter.name: parameter.default for parameter in self.parameters} | values
        for parameter in self.parameters:
            if not parameter.min <= values[parameter.name] <= parameter.max:
                raise InputError(
                    f"{parameter.label} must be between {parameter.min} and {parameter.max}."
                )
        return self.make(**values)


def _numbered(graph: nx.Graph, points: Iterable[complex] | None = None) -> Generated:
    names = {vertex: str(number) for number, vertex in enumerate(graph, start=1)}
    named = nx.relabel_nodes(graph, names)
    if points is None:
        return named, None
    places = zip(named, points, strict=True)
    return named, {name: (round(float(p.real), 2), round(float(p.imag), 2)) for name, p in places}


def _path(vertices: int) -> Generated:
    return _numbered(nx.path_graph(vertices), snake(vertices))


def _cycle(vertices: int) -> Generated:
    return _numbered(nx.cycle_graph(vertices), polygon(vertices, EDGE))


def _grid(rows: int, columns: int) -> Generated:
    graph = nx.grid_2d_graph(rows, columns)
    return _numbered(graph, (EDGE * complex(column, row) for row, column in graph))


def _wheel(spokes: int) -> Generated:
    return _numbered(nx.wheel_graph(spokes + 1), wheel(spokes))


def _complete_bipartite(upper: int, lower: int) -> Generated:
    return _numbered(nx.complete_bipartite_graph(upper, lower), two_rows(upper, lower))


def _partial_k_tree(vertices: int, k: int, percent: int, seed: int) -> Generated:
    """A connected subgraph of a random k-tree, so of treewidth at most k.

    It keeps `percent` of the k-tree's edges, or a spanning tree if that is more.
    """
    chance = random.Random(seed)
    cliques: list[tuple[int, ...]] = [tuple(range(min(k, vertices)))]
    spanning = list(nx.path_graph(cliques[0]).edges)
    optional = [(u, v) for u, v in combinations(cliques[0], 2) if v > u + 1]
    for vertex in range(k, vertices):
        clique = chance.choice(cliques)
        first, *others = chance.sample(clique, k)
        spanning.append((first, vertex))
        optional += [(other, vertex) for other in others]
        cliques += [(*rest, vertex) for rest in combinations(clique, k - 1)]
    wanted = round((len(spanning) + len(optional)) * percent / 100)
    graph = nx.empty_graph(vertices)
    graph.add_edges_from(sorted(spanning + chance.sample(optional, max(wanted - len(spanning), 0))))
    return _numbered(graph)


GENERATORS: dict[str, Generator] = {
    "path": Generator("Path", (Parameter("vertices", "Vertices", 1, 2000, 8),), _path),
    "cycle": Generator("Cycle", (Parameter("vertices", "Vertices", 3, 2000, 8),), _cycle),
    "grid": Generator(
        "Grid",
        (Parameter("rows", "Rows", 1, 50, 3), Parameter("columns", "Columns", 1, 200, 4)),
        _grid,
    ),
    "wheel": Generator("Wheel", (Parameter("spokes", "Spokes", 3, 500, 6),), _wheel),
    "complete-bipartite": Generator(
        "Complete bipartite",
        (Parameter("upper", "Upper side", 1, 50, 3), Parameter("lower", "Lower side", 1, 50, 3)),
        _complete_bipartite,
    ),
    "partial-k-tree": Generator(
        "Partial k-tree",
        (
            Parameter("vertices", "Vertices", 1, 5000, 14),
            Parameter("k", "k (treewidth at most)", 1, 10, 3),
            Parameter("percent", "Edges kept (%)", 0, 100, 70),
            Parameter("seed", "Seed", 0, 999_999, 1),
        ),
        _partial_k_tree,
    ),
}
