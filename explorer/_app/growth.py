"""How the tables of two patterns grow with the width, measured on grids."""

from functools import lru_cache

import networkx as nx
import streamlit as st

import solver
from explorer._app.chart import Series, show_chart
from explorer._app.session import Session
from explorer._app.widgets import say
from explorer._app.working import was_cancelled, working
from explorer._model.document import Document
from explorer._model.small_graphs import label_of
from solver._base import phase, plain
from solver._dp import GENERAL
from solver._minors import GALLERY

_WIDTHS = range(1, 8)
# A line ends after a run of this many rows, as the next takes ten times as long, or at the budget.
_LAST_RUN, _MOST_ROWS = 50_000, 900_000


def growth(session: Session) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        shown = st.toggle("Chart the tables of two patterns as the width grows", key="growth")
        names = [
            st.selectbox(
                f"{which} pattern",
                GALLERY,
                list(GALLERY).index(default),
                lambda name: plain(label_of(name)),
                label_visibility="collapsed",
                width=150,
            )
            for which, default in (("First", "C4"), ("Second", "C5"))
        ]
    if not shown or was_cancelled(session, "growth"):
        return
    lines = []
    with working(session, "growth", "Solving grids"):
        for look, name in enumerate(dict.fromkeys(names)):
            method = Document(pattern=name).method()
            label = f"{plain(label_of(name))}, {method.form} form"
            for reduce in (True, False)[: 1 + bool(method.fit or method.form == GENERAL)]:
                with phase(2 * look + (not reduce), 4):
                    rows = _largest_tables(name, reduce)
                lines.append(
                    Series(label + ", every row" * (not reduce), rows, 1 + 2 * look, not reduce)
                )
    show_chart(lines, "width w, on a grid of w × (w + 2) vertices", "rows in the largest table")
    say(
        "A line ends where the next width would keep you waiting. These are our tables, not the "
        "bounds: a row of the general form holds many fragments, and widths this small cannot "
        "tell the two bounds apart.",
        "hint",
    )


@lru_cache(120)
def _largest_tables(name: str, reduce: bool) -> dict[int, int]:
    found = {}
    for width in _WIDTHS:
        grid = nx.grid_2d_graph(width + 2, width)
        cells = list(grid)
        bags = [cells[start : start + width + 1] for start in range(len(cells) - width)]
        path = solver.Decomposition(bags, list(nx.path_graph(len(bags)).edges))
        try:
            with phase(width - 1, len(_WIDTHS)):
                run = solver.solve(
                    grid,
                    name,
                    decomposition=path,
                    form="compact",
                    reduce=reduce,
                    max_rows=_MOST_ROWS,
                )
        except solver.BudgetError:
            break
        found[width] = max(run._trace.sizes())
        if run._trace.rows_held() > _LAST_RUN:
            break
    return found
