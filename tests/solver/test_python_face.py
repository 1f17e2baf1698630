"""What a caller does from Python: read, look at the tables, check and export."""

import json

import networkx as nx
import pytest

import explorer
import solver
from explorer._cli import main
from tests import graphs
from tests.programs import PRINTED, Claw, DominatingSet, P3AsPrinted


@pytest.mark.parametrize("form", ["paper", "compact", "pruned"])
@pytest.mark.parametrize("pattern", ["P4", "C4"])
def test_the_steps_are_those_of_the_exported_tables(pattern, form, tmp_path):
    graph, tree = graphs.six_cycle()
    run = solver.solve(graph, pattern, decomposition=tree, form=form)
    nodes = json.loads(explorer.export(run, tmp_path / "run.json").read_text())["nodes"]
    assert len(run.steps) == len(nodes)
    for step, node in zip(run.steps, nodes, strict=True):
        assert (step.number, step.kind, step.vertex) == (node["id"], node["kind"], node["vertex"])
        assert list(step.bag) == node["bag"]
        assert [child.number for child in step.children] == node["children"]
        assert [row.starred for row in step.rows].index(True) == node["best"]
        for row, written in zip(step.rows, node["rows"], strict=True):
            assert (row.labels, row.cost) == (written["labels"], written["cost"])
            assert json.loads(json.dumps(row.partition)) == written.get("partition")
            assert [[*e, x] for e, x in row.edge_labels.items()] == written.get("edge_labels", [])
            assert row.extras.get("i") == written.get("counters", {}).get("i")
    assert run.steps[-1].children == (run.steps[-2],) == tuple(run.steps[-2:-1])
    assert run.value == run.size


def test_steps_hold_the_callers_own_vertices():
    run = solver.solve(nx.grid_2d_graph(2, 2), DominatingSet())
    assert {step.vertex for step in run.steps} == {None, (0, 0), (0, 1), (1, 0), (1, 1)}
    assert repr(run.steps[0]) == "<step 1 (leaf, bag ∅): 1 row>"


def test_a_report_has_the_commands_text_and_writes_nothing(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    report = solver.check(pattern="P3", rules=P3AsPrinted(), seed=3)
    assert not report
    assert list(tmp_path.iterdir()) == []
    assert report.run.steps[report.step - 1].kind == report.kind == "join"
    assert main(["check", "-H", "P3", "--rules", PRINTED, "--seed", "3"]) == 1
    assert capsys.readouterr().out.startswith(f"{report}\n\nWrote")


def test_a_search_that_finds_nothing_names_no_step():
    report = solver.check(pattern="claw", rules=Claw(), trials=20)
    assert (report.ok, report.step, report.kind, report.graph) == (True, None, None, None)


def test_a_wrong_row_of_a_file_is_located(tmp_path):
    path = explorer.export(
        solver.solve(nx.cycle_graph(5), "C3", form="compact"), tmp_path / "t.json"
    )
    data = json.loads(path.read_text())
    data["nodes"][2]["rows"][0]["cost"] += 1
    report = solver.check(nx.cycle_graph(5), "C3", tables=json.dumps(data).encode())
    assert (report.step, report.kind) == (3, "introduce")


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: solver.check(), "Pass a pattern"),
        (lambda: solver.check(rules=Claw), "not the class itself"),
        (lambda: solver.check(pattern="C4", trials=0), "trials"),
        (lambda: solver.check("g.gr", "C4"), "Expected a networkx graph"),
        (lambda: solver.read_graph("absent.gr"), "absent.gr: No such file"),
        (lambda: explorer.export("run", "a.pdf"), "result of solver.solve"),
        (lambda: explorer.export(solver.solve(nx.Graph(), "P2"), "a.gif"), "must end in"),
        (lambda: explorer.export(solver.solve(nx.Graph(), "P2"), "a.csv", steps=9), "no step 9"),
    ],
)
def test_a_bad_argument_is_named(call, words, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(solver.InputError, match=words):
        call()
    assert list(tmp_path.iterdir()) == []
