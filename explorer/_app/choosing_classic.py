"""The sidebar's shelf of classic programs, which run in place of the pattern's algorithm."""

from functools import partial

import streamlit as st

from explorer._app.session import Session
from explorer._app.widgets import bound, say
from explorer._model.classics import example, lacking_attributes, with_lacking_attributes
from explorer._model.document import CLASSICS
from solver._base import listing


def choose_classic(session: Session, name: str | None) -> None:
    """The graph gets any weights or terminals that it lacks."""
    session.change(classic=name, step=1)
    if name:
        session.use_rules = False  # those of the command line give way
        session.change(drawing=with_lacking_attributes(session.document.drawing, example(name)))


def classic_section(session: Session) -> None:
    choose = partial(choose_classic, session)
    chosen = session.document.classic
    st.selectbox(
        "A classic program",
        CLASSICS,
        index=CLASSICS.index(chosen) if chosen else None,
        format_func=lambda name: example(name).title,
        placeholder="Or a classic: Steiner tree…",
        label_visibility="collapsed",
        **bound("classic", chosen, choose),
    )
    if chosen is None:
        return
    rules = example(chosen)
    words = " ".join((rules.__doc__ or "").split())
    if asked := [f"{key}s" for key in (*rules.vertex_attributes, *rules.edge_attributes)]:
        words += f" Change the {listing(asked)} under Draw."
    say(words, "hint")
    if lacking := lacking_attributes(session.document.drawing, rules):
        names = listing([f"{key}s" for _, key in lacking])
        st.button(f"Add random {names}", type="tertiary", on_click=choose, args=(chosen,))
