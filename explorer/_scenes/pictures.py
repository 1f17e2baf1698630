"""Small graphs beside the tables: a row's past, and H in the colours of its branch sets."""

from collections.abc import Sequence

from explorer._layout.two_lines import HEIGHT, two_lines
from explorer._model.small_graphs import places_of
from explorer._scenes.boards.figures import Figure, figure, line, vertex
from explorer._scenes.data import Paint, PictureCell, Text
from solver._base import plain
from solver._dp import Obstruction, Picture, Trace
from solver._minors import graph_named, symbol_of

MOST_LEAVES = 20  # of a star that is drawn
_LETTER, _DISC = 0.46, 1.15  # widths, in units of the text's size


def picture_cell(picture: Picture, trace: Trace, t: int) -> PictureCell:
    bag, (nameless, edges) = trace.nodes[t].bag, picture.graph()
    column = {v: index for index, v in enumerate(bag)}
    widths = [max(_DISC, 0.5 + _LETTER * len(plain(trace.name(v)))) for v in bag]
    pitch = max(widths, default=0) + 0.75
    placed = tuple((column.get(u, u), column.get(v, v)) for u, v in edges)
    places, runs = two_lines(nameless, placed, pitch)
    return {
        "width": round(max([pitch * len(bag), *(at.real + 0.5 for at in places.values())]), 2),
        "height": HEIGHT,
        "dots": [_point(at) for v, at in places.items() if v < 0],
        "named": [
            (*_point(at), round(widths[v], 2), trace.name(bag[v]))
            for v, at in places.items()
            if v >= 0
        ],
        "runs": [list(map(_point, run)) for run in runs],
        "words": picture.words(trace.name),
    }


def _point(at: complex) -> tuple[float, float]:
    return round(at.real, 2), round(at.imag, 2)


def pattern_figure(name: str, title: Text, marks: Sequence[Text] = ()) -> Figure:
    """With `marks`, each vertex gets its text and the colour of its branch set."""
    nodes = {x: vertex(place, marks[x] if marks else "") for x, place in places_of(name).items()}
    for x in range(len(marks)):
        nodes[x]["colour"] = x
    lines = (line(nodes[x], nodes[y]) for x, y in graph_named(name).edges)
    return figure(title, nodes.values(), lines, True)


def model_figure(found: Obstruction, trace: Trace) -> Figure | None:
    """None if there is no H to draw, or it is a star of too many leaves."""
    if not 0 < len(found.branch_sets) <= MOST_LEAVES + 1:
        return None
    marks = [trace.name(members[0]) for members in found.branch_sets]
    return pattern_figure(found.pattern, symbol_of(found.pattern), marks)


def obstruction_paint(found: Obstruction) -> Paint:
    """Branch sets are coloured regions, so only what runs between them is marked."""
    sets = list(map(list, found.branch_sets))
    between = [list(path) for path in found.paths if not any(set(path) <= set(s) for s in sets)]
    return {"paths": between, "blocks": sets} if sets else {"paths": between}
