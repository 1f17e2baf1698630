"""The graph and the tree on a page."""

from explorer._exports.drawn import typeset
from explorer._exports.drawn.page import Ink, Page, Rect
from explorer._exports.excerpts import length
from explorer._exports.graph_picture import RADIUS, GraphPicture, Vertex
from explorer._exports.tree_picture import LEFT, ROW, TEXT, TreePicture

_EDGES = {
    "current": Ink(stroke="bag", width=16, opacity=0.45),
    "future": Ink(stroke="faint", width=1.4, dashes=(3, 6)),
    "cut": Ink(stroke="deleted", width=1.4, opacity=0.4),
    "past": Ink(stroke="past", width=3),
    "tie": Ink(stroke="past", width=2.5, dashes=(1, 6)),
}
_CORNERS = {
    "introduce": (-4.2j, 4.2 + 3.2j, -4.2 + 3.2j),
    "forget": (4.2j, 4.2 - 3.2j, -4.2 - 3.2j),
    "introduce_edge": (-4.6 - 1.5j, 4.6 - 1.5j, 4.6 + 1.5j, -4.6 + 1.5j),
    "bag": (-3.2 - 3.2j, 3.2 - 3.2j, 3.2 + 3.2j, -3.2 + 3.2j),
    "join": (-5.2j, 5.2, 5.2j, -5.2),
}
_NODE_COLOURS = {"done": "past", "traced": "winner", "current": "bag"}


def _scaled(ink: Ink, scale: float) -> Ink:
    return ink._replace(width=ink.width * scale, dashes=[dash * scale for dash in ink.dashes])


def draw_graph(page: Page, picture: GraphPicture, room: Rect) -> None:
    left, top, right, bottom = picture.bounds
    scale = picture.scale
    origin = room.centre - scale * complex(left + right, top + bottom) / 2
    at = {v: origin + scale * vertex.at for v, vertex in picture.vertices.items()}
    zoom = scale * picture.radius / RADIUS
    # From afar, the edges must still be seen.
    bold = max(zoom, 0.12 if len(at) > 300 else 0.3)
    for colour, opacity, members, edges in picture.regions:
        runs = [(at[v], at[v] + 0.05) for v in members] + [(at[u], at[v]) for u, v in edges]
        page.strokes(runs, Ink(stroke=colour, width=(2 * RADIUS + 22) * zoom, opacity=opacity))
    for look, edges in picture.edges.items():
        page.strokes(((at[u], at[v]) for u, v in edges), _scaled(_EDGES[look], bold))
    for u, v, colour in picture.member_edges:
        page.strokes([(at[u], at[v])], Ink(stroke=colour, width=7 * bold))
    for v, vertex in picture.vertices.items():
        stands_out = vertex.ring or vertex.colour or vertex.look == "deleted"
        draw_vertex(page, vertex, at[v], max(zoom, 0.12) if stands_out else zoom)
    for tag in picture.tags:
        centre, size = origin + scale * tag.at, scale * tag.size
        outline = tag.colour if tag.kind in ("badge", "component") else ""
        ink = Ink("panel", outline, 1.2 * scale, opacity=0.85 if tag.kind == "name" else 1)
        page.box(Rect.around(centre, scale * tag.width, 1.4 * size), size, ink)
        page.text(tag.text, centre, size, tag.colour, bold=True, align="centre")


def draw_vertex(page: Page, vertex: Vertex, at: complex, scale: float) -> None:
    if vertex.ring:
        width = 5.5 if vertex.ring == "current" else 3
        page.disc(at, (RADIUS + 5) * scale, Ink("panel", "bag", width * scale))
    future = vertex.look == "future"
    ink = (
        Ink("panel", "faint", max(1.5, 0.7 / scale), dashes=(3, 4))
        if future
        else Ink(fill=vertex.colour or vertex.look)
    )
    page.disc(at, RADIUS * scale, _scaled(ink, scale))
    if vertex.inside:
        widest = 1.7 * RADIUS / max(typeset.bold_width(vertex.inside, 1), 0.1)
        size = min(widest, 14 if length(vertex.inside) > 2 else 18) * scale
        page.text(vertex.inside, at, size, "muted" if future else "panel", True, "centre")


def draw_tree(page: Page, picture: TreePicture, room: Rect) -> None:
    scale = picture.scale
    origin = room.centre - scale * picture.size / 2
    for start, end, folded in picture.links:
        turn = start + 0.5j * ROW
        points = [start, turn, complex(end.real, turn.imag), end]
        run = [origin + scale * p for p in (points if end.real != start.real else (start, end))]
        page.strokes([run], _scaled(Ink(stroke="faint", dashes=(1, 2) if folded else ()), scale))
    for node in picture.nodes.values():
        at, current = origin + scale * node.at, node.look == "current"
        if current:
            left, top = at.real - (LEFT - 0.5) * scale, at.imag - ROW / 2 * scale
            band = Rect(left, top, (node.width - 0.5) * scale, ROW * scale)
            page.box(band, 4 * scale, Ink(fill="bag", opacity=0.2))
        draw_node(page, node.kind, at, scale, _NODE_COLOURS.get(node.look, ""))
        if node.reduced:
            draw_drop_mark(page, at - 7.5 * scale, scale)
        colour = "muted" if node.look == "waiting" else "ink"
        page.text(typeset.unemphasised(node.bag), at + 7 * scale, TEXT * scale, colour)


def draw_node(page: Page, kind: str, at: complex, scale: float, colour: str) -> None:
    """With no colour, the node is hollow."""
    ink = Ink(colour or "panel", colour or "faint", scale)
    if kind == "leaf":
        page.disc(at, 3.2 * scale, ink)
    else:
        page.polygon([at + scale * corner for corner in _CORNERS[kind]], ink)


def draw_drop_mark(page: Page, at: complex, scale: float) -> None:
    arrow = [(-3.5j, 2.5j), (-2 + 0.5j, 3j, 2 + 0.5j)]
    runs = ([at + scale * point for point in run] for run in arrow)
    page.strokes(runs, Ink(stroke="dropped", width=1.3 * scale))
