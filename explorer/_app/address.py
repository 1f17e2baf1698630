"""Surviving a reload. The page's address describes its document, so a copied one does that too.

What is nobody else's business, such as work set aside, follows a secret that only the tab knows.
"""

from collections.abc import Mapping
from typing import get_args

from explorer._app.launch import LAUNCH
from explorer._app.session import Session, View, is_own_work, same_work
from explorer._app.store import Store
from explorer._model.document import Document
from explorer._model.saved import from_link
from explorer._model.shipped import samples
from solver import InputError

# Graphs too large for a link wait here under their session's secret, weighed by their size.
_KEPT = Store[Document](4_000_000)
_TABS = Store[Session](4_000_000)
_LEAST_WEIGHT, _BYTES_PER_UNIT = 10_000, 100


def _weight(*documents: Document) -> int:
    size = sum(len(each.drawing.vertices) + len(each.drawing.edges) for each in documents)
    return max(size, _LEAST_WEIGHT)


def parameters(session: Session) -> dict[str, str]:
    """All but `step`, which the player keeps up to date."""
    document = session.document
    view = {"view": str(session.view)} if session.view != "Explore" else {}
    if code := session.link:
        return {"run": code, **view}
    _KEPT.put(session.id, document, _weight(document))
    return {"kept": session.id, **view}


def remember(session: Session) -> None:
    files = [session.source and session.source.data, session.check]
    size = sum(len(data) for data in files if isinstance(data, bytes)) // _BYTES_PER_UNIT
    _TABS.put(session.tab_secret, session, _weight(session.document, *session.set_aside) + size)


def resume(session: Session, secret: str) -> bool:
    """Take over from the session that this tab had before. Whether the page must show more."""
    earlier = _TABS.get(secret)
    if earlier is None or earlier is session:
        return False
    session.set_aside += earlier.set_aside
    if not same_work(earlier.document, session.document):
        if is_own_work(earlier.document):
            session.keep(earlier.document)
        return bool(session.set_aside)
    session.source = earlier.source
    if (earlier.check, earlier.use_rules) != (session.check, session.use_rules):
        session.use_rules, session.compare_tables = earlier.use_rules, earlier.compare_tables
        session.run_again(earlier.check)
        return True
    return bool(session.set_aside or session.source)


def session_from(query: Mapping[str, str]) -> Session:
    session = Session(LAUNCH.document or next(iter(samples().values())))
    first = session.document
    try:
        if "run" in query:
            session.document = from_link(query["run"])
        elif "kept" in query:
            if (kept := _KEPT.get(query["kept"])) is None:
                raise InputError("The server no longer holds that graph. Open its file again.")
            session.document = kept
    except InputError as error:
        session.notice = str(error)
        return session
    session.view = next((view for view in get_args(View) if view == query.get("view")), "Explore")
    step = query.get("step", "")
    if step.isascii() and step.isdigit() and len(step) < 10:
        session.annotate(step=max(1, int(step)))
    if session.document.drawing.edges == first.drawing.edges:
        session.check, session.compare_tables = LAUNCH.tables, LAUNCH.compare
    return session
