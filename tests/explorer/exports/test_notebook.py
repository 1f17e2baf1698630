"""`explorer.show`. The player in its frame is among the browser tests."""

import json
import re
from html import unescape

import networkx as nx
import pytest

import explorer
import solver


@pytest.fixture(scope="module")
def run():
    return solver.solve(nx.cycle_graph(8), "C3")


def test_a_step_beyond_the_room_is_still_the_one_that_opens(run, monkeypatch):
    monkeypatch.setattr("explorer._exports.public._WORK", 300)
    for step, late in ((1, False), (15, True)):
        page = unescape(explorer.show(run, step=step)._repr_html_())
        held = json.loads(re.search(r'id="run">(.*?)</script>', page, re.S)[1])
        assert held["start"] == step
        assert ("step/15" in held["scenes"]) == late


def test_without_its_frame_the_output_says_what_to_do(run):
    shown = explorer.show(run)
    assert "trust the notebook" in repr(shown)
    assert shown._repr_html_().endswith(f">{shown!r}</iframe>")


@pytest.mark.parametrize("options", [{"step": "3"}, {"step": 0}, {"height": "50%"}, {"height": 0}])
def test_bad_options_are_refused(run, options):
    with pytest.raises(solver.InputError, match="step"):
        explorer.show(run, **options)
