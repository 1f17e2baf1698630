"""Small parts of the page. Whatever may hold a user's text goes out as HTML, never as Markdown."""

from collections.abc import Callable
from html import escape
from typing import Any, Literal

import streamlit as st

from explorer._scenes.glossary import split_at_terms
from solver._base import spans

_TAGS = {"words": "{}", "subscript": "<sub>{}</sub>", "name": "<bdi><b>{}</b></bdi>"}


def markup(text: str) -> str:
    return "".join(_TAGS[style].format(escape(part)) for style, part in spans(text))


def _with_definitions(text: str) -> str:
    pieces = []
    for style, part in spans(text):
        for words, meaning in split_at_terms(part) if style == "words" else [(part, "")]:
            html = _TAGS[style].format(escape(words))
            term = f'<span class="mx-term" data-definition="{escape(meaning)}">{html}</span>'
            pieces.append(term if meaning else html)
    return "".join(pieces)


def say(text: str, kind: Literal["prose", "hint", "good", "error", "notice"] = "prose") -> None:
    role = ' role="alert"' * (kind == "error")
    body = _with_definitions(text) if kind in ("prose", "hint") else markup(text)
    st.html(f'<p class="mx-{kind}"{role}>{body}</p>')


def heading(text: str) -> None:
    st.html(f'<h2 class="mx-heading">{markup(text)}</h2>')


def bound(name: str, value: Any, on_change: Callable[[Any], object]) -> dict[str, Any]:
    """The key and callback of a widget whose default is `value`, and which must keep showing it.

    When the value changes from elsewhere, the widget is replaced rather than set. Every request
    carries the values of all widgets, so one already on its way would set the old value again.
    Such a request also calls back widgets that are gone, which must then do nothing.
    """
    state = st.session_state
    number, shown = state.get(f"{name} shows", (0, value))
    number += shown != value
    state[f"{name} shows"] = number, value
    key = f"{name}-{number}"

    def changed() -> None:
        current, known = state[f"{name} shows"]
        if current == number and state[key] != known:
            state[f"{name} shows"] = number, state[key]
            on_change(state[key])

    return {"key": key, "on_change": changed}


def file_box(name: str, label: str, on_file: Callable[[bytes, str], object]) -> None:
    """An uploader that hands each file over once and is then empty, ready for the same again."""
    state = st.session_state
    number = state.get(f"{name} files", 0)
    key = f"{name}-{number}"

    def take() -> None:
        if state.get(f"{name} files", 0) == number and (file := state[key]):
            state[f"{name} files"] = number + 1
            on_file(file.getvalue(), file.name)

    with st.container(key=name):
        st.file_uploader(label, key=key, on_change=take, label_visibility="collapsed")
