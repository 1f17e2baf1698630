import math
import random

import networkx as nx
import pytest
from streamlit.testing.v1 import AppTest

from explorer._model.drawing import Drawing
from explorer._model.edits import MAX_DRAWABLE, TOO_LARGE, History, Sheet, names_for

PATH = Drawing(("a", "b", "c"), (("a", "b"), ("b", "c")), {"a": (0, 0), "b": (9, 0), "c": (9, 9)})
UNDO, REDO = {"kind": "undo"}, {"kind": "redo"}


def message(*edits, first=1, sender="canvas"):
    numbered = [edit | {"number": number} for number, edit in enumerate(edits, first)]
    return {"sender": sender, "edits": numbered}


def after(*edits, start=PATH):
    history = start if isinstance(start, History) else History(Sheet(start))
    return history.after(message(*edits, first=history.answered + 1))


def typed(text, spell=1):
    return {"kind": "type", "text": text, "spell": spell}


def test_repeated_edits_apply_once_but_a_new_canvas_counts_afresh():
    add = {"kind": "add", "at": [50, 50]}
    history = after(add).after(message(add, add)).after(message(add))
    assert history.now.drawing.vertices == tuple("abcde")
    assert history.after(message(add, sender="other")).now.drawing.vertices == tuple("abcdef")


def test_new_names_follow_the_style_and_are_never_taken():
    assert names_for(Drawing.of(nx.path_graph(3)))[:2] == ["1", "2"]
    drawing = after({"kind": "add", "name": "b", "at": [50, 50]}).now.drawing
    assert drawing.positions == PATH.positions | {"d": (50, 50)}


@pytest.mark.parametrize(
    "edit",
    [
        {},
        {"kind": ["add"]},
        {"kind": "add", "at": [math.nan, 0]},
        {"kind": "add", "at": [10**400, 0]},
        {"kind": "add", "at": "12"},
        {"kind": "add", "name": {}, "at": [1, 2]},
        {"kind": "move", "name": "z", "at": [1, 2]},
        {"kind": "join", "name": "a", "other": ["b"]},
        {"kind": "rename", "name": "a", "other": " b "},
        {"kind": "rename", "name": "a", "other": ""},
        {"kind": "rename", "name": "a", "other": "x\0"},
        {"kind": "type", "text": None, "spell": 1},
    ],
)
def test_a_bad_edit_is_refused_and_answered(edit):
    history = after(edit)
    assert (history.now, history.past, history.answered) == (Sheet(PATH), (), 1)
    assert history.refusal


@pytest.mark.parametrize("junk", [None, 3, {"sender": "x"}, {"sender": "x", "edits": [1, {}]}])
def test_a_bad_message_changes_nothing(junk):
    assert History(Sheet(PATH)).after(junk).now == Sheet(PATH)


def test_the_canvas_has_a_limit():
    full = Drawing.of(nx.empty_graph(MAX_DRAWABLE))
    assert after({"kind": "add", "at": [0, 0]}, start=full).refusal == TOO_LARGE
    sheet = after(typed("\n".join(map(str, range(MAX_DRAWABLE + 1))))).now
    assert sheet.drawing == PATH
    assert TOO_LARGE in sheet.remark


def test_a_spell_of_typing_is_one_step_and_remembers_places():
    history = after(typed(""), typed("a b"), typed("a b\nb c\nc d"))
    assert history.now.drawing.positions.items() > PATH.positions.items()
    assert after(UNDO, start=history).now == Sheet(PATH)


def test_a_different_graph_on_the_same_names_is_laid_out_afresh():
    star = Drawing.of(nx.star_graph(5))
    text = "\n".join(f"{v} {(v + 1) % 6}" for v in range(6))
    drawing = after(typed(text), start=star).now.drawing
    assert drawing.positions == Drawing.of(nx.cycle_graph(6)).positions


def test_the_box_guesses_no_header_and_says_what_it_dropped():
    sheet = after(typed("3 2\n0 1\n1 2\n1 1")).now
    assert len(sheet.drawing.edges) == 3
    assert "loop" in sheet.remark


def test_unreadable_text_survives_a_move_and_comes_back_with_undo():
    text = "a b\nb c and more"
    history = after(typed(text), {"kind": "move", "name": "a", "at": [5, 5]})
    assert history.now.unreadable
    assert (history.now.text(), history.now.drawing.edges) == (text, PATH.edges)
    history = after({"kind": "delete", "name": "a"}, start=history)
    assert history.now.text() == "b c\n"
    assert after(UNDO, start=history).now.text() == text


@pytest.mark.parametrize(
    "name", ["<i a=x>y</i>", "**b**", "=3+4", "$y_{", "New York", 'a"b', "#1", "x-y", "a,b", "a:"]
)
def test_any_name_returns_from_the_edge_list(name):
    sheet = after({"kind": "rename", "name": "a", "other": name}).now
    assert sheet.drawing.edges == ((name, "b"), ("b", "c"))
    assert after(typed(sheet.text()), start=Drawing()).now.drawing.edges == sheet.drawing.edges


@pytest.mark.parametrize("seed", range(10))
def test_random_edits_keep_a_simple_graph_and_can_all_be_undone(seed):
    chance = random.Random(seed)
    kinds = ["add", "join"] * 4 + ["move", "part", "delete", "rename", "tidy", "undo", "redo"]
    history = History(Sheet(PATH))
    for _ in range(60):
        name, other = chance.choices("abcdefg", k=2)
        edit = {"kind": chance.choice(kinds), "name": name, "other": other, "at": [seed, 1.5]}
        history = after(edit, start=history)
        drawing = history.now.drawing
        graph = drawing.graph()
        assert sorted(graph) == sorted(drawing.vertices) == sorted(drawing.positions)
        assert len(graph.edges) - nx.number_of_selfloops(graph) == len(drawing.edges)
    steps = len(history.past)
    rewound = after(*[UNDO] * steps, start=history)
    assert rewound.now == Sheet(PATH)
    assert after(*[REDO] * steps, start=rewound).now == history.now


def host():
    import networkx as nx
    import streamlit as st

    from explorer._app.editor import edit
    from explorer._model.drawing import Drawing

    drawing = Drawing.of(nx.empty_graph(st.session_state.size))
    edit(st.session_state.get("kept", drawing), on_change=lambda d: st.session_state.update(kept=d))


def test_a_graph_too_large_to_draw_gets_a_message():
    app = AppTest.from_function(host, default_timeout=60)
    app.session_state.size = MAX_DRAWABLE + 1
    assert TOO_LARGE in app.run().info[0].value


def test_edits_whose_callback_was_cut_short_still_arrive():
    app = AppTest.from_function(host, default_timeout=60)
    app.session_state.size = 2
    app.session_state.editor = {"message": message({"kind": "join", "name": "0", "other": "1"})}
    assert not app.run().exception
    assert app.session_state.kept.edges == (("0", "1"),)
