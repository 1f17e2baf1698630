"""What each edit does to a drawing, and the history that undoes it.

An edit is a dict from the browser: a `kind`, and as needed the vertices `name` and `other`, the
point `at`, or the `text` of the edge list. Nothing in it is trusted.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from itertools import product
from string import ascii_lowercase
from typing import Any

import networkx as nx

from explorer._layout import Position, layout
from explorer._model.attributes import read_attributes
from explorer._model.drawing import Drawing
from solver import InputError
from solver._base import printable
from solver._formats import clean_name, parse_graph, write_edge_list

MAX_DRAWABLE = 200
MAX_DRAWABLE_EDGES = 2_000
TOO_LARGE = f"The canvas holds up to {MAX_DRAWABLE} vertices and {MAX_DRAWABLE_EDGES:,} edges."
MAX_TEXT = 500_000
MAX_UNDO = 200
_FARTHEST = 1e9

_NUMBERS = [str(number) for number in range(1, MAX_DRAWABLE + 2)]
_LETTERS = [*ascii_lowercase, *map("".join, product(ascii_lowercase, repeat=2))][: len(_NUMBERS)]

Edit = Mapping[str, Any]


def is_drawable(drawing: Drawing) -> bool:
    return len(drawing.vertices) <= MAX_DRAWABLE and len(drawing.edges) <= MAX_DRAWABLE_EDGES


def names_for(drawing: Drawing) -> list[str]:
    """Names for new vertices, in the style of those there are. At least one is free."""
    numbered = sum(any(map(str.isdigit, vertex)) for vertex in drawing.vertices)
    return _NUMBERS if 2 * numbered > len(drawing.vertices) else _LETTERS


@dataclass(frozen=True)
class Sheet:
    """A drawing and the edge list beside it: what one undo brings back."""

    drawing: Drawing
    typed: str | None = None  # the list as the user wrote it, until the graph changes otherwise
    remark: str = ""  # what reading it dropped, or why it could not be read
    unreadable: bool = False

    def text(self) -> str:
        return write_edge_list(self.drawing.graph()) if self.typed is None else self.typed

    def redrawn(self, drawing: Drawing) -> "Sheet":
        same_graph = _graph_of(drawing) == _graph_of(self.drawing)
        return replace(self, drawing=drawing) if same_graph else Sheet(drawing)


@dataclass(frozen=True)
class History:
    now: Sheet
    past: tuple[Sheet, ...] = ()
    future: tuple[Sheet, ...] = ()
    refusal: str = ""  # why the last edit did nothing
    sender: str = ""  # the canvas that sent the last message
    answered: int = 0  # the number of its last edit
    spell: object = None  # the typing that led from `past[-1]` to `now`, if any

    def showing(self, drawing: Drawing) -> "History":
        """With the caller's drawing, as a step that can be undone if it differs."""
        known = self.now.drawing
        looks_alike = (drawing.positions, drawing.attributes) == (known.positions, known.attributes)
        if looks_alike and _graph_of(drawing) == _graph_of(known):
            return self
        return replace(self._then(Sheet(drawing)), refusal="")

    def after(self, message: object) -> "History":
        """With each edit of the message that has not been applied yet."""
        match message:
            case {"sender": str(sender), "edits": list(edits)}:
                history = self
                if sender != self.sender:
                    history = replace(self, sender=sender, answered=0, spell=None)
            case _:
                return self
        for edit in edits:
            number = edit.get("number") if isinstance(edit, dict) else None
            if isinstance(number, int) and number > history.answered:
                try:
                    history = replace(history._apply(edit), answered=number, refusal="")
                except InputError as error:
                    history = replace(history, answered=number, refusal=str(error))
        return history

    def _then(self, sheet: Sheet, spell: object = None) -> "History":
        if sheet == self.now:
            return self
        continued = spell is not None and spell == self.spell
        past = self.past if continued else (*self.past, self.now)[-MAX_UNDO:]
        return replace(self, now=sheet, past=past, future=(), spell=spell)

    def _apply(self, edit: Edit) -> "History":
        now, past, future = self.now, self.past, self.future
        match edit:
            case {"kind": "undo"} if past:
                return replace(
                    self, past=past[:-1], now=past[-1], future=(now, *future), spell=None
                )
            case {"kind": "redo"} if future:
                return replace(
                    self, past=(*past, now), now=future[0], future=future[1:], spell=None
                )
            case {"kind": "undo" | "redo"}:
                return self
            case {"kind": "clear"}:
                return self._then(Sheet(Drawing()))
            case {"kind": "type", "text": str(text), "spell": int(spell)}:
                # A half-typed line drops vertices, so places come from before the typing began.
                before = past[-1] if spell == self.spell else now
                return self._then(_read(text, before.drawing, now.drawing), spell)
            case {"kind": str(kind)} if kind in _CHANGES:
                drawing = _without_stale_attributes(_CHANGES[kind](now.drawing, edit))
                if not is_drawable(drawing):
                    raise InputError(TOO_LARGE)
                return self._then(now.redrawn(drawing))
        raise InputError("That edit was not understood.")


def _graph_of(drawing: Drawing) -> tuple[set[str], set[frozenset[str]]]:
    return set(drawing.vertices), set(map(frozenset, drawing.edges))


def _without_stale_attributes(drawing: Drawing) -> Drawing:
    vertices, edges = _graph_of(drawing)
    kept = {o: data for o, data in drawing.attributes.items() if o in vertices or o in edges}
    return replace(drawing, attributes=kept)


def _read(text: str, before: Drawing, current: Drawing) -> Sheet:
    """The sheet for this text, with places from `before`; `current` stays if it is unreadable."""
    if not text.strip():
        return Sheet(Drawing(), text)
    try:
        if len(text) > MAX_TEXT:
            raise InputError(f"This box reads up to {MAX_TEXT:,} characters. Upload longer lists.")
        reading = parse_graph(text, format="edges", guess_header=False)
        graph = reading.graph
        if len(graph) > MAX_DRAWABLE or graph.number_of_edges() > MAX_DRAWABLE_EDGES:
            raise InputError(f"{TOO_LARGE} Upload larger graphs.")
    except InputError as error:
        return Sheet(current, text, str(error), unreadable=True)
    kept = None if _is_another_graph(graph, before) else before.positions
    drawing = Drawing(
        tuple(dict.fromkeys([*(v for v in before.vertices if v in graph), *graph])),
        tuple(graph.edges()),
        layout(graph, kept, rescale=False),
        before.attributes,
    )
    drawing = _without_stale_attributes(drawing)
    unchanged = drawing.positions == before.positions and _graph_of(drawing) == _graph_of(before)
    return Sheet(before if unchanged else drawing, text, " ".join(reading.notes))


def _is_another_graph(graph: nx.Graph, before: Drawing) -> bool:
    """Mostly new edges in place of most old ones: only names are shared, so places mean nothing."""
    shared = sum(graph.has_edge(u, v) for u, v in before.edges)
    return bool(min(len(before.edges), graph.number_of_edges()) > max(2 * shared, 3))


def _vertex(drawing: Drawing, name: object) -> str:
    if not isinstance(name, str) or name not in drawing.positions:
        raise InputError("That vertex is no longer in the graph.")
    return name


def _point(edit: Edit) -> Position:
    match edit.get("at"):
        case [int(x) | float(x), int(y) | float(y)] if abs(x) < _FARTHEST and abs(y) < _FARTHEST:
            return float(x), float(y)
    raise InputError("That is not a place on the canvas.")


def _add(drawing: Drawing, edit: Edit) -> Drawing:
    # The canvas has already shown a name, which an undo under way may have taken.
    wishes = [clean_name(edit["name"])] if "name" in edit else []
    name = next(name for name in wishes + names_for(drawing) if name not in drawing.positions)
    positions = drawing.positions | {name: _point(edit)}
    return replace(drawing, vertices=(*drawing.vertices, name), positions=positions)


def _move(drawing: Drawing, edit: Edit) -> Drawing:
    name = _vertex(drawing, edit.get("name"))
    return replace(drawing, positions=drawing.positions | {name: _point(edit)})


def _join(drawing: Drawing, edit: Edit) -> Drawing:
    u, v = (_vertex(drawing, edit.get(end)) for end in ("name", "other"))
    if u == v or (u, v) in drawing.edges or (v, u) in drawing.edges:
        return drawing
    return replace(drawing, edges=(*drawing.edges, (u, v)))


def _part(drawing: Drawing, edit: Edit) -> Drawing:
    ends = {_vertex(drawing, edit.get(end)) for end in ("name", "other")}
    return replace(drawing, edges=tuple(edge for edge in drawing.edges if set(edge) != ends))


def _delete(drawing: Drawing, edit: Edit) -> Drawing:
    name = _vertex(drawing, edit.get("name"))
    return Drawing(
        tuple(vertex for vertex in drawing.vertices if vertex != name),
        tuple(edge for edge in drawing.edges if name not in edge),
        {vertex: place for vertex, place in drawing.positions.items() if vertex != name},
        drawing.attributes,
    )


def _rename(drawing: Drawing, edit: Edit) -> Drawing:
    old, new = _vertex(drawing, edit.get("name")), clean_name(edit.get("other"))
    if new != old and new in drawing.positions:
        raise InputError(f"There is already a vertex named “{new}”.")
    names = {vertex: vertex for vertex in drawing.vertices} | {old: new}
    return Drawing(
        tuple(names.values()),
        tuple((names[u], names[v]) for u, v in drawing.edges),
        {names[vertex]: drawing.positions[vertex] for vertex in drawing.vertices},
        {
            names[owner]
            if isinstance(owner, str)
            else frozenset(map(names.__getitem__, owner)): data
            for owner, data in drawing.attributes.items()
        },
    )


def _describe(drawing: Drawing, edit: Edit) -> Drawing:
    """Give a vertex, or its edge to `other`, the attributes in `text`."""
    name = _vertex(drawing, edit.get("name"))
    owner = frozenset([name, _vertex(drawing, edit["other"])]) if edit.get("other") else name
    data = read_attributes(printable(str(edit.get("text", ""))))
    return replace(
        drawing, attributes={o: d for o, d in {**drawing.attributes, owner: data}.items() if d}
    )


def _tidy(drawing: Drawing, edit: Edit) -> Drawing:
    return replace(drawing, positions=layout(drawing.graph()))


_CHANGES: dict[str, Callable[[Drawing, Edit], Drawing]] = {
    "add": _add,
    "move": _move,
    "join": _join,
    "part": _part,
    "delete": _delete,
    "rename": _rename,
    "values": _describe,
    "tidy": _tidy,
}
