"""The sidebar: the graph, the pattern H, the form of the tables, and saving."""

import streamlit as st

from explorer._app import intake, runs
from explorer._app.choosing_classic import choose_classic, classic_section
from explorer._app.choosing_pattern import pattern_section
from explorer._app.export import save_button
from explorer._app.session import Session, View
from explorer._app.widgets import bound, heading, say
from explorer._model.shipped import samples
from solver._base import count
from solver._dp import GENERAL

_FORMS_HELP = """
**paper**: rows as the paper indexes them, with its apex and counters. For small graphs.

**compact**: the same labels, without apex and counters.

**pruned**: without rows that cannot lead to a better solution. For large graphs.

**general**: our own algorithm for any H, whose rows hold fragments of H.
"""
_DROPPING_HELP = (
    "\n**Rank reduction** drops partitions that others stand in for.",
    "\nA row is **beaten** by one that costs no more and can do no more towards H.",
)


def sidebar(session: Session) -> None:
    st.html('<h1 class="mx-title">Minor Explorer</h1>')
    _graph(session)
    pattern_section(session)
    classic_section(session)
    _tables(session)
    heading("Export")
    with st.container(horizontal=True, gap="xsmall"):
        save_button(session, "Save file", key="save")
        st.button("Share, slides…", width="stretch", on_click=_go, args=(session, "Export"))


def _go(session: Session, view: View) -> None:
    session.view = view


def _graph(session: Session) -> None:
    def open_sample(key: str | None) -> None:
        if key:
            classic = session.document.classic
            session.open(samples()[key])
            if classic:
                choose_classic(session, classic)

    heading("Graph")
    st.selectbox(
        "Sample",
        samples(),
        index=list(samples()).index(session.sample) if session.sample else None,
        format_func=lambda key: samples()[key].title,
        placeholder="Choose a sample",
        label_visibility="collapsed",
        **bound("sample", session.sample, open_sample),
    )
    with st.container(key="about-graph", gap="xsmall"):
        if session.document.description:
            say(session.document.description, "hint")
        if session.set_aside:
            _ways_back(session)
    with st.container(horizontal=True, gap="xsmall", key="intake"):
        st.button("Draw", key="draw", width="stretch", on_click=_go, args=(session, "Draw"))
        intake.paste(session)
        intake.generate(session)
    intake.upload(session)
    with st.container(key="reading", gap="xsmall"):
        intake.report(session)


def _ways_back(session: Session) -> None:
    latest, *older = session.set_aside
    words = "Back to the run with notes" if latest.notes else "Back to your last graph"
    st.button(words, type="tertiary", on_click=session.restore, args=(latest,))
    if latest.notes and latest.drawing == session.document.drawing:
        say("Notes describe one run, so they are set aside.", "hint")
    if not older:
        return

    def spell(index: int) -> str:
        document = older[index]
        parts = [
            document.title or "Your graph",
            count(len(document.drawing.vertices), "vertex", "vertices"),
        ]
        return f"{index + 1}. " + ", ".join(
            parts + [count(len(document.notes), "note")] * bool(document.notes)
        )

    st.selectbox(
        "Earlier work",
        range(len(older)),
        index=None,
        format_func=spell,
        placeholder="Earlier work",
        label_visibility="collapsed",
        **bound("earlier", None, lambda index: session.restore(older[index])),
    )


def _tables(session: Session) -> None:
    def use_rules(on: bool) -> None:
        session.use_rules = on
        session.change(classic=None)
        session.run_again()

    document, method = session.document, session.document.method()
    heading("Tables")
    if session.lesson == runs.PRINTED_LESSON:
        mended = bound("mended", not session.use_rules, lambda on: use_rules(not on))
        st.toggle("Mend the join", not session.use_rules, **mended)
    elif runs.offered_rules(session):
        st.toggle("Your rules", session.use_rules, **bound("rules", session.use_rules, use_rules))
    rules = runs.rules_shown(session)
    own_rules, general = rules is not None, rules is None and method.form == GENERAL
    reducible = rules.rank_reduction if rules else method.fit or general
    st.segmented_control(
        "Form",
        document.forms(),
        default=method.form,
        required=True,
        width="stretch",
        label_visibility="collapsed",
        disabled=own_rules or not document.forms()[1:],
        **bound("form", method.form, lambda form: session.change(form=form)),
    )
    with st.container(horizontal=True, vertical_alignment="center", key="table-options"):
        st.toggle(
            "Drop beaten rows" if general else "Rank reduction",
            document.reduce,
            help=_FORMS_HELP + _DROPPING_HELP[general],
            disabled=not reducible,
            width="stretch",
            **bound("reduce", document.reduce, lambda on: session.change(reduce=on)),
        )
        with st.popover("Budget", type="tertiary"):
            budget = min(document.max_rows, runs.MOST_ROWS)
            st.number_input(
                "Most rows in all tables",
                1,
                runs.MOST_ROWS,
                budget,
                step=500_000,
                **bound("budget", budget, lambda rows: session.change(max_rows=rows)),
            )
