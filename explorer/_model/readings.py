"""Two valid readings of one text, each with a small picture to choose it by."""

from dataclasses import dataclass
from html import escape
from itertools import islice
from urllib.parse import quote

import networkx as nx

from explorer._layout import Position, layout
from solver import InputError
from solver._base import count
from solver._formats import FORMATS, Reading, parse_graph

_DRAWN, _NAMED = 60, 12  # vertices
_LONGEST_NAME = 7  # characters


@dataclass(frozen=True)
class Choice:
    format: str | None  # None for the reading that was recognised
    title: str
    size: str
    picture: str  # a data address of a drawing in black


def choices(data: bytes, filename: str | None, index: int, first: Reading) -> tuple[Choice, ...]:
    """`first` and its competing reading, or nothing if that gives no other graph."""
    if first.other_format is None:
        return ()
    try:
        other = parse_graph(data, filename=filename, format=first.other_format, index=index)
    except InputError:
        return ()
    if nx.utils.graphs_equal(first.graph, other.graph):
        return ()
    return _choice(None, first), _choice(first.other_format, other)


def _choice(format: str | None, reading: Reading) -> Choice:
    graph = reading.graph
    size = f"{count(len(graph), 'vertex', 'vertices')}, {count(graph.number_of_edges(), 'edge')}"
    return Choice(format, FORMATS[format or reading.format], size, picture(graph))


def picture(graph: nx.Graph) -> str:
    """Of a large graph only the start, where a header makes the readings differ."""
    shown = graph.subgraph(islice(graph, _DRAWN))
    places: dict[str, Position] = layout(shown)
    xs, ys = ([place[axis] for place in places.values()] or [0.0] for axis in (0, 1))
    width, height = max(xs) - min(xs), max(ys) - min(ys)
    scale = min(84 / max(width, 1), 58 / max(height, 1), 0.6)
    left, top = 60 - scale * (min(xs) + width / 2), 48 - scale * (min(ys) + height / 2)
    at = {v: (round(left + scale * x), round(top + scale * y)) for v, (x, y) in places.items()}
    named = len(shown) <= _NAMED
    lines = "".join("M{} {}L{} {}".format(*at[u], *at[v]) for u, v in shown.edges)
    dots = "".join(f"M{x} {y}h0" for x, y in at.values())
    names = "".join(
        f'<text x="{x}" y="{y - 6}">{escape(_short(v))}</text>' for v, (x, y) in at.items() if named
    )
    return "data:image/svg+xml," + quote(
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 120 84" font-family="sans-serif" '
        'font-size="11" text-anchor="middle"><g stroke="#000" stroke-linecap="round">'
        f'<path d="{lines}" opacity=".45"/><path d="{dots}" stroke-width="{6 if named else 3}"/>'
        f"</g>{names}</svg>"
    )


def _short(name: str) -> str:
    return name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…"
