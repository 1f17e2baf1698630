"""The course's list of lessons, and the glossary."""

from itertools import groupby

import streamlit as st

from explorer._app.session import Session
from explorer._app.widgets import heading, say
from explorer._exports.course import glossary_html
from explorer._model.course import INTRODUCTION, TITLE, course


def lesson_list(session: Session) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        with st.container(gap="xsmall"):
            heading(TITLE)
            say(INTRODUCTION)
        first = next(iter(course()))
        st.button("Start the course", type="primary", on_click=session.learn, args=(first,))
    with st.container(key="course"):
        parts = groupby(course().values(), key=lambda lesson: lesson.part)
        for index, (part, lessons) in enumerate(parts):
            with st.container(key=f"card-part-{index}"):
                heading(part)
                for lesson in lessons:
                    st.button(
                        f"{lesson.number}\\. {lesson.document.title}",
                        key=f"lesson-{lesson.name}",
                        type="tertiary",
                        on_click=session.learn,
                        args=(lesson.name,),
                    )
                    say(lesson.document.description, "hint")
    say(
        "To hand the course out as web pages, run “minor-explorer course FOLDER”. For a lesson of "
        "your own, go to a step in Explore and press Write a note.",
        "hint",
    )


def glossary(session: Session) -> None:
    st.html(f'<div class="mx-glossary">{glossary_html()}</div>')
