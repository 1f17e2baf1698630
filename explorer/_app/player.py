"""The player in the page, and the courier that answers its requests.

They are two components because any change of a component's data sends all of it again. The
player's data is fixed for a run; the courier, in a fragment of its own, carries what comes later.
"""

import json
import time
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from math import inf
from typing import Any

import streamlit as st

from explorer._app import address, runs
from explorer._app.background import BackgroundJob
from explorer._app.session import Session
from explorer._exports.assets import script, style, vis_network
from explorer._scenes import bundles
from explorer._scenes.scenes import Scenes
from solver import InputError

_COURIER = "courier"
_MOST_KEYS, _LONGEST_NOTE, _PARCEL_SECONDS = 12, 2_000, 3


def explore(session: Session) -> None:
    solved = runs.solved(session)
    if solved is None:
        return
    scenes = solved.shown
    component = st.components.v2.component(
        "player", css=style("player"), js=vis_network() + script("player", "streamlit.js")
    )
    data = {
        "token": solved.token,
        "start": scenes.document.step,
        "placed": f"{session.id}-{session.placed}",
        "run": solved.first_window,
        "lesson": scenes.of(session.document).lesson(),
    }

    def learn() -> None:
        if (name := st.session_state["player"].get("learn")) is not None:
            session.learn(str(name))

    component(key="player", data=data, on_learn_change=learn)


def deliver(filename: str, text: str) -> None:
    """Have the browser save a file.

    Streamlit's own download of a file made on the click is deleted once any two requests of any
    users have ended, which on a busy server can be before the browser has fetched it.
    """
    st.session_state["parcel"] = {"name": filename, "text": text, "made": time.monotonic()}


def _parcel() -> dict[str, Any] | None:
    """It is offered for a while, as a quick next request can replace the reply that carries it."""
    parcel: dict[str, Any] | None = st.session_state.get("parcel")
    if parcel and time.monotonic() > parcel.setdefault("sent", time.monotonic()) + _PARCEL_SECONDS:
        st.session_state["parcel"] = parcel = None
    return parcel


@st.fragment
def courier(session: Session, drawn: str) -> None:
    """`drawn` is the session's token when the rest of the page was made."""
    if drawn != session.token or (session.source and session.source.unread):
        st.rerun()  # a widget's change came along with a request, so the page is out of date
    told = st.session_state.get(_COURIER, {})
    if told.get("earlier") and not st.session_state.get("resumed"):
        st.session_state["resumed"] = True
        if address.resume(session, str(told["earlier"])):
            st.rerun()
    address.remember(session)
    request = told.get("request")
    answered, reply = st.session_state.get("answered", (None, {}))
    is_new = request and request != answered and request.get("token") == session.token
    if is_new and request["id"] != reply.get("id"):  # else the player has merely asked again
        reply = {"id": request["id"], "body": _reply(session, request)}
    data = {
        **(reply if is_new else {}),
        "address": address.parameters(session),
        "step": session.document.step,
        "token": session.token,
        "secret": session.tab_secret,
        "parcel": _parcel(),
    }
    component = st.components.v2.component("courier", js=script("courier", "courier.js"))
    component(
        key=_COURIER, data=data, on_request_change=lambda: None, on_earlier_change=lambda: None
    )
    st.session_state["answered"] = request, reply


def _reply(session: Session, request: dict[str, Any]) -> str:
    if "step" in request:
        session.annotate(step=max(1, int(request["step"])))
        return "{}"
    if "boards" in request:
        return json.dumps(_boards(session, request["boards"][:_MOST_KEYS]))
    solved = runs.kept(session)
    if solved is None:  # the server needed its room; the player will ask again
        st.rerun()
    scenes = solved.shown
    if "note" in request:
        step, text = request["note"]
        notes = {**session.document.notes, int(step): str(text).strip()[:_LONGEST_NOTE]}
        session.annotate(notes={step: note for step, note in notes.items() if note})
        return json.dumps(scenes.of(session.document).lesson())
    if not request["keys"]:
        session.drop_background_job()
        return "{}"
    wanted = tuple(request["keys"][:_MOST_KEYS]), bool(request.get("needed"))
    background_job = session.background_job
    if background_job is None or background_job.name != wanted:
        session.drop_background_job()
        preview = _preview(scenes, *wanted)
        background_job = session.background_job = BackgroundJob(
            wanted, partial(_gather, scenes, *wanted)
        )
        if preview:
            return json.dumps({"pending": {"words": "starting", "share": 0}, "preview": preview})
    if (gathered := background_job.result()) is None:
        return json.dumps(
            {"pending": {"words": str(background_job.pace), "share": background_job.pace.share}}
        )
    session.background_job = None
    return gathered


def _preview(scenes: Scenes, keys: Sequence[str], needed: bool) -> dict[str, object]:
    """While one is on screen, the player asks for more than the step."""
    with suppress(LookupError, ValueError, InputError):
        return bundles.preview(scenes, keys[0]) if needed and not keys[1:] else {}
    return {}


def _gather(scenes: Scenes, keys: Sequence[str], needed: bool) -> str:
    bundle = bundles.Bundle(scenes)
    # A key that names nothing stays unanswered, which the player shows.
    with suppress(LookupError, ValueError, InputError):
        # A step that is waited for goes at once; the player asks for its neighbours next.
        fitted = bundle.fill(keys, inf if needed else bundles.WINDOW_WORK)
        if fitted and not (needed and keys[0].startswith("step/")):
            bundle.fill(bundles.around(scenes, keys[0]), bundles.GUESS_WORK)
    return bundle.json()


def _boards(session: Session, keys: Sequence[str]) -> dict[str, object]:
    """These need no run, which for a poor decomposition may be out of reach."""
    with suppress(LookupError, ValueError):
        return {key: session.boards(key) for key in keys if session.boards}
    return {}
