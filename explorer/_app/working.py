"""Long work: it shows progress, can be cancelled, and leaves room for the other users."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import streamlit as st

from explorer._app.session import Session
from explorer._app.widgets import say
from solver._base import Pace, watched

_QUIET, _REFRESH, _HEAVY = 0.5, 0.15, 3.0  # seconds
# Work that lasts needs one of these, which bounds both its memory and its share of the processor.
_HEAVY_PLACES = threading.BoundedSemaphore(2)


@contextmanager
def working(
    session: Session, job: str, words: str, offer_remedy: Callable[[], None] | None = None
) -> Iterator[None]:
    """Streamlit stops a script only at one of its own calls, so the bar is also the way out.

    `offer_remedy` adds its widgets below a warning.
    """
    area = st.empty()
    started = time.monotonic()
    due, bar, has_place = started + _QUIET, None, False
    overall: Pace | None = None
    card, warning, warned = None, "", False

    def cancel() -> None:
        session.cancelled = job

    def watch(pace: Pace) -> None:
        """An inner loop keeps the bar alive, and moves it until the whole work reports."""
        nonlocal overall, warning
        if pace.is_warning:
            warning = pace.activity
        elif not pace.activity:
            overall = Pace(words, pace.done, max(1, pace.total))
        show(overall or pace._replace(activity=f"{words}, {pace.activity}"))

    def show(pace: Pace) -> None:
        nonlocal due, bar, card, has_place, warned
        if time.monotonic() < due:
            return
        if bar is None or card is None:
            card = area.container(key=f"working-{job}")
            bar = card.empty()
            card.button("Cancel", key=f"cancel {job}", on_click=cancel)
        if warning and not warned and offer_remedy:
            warned = True
            with card:
                say(warning, "notice")
                offer_remedy()
        while not has_place and time.monotonic() > started + _HEAVY:
            has_place = _HEAVY_PLACES.acquire(timeout=_REFRESH)
            if not has_place:
                bar.progress(pace.share, "Waiting for other users’ long runs to end…")
        bar.progress(pace.share, str(pace))
        due = time.monotonic() + _REFRESH

    try:
        with watched(watch):
            yield
    finally:
        if has_place:
            _HEAVY_PLACES.release()
        area.empty()


def was_cancelled(session: Session, job: str) -> bool:
    """If so, this says it and offers to start again."""
    if session.cancelled != job:
        return False

    def resume() -> None:
        session.cancelled = ""

    say("Cancelled. Your graph and settings are as you left them.", "notice")
    st.button("Start again", on_click=resume)
    return True
