"""A session's run: made when first needed, and kept while the server has room for it."""

import json
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any

import streamlit as st

from explorer._app.launch import LAUNCH
from explorer._app.session import Session
from explorer._app.store import Store
from explorer._app.widgets import say
from explorer._app.working import was_cancelled, working
from explorer._model.classics import example
from explorer._model.course import course
from explorer._model.job import Job
from explorer._scenes import bundles
from explorer._scenes.scenes import Scenes
from solver import BudgetError, Error, Rules
from solver._rules import has_hook

MOST_ROWS = 20_000_000  # the largest budget that the app accepts
PRINTED_LESSON = "p3-as-printed"
_ROWS_PER_NODE, _ROWS_PER_SESSION = 10, 100_000  # what a run holds besides its rows, as rows


@dataclass
class Solved:
    token: str
    scenes: Scenes

    @cached_property
    def shown(self) -> Scenes:
        """With the aliases that the screen uses."""
        return self.scenes.abridged()

    @cached_property
    def first_window(self) -> str:
        """The same for as long as the run is, so the browser is never sent it twice."""
        scenes = self.shown
        start = f"step/{min(scenes.document.step, scenes.steps)}"
        bundle = bundles.Bundle(scenes)
        # A costly step is left for the player to ask for, so that it shows progress.
        pages = () if scenes.views.focused else bundles.pages(scenes)
        bundle.fill([start, *pages, *bundles.around(scenes, start)], bundles.WINDOW_WORK)
        return f'{{"outline":{json.dumps(bundles.opening(scenes))},"scenes":{bundle.json()}}}'


_RUNS = Store[Solved](10_000_000)


def offered_rules(session: Session) -> Rules[Any] | None:
    return course()[session.lesson].rules() if session.lesson else LAUNCH.rules


def rules_in_use(session: Session) -> Rules[Any] | None:
    """Those of the command line or a lesson. A lesson's give way to a check."""
    gives_way = session.document.classic or (session.lesson and session.check is not None)
    return offered_rules(session) if session.use_rules and not gives_way else None


def rules_shown(session: Session) -> Rules[Any] | None:
    classic = session.document.classic
    return example(classic) if classic else rules_in_use(session)


def kept(session: Session) -> Solved | None:
    found = _RUNS.get(session.id)
    return found if found and found.token == session.token else None


def solved(session: Session) -> Solved | None:
    """The run; or None, and then the page says why and what to try."""
    if found := kept(session):
        return found
    if was_cancelled(session, "run"):
        _offer_smaller_form(session)
        return None
    if session.failure is None:
        _RUNS.discard(session.id)
        try:
            with working(
                session, "run", "Filling the tables", partial(_offer_smaller_form, session, "early")
            ):
                return _solve(session)
        except Error as error:
            session.failure = error.with_traceback(None)  # its frames hold the tables
            error.__context__ = None
    say(str(session.failure), "error")
    if isinstance(session.failure, BudgetError):
        _offer_smaller_form(session)
    if isinstance(session.check, bytes) and session.compare_tables:
        st.button("Show your tables without comparing", on_click=_stop_comparing, args=(session,))
    if session.check is not None:
        st.button("Show the run without the check", on_click=session.run_again)
    return None


def _stop_comparing(session: Session) -> None:
    session.compare_tables = False
    session.run_again(session.check)


def _offer_smaller_form(session: Session, key: str = "late") -> None:
    smaller = session.document.method().smaller_form
    if smaller and not rules_shown(session):
        words, use = f"Use the {smaller} form", partial(session.change, form=smaller)
        st.button(words, f"smaller form {key}", type="primary", on_click=use)


def _solve(session: Session) -> Solved:
    token = session.token
    run, comparison = _job(session).show()
    if token == session.token:  # or else a newer request has overtaken this one
        if run.decomposition != session.document.decomposition:
            # Pinned, so that a saved file or link gives these tables on any machine.
            session.annotate(decomposition=run.decomposition)
        if comparison and comparison.first is not None and not session.document.notes:
            session.annotate(step=comparison.first + 1)
            session.placed += 1
    made = Solved(token, Scenes(run, session.document, comparison))
    nodes = len(run._trace.nodes)
    weight = run._trace.rows_held() + _ROWS_PER_NODE * nodes + _ROWS_PER_SESSION
    if token == session.token:
        _RUNS.put(session.id, made, weight)
    return made


def _job(session: Session) -> Job:
    document = replace(session.document, max_rows=min(session.document.max_rows, MOST_ROWS))
    printed = session.lesson == PRINTED_LESSON
    rules = rules_in_use(session)
    if isinstance(session.check, bytes):
        compare = session.compare_tables
        if rules and (compare is False or LAUNCH.compare):  # then they are not the reference
            rules = None
        return Job(document, rules, compare, session.check)
    defined = session.check == "definition"
    if defined and rules and not has_hook(rules, "definition"):
        rules = None  # ours have one
    compare = (printed or LAUNCH.compare) and not defined
    return Job(document, rules, compare, None, defined or (printed and not session.use_rules))
