"""The page: the sidebar, a row of views, and the one view that is open."""

import gc
import sys
from collections.abc import Callable
from functools import cache
from urllib.parse import unquote

import streamlit as st

from explorer._app import address, intake
from explorer._app.check import check
from explorer._app.decomposition import decomposition
from explorer._app.dichotomy import dichotomy
from explorer._app.draw import draw
from explorer._app.export import export
from explorer._app.forms import forms
from explorer._app.lessons import glossary, lesson_list
from explorer._app.offline import stop_address_lookup
from explorer._app.own_pattern import own_pattern
from explorer._app.player import courier, explore
from explorer._app.session import Session, View
from explorer._app.sidebar import sidebar
from explorer._app.widgets import bound, say
from explorer._exports.assets import style
from explorer._model.small_graphs import icon_of
from solver._minors import GALLERY

# Grouped by what people come to do. A view keeps the name that links know it by.
_GROUPS: dict[str, dict[View, Callable[[Session], None]]] = {
    "Explore": {"Explore": explore},
    "Learn": {"Lessons": lesson_list, "Dichotomy": dichotomy, "Glossary": glossary},
    "Build": {"Draw": draw, "Pattern": own_pattern, "Decomposition": decomposition},
    "Compare": {"Forms": forms, "Check": check},
    "Export": {"Export": export},
}


def main() -> None:
    _prepare_process()
    st.set_page_config("Minor Explorer", _icon(), "wide", initial_sidebar_state=290)
    st.html(_style())
    if "session" not in st.session_state:
        st.session_state["session"] = address.session_from(st.query_params)
    session: Session = st.session_state["session"]

    def switch(view: View) -> None:
        session.view, session.notice = view, ""

    with st.container(key="opening"):
        intake.read_waiting(session)
    drawn = session.token
    with st.sidebar:
        sidebar(session)
    group = next(name for name, views in _GROUPS.items() if session.view in views)
    views, view = _GROUPS[group], session.view
    opened = bound("view", group, lambda name: switch(next(iter(_GROUPS[name]))))
    place = st.tabs(list(_GROUPS), default=group, **opened)[list(_GROUPS).index(group)]
    if len(views) > 1:
        inner = place.tabs(list(views), default=view, **bound(f"inner-{group}", view, switch))
        place = inner[list(views).index(view)]
    with place:
        with st.container(key="notice"):
            if session.notice:
                say(session.notice, "error")
        views[view](session)
    courier(session, drawn)


@cache
def _prepare_process() -> None:
    # Answering a request takes the interpreter's lock many times. At the usual 5 ms, each of
    # those waits behind another user's long run.
    sys.setswitchinterval(0.0005)
    # Tables are millions of small objects without cycles; looking through them often only stalls.
    gc.set_threshold(50_000, 20, 20)
    stop_address_lookup()  # `streamlit run app.py` gives us no earlier chance


def _icon() -> str:
    return unquote(icon_of("banner").partition(",")[2]).replace("#000", "#3b8fd9")


@cache
def _style() -> str:
    pictures = "\n".join(
        f'[class*="st-key-small-{index}-"] {{ --picture: url("{icon_of(name)}"); }}'
        for index, name in enumerate(GALLERY)
    )
    return f"<style>{style('page')}\n{pictures}</style>"
