"""The drawing canvas and its edge list, as a Streamlit component."""

import json
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass

import streamlit as st

from explorer._exports.assets import script, style
from explorer._model.attributes import spell_attributes
from explorer._model.drawing import Drawing
from explorer._model.edits import TOO_LARGE, History, Sheet, is_drawable, names_for
from solver._base import count

__all__ = ["edit", "is_drawable"]

Culprits = tuple[Iterable[Hashable], Iterable[tuple[Hashable, Hashable]]]

_WORDS = {
    "canvas": "Drawing canvas",
    "empty": "Click anywhere to add the first vertex.",
    "list": "Edge list",
    "example": "a b\nb c\nc a",
    "name": "Name of the vertex",
    "values": "Weight, or attributes",
    "values_example": "3  or  cost=2, terminal",
    "buttons": {
        "undo": ("Undo", "Undo (Ctrl+Z)"),
        "redo": ("Redo", "Redo (Ctrl+Shift+Z)"),
        "rename": ("Rename", "Rename the selected vertex (Enter)"),
        "values": ("Weight", "Give the selected vertex or edge a weight or other attributes (W)"),
        "delete": ("Delete", "Delete the selected vertex or edge (Delete)"),
        "tidy": ("Tidy", "Lay the graph out afresh"),
        "clear": ("Clear", "Start from an empty canvas"),
        "closer": ("Zoom in", "Zoom in (Ctrl+wheel)"),
        "further": ("Zoom out", "Zoom out (Ctrl+wheel)"),
        "fit": ("Fit", "Show the whole graph"),
    },
    "hints": {
        "mouse": [
            ("Click", "to add a vertex"),
            ("Drag", "it to move, or onto another to join"),
            ("Double-click", "to rename"),
            ("Right-click", "to delete"),
        ],
        "touch": [
            ("Tap", "to add a vertex, or to select"),
            ("Drag", "a vertex to move it, or onto another to join"),
            ("Pinch", "to zoom"),
        ],
        "keyboard": [
            ("N", "adds a vertex"),
            ("Arrows", "select"),
            ("Shift+arrows", "move"),
            ("Space", "on two vertices joins or parts"),
            ("Enter", "renames"),
            ("W", "weighs"),
            ("Del", "deletes"),
        ],
    },
}


@dataclass
class _Memory:
    """Kept apart from the widget, whose state goes when it is hidden."""

    history: History


def edit(
    drawing: Drawing,
    *,
    on_change: Callable[[Drawing], None],
    culprits: Culprits = ((), ()),
    name: str = "editor",
) -> None:
    """Show `drawing` for editing, with the culprit vertices and edges marked.

    The caller keeps what `on_change` is given and passes it back. Any other drawing counts as an
    edit, which can be undone.
    """
    if not is_drawable(drawing):
        st.info(f"This graph is too large to edit here. {TOO_LARGE}")
        return
    memory: _Memory = st.session_state.setdefault(
        f"{name}-memory", _Memory(History(Sheet(drawing)))
    )

    def catch_up() -> bool:
        before = memory.history
        after = before.after(st.session_state.get(name, {}).get("message"))
        changed = after.now.drawing != before.now.drawing
        if changed:
            on_change(after.now.drawing)
        # Last, because a rerun may cut `on_change` short; the edits are then applied again.
        memory.history = after
        return changed

    def on_message() -> None:
        catch_up()

    if catch_up():
        st.rerun()
    memory.history = memory.history.showing(drawing)
    component = st.components.v2.component(
        "graph_editor", css=style("editor"), js=script("editor", "editor.js")
    )
    component(key=name, data=_scene(memory.history, culprits), on_message_change=on_message)


def _scene(history: History, culprits: Culprits) -> str:
    sheet, drawing = history.now, history.now.drawing
    vertices, edges = culprits
    n, m = len(drawing.vertices), len(drawing.edges)
    scene = {
        "words": _WORDS,
        "places": [(vertex, drawing.positions[vertex]) for vertex in drawing.vertices],
        "edges": drawing.edges,
        "values": [
            ([owner] if isinstance(owner, str) else sorted(owner), spell_attributes(data))
            for owner, data in drawing.attributes.items()
        ],
        "names": names_for(drawing),
        "culprits": {
            "vertices": [str(vertex) for vertex in vertices],
            "edges": [(str(u), str(v)) for u, v in edges],
        },
        "summary": f"{count(n, 'vertex', 'vertices')} · {count(m, 'edge')}",
        "text": sheet.text(),
        "reading": sheet.remark or "One edge per line. A name alone is a vertex.",
        "unreadable": sheet.unreadable,
        "refusal": history.refusal,
        "canUndo": bool(history.past),
        "canRedo": bool(history.future),
        "sender": history.sender,
        "answered": history.answered,
    }
    return json.dumps(scene)
