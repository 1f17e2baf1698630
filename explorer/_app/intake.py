"""Bringing a graph in: upload, paste or generate, and the report on how it was read."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import streamlit as st

from explorer._app.session import Session, Source
from explorer._app.widgets import bound, file_box, say
from explorer._app.working import working
from explorer._model.drawing import Drawing
from explorer._model.generators import GENERATORS
from explorer._model.opening import open_file
from explorer._model.readings import choices
from solver import Error
from solver._base import count
from solver._formats import FORMATS

_AUTOMATIC = "Recognise the format"
_JOB = "reading"
_LISTED_GRAPHS = 500


def upload(session: Session) -> None:
    def take(data: bytes, filename: str) -> None:
        session.source = Source(data, filename)

    file_box("upload", "Graph file", take)


def paste(session: Session) -> None:
    def take() -> None:
        session.source = Source(st.session_state["pasted"].encode(errors="replace"), None)
        st.session_state["paste"] = False

    with (
        st.popover("Paste", key="paste", on_change="rerun", width="stretch"),
        st.form("paste form", border=False),
    ):
        example = "a b\nb c\nc a\n\nor a matrix, sets, a Python list, TikZ, DOT, graph6…"
        st.text_area("A graph as text", key="pasted", height=200, placeholder=example)
        st.form_submit_button("Read it", type="primary", on_click=take)


def generate(session: Session) -> None:
    with st.popover("Generate", key="generate", on_change="rerun", width="stretch"):
        key = st.selectbox("Kind of graph", GENERATORS, format_func=lambda k: GENERATORS[k].title)
        generator = GENERATORS[key]

        def build() -> None:
            values = {p.name: st.session_state[f"{key} {p.name}"] for p in generator.parameters}
            try:
                graph, positions = generator.build(**values)
            except Error as error:
                session.notice = str(error)
            else:
                drawing = Drawing(tuple(graph), tuple(graph.edges), positions or {})
                session.open_graph(drawing, generator.title)
            st.session_state["generate"] = False

        with st.form("generate form", border=False):
            for p in generator.parameters:
                st.number_input(p.label, p.min, p.max, p.default, key=f"{key} {p.name}")
            st.form_submit_button("Make it", type="primary", on_click=build)


def read_waiting(session: Session) -> None:
    """A source that cannot be read leaves the document as it is."""
    source = session.source
    if source is None or not source.unread:
        return
    if session.cancelled == _JOB:
        source.error, source.unread, session.cancelled = "Reading was cancelled.", False, ""
        return
    again = source.opened is not None
    try:
        with working(session, _JOB, "Opening the graph"):
            opened = open_file(source.data, source.filename, source.format, source.index)
            if opened.reading and source.format is None:
                source.choices = choices(source.data, source.filename, source.index, opened.reading)
    except Error as error:
        source.error, source.unread = str(error), False
        return
    if session.source is not source or not source.unread:  # a newer request has overtaken this one
        return
    source.opened, source.error, source.unread = opened, "", False
    set_aside = session.set_aside
    if opened.reading:
        session.open_graph(opened.document.drawing, opened.document.title, source)
    else:
        session.open(opened.document, source)
    if again:  # another reading of the same file displaces nothing of the user's
        session.set_aside = set_aside
    if session.view not in ("Draw", "Decomposition", "Forms", "Check"):
        session.view = "Explore"


def report(session: Session) -> None:
    source = session.source
    if source is None:
        return

    def read_again(**how: Any) -> None:
        session.source = replace(source, unread=True, **how)

    origin, opened = source.filename or "The pasted text", source.opened
    reading = opened.reading if opened else None
    if source.error:
        say(f"{origin} was not opened. {source.error}", "error")
    elif opened:
        drawing = opened.document.drawing
        vertices = count(len(drawing.vertices), "vertex", "vertices")
        say(
            f"{origin}: {opened.format_title}, {vertices}, {count(len(drawing.edges), 'edge')}.",
            "good",
        )
        if source.choices:
            _choose_reading(source, read_again)
        for note in opened.notes:
            say(note, "hint")
        if reading is None:
            return
    if reading and len(titles := reading.graph_titles) > 1:
        index = bound("index", source.index, lambda index: read_again(index=index, choices=()))
        if len(titles) > _LISTED_GRAPHS:
            st.number_input(
                f"Which of the {len(titles):,} graphs", 1, len(titles), source.index, **index
            )
        else:
            numbers = range(1, len(titles) + 1)
            st.selectbox(
                "Which graph",
                numbers,
                source.index - 1,
                format_func=lambda n: f"{n}: {titles[n - 1]}",
                **index,
            )
    formats = ["", *FORMATS]
    st.selectbox(
        "Format",
        formats,
        formats.index(source.format or ""),
        format_func=lambda key: FORMATS.get(key, _AUTOMATIC),
        label_visibility="collapsed",
        **bound(
            "format",
            source.format or "",
            lambda key: read_again(format=key or None, index=1, choices=()),
        ),
    )


def _choose_reading(source: Source, read_again: Callable[..., None]) -> None:
    say("This can be read in two ways. Which did you mean?")
    rules = (
        f'.st-key-choice-{number} {{ --picture: url("{choice.picture}"); }}'
        for number, choice in enumerate(source.choices)
    )
    st.html(f"<style>{''.join(rules)}</style>")
    with st.container(key="choices"):
        for number, choice in enumerate(source.choices):
            chosen = choice.format == source.format
            st.button(
                f"{'✓ ' * chosen}**{choice.size}**  \n{choice.title}",
                key=f"choice-{number}",
                type="primary" if chosen else "secondary",
                width="stretch",
                on_click=read_again,
                kwargs={"format": choice.format},
            )
