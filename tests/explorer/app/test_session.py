"""What the server remembers of a user, without a browser."""

from dataclasses import replace

import networkx as nx

from explorer._app import address, runs
from explorer._app.launch import LAUNCH
from explorer._app.session import Session
from explorer._app.store import Store
from explorer._model.drawing import Drawing
from explorer._model.shipped import lessons, samples


def test_a_store_forgets_the_least_recently_used_and_never_the_newest():
    store = Store(10)
    for key in "abc":
        store.put(key, key.upper(), 3)
    store.get("a")
    store.put("d", "D", 3)
    assert [store.get(key) for key in "abcd"] == ["A", None, "C", "D"]
    store.put("e", "E", 99)
    assert [store.get(key) for key in "acde"] == [None, None, None, "E"]


def test_moving_a_vertex_keeps_the_decomposition_and_a_new_edge_does_not():
    lesson = lessons()["partitions"]
    session, drawing = Session(lesson), lesson.drawing
    session.edit(replace(drawing, positions=drawing.positions | {"a": (5, 5)}))
    assert (session.document.decomposition, session.document.notes) == (
        lesson.decomposition,
        lesson.notes,
    )
    session.edit(replace(drawing, edges=(*drawing.edges, ("a", "b"))))
    assert (session.document.decomposition, session.document.notes) == (None, {})
    session.restore(session.set_aside[0])
    assert session.document.notes == lesson.notes
    assert ("a", "b") in session.set_aside[0].drawing.edges


def test_samples_do_not_displace_the_users_graph():
    session, mine = Session(samples()["wheel"]), Drawing.of(nx.path_graph(3))
    session.open_graph(mine, "mine")
    assert session.document.pattern == "K1,3" and not session.set_aside
    for key in "cube", "ladder":
        session.open(samples()[key])
    session.edit(replace(session.document.drawing, edges=()))
    session.open(samples()["wheel"])
    assert [len(document.drawing.edges) for document in session.set_aside] == [0, 2]
    session.restore(session.set_aside[1])
    assert session.document.drawing == mine and len(session.set_aside) == 1


def test_lessons_ignore_the_command_lines_rules_and_survive_a_new_note(monkeypatch):
    monkeypatch.setattr(LAUNCH, "rules", own := object())
    assert runs.rules_in_use(Session(samples()["ladder"])) is own
    assert runs.rules_in_use(Session(lessons()["labels-p3"])) is None
    printed = lessons()["p3-as-printed"]
    annotated = Session(replace(printed, notes={**printed.notes, 2: "Mine"}))
    assert "as printed" in runs.rules_in_use(annotated).title


def test_an_address_opens_only_its_own_graph():
    session = Session(samples()["wheel"])
    session.open_graph(Drawing(tuple(map(str, range(7000)))), "large")
    query = address.parameters(session)
    assert address.session_from(query | {"step": "9"}).document == replace(session.document, step=9)
    stranger = address.session_from({"kept": "guess", "step": "x"})
    assert stranger.sample == "three-kites" and "no longer holds" in stranger.notice
