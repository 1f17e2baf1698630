"""The view that compares the forms of the tables on the user's graph."""

from dataclasses import replace

import streamlit as st

from explorer._app.chart import Series, show_chart
from explorer._app.form_sizes import Sizes, budget, form_sizes
from explorer._app.session import Session
from explorer._app.widgets import heading, say
from explorer._app.working import was_cancelled, working

_MEANINGS = {
    "paper": "as the paper indexes them",
    "compact": "the same labels, with no apex and no counters",
    "pruned": "without rows that cannot lead to a better solution",
    "general": "the fragments of H, without rows that others beat",
}


def forms(session: Session) -> None:
    document = session.document
    method = document.method()
    if document.classic:
        say("Forms belong to the algorithms for a pattern H. Choose one in the sidebar.")
        return
    heading(f"Rows per node for {method.title} on this graph")
    if was_cancelled(session, "forms"):
        return
    token, sizes = st.session_state.get("sizes", ("", []))
    if token != session.token:
        token = session.token
        with working(session, "forms", "Running every form"):
            sizes = list(form_sizes(document))
        st.session_state["sizes"] = token, sizes
    show_chart(list(map(_series, sizes)), "node, in the order of the steps", "rows in its table")
    lines = "".join(_line(size, budget(document)) for size in sizes)
    st.html(
        '<table class="mx-sizes"><tr><th>Form</th><th>Its rows</th>'
        f"<th>Largest table</th><th>All tables</th></tr>{lines}</table>"
    )
    if "paper" in document.forms() and not replace(document, form="paper").method().fit:
        say(f"{method.title} needs no partitions, so paper and compact are the same.", "hint")


def _series(size: Sizes) -> Series:
    label = size.title + ": past the budget" * (size.rows is None)
    rows = dict(enumerate(size.rows or (), 1))
    return Series(label, rows, list(_MEANINGS).index(size.form), not size.reduce)


def _line(size: Sizes, most: int) -> str:
    figures = f'<td colspan="2">past the budget of {most:,} rows</td>'
    if size.rows is not None:
        figures = f"<td>{max(size.rows):,}</td><td>{sum(size.rows):,}</td>"
    meaning = _MEANINGS[size.form] if size.reduce else "with every row stored"
    return f"<tr><td>{size.title}</td><td>{meaning}</td>{figures}</tr>"
