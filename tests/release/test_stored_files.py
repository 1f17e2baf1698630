"""What users stored with release 2f72143 gives the same steps and rows."""

import gzip
import json
from pathlib import Path

import pytest

from explorer._model.saved import from_link, to_json
from tests.paths import SAVED

STORED = SAVED / "2f72143"
INDEX = json.loads((STORED / "index.json").read_text(encoding="utf-8"))
OF_PATTERNS = [name for name, case in INDEX.items() if not case["rules"]]
KEYED_BY_USER = ("labels", "counters", "positions", "notes")


def assert_kept(old, new, path="file"):
    """Equal, except that an object may have gained fields."""
    if isinstance(old, dict) and not path.endswith(KEYED_BY_USER):
        for key in old.keys() - {"version"}:
            assert key in new, f"{path}.{key}"
            assert_kept(old[key], new[key], f"{path}.{key}")
    elif isinstance(old, list):
        assert len(new) == len(old), path
        for index, pair in enumerate(zip(old, new, strict=True)):
            assert_kept(*pair, f"{path}[{index}]")
    else:
        assert new == old, path


def tables(name):
    return gzip.decompress((STORED / f"{name}.tables.json.gz").read_bytes())


def rules_flag(name):
    rules = INDEX[name]["rules"]
    return ["--rules", STORED / rules] if rules else []


def assert_same_run(command, file, name):
    command("export", file, *rules_flag(name), "-o", "now.json")
    assert_kept(json.loads(tables(name)), json.loads(Path("now.json").read_bytes()))


@pytest.mark.parametrize("name", INDEX)
def test_a_saved_file_gives_the_same_rows(command, name):
    assert_same_run(command, STORED / f"{name}.json", name)


@pytest.mark.parametrize("name", INDEX)
def test_a_saved_file_ends_at_the_same_step(command, name):
    export = ["export", STORED / f"{name}.json", *rules_flag(name), "-o", "step.csv", "--steps"]
    command(*export, INDEX[name]["steps"])
    command(*export, INDEX[name]["steps"] + 1, status=2)


@pytest.mark.parametrize("name", INDEX)
def test_a_link_opens_whole_and_gives_the_same_rows(command, name):
    saved = to_json(from_link(INDEX[name]["link"]))
    assert_kept(json.loads((STORED / f"{name}.json").read_bytes()), json.loads(saved))
    Path("saved.json").write_text(saved, encoding="utf-8")
    assert_same_run(command, "saved.json", name)


def test_notes_show_the_same_figures(command):
    command("export", STORED / "notes.json", "-o", "lesson.html")
    page = Path("lesson.html").read_text(encoding="utf-8")
    for note in INDEX["notes"]["notes"].values():
        assert note in page


@pytest.mark.parametrize("name", OF_PATTERNS)
def test_a_tables_file_opens_as_the_same_run(command, name):
    Path("tables.json").write_bytes(tables(name))
    assert_same_run(command, "tables.json", name)


@pytest.mark.parametrize("name", [*OF_PATTERNS, "rules-forest"])
def test_a_tables_file_agrees_with_ours(command, name):
    Path("tables.json").write_bytes(tables(name))
    command("check", STORED / f"{name}.json", "--tables", "tables.json")


def test_a_wrong_row_in_a_tables_file_is_found_at_its_step(command):
    run = json.loads(tables("C4-compact"))
    run["nodes"][6]["rows"][0]["cost"] += 1
    Path("tables.json").write_text(json.dumps(run))
    command("check", STORED / "C4-compact.json", "--tables=tables.json", "-o", "at.json", status=1)
    assert json.loads(Path("at.json").read_bytes())["step"] == 7
