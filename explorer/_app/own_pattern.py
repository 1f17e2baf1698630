"""The view in which H is drawn or uploaded, and collections are put together."""

from html import escape

import networkx as nx
import streamlit as st

from explorer._app.choosing_pattern import choose
from explorer._app.editor import edit
from explorer._app.session import Session
from explorer._app.widgets import file_box, heading, markup, say
from explorer._model.document import Document
from explorer._model.drawing import Drawing
from explorer._model.opening import open_file
from explorer._model.small_graphs import icon_of, places_of
from solver import InputError
from solver._dp import GENERAL
from solver._minors import (
    MOST_EDGES,
    MOST_MEMBERS,
    MOST_VERTICES,
    Pattern,
    graph_named,
    leaves_of,
    pattern_named,
    pattern_of,
)

_SKETCH = "drawing of H"


def own_pattern(session: Session) -> None:
    def keep(drawing: Drawing) -> None:
        st.session_state[_SKETCH] = drawing

    def take_file(data: bytes, filename: str) -> None:
        try:
            opened = open_file(data, filename)
            pattern_of(graph := opened.document.drawing.graph())
        except InputError as error:
            session.notice = str(error)
        else:
            session.notice = " ".join(opened.notes)
            keep(Drawing.of(graph, opened.document.drawing.positions))

    pattern = pattern_named(session.document.pattern)
    drawing: Drawing = st.session_state.setdefault(_SKETCH, Drawing())
    canvas, side = st.columns([3, 1], gap="small")
    with canvas:
        edit(drawing, on_change=keep, name="editor-of-pattern")
    with side:
        heading("Your own H")
        _offer(session, pattern, drawing.graph())
        file_box("pattern-file", "A file with H", take_file)
        heading(f"Now excluded as {pattern.relation}s" if pattern.members[1:] else "The present H")
        for index, name in enumerate(pattern.members):
            with st.container(horizontal=True, vertical_alignment="center", gap="small"):
                drawable = leaves_of(name) < MOST_VERTICES
                icon = (
                    f'<i style="--picture: url({escape(icon_of(name))})"></i>' if drawable else ""
                )
                st.html(f'<p class="mx-member">{icon}{markup(pattern.symbols[name])}</p>')
                if drawable:
                    st.button(
                        "Edit",
                        key=f"edit-{index}",
                        type="tertiary",
                        on_click=keep,
                        args=(_drawing(name),),
                    )
                if others := [other for other in pattern.members if other != name]:
                    remove = session, others, pattern.topological
                    st.button(
                        "Remove",
                        key=f"remove-{index}",
                        type="tertiary",
                        on_click=choose,
                        args=remove,
                    )


def _offer(session: Session, pattern: Pattern, graph: nx.Graph) -> None:
    def use() -> None:
        choose(session, graph)
        session.view = "Explore"

    drawn = None
    try:
        drawn = pattern_of(graph) if graph else None
    except InputError as error:
        say(str(error), "error")
    else:
        words = (
            f"Draw a graph of up to {MOST_VERTICES} vertices and {MOST_EDGES} edges, or upload "
            "one. It need not be connected."
        )
        if drawn:
            known = (
                f"This is {drawn.symbol}." * (drawn.symbol != "H")
                or "This graph has no usual name."
            )
            form = Document(pattern=drawn.name).method().form
            algorithm = "our algorithm for any H" if form == GENERAL else "the paper’s algorithm"
            words = f"{known} It gets {algorithm}."
        say(words, "hint")
    st.button("Exclude this H", type="primary", disabled=not drawn, on_click=use, width="stretch")
    st.button(
        "Exclude it as well",
        disabled=not drawn or drawn.sole in pattern.members or len(pattern.members) == MOST_MEMBERS,
        on_click=choose,
        args=(session, [*pattern.members, graph], pattern.topological),
        width="stretch",
    )


def _drawing(name: str) -> Drawing:
    letters = dict(enumerate("abcdefg"))
    places = {letters[v]: place for v, place in places_of(name).items()}
    return Drawing.of(nx.relabel_nodes(graph_named(name), letters), places)
