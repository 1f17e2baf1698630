"""Where the vertices go: screen pixels, y down, edges about 80 long, vertices at least 44 apart.

The result depends on the graph alone, not on the order in which it was built.
"""

import cmath
import math
from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import TypeVar

import networkx as nx
import numpy as np

from explorer._layout.connected import draw_connected
from explorer._layout.geometry import EDGE, Neighbours, Points
from explorer._layout.growing import grow
from explorer._layout.spacing import scale_to_pixels

Vertex = TypeVar("Vertex", bound=Hashable)
Position = tuple[float, float]


def layout(
    graph: nx.Graph,
    given: Mapping[Vertex, Sequence[float]] | None = None,
    *,
    rescale: bool = True,
    aspect: float = 2,
    hasty: bool = False,
) -> dict[Vertex, Position]:
    """A position for every vertex.

    Given positions are kept; with `rescale`, all are multiplied by one factor if they are plainly
    not in pixels. One that is not finite, or repeats another, counts as missing. Components
    are packed on a page that is `aspect` times as wide as it is high. A `hasty` drawing
    refines one attempt only, for where someone is waiting.
    """
    vertices = sorted(graph, key=lambda vertex: (len(str(vertex)), str(vertex)))
    index = {vertex: i for i, vertex in enumerate(vertices)}
    simple = graph.to_undirected(as_view=True) if graph.is_directed() else graph
    adjacency = dict(simple.adjacency())
    neighbours = [sorted(index[v] for v in adjacency[u] if v != u) for u in vertices]

    placed = _usable(vertices, given or {})
    if rescale:
        factor = scale_to_pixels(np.array(list(placed.values()), dtype=np.complex128))
        placed = {v: point * factor for v, point in placed.items()}
    placed = grow(neighbours, placed) if placed else placed
    placed |= _pack(
        list(_draw_components(neighbours, placed, hasty)), list(placed.values()), aspect
    )
    return {vertex: (placed[index[vertex]].real, placed[index[vertex]].imag) for vertex in graph}


def _usable(vertices: list[Vertex], given: Mapping[Vertex, Sequence[float]]) -> dict[int, complex]:
    owners: dict[complex, int] = {}
    for i, vertex in enumerate(vertices):
        if vertex in given and cmath.isfinite(point := complex(*given[vertex][:2])):
            owners.setdefault(point, i)
    return {i: point for point, i in owners.items() if abs(point / 1e30) < 1}


def _draw_components(
    neighbours: Neighbours, placed: Mapping[int, complex], hasty: bool
) -> Iterator[tuple[list[int], Points]]:
    """The vertices and the drawing, with its corner at 0, of each component not yet placed."""
    seen = set(placed)
    drawn: dict[tuple[tuple[int, ...], ...], Points] = {}
    for start in range(len(neighbours)):
        if start in seen:
            continue
        members = [start]
        seen.add(start)
        for u in members:
            members += (fresh := [v for v in neighbours[u] if v not in seen])
            seen.update(fresh)
        members.sort()
        local = {v: i for i, v in enumerate(members)}
        shape = tuple(tuple(local[v] for v in neighbours[u]) for u in members)
        if shape not in drawn:
            thorough = len(neighbours) <= max(60, 4 * len(members))
            points = draw_connected(list(map(list, shape)), thorough=thorough, hasty=hasty)
            drawn[shape] = (points - complex(points.real.min(), points.imag.min())).round(2)
        yield members, drawn[shape]


def _pack(
    parts: list[tuple[list[int], Points]], beside: list[complex], aspect: float
) -> dict[int, complex]:
    """In rows that fill the page, tallest first, to the right of what is there."""
    boxes = [
        (float(points.real.max()) + EDGE, float(points.imag.max()) + EDGE) for _, points in parts
    ]
    page_width = math.sqrt(aspect * sum(width * height for width, height in boxes))
    page_width = max([page_width, *(width for width, _ in boxes)])
    origin = 0j
    if beside:
        origin = complex(max(p.real for p in beside) + EDGE, min(p.imag for p in beside))
    placed: dict[int, complex] = {}
    x = y = row_height = 0.0
    for (members, points), (width, height) in sorted(
        zip(parts, boxes, strict=True), key=lambda pair: -pair[1][1]
    ):
        if x and x + width / 2 > page_width:
            x, y, row_height = 0, y + row_height, 0
        row_height = max(row_height, height)
        corner = origin + complex(x, y + (row_height - height) / 2)
        placed.update(zip(members, (points + corner).tolist(), strict=True))
        x += width
    return placed
