"""The solve and info commands, the app's arguments, and what each part may import."""

import io
import json
import socket
import subprocess
import sys

import networkx as nx
import pytest

from explorer._cli import main

BOWTIE = "a b\nb c\nc a\nc d\nd e\ne c\nc c\n"


@pytest.fixture
def bowtie(tmp_path):
    path = tmp_path / "bowtie.txt"
    path.write_text(BOWTIE)
    return str(path)


def test_solve_prints_json_and_notes_apart(bowtie, capsys):
    assert main(["solve", bowtie, "-H", "fvs", "--json"]) == 0
    out, err = capsys.readouterr()
    answer = {"size": 1, "deletion_set": ["c"], "width": 2, "vertices": 5, "edges": 6}
    assert json.loads(out) == answer
    assert "loop" in err


def test_solve_takes_standard_input_and_a_decomposition(tmp_path, monkeypatch, capsys):
    (tmp_path / "one.td").write_text("b 1 a b c d e\n")
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(BOWTIE.encode())))
    options = ["--td", str(tmp_path / "one.td"), "--form", "paper", "--no-reduce"]
    assert main(["solve", "-", "-H", "C3", *options]) == 0
    lines = capsys.readouterr().out.splitlines()
    assert lines[0].endswith("width 4") and lines[-1] == "c"


def test_info_names_the_format(bowtie, capsys):
    assert main(["info", bowtie, "--json"]) == 0
    facts = json.loads(capsys.readouterr().out)
    assert (facts["format"], facts["vertices"], facts["edges"]) == ("edges", 5, 6)
    assert any("loop" in note for note in facts["notes"])


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("solve GRAPH", "Name the pattern"),
        ("solve GRAPH -H K6", "up to 7 vertices"),
        ("solve GRAPH -H C4 --max-rows 3", "width 2"),
        ("solve GRAPH -H C4 --max-rows none", "not a whole number"),
        ("solve absent.gr -H C4", "absent.gr"),
        ("absent.gr", "absent.gr"),
        ("--tables GRAPH", "not JSON, and not CSV"),
        ("--port 70000", "65535"),
        ("--rules absent.py", "absent.py"),
    ],
)
def test_bad_input_exits_with_2_and_a_message(words, message, bowtie, capsys):
    assert main([bowtie if word == "GRAPH" else word for word in words.split()]) == 2
    out, err = capsys.readouterr()
    assert out == "" and message in err.splitlines()[-1]


def test_a_busy_port_is_said_plainly(capsys):
    with socket.create_server(("127.0.0.1", 0)) as busy:
        assert main(["--port", str(busy.getsockname()[1])]) == 2
    assert "cannot listen" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("code", "unwanted"),
    [
        ("import solver, solver._check, solver._formats", "explorer streamlit pyvis matplotlib"),
        ("from explorer._cli import check, export, info, solve", "streamlit"),
    ],
)
def test_what_is_not_imported(code, unwanted):
    script = f"{code}; import sys; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "solver" in loaded and set(loaded).isdisjoint(unwanted.split())


def test_any_pattern_and_weights(tmp_path, capsys):
    graph = nx.petersen_graph()
    graph.nodes[3]["cost"] = 0.5
    nx.write_graphml(graph, path := tmp_path / "g.graphml")
    (pattern := tmp_path / "h.txt").write_text("a b\nb c\nc a\nd a\nd b\nd c\n")

    def answer(*words):
        assert main(["solve", str(path), "--json", *words]) == 0
        return json.loads(capsys.readouterr().out)

    assert answer("-H", str(pattern))["size"] == 2
    assert answer("-H", str(pattern), "--also", "K2,3")["size"] == 3
    assert [answer("-H", "K5", flag)["size"] for flag in ("--minor", "--topological")] == [1, 0]
    assert [answer("-H", "K1,4", *flag)["size"] > 0 for flag in ([], ["--minor"])] == [False, True]
    weighted = answer("-H", "K5", "--weight", "cost")
    assert (weighted["value"], weighted["deletion_set"]) == (0.5, ["3"])
