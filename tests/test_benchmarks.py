import json
from itertools import count

import networkx as nx
import pytest

from benchmarks import compare, plots, reading
from benchmarks.measuring import ours
from solver._base.graph import NumberedGraph
from tests.graphs import cases
from tests.oracle import PATTERNS, has_minor, optimum

pytestmark = pytest.mark.slow

SQUARE = "p tw 4 4\n1 2\n2 3\n3 4\n4 1\n"


@pytest.fixture
def peer():
    pytest.importorskip("ortools", reason="CP-SAT comes with the benchmark extra")
    from benchmarks import peer

    return peer


@pytest.mark.parametrize("name", PATTERNS)
def test_the_peer_finds_the_optimum(peer, name):
    for graph, _ in cases(name, 6, [7, 8]):
        deleted = peer.solve(graph, name, 600)
        assert len(deleted) == optimum(graph, name)
        assert not has_minor(graph, name, deleted)


@pytest.mark.parametrize("name", ["P5", "K4", "outerplanar", "planar"])
def test_the_peer_finds_the_optimum_for_other_patterns(peer, name):
    for graph in nx.petersen_graph(), nx.complete_graph(6):
        assert len(peer.solve(graph, name, 600)) == len(ours(graph, name, 600)) > 0


def test_a_table_of_cases_is_run_against_its_times(peer, tmp_path, capsys):
    (tmp_path / "square.gr").write_text(SQUARE)
    table = tmp_path / "cases.tsv"
    table.write_text("file\tpattern\toptimum\tprototype_seconds\nsquare.gr\tP5\t0\t0.5\n")
    assert compare.main([str(tmp_path), "--cases", str(table), "--seconds", "600"]) == 0
    assert "Against 1 listed times" in capsys.readouterr().out


def test_without_time_neither_side_answers(peer):
    graph = nx.grid_2d_graph(5, 5)
    assert ours(graph, "C3", 0) is None
    assert peer.solve(graph, "C3", 0) is None


@pytest.mark.parametrize(
    ("answers", "known", "verdict"),
    [
        ([{0}, {1}], None, compare.AGREED),
        ([{0}, None], 1, compare.AGREED),
        ([{0}, None], None, compare.FEASIBLE_ONLY),
        ([None, {0}], 1, compare.UNSOLVED),
        ([{0}, {0, 1}], None, compare.WRONG),
        ([{0, 1}, None], 1, compare.WRONG),
        ([{4}, {0}], 1, compare.WRONG),
    ],
)
def test_verdicts(answers, known, verdict):
    graph = nx.cycle_graph(4)
    graph.add_node(4)
    assert compare.judge(NumberedGraph.of(graph), "C4", answers, known) == verdict


def test_the_summary_counts_losses_and_leaves_out_what_one_side_missed():
    times = [(1, 8), (2, 1), (1, None), (None, 1)]
    table = compare.summary([compare.Case("g", 4, 2, "C4", 1, *pair, "agreed") for pair in times])
    assert "| C4 | 4 | 3 | 3 | 1 | 2.00× | 1 of 2 | 0.50× | 8.0× |" in table


@pytest.mark.parametrize(("listed", "status"), [("1", 0), ("unknown", 0), ("2", 1)])
def test_a_folder_is_held_against_its_optima(peer, tmp_path, listed, status):
    (tmp_path / "square.gr").write_text(SQUARE)
    (tmp_path / "optima.tsv").write_text(f"file\tpattern\toptimum\nsquare.gr\tC4\t{listed}\n")
    results = tmp_path / "results.json"
    options = ["-H", "c4", "--seconds", "600", "--json", str(results)]
    assert compare.main([str(tmp_path), *options]) == status
    (case,) = json.loads(results.read_text())["cases"]
    assert (case["graph"], case["width"], case["size"]) == ("square.gr", 2, 1)


def test_an_empty_folder_is_refused(tmp_path, capsys):
    with pytest.raises(SystemExit, match="2"):
        compare.main([str(tmp_path)])
    assert "no .gr file" in capsys.readouterr().err


def test_the_plots_show_what_was_measured():
    strips = [{"vertices": 10, "seconds": 2}, {"vertices": 100, "seconds": 10}]
    measured, linear = plots.against_size(strips).axes[0].lines
    assert measured.get_xydata().tolist() == [[10, 2], [100, 10]]
    assert linear.get_xydata().tolist() == [[10, 1], [100, 10]]
    (line,) = plots.against_width({"paw": [{"width": 3, "seconds": 4}]}).axes[0].lines
    assert (line.get_label(), line.get_xydata().tolist()) == ("paw", [[3, 4]])


def test_reading_is_measured_for_each_style(monkeypatch, capsys):
    monkeypatch.setattr(reading.limits, "MAX_VERTICES", 5000)
    monkeypatch.setattr(reading, "process_time", count().__next__)
    reading.main(["--edges", "100", "--repeats", "1"])
    assert capsys.readouterr().out.count("| 1.0× |") == len(reading.STYLES)
