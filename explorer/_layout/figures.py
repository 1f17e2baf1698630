"""The figures of the blackboard: rows, polygons, trees, grids and rings within rings."""

import math
from collections.abc import Iterator

import networkx as nx
import numpy as np

from explorer._layout.geometry import EDGE, Indices, Neighbours, Points, edges_of, spans
from explorer._layout.stress import hops_from


def polygon(size: int, least_radius: float = 0) -> Points:
    """Regular, clockwise from the top, with a level base and sides of at least one edge."""
    radius = max(least_radius, EDGE / (2 * math.sin(math.pi / size)))
    angles = (2 * np.arange(size) - (size % 2 == 0)) * np.pi / size
    return np.asarray(-1j * radius * np.exp(1j * angles))


def wheel(spokes: int) -> Points:
    """The hub, then the rim."""
    return np.insert(polygon(spokes, 1.25 * EDGE), 0, 0)


def snake(size: int) -> Points:
    """A row, folded to and fro when it is long."""
    width = size if size <= 10 else math.ceil(math.sqrt(2.5 * size))
    row, column = np.divmod(np.arange(size), width)
    return np.asarray(EDGE * (np.where(row % 2, width - 1 - column, column) + 1j * row))


def two_rows(upper: int, lower: int) -> Points:
    # Long rows stand further apart, so that slanting edges clear the vertices beside their ends.
    height = EDGE * max(1.5, (upper + lower) / 4.5)
    top, bottom = (EDGE * (np.arange(size) - (size - 1) / 2) for size in (upper, lower))
    return np.concatenate([top + 0j, bottom + 1j * height])


def two_poles(between: int) -> Points:
    """K_{2,n} without crossings: the two above and below a row of the others."""
    height = EDGE * max(1, between / 5)
    row = EDGE * (np.arange(between) - (between - 1) / 2)
    return np.concatenate([[-1j * height, 1j * height], row])


def known_figure(neighbours: Neighbours) -> Points | None:
    """The customary drawing of this connected graph, if it has one."""
    size = len(neighbours)
    degrees = [len(around) for around in neighbours]
    edge_count = sum(degrees) // 2
    if max(degrees) <= 2:
        order = _walk(neighbours, degrees.index(min(degrees)))
        return _in_order(order, snake(size) if edge_count < size else polygon(size))
    corners = [v for v in range(size) if degrees[v] == 2]
    if len(corners) == 4 and (rectangle := _rectangle(neighbours, corners)) is not None:
        return rectangle
    if size > 60:
        return None
    if size > 4 and sorted(degrees) == [3] * (size - 1) + [size - 1]:
        hub = degrees.index(size - 1)
        rim = _walk([[v for v in around if v != hub] for around in neighbours], neighbours[hub][0])
        return _in_order([hub, *rim], wheel(size - 1)) if len(rim) == size - 1 else None
    if min(degrees) == size - 1 and size > 4:
        return polygon(size, least_radius=max(EDGE * 1.2, size**2 * 1.5 if size <= 16 else 0))
    if edge_count == size - 1:
        if max(degrees) == size - 1:
            return np.insert(polygon(size - 1, EDGE), degrees.index(size - 1), 0)
        return _layered_tree(neighbours) if degrees.count(1) <= 16 else None
    lower = neighbours[0]
    upper = neighbours[lower[0]]
    if len(upper) + len(lower) == size and all(
        around == (lower if v in upper else upper) for v, around in enumerate(neighbours)
    ):
        fewer, more = sorted((upper, lower), key=len)
        if len(fewer) == 2:
            return _in_order(fewer + more, two_poles(len(more)))
        return _in_order(upper + lower, two_rows(len(upper), len(lower)))
    return None


def on_grid(points: Points, neighbours: Neighbours, ends: Indices) -> Points | None:
    """The drawing with every edge exactly one step along an axis, if it is close to that."""
    if np.cos(4 * np.angle(spans(points, ends))).min() < -0.3:
        return None
    rough = points.tolist()
    cells = {0: 0j}
    queue = [0]
    for u in queue:
        for v in neighbours[u]:
            span = rough[v] - rough[u]
            level = abs(span.real) > abs(span.imag)
            step = math.copysign(1, span.real) if level else 1j * math.copysign(1, span.imag)
            if v not in cells:
                cells[v] = cells[u] + step
                queue.append(v)
            elif cells[v] != cells[u] + step:
                return None
    if len(set(cells.values())) < len(cells):
        return None
    return np.array([EDGE * cells[v] for v in range(len(cells))])


def ring_drawings(neighbours: Neighbours, ends: Indices, count: int) -> Iterator[Points]:
    """Tutte's drawings: a cycle is pinned to a polygon and the other vertices hang inside it."""
    graph = nx.Graph(ends.tolist())
    planar, embedding = nx.check_planarity(graph)
    faces = _faces(embedding) if planar else []
    cycles = faces or sorted(nx.cycle_basis(graph, 0), key=len)
    one_per_length: dict[int, list[int]] = {}
    for cycle in cycles:
        if len(cycle) >= 3:
            one_per_length.setdefault(len(cycle), cycle)
    for cycle in list(one_per_length.values())[:count]:
        yield _hang_inside(cycle, neighbours, faces)


def _faces(embedding: nx.PlanarEmbedding) -> list[list[int]]:
    """Longest first. A vertex met twice on the way round a face is listed once."""
    seen: set[tuple[int, int]] = set()
    walks = [embedding.traverse_face(u, v, seen) for u, v in embedding.edges if (u, v) not in seen]
    return sorted((list(dict.fromkeys(walk)) for walk in walks), key=len, reverse=True)


def _hang_inside(cycle: list[int], neighbours: Neighbours, faces: list[list[int]]) -> Points:
    size = len(neighbours)
    springs = np.zeros((size, size))
    for u, around in enumerate(neighbours):
        springs[u, around] = 1
    # A weak pull towards each face opens the parts that hang by one or two vertices.
    for face in faces:
        if face != cycle:
            springs[np.ix_(face, face)] += 0.3 / len(face)
    system = np.diag(springs.sum(axis=1)) - springs
    system[cycle] = np.eye(size)[cycle]
    pinned = np.zeros(size, dtype=np.complex128)
    pinned[cycle] = polygon(len(cycle), EDGE * 0.53 * math.sqrt(size))
    return np.asarray(np.linalg.solve(system, pinned), dtype=np.complex128)


def _walk(neighbours: Neighbours, start: int) -> list[int]:
    """In order, the vertices of the cycle through `start` or of the path that begins there."""
    order, seen = [start], {start}
    while onward := [v for v in neighbours[order[-1]] if v not in seen]:
        order.append(onward[0])
        seen.add(onward[0])
    return order


def _rectangle(neighbours: Neighbours, corners: list[int]) -> Points | None:
    """In a grid, the distances from the two left corners give away row and column."""
    from_top = np.array(hops_from(corners[0], neighbours))
    bottom = min(corners[1:], key=lambda v: from_top[v])
    from_bottom = np.array(hops_from(bottom, neighbours))
    columns = (from_top + from_bottom - from_top[bottom]) // 2
    cells = columns + 1j * (from_top - columns)
    unit_edges = (np.abs(spans(cells, edges_of(neighbours))) == 1).all()
    return EDGE * cells if unit_edges and len(np.unique(cells)) == len(cells) else None


def _in_order(order: list[int], places: Points) -> Points:
    return places[np.argsort(order)]


def _layered_tree(neighbours: Neighbours) -> Points:
    """Hung from its centre, with each parent midway above its children."""
    root = min(range(len(neighbours)), key=lambda v: max(hops_from(v, neighbours)))
    points = np.zeros(len(neighbours), dtype=np.complex128)

    def hang(v: int, parent: int, depth: int, left: float) -> float:
        children = [child for child in neighbours[v] if child != parent]
        right = left if children else left + 0.8 * EDGE
        for child in children:
            right = hang(child, v, depth + 1, right)
        x = (points[children[0]] + points[children[-1]]).real / 2 if children else left
        points[v] = complex(x, depth * 0.9 * EDGE)
        return right

    hang(root, root, 0, 0)
    return points
