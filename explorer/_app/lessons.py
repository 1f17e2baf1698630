"""The list of guided lessons."""

import streamlit as st

from explorer._app.session import Session
from explorer._app.widgets import heading, say
from explorer._model.shipped import lessons
from solver._base import count

_PER_ROW = 4


def lesson_list(session: Session) -> None:
    def start(key: str) -> None:
        session.open(lessons()[key])
        session.view = "Explore"

    say("Each lesson is a real run with notes on a few of its steps. Press N for the next note.")
    rows = len(lessons()) // _PER_ROW + 1
    places = [column for _ in range(rows) for column in st.columns(_PER_ROW)]
    for index, (key, lesson) in enumerate(lessons().items()):
        with places[index], st.container(key=f"card-{key}", height="stretch"):
            heading(f"{index + 1}. {lesson.title}")
            say(lesson.description)
            st.space("stretch")
            words = f"Start · {count(len(lesson.notes), 'note')}"
            st.button(words, key=f"lesson-{key}", type="primary", on_click=start, args=(key,))
    with places[len(lessons())], st.container(key="card-own", height="stretch"):
        heading("Write your own")
        say(
            "In Explore, go to a step and press Note. Write {rows}, {dropped}, {bag} or {optimum}, "
            "and the run fills in the figure. The saved file, the link and the HTML replay all "
            "carry your notes."
        )
