"""The view that compares the three forms of the tables on the user's graph."""

import streamlit as st

from explorer._app.form_sizes import Sizes, budget, chart, form_sizes
from explorer._app.session import Session
from explorer._app.widgets import heading, say
from explorer._app.working import was_cancelled, working
from explorer._scenes.palette import DARK, LIGHT

_MEANINGS = {
    "paper": "as the paper indexes them",
    "compact": "the same labels, with no apex and no counters",
    "pruned": "without rows that cannot lead to a better solution",
}


def forms(session: Session) -> None:
    document = session.document
    method = document.method()
    heading(f"Rows per node for {method.title} on this graph")
    if was_cancelled(session, "forms"):
        return
    token, sizes = st.session_state.get("sizes", ("", []))
    if token != session.token:
        token = session.token
        with working(session, "forms", "Running every form"):
            sizes = list(form_sizes(document))
        st.session_state["sizes"] = token, sizes
    with st.container(key="chart"):
        st.image(chart(sizes, DARK if st.context.theme.type == "dark" else LIGHT), width="stretch")
    lines = "".join(_line(size, budget(document)) for size in sizes)
    st.html(
        '<table class="mx-sizes"><tr><th>Form</th><th>Its rows</th>'
        f"<th>Largest table</th><th>All tables</th></tr>{lines}</table>"
    )
    if not method.fit:
        say(f"{method.title} needs no partitions, so paper and compact are the same.", "hint")


def _line(size: Sizes, most: int) -> str:
    figures = f'<td colspan="2">past the budget of {most:,} rows</td>'
    if size.rows is not None:
        figures = f"<td>{max(size.rows):,}</td><td>{sum(size.rows):,}</td>"
    meaning = _MEANINGS[size.form] if size.reduce else "with every partition stored"
    return f"<tr><td>{size.title}</td><td>{meaning}</td>{figures}</tr>"
