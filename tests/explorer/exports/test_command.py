import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from explorer._cli import main
from explorer._exports import kinds
from explorer._model.saved import to_json
from solver import InputError
from tests.explorer.exports import made as exports
from tests.explorer.exports import runs
from tests.explorer.exports.test_slides import page_sizes
from tests.paths import TOP
from tests.programs import PRINTED

pytestmark = pytest.mark.slow

RULES = TOP / "examples" / "dominating_set.py"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("g.txt").write_text("a b\nb c\nc a\nc d\n")
    Path("lesson.json").write_text(to_json(runs.hexagon(notes={20: "Look."}).document), "utf-8")
    return tmp_path


def export(words):
    return main(["export", *words.split()])


@pytest.mark.parametrize(
    ("name", "start"),
    [
        ("o.pdf", b"%PDF"),
        ("o.svg", b"<?xml"),
        ("o.PNG", b"\x89png"),
        ("o.tex", b"% Made by"),
        ("o.csv", b'\xef\xbb\xbf"step"'),
        ("o.html", b"<!doctype html"),
    ],
)
def test_the_ending_chooses_the_format(name, start, capsys):
    assert export(f"g.txt -H C3 -o {name} --steps 4") == 0
    assert Path(name).read_bytes().lower().startswith(start.lower())
    assert capsys.readouterr().out == f"Wrote {name}.\n"


def test_json_is_the_whole_run():
    assert export("lesson.json -o o.json") == 0
    nodes = json.loads(Path("o.json").read_bytes())["nodes"]
    assert len(nodes) == len(runs.run("hexagon").trace.nodes)


def test_a_saved_file_brings_its_pattern_and_notes():
    assert export("lesson.json -o o.tex --steps 19-20") == 0
    source = Path("o.tex").read_text("utf-8")
    assert source.count(r"\section*") == 2
    assert "Look." in source
    assert r"C\textsubscript{3}-deletion" in source


def test_an_image_shows_the_answer_by_default():
    assert export("lesson.json -o o.svg") == 0
    scenes = runs.run("hexagon")
    assert Path("o.svg").read_bytes() == exports.image(scenes, scenes.steps, "svg")


def test_rules_need_no_pattern():
    assert main(["export", "g.txt", "--rules", str(RULES), "-o", "o.tex"]) == 0
    assert "Dominating set" in Path("o.tex").read_text("utf-8")


def test_a_worksheet_comes_with_its_key():
    assert export("lesson.json --worksheet dropped -o sheet.pdf") == 0
    for name, answers in (("sheet.pdf", False), ("sheet-key.pdf", True)):
        expected = exports.worksheet(runs.run("hexagon"), runs.only(20), "dropped", answers)
        assert Path(name).read_bytes() == expected


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("g.txt -o old.pdf", "Name the pattern"),
        ("missing.txt -H C3 -o old.pdf", "missing.txt"),
        ("g.txt -H C3 -o old.pdf --steps 2-99", "no step 99"),
        ("g.txt -H C3 -o old.pdf --steps 0", "no step 0"),
        ("g.txt -H C3 -o old.pdf --steps 5-2", "ends before it starts"),
        ("g.txt -H C3 -o old.pdf --steps all", "not a step or a range"),
        ("g.txt -H C3 -o old.pdf --max-rows 2", "budget"),
        ("g.txt -H P3 -o old.pdf --worksheet dropped", "no such exercise"),
        ("g.txt -o old.pdf --rules g.txt", "not valid Python"),
        ("g.txt -H C3 -o o.gif", "must end in"),
        ("g.txt -H C3 -o .", "must end in"),
        ("g.txt -H C3 -o o.png --steps 1-2", "one step"),
        ("g.txt -H C3 -o o.json --steps 1", "whole run"),
        ("g.txt -H C3 -o o.tex --worksheet costs", "PDF"),
        ("g.txt -H C3 -o nowhere/o.pdf", "no folder nowhere"),
        ("g.txt -H C3 -o old.pdf --worksheet costs", "old-key.pdf"),
        ("lesson.json -o lesson.json", "is an input"),
    ],
)
def test_a_failure_is_one_message_and_changes_no_file(words, message, folder, capsys):
    Path("old.pdf").write_text("precious")
    if message == "old-key.pdf":
        Path(message).mkdir()
    before = {path: path.is_file() and path.read_bytes() for path in folder.iterdir()}
    assert export(words) == 2
    [line] = capsys.readouterr().err.splitlines()
    assert message in line
    assert {path: path.is_file() and path.read_bytes() for path in folder.iterdir()} == before


@pytest.mark.parametrize("link", [os.link, os.symlink])
@pytest.mark.parametrize("command", ["export", "check"])
def test_no_command_overwrites_an_input_through_a_link(command, link, capsys):
    link("g.txt", "other.json")
    before = Path("g.txt").read_bytes()
    assert main([command, "g.txt", "-H", "P3", "--rules", PRINTED, "-o", "other.json"]) == 2
    assert "would overwrite other.json, which is an input" in capsys.readouterr().err
    assert Path("g.txt").read_bytes() == before


def test_slides_on_the_command_line_have_no_limit(monkeypatch):
    monkeypatch.setattr(kinds, "MOST_STEPS", 2)
    with pytest.raises(InputError, match="minor-explorer export for any number"):
        exports.slides(runs.run("hexagon"), range(1, 4))
    assert export("lesson.json -o o.pdf --steps 1-3") == 0
    assert len(page_sizes(Path("o.pdf").read_bytes())) == 3


def test_a_full_disk_leaves_the_old_file(folder, monkeypatch, capsys):
    def half_written(pages, file):
        file.write(b"half")
        raise OSError(28, "No space left on device", file.name)

    Path("old.pdf").write_text("precious")
    monkeypatch.setattr("explorer._exports.drawn.page.write_pdf", half_written)
    assert export("g.txt -H C3 -o old.pdf") == 2
    assert capsys.readouterr().err == "old.pdf: No space left on device.\n"
    assert Path("old.pdf").read_text() == "precious"
    assert len(list(folder.iterdir())) == 3


def test_matplotlib_is_imported_only_to_draw_and_pyplot_never():
    program = """
import sys
from explorer._cli import main
for name, part in [("o.tex", ""), ("o.csv", ""), ("o.svg", ".pyplot")]:
    assert main(["export", "g.txt", "-H", "C3", "-o", name]) == 0
    assert "matplotlib" + part not in sys.modules and "streamlit" not in sys.modules, name
"""
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
