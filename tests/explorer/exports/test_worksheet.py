import networkx as nx
import pytest

from explorer._exports.drawn import practice, questions
from explorer._scenes.exercises import MODES, exercise
from solver import InputError
from solver._base.text import plain
from tests.explorer.exports import made as exports
from tests.explorer.exports import runs
from tests.explorer.exports.runs import faults, lines, only, run, texts

pytestmark = pytest.mark.slow


def pages(scenes, steps, mode, answers):
    nodes = questions.nodes_asked_about(scenes, steps, mode)
    return list(practice.pages(scenes, nodes, mode, answers))


@pytest.mark.parametrize("name", ["chair", "paper", "awkward", "rules", "wide", "long"])
@pytest.mark.parametrize("mode", ["costs", "survivors"])
def test_no_text_is_clipped_or_overlaps(name, mode):
    step = runs.largest_step(run(name))
    for answers in (False, True):
        for page in pages(run(name), range(step, step + 2), mode, answers):
            assert faults(page) == []


@pytest.mark.parametrize("mode", MODES)
def test_the_key_has_each_answer_and_the_sheet_has_none(mode):
    scenes = run("hexagon")
    found = exercise(scenes.cache, 19, mode)
    sheet, key = (
        [line for page in pages(scenes, only(20), mode, answers) for line in lines(page)]
        for answers in (False, True)
    )
    given = [line.text for line in key if line.colour == "good"]
    assert [text for text in given if text not in ("✓", "Answer key")] == [
        found["choices"][q["answer"]] if found["choices"] else str(q["answer"])
        for q in found["questions"]
    ]
    in_key, in_sheet = (" ".join(plain(line.text) for line in part) for part in (key, sheet))
    for question in found["questions"]:
        assert plain(question["explanation"]) in in_key
        assert plain(question["explanation"]) not in in_sheet
    assert not [line for line in sheet if line.colour in ("good", "dropped", "winner")]


def test_the_sheet_hides_costs_and_does_not_strike_out_the_dropped_row():
    cache = run("hexagon").cache
    costs = questions.question_strips(cache, "costs", exercise(cache, 19, "costs"))
    assert "cost" not in [strip.head for strip in costs]
    dropped = questions.question_strips(cache, "dropped", exercise(cache, 19, "dropped"))
    assert not any(token.struck for strip in dropped for cell in strip.cells for token in cell)


def test_the_sheet_has_both_children_of_a_join_and_the_cut_matrix():
    scenes = run("hexagon")
    assert {"Left child", "Right child"} <= set(texts(pages(scenes, only(20), "costs", False)[0]))
    [page] = pages(scenes, range(1, scenes.steps + 1), "dropped", False)
    assert {"a b c | ∅", "a | b c"} <= set(texts(page))
    assert faults(page) == []


def test_the_rows_shown_of_a_long_child_are_enough_to_find_each_cost():
    scenes = runs.scenes_of(nx.petersen_graph(), "C4")
    cache, cut = scenes.cache, 0
    for t, node in enumerate(scenes.trace.nodes):
        found, explanation = exercise(cache, t, "costs"), cache.sheet(t).explanation
        shown = [
            {row.id for row in rows} for _, rows in questions.child_rows(cache, t, "costs", found)
        ]
        cut += any(
            len(ids) < len(child.states)
            for ids, child in zip(shown, explanation.children, strict=True)
        )
        assert len(shown) == len(node.children)
        costs = {}
        for sources in explanation.all_sources():
            if all(map(set.__contains__, shown, sources)):
                for way in explanation.attempt(sources):
                    costs.setdefault(way.outcome.state, []).append(way.cost)
        for question in found["questions"]:
            state = explanation.rows[question["rows"][0].row.id].state
            assert min(costs[state]) == question["answer"]
    assert cut


def test_pages_are_numbered_in_turn_and_each_exercise_is_there_once():
    scenes = run("hexagon")
    made = pages(scenes, range(1, 24), "costs", False)
    assert [texts(page)[1] for page in made] == [str(n + 1) for n in range(len(made))]
    steps = [text for page in made for text in texts(page) if text.startswith("step ")]
    inner = [t + 1 for t, node in enumerate(scenes.trace.nodes) if node.kind != "leaf"]
    assert steps == [f"step {step}" for step in inner]


def test_steps_without_questions_are_refused_with_the_reason():
    with pytest.raises(InputError, match="No rows here differ only in their partition"):
        exports.worksheet(run("P3"), range(1, 8), "dropped", False)
    with pytest.raises(InputError, match="A leaf has no child rows"):
        exports.worksheet(run("empty"), only(1), "survivors", False)
