"""The view for taking a run away: the saved file, the link, and every export."""

import re
from dataclasses import replace
from typing import NamedTuple

import streamlit as st

from explorer._app import runs
from explorer._app.player import deliver
from explorer._app.session import Session
from explorer._app.store import Store
from explorer._app.widgets import bound, heading, say
from explorer._app.working import was_cancelled, working
from explorer._exports.kinds import EXPORTS, Order, in_memory
from explorer._model.document import Document
from explorer._model.saved import to_json
from explorer._scenes.data import Mode
from explorer._scenes.exercises import MODES
from explorer._scenes.scenes import Scenes
from solver import Error

_GOOD_EXERCISE = 12  # rows


class _Made(NamedTuple):
    files: dict[str, bytes]  # by the ending of the file's name
    remark: str = ""


_MADE = Store[tuple[object, _Made]](200 * 2**20)  # each session's last export, weighed in bytes


def _stem(document: Document) -> str:
    return "-".join(
        re.findall(
            r"\w+", f"{document.title[:60] or 'graph'} {document.classic or document.pattern}"
        )
    )


def save_button(session: Session, words: str, key: str) -> None:
    def save() -> None:
        # Made on the click, so that it holds the step and the notes of that moment.
        deliver(f"{_stem(session.document)}.json", to_json(session.document))

    st.button(words, key=key, on_click=save, width="stretch")


def export(session: Session) -> None:
    keeping, choosing, making = st.columns([4, 4, 5], gap="medium")
    with making:
        solved = runs.solved(session)
    with keeping:
        _keep(session)
    if solved is None:
        return
    with choosing:
        heading("Export")
        kind = st.radio(
            "Kind of export",
            EXPORTS,
            index=None,
            format_func=lambda kind: EXPORTS[kind].title,
            captions=[each.caption for each in EXPORTS.values()],
            label_visibility="collapsed",
        )
    if kind:
        with making:
            heading(EXPORTS[kind].title)
            _offer(session, solved.scenes.of(session.document), kind)


def _keep(session: Session) -> None:
    document = session.document
    heading("Keep and share")
    say(
        "A saved file or a link holds the graph, decomposition, H, options, step and notes.",
        "hint",
    )
    title = bound("title", document.title, lambda text: session.annotate(title=text))
    st.text_input("Title", document.title, max_chars=max(200, len(document.title)), **title)
    about = bound("about", document.description, lambda text: session.annotate(description=text))
    st.text_area(
        "Description", document.description, max_chars=max(600, len(document.description)), **about
    )
    save_button(session, "Save as a file", key="save here")
    if code := session.link:
        say("Or copy this link. It works for anyone who can reach this server.", "hint")
        st.container(key="link").code(
            f"{st.context.url or ''}?run={code}&step={document.step}", language=None
        )
    else:
        say("This graph is too large for a link. Send the file instead.", "hint")


def _offer(session: Session, scenes: Scenes, kind: str) -> None:
    order = _ask(scenes, kind)
    order = order._replace(scenes=scenes.of(replace(scenes.document, step=order.steps[0])))
    job = f"export {kind} {order.steps} {order.mode}"
    if was_cancelled(session, job):
        return
    wanted = session.token, job, session.document
    last = _MADE.get(session.id)
    if last and last[0] == wanted:
        made = last[1]
    else:
        try:
            with working(session, job, "Making the file"):
                made = _Made(*in_memory(kind, order))
        except Error as error:
            say(str(error), "error")
            return
        _MADE.put(session.id, (wanted, made), sum(map(len, made.files.values())) + 2**20)
    with st.container(horizontal=True):
        for ending, data in made.files.items():
            st.download_button(
                "Download the key"
                if ending.startswith("-key")
                else f"Download .{ending.split('.')[-1]}",
                data,
                _stem(session.document) + f"-{order.steps[0]}" * (kind == "image") + ending,
                type="primary",
                on_click="ignore",
            )
    if made.remark:
        say(made.remark, "notice")
    if kind == "image":
        st.image(made.files[".png"], width="stretch")


def _ask(scenes: Scenes, kind: str) -> Order:
    here = min(scenes.document.step, scenes.steps)
    if kind == "worksheet" and here == 1:  # a leaf has nothing to ask
        sizes = scenes.trace.sizes()
        here = 1 + min(range(len(sizes)), key=lambda t: abs(sizes[t] - _GOOD_EXERCISE))
    partly = not EXPORTS[kind].whole_by_default
    first, last = (here, here) if partly else (1, scenes.steps)
    mode: Mode = "costs"
    if kind == "worksheet":
        mode = st.selectbox("Exercise", MODES, format_func=MODES.__getitem__)
    if kind == "image":
        first = last = st.number_input("Step", 1, scenes.steps, here)
    elif kind != "json":
        if partly and st.toggle("The whole run"):
            return Order(scenes, range(1, scenes.steps + 1), mode)
        with st.container(horizontal=True):
            first = st.number_input("From step", 1, scenes.steps, first)
            last = st.number_input("To step", 1, scenes.steps, last)
    return Order(scenes, range(min(first, last), max(first, last) + 1), mode)
