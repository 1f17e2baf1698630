import csv
import io
from collections import Counter

import pytest

from explorer._exports import kinds
from solver import InputError
from tests.explorer.exports import made as exports
from tests.explorer.exports import runs
from tests.explorer.exports.runs import only, run


def read(scenes, steps=None):
    data = exports.csv(scenes, steps or range(1, scenes.steps + 1))
    head, *rows = csv.reader(io.StringIO(data.decode("utf-8-sig"), newline=""))
    assert len(set(head)) == len(head)
    return [dict(zip(head, row, strict=True)) for row in rows]


@pytest.mark.parametrize("name", runs.RUNS)
def test_each_table_is_there_once_with_the_costs_of_the_solver(name):
    scenes = run(name)
    rows = read(scenes)
    stored = (row for row in rows if row["status"] in ("stored", "rejected"))
    assert Counter((int(row["step"]), float(row["cost"])) for row in stored) == Counter(
        (t + 1, scenes.trace.amount(cost))
        for t, table in enumerate(scenes.trace.tables)
        for cost in table.costs
    )
    winners = [row for row in rows if row["winner"] == "1"]
    assert len(winners) == len(scenes.trace.nodes)
    assert float(winners[-1]["cost"]) == scenes.run.value


def test_the_dropped_row_of_the_six_cycle():
    [row] = [row for row in read(run("hexagon"), only(20)) if row["status"] == "dropped"]
    assert row == {
        "step": "20",
        "node": "Join · {a, b, c}",
        **{f"vertex {v}": "●" for v in "abc"},
        "partition": "{a}{b,c}",
        "cost": "2",
        "status": "dropped",
        "winner": "0",
    }


def test_the_paper_form_has_its_apex_and_counters():
    assert {"vertex v₀", "edge a–v₀", "s₀ = 1", "i", "j", "ℓ"} <= read(run("paper"))[0].keys()


def test_a_large_graph_has_its_labels_in_one_column():
    rows = read(run("long"))
    assert list(rows[0]) == ["step", "node", "labels", "partition", "cost", "status", "winner"]
    vertex = rows[1]["node"].split()[1]
    assert {rows[1]["labels"], rows[2]["labels"]} == {f"{vertex}: ✕", f"{vertex}: ●"}


@pytest.mark.parametrize("pattern", ["C4", runs.Independent()])
@pytest.mark.parametrize("names", [runs.MARKUP, [f"{'=+-@'[n % 4]}{n}" for n in range(70)]])
def test_no_cell_is_a_formula(names, pattern):
    options = {"form": "paper"} if pattern == "C4" and len(names) < 10 else {}
    rows = read(runs.scenes_of(runs.named(names), pattern, **options))
    cells = {cell for row in rows for cell in (*row, *row.values())}
    assert all(any(name in cell for cell in cells) for name in names)
    assert not [cell for cell in cells if cell.lstrip().startswith(tuple("=+-@"))]


def test_too_many_rows_are_refused(monkeypatch):
    monkeypatch.setattr(kinds, "MOST_CSV_ROWS", 13)
    with pytest.raises(InputError, match="13 rows at most, and these steps have 14"):
        exports.csv(run("hexagon"), only(20))
