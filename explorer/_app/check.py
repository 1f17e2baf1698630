"""The view that starts a check of the tables. The player shows the result."""

from typing import Literal

import streamlit as st

from explorer._app import runs
from explorer._app.session import Session
from explorer._app.widgets import bound, file_box, heading, say
from explorer._model.opening import open_tables
from solver import InputError
from solver._base import plain


def check(session: Session) -> None:
    def start(what: Literal["definition"] | bytes) -> None:
        session.run_again(what)
        session.view = "Explore"

    def take(data: bytes, filename: str) -> None:
        session.compare_tables = session.compare_tables is not False
        _open_own_graph(session, data, filename)
        start(data)

    def set_compare(on: bool) -> None:
        session.compare_tables = on

    rules = runs.rules_shown(session)
    title = (rules.title or "your rules") if rules else plain(session.document.method().title)
    say("A wrong answer starts at one node, in one row. These checks find it.")
    ours, tables, own = st.columns(3)
    with ours, st.container(key="card-definition", height="stretch"):
        heading("These tables, against the definition")
        say(
            "Builds each table a second way, by listing all partial solutions and reading off "
            "what the labels mean, and compares the two. For small graphs."
        )
        st.space("stretch")
        st.button("Check every table", type="primary", on_click=start, args=("definition",))
    with tables, st.container(key="card-tables", height="stretch"):
        heading("Your program’s tables")
        say(
            "Step through the tables of any dynamic program, as CSV, our JSON or TdVisu’s. "
            "docs/debugging.md has a C++ program that writes them. They can be compared with "
            f"those for {title}."
        )
        st.space("stretch")
        compare = session.compare_tables is not False
        st.toggle("Compare them", compare, **bound("compare", compare, set_compare))
        file_box("tables", "Your tables", take)
    with own, st.container(key="card-rules", height="stretch"):
        heading("Your rules")
        say(
            "Write leaf, introduce, forget and join in Python, as docs/rules.md shows, and step "
            "through them here. Rules are code, so they load from the command line only:"
        )
        st.code("minor-explorer --rules FILE.py", language=None, wrap_lines=True)
    if session.check is not None:
        st.button("End the present check", on_click=session.run_again)


def _open_own_graph(session: Session, data: bytes, filename: str) -> None:
    """If the file is for another graph than the open one, and says enough of it."""
    try:
        document, has_edges = open_tables(data, filename)
    except InputError:
        return  # the run says what is wrong
    mine, theirs = session.document.drawing, document.drawing
    other_edges = has_edges and set(map(frozenset, mine.edges)) != set(map(frozenset, theirs.edges))
    differs = other_edges or set(mine.vertices) != set(theirs.vertices)
    if differs and (has_edges or not session.compare_tables):
        session.open_graph(theirs, document.title)
