"""The view in which the graph is drawn and edited."""

from dataclasses import replace

import streamlit as st

from explorer._app.editor import edit, is_drawable
from explorer._app.session import Session
from explorer._layout import layout
from explorer._model.drawing import Drawing


def draw(session: Session) -> None:
    def explore() -> None:
        session.view = "Explore"

    drawing = session.document.drawing
    if not is_drawable(drawing):
        st.button("Start a new drawing", on_click=session.open_graph, args=(Drawing(), ""))
    elif drawing != st.session_state.get("drawn"):
        # The same layout as the player's, so the graph looks alike in both.
        drawing = replace(drawing, positions=layout(drawing.graph(), drawing.positions))

    def keep(edited: Drawing) -> None:
        st.session_state["drawn"] = edited
        session.edit(edited)

    edit(drawing, on_change=keep)
    with st.container(horizontal=True, horizontal_alignment="right"):
        st.button("Explore this graph", type="primary", on_click=explore)
